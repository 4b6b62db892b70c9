"""The chain as the rigid drive whose stops and starts are simulated."""

from __future__ import annotations

from collections.abc import Sequence

from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.text import Text
from indexdrive.formulas import stop_motion
from indexdrive.formulas.stop_motion import Drive, Peaks
from indexdrive.train.chain import Chain
from indexdrive.train.clutch_brake import on_worm
from indexdrive.train.excitation import is_quicker_than_listed
from indexdrive.working import Working


def stop_torques(working: Working, chain: Chain) -> list[tuple[float, float]]:
    """The peak on the indexer for each cam angle at which a brake may begin a stop, to plot."""
    if "theta_worst" not in working:
        return []
    drive, brake = stopped_drive(working, chain), brake_of(working, chain)
    cycle = drive.move_angle + drive.dwell_angle
    angles = {drive.move_angle * n / 48 for n in range(48)} | {cycle * n / 24 for n in range(24)}
    angles.add(working["theta_worst"])
    return [(each, stop_motion.stop(drive, *brake, each).output) for each in sorted(angles)]


def build_up(chain: Chain) -> str | None:
    """A motor's brake is taken to bite at once, which is the harder stop."""
    if chain.brake != "reducer":
        return None
    return "t12_emergency" if is_quicker_than_listed(chain.reducer) else "t12_stop"


def clutch_build_up(working: Working, chain: Chain) -> float:
    return 0 if is_quicker_than_listed(chain.reducer) else working.or_zero("t12_start")


def brake_of(working: Working, chain: Chain) -> tuple[float, float]:
    return working["Tdb"], working.or_zero(build_up(chain) or "")


def known_on_worm(working: Working, chain: Chain) -> tuple[str, ...]:
    """Inertia that is not known only softens a stop or a start, so leaving it out is safe."""
    turning = on_worm(chain)
    if chain.job.belt is not None and chain.job.belt.inertia_kgm2 is None:
        turning = tuple(each for each in turning if each != "J_belt")
    return tuple(each for each in turning if each in working and not working.values[each].lacks)


def stopped_drive(working: Working, chain: Chain) -> Drive:
    """A stop is hardest when all of the load that can drive does: its weight, and its work."""
    driving = working["Tt"] - working["Ti"] - working["Tf"]
    return drive_of(working, chain, working["Tf"] - driving)


def drive_of(working: Working, chain: Chain, steady: float) -> Drive:
    assert chain.curve is not None
    move = working["theta"] / working["m"]
    # An oscillating drive's dwell may be unknown. Having none is the harder case.
    swings = chain.motion.swing_angle_deg is not None
    return Drive(
        curve=chain.curve,
        stroke=360 / working["S"],
        move_angle=move,
        dwell_angle=working.or_zero("theta_dwell") if swings else 360 / working["m"] - move,
        cam_rpm=working["N"],
        ratio=working["i"],
        efficiency=working["eta"],
        output_inertia=working["J2"],
        cam_inertia=working["C1"] + working["C2"],
        worm_inertia=sum(working.read(*known_on_worm(working, chain))),
        steady_torque=steady,
        cam_friction=working["Tx"],
        worm_friction=working["Txw"],
    )


def put_peaks(
    working: Working, chain: Chain, name: str, found: Sequence[Peaks], rests_on: Sequence[str]
) -> None:
    note = Text("the worst over all cam angles, simulated for a rigid drive")
    for shaft, torques in enumerate(zip(*found, strict=True), 1):
        symbol = f"{name}{shaft}_peak"
        working.put(symbol, max(torques), WHOLE_TRAIN, note, estimated=True)
        for key in dict.fromkeys(key for each in rests_on for key in working.values[each].lacks):
            working.lack(symbol, key)
        if chain.has_own_curve:  # The nearest defined curve stood in for its shape.
            working.lack(symbol, "motion.curve")
