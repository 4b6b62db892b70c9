"""A sized job again with the makers' answers. Every part that still passes is kept."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from typing import Any, NamedTuple

from indexdrive.core.checks import failures
from indexdrive.core.errors import InputError
from indexdrive.core.key_reader import read_table
from indexdrive.core.keys import keys_of
from indexdrive.core.names import fold
from indexdrive.core.text import Text
from indexdrive.drive.case import with_choices
from indexdrive.drive.job import Job
from indexdrive.drive.job_forms import dotted_key, flatten, job_to_dict
from indexdrive.drive.result import Result
from indexdrive.parts.indexer.keys import IndexerKeys
from indexdrive.parts.indexer.rated_cam import RatedCam
from indexdrive.parts.reducer.sizes import ONE_SIZE_KEYS
from indexdrive.selection.questions import is_limiter_on_indexer

Keys = Mapping[str, Any]  # by dotted job key
Sizer = Callable[[Job, bool], Result]  # The second argument asks for a quick sizing.

_RATING, _ANGLE = "indexer.dynamic_torque_nm", "motion.index_angle_deg"
_REMARKS, _SHAFT = "document.maker_remarks", "limiter.shaft_mm"
_BORE_KEYS = ("shaft_mm", "bore", "key_mm", "counterbore_mm", "depth_mm", "set_screw_mm", "clamp")
# The choices are kept in this order, so an earlier group wins where two cannot both stay.
_GROUPS = (
    ("motion.", "indexer."),
    ("reducer.size",),
    ("reducer.",),
    ("limiter.model",),
    ("motor.power_kw",),
    ("motor.",),
    ("belt.", "cases."),
    ("",),
)
_NAMING_KEYS = {"motor": "power_kw", "clutch": "model", "brake": "model", "tooth_clutch": "model"}


class Answer(NamedTuple):
    key: str
    value: Any
    part: str = ""  # the size or model that it holds for, if the key has a `naming_key`


class Revision(NamedTuple):
    result: Result
    answers: dict[str, Any]  # what the job gained, by dotted key; None removes a key
    reasons: list[Text]  # why a part or the cam changed


def naming_key(key: str) -> str | None:
    """Returns the job key that names the one part for which a maker's figure holds."""
    table, _, name = key.partition(".")
    if table == "reducer":
        return "reducer.size" if name in ONE_SIZE_KEYS else None
    naming = _NAMING_KEYS.get(table)
    return f"{table}.{naming}" if naming and name != naming else None


def part_named(job: Job, choices: Keys, key: str) -> str:
    """Returns the size or model that a figure of `key` would describe, or an empty string."""
    if (naming := naming_key(key)) is None:
        return ""
    table, _, name = naming.partition(".")
    value = choices.get(naming, getattr(getattr(job, table), name, None))
    return f"{value:g}" if isinstance(value, int | float) else value or ""


def revised(before: Result, answers: Sequence[Answer], size: Sizer) -> Revision:
    trials = _Trials(before, answers, size)
    chosen = {key: value for key, value in before.choices.items() if key not in trials.general}
    best = unchanged = trials.sized(chosen)
    if any(trials.faults(unchanged)):
        best = trials.keeping_most_of(chosen)
        # If no drive passes, the failures of the order that was enquired about say the most.
        if trials.faults(best) >= trials.faults(unchanged):
            best = unchanged
    reasons = [] if best is unchanged else [*trials.reasons(unchanged)]
    result = trials.sized(best.choices, quick=False)
    earlier, now = (dict(flatten(job_to_dict(each.job))) for each in (before, result))
    used = {key: now.get(key) for key in earlier | now if earlier.get(key) != now.get(key)}
    return Revision(replace(result, read_from=before.read_from), used, reasons)


