"""Makes one result from the findings of every case."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import Check, verdict_of
from indexdrive.core.findings import Findings
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.notices import as_notice
from indexdrive.core.quantity import Quantity
from indexdrive.core.text import Text
from indexdrive.drive.drive import CamDrive, Drive
from indexdrive.drive.job import Job
from indexdrive.drive.result import CaseResult, Result
from indexdrive.formulas.working import by_symbol, steps_behind, value_of
from indexdrive.parts.load.load import DrivenLoad
from indexdrive.selection.open_checks import OpenChecks
from indexdrive.selection.settled import part_choices

_SEVERITY = {"pass": 0, "not checked": 1, "fail": 2}


class SizedCase(NamedTuple):
    name: str
    findings: Findings
    load: DrivenLoad | None
    drive: Drive | None = None
    left_out: tuple[str, ...] = ()
    headroom: Mapping[str, str] = {}
    stop_torques: Sequence[tuple[float, float]] = ()


class _Worked:
    """One case with its working written out."""

    def __init__(
        self, sized: SizedCase, models: Mapping[str, str], *, with_conditions: bool
    ) -> None:
        self.name, found = sized.name, sized.findings
        shafts = [stage.shaft for stage in found.stages if stage.shaft]
        shown: list[Quantity | None] = [
            *found.figures,
            *(figure for check in found.checks for figure in check.quantities),
            *(figure for shaft in shafts for figure in (shaft.speed, shaft.torque)),
        ]
        steps = steps_behind(filter(None, shown))
        named = by_symbol(steps)
        self.values = {key: value_of(step) for key, step in named.items() if step.is_known}
        self.defaults = found.defaults | dict(step.default for step in steps if step.default)
        self.warnings = [*(text for step in steps for text in step.warnings), *found.warnings]
        self.checks, self.questions = found.checks, []
        if with_conditions:
            indexer = sized.drive.indexer if isinstance(sized.drive, CamDrive) else None
            open_checks = OpenChecks(found.checks, named, models)
            self.checks = [open_checks.with_condition(check) for check in found.checks]
            self.questions = [*open_checks.questions(indexer), *found.questions]


def result_of(
    job: Job, catalog: Catalog, cases: Sequence[SizedCase], *, with_conditions: bool
) -> Result:
    """The values, the order and the diagram are those of the first case."""
    first, found = cases[0], cases[0].findings
    lines = sorted(found.order, key=lambda line: list(PARTS).index(line.part))
    order = {line.part: line.code for line in lines}
    models = found.checked | order
    worked = [_Worked(case, models, with_conditions=with_conditions) for case in cases]
    numbers = {part: catalog.part_numbers.get(code) for part, code in order.items()}
    checks = _governing_cases([check for case in worked for check in case.checks])
    return Result(
        job=job,
        order=order,
        checked=found.checked,
        values=worked[0].values,
        checks=checks,
        alternatives=tuple(found.alternatives),
        warnings=tuple(map(as_notice, _each_once([(c.name, c.warnings) for c in worked]))),
        defaults=worked[0].defaults,
        catalogs=catalog.versions(),
        part_numbers={part: row.part_number for part, row in numbers.items() if row},
        measurement=first.load.model.measurement if first.load and first.load.model else None,
        headroom=first.headroom,
        stop_torques=tuple(first.stop_torques),
        left_out=first.left_out if checks else (),
        ask_maker=tuple(_each_once([(case.name, case.questions) for case in worked])),
        choices=found.choices | part_choices(job, order, found.checked, worked[0].values),
        bill=tuple(lines),
        stages=tuple(found.stages),
        cases=tuple(CaseResult(c.name, verdict_of(c.checks), c.values) for c in worked),
    )


def _governing_cases(checks: Sequence[Check]) -> tuple[Check, ...]:
    """Returns each check as it is in the case where it does worst."""
    by_id: dict[str, list[Check]] = {}
    for check in checks:
        by_id.setdefault(check.id, []).append(check)
    return tuple(
        max(alike, key=lambda check: (_SEVERITY[check.status], check.utilisation or 0))
        if len(alike) > 1
        else alike[0]
        for alike in by_id.values()
    )


def _each_once(by_case: Sequence[tuple[str, Sequence[Text]]]) -> Iterator[Text]:
    said: dict[Text, None] = {}
    for _, texts in by_case:
        said |= dict.fromkeys(texts)
    return iter(said)
