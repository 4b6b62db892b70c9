"""The indexer: its own figures, and the torques on its output and its camshaft."""

from __future__ import annotations

import math
from collections.abc import Iterator

from indexdrive.catalog.store import Catalog, shipped_catalog
from indexdrive.checking import Owed
from indexdrive.core.glossary.sources import LIMITERS, WHOLE_TRAIN
from indexdrive.core.text import Text
from indexdrive.formulas import indexer
from indexdrive.formulas.algebra import larger
from indexdrive.formulas.cam import CamCurve
from indexdrive.load.total import steady_torques
from indexdrive.parts.indexer.rows import IndexerRating
from indexdrive.parts.motion.keys import Motion
from indexdrive.train.chain import Chain
from indexdrive.train.vibration import add_vibration, output_peak
from indexdrive.working import Working

SERVICE_FACTOR = 2.0  # the top of the 1.5 to 2 that published examples use

_OWN_INERTIA = "indexer.own_inertia"
FIGURES = {
    "Ts": "rated_torque_nm",
    "T_dynamic": "dynamic_torque_nm",
    "Tx": "cam_friction_nm",
    "C1": "cam_inertia_kgm2",
    "J0": "output_inertia_kgm2",
}


def owed(chain: Chain) -> Iterator[Owed]:
    if chain.job.motion is not None:
        yield Owed("indexer.output_torque", "running", "Tt_design", "T_dynamic")
        yield Owed("indexer.static_torque", "running", output_peak(chain), "Ts")
    # Toi is small beside Tt, so it holds back this one check rather than all that rest on Tc.
    drives_cam = chain.job.reducer or (chain.limiter and chain.limiter.joint == "camshaft")
    if drives_cam and chain.job.load is not None and chain.job.indexer.cam_torque_nm is None:
        yield Owed(_OWN_INERTIA, "running", "J0")


def work(working: Working, chain: Chain) -> None:
    if chain.job.motion is None:
        return
    keys, joint = chain.job.indexer, chain.limiter and chain.limiter.joint
    for symbol in ("J", "Tf", "Tw") if chain.job.load is None else ():
        working.miss(symbol, "[load]")
    if joint != "output":
        add_output_torque(working, chain)
    working.given_or("f_indexer", "indexer.service_factor", keys.service_factor, SERVICE_FACTOR)
    working.derive(
        "Tt_design", lambda Tt, f_indexer: Tt * f_indexer, WHOLE_TRAIN, Tt=output_peak(chain)
    )
    # Where nothing needs the camshaft torque, one without its friction would only mislead.
    if chain.job.reducer is not None or joint in ("camshaft", "motor"):
        stand_in(working, "Tx")
    if chain.job.load is not None and chain.curve is not None:
        _add_cam_torque(working, chain, chain.curve)
    else:
        working.given("Tc", "indexer.cam_torque_nm", keys.cam_torque_nm)


def stand_in(working: Working, symbol: str) -> None:
    """Zero for one of the indexer's figures, if neither job nor catalog has it."""
    if symbol not in working:
        working.given_or_lacking(symbol, f"indexer.{FIGURES[symbol]}", None)


def add_output_torque(working: Working, chain: Chain) -> None:
    inertias = output_inertias(chain)
    working.apply(indexer.inertia_torque, inertia=inertias)
    working.add_up("Tt", ["Ti", *steady_torques(working)], f"{LIMITERS}, C-1")
    add_vibration(working, chain, inertias)


def output_inertias(chain: Chain) -> tuple[str, ...]:
    """The symbols of what the output shaft carries."""
    return ("J", "J_limiter") if chain.limiter and chain.limiter.joint == "output" else ("J",)


def torques_at(working: Working, curve: CamCurve, time: float) -> tuple[float, float]:
    """Output and camshaft torque at a point of the index, for a cam without losses but Tx."""
    _, velocity, acceleration = curve.motion(time)
    inertial, steady = working["Ti"], working["Tt"] - working["Ti"]
    shares = acceleration / curve.am, velocity / curve.vm
    whole, speeds = inertial + working.or_zero("Toi"), working.read("Nd", "N")
    camshaft = indexer.lossless_cam_torque(whole, steady, *shares, *speeds)
    return inertial * shares[0] + steady, camshaft + working.or_zero("Tx")


