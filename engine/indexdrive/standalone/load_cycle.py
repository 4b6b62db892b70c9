"""Choosing a precision reducer's frame by its load cycle. F1C reducer catalog, 9-1."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from indexdrive.catalog.listed import CATALOG_FIGURE, catalog_gap, listed
from indexdrive.catalog.look_up import severe_row
from indexdrive.catalog.store import Catalog
from indexdrive.core.candidates import Candidate, best, reasons
from indexdrive.core.checks import Check, CheckKind, Event, assigned, passed
from indexdrive.core.errors import InputError
from indexdrive.core.figures import Figures, figure, symbol
from indexdrive.core.findings import Findings, OrderLine, Shaft, Stage
from indexdrive.core.glossary.method_labels import GROUPS
from indexdrive.core.glossary.remedies import LARGER_FRAME, SLOWER, SUPPORT_THE_SHAFT
from indexdrive.core.glossary.sources import FRAMES
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.key_rules import exactly_one, need
from indexdrive.core.quantity import (
    TORQUE,
    Quantity,
    Section,
    Symbol,
    apply,
    constant,
    given,
    given_or,
    larger,
    same,
    total,
    unknown,
)
from indexdrive.core.rounding import within
from indexdrive.core.text import Text
from indexdrive.formulas import load_cycle
from indexdrive.standalone.cycle_keys import LoadCycle
from indexdrive.standalone.load_torque import load_findings
from indexdrive.standalone.rows import Frame, FrameSpeed, ShockFactor

_TABLE = "load_cycle"
_SECTION = Section(_TABLE, GROUPS[_TABLE])
_FACTORS = {"Lf": "position_factor", "Cf": "coupling_factor", "FS1": "shock_factor"}
_TOP_SPEED = "load_cycle.max_input_rpm"

_MEAN_TORQUE = CheckKind("frame.mean_torque", Text("Mean load torque"), LARGER_FRAME)
_HIGHEST_SPEED = CheckKind("frame.max_speed", Text("Highest input speed"), SLOWER)
_MEAN_SPEED = CheckKind("frame.mean_speed", Text("Mean input speed"), SLOWER)
_PEAK_TORQUE = CheckKind("frame.peak_torque", Text("Start and stop torque"), LARGER_FRAME)
_SHOCK_TORQUE = CheckKind("frame.shock_torque", Text("Shock torque"), LARGER_FRAME)


class _RadialLoad(NamedTuple):
    side: str
    kind: CheckKind
    load: Symbol
    rated: Symbol
    allowed: Symbol


_RADIAL_LOADS = (
    _RadialLoad(
        "input",
        CheckKind("frame.input_radial", Text("Input radial load"), SUPPORT_THE_SHAFT),
        symbol("Pr_input", "N", Text("Input radial load")),
        symbol("Pro_input", "N", Text("Rated input radial load")),
        symbol("Pr_input_max", "N", Text("Allowed input radial load"), f"{FRAMES}, A-1"),
    ),
    _RadialLoad(
        "output",
        CheckKind("frame.output_radial", Text("Output radial load"), SUPPORT_THE_SHAFT),
        symbol("Pr_output", "N", Text("Output radial load")),
        symbol("Pro_output", "N", Text("Rated output radial load")),
        symbol("Pr_output_max", "N", Text("Allowed output radial load"), f"{FRAMES}, A-4"),
    ),
)


class _Cycle(Figures):
    section = _SECTION

    def __init__(self, keys: LoadCycle, catalog: Catalog) -> None:
        self.keys, self.catalog = keys, catalog
        self.times = _numbered("t", [segment.time_s for segment in keys.segments])
        self.speeds = _numbered("n", [segment.input_rpm for segment in keys.segments])
        self.torques = _numbered("T", [segment.torque_nm for segment in keys.segments])

    @figure("FS2", "", Text("Load factor for shock"))
    def load_factor(self) -> Quantity:
        exactly_one(self.keys, _TABLE, "shock", "load_factor")
        if self.keys.shock is None:
            return given("load_cycle.load_factor", self.keys.load_factor)
        band = self.catalog[ShockFactor].named(self.keys.shock, "load_cycle.shock")
        note = Text("top of {low} to {high}", low=band.low, high=band.high)
        return listed(band, "high", band.name, CATALOG_FIGURE if band.low == band.high else note)

    @figure("tO", "s", Text("Running time"), f"{FRAMES}, A-9")
    def running_time(self) -> Quantity:
        return same(total(self.times))

    @figure("nE", "rpm", Text("Mean input speed"))
    def mean_speed(self) -> Quantity:
        return apply(load_cycle.unsigned_mean_speed, self.times, self.speeds)

    @figure("TE", TORQUE, Text("Mean load torque"))
    def mean_torque(self) -> Quantity:
        segments = self.times, self.speeds, self.torques
        return apply(load_cycle.unsigned_mean_torque, *segments, self.load_factor)

    @figure("T_peak", TORQUE, Text("Start and stop torque"), f"{FRAMES}, 9-1")
    def peak_torque(self) -> Quantity:
        return larger(*self.torques)

    @figure("tP", "s", Text("Rest time"))
    def rest_time(self) -> Quantity:
        return given("load_cycle.rest_s", self.keys.rest_s)

    @figure("ED", "%", Text("Duty, %ED"))
    def duty(self) -> Quantity:
        return apply(load_cycle.duty_percent, self.running_time, self.rest_time)

    @figure("n_peak", "rpm", Text("Highest input speed"))
    def peak_speed(self) -> Quantity:
        fastest = max(speed.value for speed in self.speeds)
        if (self.keys.max_input_rpm or fastest) < fastest:
            text = Text("load_cycle.max_input_rpm is below the speed of a segment.")
            raise InputError(text, _TOP_SPEED)
        return given_or(_TOP_SPEED, self.keys.max_input_rpm, fastest)

    @figure("T_shock", TORQUE, Text("Shock torque"))
    def shock_torque(self) -> Quantity:
        return given("load_cycle.shock_torque_nm", self.keys.shock_torque_nm)

    def figures(self) -> Iterator[Quantity]:
        yield from (self.load_factor, self.running_time, self.mean_speed, self.mean_torque)
        yield from (self.peak_torque, self.duty, self.peak_speed)


class _FrameInCycle(Figures):
    section = _SECTION

    def __init__(self, cycle: _Cycle, row: Frame) -> None:
        self.cycle, self.keys, self.row = cycle, cycle.keys, row

    @figure("T0", TORQUE, Text("Rated torque at 600 rpm"))
    def rated_torque(self) -> Quantity:
        return self._listed("rated_nm")

    @figure("TOE", TORQUE, Text("Allowed torque at the mean speed"))
    def allowed_mean_torque(self) -> Quantity:
        return apply(load_cycle.allowed_torque, self.rated_torque, self.cycle.mean_speed)

    @figure("n_max", "rpm", Text("Highest allowed speed"))
    def highest_speed(self) -> Quantity:
        return self._listed("max_input_rpm")

    @figure("nE_max", "rpm", Text("Allowed mean input speed"))
    def allowed_mean_speed(self) -> Quantity:
        rows = self.cycle.catalog[FrameSpeed].where(model=self.row.model)
        row, is_past = severe_row(rows, "ed_percent", self.cycle.duty.value)
        if row is None:
            return unknown()
        note = Text("row for {duty}% ED", duty=row.ed_percent)
        speed = listed(row, "mean_input_rpm", self.row.model, note)
        return speed.needing(catalog_gap("frame_speeds")) if is_past else speed

    @figure("T_peak_max", TORQUE, Text("Allowed peak torque"))
    def allowed_peak_torque(self) -> Quantity:
        return self._listed("peak_nm")

    @figure("T_shock_max", TORQUE, Text("Allowed shock torque"))
    def allowed_shock_torque(self) -> Quantity:
        torque, count = self._listed("shock_nm"), self.keys.shock_count
        if not torque.is_known or not self.keys.shock_torque_nm:
            return torque
        if count is None:
            torque = torque.needing("load_cycle.shock_count")
        if (count or 1) > (self.row.shock_count or 0):
            torque = torque.needing(catalog_gap("frames.shock_count"))
        return torque.warning(Text("The allowed shock torque needs the frame to be dowelled."))

    def candidate(self) -> Candidate[None]:
        cycle, peak_speed = self.cycle, self.cycle.peak_speed
        # A segment's speed is a mean: a ramp from rest ends at twice that.
        if self.keys.max_input_rpm is None and 2 * peak_speed.value > self.highest_speed.or_zero:
            peak_speed = peak_speed.needing(_TOP_SPEED)
        running = (
            _MEAN_TORQUE.at_most(cycle.mean_torque, self.allowed_mean_torque),
            _HIGHEST_SPEED.at_most(peak_speed, self.highest_speed),
            _MEAN_SPEED.at_most(cycle.mean_speed, self.allowed_mean_speed),
            *map(self._radial_check, _RADIAL_LOADS),
        )
        start = _PEAK_TORQUE.at_most(cycle.peak_torque, self.allowed_peak_torque)
        shock = _SHOCK_TORQUE.at_most(cycle.shock_torque, self.allowed_shock_torque)
        checks = [
            *assigned(running, _TABLE, Event.RUNNING),
            *assigned([start], _TABLE, Event.START),
            *assigned([shock], _TABLE, Event.EMERGENCY_STOP),
        ]
        return Candidate(self.row.model, None, checks)

    def _radial_check(self, radial: _RadialLoad) -> Check:
        path, keys = f"load_cycle.{radial.side}_load", getattr(self.keys, f"{radial.side}_load")
        load = self.named(radial.load, given(f"{path}.radial_n", keys and keys.radial_n))
        if load.value == 0:
            return radial.kind.at_most(
                load, self.named(radial.allowed, unknown()), passed(Text("no load"))
            )
        rated = self._listed(f"{radial.side}_radial_n")
        if rated.is_known and not within(
            self.cycle.mean_speed.value, self.row.radial_up_to_rpm or 0
        ):
            rated = rated.needing(catalog_gap("frames.radial_up_to_rpm"))
        rated = self.named(radial.rated, rated)
        if keys is None:
            allowed = unknown(*load.missing).copy(operands=(rated,))
        else:
            lf, cf, fs1 = (constant(name, need(keys, path, key)) for name, key in _FACTORS.items())
            allowed = rated / (lf * cf * fs1)
        return radial.kind.at_most(load, self.named(radial.allowed, allowed))

    def _listed(self, field: str) -> Quantity:
        return listed(self.row, field, self.row.model)


def size_load_cycle(catalog: Catalog, keys: LoadCycle) -> Findings:
    cycle, found = _Cycle(keys, catalog), load_findings(None)
    found.figures += cycle.figures()
    if keys.frame is None:
        frames = sorted(catalog[Frame], key=lambda frame: frame.rated_nm)
    else:
        frames = [catalog[Frame].named(keys.frame, "load_cycle.frame")]
    candidates = [_FrameInCycle(cycle, frame).candidate() for frame in frames]
    chosen = best(candidates)
    found.add(reasons("frame", chosen, candidates, is_named=keys.frame is not None))
    found.checks += chosen.checks
    if chosen.passes:
        found.order.append(OrderLine("frame", chosen.model))
    found.stages[:0] = (
        Stage(PARTS["motor"], "", Shaft(Text("Input shaft"), cycle.peak_speed, None)),
        Stage(PARTS["frame"], chosen.model, Shaft(Text("Output shaft"), None, cycle.peak_torque)),
    )
    return found


def _numbered(name: str, values: Sequence[float]) -> tuple[Quantity, ...]:
    return tuple(constant(f"{name}_{n}", abs(value)) for n, value in enumerate(values, 1))
