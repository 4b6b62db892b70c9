"""The parts that a given one may be changed to."""

from __future__ import annotations

from dataclasses import replace

from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.key_reader import read_table
from indexdrive.core.text import Text
from indexdrive.parts.limiter.codes.bore import Bore, from_listing
from indexdrive.parts.limiter.codes.bore_choice import BoreRequest, choose_bore
from indexdrive.parts.limiter.codes.bore_reading import read_bore
from indexdrive.parts.limiter.codes.model import split_unit
from indexdrive.parts.limiter.rows import Limiter, LimiterSeries, LimiterUnit, ListedBore
from indexdrive.parts.reducer.rows import Reducer, ReducerRatio


def named_bore(catalog: Catalog, code: str) -> Bore:
    parts = split_unit(catalog, code)
    bore = read_bore(catalog, *parts) if parts else None
    if bore is None:
        raise InputError(Text("“{code}” is no bore code.", code=code))
    return bore


def request_for(bore: Bore) -> BoreRequest:
    """The request that this bore answers."""
    asked = {k: v for k, v in vars(bore).items() if v and k not in ("unit", "set_screws")}
    return read_table(BoreRequest, asked)


def carried_over(catalog: Catalog, bore: Bore, unit: LimiterUnit) -> Bore:
    """The bore for the same shaft, key and taper rings in another unit, if that has room."""
    if unit.unit == bore.unit.unit:
        return bore
    return choose_bore(catalog, unit, replace(request_for(bore), depth_mm=None))


def limiter_models(catalog: Catalog, bore: Bore | None) -> list[str]:
    """The rotary limiters that can be had with this bore."""
    models = []
    for unit in catalog[LimiterUnit]:
        if catalog[LimiterSeries].named(unit.series, unit.unit).kind == "linear":
            continue
        try:
            if bore is not None:
                carried_over(catalog, bore, unit)
        except InputError:
            continue
        models += [row.model for row in catalog[Limiter].where(unit=unit.unit)]
    return models


def listed_bores(catalog: Catalog, unit: LimiterUnit) -> list[Bore]:
    """By shaft diameter, with the set screws and the A0 clamp where the catalog offers them."""
    bores = [from_listing(unit, row) for row in catalog[ListedBore].where(unit=unit.unit)]
    for bore in list(bores):
        if bore.form == "keyed" and unit.bore_set_screw_mm:
            request = replace(request_for(bore), form="keyed_setscrew")
            bores.append(choose_bore(catalog, unit, request))
        if bore.form in ("S", "G") and unit.clamp_a0:
            bores.append(replace(bore, clamp="A0"))
    return sorted(dict.fromkeys(bores), key=lambda bore: (bore.shaft_mm, bore.code))


def reducer_models(catalog: Catalog) -> list[str]:
    """Each size with each of its ratios, such as R80-20."""
    sizes = sorted(catalog[Reducer], key=lambda row: row.centre_distance_mm)
    gears = [gear for size in sizes for gear in catalog[ReducerRatio].where(size=size.size)]
    return [f"{gear.size}-{gear.ratio:g}" for gear in gears]
