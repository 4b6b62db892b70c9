"""DRIVE_SIZE: a whole job from a range of keys and values."""

from __future__ import annotations

import re
from collections.abc import Callable, Hashable
from functools import lru_cache
from pathlib import Path
from typing import TypeVar

from indexdrive.surface import jobs, parts, sheets
from indexdrive.surface.messages import LANGUAGES, InputError, Text
from indexdrive_excel.cell_errors import VALUE, CellError, error_code, refuse_error
from indexdrive_excel.formatted import bare, job_as_shown
from indexdrive_excel.functions.labelled import LABELLED, labelled
from indexdrive_excel.functions.result_keys import look_up, needs_study
from indexdrive_excel.functions.spec import Answer, Argument, Example, Function, text_argument
from indexdrive_excel.grids import Grid
from indexdrive_excel.settings import catalog_files, language

# A sheet compares this copy with its inputs, to learn whether its results belong to them.
AS_GIVEN, ECHOED_LETTERS = "as_given", 250

# Excel takes only 255 letters at a time, so a sheet asks for a long text in pieces.
PIECE, PIECES, _PIECE_LETTERS = "piece{}.", 3, 250
_PIECE = re.compile(rf"piece([1-{PIECES}])\.(?!piece)")

# A network path would make Windows log in to whichever server an opened workbook names.
_LOCAL_PATH = re.compile(r"[A-Za-z]:[\\/]|/(?![\\/?])")

Outcome = TypeVar("Outcome")

_EXAMPLE = [
    ["motion.cam_rpm", 150],
    ["indexer.cam_torque_nm", 49],
    ["reducer.ratio", 10],
    ["reducer.service_factor", 1.5],
]


def _drive_size(rows: Grid, key: str, lang: str | None) -> Answer:
    if key == AS_GIVEN:
        return Answer([[echo(cell) for cell in row] for row in rows])
    if piece := _PIECE.match(key):
        return _piece(_drive_size(rows, key[piece.end() :], lang), int(piece[1]))
    if key.startswith(LABELLED):
        plain = key.removeprefix(LABELLED)
        return labelled(lambda: _drive_size(rows, plain, lang), plain, lang or language())
    if len(rows[0]) not in (2, 3):
        raise CellError(
            VALUE,
            Text("job_range must have two columns: keys, then values. A third may hold units."),
        )
    # TRUE equals 1 in Python, so the cache must know each cell's type too.
    cells = tuple((type(row[1]), *row) for row in rows)
    try:
        job = _job(cells)
        result = _result(job, _catalog(job), needs_study(key))
    except CellError:
        raise
    except InputError as first:
        raise type(first)(_every_fault(cells, first.text)) from None
    return look_up(result, key, lang or language())


def _piece(answer: Answer, number: int) -> Answer:
    """Returns one piece of a long text. The last piece is all the rest, so that a cut shows."""
    start = (number - 1) * _PIECE_LETTERS
    return Answer(str(answer.value)[start : start + _PIECE_LETTERS if number < PIECES else None])


def echo(cell: object) -> object:
    """Returns a number as it is, and text after a #, so that the copy holds no job keys.

    >>> echo(4.2), echo("motion.stops"), echo(None)
    (4.2, '#motion.stops', '#')
    """
    value = bare(cell)
    if error_code(value):
        return "#!"
    return value if isinstance(value, int | float) else f"#{value or ''}"[: ECHOED_LETTERS + 1]


def _catalog(job: jobs.Job) -> parts.Catalog:
    return parts.job_catalog(job, Path(), catalog_files())


@lru_cache(maxsize=16)
def _every_fault(rows: tuple[tuple[object, ...], ...], first: Text) -> Text:
    def own_catalog(job: jobs.Job) -> parts.Catalog:
        _require_local(job)
        return _catalog(job)

    try:
        with jobs.naming_every_fault(job_as_shown([row[1:] for row in rows]), own_catalog):
            raise InputError(first)
    except InputError as error:
        return error.text


def _remembered(work: Callable[..., Outcome]) -> Callable[..., Outcome]:
    """A sheet asks about the same job in thousands of cells, also while that job is refused."""

    @lru_cache(maxsize=256)
    def outcome(*arguments: object) -> Outcome | InputError:
        try:
            return work(*arguments)
        except InputError as error:
            return error

    def recall(*arguments: Hashable) -> Outcome:
        found = outcome(*arguments)
        if isinstance(found, InputError):
            raise found.with_traceback(None)
        return found

    return recall


@_remembered
def _job(rows: tuple[tuple[object, ...], ...]) -> jobs.Job:
    for _, name, *cells in rows:
        refuse_error(name, "job_range")
        for cell in cells:
            refuse_error(cell, sheets.cell_text(name) or "job_range")
    job = jobs.parse_job(job_as_shown([row[1:] for row in rows]))
    if job.load is not None and job.load.model is not None:
        raise CellError(
            VALUE,
            Text("A cell cannot measure load.model. Run indexdrive size JOB --workbook F.xlsx."),
        )
    _require_local(job)
    return job


def _require_local(job: jobs.Job) -> None:
    for name in job.catalogs:
        if not _LOCAL_PATH.match(name):
            raise CellError(
                VALUE,
                Text(
                    "In a cell, catalogs takes full paths on a local drive, not {path}.", path=name
                ),
            )


@_remembered
def _result(job: jobs.Job, catalog: parts.Catalog, studied: bool) -> jobs.Result:
    return jobs.size_job(job, catalog, quick=not studied)


FUNCTIONS = (
    Function(
        "DRIVE_SIZE",
        Text("Sizes a whole job, with every check"),
        (
            Argument(
                "job_range",
                Text("Columns of job keys, their values, and perhaps their units"),
                kind=list,
            ),
            text_argument(
                "key", Text("verdict, motor, reducer, limiter, a symbol such as Tce, or a table")
            ).optional("summary"),
            text_argument("lang", Text("Language of names and notes"), LANGUAGES).optional(),
        ),
        _drive_size,
        Example((_EXAMPLE, "Tce"), "73.5"),
        refusal=VALUE,
    ),
)
