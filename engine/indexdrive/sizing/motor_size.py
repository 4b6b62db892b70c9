"""A standard motor by its torque alone, for sheets that work out the rest themselves."""

from __future__ import annotations

from typing import NamedTuple

from indexdrive.catalog.store import Catalog
from indexdrive.checking import within
from indexdrive.core.errors import InputError
from indexdrive.core.text import Text
from indexdrive.drive.result import Check
from indexdrive.formulas import shaft
from indexdrive.parts.limiter.codes.bore_limits import DoesNotFitError
from indexdrive.parts.motor.keys import MotorDrive
from indexdrive.parts.motor.rows import StandardMotor
from indexdrive.train.motor import BELT_EFFICIENCY, FASTEST_SHARE, SLOWEST_SHARE
from indexdrive.train.supply import SAME_SPEED


class SizedMotor(NamedTuple):
    row: StandardMotor
    checks: tuple[Check, Check]


def smallest_motor(
    catalog: Catalog, peak: float, rms: float, rpm: float, supply_hz: int, drive: MotorDrive
) -> SizedMotor:
    """The torques and the speed are the driven shaft's."""
    if supply_hz not in (50, 60):
        raise InputError(Text("supply_hz must be 50 or 60."))
    if not within(rms, peak):
        raise InputError(Text("The RMS torque cannot be above the peak torque."))
    rows = [row for row in catalog[StandardMotor].where(supply_hz=supply_hz) if row.is_offered]
    rows = [row for row in rows if _reaches(rpm / row.rpm, drive)]
    if not rows:
        raise DoesNotFitError(
            Text(
                "No listed motor gives {rpm} rpm at {hz} Hz with the drive “{drive}”.",
                rpm=rpm,
                hz=supply_hz,
                drive=drive,
            )
        )
    for row in sorted(rows, key=lambda row: row.power_kw):
        briefly, for_long = _torques(row, rpm, drive)
        checks = (
            _check("motor.torque", peak, briefly, estimated=drive == "belt"),
            _check("motor.rms_torque", rms, for_long, estimated=drive != "direct"),
        )
        failed = [check for check in checks if check.status == "fail"]
        if not failed:
            return SizedMotor(row, checks)
    raise DoesNotFitError(failed[0].summary())


def _reaches(share: float, drive: MotorDrive) -> bool:
    if drive == "inverter":
        return SLOWEST_SHARE <= share <= FASTEST_SHARE
    return drive == "belt" or abs(share - 1) <= SAME_SPEED


def _torques(row: StandardMotor, rpm: float, drive: MotorDrive) -> tuple[float, float]:
    """T_motor and T_rms_max, as a whole sizing finds them."""
    rated, share = shaft.motor_torque(row.power_kw, row.rpm), rpm / row.rpm
    if drive == "belt":
        torque = rated / share * BELT_EFFICIENCY / 100
        return torque, torque
    torque = rated / max(1, share)
    return torque, torque * ((1 + min(1, share)) / 2 if drive == "inverter" else 1)


def _check(check_id: str, required: float, allowed: float, *, estimated: bool) -> Check:
    passes = within(required, allowed)
    return Check(check_id, "pass" if passes else "fail", required, allowed, "N·m", estimated)
