"""Friction and tooth clutches, and brakes."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from indexdrive.formulas import friction
from indexdrive.formulas.algebra import step
from indexdrive.formulas.friction import formula_source
from indexdrive.surface.jobs import Range
from indexdrive.surface.messages import InputError, Text
from indexdrive_excel.functions.shared import INERTIA, TORQUE, J
from indexdrive_excel.functions.spec import (
    ANY,
    NON_NEGATIVE,
    Answer,
    Argument,
    Example,
    Formula,
)

_SLIP = Argument("rpm", Text("Change of speed"), "rpm")
_TD = Argument("td", Text("Dynamic friction torque"), TORQUE)
_HINDERING = Argument("load_torque", Text("Load torque"), TORQUE, NON_NEGATIVE)
_HELPING = replace(_HINDERING, help=Text("Load torque; negative if it drives"), range=ANY)
_RISE = (
    Argument("ta", Text("Armature pull-in time"), "s", NON_NEGATIVE),
    Argument("tp", Text("Torque rise time, which includes ta"), "s", NON_NEGATIVE),
)
_DISSIPATION = (
    Argument("stopped_w", Text("Heat dissipation at rest"), "W"),
    Argument("running_w", Text("Heat dissipation while running"), "W"),
)

Timing = Callable[[float, float, float, float, float], float]


def _time(
    slip_time: Timing, j: float, rpm: float, td: float, load: float, ta: float, tp: float
) -> Answer:
    slipping = slip_time(j, rpm, td, load, step("t_rise", friction.torque_ramp(ta, tp)))
    return Answer(ta + slipping, [Text("it slips for t = {time} s", time=slipping)])


def _least_share(heat: float, stopped: float, running: float) -> float:
    share = friction.least_running_share(heat, stopped, running)
    if share > 1:
        raise InputError(Text("Even running all the time, it cannot shed {heat} W.", heat=heat))
    return 100 * share


FUNCTIONS = (
    Formula(
        "ENGAGE_WORK",
        Text("A clutch's work in one engagement"),
        (J, _SLIP, _TD, _HELPING.optional(0.0)),
        friction.engagement_work,
        Example((0.025, 1750, 9.4, 1.5), "500.5"),
        "J",
        formula_source(4),
    ),
    Formula(
        "BRAKE_WORK",
        Text("A brake's work in one stop"),
        (J, _SLIP, _TD, _HELPING.optional(0.0)),
        friction.braking_work,
        Example((0.50222, 1750, 35), "8451"),
        "J",
        formula_source(5),
    ),
    Formula(
        "SLIP_WORK",
        Text("Work of a clutch or brake that is left to slip"),
        (
            replace(_SLIP, help=Text("Slip speed")),
            Argument("torque", Text("Slip torque"), TORQUE),
            Argument("time_s", Text("How long it slips"), "s"),
        ),
        friction.slip_work,
        Example((600, 5, 2), "628.3"),
        "J",
        formula_source(6),
    ),
    Formula(
        "ENGAGE_TIME",
        Text("Total engagement time, torque rise included"),
        (J, _SLIP, _TD, _HINDERING, *_RISE),
        partial(_time, friction.engagement_slip_time),
        Example((0.025, 1750, 9.4, 1.5, 0.04, 0.075), "0.64"),
        "s",
        formula_source("7, 13 and 14"),
    ),
    Formula(
        "BRAKE_TIME",
        Text("Total braking time, torque rise included"),
        (J, _SLIP, _TD, _HELPING, *_RISE),
        partial(_time, friction.braking_slip_time),
        Example((0.50222, 1750, 35, 0, 0.065, 0.13), "2.73"),
        "s",
        formula_source("8, 15 and 16"),
    ),
    Formula(
        "CLUTCH_HEAT",
        Text("Mean heat dissipation of a clutch or brake"),
        (
            *_DISSIPATION,
            Argument("running_percent", Text("Share of the time running"), "%", Range(0, 100)),
        ),
        lambda stopped, running, share: friction.mean_dissipation(stopped, running, share / 100),
        Example((42, 117, 25), "61"),
        "W",
        formula_source(17),
    ),
    Formula(
        "CLUTCH_SHARE",
        Text("Least share of the time that it must run, to shed its heat"),
        (Argument("heat_w", Text("Heat that it makes"), "W"), *_DISSIPATION),
        _least_share,
        Example((141, 116, 320), "12.3"),
        "%",
        formula_source("4-2"),
    ),
    Formula(
        "CLUTCH_MAX_J",
        Text("Most inertia that a clutch can start without overheating"),
        (
            Argument("heat_w", Text("Heat dissipation"), "W"),
            Argument("per_min", Text("Operations a minute"), "/min"),
            *(_SLIP, _TD, _HINDERING.optional(0.0)),
        ),
        friction.allowed_inertia,
        Example((522, 10, 1750, 63, 10), "0.157"),
        INERTIA,
        formula_source("4-3"),
    ),
    Formula(
        "CLUTCH_LIFE",
        Text("Life of a clutch or brake, in operations"),
        (
            Argument("total_work", Text("Total work that it can do"), "J"),
            Argument("work", Text("Work of one operation"), "J"),
            Argument("life_factor", Text("Life factor"), "", Range(1, 2)).optional(1.5),
        ),
        friction.life,
        Example((9e7, 500), "120000"),
        "",
        formula_source(18),
    ),
    Formula(
        "TOOTH_TORQUE",
        Text("Torque on a tooth clutch when the motor starts the load"),
        (
            Argument("max_torque", Text("The motor's highest torque"), TORQUE),
            Argument("motor_j", Text("Inertia of the motor"), INERTIA),
            Argument("load_j", Text("Load inertia"), INERTIA),
            _HINDERING.optional(0.0),
        ),
        friction.tooth_clutch_torque,
        Example((60.6, 0.025, 0.0225), "28.7"),
        TORQUE,
        formula_source("1-4"),
    ),
)
