"""What to buy the other parts of a designed drive by. Most of these are no maker's codes."""

from __future__ import annotations

import math

from indexdrive.core.text import Text, format_number, quantity
from indexdrive.formulas import inertia
from indexdrive.parts.solids import STEEL_KG_M3
from indexdrive.train import supply
from indexdrive.train.chain import Chain
from indexdrive.train.indexer import own_ratings
from indexdrive.train.motion import follows_motor
from indexdrive.working import Working

_FLYWHEEL_SHAPE = 5  # diameter over thickness, at least


def order(working: Working, chain: Chain) -> None:
    """Only for a job with a [motor] or with times: any other has these parts already."""
    if chain.job.motor is None and chain.takt.cycle is None:
        return
    failed = [check.id for check in working.failures()]
    model = chain.indexer.model if chain.indexer and chain.curve else None
    is_rated = any(row.model == model for row in own_ratings(chain.catalog))
    if model and is_rated and "Ts" not in working and "T_dynamic" not in working:
        text = Text("Your catalog does not rate {model} for this cam and speed.", model=model)
        working.warnings.append(text)
    elif model and is_rated and not any(each.startswith("indexer.") for each in failed):
        working.order |= {"indexer": model, "cam": _cam(working, chain)}
    if "reducer" not in working.order:
        return
    motor_fails = any(each.startswith(("motor.", "reducer.motor_power")) for each in failed)
    if chain.job.motor is not None and "P_rated" in working and not motor_fails:
        working.order["motor"] = _motor(working, chain)
        if belt := _belt(working, chain):
            working.order["belt"] = belt
    keys = chain.reducer
    if keys.worm_load_inertia_kgm2 and keys.clutch_brake != "B":
        working.order["flywheel"] = _flywheel(keys.worm_load_inertia_kgm2)
    supplied = []
    if keys.excitation not in (None, "normal"):
        supplied.append(f"excitation {keys.excitation} {quantity(working['Vs'], 'V')}")
    if keys.brake_torque_nm is not None:
        supplied.append(f"brake set to {quantity(keys.brake_torque_nm, 'N·m')}")
    if supplied:
        working.order["coil_supply"] = ", ".join(supplied)


def _cam(working: Working, chain: Chain) -> str:
    assert chain.curve is not None
    stroke = f"φ {working['phi']:g}°" if "phi" in working else f"S {working['S']:g}"
    words = [stroke, f"θ {working['theta']:g}°", *[f"m {working['m']:g}"] * (working["m"] > 1)]
    if chain.has_own_curve:
        return ", ".join([*words, *(f"{each} {working[each]:g}" for each in ("Vm", "Am", "Qm"))])
    return ", ".join([*words, chain.curve.name])


def _motor(working: Working, chain: Chain) -> str:
    row, keys, power = supply.motor_row(chain), chain.motor, working["P_rated"]
    words = [row.model] if row.model and row.power_kw == power else []
    poles = " 4P" if keys.rpm is None else ""
    words.append(f"{power:g} kW{poles} {row.supply_hz} Hz {working['n_rated']:g} rpm")
    if keys.rpm is None and not row.model and follows_motor(chain):
        working.questions.append(
            Text(
                "The motor's speed under load, taken as {rpm} rpm; small motors run slower",
                rpm=working["n_rated"],
            )
        )
    if keys.brake_torque_nm is not None:
        words.append(f"brake {quantity(keys.brake_torque_nm, 'N·m')}")
    if "f_inverter" in working or chain.has_ramp:
        hertz = working.or_zero("f_inverter") or row.supply_hz
        words.append(f"inverter {quantity(hertz, 'Hz')}")
    if "f_inverter" in working:  # On plain V/f the slip is a growing share of a low speed.
        words.append("slip compensation")
    if keys.stop_time_s is not None:
        words.append(f"ramp {quantity(keys.stop_time_s, 's')}")
    return ", ".join(words)


def _belt(working: Working, chain: Chain) -> str:
    """The motor's pulley first. Its width is for the belt maker's table, by this power."""
    belt, power = chain.job.belt, f"{working['P_rated']:g} kW"
    if belt is None or not supply.diameters(belt):
        return ""
    if belt.motor_teeth:
        return f"timing {belt.pitch_mm:g} mm, {belt.motor_teeth}T : {belt.worm_teeth}T, {power}"
    return f"V, Ø{belt.motor_pulley_mm:g} : Ø{belt.worm_pulley_mm:g}, {power}"


def _flywheel(wanted: float) -> str:
    def disc(diameter: float, thickness: float) -> float:
        return inertia.cylinder(inertia.cylinder_mass(diameter, thickness, STEEL_KG_M3), diameter)

    diameter = math.ceil(100 * (wanted / disc(1, 1 / _FLYWHEEL_SHAPE)) ** 0.2) / 100
    thickness = wanted / disc(diameter, 1)
    size = f"Ø{1000 * diameter:g} × {1000 * thickness:.1f}"
    return f"{format_number(wanted)} kg·m², steel {size}"
