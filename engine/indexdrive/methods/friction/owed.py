"""The checks that a clutch or brake owes. They follow from its job, whatever its ratings."""

from __future__ import annotations

from indexdrive.checking import Owed
from indexdrive.methods.friction.demand import holds_a_weight, states_torque
from indexdrive.standalone.friction.keys import FrictionKeys
from indexdrive.working import Working


def owed_checks(working: Working, part: str, keys: FrictionKeys) -> list[Owed]:
    is_clutch = part == "clutch"
    owed = []
    # A brake on a motor that is switched off transmits nothing, unless its job says so.
    if states_torque(keys) or (is_clutch and not keys.is_meant_to_slip):
        owed.append(Owed(f"{part}.static_torque", "running", "Tc", "Ts"))
    if holds_a_weight(working, part, keys):
        owed.append(Owed("brake.holding", "running", "Tc_hold", "Ts"))
    owed.append(Owed(f"{part}.dynamic_torque", "starting", "Td_needed", "Td", strict=True))
    if keys.time_s is not None:
        owed.append(Owed(f"{part}.time", "starting", "te" if is_clutch else "tb", "t_max"))
    if keys.is_meant_to_slip:
        owed.append(Owed(f"{part}.slip_torque", "running", "Tsl", "Tsl_max"))
    owed.append(Owed(f"{part}.heat", "running", "Wl", "Cd"))
    owed.append(Owed(f"{part}.operation_heat", "starting", "E", "E_max"))
    if keys.life_operations is not None:
        owed.append(Owed(f"{part}.life", "running", "L_needed", "L"))
    owed.append(Owed(f"{part}.speed", "running", "n", "n_max"))
    return owed


def deciding_checks(demand: Working, part: str, keys: FrictionKeys) -> list[str]:
    """Those that a unit must be known to pass to be chosen: the job's own torques and life."""
    names = ["holding", "slip_torque", "life"]
    if states_torque(keys) or keys.safety_factor or keys.machine:
        names.append("static_torque")
    if keys.time_s is not None or (demand["Tl"] > 0 if part == "clutch" else demand["Tl"] < 0):
        names.append("dynamic_torque")
    return [f"{part}.{name}" for name in names]
