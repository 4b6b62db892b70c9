"""The questions of a result. Each key that an open check waits for is asked once."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cache

from indexdrive.core.checks import Check, needs_keys
from indexdrive.core.glossary.key_labels import short_label, table_label
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.notices import Notice, NoticeKind
from indexdrive.core.questions import DESIGNER, Limit, Question, maker_of, part_made_by
from indexdrive.core.text import Text
from indexdrive.drive.job import Job
from indexdrive.drive.job_forms import all_keys, is_makers_key
from indexdrive.parts.indexer.indexer import CamIndexer
from indexdrive.selection.open_checks import OpenChecks

INDEXER_MAKER = maker_of("indexer")
SHAFT_KEY = "limiter.shaft_mm"


def questions_of(job: Job, cases: Sequence[OpenChecks]) -> list[Question]:
    """Returns the indexer maker's questions, then the other makers', then the designer's."""
    checks = [check for case in cases for check in case.open]
    keys = dict.fromkeys(key for check in checks for key in check.missing)
    questions = [*(_about_key(job, key, cases) for key in keys), *_about_checks(checks)]
    place, tables = _places_of_keys(), list(vars(job))

    def order(question: Question) -> tuple[object, ...]:
        to, part = question.to, part_made_by(question.to)
        maker = tables.index(part) if part in tables else len(tables)
        return to != INDEXER_MAKER, to == DESIGNER, maker, place.get(question.key, len(place))

    return sorted(questions, key=order)


@cache
def _places_of_keys() -> dict[str, int]:
    return {key: number for number, key in enumerate(all_keys())}


def for_makers(
    questions: Sequence[Question], indexer: CamIndexer | None, models: Mapping[str, str]
) -> Iterator[Text]:
    """Yields the lines of `Result.ask_maker`. `models` are the parts, by table."""
    asks_indexer = any(question.to == INDEXER_MAKER and question.checks for question in questions)
    if indexer is not None and indexer.cam.shape.curve is not None and asks_indexer:
        yield Notice(NoticeKind.CONDITIONS, _cam_conditions(indexer))
    for question in (question for question in questions if question.to != DESIGNER):
        part = part_made_by(question.to)
        if part not in PARTS or question.to == INDEXER_MAKER or not question.has_job_key:
            yield question.text
            continue
        model = models.get(part)
        name = Text("{part} {model}", part=PARTS[part], model=model) if model else PARTS[part]
        yield Text("{name}: {problem}", name=name, problem=question.text)


def is_limiter_on_indexer(job: Job) -> bool:
    """Returns whether the limiter's bore must fit the output shaft of an indexer to be ordered."""
    if job.limiter is None or job.motion is None or job.indexer.existing:
        return False
    return job.limiter.position == "indexer_output" or (
        job.limiter.position is None and job.load is not None
    )


def _about_key(job: Job, key: str, cases: Sequence[OpenChecks]) -> Question:
    checks = [check for case in cases for check in case.open if key in check.missing]
    limit = _strictest([limit for case in cases if (limit := case.limit_of(key))])
    declared, to = all_keys().get(key), DESIGNER
    if is_makers_key(key):
        to = maker_of(key.partition(".")[0] if declared else checks[0].part)
    elif key == SHAFT_KEY and is_limiter_on_indexer(job):
        to = INDEXER_MAKER
    ids = tuple(dict.fromkeys(check.id for check in checks))
    if declared is None:
        return Question(
            key, to, checks[0].summary() if to != DESIGNER else needs_keys(key).note, None, ids
        )
    label = short_label(key)
    assert label is not None, "every job key has a label"
    if declared.kind is bool:  # The check's note says what there is to decide.
        return Question(key, to, checks[0].summary(), None, ids, checks[0].summary())
    if declared.choices:  # A limit would be that of the figure which follows from the choice.
        limit = None
    figures = [figure for case in cases for figure in case.figures_for(key)]
    own_words = next((figure.question for figure in figures if figure.question), None)
    # Without a limit, a figure may only be derived from the key, and its name would mislead.
    name = next((figure.symbol.name for figure in figures if figure.symbol and limit), label)
    if to == DESIGNER:
        name = Text("{name}: {problem}", name=table_label(key.rpartition(".")[0]), problem=label)
    return Question(key, to, _wording(name, own_words, limit), limit, ids, own_words or name)


def _wording(name: Text, own_words: Text | None, limit: Limit | None) -> Text:
    if limit is None:
        return own_words or name
    needed = limit.in_words()
    text = Text("{name} of {limit}", name=name, limit=needed)
    if own_words:
        text = Text("{question} This order needs {limit}", question=own_words, limit=needed)
    if limit.is_provisional:
        return Text("{rating} (provisional, until the other figures are known)", rating=text)
    return text


def _strictest(limits: Sequence[Limit]) -> Limit | None:
    if not limits:
        return None
    return Limit(
        max((limit.least for limit in limits if limit.least is not None), default=None),
        min((limit.most for limit in limits if limit.most is not None), default=None),
        limits[0].unit,
        max((limit.rpm for limit in limits if limit.rpm), default=None),
        any(limit.is_provisional for limit in limits),
    )


def _about_checks(checks: Sequence[Check]) -> Iterator[Question]:
    """Yields a question for each doubt that no job key answers."""
    by_doubt: dict[tuple[bool, Text | None], list[Check]] = {}
    for check in (check for check in checks if not check.missing):
        doubt = check.summary() if check.is_for_maker else check.note
        by_doubt.setdefault((check.is_for_maker, doubt), []).append(check)
    for first, *others in by_doubt.values():
        to = maker_of(first.part) if first.is_for_maker else DESIGNER
        ids = tuple(dict.fromkeys(check.id for check in (first, *others)))
        yield Question(first.id, to, first.summary(), None, ids)


def _cam_conditions(indexer: CamIndexer) -> Text:
    """An indexer's figures hold for one cam and speed, so the maker must be told them."""
    cam = indexer.cam.shape
    whole, dwells = cam.index_angle.value, cam.dwells.value
    stroke = Text("{stops} stops", stops=cam.stops.value)
    if cam.oscillates:
        stroke = Text("a swing of {angle}° out and back", angle=cam.swing_angle.value)
    angle = Text("an index angle of {angle}°", angle=whole)
    if dwells > 1:
        angle = Text(
            "{dwells} dwells a cam turn, with moves of {each}° each, {angle}° in all,",
            dwells=dwells,
            each=whole / dwells,
            angle=whole,
        )
    return Text(
        "{indexer}: {stroke}, {angle} and {curve}, at {rpm} rpm",
        indexer=indexer.keys.model or PARTS["indexer"],
        stroke=stroke,
        angle=angle,
        curve=cam.curve_words() if cam.has_own_curve else cam.vm.note,
        rpm=indexer.cam.speed.value,
    )
