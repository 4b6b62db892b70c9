"""One engagement or stop: the torque that it needs, its time and its work. Formulas 4 to 16."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from indexdrive.core.key_rules import need, refuse_unused
from indexdrive.core.text import Text
from indexdrive.formulas import friction, shaft
from indexdrive.formulas.algebra import larger
from indexdrive.formulas.friction import formula_source
from indexdrive.methods.figures import is_firm, lacking, rest_on
from indexdrive.methods.load_torque import has_load
from indexdrive.standalone.friction.keys import FrictionKeys
from indexdrive.working import Working

# The catalog sets a slipping unit to a third or a quarter of its rating at most.
SLIP_SHARE = 4

Formula = Callable[..., float]


@dataclass(frozen=True)
class Action:
    """What differs between engaging and braking."""

    helps: int  # the sign with which the load torque adds to the unit's
    symbols: tuple[str, str, str]  # of the slipping time, the total time and the work
    numbers: tuple[int, int, int]  # of their formulas, the first with no torque rise
    rough_time: Formula
    discriminant: Formula
    early: Formula
    late: Formula
    work: Formula


_ACTIONS = {
    "clutch": Action(
        -1,
        ("tae", "te", "Ee"),
        (9, 7, 4),
        lambda inertia, ni, Td, load: friction.slipping_time(inertia, ni, Td, -load),
        friction.engagement_discriminant,
        friction.early_engagement,
        friction.late_engagement,
        friction.engagement_work,
    ),
    "brake": Action(
        1,
        ("tab", "tb", "En"),
        (10, 8, 5),
        lambda inertia, ni, Td, load: friction.slipping_time(inertia, ni, Td, load),
        friction.braking_discriminant,
        friction.early_braking,
        friction.late_braking,
        friction.braking_work,
    ),
}


def add_operation(working: Working, part: str, keys: FrictionKeys) -> None:
    """Writes the dynamic torque needed, the time, and the work E."""
    action = _ACTIONS[part]
    inertia, load = _add_driver(working, keys)
    _add_needed_torque(working, part, keys)
    _, total, work = action.symbols
    if "Td" in working and working["Td"] + action.helps * working[load] <= 0:
        # It would slip for ever, and fails on its dynamic torque.
        working.miss(total, f"{part}.dynamic_nm")
        working.miss(work, f"{part}.dynamic_nm")
    else:
        _add_time(working, action, inertia, load)
        _add_work(working, action, inertia, load)
    terms = [work]
    if keys.is_meant_to_slip:
        _add_slip(working, part, keys)
        terms = [work, "Esl"] if has_load(working) else ["Esl"]
    working.add_up("E", terms, formula_source(18))


def _add_driver(working: Working, keys: FrictionKeys) -> tuple[str, str]:
    """The symbols of the inertia and the load torque that the slip works against.

    Between two free masses, J1·dω1/dt = T1 − Td and J2·dω2/dt = Td − Tl. Their difference is the
    catalog's equation for one mass, J_eq·d(ω1 − ω2)/dt = −(Td − T_eq), so its formulas all hold.
    """
    if keys.driver_inertia_kgm2 is None:
        context = Text("no clutch.driver_inertia_kgm2")
        refuse_unused(keys, "clutch", ["driver_torque_nm"], context)
        return "J_total", "Tl"
    working.given("J_driver", "clutch.driver_inertia_kgm2", keys.driver_inertia_kgm2)
    working.given_or("T_driver", "clutch.driver_torque_nm", keys.driver_torque_nm, 0.0)
    working.apply(friction.slip_inertia)
    working.apply(friction.locked_torque)
    return "J_eq", "T_eq"


def _add_needed_torque(working: Working, part: str, keys: FrictionKeys) -> None:
    slows = keys.driver_inertia_kgm2 is not None
    if keys.time_s is not None:
        working.given("t_max", f"{part}.time_s", keys.time_s)
        needed: Formula = _to_brake if part == "brake" else _to_join if slows else _to_engage
        working.derive("Td_needed", needed, formula_source("1-3"))
    elif part == "brake":
        working.derive("Td_needed", lambda Tl: larger(0.0, -Tl), formula_source(3))
    elif slows:
        working.derive("Td_needed", lambda T_eq, Tl: larger(T_eq, Tl), formula_source(3))
    else:
        working.add_up("Td_needed", ["Tl"], formula_source(3))


def _to_brake(J_total: float, ni: float, t_max: float, Tl: float) -> float:
    return larger(0.0, shaft.acceleration_torque(J_total, ni, t_max) - Tl)


def _to_engage(J_total: float, ni: float, t_max: float, Tl: float) -> float:
    return shaft.acceleration_torque(J_total, ni, t_max) + Tl


def _to_join(J_eq: float, ni: float, t_max: float, T_eq: float, Tl: float) -> float:
    return larger(_to_engage(J_eq, ni, t_max, T_eq), Tl)


def _add_time(working: Working, action: Action, inertia: str, load: str) -> None:
    slip, total, _ = action.symbols
    working.apply(friction.torque_ramp)
    working.derive("D", action.discriminant, inertia=inertia, load=load)
    if "D" not in working:
        source = formula_source(action.numbers[0])
        working.derive(slip, action.rough_time, source, estimated=True, inertia=inertia, load=load)
        working.miss(total, *lacking(working, "D"))
        return
    timing = action.early if working["D"] < 0 else action.late
    working.derive(slip, timing, inertia=inertia, load=load)
    working.add_up(total, ["ta", slip], formula_source(action.numbers[1]))


def _add_work(working: Working, action: Action, inertia: str, load: str) -> None:
    symbol, source = action.symbols[2], formula_source(action.numbers[2])
    is_hindered = action.helps * working[load] < 0
    if is_firm(working, "Td") or (is_hindered and "Td" in working):
        working.derive(symbol, action.work, inertia=inertia, load=load)
        return
    # Whatever the unit's torque, this is the most under a load that helps, and else the least.
    working.derive(symbol, friction.kinetic_work, source, inertia=inertia)
    rest_on(working, symbol, load, *(["Td"] if is_hindered else []))


def _add_slip(working: Working, part: str, keys: FrictionKeys) -> None:
    time = need(keys, part, "slip_time_s")
    working.given("Tsl", f"{part}.slip_torque_nm", need(keys, part, "slip_torque_nm"))
    working.apply(friction.slip_work, time=time)
    working.derive("Tsl_max", lambda Ts: Ts / SLIP_SHARE, formula_source(6))
