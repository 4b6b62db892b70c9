"""Choosing a precision reducer's frame by its load cycle. F1C reducer catalog, 9-1."""

from __future__ import annotations

from typing import Any

from indexdrive.catalog.look_up import severe_row
from indexdrive.catalog.store import Catalog
from indexdrive.checking import Owed, within
from indexdrive.choosing.candidates import Candidate, choose
from indexdrive.core.errors import InputError
from indexdrive.core.glossary.sources import FRAMES
from indexdrive.core.key_rules import exactly_one, need
from indexdrive.core.text import Text
from indexdrive.formulas import load_cycle
from indexdrive.methods.figures import greatest
from indexdrive.standalone.cycle_keys import LoadCycle, RadialLoad
from indexdrive.standalone.rows import Frame, FrameSpeed, ShockFactor
from indexdrive.working import Working

_FACTORS = {"Lf": "position_factor", "Cf": "coupling_factor", "FS1": "shock_factor"}
_TOP_SPEED = "load_cycle.max_input_rpm"
_OWED = (
    Owed("frame.mean_torque", "running", "TE", "TOE"),
    Owed("frame.max_speed", "running", "n_peak", "n_max"),
    Owed("frame.mean_speed", "running", "nE", "nE_max"),
    Owed("frame.peak_torque", "starting", "T_peak", "T_peak_max"),
    Owed("frame.shock_torque", "emergency stop", "T_shock", "T_shock_max"),
    Owed("frame.input_radial", "running", "Pr_input", "Pr_input_max"),
    Owed("frame.output_radial", "running", "Pr_output", "Pr_output_max"),
)


def size_load_cycle(working: Working, catalog: Catalog, cycle: LoadCycle) -> None:
    _add_load_factor(working, catalog, cycle)
    _add_means(working, cycle)
    working.given("T_shock", "load_cycle.shock_torque_nm", cycle.shock_torque_nm)
    if cycle.frame is None:
        frames = sorted(catalog[Frame], key=lambda frame: frame.rated_nm)
    else:
        frames = [catalog[Frame].named(cycle.frame, "load_cycle.frame")]
    candidates = [_try_frame(working.branch(), catalog, cycle, frame) for frame in frames]
    chosen = choose(working, "frame", candidates, pinned=cycle.frame is not None)
    if chosen.passes:
        working.order["frame"] = chosen.model


def _add_load_factor(working: Working, catalog: Catalog, cycle: LoadCycle) -> None:
    exactly_one(cycle, "load_cycle", "shock", "load_factor")
    working.given("FS2", "load_cycle.load_factor", cycle.load_factor)
    if cycle.shock is not None:
        band = catalog[ShockFactor].named(cycle.shock, "load_cycle.shock")
        note = Text("top of {low} to {high}", low=band.low, high=band.high)
        if band.low == band.high:
            note = Text("catalog figure")
        working.listed("FS2", band.name, band, "high", note)


def _add_means(working: Working, cycle: LoadCycle) -> None:
    times = [segment.time_s for segment in cycle.segments]
    rpms = [abs(segment.input_rpm) for segment in cycle.segments]
    torques = [abs(segment.torque_nm) for segment in cycle.segments]
    working.derive("tO", lambda t: sum(t), f"{FRAMES}, A-9", t=times)
    working.apply(load_cycle.unsigned_mean_speed, times=times, rpms=rpms)
    working.apply(load_cycle.unsigned_mean_torque, times=times, rpms=rpms, torques=torques)
    working.derive("T_peak", lambda T: greatest(T), f"{FRAMES}, 9-1", T=torques)
    working.given("tP", "load_cycle.rest_s", cycle.rest_s)
    working.apply(load_cycle.duty_percent)
    fastest = max(rpms)
    if working.given_or("n_peak", _TOP_SPEED, cycle.max_input_rpm, fastest) < fastest:
        raise InputError(Text("load_cycle.max_input_rpm is below the speed of a segment."))


def _try_frame(
    trial: Working, catalog: Catalog, cycle: LoadCycle, frame: Frame
) -> Candidate[Frame]:
    trial.listed("T0", frame.model, frame, "rated_nm")
    trial.apply(load_cycle.allowed_torque)
    fastest = trial.listed("n_max", frame.model, frame, "max_input_rpm")
    # A segment's speed is a mean: a ramp from rest ends at twice that.
    if cycle.max_input_rpm is None and 2 * trial["n_peak"] > (fastest or 0):
        trial.lack("n_peak", _TOP_SPEED)
    _add_mean_speed_limit(trial, catalog, frame)
    trial.listed("T_peak_max", frame.model, frame, "peak_nm")
    _add_shock_limit(trial, cycle, frame)
    _add_radial(trial, frame, "input", cycle.input_load)
    _add_radial(trial, frame, "output", cycle.output_load)
    trial.settle(_OWED)
    return Candidate(frame.model, frame, trial)


def _add_mean_speed_limit(trial: Working, catalog: Catalog, frame: Frame) -> None:
    rows = catalog[FrameSpeed].where(model=frame.model)
    row, is_stand_in = severe_row(rows, "ed_percent", trial["ED"])
    if row is None:
        trial.miss("nE_max")
        return
    note = Text("row for {duty}% ED", duty=row.ed_percent)
    trial.listed("nE_max", frame.model, row, "mean_input_rpm", note)
    if is_stand_in:
        trial.lack("nE_max", "catalog frame_speeds")


def _add_shock_limit(trial: Working, cycle: LoadCycle, frame: Frame) -> None:
    if trial.listed("T_shock_max", frame.model, frame, "shock_nm") and cycle.shock_torque_nm:
        trial.warnings.append(Text("The allowed shock torque needs the frame to be dowelled."))
        if cycle.shock_count is None:
            trial.lack("T_shock_max", "load_cycle.shock_count")
        if (cycle.shock_count or 1) > (frame.shock_count or 0):
            trial.lack("T_shock_max", "catalog frames.shock_count")


def _add_radial(trial: Working, frame: Frame, side: str, load: RadialLoad | None) -> None:
    path, rated, allowed = f"load_cycle.{side}_load", f"Pro_{side}", f"Pr_{side}_max"
    trial.given(f"Pr_{side}", f"{path}.radial_n", load.radial_n if load else None)
    if load is not None and load.radial_n == 0:
        trial.rule(f"frame.{side}_radial", "pass", Text("no load"))
        return
    is_listed = trial.listed(rated, frame.model, frame, f"{side}_radial_n")
    if is_listed and not within(trial["nE"], frame.radial_up_to_rpm or 0):
        trial.lack(rated, "catalog frames.radial_up_to_rpm")
    if load is None:
        trial.miss(allowed, f"{path}.radial_n")
        return
    factors: dict[str, Any] = {symbol: need(load, path, key) for symbol, key in _FACTORS.items()}
    source = f"{FRAMES}, {'A-1' if side == 'input' else 'A-4'}"
    trial.derive(
        allowed, lambda Pro, Lf, Cf, FS1: Pro / (Lf * Cf * FS1), source, Pro=rated, **factors
    )
