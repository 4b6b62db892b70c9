"""Sizes a job again with the makers' replies to its enquiry."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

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
from indexdrive.parts.indexer.rows import Indexer
from indexdrive.parts.reducer.rows import Reducer
from indexdrive.selection.revision import Answer, revised
from indexdrive.selection.sizing import size_job


class Replied(NamedTuple):
    """To store the outcome, give the job `answers`, `result.choices` and `new_catalogs`."""

    before: Result
    result: Result
    answers: dict[str, Any]  # by dotted job key; None removes a key
    reasons: list[Text]  # why a part or the cam changed
    remarks: list[Text]  # what the makers wrote besides figures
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

    merged = _merged(replies)
    with _naming_cell(replies):
        result, answers, reasons = revised(before, merged, size)
    remarks = [remark for reply in replies for remark in reply.remarks]
    return Replied(before, result, answers, reasons, remarks, new_catalogs)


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
