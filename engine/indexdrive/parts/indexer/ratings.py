"""The figures that only the indexer's maker knows: the job's, or else a catalog's."""

from __future__ import annotations

import math

from indexdrive.catalog.listed import given_or_listed
from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import Override, not_checked
from indexdrive.core.errors import InputError
from indexdrive.core.figures import Figures, figure, once
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.names import fold
from indexdrive.core.quantity import INERTIA, TORQUE, Quantity, Section
from indexdrive.core.text import Text
from indexdrive.parts.indexer.keys import IndexerKeys
from indexdrive.parts.indexer.rated_cam import RatedCam, keys_to_name_cam
from indexdrive.parts.indexer.rows import IndexerRating
from indexdrive.parts.motion.curve import DEFAULT_CURVE
from indexdrive.parts.motion.keys import Motion

INDEXER = Section("indexer", PARTS["indexer"])


def offered_ratings(catalog: Catalog) -> list[IndexerRating]:
    """Returns the rows from which a design may choose an indexer."""
    rows = (row for row in catalog[IndexerRating] if row.offered)
    return [row for row in rows if row.rated_torque_nm or row.dynamic_torque_nm]


def suits(row: IndexerRating, motion: Motion, angle: float, rpm: float) -> bool:
    """Whether a row's figures hold for this cam at this speed."""
    return (
        row.stops in (None, motion.stops)
        and math.isclose(row.index_angle_deg or angle, angle)
        and row.curve in (None, None if motion.vm else motion.curve or DEFAULT_CURVE)
        and (row.stops is None or motion.dwells in (None, 1))
        and rpm <= (row.cam_rpm or math.inf) * (1 + 1e-9)
    )


def _require_rated_model(keys: IndexerKeys) -> None:
    if keys.rated_model and keys.model and fold(keys.rated_model) != fold(keys.model):
        text = Text(
            "The maker's figures in [indexer] are for {rated}, but indexer.model is {model}. "
            "Remove "
            "those figures and indexer.rated_model, and send a new enquiry.",
            rated=keys.rated_model,
            model=keys.model,
        )
        raise InputError(text, "indexer.model", "indexer.rated_model")


class IndexerRatings(Figures):
    section = INDEXER

    def __init__(self, keys: IndexerKeys, catalog: Catalog, motion: Motion, rpm: float) -> None:
        self.keys, angle = keys, motion.index_angle_deg or 0
        _require_rated_model(keys)
        self.motion, self.rpm = motion, rpm
        rows = catalog[IndexerRating].where(model=keys.model) if keys.model else ()
        self.rows = [row for row in rows if suits(row, motion, angle, rpm)]
        self.rows.sort(key=lambda row: (row.cam_rpm or math.inf, row.stops is None))

    @figure("Ts", TORQUE, Text("Indexer's rated torque"))
    def static_torque(self) -> Quantity:
        return self._figure("rated_torque_nm")

    @figure("T_dynamic", TORQUE, Text("Indexer's dynamic rating"))
    def dynamic_torque(self) -> Quantity:
        rating = self._figure("dynamic_torque_nm", counts=not self._is_for_other_cam)
        if self._is_for_other_cam:
            rating.question = Text(
                "The dynamic rating was given for another cam ({rated}). What is it for this cam?",
                rated=RatedCam.stated_in(self.keys).in_words(),
            )
        return rating

    @once
    def cam(self) -> RatedCam:
        """The cam as the job runs it."""
        return RatedCam.of(self.motion, self.motion.index_angle_deg, self.rpm)

    @once
    def doubt_of_cam(self) -> Override | None:
        """Why the job's dynamic rating cannot pass a check on this cam."""
        if self._is_for_other_cam:
            if self.dynamic_torque.is_known:  # A catalog rates this cam.
                return None
            note = Text(
                "the rating is for another cam ({rated}); ask the maker to rate this cam ({cam})",
                rated=RatedCam.stated_in(self.keys).in_words(),
                cam=self.cam.in_words(),
            )
            return not_checked(note, "indexer.dynamic_torque_nm")
        if self.keys.rating_needs_cam and (keys := keys_to_name_cam(self.keys)):
            note = Text("a rating counts only for the cam that it is for; give {keys}", keys=keys)
            return not_checked(note, *keys)
        return None

    def implied_cam(self) -> dict[str, object]:
        """Returns the keys of the rated cam that default to the job's own."""
        if self.keys.dynamic_torque_nm is None:
            return {}
        not_implied = [*RatedCam.stated_in(self.keys).as_keys()]
        not_implied += keys_to_name_cam(self.keys) if self.keys.rating_needs_cam else ()
        own = self.cam._replace(rpm=float(f"{self.rpm:.6g}")).as_keys()
        return {key: value for key, value in own.items() if key not in not_implied}

    @figure("Tx", TORQUE, Text("Camshaft friction torque"))
    def cam_friction(self) -> Quantity:
        return self._figure("cam_friction_nm")

    @figure("C1", INERTIA, Text("Inertia of the camshaft"))
    def cam_inertia(self) -> Quantity:
        return self._figure("cam_inertia_kgm2")

    @figure("J0", INERTIA, Text("Inertia of the indexer's output"))
    def output_inertia(self) -> Quantity:
        return self._figure("output_inertia_kgm2")

    @figure("Fa_output_max", "N", Text("Allowed thrust on the indexer's output"))
    def thrust(self) -> Quantity:
        return self._figure("rated_thrust_n")

    @figure("Fr_output_max", "N", Text("Allowed radial load on the indexer's output"))
    def radial_load(self) -> Quantity:
        return self._figure("rated_radial_n")

    @figure("Mb_output_max", TORQUE, Text("Allowed moment on the indexer's output"))
    def moment(self) -> Quantity:
        return self._figure("rated_moment_nm")

    @property
    def all(self) -> tuple[Quantity, ...]:
        torques = self.static_torque, self.dynamic_torque, self.cam_friction
        return *torques, self.cam_inertia, self.output_inertia

    @property
    def is_rated(self) -> bool:
        return self.static_torque.is_known or self.dynamic_torque.is_known

    @once
    def _is_for_other_cam(self) -> bool:
        is_stated = self.keys.dynamic_torque_nm is not None
        return is_stated and not RatedCam.stated_in(self.keys).covers(self.cam)

    def _figure(self, field: str, *, counts: bool = True) -> Quantity:
        stated, row = getattr(self.keys, field) if counts else None, None
        if stated is None and self.rows:
            row = next((row for row in self.rows if getattr(row, field) is not None), None)
        return given_or_listed(f"indexer.{field}", stated, row, field, self.keys.model or "")
