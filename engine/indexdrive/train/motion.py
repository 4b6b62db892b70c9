"""How the cam turns: the speed at which it really runs, its move and its dwell."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.checking import Owed, within
from indexdrive.core.errors import InputError
from indexdrive.core.glossary.sources import CURVE, LIMITERS, REDUCERS, WHOLE_TRAIN
from indexdrive.core.key_rules import exactly_one, need
from indexdrive.core.text import Text
from indexdrive.formulas import indexer, timing
from indexdrive.formulas.cam import CamCurve
from indexdrive.parts.motion.keys import Motion
from indexdrive.parts.reducer.rows import ReducerRatio
from indexdrive.train.chain import Chain
from indexdrive.train.supply import SAME_SPEED, diameters, rated_rpm
from indexdrive.train.takt import TOLERANCE, strokes, widest_dwell
from indexdrive.working import Working

_SPEED = Owed("reducer.cam_speed", "running", "N", "N_most", "N_least")


def worm_rpm(chain: Chain) -> float | None:
    """The worm's speed, where the motor fixes it."""
    if pulleys := diameters(chain.job.belt):
        return rated_rpm(chain) * pulleys[0] / pulleys[1]
    if chain.reducer.motor_rpm is not None:
        return chain.reducer.motor_rpm
    return rated_rpm(chain) if chain.drive == "direct" else None


def follows_motor(chain: Chain) -> bool:
    return chain.study_rpm is None and worm_rpm(chain) is not None


def owed(chain: Chain) -> Iterator[Owed]:
    if follows_motor(chain) and chain.motion.cam_rpm is not None:
        yield _SPEED


def add_speed(working: Working, chain: Chain, ratio: float | None) -> None:
    """`ratio` is the reducer's actual one, if the cam's speed follows from the motor's."""
    motion = chain.motion
    if ratio is not None:
        _add_resulting_speed(working, chain, ratio)
    elif chain.study_rpm or chain.aimed_rpm == motion.cam_rpm:
        working.given("N", "motion.cam_rpm", chain.study_rpm or motion.cam_rpm)
    else:
        working.put("N", chain.aimed_rpm, WHOLE_TRAIN, Text("the speed that gives the times asked"))
    working.given_or("m", "motion.dwells", motion.dwells, 1)
    if chain.curve is None:
        for symbol in ("S", "theta", "Vm", "Am", "Qm", "Nd"):
            working.miss(symbol, "motion.stops", "motion.index_angle_deg")
    else:
        _add_move(working, chain, chain.curve)
    working.apply(timing.index_time)
    working.apply(timing.turn_time)


def add_dwell(working: Working, motion: Motion) -> None:
    source, swings = f"{REDUCERS}, 1-4-3 (2)", motion.swing_angle_deg is not None
    working.given("theta_dwell", "motion.dwell_angle_deg", motion.dwell_angle_deg)
    most = widest_dwell(motion, motion.index_angle_deg or 0)
    if not within(motion.dwell_angle_deg or 0, most):
        raise InputError(
            Text("motion.dwell_angle_deg cannot exceed the {most}° between two moves.", most=most)
        )
    if motion.dwell_angle_deg is None and motion.index_angle_deg is not None:
        if swings:  # Its two ends share this in some way, so it can fail a check but pass none.
            note = Text("all that the two strokes leave")
            working.put("theta_dwell", most, source, note, estimated=True)
            working.lack("theta_dwell", "motion.dwell_angle_deg")
        else:
            working.derive("theta_dwell", lambda theta, m: (360 - theta) / m, source)
    working.derive("t", lambda theta_dwell, N: theta_dwell / (6 * N), source)


def advise(working: Working, chain: Chain) -> None:
    """Says what belt would give the speed that was asked for, if the reducer alone does not."""
    if chain.fitted is None or all(check.id != _SPEED.id for check in working.failures()):
        return
    wanted, gear = working["N_motor"] / working["N_asked"], chain.fitted[1]
    if chain.reducer.ratio is None:
        gears = chain.catalog[ReducerRatio].where(size=gear.size)
        slower = [each for each in gears if each.actual_ratio <= wanted]
        gear = max(slower, key=lambda each: each.ratio, default=gear)
    working.warnings.append(
        Text(
            "From {motor} rpm the cam turns at {speed} rpm, not {asked}: that takes {wanted}:1, "
            "which the reducer does not give directly. Ratio {ratio} with a belt of {belt}:1 "
            "would.",
            motor=working["N_motor"],
            speed=working["N"],
            asked=working["N_asked"],
            wanted=wanted,
            ratio=gear.ratio,
            belt=round(wanted / gear.actual_ratio, 2),
        )
    )


