"""How a limiter joins its shafts, and whether each joint holds the highest trip torque.

A joint that slips first leaves the limiter idle, and the table out of position.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from statistics import median

from indexdrive.catalog.listed import CATALOG_FIGURE, listed
from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import (
    Check,
    CheckKind,
    Override,
    ask_maker,
    failed,
    not_checked,
    passed,
)
from indexdrive.core.errors import DoesNotFitError, InputError
from indexdrive.core.figures import Figures, figure, once, symbol
from indexdrive.core.findings import OrderLine
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.quantity import TORQUE, Quantity, apply, constant, given, looked_up, unknown
from indexdrive.core.text import Text
from indexdrive.formulas.limiter import key_length
from indexdrive.parts.limiter.codes import flanges
from indexdrive.parts.limiter.codes.bore import Bore, bore_notes, bore_span, is_certain
from indexdrive.parts.limiter.codes.bore_choice import choose_bore
from indexdrive.parts.limiter.demand import LIMITER
from indexdrive.parts.limiter.keys import LimiterKeys
from indexdrive.parts.limiter.plan import LimiterPlan, plan_limiter
from indexdrive.parts.limiter.rows import (
    BoreForm,
    ClampFlange,
    LimiterUnit,
    ListedBore,
    ShaftFlange,
    units_with_springs,
)

BORE = CheckKind(
    "limiter.bore",
    Text("Limiter bore"),
    Text("Change the shaft diameter or the bore, or ask the maker for a special bore."),
    measures_strength=False,
)
SHAFT_FLANGE = CheckKind(
    "limiter.shaft_flange", Text("Shaft flange"), Text("Change the diameter of the other shaft.")
)
_GRIP = Text("Use a larger shaft or a keyed bore, or set the limiter lower.")
CLAMP_HOLDS, FLANGE_HOLDS, OWN_HOLDS, KEY_FITS = JOINTS = tuple(
    CheckKind(check_id, name, remedy, is_across_parts=True, measures_strength=is_strength)
    for check_id, name, remedy, is_strength in (
        ("train.clamp_flange", Text("Clamp flange holds the highest trip"), _GRIP, True),
        ("train.shaft_flange", Text("Shaft flange holds the highest trip"), _GRIP, True),
        ("limiter.fastening", Text("Your fastening holds the highest trip"), _GRIP, True),
        ("limiter.key", Text("The key that holds the highest trip fits"), _GRIP, False),
    )
)

KEY_PRESSURE = 100.0  # N/mm² on the side of a key; a usual figure for steel
# In mm, by the key's width. JIS B 1301; the widths 7 and 15 are of its old edition.
_KEY_HEIGHTS = {7: 7, 8: 7, 10: 8, 12: 8, 14: 9, 15: 10, 16: 10, 18: 11, 20: 12, 22: 14, 25: 14}
_USUAL_HUB = 1.5  # its length over the shaft's diameter
TAPER_RINGS = 2  # in a counterbore
_KEY_LENGTH = symbol("l_key", "mm", Text("Least length of the key"))


class Fastening(Figures):
    """One size of limiter on the job's shafts."""

    section = LIMITER

    def __init__(self, plan: LimiterPlan, catalog: Catalog, unit: LimiterUnit) -> None:
        self.plan, self.catalog, self.unit = plan, catalog, unit
        self.span = bore_span(catalog, unit)

    @figure("d", "mm", Text("Shaft diameter"))
    def shaft_diameter(self) -> Quantity:
        return given("limiter.shaft_mm", self.plan.keys.shaft_mm)

    @figure("d_min", "mm", Text("Smallest listed bore"))
    def smallest_bore(self) -> Quantity:
        return self._listed_bore(0)

    @figure("d_max", "mm", Text("Largest listed bore"))
    def largest_bore(self) -> Quantity:
        return self._listed_bore(1)

    @property
    def is_listed(self) -> bool:
        """False if the bore would have to be confirmed with the maker."""
        bore = self._bore
        return self.plan.bore is None or (isinstance(bore, Bore) and is_certain(self.catalog, bore))

    @once
    def checks(self) -> list[Check]:
        checks, keys = [], self.plan.keys
        units = units_with_springs(self.catalog, self.plan.series.series)
        bores = self.catalog[ListedBore]
        # A series without bore codes is fastened by the user's own means, which has its own check.
        if any(bores.where(unit=unit.unit) for unit, _ in units) or (
            keys.shaft_mm is not None and not self.own_torque.is_known
        ):
            figures = self.shaft_diameter, self.smallest_bore, self.largest_bore
            checks.append(BORE.between(*figures, self._doubt_of_bore()))
        if keys.flange_shaft_mm is not None:
            try:
                verdict = passed(Text("{code} is listed", code=self._shaft_flange_code()))
            except DoesNotFitError as error:
                verdict = failed(error.text)
            checks.append(SHAFT_FLANGE.decided(verdict))
        return checks

    @figure("T_fastening", TORQUE, Text("Holding torque of your fastening"))
    def own_torque(self) -> Quantity:
        return given("limiter.fastening_torque_nm", self.plan.keys.fastening_torque_nm)

    @figure("T_clamp", TORQUE, Text("Torque that the clamp flange holds"))
    def clamp_torque(self) -> Quantity:
        clamp = self.clamp
        return listed(clamp, "torque_nm", flanges.clamp_flange_code(clamp)) if clamp else unknown()

    @figure("T_flange", TORQUE, Text("Torque that the shaft flange holds"))
    def flange_torque(self) -> Quantity:
        if (shaft_mm := self.plan.keys.flange_shaft_mm) is None:
            return unknown("limiter.flange_shaft_mm")
        flange = self.catalog[ShaftFlange].get(self.unit.unit, shaft_mm)
        return listed(flange, "torque_nm", self.unit.unit)

    @figure("l_hub", "mm", Text("Length of the limiter's hub"))
    def hub_length(self) -> Quantity:
        """The catalog lists no length. In a stepped bore, the shaft ends with the taper rings."""
        rings = {row.shaft_mm: row.ring_width_mm for row in self.catalog[ClampFlange]}
        lengths = [
            row.shaft_length_mm + row.depth_mm - TAPER_RINGS * rings[row.shaft_mm]
            for row in self.catalog[ListedBore].where(unit=self.unit.unit)
            if row.shaft_length_mm and row.depth_mm and row.shaft_mm in rings
        ]
        note = Text("from the listed stepped bores")
        if not lengths:
            lengths = [_USUAL_HUB * self.shaft_diameter.or_zero]
            note = Text("{factor} times the shaft's diameter", factor=_USUAL_HUB)
        return looked_up(math.floor(median(lengths)), WHOLE_TRAIN, note, estimated=True)

    @property
    def rated_torques(self) -> tuple[Quantity, ...]:
        """What each joint holds. The torque of a joint that is not there is unknown."""
        return self.own_torque, self.clamp_torque, self.flange_torque

    @once
    def clamp(self) -> ClampFlange | None:
        """The catalog's flange for a stepped bore, unless the job has a fastening of its own."""
        bore = self._bore
        if not isinstance(bore, Bore) or (self.own_torque.is_known and bore.clamp is None):
            return None
        return flanges.clamp_flange_for(self.catalog, bore)

    @once
    def key_size(self) -> tuple[int, int] | None:
        """The key's width and height in mm, unless the job says what its own fastening holds."""
        bore = self._bore
        if not isinstance(bore, Bore) or bore.key_mm is None or self.own_torque.is_known:
            return None
        height = bore.key_mm if bore.key_mm < min(_KEY_HEIGHTS) else _KEY_HEIGHTS.get(bore.key_mm)
        return (bore.key_mm, height) if height else None

    def key_length(self, trip: Quantity) -> Quantity:
        if self.key_size is None:
            return unknown()
        figures = constant("p", KEY_PRESSURE), self.shaft_diameter, constant("h", self.key_size[1])
        return self.named(_KEY_LENGTH, apply(key_length, trip, *figures))

    def joint_checks(self, trip: Quantity) -> Iterator[Check]:
        """Yields a check for each joint, against the highest trip torque."""
        if self.plan.series.kind == "linear":
            return
        if self.clamp is not None:
            yield CLAMP_HOLDS.below(trip, self.clamp_torque)
        if self.key_size is not None:
            yield self._key_check(self.key_length(trip))
        elif self.clamp is None or self.own_torque.is_known:
            yield self._own_check(trip)
        if self.plan.series.kind == "coupling":
            yield FLANGE_HOLDS.below(trip, self.flange_torque)

    def bore(self) -> Bore | None:
        """Keys that this unit needs for its bore are asked for only here, once it is chosen."""
        if isinstance(self._bore, InputError):
            raise self._bore
        return self._bore

    def order_lines(self) -> Iterator[OrderLine]:
        if bore := self.bore():
            yield OrderLine("bore", bore.code)
            # With A0 the flange comes with the limiter. B0 and B1 only tap the holes for one.
            if bore.clamp != "A0" and self.clamp:
                yield OrderLine("clamp_flange", flanges.clamp_flange_code(self.clamp))
        if self.plan.keys.flange_shaft_mm is not None:
            yield OrderLine("shaft_flange", self._shaft_flange_code())

    def warnings(self) -> Iterator[Text]:
        if bore := self.bore():
            yield from bore_notes(self.catalog, bore)
        elif self.span is not None and not self.plan.keys.existing:
            yield Text(
                "Without a bore code the limiter comes with a pilot hole. Give limiter.shaft_mm."
            )

    @once
    def _bore(self) -> Bore | InputError | None:
        if self.span is None or self.plan.bore is None:
            return None
        try:
            return choose_bore(self.catalog, self.unit, self.plan.bore)
        except InputError as error:
            return error

    def _own_check(self, trip: Quantity) -> Check:
        check = OWN_HOLDS.below(trip, self.own_torque)
        if check.missing and isinstance(self._bore, Bore) and self._bore.form == "straight":
            note = Text(
                'a straight bore has no key or clamp; give limiter.bore = "keyed", or give '
                "limiter.fastening_torque_nm"
            )
            return check._replace(note=note)
        return check

    def _key_check(self, length: Quantity) -> Check:
        """The hub's length and the key's pressure are estimates, so they cannot fail a limiter."""
        check = KEY_FITS.at_most(length, self.hub_length)
        if check.status != "fail":
            return check
        note = Text(
            "the key must be {length} mm long, but the hub is only about {hub} mm long; use a "
            "larger shaft, or give limiter.fastening_torque_nm",
            length=math.ceil(length.value),
            hub=self.hub_length.value,
        )
        return KEY_FITS.decided(not_checked(note, *self.own_torque.missing))

    def _doubt_of_bore(self) -> Override | None:
        if self.span is None:
            unit = self.unit.unit
            return ask_maker(
                Text("the catalog lists no bores for {unit}; ask the maker", unit=unit)
            )
        if isinstance(self._bore, DoesNotFitError):
            return failed(self._bore.text)
        if isinstance(self._bore, Bore) and not self.is_listed:
            return ask_maker(Text("confirm {code} with the maker", code=self._bore.code))
        return None

    def _listed_bore(self, end: int) -> Quantity:
        if self.span is None:
            return unknown()
        source = self.catalog[ListedBore].where(unit=self.unit.unit)[0].source
        return looked_up(self.span[end], source, CATALOG_FIGURE)

    def _shaft_flange_code(self) -> str:
        flange = flanges.shaft_flange(self.catalog, self.unit, self.plan.keys.flange_shaft_mm or 0)
        return flanges.shaft_flange_code(self.unit, flange)


def joint_torque(
    catalog: Catalog, unit: LimiterUnit, shaft_mm: int, form: BoreForm
) -> float | None:
    """Returns the torque in N·m that a bore's clamp holds, or its key over the whole hub."""
    keys = LimiterKeys(series=unit.series, trip_torque_nm=1, shaft_mm=shaft_mm, bore=form)
    plan = plan_limiter(catalog, keys, has_motion=False, has_load=False)
    fastening = Fastening(plan, catalog, unit)
    torque = fastening.clamp_torque
    if fastening.key_size is not None:
        torque = fastening.hub_length / fastening.key_length(constant("T", 1))
    return torque.value if torque.is_known else None
