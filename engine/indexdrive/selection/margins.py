"""What the parts are chosen for, beyond what the job states. They are judged without it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from indexdrive.core.checks import Check, failures
from indexdrive.core.figures import symbol
from indexdrive.core.findings import Findings
from indexdrive.core.glossary.sources import WHOLE_TRAIN
from indexdrive.core.notices import Notice, NoticeKind
from indexdrive.core.quantity import INERTIA, TORQUE, Quantity, Section, given_or, looked_up
from indexdrive.core.text import Text, format_number
from indexdrive.drive.build import build_cam, build_output_side
from indexdrive.drive.case import Case
from indexdrive.drive.drive import CamDrive
from indexdrive.parts.indexer.bearing import MOMENT, RADIAL, THRUST
from indexdrive.parts.indexer.frames import Frame, estimated_frame
from indexdrive.parts.indexer.indexer import OUTPUT_TORQUE, CamIndexer
from indexdrive.parts.limiter.limiter import TorqueLimiter
from indexdrive.selection.reducer import analyses_of_named

RESERVE = 15.0  # percent
# Service factors to try for a limiter that no stop may trip. The catalog's bands end at 3.
HIGHER_SETTINGS = (3.0, 4.5)
# No choice of other parts changes these, so an indexer that the job rates needs no reserve.
OWN_RATINGS = {
    OUTPUT_TORQUE: "dynamic_torque_nm",
    THRUST: "rated_thrust_n",
    RADIAL: "rated_radial_n",
    MOMENT: "rated_moment_nm",
}

_MARGINS = Section("load", Text("Reserve and allowances"))
_RESERVE = symbol("reserve", "%", Text("Reserve on the load"))
_FRAME = symbol("frame_estimate", "", Text("Estimated frame of the indexer"))
_ALLOWANCES = {
    "Tx": symbol("Tx_allowance", TORQUE, Text("Allowance for the cam friction")),
    "J0": symbol("J0_allowance", INERTIA, Text("Allowance for the indexer's output inertia")),
    "C1": symbol("C1_allowance", INERTIA, Text("Allowance for the camshaft's inertia")),
}


class Margin(NamedTuple):
    has_reserve: bool = False
    has_allowances: bool = False  # and the reducer must fit the estimated frame
    limiter_factor: float | None = None  # in place of the catalog's usual service factor

    def applied_to(self, cases: Sequence[Case]) -> list[Case]:
        """Returns the cases that a drive is chosen for. The frame depends on the cam."""
        return [self._applied_to(case) for case in cases]

    def _applied_to(self, case: Case) -> Case:
        factor = 1 + reserve_of(case).value / 100 if self.has_reserve else 1
        stated = ((key, getattr(case.job.indexer, key)) for key in OWN_RATINGS.values())
        keys = {f"indexer.{key}": factor * rating for key, rating in stated if rating}
        if self.limiter_factor:
            keys["limiter.service_factor"] = self.limiter_factor
        return case.heavier(factor).with_choices(keys)


NO_MARGIN = Margin()


def is_from_times(case: Case) -> bool:
    """False for a job that gives the cam's speed and angle, and so follows the catalogs exactly."""
    motion = case.job.motion
    if motion is None or case.load is None:
        return False
    return motion.cam_rpm is None or motion.index_angle_deg is None


def reserve_of(case: Case) -> Quantity:
    stated = case.job.load.reserve_percent if case.job.load else None
    return given_or("load.reserve_percent", stated, RESERVE if is_from_times(case) else 0.0)


def margins_to_try(cases: Sequence[Case]) -> list[Margin]:
    """Returns the whole margin first, and then less of it, down to none."""
    whole = Margin(any(reserve_of(case).value for case in cases), is_from_times(cases[0]))
    return list(dict.fromkeys([whole, whole._replace(has_reserve=False), NO_MARGIN]))


