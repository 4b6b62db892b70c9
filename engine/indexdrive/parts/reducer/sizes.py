"""Which sizes and ratios of the worm reducer a job allows."""

from __future__ import annotations

import math
from collections.abc import Sequence

from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.key_rules import given_keys
from indexdrive.core.text import Text
from indexdrive.parts.indexer.rows import Indexer
from indexdrive.parts.reducer.keys import ReducerKeys
from indexdrive.parts.reducer.rows import Reducer, ReducerRatio

# Ratings that belong to one size, and so must not be applied to every candidate.
ONE_SIZE_KEYS = (
    "input_radial_limit_n",
    "input_thrust_limit_n",
    "clutch_torque_nm",
    "brake_torque_nm",
    "heat_j_per_min",
)
# R48 is made in 30 where the other sizes have 31.5.
_TWINS = {30.0: 31.5, 31.5: 30.0}


def gear_of(catalog: Catalog, size: str, ratio: float) -> ReducerRatio | None:
    gears = catalog[ReducerRatio]
    return gears.get(size, ratio) or gears.get(size, _TWINS.get(ratio))


def all_sizes(catalog: Catalog) -> list[Reducer]:
    return sorted(catalog[Reducer], key=lambda row: row.centre_distance_mm)


def sizes_to_try(catalog: Catalog, keys: ReducerKeys, indexer: Indexer | None) -> list[Reducer]:
    """Returns the size that the job names, or else those that the indexer takes, smallest first."""
    if keys.size is not None:
        return [catalog[Reducer].named(keys.size, "reducer.size")]
    for key in (f"reducer.{name}" for name in given_keys(keys, ONE_SIZE_KEYS)):
        text = Text("{key} holds for one size. Give reducer.size too.", key=key)
        raise InputError(text, key, "reducer.size")
    return [size for size in all_sizes(catalog) if takes(indexer, size)]


def takes(indexer: Indexer | None, size: Reducer) -> bool:
    """An indexer for which the catalog names no reducer may take any size."""
    return indexer is None or not indexer.reducers or size.size in indexer.reducers


def sizes_taken(indexer: Indexer) -> Text:
    return Text("{model} takes {sizes}", model=indexer.model, sizes=indexer.reducers)


def nearest_ratio(catalog: Catalog, sizes: Sequence[Reducer], wanted: float) -> float:
    """Returns the nominal ratio, of those that `sizes` are made in, that is nearest to `wanted`."""
    gears = _gears(catalog, sizes)
    return min(gears, key=lambda gear: abs(math.log(gear.actual_ratio / wanted))).ratio


def require_ratio(catalog: Catalog, sizes: Sequence[Reducer], ratio: float) -> None:
    if not any(gear_of(catalog, size.size, ratio) for size in sizes):
        text = Text(
            "reducer.ratio must be one of {ratios} for {sizes}, not {ratio}.",
            ratios=sorted({gear.ratio for gear in _gears(catalog, sizes)}),
            sizes=[size.size for size in sizes],
            ratio=ratio,
        )
        raise InputError(text, "reducer.ratio")


def _gears(catalog: Catalog, sizes: Sequence[Reducer]) -> list[ReducerRatio]:
    return [gear for size in sizes for gear in catalog[ReducerRatio].where(size=size.size)]