def moves_term(motion: Motion) -> int | None:
    """The moves in a cycle, for a formula that leaves a factor of 1 unsaid."""
    return strokes(motion) if strokes(motion) > 1 else None


def add_tolerance(working: Working, motion: Motion) -> None:
    key, tolerance = "motion.time_tolerance_percent", motion.time_tolerance_percent
    working.given_or("tolerance", key, tolerance, TOLERANCE)


def _add_resulting_speed(working: Working, chain: Chain, ratio: float) -> None:
    source, motion = f"{REDUCERS}, 1-3-2", chain.motion
    if pulleys := diameters(chain.job.belt):
        rpm, (small, large) = rated_rpm(chain), pulleys
        working.derive(
            "N_motor", lambda n, D1, D2: n * D1 / D2, WHOLE_TRAIN, n=rpm, D1=small, D2=large
        )
        stated = chain.reducer.motor_rpm
        if stated and abs(working["N_motor"] / stated - 1) > SAME_SPEED:
            text = Text(
                "The pulleys turn the worm at {rpm} rpm, so reducer.motor_rpm is not used.",
                rpm=working["N_motor"],
            )
            working.warnings.append(text)
    elif chain.reducer.motor_rpm is None:
        working.put("N_motor", rated_rpm(chain), WHOLE_TRAIN, Text("direct"))
    else:
        working.given("N_motor", "reducer.motor_rpm", chain.reducer.motor_rpm)
    working.derive("N_result", lambda N_motor, i: N_motor / i, source, i=ratio)
    working.add_up("N", ["N_result"], source)
    if motion.cam_rpm is None:
        return
    working.given("N_asked", "motion.cam_rpm", motion.cam_rpm)
    add_tolerance(working, motion)
    working.derive(
        "N_least", lambda N_asked, tolerance: N_asked / (1 + tolerance / 100), WHOLE_TRAIN
    )
    working.derive(
        "N_most", lambda N_asked, tolerance: N_asked / (1 - tolerance / 100), WHOLE_TRAIN
    )


def _add_move(working: Working, chain: Chain, curve: CamCurve) -> None:
    motion, gearing = chain.motion, chain.job.gearing
    working.given("theta", "motion.index_angle_deg", need(motion, "motion", "index_angle_deg"))
    if exactly_one(motion, "motion", "stops", "swing_angle_deg") == "stops":
        working.given("S", "motion.stops", motion.stops)
        _add_stations(working, "i_gear" if gearing else None)
    else:
        _add_swing(working, need(motion, "motion", "swing_angle_deg"))
        if gearing:
            working.derive("phi_load", lambda phi, i_gear: phi / i_gear, WHOLE_TRAIN)
    note = Text("curve {name}", name=curve.name)
    for symbol, value in (("Vm", curve.vm), ("Am", curve.am), ("Qm", curve.qm)):
        working.put(symbol, value, CURVE, note)
        working.given(symbol, f"motion.{symbol.lower()}", getattr(motion, symbol.lower()))
    working.apply(indexer.peak_output_rpm)


def _add_stations(working: Working, ratio: str | None) -> None:
    working.derive("stations", lambda S, i_gear=1: S * i_gear, WHOLE_TRAIN, i_gear=ratio)
    stations = working["stations"]
    if abs(stations - round(stations)) > 1e-3 * stations:
        working.warnings.append(
            Text(
                "motion.stops and gearing.ratio give {stations} stations a turn, which is no "
                "whole number. Is the ratio the right way up?",
                stations=stations,
            )
        )


def _add_swing(working: Working, swing: float) -> None:
    if not within(working["theta"], 180):
        raise InputError(
            Text(
                "motion.index_angle_deg must be at most 180 for an oscillating drive: "
                "give the cam angle of the quicker stroke."
            )
        )
    working.given("phi", "motion.swing_angle_deg", swing)
    working.derive("S", lambda phi: 360 / phi, f"{LIMITERS}, C-13")
