"""The cycle that the drive really runs, beside the one that was asked for."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.checking import Owed
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.text import Text
from indexdrive.formulas.algebra import larger
from indexdrive.train.chain import Chain
from indexdrive.train.motion import add_tolerance, moves_term
from indexdrive.working import Working

_MUCH_SHORTER = 0.7  # of a move, which doubles its inertia torque


def owed(chain: Chain) -> Iterator[Owed]:
    if chain.takt.cycle is None or chain.study_rpm is not None:
        return
    if chain.motion.mode == "stop_on_dwell":
        yield Owed("motion.index_time", "running", "t_index", "t_index_most", "t_index_least")
        yield Owed("motion.cycle_time", "running", "t_cycle", "t_cycle_most")
    else:
        yield Owed("motion.cycle_time", "running", "t_cycle", "t_cycle_most", "t_cycle_least")
        yield Owed("motion.dwell_time", "running", "t_dwell_least", "t_dwell")


def work(working: Working, chain: Chain) -> None:
    if chain.job.motion is None:
        return
    stops = chain.motion.mode == "stop_on_dwell"
    if chain.takt.cycle is None:
        if not chain.stops_often:
            working.add_up("t_cycle", ["t_turn"], WHOLE_TRAIN)
        elif chain.job.duty.starts_per_hour:
            working.derive("t_cycle", lambda t_turn, Z: larger(t_turn, 3600 / Z), WHOLE_TRAIN)
        return
    add_tolerance(working, chain.motion)
    moves = moves_term(chain.motion)
    working.derive(
        "t_dwell_least",
        lambda t_cycle_asked, t_index_asked, tolerance, moves=1: _shorter(
            t_cycle_asked - moves * t_index_asked, tolerance
        ),
        WHOLE_TRAIN,
        moves=moves,
    )
    if stops:
        _add_stopping_cycle(working, chain)
    else:
        working.add_up("t_cycle", ["t_turn"], WHOLE_TRAIN)
    working.derive(
        "t_dwell",
        lambda t_cycle, t_index, moves=1: t_cycle - moves * t_index,
        WHOLE_TRAIN,
        moves=moves,
    )
    working.derive("t_cycle_most", _longer, WHOLE_TRAIN, time="t_cycle_asked")
    name = "t_index" if stops else "t_cycle"
    working.derive(f"{name}_least", _shorter, WHOLE_TRAIN, time=f"{name}_asked")
    if stops:
        working.derive("t_index_most", _longer, WHOLE_TRAIN, time="t_index_asked")


def advise(working: Working, chain: Chain) -> None:
    """A cam that runs on is held to its cycle and its dwell, and its move follows from them."""
    asked = chain.takt.move
    if asked is None or chain.job.motion is None or chain.motion.mode == "stop_on_dwell":
        return
    if not _MUCH_SHORTER <= working["t_index"] / asked <= 1 + chain.takt.tolerance:
        text = Text(
            "The move takes {time} s, not the {asked} s asked, as the cam runs on. To hold it, "
            'give motion.mode = "stop_on_dwell", or another index angle.',
            time=working["t_index"],
            asked=asked,
        )
        working.warnings.append(text)


def _add_stopping_cycle(working: Working, chain: Chain) -> None:
    """The controller starts each cycle on time, unless the cam is still busy."""
    # Two ramps at half speed lose the time of one. A clutch or brake is charged all of its own.
    times = ["t_ramp"] if chain.has_ramp else ["tc", "tb"]
    known = tuple(each for each in times if each in working)
    note = Text("one turn of the cam, with its start and its stop")
    working.derive("t_busy", lambda t_turn, lost: t_turn + lost, WHOLE_TRAIN, lost=known, note=note)
    # A start and a stop that pass their own checks take less than three dwells between them.
    has_time = working["t_turn"] + 3 * working.or_zero("t") <= working["t_cycle_asked"]
    working.derive(
        "t_cycle",
        lambda t_cycle_asked, t_busy, t_index, t_dwell_least, moves=1: larger(
            t_cycle_asked, t_busy, moves * t_index + t_dwell_least
        ),
        WHOLE_TRAIN,
        t_busy="t_turn" if has_time and working["t_busy"] <= working["t_cycle_asked"] else "t_busy",
        moves=moves_term(chain.motion),
    )


def _longer(time: float, tolerance: float) -> float:
    return time * (1 + tolerance / 100)


def _shorter(time: float, tolerance: float) -> float:
    return time * (1 - tolerance / 100)
