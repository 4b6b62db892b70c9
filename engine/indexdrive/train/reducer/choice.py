"""The reducers that could drive an indexer, and the order code of the one that is chosen."""

from __future__ import annotations

import math
from collections.abc import Sequence

from indexdrive.catalog.store import Catalog
from indexdrive.choosing.candidates import reject
from indexdrive.core.errors import InputError
from indexdrive.core.key_rules import exactly_one, given_keys, refuse_unused
from indexdrive.core.text import Text
from indexdrive.parts.indexer.rows import Indexer
from indexdrive.parts.reducer.code import ReducerCode, no_such_ratio
from indexdrive.parts.reducer.keys import ReducerKeys
from indexdrive.parts.reducer.rows import Reducer, ReducerRatio
from indexdrive.train.chain import Chain
from indexdrive.train.motion import worm_rpm
from indexdrive.working import Working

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
    return catalog[ReducerRatio].get(size, ratio) or catalog[ReducerRatio].get(
        size, _TWINS.get(ratio)
    )


def candidates(working: Working, chain: Chain) -> list[tuple[Reducer, ReducerRatio]]:
    """The sizes that the indexer takes, smallest first."""
    keys, catalog = chain.reducer, chain.catalog
    sizes = sizes_to_try(working, chain)
    ratio = nominal_ratio(working, chain, sizes)
    _require_keys_with_effect(
        chain, working.setting("reducer.clutch_brake", keys.clutch_brake, "A")
    )
    geared = []
    for reducer in sizes:
        if gear := gear_of(catalog, reducer.size, ratio):
            geared.append((reducer, gear))
        else:
            reject(working, "reducer", reducer.size, no_such_ratio(catalog, reducer.size, ratio))
    return geared


def sizes_to_try(working: Working, chain: Chain) -> list[Reducer]:
    if chain.reducer.size is not None:
        return [chain.catalog[Reducer].named(chain.reducer.size, "reducer.size")]
    sizes, indexer = [], chain.indexer
    for reducer in sorted(chain.catalog[Reducer], key=lambda row: row.centre_distance_mm):
        if indexer and indexer.reducers and reducer.size not in indexer.reducers:
            reject(working, "reducer", reducer.size, takes(indexer))
        else:
            sizes.append(reducer)
    return sizes


def require_size(keys: ReducerKeys) -> None:
    for key in given_keys(keys, ONE_SIZE_KEYS) if keys.size is None else ():
        raise InputError(
            Text("{key} holds for one size. Give reducer.size too.", key=f"reducer.{key}")
        )


def takes(indexer: Indexer) -> Text:
    return Text("{model} takes {sizes}", model=indexer.model, sizes=indexer.reducers)


def code_of(chain: Chain, gear: ReducerRatio) -> ReducerCode:
    keys = chain.reducer
    return ReducerCode(gear, keys.clutch_brake or "A", keys.mounting, chain.job.indexer.mounting)


def order(working: Working, chain: Chain) -> None:
    assert chain.fitted is not None
    row, gear = chain.fitted
    working.order["reducer"] = code_of(chain, gear).code
    for place in ("above", "vertical", "below"):
        working.listed(f"oil_{place}", row.size, row, f"oil_worm_{place}_l")


def nominal_ratio(working: Working, chain: Chain, sizes: Sequence[Reducer]) -> float:
    """The job's ratio, or else the nearest to its speeds that one of `sizes` is made in."""
    catalog, ratio = chain.catalog, chain.reducer.ratio
    gears = [gear for size in sizes for gear in catalog[ReducerRatio].where(size=size.size)]
    if ratio is None:
        rpm = worm_rpm(chain)
        if rpm is None:
            exactly_one(chain.reducer, "reducer", "ratio", "motor_rpm")
        wanted = (rpm or 0) / chain.aimed_rpm
        nearest = min(gears, key=lambda gear: abs(math.log(gear.actual_ratio / wanted)))
        return working.setting("reducer.ratio", None, nearest.ratio)
    if not any(gear_of(catalog, size.size, ratio) for size in sizes):
        raise InputError(
            Text(
                "reducer.ratio must be one of {ratios} for {sizes}, not {ratio}.",
                ratios=sorted({gear.ratio for gear in gears}),
                sizes=[size.size for size in sizes],
                ratio=ratio,
            )
        )
    return ratio


def _require_keys_with_effect(chain: Chain, kind: str) -> None:
    unused = []
    if "C" not in kind:
        unused += ["clutch_torque_nm", "run_in"]
    if "B" not in kind:
        unused += ["brake_torque_nm"]
    if kind == "A":
        unused += ["excitation", "supply_v", "heat_j_per_min"]
    if kind == "A" and not chain.is_stopped:
        unused += ["acceleration_factor"] + ["worm_load_inertia_kgm2"] * (not chain.has_motor)
    refuse_unused(chain.reducer, "reducer", unused, f'clutch_brake = "{kind}"')
    require_size(chain.reducer)
