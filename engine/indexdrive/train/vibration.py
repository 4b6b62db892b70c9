"""What an elastic output side adds: a swing after each move, and a higher peak torque."""

from __future__ import annotations

import math
from typing import get_args

from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.text import Text, three_digits
from indexdrive.formulas import vibration
from indexdrive.formulas.algebra import sqrt
from indexdrive.formulas.cam import CamCurve, CurveName, cam_curve
from indexdrive.load.total import steady_torques
from indexdrive.parts.limiter.rows import LimiterUnit
from indexdrive.train.chain import Chain
from indexdrive.working import Working

CALM = 1e-3  # of the stroke: the residual swing that the least stiffness allows
_ROUGH = 5e-3  # and the one above which it is warned of
_CLEARANCE = 1.05  # of the lowest trip over a peak that vibration has raised
_WORST = Text("the worst at or above this stiffness, undamped")


def output_peak(chain: Chain) -> str:
    """The symbol of the highest torque on the output in normal running."""
    return "Tt" if chain.job.indexer.stiffness_nm_rad is None else "Tt_peak"


def add_vibration(working: Working, chain: Chain, inertias: tuple[str, ...]) -> None:
    if chain.job.indexer.stiffness_nm_rad is None:
        return
    working.given("K", "indexer.stiffness_nm_rad", chain.job.indexer.stiffness_nm_rad)
    working.apply(vibration.natural_frequency, inertia=inertias)
    working.derive("swings", lambda t_index, fn: t_index * fn, WHOLE_TRAIN)
    if working.knows(("k_peak", "residual"), ["swings"]) and chain.curve is not None:
        worst = vibration.worst_response(chain.curve, working["swings"])
        for symbol, value in zip(("residual", "k_peak"), worst, strict=True):
            working.put(symbol, value, WHOLE_TRAIN, _WORST, estimated=True)
            if chain.has_own_curve:  # The nearest defined curve stood in for its shape.
                working.lack(symbol, "motion.curve")
    working.derive(
        "Tt_peak", lambda k_peak, Ti, T: k_peak * Ti + T, WHOLE_TRAIN, T=steady_torques(working)
    )


def clear_of_vibration(working: Working, chain: Chain, unit: LimiterUnit) -> None:
    """Raises a default setting that the vibration alone would trip."""
    if output_peak(chain) == "Tt":
        return
    scatter = unit.scatter_percent
    if working["trip_torque"] * (1 - scatter / 100) < _CLEARANCE * working["Tt_peak"]:
        working.derive(
            "trip_torque",
            lambda Tt_peak, scatter: _CLEARANCE * Tt_peak / (1 - scatter / 100),
            WHOLE_TRAIN,
            scatter=scatter,
            note=Text("above F × Tt, to clear the vibration"),
        )


def advise(working: Working, chain: Chain) -> None:
    if chain.curve is None or chain.job.load is None:
        return
    if output_peak(chain) != "Tt":
        _add_swing(working, chain)
        _warn_of_swing(working)
    if chain.is_quick or chain.has_own_curve:
        return
    if output_peak(chain) == "Tt" or working.or_zero("residual") > CALM:
        _add_least_stiffness(working, chain.curve)
    if output_peak(chain) != "Tt":
        _name_calmer_curve(working, chain.curve)


def _add_swing(working: Working, chain: Chain) -> None:
    load, geared = chain.job.load, chain.job.gearing is not None
    assert load is not None
    working.derive(
        "swing_deg",
        lambda residual, S, i_gear=1: residual * 360 / (S * i_gear),
        WHOLE_TRAIN,
        i_gear="i_gear" if geared else None,
    )
    pitches = [symbol for symbol in working.values if symbol.startswith("pitch_part")]
    if pitches and load.fixture_radius_mm is None:
        longest = max(pitches, key=working.__getitem__)
        working.derive("swing_mm", lambda residual, L: residual * L, WHOLE_TRAIN, L=longest)
        return
    working.given("R_fixture", "load.fixture_radius_mm", load.fixture_radius_mm)
    offsets = [part.offset_mm for part in load.parts if part.offset_mm and not part.remove]
    if load.fixture_radius_mm is None and offsets:
        working.put("R_fixture", max(offsets), WHOLE_TRAIN, Text("of the outermost part"))
    elif load.fixture_radius_mm is None and working.or_zero("M"):
        working.derive(
            "R_fixture",
            lambda J, M: 1000 * sqrt(2 * J / M),
            WHOLE_TRAIN,
            J="J_load" if geared else "J",
            note=Text("the rim of a like disc; load.fixture_radius_mm overrides it"),
            estimated=True,
        )
    working.derive(
        "swing_mm", lambda swing_deg, R_fixture: swing_deg * math.pi / 180 * R_fixture, WHOLE_TRAIN
    )


def _warn_of_swing(working: Working) -> None:
    if working.or_zero("residual") > _ROUGH:
        text = Text(
            "After each move the load swings by ±{angle}°, {percent}% of its stroke. Make the "
            "output stiffer, or the move slower.",
            angle=working["swing_deg"],
            percent=round(100 * working["residual"], 1),
        )
        working.warnings.append(text)


def _add_least_stiffness(working: Working, curve: CamCurve) -> None:
    """Enough for a calm stop, and for the raised peak to stay within what the output bears."""
    limits = [working.or_zero("Ts"), working.or_zero("T_dynamic") / working["f_indexer"]]
    if "J_limiter" in working.values["Ti"].inputs:
        limits.append(working["trip_low"])
    steady = working["Tt"] - working["Ti"]
    peak = min([(each - steady) / working["Ti"] for each in limits if each], default=math.inf)
    swings = vibration.least_swings(curve, CALM, peak) if peak > 1 else None
    if swings is not None:
        inertia = working["J"] + working.values["Ti"].inputs.get("J_limiter", 0)
        least = three_digits(inertia * (math.tau * swings / working["t_index"]) ** 2, math.ceil)
        note = Text("for a swing under 0.1% of the stroke, and a peak that the output bears")
        working.put("K_least", least, WHOLE_TRAIN, note, estimated=True)


def _name_calmer_curve(working: Working, curve: CamCurve) -> None:
    residuals = {
        name: vibration.worst_response(cam_curve(name), working["swings"]).residual
        for name in get_args(CurveName)
    }
    calmest = min(residuals, key=residuals.__getitem__)
    if calmest != curve.name:
        working.warnings.append(
            Text(
                "The curve {name} would be calmer: it leaves {percent}% of this swing.",
                name=calmest,
                percent=round(100 * residuals[calmest] / working["residual"]),
            )
        )
