"""The motor's heat: its RMS torque, its starts, and the work of its brake.

The Rhytax gearmotor catalog's tables B9 and B10 are one maker's, and so estimates for any other.
"""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.catalog.look_up import row_at_or_above
from indexdrive.checking import Owed
from indexdrive.core.glossary.sources import GEARMOTORS, WHOLE_TRAIN
from indexdrive.core.key_rules import refuse_unused
from indexdrive.core.text import Text
from indexdrive.formulas import indexer, worm
from indexdrive.formulas.algebra import smaller, sqrt
from indexdrive.formulas.cam import rms_share
from indexdrive.load.total import steady_torques
from indexdrive.parts.motor.rows import MotorBrake, MotorHeat
from indexdrive.train.chain import Chain
from indexdrive.train.motion import moves_term
from indexdrive.train.motor import doubt_without_belt
from indexdrive.train.supply import power_kw
from indexdrive.working import Working

STARTS = Owed("motor.heat", "starting", "CZ", "CZ_max")
BRAKING = Owed("motor.brake_heat", "dwell stop", "P_stop", "E0")
_RMS = Owed("motor.rms_torque", "running", "T_rms", "T_rms_max")


def owed(chain: Chain) -> Iterator[Owed]:
    if chain.has_motor:
        yield _RMS


def work(working: Working, chain: Chain) -> None:
    if not chain.has_motor:
        return
    _add_rms_torque(working, chain)
    share = None
    if chain.drive == "inverter" or (chain.drive is None and chain.has_ramp):
        share = "cooling"
        working.given(share, "motor.slow_torque_percent", chain.motor.slow_torque_percent)
    else:
        refuse_unused(chain.motor, "motor", ["slow_torque_percent"], Text("no inverter"))
    if share and chain.motor.slow_torque_percent is None:
        working.derive(
            share,
            lambda n_motor, n_rated: 50 + 50 * smaller(1, n_motor / n_rated),
            WHOLE_TRAIN,
            note=Text("a self-cooled motor; motor.slow_torque_percent overrides it"),
            estimated=True,
        )
    working.derive(
        "T_rms_max", lambda T_motor, share=100: T_motor * (share / 100), WHOLE_TRAIN, share=share
    )
    doubt_without_belt(working, chain, _RMS)


def _add_rms_torque(working: Working, chain: Chain) -> None:
    """Over the time in which the cam turns: a motor at rest is hardly cooled."""
    if chain.curve is None or chain.job.load is None or chain.job.indexer.cam_torque_nm:
        working.add_up("T_move", ["T1"], WHOLE_TRAIN)
    else:
        working.derive(
            "T_move",
            lambda rho, Ti, S, theta, Qm, m, T, Nd, N, Tx, i, eta, Txw: sqrt(
                (rho * worm.worm_torque(indexer.cam_torque(Ti, S, theta, Qm, dwells=m), i, eta, 0))
                ** 2
                + worm.worm_torque(T * Nd / N + Tx, i, eta, Txw) ** 2
            ),
            WHOLE_TRAIN,
            rho=1.0 if chain.has_own_curve else rms_share(chain.curve),
            Ti=("Ti", "Toi"),
            T=steady_torques(working),
        )
    if chain.curve is None:
        working.add_up("T_rms", ["T_move"], WHOLE_TRAIN)
        return
    ramps = chain.has_ramp and chain.stops_often
    working.derive(
        "T_rms",
        lambda T_move, t_index, t_turn, Tx, i, eta, Txw, T2=0, t_ramp=0, moves=1: sqrt(
            (
                T_move**2 * moves * t_index
                + worm.worm_torque(Tx, i, eta, Txw) ** 2 * (t_turn - moves * t_index)
                + 2 * T2**2 * t_ramp
            )
            / (t_turn + t_ramp)
        ),
        WHOLE_TRAIN,
        T2="T2_start" if ramps else None,
        t_ramp="t_ramp" if ramps else None,
        moves=moves_term(chain.motion),
    )


def add_starts(working: Working, chain: Chain) -> None:
    working.derive(
        "CZ", lambda J1, J_motor, starts: J1 / J_motor * 60 * starts, f"{GEARMOTORS}, table B9"
    )
    working.given("CZ_max", "motor.allowed_cz", chain.motor.allowed_cz)
    rows = chain.catalog[MotorHeat].where(power_kw=power_kw(chain))
    row = row_at_or_above(rows, "ed_percent", working.or_zero("ED") or 100)
    if chain.motor.allowed_cz is None and row is not None:
        note = Text("row for {duty}% ED", duty=row.ed_percent)
        working.warnings += row.notes(f"{row.power_kw:g} kW", "allowed_cz")
        working.put("CZ_max", row.allowed_cz, row.source, note, estimated=True)


def add_braking(working: Working, chain: Chain) -> None:
    """The least that any listed brake allows can pass an unnamed brake, but not fail it."""
    working.derive("P_stop", lambda starts, W_stop: starts * W_stop, f"{GEARMOTORS}, table B10")
    working.given("E0", "motor.brake_heat_j_per_min", chain.motor.brake_heat_j_per_min)
    least = min(chain.catalog[MotorBrake], key=lambda row: row.allowed_j_per_min)
    if "E0" not in working and working.or_zero("P_stop") <= least.allowed_j_per_min:
        note = Text("of the smallest listed brake")
        working.put("E0", least.allowed_j_per_min, least.source, note, estimated=True)
