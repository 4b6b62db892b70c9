"""A load that gravity can turn: what holds it in mid-index, and what lets it go."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.checking import Owed
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.text import Text
from indexdrive.load.total import weight_torques
from indexdrive.train.chain import Chain
from indexdrive.working import Working

_HOLDING = Owed("train.holds_weight", "emergency stop", "T_hold", "Tdb")
_KEEPING = Owed("train.stop_keeps_load", "emergency stop")
_UNLESS = Text("if that is caught or does no harm, give load.may_fall = true")


def owed(chain: Chain) -> Iterator[Owed]:
    if not chain.has_weight:
        return
    if chain.is_stopped or chain.has_motor:
        yield _HOLDING
    if chain.is_stopped and chain.limiter and chain.limiter.joint in ("output", "camshaft"):
        yield _KEEPING


def work(working: Working, chain: Chain) -> None:
    if not chain.has_weight or chain.job.motion is None:
        return
    assert chain.job.load is not None
    weights = weight_torques(working)
    is_balanced = not any(working[each] or working.values[each].lacks for each in weights)
    if chain.fitted is None:
        working.miss("T_hold", "[reducer]")
    else:
        # Neither friction nor a self-locking worm is relied on.
        working.derive("T_hold", lambda T, Nd, N, i: T * Nd / N / i, WHOLE_TRAIN, T=weights)
    if chain.brake is None:
        working.miss("Tdb", "motor.brake_torque_nm")
    if is_balanced or chain.job.load.may_fall:
        for check in (_HOLDING, _KEEPING):
            working.rule(check.id, "pass", Text("no load") if is_balanced else Text("given"))
        return
    _rule_on_tripping(working, chain)
    if chain.brake == "motor":
        return
    why = Text("if the power fails in mid-index, nothing holds the load's weight, and it runs back")
    if chain.brake == "reducer" or chain.has_clutch:
        note = Text("{why}; {unless}", why=why, unless=_UNLESS)
        working.rule(_HOLDING.id, "not checked", note)
    working.warnings.append(
        Text("Take care: {why}. A brake motor with no clutch or other brake holds it.", why=why)
    )


def _rule_on_tripping(working: Working, chain: Chain) -> None:
    on_output = chain.limiter is not None and chain.limiter.joint == "output"
    symbol = "Td1_peak" if on_output else "Td2_peak"
    peak = working.values.get(symbol)
    if peak is None or "trip_low" not in working:
        working.rule(_KEEPING.id, "not checked", Text("the worst stop is not known"))
    elif peak.value >= working["trip_low"]:
        why = Text(
            "the worst stop, {torque} N·m, can trip the limiter, and the load then falls",
            torque=peak.value,
        )
        working.rule(_KEEPING.id, "not checked", Text("{why}; {unless}", why=why, unless=_UNLESS))
    elif peak.lacks:
        working.rule(_KEEPING.id, "not checked", Text("give {keys}", keys=peak.lacks))
    else:
        working.rule(_KEEPING.id, "pass", Text("the worst stop is below the lowest trip"))