class _Trials:
    def __init__(self, before: Result, answers: Sequence[Answer], size: Sizer) -> None:
        self.job, self.size = before.job, size
        self.general = {answer.key: answer.value for answer in answers if not answer.part}
        outdated = _outdated_by(self.general, self.job)
        if _REMARKS in self.general and _REMARKS not in outdated:
            earlier = self.job.document.maker_remarks
            self.general[_REMARKS] = [*dict.fromkeys([*earlier, *self.general[_REMARKS]])]
        self.general = outdated | self.general
        self.of_parts = [answer for answer in answers if answer.part]
        answered = {answer.key for answer in answers}
        self.still_open = {question.key for question in before.questions} - answered

    def answers_for(self, choices: Keys) -> dict[str, Any]:
        """Returns the answers that hold for these parts."""
        return self.general | {
            key: value
            for key, value, part in self.of_parts
            if fold(part) == fold(part_named(self.job, choices, key))
        }

    def sized(self, kept: Keys, *, quick: bool = True) -> Result:
        """Sizes the job with the choices `kept`, which the result still shows as chosen."""
        result = self._sized_with(self.answers_for(kept), kept, quick)
        choices = {**kept, **result.choices}
        # More answers may hold, now that the parts are known.
        if choices != kept and self.of_parts:
            return self.sized(choices, quick=quick)
        return replace(result, choices=choices)

    def faults(self, result: Result) -> tuple[bool, bool, int]:
        """Returns what speaks against a result, the worst first."""
        raised = {question.key for question in result.questions} - self.still_open
        return _RATING in raised, result.verdict == "fail", len(raised)

    def keeping_most_of(self, chosen: Keys) -> Result:
        """Designs afresh, and then takes back each earlier choice that does no harm."""
        best, kept, left = self.sized({}), dict[str, Any](), dict(chosen)
        if any(self.faults(best)):
            # A design learns the figures of a part only after choosing it, so name the part first.
            for named in self._parts_with_figures():
                if (trial := self._tried(named)) and self.faults(trial) < self.faults(best):
                    best, kept = trial, named
        if best.choices.get(_ANGLE) != chosen.get(_ANGLE):
            left.pop("limiter.trip_torque_nm", None)  # Another cam has another running torque.
        if best.verdict == "fail":
            return best
        for starts in _GROUPS:
            group = {key: left.pop(key) for key in list(left) if key.startswith(starts)}
            is_there = all(best.choices.get(key) == value for key, value in group.items())
            trial = best if is_there else self._tried(kept | group)
            if trial is not None and self.faults(trial) <= self.faults(best):
                best, kept = trial, kept | group
        return best

    def reasons(self, unchanged: Result) -> Iterator[Text]:
        """Yields what was wrong with the earlier order, once the answers were known."""
        for check in unchanged.checks:
            is_new = not self.still_open.issuperset(check.missing or [check.id])
            if check.status == "not checked" and is_new and _RATING in check.missing:
                cam = RatedCam.stated_in(unchanged.job.indexer).in_words()
                yield Text(
                    "The maker rates another cam ({cam}), so the drive is designed for that cam.",
                    cam=cam,
                )
            elif check.status == "not checked" and is_new:
                yield check.summary()
        yield from (check.summary() for check in failures(unchanged.checks))

    def _parts_with_figures(self) -> Iterator[dict[str, Any]]:
        """Yields the keys that name a reducer, a motor, or both, for which a maker gave figures."""
        named = [(naming_key(answer.key), answer.part) for answer in self.of_parts]
        sizes = [{key: part} for key, part in dict.fromkeys(named) if key == "reducer.size"]
        motors = [
            {key: float(part)} for key, part in dict.fromkeys(named) if key == "motor.power_kw"
        ]
        for size, motor in product([{}, *sizes], [{}, *motors]):
            if size or motor:
                yield {**size, **motor}

    def _sized_with(self, answers: Keys, kept: Keys, quick: bool) -> Result:
        # A figure for one part is stored with the key that names the part.
        naming = (naming_key(answer.key) for answer in self.of_parts if answer.key in answers)
        job = _with_answers(
            self.job, {**answers, **{key: kept[key] for key in naming if key and key in kept}}
        )
        try:
            return replace(self.size(with_choices(job, kept), quick), job=job)
        except InputError as error:
            # A new drive may have no use for a figure, such as the heat of a clutch that it lacks.
            unused = {answer.key for answer in self.of_parts} & answers.keys() & {*error.keys[:1]}
            if not unused:
                raise
        return self._sized_with({k: v for k, v in answers.items() if k not in unused}, kept, quick)

    def _tried(self, kept: Keys) -> Result | None:
        try:
            return self.sized(kept)
        except InputError:  # An earlier choice, such as a ratio, may not exist for a new part.
            return None


def _with_answers(job: Job, answers: Keys) -> Job:
    """Unlike a choice, an answer may be for an inner table, or for a table that the job lacks."""
    data = job_to_dict(job)
    for key, value in answers.items():
        *path, name = dotted_key(key)[0]
        table: Any = data
        for step in path:
            table = table[step - 1] if isinstance(step, int) else table.setdefault(step, {})
        table.pop(name, None)
        table.update({} if value is None else {name: value})
    return read_table(Job, data)


def _outdated_by(answers: Keys, job: Job) -> dict[str, None]:
    """Returns the job's keys that describe another indexer, or the cam of an earlier rating."""
    names = [f"rated_{name}" for name in RatedCam._fields] if _RATING in answers else []
    model, others = answers.get("indexer.model"), []
    if model and job.indexer.model and fold(model) != fold(job.indexer.model):
        names = [name for name, key in keys_of(IndexerKeys).items() if key.is_from_maker]
        others = [_REMARKS]
        if is_limiter_on_indexer(job) and _SHAFT not in answers:
            others += (f"limiter.{name}" for name in _BORE_KEYS)
    return dict.fromkeys([*(f"indexer.{name}" for name in names), *others])
