"""The units to try, and their ratings: the job's, or else the catalog's."""

from __future__ import annotations

from indexdrive.catalog.listed import given_or_listed
from indexdrive.catalog.look_up import severe_row
from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.figures import Figures, figure
from indexdrive.core.key_rules import given_keys, refuse_without
from indexdrive.core.quantity import TORQUE, Quantity
from indexdrive.core.text import Text
from indexdrive.standalone.friction.keys import ShaftKeys
from indexdrive.standalone.friction.shaft import DrivenShaft
from indexdrive.standalone.rows import FrictionKind, FrictionSpeed, FrictionUnit

_KINDS: dict[str, FrictionKind] = {"clutch": "clutch", "brake": "brake", "tooth_clutch": "tooth"}
_RATING_KEYS = (
    *("static_nm", "dynamic_nm", "inertia_kgm2", "pull_in_s", "rise_s", "heat_stopped_w"),
    *("heat_running_w", "heat_per_operation_j", "total_work_j", "max_rpm"),
)


def units_to_try(catalog: Catalog, table: str, keys: ShaftKeys) -> list[FrictionUnit]:
    """The job may name a model that is in no catalog, if it gives ratings for the model."""
    kind, key = _KINDS[table], f"{table}.model"
    ratings = given_keys(keys, [name for name in _RATING_KEYS if hasattr(keys, name)])
    if keys.model is None:
        refuse_without(keys, table, ratings, key)
        return sorted(catalog[FrictionUnit].where(kind=kind), key=lambda unit: unit.size)
    if ratings and catalog[FrictionUnit].get(keys.model) is None:
        return [FrictionUnit(model=keys.model, kind=kind, size=1)]
    unit = catalog[FrictionUnit].named(keys.model, key)
    if unit.kind != kind:
        text = Text("{model} does not belong in [{table}].", model=unit.model, table=table)
        raise InputError(text, key)
    return [unit]


class RatedUnit(Figures):
    """Without a `row`, its checks still say what a unit must have."""

    def __init__(self, shaft: DrivenShaft, row: FrictionUnit | None) -> None:
        self.shaft, self.row, self.section, self.table = shaft, row, shaft.section, shaft.table

    @figure("Ts", TORQUE, Text("Static friction torque"))
    def static_rating(self) -> Quantity:
        return self.rating("static_nm")

    @figure("n_max", "rpm", Text("Highest allowed speed"))
    def highest_speed(self) -> Quantity:
        return self.rating("max_rpm")

    def rating(self, name: str) -> Quantity:
        stated, model = getattr(self.shaft.keys, name), self.row.model if self.row else ""
        return given_or_listed(f"{self.table}.{name}", stated, self.row, name, model)

    def rating_at_speed(self, name: str, rpm: float, *, below: bool = False) -> Quantity:
        key, stated = f"{self.table}.{name}", getattr(self.shaft.keys, name)
        model = self.row.model if self.row else ""
        listed = self.shaft.catalog[FrictionSpeed].where(model=model)
        rows = (row for row in listed if getattr(row, name))
        row, is_past = severe_row(rows, "rpm", rpm, below=below)
        rating = given_or_listed(key, stated, row, name, model)
        return rating.needing(key) if is_past and stated is None else rating
