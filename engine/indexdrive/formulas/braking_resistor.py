"""An inverter's braking resistor. The method is that of Omron's manual for its M1 inverters."""

from __future__ import annotations

import math

from indexdrive.formulas.formula import formula

SOURCE = "Omron M1 inverter manual, braking resistor selection"
SHARE_WITHOUT_RESISTOR = 0.2  # of the motor's rated torque, with which an inverter can brake
POWER_MARGIN = 1.2


def braking_volts(supply_volts: float) -> float:
    """Returns the DC voltage at which an inverter of the 200 V or the 400 V class brakes."""
    return 362.5 if supply_volts < 300 else 725


@formula("R_brake", "V T_regen T_motor Nw", SOURCE)
def highest_resistance(volts: float, torque: float, rated_torque: float, rpm: float) -> float:
    """Returns R = 60·V² / (2π·(T − 0.2·Tm)·N), in Ω.

    >>> round(highest_resistance(362.5, 12.4, 14.5, 1450))
    91
    """
    return 60 * volts**2 / (2 * math.pi * (torque - SHARE_WITHOUT_RESISTOR * rated_torque) * rpm)
