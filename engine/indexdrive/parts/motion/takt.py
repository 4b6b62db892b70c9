"""The times that a job asks for, and the cam speeds that give them."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from indexdrive.core.errors import InputError
from indexdrive.core.key_rules import exactly_one, given_keys, need, one_of, refuse_unused
from indexdrive.core.text import Text, format_number
from indexdrive.formulas import timing
from indexdrive.parts.motion.keys import Duty, Mode, Motion

TOLERANCE = 3.0  # percent
RARE_STARTS = 10  # an hour; Sankyo reducer catalog, table 3-1
CYCLE_KEYS = ("cycle_time_s", "dwell_time_s", "cycles_per_minute")

_MOVING_SHARE = 0.5  # of the shortest interval; the rest is for the stop, the work and the start
_SWING = "motion.swing_angle_deg"
_ROUNDING = 0.005  # within which two figures are one, written twice


class Takt(NamedTuple):
    """In s. A job that gives only a cam speed has neither time."""

    move: float | None = None
    cycle: float | None = None
    tolerance: float = TOLERANCE / 100
    is_move_chosen: bool = False  # by us, since the job gives only the cycle


class Speeds(NamedTuple):
    """Cam speeds in rpm. If `least` is above `most`, no speed gives the times."""

    least: float
    aim: float
    most: float


def read_takt(motion: Motion, duty: Duty) -> Takt:
    """Refuses times that contradict each other or the cam speed, all in one message."""
    percent = TOLERANCE if motion.time_tolerance_percent is None else motion.time_tolerance_percent
    rpm, angle, dwells = motion.cam_rpm, motion.index_angle_deg, motion.dwells or 1
    if angle is not None or rpm is not None:
        context = "motion.cam_rpm" if angle is None else "motion.index_angle_deg"
        refuse_unused(motion, "motion", ["index_angles_deg"], context, context)
    if motion.swing_angle_deg is not None:
        refuse_unused(motion, "motion", ["dwell_time_s"], _SWING, _SWING)
    if not given_keys(motion, ("index_time_s", *CYCLE_KEYS)):
        if rpm is None:
            exactly_one(motion, "motion", "index_time_s", "cam_rpm")
        return Takt(tolerance=percent / 100)
    move = motion.index_time_s
    if move is None and rpm is not None and (angle is not None or not _rest_of_cycle(motion)):
        move = timing.index_time(rpm, need(motion, "motion", "index_angle_deg"), dwells)
    move = move or _rest_of_cycle(motion)
    cycles = dict(_cycles(motion, move))
    cycle = next(iter(cycles.values()), None)
    if problems := list(_contradictions(motion, move, cycles, percent / 100)):
        raise contradiction(motion, *problems)
    if move is None and motion.mode == "stop_on_dwell":
        # A table that indexes on demand may give only its shortest interval.
        move = (cycle or 0) * _MOVING_SHARE / strokes(motion)
        return Takt(move, cycle, percent / 100, is_move_chosen=True)
    if move is None:
        if angle is None:
            need(motion, "motion", "index_time_s")
        move = (cycle or 0) * (angle or 0) / 360
    return Takt(move, cycle or _implied_cycle(motion, duty, move), percent / 100)


def strokes(motion: Motion) -> int:
    """Moves in one cycle. A return stroke is taken to be as long as the one that the job gives."""
    return 1 if motion.swing_angle_deg is None else 2


def widest_dwell(motion: Motion, angle: float) -> float:
    """The cam angle that a cycle leaves for standing still."""
    return (360 - strokes(motion) * angle) / (motion.dwells or 1)


def is_steep(motion: Motion, angle: float) -> bool:
    """Whether the output turns farther than the cam in a move. Such a cam is seldom made."""
    step = motion.swing_angle_deg or 360 / (motion.stops or 360)
    return step > angle / (motion.dwells or 1)


def too_little_dwell(takt: Takt, motion: Motion, mode: Mode | None, angle: float) -> Text | None:
    """Why a cam of this angle cannot give the times at any speed."""
    if takt.move is None or takt.cycle is None:
        return None
    if widest_dwell(motion, angle) <= 0:
        return Text("an index angle of {angle}° leaves the cam no dwell", angle=angle)
    move, moves = takt.cycle * angle / 360, strokes(motion)
    dwell, asked = takt.cycle - moves * move, takt.cycle - moves * takt.move
    if mode != "continuous" or dwell * (1 + takt.tolerance) >= asked * (1 - takt.tolerance):
        return None
    return Text(
        "in continuous operation a cam of {angle}° moves for {angle}/360 × {cycle} = "
        "{move} s, which leaves a dwell of {dwell} s, not {asked} s",
        angle=angle,
        cycle=takt.cycle,
        move=move,
        dwell=dwell,
        asked=asked,
    )


def contradiction(motion: Motion, *problems: Text) -> InputError:
    text = Text("The times contradict each other: {problems}.", problems=problems)
    given = given_keys(motion, ("index_time_s", *CYCLE_KEYS, "cam_rpm", "index_angle_deg"))
    return InputError(text, *(f"motion.{name}" for name in given))


def speeds(takt: Takt, motion: Motion, mode: Mode | None, angle: float | None) -> Speeds:
    """A continuous cam must give the cycle and the dwell. A cam that stops must give the move."""
    slower, faster, dwells = 1 + takt.tolerance, 1 - takt.tolerance, motion.dwells or 1
    aim = motion.cam_rpm or 0
    least, most = (aim / slower, aim / faster) if aim else (0.0, float("inf"))
    if takt.move is None or takt.cycle is None or angle is None:
        return Speeds(least, aim, most)
    on_time = timing.turn_time(takt.cycle, dwells)
    if mode == "stop_on_dwell":
        exact = timing.cam_rpm(takt.move, angle, dwells)
        least = max(least, on_time / slower)
    else:
        exact = on_time
        moves = strokes(motion)
        resting = (1 - moves * angle / 360) * takt.cycle / (takt.cycle - moves * takt.move)
        most = min(most, on_time * resting / faster)
    least, most = max(least, exact / slower), min(most, exact / faster)
    aim = aim or exact
    if least <= most and not least <= aim <= most:
        # A little inside the nearer edge, since an inverter is set by a rounded frequency.
        inside = (most - least) / 10
        aim = min(max(aim, least + inside), most - inside)
    return Speeds(least, aim, most)


def _rest_of_cycle(motion: Motion) -> float | None:
    """The move, of a job that gives its cycle and its dwell."""
    rate, dwell = motion.cycles_per_minute, motion.dwell_time_s
    cycle = motion.cycle_time_s or (60 / rate if rate else None)
    if motion.index_time_s is not None or cycle is None or dwell is None:
        return None
    if dwell >= cycle:
        text = Text("a dwell of {dwell} s leaves no move in {cycle} s", dwell=dwell, cycle=cycle)
        raise contradiction(motion, text)
    return cycle - dwell


def _cycles(motion: Motion, move: float | None) -> Iterator[tuple[str, float]]:
    """Each cycle that the job states, with its arithmetic."""
    if motion.cycle_time_s is not None:
        yield "motion.cycle_time_s", motion.cycle_time_s
    if (rate := motion.cycles_per_minute) is not None:
        yield f"60/motion.cycles_per_minute = 60/{format_number(rate)}", 60 / rate
    if (dwell := motion.dwell_time_s) is not None:
        move = move or need(motion, "motion", "index_time_s")
        terms = f"{format_number(move)} + {format_number(dwell)}"
        yield f"motion.index_time_s + motion.dwell_time_s = {terms}", move + dwell


def _contradictions(
    motion: Motion, move: float | None, cycles: dict[str, float], tolerance: float
) -> Iterator[Text]:
    stated = [f"{how} = {format_number(cycle)} s" for how, cycle in cycles.items()]
    cycle, tolerance = min(cycles.values(), default=None), max(tolerance, _ROUNDING)
    if cycle and max(cycles.values()) > cycle * (1 + _ROUNDING):
        yield Text("the cycle is given differently, as {cycles}", cycles=stated)
    moves = strokes(motion)
    if cycle and move and moves * move >= cycle:
        moving = format_number(move) if moves == 1 else f"2 × {format_number(move)}"
        yield Text("moving for {move} s leaves no dwell in {cycle}", move=moving, cycle=stated[0])
    rpm, angle, dwells = motion.cam_rpm, motion.index_angle_deg, motion.dwells or 1
    if rpm is None or move is None:
        return
    shared = "" if dwells == 1 else f"{dwells} × "
    turn, figures = timing.turn_time(rpm, dwells), {"shared": shared, "rpm": rpm}
    if angle is not None and abs(timing.index_time(rpm, angle, dwells) / move - 1) > tolerance:
        yield Text(
            "at motion.cam_rpm the move takes {angle}/({shared}6 × {rpm}) = {time} s, not {move} s",
            angle=angle,
            time=timing.index_time(rpm, angle, dwells),
            move=move,
            **figures,
        )
    runs_on = motion.mode == "continuous"
    if angle is None and moves * move >= turn:
        asked = f"motion.index_time_s = {format_number(move)} s"
    elif cycle and (turn > cycle * (1 + tolerance) or (runs_on and turn < cycle * (1 - tolerance))):
        asked = stated[0]
    else:
        return
    yield Text(
        "at motion.cam_rpm one cycle takes 60/({shared}{rpm}) = {turn} s, against {asked}",
        turn=turn,
        asked=asked,
        **figures,
    )


def _implied_cycle(motion: Motion, duty: Duty, move: float) -> float:
    """From the starts of a cam that stops, or the angle of one that is said to run on."""
    starts = duty.starts_per_hour
    if starts is not None and starts > RARE_STARTS and motion.mode != "continuous":
        if 3600 / starts > move:
            return 3600 / starts
    elif motion.mode == "continuous" or (starts is not None and motion.mode is None):
        if motion.cam_rpm is not None:
            return timing.turn_time(motion.cam_rpm, motion.dwells or 1)
        if motion.index_angle_deg is not None and motion.index_angle_deg < 360:
            return move * 360 / motion.index_angle_deg
    raise one_of(*(f"motion.{key}" for key in CYCLE_KEYS))


def aimed_rpm(takt: Takt, motion: Motion) -> float:
    """Returns the cam speed at which the job's times are met best."""
    return speeds(takt, motion, motion.mode, motion.index_angle_deg).aim


def stops_each_cycle(motion: Motion, duty: Duty) -> bool:
    """True also while the job does not say: leaving a figure out must not remove a check."""
    if motion.mode == "stop_on_dwell":
        return True
    starts = duty.starts_per_hour
    return motion.mode is None if starts is None else starts > RARE_STARTS