def may_raise_setting(cases: Sequence[Case]) -> bool:
    """Whether no stop may trip the limiter, and the job leaves its setting open."""
    keys = cases[0].job.limiter
    if keys is None or keys.trip_torque_nm or keys.service_factor or cases[0].load is None:
        return False
    return keys.may_trip_on_stop is False or any(map(must_hold_load, cases))


def must_hold_load(case: Case) -> bool:
    return case.load is not None and case.load.can_fall and not case.load.needs_no_holding


def limiter_choices(cases: Sequence[Case], limiter: TorqueLimiter | None) -> dict[str, object]:
    """Returns the keys that keep the limiter which was chosen with a margin.

    Its setting follows the job's own load, unless a stop with the margin must not trip it.
    """
    if limiter is None:
        return {}
    keys: dict[str, object] = {} if limiter.plan.named else {"limiter.model": limiter.model.model}
    if may_raise_setting(cases):
        keys["limiter.trip_torque_nm"] = float(f"{limiter.trip.setting.value:.7g}")
    return keys


def frame_for(cases: Sequence[Case], speeds: Sequence[float | None]) -> Frame:
    """Returns the frame for the highest Tt of these cases, at their cam speeds."""
    sides = (
        build_output_side(case, build_cam(case, None, rpm), None)
        for case, rpm in zip(cases, speeds, strict=True)
    )
    torque = max(side.indexer.output_torque.value for side in sides if side.indexer)
    return estimated_frame(cases[0].indexer_row, torque)


def margin_findings(cases: Sequence[Case], frame: Frame | None) -> Findings:
    """Says whether the parts that `cases` name have the whole margin, and what that is."""
    found, reserve = Findings(), reserve_of(cases[0])
    if not reserve.value and not is_from_times(cases[0]):
        return found
    heavier = [case.heavier(1 + reserve_of(case).value / 100) for case in cases]
    if frame is None and is_from_times(cases[0]):
        frame = frame_for(heavier, [None] * len(cases))
    frame = frame and Frame(frame.size)
    analyses = analyses_of_named([case._replace(frame=frame) for case in heavier])
    drive = analyses[0].drive
    conditions: list[Text] = []
    if reserve.value:
        found.figures.append(reserve.copy(symbol=_RESERVE, section=_MARGINS))
        conditions.append(Text("{percent}% more load", percent=reserve.value))
    if frame and isinstance(drive, CamDrive) and drive.reducer.is_described:
        conditions += _allowances(drive.indexer, frame, found)
    if conditions:
        failed = (failure for each in analyses for failure in failures(each.checks()))
        found.warnings.append(Notice(NoticeKind.MARGIN, _verdict(conditions, next(failed, None))))
    return found


def _allowances(indexer: CamIndexer, frame: Frame, found: Findings) -> Iterator[Text]:
    """Adds the allowances that are used to `found`, and yields a phrase for them."""
    used = [q for q in (indexer.friction, indexer.own_inertia, indexer.cam_inertia) if q.missing]
    if not used:
        return
    note = Text("scaled from the 14DT; used only to choose the other parts")
    allowances = [(_ALLOWANCES[figure.key], figure.value) for figure in used]
    for name, value in [(_FRAME, frame.size), *allowances]:
        estimate = looked_up(value, WHOLE_TRAIN, note, estimated=True)
        found.figures.append(estimate.copy(symbol=name, section=_MARGINS))
    phrases = [
        f"{figure.key} {format_number(value, 2)} {name.unit}"
        for figure, (name, value) in zip(used, allowances, strict=True)
    ]
    yield Text(
        "our estimates for an indexer of frame {size} ({figures})", size=frame.size, figures=phrases
    )


def _verdict(conditions: Sequence[Text], failure: Check | None) -> Text:
    both = conditions[0]
    if conditions[1:]:
        both = Text("{first} and {second}", first=conditions[0], second=conditions[1])
    if failure is None:
        return Text("No check fails even with {conditions}.", conditions=both)
    return Text(
        "These parts have little margin. With {conditions}, this check fails: {check}.",
        conditions=both,
        check=failure.name,
    )
