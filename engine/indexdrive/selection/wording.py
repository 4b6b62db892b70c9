"""A drive in a line, and why it ranks below another."""

from __future__ import annotations

from indexdrive.core.checks import governing_check
from indexdrive.core.findings import Alternative
from indexdrive.core.text import Text
from indexdrive.drive.job import Job
from indexdrive.selection.option import Option, choices
from indexdrive.selection.search import Passing

_MODES = {"continuous": Text("running on"), "stop_on_dwell": Text("stopping in the dwell")}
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


def described(job: Job, option: Option) -> Text:
    """With how it runs, since two drives may have the same name."""
    return Text("{title} ({note})", title=name(job, option), note=_how(option))


def _how(option: Option) -> tuple[Text, ...]:
    layout = option.layout
    cures = [text for key, text in _CURES.items() if key in option.stopping.reducer]
    words = (_MODES.get(layout.cam.mode or ""), _DRIVES.get(layout.drive or ""), stopper(option))
    return tuple(each for each in (*words, *cures) if each)


def stopper(option: Option) -> Text | None:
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
        why=_why(best.option, other.option),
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
        "drive", name(job, other.option), "pass", reason, worst.id, choices(job, other.option), how
    )


def _why(best: Option, other: Option) -> Text:
    if other.layout.cam.mode != best.layout.cam.mode:
        return Text("it stops in every cycle")
    if other.layout.drive != best.layout.drive:
        return (
            Text("it needs a belt")
            if other.layout.drive == "belt"
            else Text("it needs an inverter")
        )
    if other.layout.reducer is not best.layout.reducer:
        return Text("its reducer is larger")
    if other.motor is not best.motor:
        return Text("its motor is larger")
    return Text("its way of stopping is our second choice")
