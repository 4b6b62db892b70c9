"""Makes one result from the findings of every case."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import Check, verdict_of
from indexdrive.core.findings import Findings, OrderLine
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.hand_over import AllCases
from indexdrive.core.notices import Notice, as_notice
from indexdrive.core.quantity import Quantity
from indexdrive.core.questions import Question, maker_of
from indexdrive.core.text import Text
from indexdrive.drive.bill import bill_of
from indexdrive.drive.case_jobs import in_case
from indexdrive.drive.drive import CamDrive, Drive
from indexdrive.drive.findings import instructions_of
from indexdrive.drive.job import Job
from indexdrive.drive.result import CaseResult, Result
from indexdrive.formulas.working import Values, by_symbol, steps_behind
from indexdrive.parts.belt.keys import PULLEY_KEYS
from indexdrive.parts.load.load import DrivenLoad
from indexdrive.selection.open_checks import OpenChecks
from indexdrive.selection.questions import for_makers, questions_of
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

    @property
    def is_filling(self) -> bool:
        """Whether it follows from the load's workpieces, and is not a case of the job."""
        return self.load is not None and self.load.loaded is not None


class _Worked:
    """One case with its working written out. A `shared` figure replaces its own."""

    def __init__(self, sized: SizedCase, shared: Sequence[Quantity], chosen: set[str]) -> None:
        self.name, found = sized.name, sized.findings
        shafts = [stage.shaft for stage in found.stages if stage.shaft]
        shown: list[Quantity | None] = [
            *found.figures,
            *(figure for check in found.checks for figure in check.quantities),
            *(figure for shaft in shafts for figure in (shaft.speed, shaft.torque)),
        ]
        steps = steps_behind(filter(None, shown))
        named = by_symbol([*steps, *shared])
        self.values = Values(named, chosen)
        self.defaults = found.defaults | dict(step.default for step in steps if step.default)
        self.warnings = [*(text for step in steps for text in step.warnings), *found.warnings]
        self.verdict, self.questions = verdict_of(found.checks), found.questions
        self.checks, self.steps = found.checks, named


def result_of(
    job: Job,
    catalog: Catalog,
    cases: Sequence[SizedCase],
    *,
    with_conditions: bool,
    with_bill: bool,
) -> Result:
    """The values, the order and the diagram are those of the first case."""
    first, found = cases[0], cases[0].findings
    lines = sorted(_order_lines(cases), key=lambda line: list(PARTS).index(line.part))
    order = {line.part: line.code for line in lines if first.name in (line.cases or [first.name])}
    settings = _usable_settings(cases) if len(cases) > 1 else []
    chosen = {key for case in cases for key in case.findings.choices}
    if job.limiter is not None and job.limiter.trip_torque_nm is None:
        chosen.add("limiter.trip_torque_nm")  # Each case takes the hardest case's setting.
    worked = [_Worked(case, settings, chosen) for case in cases]
    by_case = {c.name: OpenChecks(c.checks, c.steps, with_limits=with_conditions) for c in worked}
    checks = [by_case[check.case].with_condition(check) for check in _governing(cases)]
    questions, queries = questions_of(job, [*by_case.values()]), [*_queries(worked)]
    indexer = first.drive.indexer if isinstance(first.drive, CamDrive) else None
    numbers = {part: catalog.part_numbers.get(code) for part, code in order.items()}
    figures = AllCases([case.steps for case in worked], [c for w in worked for c in w.checks])
    drives = {case.name: case.drive for case in cases if case.drive and not case.is_filling}
    choices = found.choices | _pulleys_of_cases(cases)
    warnings = [
        (w.name, w.warnings) for w, c in zip(worked, cases, strict=True) if not c.is_filling
    ]
    return Result(
        job=job,
        order=order,
        checked=found.checked,
        values=worked[0].values,
        checks=tuple(checks),
        alternatives=tuple(found.alternatives),
        warnings=tuple(
            _each_once([*warnings, (first.name, [*job.document.notices(), *catalog.warnings])])
        ),
        defaults=worked[0].defaults,
        catalogs=catalog.versions(),
        part_numbers={part: row.part_number for part, row in numbers.items() if row},
        measurement=first.load.model.measurement if first.load and first.load.model else None,
        headroom=first.headroom,
        stop_torques=tuple(first.stop_torques),
        left_out=first.left_out if checks else (),
        ask_maker=tuple(for_makers([*questions, *queries], indexer, found.checked | order)),
        questions=tuple(questions),
        queries=tuple(queries),
        choices=choices | part_choices(job, order, found.checked, worked[0].values),
        order_lines=tuple(lines),
        bill=tuple(bill_of(drives, lines, figures, catalog) if with_bill else ()),
        instructions=tuple(
            instructions_of(first.drive, figures) if first.drive and with_bill else ()
        ),
        stages=tuple(found.stages),
        cases=tuple(CaseResult(c.name, c.verdict, c.values) for c in worked),
    )


