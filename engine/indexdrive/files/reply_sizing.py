"""Sizes a job again with the makers' replies to its enquiry."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.measurement import Measurer
from indexdrive.core.names import fold
from indexdrive.core.text import Text
from indexdrive.drive.case import with_choices
from indexdrive.drive.case_jobs import require_one_measurement
from indexdrive.drive.job import Job
from indexdrive.drive.result import Result
from indexdrive.files.replies import form
from indexdrive.files.replies.reading import Reply, read_reply
from indexdrive.files.user_catalogs.user_files import load_catalog
from indexdrive.parts.indexer.rated_cam import RatedCam
from indexdrive.parts.indexer.rows import Indexer
from indexdrive.parts.reducer.rows import Reducer
from indexdrive.selection.questions import SHAFT_KEY
from indexdrive.selection.revision import Answer, revised
from indexdrive.selection.sizing import size_job


class Replied(NamedTuple):
    """To store the outcome, give the job `answers`, `result.choices` and `new_catalogs`."""

    before: Result
    result: Result
    answers: dict[str, Any]  # by dotted job key; None removes a key
    reasons: list[Text]  # why a part or the cam changed
    remarks: list[Text]  # what to look into; the makers' own remarks are among the warnings
    new_catalogs: list[Path]  # replies that describe an indexer which no catalog lists

    @property
    def pinned(self) -> Result:
        """The result with its choices in its job, for an output that sizes the job again."""
        return replace(self.result, job=with_choices(self.result.job, self.result.choices))


def apply_replies(
    before: Result,
    paths: Sequence[Path],
    catalogs: Sequence[Path] = (),
    folder: Path = Path(),
    measure: Measurer | None = None,
) -> Replied:
    """`catalogs` are all the files that `before` was sized with, and `folder` is the job's.

    Without `measure`, a model is taken to be as `before` measured it.
    """
    replies = [read_reply(path) for path in dict.fromkeys(paths)]
    for reply in replies:
        _require_same_job(reply, before)
    listed = load_catalog(catalogs)
    for reply in replies:
        for name in reply.reducers:
            listed[Reducer].named(name, f"{reply.path}: {reply.places[form.REDUCERS_THAT_FIT]}")
    known = listed[Indexer]
    new_catalogs = [
        reply.path
        for reply in replies
        if (model := reply.answer(form.MODEL)) and (reply.reducers or known.get(model) is None)
    ]
    catalog = load_catalog([*catalogs, *new_catalogs])
    if measure is None and (measurement := before.measurement):
        require_one_measurement(before.job)
        measure = lambda _: measurement  # noqa: E731

    def size(job: Job, quick: bool) -> Result:
        return size_job(job, catalog, folder, measure, quick=quick, alternatives=not quick)

    merged = [*_with_conditions(_merged(replies), before, catalog)]
    if said := [*dict.fromkeys(remark for reply in replies for remark in reply.remarks)]:
        merged.append(Answer("document.maker_remarks", said))
    with _naming_cell(replies):
        result, answers, reasons = revised(before, merged, size)
    remarks = [caution for reply in replies for caution in _cautions(reply, result)]
    return Replied(before, result, answers, reasons, remarks, new_catalogs)


def _with_conditions(
    answers: Sequence[Answer], before: Result, catalog: Catalog
) -> Iterator[Answer]:
    """Yields the answers with what they were given for, so that a later edit cannot misuse them."""
    for answer in answers:
        if answer.key == form.MODEL:
            model = catalog[Indexer].named(answer.value, form.MODEL).model
            yield from (Answer(form.MODEL, model), Answer("indexer.rated_model", model))
            continue
        yield answer
        starts = [case.values["Z"].value for case in before.cases if "Z" in case.values]
        if answer.key == "reducer.f2" and any(starts):
            yield Answer("reducer.f2_starts_per_hour", math.ceil(max(starts)))


def _cautions(reply: Reply, result: Result) -> Iterator[Text]:
    rating, static = reply.answer(form.RATING), reply.answer("indexer.rated_torque_nm")
    if rating is None and reply.changes_cam:
        yield Text(
            "The reply changes the rated cam, but gives no dynamic rating for it, so the change "
            "is not used."
        )
    if rating and any(question.key == form.RATING for question in result.questions):
        yield Text(
            "The dynamic rating is not used, because it is for another cam ({cam}). That cam "
            "cannot "
            "give the job's times, or the job fixes another angle or curve.",
            cam=RatedCam.stated_in(result.job.indexer).in_words(),
        )
    if rating and static and rating > static:
        yield Text(
            "The dynamic rating in cell {cell} is above the static rating. Ask whether the two "
            "are swapped.",
            cell=reply.places[form.RATING],
        )
    if reply.answer("indexer.cam_friction_nm") == 0:
        yield Text(
            "The cam friction in cell {cell} is 0, but every indexer has some. Ask for the figure.",
            cell=reply.places["indexer.cam_friction_nm"],
        )
    shaft = result.job.limiter and result.job.limiter.shaft_mm
    if (
        shaft
        and SHAFT_KEY in reply.places
        and reply.answer(form.MODEL)
        and not reply.answer(SHAFT_KEY)
    ):
        yield Text(
            "The maker has not confirmed the output shaft of {shaft} mm. Check it before you "
            "order the bore.",
            shaft=shaft,
        )


@contextmanager
def _naming_cell(replies: Sequence[Reply]) -> Iterator[None]:
    """An answer may be readable, and yet not go with the rest of the job."""
    try:
        yield
    except InputError as error:
        for key, reply in product(error.keys, replies):
            if reply.answer(key) is not None:
                place = f"{reply.path}: {reply.places[key]}"
                raise InputError(
                    Text("{name}: {problem}", name=place, problem=error.text), *error.keys
                ) from error
        raise


def _require_same_job(reply: Reply, result: Result) -> None:
    own = form.job_identity(result)
    for name, label in form.JOB_LABELS.items():
        place, stated = reply.job.get(name, ("", ""))
        # A job may be given its name or its number after the enquiry has gone out.
        if not stated and name in ("name", "number"):
            continue
        if fold(stated) != fold(own.get(name, "")):
            text = Text(
                "{path} is the reply for another job. {label}: the form has “{stated}”{cell}, and "
                "this job has “{own}”. Send a new enquiry. To use only the indexer's ratings, add "
                "the file as a catalog.",
                path=reply.path,
                label=label,
                stated=stated or "–",
                cell=Text(" in cell {cell}", cell=place) if place else "",
                own=own.get(name, "–"),
            )
            raise InputError(text)


def _merged(replies: Sequence[Reply]) -> list[Answer]:
    """Each maker may return a copy of the form. Two copies must not contradict each other."""
    found: dict[tuple[str, str], tuple[Answer, Reply]] = {}
    for reply in replies:
        for answer in reply.job_answers():
            earlier, other = found.setdefault((answer.key, answer.part), (answer, reply))
            if earlier.value != answer.value:
                text = Text(
                    "Cell {cell} of {path} and cell {other_cell} of {other} give different "
                    "answers. Enter one of the two replies.",
                    cell=reply.places[answer.key],
                    path=reply.path,
                    other_cell=other.places[answer.key],
                    other=other.path,
                )
                raise InputError(text)
    return [answer for answer, _ in found.values()]
