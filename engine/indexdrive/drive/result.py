"""What a sizing gives: order codes, values with their working, checks and alternatives."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from indexdrive.core.checks import Check, Verdict, governing_check, verdict_of
from indexdrive.core.findings import Alternative, OrderLine, Stage
from indexdrive.core.hand_over import BillLine, Instruction
from indexdrive.core.measurement import Measurement
from indexdrive.core.notices import Notice
from indexdrive.core.questions import Question
from indexdrive.core.sheet_record import SheetRecord
from indexdrive.core.text import Text
from indexdrive.core.value import Value
from indexdrive.drive.job import Job
from indexdrive.drive.job_forms import job_to_dict
from indexdrive.version import __version__

RESULT_FORMAT = 1


class CaseResult(NamedTuple):
    name: str
    verdict: Verdict
    values: Mapping[str, Value]

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        values = {symbol: value.to_dict(lang) for symbol, value in self.values.items()}
        return {"name": self.name, "verdict": self.verdict, "values": values}


@dataclass(frozen=True)
class Result:
    job: Job
    order: Mapping[str, str]  # only parts that fail none of their own checks
    checked: Mapping[str, str]  # the models that the values describe, whether or not they pass
    values: Mapping[str, Value]
    checks: tuple[Check, ...]
    alternatives: tuple[Alternative, ...]
    warnings: tuple[Notice, ...]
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
    order_lines: tuple[OrderLine, ...] = ()  # `order`, with what each further case needs
    bill: tuple[BillLine, ...] = ()  # one line for each thing to buy
    instructions: tuple[Instruction, ...] = ()  # for the electrician, the fitter and maintenance
    stages: tuple[Stage, ...] = ()  # the diagram of the drive, from the motor to the load
    cases: tuple[CaseResult, ...] = ()  # the job itself is the first
    questions: tuple[Question, ...] = ()  # one for each figure that a check waits for
    queries: tuple[Question, ...] = ()  # to ask on ordering, though no check waits for them

    @property
    def name(self) -> str:
        return self.job.name

    @property
    def governing(self) -> Check | None:
        return governing_check(self.checks)

    @property
    def verdict(self) -> Verdict:
        return verdict_of(self.checks)

    def part_number(self, line: OrderLine) -> str:
        """Returns the user's own number for a line of the order, if there is one."""
        is_in_order = self.order.get(line.part) == line.code
        return self.part_numbers.get(line.part, "") if is_in_order else ""

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        """The result as `indexdrive size --json` prints it."""
        return {
            "format": RESULT_FORMAT,
            "name": self.name,
            "document": job_to_dict(self.job).get("document", {}),
            "verdict": self.verdict,
            "order": dict(self.order),
            "part_numbers": dict(self.part_numbers),
            "checked": dict(self.checked),
            "values": {symbol: value.to_dict(lang) for symbol, value in self.values.items()},
            "checks": [check.to_dict(lang) for check in self.checks],
            "cases": [case.to_dict(lang) for case in self.cases],
            "bill": [line.to_dict(lang) for line in self.bill],
            "choices": dict(self.choices),
            "left_out": list(self.left_out),
            "questions": [question.to_dict(lang) for question in self.questions],
            "ask_maker": [each.render(lang) for each in self.ask_maker],
            "alternatives": [each.to_dict(lang) for each in self.alternatives],
            "warnings": [warning.render(lang) for warning in self.warnings],
            "headroom": {
                symbol: {"value": self.values[symbol].value, "check": check_id}
                for symbol, check_id in self.headroom.items()
            },
            "job": job_to_dict(self.job),
            "defaults": dict(self.defaults),
            "measurement": self.measurement.to_dict(lang) if self.measurement else None,
            "read_from": self.read_from.to_dict(lang),
            "catalogs": dict(self.catalogs),
            "program_version": __version__,
        }