def add_figures(working: Working, chain: Chain) -> None:
    """The job's, or else the catalog's for this cam and speed."""
    keys, rpm = chain.job.indexer, working["N"]
    listed = chain.catalog[IndexerRating].where(model=keys.model) if keys.model else ()
    rows = [
        row for row in listed if suits(row, chain.motion, chain.motion.index_angle_deg or 0, rpm)
    ]
    rows.sort(key=lambda row: (row.cam_rpm or math.inf, row.stops is None))
    for symbol, field in FIGURES.items():
        row = next((each for each in rows if getattr(each, field) is not None), None)
        given = getattr(keys, field)
        working.given_or_listed(symbol, f"indexer.{field}", given, keys.model or "", row, field)


def own_ratings(catalog: Catalog) -> list[IndexerRating]:
    """The rows of users' catalogs that rate an indexer. Ours has only one example's."""
    shipped = list(shipped_catalog()[IndexerRating])
    rows = (row for row in catalog[IndexerRating] if row not in shipped)
    return [row for row in rows if row.rated_torque_nm or row.dynamic_torque_nm]


def suits(row: IndexerRating, motion: Motion, angle: float, rpm: float) -> bool:
    return (
        row.stops in (None, motion.stops)
        and math.isclose(row.index_angle_deg or angle, angle)
        and row.curve in (None, None if motion.vm else motion.curve or "MS")
        and (row.stops is None or motion.dwells in (None, 1))
        and rpm <= (row.cam_rpm or math.inf) * (1 + 1e-9)
    )


def _add_cam_torque(working: Working, chain: Chain, curve: CamCurve) -> None:
    """C-6 or the job's own figure, unless even a lossless cam needs more."""
    keys = chain.job.indexer
    if keys.internal_torque_nm is None and "J0" in working:
        working.derive("Toi", indexer.inertia_torque, inertia="J0")
    else:
        working.given_or("Toi", "indexer.internal_torque_nm", keys.internal_torque_nm, 0.0)
    if keys.internal_torque_nm is not None or "J0" in working:
        working.rule(_OWN_INERTIA, "pass", Text("given"))
    working.apply(indexer.cam_torque)
    if keys.cam_torque_nm is not None and keys.cam_torque_nm < working.or_zero("Tc"):
        working.warnings.append(
            Text(
                "indexer.cam_torque_nm is less than the catalog's formula gives: {torque} N·m.",
                torque=working["Tc"],
            )
        )
    if keys.cam_torque_nm is not None:
        working.given("Tc", "indexer.cam_torque_nm", keys.cam_torque_nm)
    inertial, steady = working["Ti"] + working["Toi"], working["Tt"] - working["Ti"]
    if "Tc" not in working or not (steady or keys.cam_torque_nm):
        return
    acceleration, velocity = curve.hardest_point(inertial, steady)
    if chain.has_own_curve:  # Without its shape, both peaks are taken to come together.
        acceleration, velocity = working["Qm"] / working["Vm"], 1.0
    lossless = working.branch()
    stand_in(lossless, "Tx")
    lossless.apply(
        indexer.lossless_cam_torque,
        inertial=("Ti", "Toi"),
        steady=steady_torques(working),
        acceleration=acceleration,
        velocity=velocity,
    )
    if lossless["Tc_lossless"] > working["Tc"]:
        stated = working.values.pop("Tc")
        working.values["Tc_stated"] = stated._replace(name=working.glossary["Tc_stated"][1])
        working.values |= {each: lossless.values[each] for each in ("Tx", "Tc_lossless")}
        working.derive(
            "Tc", lambda Tc_stated, Tc_lossless: larger(Tc_stated, Tc_lossless), WHOLE_TRAIN
        )
        working.warnings.append(
            Text(
                "A camshaft torque of {torque} N·m is too low for this load: even a lossless cam "
                "needs {peak} N·m. The drive is sized for that.",
                torque=stated.value,
                peak=working["Tc"],
            )
        )
