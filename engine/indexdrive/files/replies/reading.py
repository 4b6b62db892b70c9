"""Reads a filled enquiry form. An answer that cannot be read is refused with its cell."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from indexdrive.core.errors import InputError
from indexdrive.core.key_reader import read_value
from indexdrive.core.key_units import unit_of_key
from indexdrive.core.keys import Key, keys_of
from indexdrive.core.names import fold, plain
from indexdrive.core.text import Text
from indexdrive.drive.job_forms import all_keys
from indexdrive.files.layout.words import is_empty
from indexdrive.files.replies import form
from indexdrive.files.replies.form import Column
from indexdrive.files.sheets.cells import Unreadable, cell_text, is_blank, read_cell
from indexdrive.files.sheets.quantities import common_mark
from indexdrive.files.sheets.reading import Sheet, read_sheets
from indexdrive.files.sheets.sheet import column_letters
from indexdrive.files.sheets.stated_units import looks_like_unit
from indexdrive.parts.indexer.rated_cam import RatedCam
from indexdrive.parts.indexer.rows import Indexer
from indexdrive.selection.revision import Answer

_RATED_KEYS = tuple(f"indexer.rated_{name}" for name in RatedCam._fields)
_ROWS_SEARCHED = 100  # for the marks, which are in the first row unless rows were inserted
_ONE_MODEL = re.compile(r"(?!.*(?: or |または|[,、/?]))(?=.*\d).{1,40}", re.IGNORECASE)
_DECLINED = ("不明", "未定", "別途", "なし", "無し", "tbd", "unknown")
_MOST_FAULTS = 20


class Stated(NamedTuple):
    place: str
    text: str


@dataclass
class Reply:
    path: Path
    job: dict[str, Stated] = field(default_factory=dict)  # as `form.job_identity`
    answers: list[Answer] = field(default_factory=list)
    asked_cam: dict[str, Any] = field(default_factory=dict)  # by the keys of the rated cam
    places: dict[str, str] = field(default_factory=dict)  # the cell for each key's answer
    remarks: list[str] = field(default_factory=list)  # in the makers' own words
    reducers: tuple[str, ...] = ()  # that fit the indexer
    date: str = ""

    def answer(self, key: str) -> Any:
        return next((answer.value for answer in self.answers if answer.key == key), None)

    @property
    def cam(self) -> dict[str, Any]:
        """The cam that the figures are for: as we asked, but for what the maker changed."""
        return self.asked_cam | {a.key: a.value for a in self.answers if a.key in _RATED_KEYS}

    @property
    def changes_cam(self) -> bool:
        return self.cam != self.asked_cam

    def job_answers(self) -> list[Answer]:
        """Returns the answers, with the whole rated cam if there is a dynamic rating."""
        if self.answer(form.RATING) is None:
            return [answer for answer in self.answers if answer.key not in _RATED_KEYS]
        others = (answer for answer in self.answers if answer.key not in _RATED_KEYS)
        return [*others, *(Answer(key, value) for key, value in self.cam.items())]


def _is_no_answer(cell: object, key: str) -> bool:
    is_yes_or_no = key in all_keys() and all_keys()[key].kind is bool
    return is_empty(cell) or (fold(cell_text(cell)) in _DECLINED and not is_yes_or_no)


def read_reply(path: Path) -> Reply:
    if (reply := reply_among(read_sheets(path), path)) is None:
        raise InputError(
            Text("{path} is not an enquiry form. Use the form that indexdrive wrote.", path=path)
        )
    return reply


def reply_among(sheets: Sequence[Sheet], path: Path) -> Reply | None:
    """Returns the reply that a workbook holds, or None if no sheet is an enquiry form."""
    forms = [(sheet, marks) for sheet in sheets if (marks := _marked_columns(sheet))]
    if len(forms) > 1:
        text = Text(
            "{path} has a form on each of the sheets {sheets}. Save each form in its own file.",
            path=path,
            sheets=[sheet.name for sheet, _ in forms],
        )
        raise InputError(text)
    return _FormReader(path, *forms[0]).read() if forms else None


def _marked_columns(sheet: Sheet) -> dict[object, int]:
    """Returns the column of each mark, or nothing if the sheet is no form."""
    known = {fold(column): column for column in Column}
    for row in sheet.rows[:_ROWS_SEARCHED]:
        marks = {known.get(fold(cell)): n for n, cell in enumerate(row) if isinstance(cell, str)}
        if Column.KEY in marks:
            return dict(marks.items())
    return {}


class _FormReader:
    def __init__(self, path: Path, sheet: Sheet, columns: dict[object, int]) -> None:
        if not columns.keys() >= set(Column):
            text = Text("{path}: a column of the form is deleted. Fill in a new form.", path=path)
            raise InputError(text)
        self.sheet, self.columns, self.reply = sheet, columns, Reply(path)
        answers = (self._cell(row, Column.ANSWER) for row in range(len(sheet.rows)))
        keyed = (row for row in range(len(sheet.rows)) if self._cell(row, Column.KEY))
        self.last_row = max(keyed)
        self.decimal = common_mark(answers)

    def read(self) -> Reply:
        faults = []
        for row in range(len(self.sheet.rows)):
            try:
                self._read_row(row)
            except InputError as error:
                faults.append(error.text)
        self.reply.remarks += (" ".join(text.split()) for text in self._text_boxes())
        if faults := faults or [*self._faults_of_cam()]:
            text = Text("{name}: {problem}", name=self.reply.path, problem=faults[0])
            for fault in faults[1:_MOST_FAULTS]:
                text = Text("{above}\n• {fault}", above=text, fault=fault)
            raise InputError(text)
        return self.reply

    def _read_row(self, row: int) -> None:
        reply, key = self.reply, cell_text(self._cell(row, Column.KEY))
        ours, answer = cell_text(self._cell(row, Column.OURS)), self._cell(row, Column.ANSWER)
        asked_for, place = self._cell(row, Column.ASKED_FOR), self._place(row, Column.ANSWER)
        if fold(key) == fold(form.FORM_MARK):  # a heading
            return
        if key.startswith(form.ABOUT_JOB):
            reply.job[key.removeprefix(form.ABOUT_JOB)] = Stated(
                self._place(row, Column.OURS), ours
            )
        elif key == form.DATE:
            reply.date = ours
        elif key in _RATED_KEYS and not is_blank(asked_for):
            reply.asked_cam[key] = self._asked(row, all_keys()[key])
        is_figure = key in all_keys() or key == form.REDUCERS_THAT_FIT
        if is_figure:
            reply.places.setdefault(key, place)
        if is_figure and not _is_no_answer(answer, key):
            self._read_answer(row, key, "" if key in _RATED_KEYS else cell_text(asked_for))
        elif not is_figure and not is_empty(answer):
            self._remark(row, answer)
        for note in self._notes(row):
            self._remark(row, note)

    def _read_answer(self, row: int, key: str, part: str) -> None:
        reply = self.reply
        if key == form.REDUCERS_THAT_FIT:
            reply.reducers = self._value(row, keys_of(Indexer)["reducers"])
            return
        if any((answer.key, answer.part) == (key, part) for answer in reply.answers):
            text = Text(
                "Cell {cell} answers the same question as cell {other}. Keep one answer.",
                cell=self._place(row, Column.ANSWER),
                other=reply.places[key],
            )
            raise InputError(text)
        value = self._value(row, all_keys()[key])
        if key == form.MODEL and not _ONE_MODEL.fullmatch(value := plain(value)):
            text = Text(
                "Cell {cell} must name one model, such as 11D, not “{text}”.",
                cell=self._place(row, Column.ANSWER),
                text=value[:60],
            )
            raise InputError(text)
        reply.answers.append(Answer(key, value, part))
        reply.places[key] = self._place(row, Column.ANSWER)

    def _asked(self, row: int, key: Key) -> Any:
        """Returns a figure of the cam that we asked about. An empty answer agrees with it."""
        asked, answer = self._value(row, key, Column.ASKED_FOR), self._cell(row, Column.ANSWER)
        cells = {"cell": self._place(row, Column.OURS), "other": self._place(row, Column.ANSWER)}
        shown = self._value(row, key, Column.OURS)
        if shown != asked and not (key.kind is float and math.isclose(shown, asked, rel_tol=1e-5)):
            raise InputError(
                Text(
                    "Cell {cell} has been changed. Restore it, and enter the answer in cell "
                    "{other}.",
                    **cells,
                )
            )
        if not is_blank(answer) and _is_no_answer(answer, ""):
            raise InputError(
                Text(
                    "Cell {other} does not say which cam is rated. Enter the figure, or empty the"
                    " cell to confirm cell {cell}.",
                    **cells,
                )
            )
        return asked

    def _value(self, row: int, key: Key, column: Column = Column.ANSWER) -> Any:
        item = cell_text(self._cell(row, Column.ITEM))
        name = f"{self._place(row, column)} ({item})"
        beside = (note for note in self._notes(row) if looks_like_unit(cell_text(note)))
        stated = (self._cell(row, Column.UNIT), *beside) if column is Column.ANSWER else ()
        units = [cell_text(cell) for cell in stated]
        number_format = self.sheet.formats.get((row, self.columns[column]), "")
        cell = self._cell(row, column)
        value = read_cell(key, cell, name, self.decimal, units=units, number_format=number_format)
        if key.name == "rated_curve" and value not in key.choices:
            # The nearest name is another real curve, so it must not be suggested.
            raise InputError(
                Text(
                    "{name}: we have no data for the curve “{text}”. Ask the maker to rate our "
                    "curve, or give that curve as motion.vm, am and qm and enquire again.",
                    name=name,
                    text=value,
                )
            )
        return read_value(key, value, name)

    def _faults_of_cam(self) -> Iterator[Text]:
        """Another angle needs another speed, so the speed that we asked for cannot stand."""
        reply = self.reply
        offered, asked = reply.answer(form.RATED_ANGLE), reply.asked_cam.get(form.RATED_ANGLE)
        if reply.answer(form.RATING) is None:
            return
        if not reply.cam.keys() >= {form.RATED_ANGLE, form.RATED_RPM}:
            yield Text(
                "Cell {cell} gives a dynamic rating, but the form does not say for which angle and "
                "speed. Fill in a new form.",
                cell=reply.places[form.RATING],
            )
        elif offered not in (None, asked) and reply.answer(form.RATED_RPM) is None:
            yield Text(
                "Cell {cell} offers an index angle of {angle}°. Enter in cell {other} the cam "
                "speed that the rating is for.",
                cell=reply.places[form.RATED_ANGLE],
                angle=offered,
                other=reply.places.get(form.RATED_RPM, ""),
            )

    def _notes(self, row: int) -> list[object]:
        """Returns what the maker wrote beside or below the form, over a unit, or as a comment."""
        own = {self.columns[column] for column in Column} if row <= self.last_row else set()
        key = all_keys().get(cell_text(self._cell(row, Column.KEY)))
        unit = cell_text(self._cell(row, Column.UNIT))
        if key and unit != unit_of_key(key.name) and is_blank(self._cell(row, Column.ANSWER)):
            own.discard(self.columns[Column.UNIT])
        cells = enumerate(self.sheet.rows[row])
        comments = [text for (at, _), text in self.sheet.comments.items() if at == row]
        return [*(c for column, c in cells if column not in own and not is_blank(c)), *comments]

    def _text_boxes(self) -> list[str]:
        """The form's own footer holds only page numbers."""
        return [text for text in self.sheet.loose_texts if re.search(r"[^\W\d_]{2}", text)]

    def _remark(self, row: int, cell: object) -> None:
        said = cell.shown if isinstance(cell, Unreadable) else " ".join(cell_text(cell).split())
        has_label = not is_blank(self._cell(row, Column.KEY))
        item = cell_text(self._cell(row, Column.ITEM)) if has_label else f"#{row + 1}"
        self.reply.remarks.append(f"{item}: {said}")

    def _cell(self, row: int, column: Column) -> object:
        return self.sheet.cell(row, self.columns[column])

    def _place(self, row: int, column: Column) -> str:
        return f"{column_letters(self.columns[column])}{row + 1}"
