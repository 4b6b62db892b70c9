"""A drive in a line, and why it ranks below another."""

from __future__ import annotations

from indexdrive.core.checks import governing_check
from indexdrive.core.findings import Alternative
from indexdrive.core.text import Text
from indexdrive.drive.job import Job
from indexdrive.selection.option import Option
from indexdrive.selection.search import Passing

_MODES = {"continuous": Text("continuous"), "stop_on_dwell": Text("stops in each dwell")}
_DRIVES = {"direct": Text("direct"), "belt": Text("by a belt"), "inverter": Text("by an inverter")}
_CURES = {
    "excitation": Text("over-excited"),
    "worm_load_inertia_kgm2": Text("with a flywheel"),
    "brake_torque_nm": Text("with less brake torque"),
}
_CLUTCH, _BRAKE_MOTOR, _RAMP = Text("clutch/brake"), Text("brake motor"), Text("ramp")


def name(job: Job, option: Option) -> str:
    """The same in every language, as an order code is."""
    layout, gear = option.layout, option.layout.gear
    words = [layout.cam.indexer, f"1/{job.gearbox.ratio:g}" if job.gearbox else None]
    if gear is not None:
        words.append(f"{gear.size}-{gear.ratio:g} R{option.stopping.reducer['clutch_brake']}")
    words.append(f"{layout.cam.angle:g}°" if layout.cam.angle else None)
    words.append(f"{option.motor.power_kw:g} kW" if option.motor else None)
    return ", ".join(filter(None, words))


def way_of_driving(option: Option) -> tuple[Text, ...]:
    """Returns how the cam runs, what turns the worm, and what stops the cam."""
    layout = option.layout
    link = _DRIVES.get(layout.drive or "")
    if layout.drive == "inverter" and layout.runs[0].belt is not None:
        link = Text("by an inverter and a belt")
    return tuple(filter(None, (_MODES.get(layout.cam.mode or ""), link, _stopper(option))))


def _how(option: Option) -> tuple[Text, ...]:
    cures = [text for key, text in _CURES.items() if key in option.stopping.reducer]
    return *way_of_driving(option), *cures


def _stopper(option: Option) -> Text | None:
    if "B" in option.stopping.reducer.get("clutch_brake", ""):
        return _CLUTCH
    if "stop_time_s" in option.stopping.motor:
        return _RAMP
    return _BRAKE_MOTOR if option.stopping.motor else None


def alternative(job: Job, best: Passing, other: Passing) -> Alternative:
    how, worst = _how(other.option), governing_check(other.checks)
    assert worst is not None
    reason = Text(
        "{how}; ranks lower as {why}; governed by: {check}, {percent}%",
        how=how,
        why=_why(best, other),
        check=worst.name,
        percent=round(100 * (worst.utilisation or 0)),
    )
    passing = {check.id for check in best.checks if check.status == "pass"}
    doubts = [each for each in other.checks if each.status != "pass" and each.id in passing]
    if doubts:
        reason = Text(
            "{reason}; leaves open: {checks}", reason=reason, checks=[c.name for c in doubts]
        )
    return Alternative(
        "drive", name(job, other.option), "pass", reason, worst.id, other.choices[0], how
    )


def _why(best: Passing, other: Passing) -> Text:
    if other.rank.sizes > best.rank.sizes:
        is_same_reducer = other.option.layout.reducer is best.option.layout.reducer
        return Text("its motor is larger") if is_same_reducer else Text("its parts are larger")
    if other.rank.steps > best.rank.steps:
        return Text("it needs more parts")
    if other.option.layout.cam.mode != best.option.layout.cam.mode:
        return Text("it stops in every cycle")
    return Text("it is our second choice among drives of this size")
