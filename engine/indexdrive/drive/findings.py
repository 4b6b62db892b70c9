"""All that there is to say of one drive in one case: figures, checks, warnings and order lines."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from indexdrive.core.checks import Check, Event, failures
from indexdrive.core.findings import Findings, Shaft, Stage
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.hand_over import AllCases, Instruction
from indexdrive.core.notices import Notice, NoticeKind
from indexdrive.core.text import Text, quantity, three_digits
from indexdrive.drive.analysis import Analysis, CamAnalysis
from indexdrive.drive.drive import CamDrive, Drive
from indexdrive.drive.events.mid_index import BINDS, Simulated
from indexdrive.drive.existing import is_existing
from indexdrive.parts.clutch_brake.clutch_brake import ClutchBrakeUnit
from indexdrive.parts.gearing.gearing import GearStage
from indexdrive.parts.indexer import vibration
from indexdrive.parts.indexer.indexer import CamIndexer
from indexdrive.parts.indexer.ratings import offered_ratings
from indexdrive.parts.limiter.limiter import TorqueLimiter
from indexdrive.parts.limiter.plan import Place
from indexdrive.parts.motion.cam import CAM_SPEED
from indexdrive.parts.part import Part
from indexdrive.parts.reducer.rows import ReducerRatio
from indexdrive.parts.reducer.worm import WormReducer


def depends_on_reducer(check: Check) -> bool:
    """False for the load, the limiter and the indexer against their own ratings in running."""
    is_own_rating = check.event is Event.RUNNING and not check.kind.is_across_parts
    return not (is_own_rating and check.part in ("load", "limiter", "indexer"))


def findings_of(analysis: Analysis, checks: Sequence[Check], failed: Sequence[Check]) -> Findings:
    """`failed` are the checks that fail in any case, since all cases share the parts."""
    drive, events = analysis.drive, list(analysis.events())
    found = Findings(checks=list(checks), stages=_stages(analysis))
    for part in drive.parts:
        found.figures += part.figures()
        found.defaults |= part.defaults()
        found.warnings += part.warnings()
    for event in events:
        found.figures += event.figures()
        found.figures += (each for part in drive.parts for each in part.event_figures(event))
        found.warnings += event.warnings()
    for part in passing_parts(drive, failed):
        found.figures += part.order_figures()
        if not is_existing(drive.case.job, part.table) and _is_specified(part, drive):
            found.order += part.order_lines()
            found.questions += ((part.table, text) for text in part.questions())
    if isinstance(drive, CamDrive) and _passes(drive.motor, drive, failed):
        found.order += (line for event in events for line in event.order_lines())
    if drive.limiter is not None and drive.limiter.is_suitable:
        found.warnings += _limiter_warnings(analysis)
    if isinstance(drive, CamDrive):
        found.add(_cam_findings(drive, checks))
    found.warnings += map(_with_remedy, filter(_needs_own_warning, checks))
    return found


def parts_to_buy(drive: Drive, failed: Sequence[Check]) -> Iterator[Part]:
    """Yields the parts of the order, and those that any drive needs whatever the job specifies."""
    for part in passing_parts(drive, failed):
        is_needed = isinstance(part, CamIndexer | ClutchBrakeUnit) or _is_specified(part, drive)
        if is_needed and not is_existing(drive.case.job, part.table):
            yield part


def instructions_of(drive: Drive, cases: AllCases) -> Iterator[Instruction]:
    """Yields what the trades must know. Existing parts must be set and kept up as new parts are."""
    for part in passing_parts(drive, list(failures(cases.checks))):
        yield from part.instructions(cases)


def passing_parts(drive: Drive, failed: Sequence[Check]) -> Iterator[Part]:
    return (part for part in drive.parts if _passes(part, drive, failed))


def stiffness_advice(drive: CamDrive) -> Findings:
    """Says how stiff the output side should be, and whether another curve would be calmer."""
    indexer, found = drive.indexer, Findings()
    if drive.case.load is None or drive.cam.shape.has_own_curve:
        return found
    if indexer.vibration is None or indexer.vibration.residual.value > vibration.CALM:
        ratings = indexer.ratings
        limits = [ratings.static_torque, ratings.dynamic_torque / indexer.service_factor]
        if drive.limiter is not None and drive.limiter.plan.place is Place.OUTPUT:
            limits.append(drive.limiter.trip.lowest_trip)
        least = min((limit.value for limit in limits if limit.is_known), default=math.inf)
        peak_factor = (least - indexer.load.steady_torque.value) / indexer.inertia_torque.value
        inertia = indexer.carried_inertia.value
        found.figures += vibration.least_stiffness(drive.cam, inertia, peak_factor)
    if indexer.vibration is not None:
        found.warnings += indexer.vibration.calmer_curve()
    return found


def _passes(part: Part, drive: Drive, failed: Sequence[Check]) -> bool:
    """The parts from the reducer to the motor are worked out for a reducer that passes."""
    own_failures = [check for check in failed if not check.kind.is_across_parts]
    if not isinstance(drive, CamDrive) or part not in drive.worm_side or part is drive.limiter:
        return all(check.part != part.table for check in own_failures)
    if any(map(depends_on_reducer, own_failures)):
        return False
    blamed = (part.table, drive.motor.table) if part.turns_with_motor else ()
    return all(check.part not in blamed for check in failed)


def _is_specified(part: Part, drive: Drive) -> bool:
    """A job with neither a [motor] nor times orders only its reducer and its limiter."""
    if not isinstance(drive, CamDrive) or part in (drive.limiter, drive.reducer):
        return True
    if part is drive.indexer:
        return _is_indexer_offered(drive)
    return drive.case.job.motor is not None or (
        drive.case.takt.cycle is not None and not part.turns_with_motor
    )


def _is_indexer_offered(drive: CamDrive) -> bool:
    case, row = drive.case, drive.case.indexer_row
    if row is None or drive.cam.shape.curve is None or not (case.job.motor or case.takt.cycle):
        return False
    return any(rating.model == row.model for rating in offered_ratings(case.catalog))


def _cam_findings(drive: CamDrive, checks: Sequence[Check]) -> Findings:
    case, found, indexer = drive.case, Findings(), drive.indexer
    gearing = case.driven if isinstance(case.driven, GearStage) else None
    found.figures.append(drive.cam.shape.step_of_load(gearing.ratio if gearing else None))
    if indexer.vibration is not None and case.load is not None:
        found.figures += indexer.vibration.swing(case.load, gearing)
    motor = drive.motor.rating
    if case.motor.existing and motor is not None and motor.drive == "inverter":
        text = Text(
            "The existing motor must run on an inverter, at {hertz} Hz. "
            "No inverter is on the order.",
            hertz=motor.frequency.value,
        )
        found.warnings.append(text)
    if _is_indexer_offered(drive) and not indexer.ratings.is_rated:
        model = indexer.keys.model
        found.warnings.append(
            Text("Your catalog does not rate {model} for this cam and speed.", model=model)
        )
    if any(check.kind is CAM_SPEED and check.status == "fail" for check in checks):
        found.warnings += _belt_for_speed(drive)
    return found


def _belt_for_speed(drive: CamDrive) -> Iterator[Text]:
    """Says what belt would give the speed that was asked for, if the reducer alone does not."""
    if not isinstance(reducer := drive.reducer, WormReducer):
        return
    motor_rpm, asked = drive.cam.source.rpm.value, drive.cam.shape.speed_asked.value
    wanted, gear = motor_rpm / asked, reducer.gear
    if drive.case.reducer.ratio is None:
        gears = drive.case.catalog[ReducerRatio].where(size=gear.size)
        lower = [other for other in gears if other.actual_ratio <= wanted]
        gear = max(lower, key=lambda other: other.ratio, default=gear)
    yield Text(
        "From {motor} rpm the cam turns at {speed} rpm, not {asked}: that takes {wanted}:1, "
        "which the reducer does not give directly. Ratio {ratio} with a belt of {belt}:1 would.",
        motor=motor_rpm,
        speed=drive.cam.speed.value,
        asked=asked,
        wanted=wanted,
        ratio=gear.ratio,
        belt=round(wanted / gear.actual_ratio, 2),
    )


def _limiter_warnings(analysis: Analysis) -> Iterator[Text]:
    """Says when the limiter can trip without a jam, and what the load then does."""
    limiter, load = analysis.drive.limiter, analysis.drive.case.driven
    if isinstance(analysis, CamAnalysis):
        yield from (Notice(NoticeKind.HAZARD, text) for text in _trips(analysis))
    if limiter is not None and is_existing(analysis.drive.case.job, limiter.table):
        yield from _setting_of_existing(limiter)
    if load.pulling_weights:
        text = Text(
            "If the limiter trips, the load falls. Nothing then holds its torque of {torque} N·m. "
            "Fit a brake or a counterweight on the load's side of the limiter.",
            torque=three_digits(sum(weight.value for weight in load.weights), round),
        )
        yield Notice(NoticeKind.HAZARD, text)


def _trips(analysis: CamAnalysis) -> Iterator[Text]:
    """Yields a sentence for the stops that can trip the limiter, and one for the restart."""
    stop, cut, restart = analysis.worst_stop, analysis.power_cut, analysis.restart
    causes = {
        (True, True): Text("An emergency stop or a power cut"),
        (True, False): Text("An emergency stop"),
        (False, True): Text("A power cut"),
    }
    if cause := causes.get((stop.trips_limiter, cut.trips_limiter)):
        yield Text(
            "{cause} can trip the limiter: {why}. The table then coasts on, for longer than the "
            "stopping time, and loses its position.",
            cause=cause,
            why=_why_it_trips([event for event in (stop, cut) if event.trips_limiter]),
        )
    if restart.trips_limiter:
        yield Text(
            "A restart in mid-index can trip the limiter: {why}. Before you restart, turn the cam "
            "into its dwell by hand or at low speed.",
            why=_why_it_trips([restart]),
        )


def _why_it_trips(events: Sequence[Simulated]) -> Text:
    limiter = events[0].drive.limiter
    assert limiter is not None
    if any(event.binds for event in events):
        return BINDS
    return Text(
        "the torque reaches {torque} N·m, and the limiter may trip from {trip} N·m",
        torque=max(event.torque_at_limiter.value for event in events),
        trip=limiter.trip.lowest_trip.value,
    )


def _setting_of_existing(limiter: TorqueLimiter) -> Iterator[Text]:
    """Its setting is otherwise on its line of the order."""
    if (setting := limiter.trip.setting).is_known and setting.symbol is not None:
        trip = quantity(setting.value, setting.symbol.unit)
        yield Text("The existing limiter must be set to {trip}.", trip=trip)


def _stages(analysis: Analysis) -> list[Stage]:
    drive = analysis.drive
    stages = [stage for part in drive.parts[::-1] if (stage := part.stage(analysis.running))]
    if isinstance(drive, CamDrive):
        return stages
    if drive.limiter is None:
        return []
    shaft = Shaft(Text("Shaft"), drive.limiter.demand.speed, drive.limiter.demand.carried)
    return [Stage(PARTS["drive"], "", shaft), *stages]


def _needs_own_warning(check: Check) -> bool:
    """Selection has said why a reducer or a limiter fails its own checks."""
    is_indexers = check.part == "indexer" and check.event is Event.RUNNING
    return check.status == "fail" and (
        check.kind.is_across_parts or is_indexers or check.part == "gearbox"
    )


def _with_remedy(failure: Check) -> Text:
    text = Text(
        "This check fails. {why}. {remedy}", why=failure.summary(), remedy=failure.kind.remedy
    )
    return Notice(NoticeKind.FAILED_CHECK, text)
