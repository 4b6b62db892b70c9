"""What a sizing gives: order codes, values with their working, checks and alternatives."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal, NamedTuple

from indexdrive.core.glossary.checks import CHECKS
from indexdrive.core.glossary.sources import cite
from indexdrive.core.sheet_record import SheetRecord
from indexdrive.core.text import Text, format_number, render
from indexdrive.version import __version__

if TYPE_CHECKING:
    from indexdrive.core.measurement import Measurement
    from indexdrive.drive.job import Job

RESULT_FORMAT = 1

# These sit near their limits by choice, and say nothing of how hard a part is worked.
_NOT_STRENGTH = (
    "limiter.bore",
    "limiter.ambient",
    "reducer.speed",
    "reducer.cam_speed",
    "motor.speed",
    "motion.",
)

Status = Literal["pass", "fail", "not checked"]
Verdict = Literal["pass", "fail", "incomplete"]


# Values and checks are named tuples, not frozen dataclasses: one sizing makes hundreds of
# them on every keystroke, and tuples are made several times faster.
class Value(NamedTuple):
    value: float
    unit: str
    name: Text
    source: str
    formula: str = ""  # such as "{Tc} × {f}"; empty for a figure that is given or looked up
    inputs: Mapping[str, float] = {}
    note: Text | None = None
    estimated: bool = False
    lacks: tuple[str, ...] = ()  # job keys for whose figures a stand-in was taken
    figures: Container[str] = ()  # those of `inputs` that are not values of their own

    def working(self, lang: str = "en") -> str:
        """The formula in symbols, then in numbers; or how the figure was found."""
        parts = []
        if self.formula:
            symbols = self.formula.format_map({name: name for name in self.inputs})
            numbers = self.formula.format_map({k: _operand(v) for k, v in self.inputs.items()})
            parts.append(f"{symbols} = {numbers}")
        if self.note:
            parts.append(self.note.render(lang))
        return "; ".join(parts)

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        return {
            "value": self.value,
            "unit": self.unit,
            "name": self.name.render(lang),
            "working": self.working(lang),
            "source": cite(self.source, lang),
            "estimated": self.estimated,
        }


class Check(NamedTuple):
    """Passes when `required` is within `allowed`, and not below `minimum` if there is one."""

    id: str
    status: Status
    required: float | None = None
    allowed: float | None = None
    unit: str = ""
    estimated: bool = False
    note: Text | None = None
    minimum: float | None = None
    symbols: tuple[str, ...] = ()  # of required, allowed and minimum, in `Result.values`
    strict: bool = False  # `required` must stay below `allowed`
    lacks: tuple[str, ...] = ()  # the job keys for want of which it is not checked
    passes_if: Text | None = None  # the figure that would pass it, if it is not checked

    @property
    def name(self) -> Text:
        return CHECKS[self.id].name

    @property
    def is_across_parts(self) -> bool:
        """Whether it is about no one part that is chosen, so that failing it rejects none."""
        return self.id.startswith(("train.", "motor.", "reducer.motor_power"))

    @property
    def utilisation(self) -> float | None:
        """Above 1 the check fails."""
        if self.required is None or self.allowed is None or self.allowed <= 0:
            return None
        if self.minimum is not None and 0 < self.required < self.minimum:
            return self.minimum / self.required
        return self.required / self.allowed

    def summary(self) -> Text:
        """The check in one phrase, with by how much it fails."""
        share = self.utilisation
        if self.status != "fail" or share is None or self.required is None:
            return Text("{check}: {note}", check=self.name, note=self.note or "")
        figures = {"check": self.name, "required": self.required, "unit": self.unit}
        if self.minimum is not None and self.required < self.minimum:
            return Text(
                "{check}: {required} {unit} is {percent}% below the least allowed, {minimum}",
                percent=round(100 * (1 - self.required / self.minimum), 1),
                minimum=self.minimum,
                **figures,
            )
        return Text(
            "{check}: {required} {unit} is {percent}% above the allowed {allowed}",
            percent=round(100 * (share - 1), 1),
            allowed=self.allowed,
            **figures,
        )

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        share = self.utilisation
        return {
            "id": self.id,
            "name": self.name.render(lang),
            "status": self.status,
            "required": self.required,
            "allowed": self.allowed,
            "minimum": self.minimum,
            "unit": self.unit,
            "utilisation": share,
            "margin_percent": None if share is None else 100 * (1 - share),
            "estimated": self.estimated,
            "note": render(self.note or "", lang),
            "passes_if": render(self.passes_if or "", lang),
        }


@dataclass(frozen=True)
class Alternative:
    """A candidate that was not chosen. `part` says which selection it lost."""

    part: str
    model: str
    status: Status
    reason: Text
    governing: str = ""  # for a whole drive, the id of its check with the least margin
    choices: Mapping[str, object] = field(default_factory=dict)  # and the keys that pin it
    how: tuple[Text, ...] = ()  # it runs and stops

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        reason = self.reason.render(lang)
        named = {"part": self.part, "model": self.model, "status": self.status, "reason": reason}
        return {**named, "governing": self.governing, "choices": dict(self.choices)}


@dataclass(frozen=True)
class Result:
    job: Job
    order: Mapping[str, str]  # only parts that fail none of their own checks
    checked: Mapping[str, str]  # the models that the values describe, whether or not they pass
    values: Mapping[str, Value]
    checks: tuple[Check, ...]
    alternatives: tuple[Alternative, ...]
    warnings: tuple[Text, ...]
    defaults: Mapping[str, object]
    catalogs: Mapping[str, str]
    part_numbers: Mapping[str, str]  # the user's own, by the keys of `order`
    measurement: Measurement | None = None
    headroom: Mapping[str, str] = field(default_factory=dict)  # the check behind each limit
    stop_torques: tuple[tuple[float, float], ...] = ()  # by the cam angle at which a stop begins
    left_out: tuple[str, ...] = ()  # elements of the train that the job does not have
    ask_maker: tuple[Text, ...] = ()  # what the makers must confirm for the checks to pass
    choices: Mapping[str, object] = field(default_factory=dict)  # the job keys that were chosen
    read_from: SheetRecord = field(default_factory=SheetRecord)  # the cells of its workbooks

    @property
    def name(self) -> str:
        return self.job.name

    @property
    def governing(self) -> Check | None:
        return governing_check(self.checks)

    @property
    def verdict(self) -> Verdict:
        statuses = {check.status for check in self.checks}
        if "fail" in statuses:
            return "fail"
        return "incomplete" if "not checked" in statuses else "pass"

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        """The result as `indexdrive size --json` prints it."""
        return {
            "format": RESULT_FORMAT,
            "name": self.name,
            "verdict": self.verdict,
            "order": dict(self.order),
            "part_numbers": dict(self.part_numbers),
            "checked": dict(self.checked),
            "values": {symbol: value.to_dict(lang) for symbol, value in self.values.items()},
            "checks": [check.to_dict(lang) for check in self.checks],
            "choices": dict(self.choices),
            "left_out": list(self.left_out),
            "ask_maker": [each.render(lang) for each in self.ask_maker],
            "alternatives": [each.to_dict(lang) for each in self.alternatives],
            "warnings": [warning.render(lang) for warning in self.warnings],
            "headroom": {
                symbol: {"value": self.values[symbol].value, "check": check_id}
                for symbol, check_id in self.headroom.items()
            },
            "defaults": dict(self.defaults),
            "measurement": self.measurement.to_dict(lang) if self.measurement else None,
            "catalogs": dict(self.catalogs),
            "read_from": self.read_from.to_dict(lang),
            "program_version": __version__,
        }


def governing_check(checks: Sequence[Check]) -> Check | None:
    """The worst failure, or else the strength check with the least margin."""
    failed = [check for check in checks if check.status == "fail"]
    loaded = [c for c in checks if c.utilisation is not None and not c.id.startswith(_NOT_STRENGTH)]
    return max(failed or loaded, key=lambda check: check.utilisation or 0, default=None)


def _operand(number: float) -> str:
    """Bracketed where a following ² or a leading operator could be misread."""
    shown = format_number(number)
    return f"({shown})" if "-" in shown else shown
