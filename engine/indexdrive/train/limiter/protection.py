"""The protection window: a limiter must not trip in normal running, and must trip before harm."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from indexdrive.checking import Owed
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.text import Text
from indexdrive.formulas.algebra import larger, smaller
from indexdrive.train.chain import Chain
from indexdrive.train.limiter.demand import CARRIED
from indexdrive.train.limiter_plan import LimiterPlan
from indexdrive.train.vibration import output_peak
from indexdrive.working import Working

# What the highest trip must stay below, each as a torque at the limiter.
CEILINGS = ("trip_limit_indexer", "trip_limit_reducer", "T_clamp", "T_flange")

_RUNNING, _DRIVEN = "train.trip_above_running", "train.trip_above_driven"
_INDEXER, _REDUCER = "train.trip_below_indexer", "train.trip_below_reducer"
_ROOM = "train.room_for_limiter"


def owed(chain: Chain) -> Iterator[Owed]:
    if (plan := chain.limiter) is None:
        return
    keys, has_reducer = plan.keys, chain.job.reducer is not None
    if plan.series.kind == "linear":
        yield Owed(_RUNNING, "running", "force", "trip_force_low", strict=True)
    elif plan.position is not None:
        yield Owed(
            _RUNNING,
            "running",
            running_peak(chain, CARRIED[plan.position]),
            "trip_low",
            strict=True,
        )
    if _has_own_speed(plan):
        yield Owed(_DRIVEN, "running", "T_driving", "trip_low", strict=True)
        yield Owed("train.limiter_speed", "running", "n_real", "n_max")
    if _starts_through(chain, plan):
        yield Owed("train.trip_above_starting", "starting", "T_surge", "trip_low", strict=True)
    # A joint that slips first leaves the limiter idle, and the table out of position.
    if keys.clamp is not None or (keys.bore or "").endswith("_tapped"):
        yield Owed("train.clamp_flange", "jam", "trip_high", "T_clamp", strict=True)
    if keys.flange_shaft_mm is not None:
        yield Owed("train.shaft_flange", "jam", "trip_high", "T_flange", strict=True)
    if chain.job.motion is not None:
        on_output = "trip_high" if plan.joint == "output" else "trip_output"
        yield Owed(_INDEXER, "jam", on_output, "Ts", strict=True)
    if has_reducer:
        yield Owed(_REDUCER, "jam", "trip_cam", "T2max", strict=True)
    if has_reducer and plan.joint == "camshaft":
        yield Owed(_ROOM, "fit")


def work(working: Working, chain: Chain) -> None:
    if (plan := chain.limiter) is None:
        return
    if plan.series.kind == "linear":
        working.derive("trip_force_low", _lowest, WHOLE_TRAIN, trip="trip_force")
    else:
        working.derive("trip_low", _lowest, WHOLE_TRAIN, trip="trip_torque")
        working.derive(
            "trip_high", lambda trip_torque, scatter: trip_torque * (1 + scatter / 100), WHOLE_TRAIN
        )
    if plan.joint == "output":
        _refer_from_output(working)
    elif plan.joint is not None:
        _refer_from_input(working, chain, plan)
    else:
        note = Text("this limiter is on no shaft of the indexer's train; give limiter.position")
        for check_id in (_INDEXER, _REDUCER):
            working.rule(check_id, "not checked", note)


def running_peak(chain: Chain, carried: str) -> str:
    return output_peak(chain) if carried == "Tt" else carried


def _has_own_speed(plan: LimiterPlan) -> bool:
    """Whether it is set by figures of its own, rather than by what the train needs."""
    return plan.joint is not None and plan.position not in ("indexer_output", "indexer_input")


def _lowest(trip: float, scatter: float) -> float:
    return trip * (1 - scatter / 100)


def _at_camshaft(torque: float, Nd: float, N: float, Tx: float, k: float = 1) -> float:
    """A jam may come at the output's peak speed, where the cam has least leverage."""
    return (torque * Nd / N + Tx) / k


def _at_output(torque: float, Nd: float, N: float, Tx: float) -> float:
    return (torque - Tx) * N / Nd


def _refer_from_output(working: Working) -> None:
    working.derive("trip_cam", _at_camshaft, WHOLE_TRAIN, torque="trip_high", k=None)
    working.add_up("trip_limit_indexer", ["Ts"], WHOLE_TRAIN)
    working.derive("trip_limit_reducer", _at_output, WHOLE_TRAIN, torque="T2max")


def _refer_from_input(working: Working, chain: Chain, plan: LimiterPlan) -> None:
    """Through any gear between it and the cam, whose losses are not relied on to protect."""
    k = None
    if _has_own_speed(plan):
        k = "k"
        # Whichever of the stated and the real speed is the harder is taken.
        before_worm = plan.joint == "motor" and chain.job.reducer is not None
        torque, speed = ("T1", "Nw") if before_worm else ("Tc", "N")
        real = "n" if plan.joint == "motor" else "N"
        if plan.position == "motor_shaft" and before_worm:
            real = "n_motor" if chain.has_motor else "Nw"
        working.derive("n_real", lambda n, real: larger(n, real), WHOLE_TRAIN, real=real)
        working.derive(k, lambda n_real, N: larger(1, n_real / N), WHOLE_TRAIN)
        referred: dict[str, Any] = {"N": speed, "real": real}
        working.derive("T_driving", _at_limiter, WHOLE_TRAIN, T=torque, **referred)
        if _starts_through(chain, plan):
            _add_surge(working, chain)
            working.derive("T_surge", _at_limiter, WHOLE_TRAIN, T="T_surge_worm", **referred)
    working.derive("trip_cam", lambda trip_high, k=1: trip_high * k, WHOLE_TRAIN, k=k)
    working.derive("trip_output", _at_output, WHOLE_TRAIN, torque="trip_cam")
    working.derive("trip_limit_indexer", _at_camshaft, WHOLE_TRAIN, torque="Ts", k=k)
    working.derive("trip_limit_reducer", lambda T2max, k=1: T2max / k, WHOLE_TRAIN, k=k)
    note = Text("the reducer mounts directly on this shaft (1-1-1); confirm with the maker")
    working.rule(_ROOM, "not checked", note)


def _at_limiter(T: float, N: float, n: float, real: float) -> float:
    return T * N / smaller(n, real)


def _starts_through(chain: Chain, plan: LimiterPlan) -> bool:
    """Whether every start and stop of the cam passes through it."""
    return plan.joint == "motor" and chain.job.reducer is not None and chain.stops_often


def _add_surge(working: Working, chain: Chain) -> None:
    """What passes between the motor and the worm in a start or a stop in the dwell."""
    if chain.has_clutch or chain.has_ramp:
        working.add_up("T_surge_worm", ["Tdc" if chain.has_clutch else "T2_start"], WHOLE_TRAIN)
        return
    # Each side takes its share of a torque by its inertia. A brake on the worm stops the motor.
    working.derive(
        "T_surge_worm",
        lambda T_motor_start, Tr_start, J1, J_motor, on_motor=0, on_worm=0: larger(
            T_motor_start - (T_motor_start - Tr_start) * J_motor / J1,
            on_motor * (1 - J_motor / J1) + on_worm * J_motor / J1,
        ),
        WHOLE_TRAIN,
        on_motor="Tdb" if chain.brake == "motor" else None,
        on_worm="Tdb" if chain.brake == "reducer" else None,
    )
