"""An emergency stop in mid-index, and the restart that follows it. Catalog, 1-4-2 (3) and 1-4-3."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.checking import Owed, within
from indexdrive.core.glossary.sources import REDUCERS, WHOLE_TRAIN
from indexdrive.core.text import Text
from indexdrive.formulas import emergency_stop, stop_motion, worm
from indexdrive.formulas.algebra import larger
from indexdrive.load.total import steady_torques
from indexdrive.train.chain import Chain
from indexdrive.train.dwell import rule_on_stop
from indexdrive.train.indexer import output_inertias, stand_in
from indexdrive.train.motor import doubt_without_belt
from indexdrive.train.rigid_drive import (
    brake_of,
    build_up,
    clutch_build_up,
    drive_of,
    known_on_worm,
    put_peaks,
    stopped_drive,
)
from indexdrive.working import Working

RESTED_SHARE = 0.7  # of the starting efficiency, after two minutes at rest under load; 1-3-3
NEW_SHARE = 0.6  # of its torque, which a clutch has before it is run in; 1-6-1 (4)

_NEW_CLUTCH = Owed("reducer.new_clutch", "starting")
_RESTED = Owed("motor.restart", "starting", "T_restart_rested", "T_motor_start", strict=True)


def owed(chain: Chain) -> Iterator[Owed]:
    yield from _stopping(chain)
    yield from _restarting(chain)


def work(working: Working, chain: Chain) -> None:
    stopping, restarting = list(_stopping(chain)), list(_restarting(chain))
    if chain.fitted is None or chain.job.load is None:
        note = Text("give {keys}", keys="[load]" if chain.fitted else "[reducer]")
        for each in stopping + restarting:
            working.rule(each.id, "not checked", note)
        return
    can_stop = bool(stopping) and not rule_on_stop(working, chain, stopping)
    if can_stop or restarting:
        stand_in(working, "J0")
        working.add_up("J2", [*output_inertias(chain), "J0"], f"{REDUCERS}, 1-4-3 (3)")
    if restarting:
        _add_restart(working, chain)
    if can_stop:
        _add_catalog_stop(working, chain)
        _add_worst_stop(working, chain)


def _stopping(chain: Chain) -> Iterator[Owed]:
    if not chain.is_stopped:
        return
    yield Owed("indexer.emergency_stop", "emergency stop", "Td1", "Ts", strict=True)
    yield Owed("train.worst_stop_indexer", "emergency stop", "Td1_peak", "Ts", strict=True)
    if chain.job.reducer is not None:
        yield Owed("reducer.emergency_stop", "emergency stop", "Td2", "T2max", strict=True)
        yield Owed("train.worst_stop_reducer", "emergency stop", "Td2_peak", "T2max", strict=True)


def _restarting(chain: Chain) -> Iterator[Owed]:
    if chain.has_clutch:
        yield Owed("reducer.clutch_restart", "starting", "T_restart", "Tdc", strict=True)
        yield _RESTED._replace(id="reducer.clutch_restart_rested", allowed="Tdc")
        yield _NEW_CLUTCH
    elif chain.has_motor:
        yield _RESTED
    if chain.has_clutch or chain.has_motor:
        yield Owed("train.restart_indexer", "starting", "Tr1_peak", "Ts", strict=True)
        yield Owed("train.restart_reducer", "starting", "Tr2_peak", "T2max", strict=True)


def _add_catalog_stop(working: Working, chain: Chain) -> None:
    source = f"{REDUCERS}, 1-4-3 (3)"
    if chain.brake is None:
        working.add_up("ta", ["t_ramp"], source)
    else:
        working.derive(
            "J3",
            lambda J2, Nd, N, C1, C2, i, Jw: (
                emergency_stop.camshaft_inertia(J2, Nd, N, C1, C2) / i**2 + Jw
            ),
            source,
            Jw=known_on_worm(working, chain),
        )
        working.derive(
            "T_braking",
            lambda Tdb, Tf, Nd, N, Tx, i, eta_rev, Txw: (
                Tdb + worm.worm_torque(Tf * Nd / N + Tx, i, eta_rev, Txw)
            ),
            source,
        )
        working.apply(emergency_stop.stop_time, t12=build_up(chain) or ())
    working.apply(emergency_stop.indexer_torque)
    working.apply(emergency_stop.reducer_torque)


def _add_worst_stop(working: Working, chain: Chain) -> None:
    rests_on = ["J2", "C1", "C2", "Tx", "C3", *steady_torques(working)]
    if chain.brake is not None:
        rests_on += filter(None, ["Tdb", build_up(chain)])
    if not working.knows(("Td1_peak", "Td2_peak"), rests_on):
        return
    drive = stopped_drive(working, chain)
    # Where the load resists, the worst is the stop's first instant, or is on a ramp.
    resisted = drive._replace(steady_torque=working["Tt"] - working["Ti"])
    found = [stop_motion.running(resisted)]
    if chain.brake is not None:
        peaks, angle = stop_motion.worst_stop(drive, *brake_of(working, chain))
        note = Text("simulated for a rigid drive")
        working.put("theta_worst", angle, WHOLE_TRAIN, note, estimated=True)
        found.append(peaks)
    if chain.has_ramp:
        found += [stop_motion.ramp(each, working["t_ramp"]) for each in (drive, resisted)]
    put_peaks(working, chain, "Td", found, rests_on)


def _add_restart(working: Working, chain: Chain) -> None:
    """The whole steady load must be moved from rest, where the cam has least leverage."""
    for symbol, share in (("T_restart", None), ("T_restart_rested", RESTED_SHARE)):
        working.derive(
            symbol,
            lambda T, Nd, N, Tx, i, eta_A, Txw, rested=1: worm.worm_torque(
                T * Nd / N + Tx, i, eta_A * rested, Txw
            ),
            f"{REDUCERS}, {'1-3-3' if share else '1-4-2 (3)'}",
            T=steady_torques(working),
            rested=share,
        )
    if chain.has_clutch:
        _rule_on_new_clutch(working, chain)
    else:
        doubt_without_belt(working, chain, _RESTED)
    torque = "Tdc" if chain.has_clutch else "T_motor_start"
    rests_on = ["J", "C2", "C3", "Tx", torque, *steady_torques(working)]
    if not working.knows(("Tr1_peak", "Tr2_peak"), rests_on):
        return
    drive = drive_of(working, chain, working["Tt"] - working["Ti"])
    if chain.has_ramp:
        peaks = stop_motion.ramp(drive, chain.motor.stop_time_s or 0)
    else:
        peaks = stop_motion.start(drive, working[torque], clutch_build_up(working, chain))
    put_peaks(working, chain, "Tr", [peaks], rests_on)


def _rule_on_new_clutch(working: Working, chain: Chain) -> None:
    """Running in cures it, so a new clutch that is too weak holds the verdict back and no more."""
    working.derive(
        "clutch_share",
        lambda T1, Tsc, T_restart_rested, Tdc, T2_start: (
            100 * larger(T1 / Tsc, T_restart_rested / Tdc, T2_start / Tdc)
        ),
        f"{REDUCERS}, 1-6-1 (4)",
    )
    if chain.reducer.run_in:
        working.rule(_NEW_CLUTCH.id, "pass", Text("given"))
    elif (share := working.values.get("clutch_share")) is None:
        working.rule(_NEW_CLUTCH.id, "not checked", Text("give {keys}", keys="reducer.run_in"))
    elif not within(share.value, 100 * NEW_SHARE):
        note = Text(
            "it needs {share}% of its torque, and has 60 to 70% when new; run it in, and give "
            "reducer.run_in = true",
            share=round(share.value),
        )
        working.rule(_NEW_CLUTCH.id, "not checked", note)
    elif share.lacks:
        working.rule(_NEW_CLUTCH.id, "not checked", Text("give {keys}", keys=share.lacks))
    else:
        note = Text("it needs {share}% of its torque", share=round(share.value))
        working.rule(_NEW_CLUTCH.id, "pass", note)
