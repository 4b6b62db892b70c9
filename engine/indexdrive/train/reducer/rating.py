"""The worm reducer in the chain: its speed, its torques and its ratings. Catalog, 1-3."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.catalog.look_up import row_at_or_above
from indexdrive.checking import Owed
from indexdrive.core.glossary.sources import REDUCERS
from indexdrive.core.text import Text
from indexdrive.formulas import shaft, worm
from indexdrive.parts.reducer.rows import Reducer, ReducerRating, ReducerRatio
from indexdrive.train import motion
from indexdrive.train.chain import Chain
from indexdrive.train.duty import add_ambient
from indexdrive.train.reducer.choice import code_of, takes
from indexdrive.train.reducer.efficiency import add_efficiency
from indexdrive.train.reducer.factor import add_service_factor
from indexdrive.working import Working

OIL_RANGE_C = (0, 50)  # at or beyond these the maker must be asked; 1-7-2 (1)
START_ALLOWANCE = 2.5  # times the nominal input torque; 1-3-2 (4) (a)

_OWED = (
    Owed("reducer.indexer_fit", "fit"),
    Owed("reducer.speed", "running", "Nw", "Nw_max"),
    Owed("reducer.continuous_torque", "running", "Tce", "T2N", strict=True),
    Owed("reducer.oil", "fit"),
    Owed("reducer.mounting", "fit"),
)


def owed(chain: Chain) -> Iterator[Owed]:
    if chain.job.reducer is not None:
        yield from motion.owed(chain)
        yield from _OWED


def work(working: Working, chain: Chain) -> None:
    if chain.fitted is None:
        working.miss("T2max", "[reducer]")
        return
    reducer, gear = chain.fitted
    _rule_on_fit(working, chain, reducer, gear)
    _add_ratings(working, chain, reducer, gear)
    add_efficiency(working, chain.catalog, chain.reducer, reducer, gear)


def _rule_on_fit(working: Working, chain: Chain, reducer: Reducer, gear: ReducerRatio) -> None:
    indexer, check_id = chain.indexer, "reducer.indexer_fit"
    if indexer is None:
        working.rule(check_id, "not checked", Text("give {keys}", keys="indexer.model"))
    elif not indexer.reducers:
        note = Text("the catalog names no reducer for {model}; ask the maker", model=indexer.model)
        working.rule(check_id, "not checked", note)
    else:
        working.warnings += indexer.notes(indexer.model, "reducers")
        working.rule(
            check_id, "pass" if reducer.size in indexer.reducers else "fail", takes(indexer)
        )

    if code_of(chain, gear).is_complete:
        working.rule("reducer.mounting", "pass", Text("given"))
    else:
        note = Text("give reducer.mounting and indexer.mounting to complete the order code")
        working.rule("reducer.mounting", "not checked", note)

    ambient, (low, high) = add_ambient(working, chain.job.duty), OIL_RANGE_C
    if low < ambient < high:
        working.rule("reducer.oil", "pass", Text("standard oil at {ambient} °C", ambient=ambient))
    else:
        note = Text(
            "at {ambient} °C it needs another oil, a heater or a cooler; ask the maker",
            ambient=ambient,
        )
        working.rule("reducer.oil", "not checked", note)


def _add_ratings(working: Working, chain: Chain, reducer: Reducer, gear: ReducerRatio) -> None:
    name = f"{gear.size}-{gear.ratio:g}"
    working.listed("i", name, gear, "actual_ratio", Text("nominal ratio {ratio}", ratio=gear.ratio))
    working.derive("Nw", lambda N, i: N * i, f"{REDUCERS}, 1-3-2")
    working.listed("Nw_max", reducer.size, reducer, "max_rpm")
    add_service_factor(working, chain.catalog, chain.reducer, reducer)
    working.apply(worm.equivalent_torque)
    rows = chain.catalog[ReducerRating].where(size=gear.size, ratio=gear.ratio)
    row = row_at_or_above(rows, "worm_rpm", working["Nw"])
    if row is None:
        for symbol in ("T2N", "T2max", "T1_start_max"):
            working.miss(symbol)
        return
    subject, note = f"{name}, {row.worm_rpm:g} rpm", row_note(row.worm_rpm)
    working.listed("T2N", subject, row, "t2n_nm", note)
    # Listing a figure brings its errata, which only confuse where no check rests on it.
    if chain.is_stopped or chain.has_motor or chain.has_clutch or chain.limiter:
        working.listed("T2max", subject, row, "t2max_nm", note)
    if chain.has_motor and not chain.has_clutch:
        working.listed("P1N", subject, row, "input_kw", note)
        working.derive(
            "T1_start_max",
            lambda P1N, n1: START_ALLOWANCE * shaft.motor_torque(P1N, n1),
            f"{REDUCERS}, 1-3-2 (4)",
            n1=row.worm_rpm,
        )


def row_note(worm_rpm: float) -> Text:
    return Text("row for {rpm} rpm", rpm=worm_rpm)