def _governing(cases: Sequence[SizedCase]) -> list[Check]:
    """Returns each check as it is in the case where it does worst."""
    worst = {check.id: check for check in cases[0].findings.checks}
    for check in (check for case in cases[1:] for check in case.findings.checks):
        if check.id not in worst or _severity(check) > _severity(worst[check.id]):
            worst[check.id] = check._replace(is_of_further_case=True)
    return list(worst.values())


def _queries(cases: Sequence[_Worked]) -> Iterator[Question]:
    for table in dict.fromkeys(table for case in cases for table, _ in case.questions):
        asked = [(c.name, [text for part, text in c.questions if part == table]) for c in cases]
        yield from (Question("", maker_of(table), text) for text in _each_once(asked))


def _usable_settings(cases: Sequence[SizedCase]) -> list[Quantity]:
    """Returns the range of settings that suits every case, since the limiter has one setting."""
    shared = []
    for key, strictest in (("trip_usable_min", max), ("trip_usable_max", min)):
        ends = [figure for case in cases for figure in case.findings.figures if figure.key == key]
        if ends:
            end = strictest(ends, key=lambda figure: figure.value)
            shared.append(end.copy(function=None, operands=(), note=Text("in every case")))
    return shared


def _severity(check: Check) -> tuple[float, ...]:
    # Where the limit is missing, the case that asks most of it governs.
    return _SEVERITY[check.status], check.utilisation or 0, check.required or 0


def _order_lines(cases: Sequence[SizedCase]) -> Iterator[OrderLine]:
    """Yields a set of pulleys for each case that needs its own, and every other part once."""
    by_part: dict[str, dict[OrderLine, list[str]]] = {}
    for case in cases:
        for line in case.findings.order:
            alike = by_part.setdefault(line.part, {})
            alike.setdefault(line._replace(words=tuple(line.words)), []).append(case.name)
    for part, lines in by_part.items():
        first, *others = (line._replace(cases=tuple(names)) for line, names in lines.items())
        if others and part == "belt":
            yield from (first, *others)
        else:
            yield first._replace(cases=(), also_as=tuple(others))


def _pulleys_of_cases(cases: Sequence[SizedCase]) -> dict[str, object]:
    """Returns the pulleys that were chosen for a further case, where they are not the first's."""
    first = cases[0].findings.choices
    return {
        f"cases.{number}.{key}": case.findings.choices[key]
        for number, case in enumerate(cases[1:], 1)
        for key in (f"belt.{name}" for name in PULLEY_KEYS)
        if case.findings.choices.get(key, first.get(key)) != first.get(key)
    }


def _each_once(by_case: Sequence[tuple[str, Sequence[Text]]]) -> Iterator[Notice]:
    """What only a further case gives rise to is said with the name of that case."""
    said = set()
    for name, texts in by_case:
        for text in texts:
            if text not in said:
                said.add(text)
                notice = as_notice(text)
                yield notice if name == by_case[0][0] else Notice(notice.kind, in_case(name, text))
