"""The result's open questions as one form. Each answer is copied into the field of its job key."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

from freecad.indexdrive.gui import qt
from freecad.indexdrive.gui.fields import Field, copy_entry, mark
from freecad.indexdrive.gui.fold import Fold
from freecad.indexdrive.gui.job_form import JobForm, field_with_unit, make_field
from freecad.indexdrive.gui.job_labels import in_form_terms, is_job_key
from freecad.indexdrive.gui.qt import QtWidgets, Widget
from indexdrive.surface.jobs import Question
from indexdrive.surface.messages import Text


class _Row(NamedTuple):
    widget: Widget
    text: Widget
    field: Field | None  # None for a question that no job key answers


class OpenQuestions:
    """`answered` is told the key. A row stays once it is answered, so the form does not jump."""

    def __init__(self, form: JobForm, answered: Callable[[str], object]) -> None:
        self._form, self._answered = form, answered
        self._rows: dict[str, _Row] = {}
        self._groups: dict[str, Widget] = {}  # by whom the questions are for
        self._body = QtWidgets.QWidget()
        qt.tight_stack(self._body).setContentsMargins(8, 0, 0, 4)
        self.fold = Fold("questions", _title(None), self._body, is_step=True)

    def show(self, questions: Sequence[Question]) -> None:
        self.fold.name(_title(len(questions)))
        for question in questions:
            row = self._rows.get(question.key) or self._add(question)
            row.text.setText(in_form_terms(question.text))
        asked = {question.key for question in questions}
        for key, row in self._rows.items():
            is_in_use = row.field and (row.field.widget.hasFocus() or not row.field.is_blank())
            row.widget.setVisible(key in asked or bool(is_in_use))
        for group in self._groups.values():
            rows = (row.widget for row in self._rows.values() if group.isAncestorOf(row.widget))
            group.setVisible(not all(row.isHidden() for row in rows))

    def is_being_answered(self, key: str) -> bool:
        field = self._rows[key].field if key in self._rows else None
        return bool(field and field.widget.hasFocus() and not field.is_blank())

    def follow(self, key: str) -> None:
        """Takes up an edit of the key's own field."""
        if (row := self._rows.get(key)) and row.field:
            copy_entry(self._form.fields[key], row.field)

    def mark(self, keys: Sequence[str]) -> list[str]:
        """Marks the answers that were refused. Returns the keys that are not answered here."""
        given = {k: r.field for k, r in self._rows.items() if r.field and not r.field.is_blank()}
        for key, row in self._rows.items():
            if row.field:
                mark(row.field, qt.BAD if key in keys and key in given else None)
        return [key for key in keys if key not in given]

    def go_to(self, key: str) -> bool:
        """Gives the focus to the question for this key. Returns False if there is none."""
        row = self._rows.get(key)
        if row is None or row.widget.isHidden():
            return False
        self.fold.unfold()
        qt.bring_into_view(row.field.widget if row.field else row.text)
        return True

    def _add(self, question: Question) -> _Row:
        if question.to not in self._groups:
            group = self._groups[question.to] = QtWidgets.QWidget()
            qt.tight_stack(group, qt.heading(question.addressee))
            self._body.layout().addWidget(group)
        key, widget, field = question.key, QtWidgets.QWidget(), None
        text = qt.label("", f"question.{key}")
        line = qt.row(text)
        if is_job_key(key):
            field = make_field(key, partial(self._copy, key))
            field.widget.setObjectName(f"answer.{key}")
            entry = field_with_unit(field)
            line.addLayout(entry)
            line.setAlignment(entry, qt.Qt.AlignmentFlag.AlignTop)  # The text's height changes.
        qt.tight_stack(widget, line)
        self._groups[question.to].layout().addWidget(widget)
        self._rows[key] = _Row(widget, text, field)
        return self._rows[key]

    def _copy(self, key: str) -> None:
        field = self._rows[key].field
        assert field is not None
        copy_entry(field, self._form.field(key))
        self._answered(key)


def _title(count: int | None) -> Text:
    title = Text("4  Open questions")
    return title if count is None else Text("{title} ({note})", title=title, note=count)
