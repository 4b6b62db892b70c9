"""One value with all that its sheet says about it, and the one way in which it is read."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from indexdrive.core.errors import InputError
from indexdrive.core.key_choices import choice_named
from indexdrive.core.keys import Key
from indexdrive.core.names import fold, plain
from indexdrive.core.sheet_record import InputCell
from indexdrive.core.text import Text
from indexdrive.files.layout.amendments import (
    factor_in,
    new_word,
    replaces,
    says_deleted,
    says_to_multiply,
)
from indexdrive.files.layout.keys import fits
from indexdrive.files.layout.notes import GD2, INERTIA, SCALED, Doubt, Note
from indexdrive.files.layout.words import is_remark, is_unit, typed_unit
from indexdrive.files.sheets.cells import cell_text, read_cell
from indexdrive.files.sheets.showing import shown_text, stored_value
from indexdrive.files.sheets.stated_units import format_unit, mentioned_unit, speaks_of_gd2
from indexdrive.files.sheets.struck import RevisedText
from indexdrive.files.sheets.units import spelling, unit_of_key

_RADIUS = re.compile(r"(?i)radius|半径")
_DIAMETER = re.compile(r"(?i)diameter|\bdia\b|\bp\.?c\.?d\b|[直外内]径|[φΦØø⌀]")
_J = re.compile(r"(?<![A-Za-z])[JI](?![A-Za-z])|(?i:inertia|慣性モ-メント).*kg\W?m2")
_MOVE = re.compile(r"(?i)\b(?:index(?:ing)?|move) (?:angle|time|period)|割[付出]し?(?:角|時間)")
_DWELL = re.compile(r"(?i)\bdwell (?:angle|time|period)|停留(?:角|時間)")
_STATIC = re.compile(r"(?i)\bstatic (?:rat|torque)|静的?(?:定格|許容)")
_DYNAMIC = re.compile(r"(?i)\bdynamic (?:rat|torque)|(?<![起始制駆])動的?(?:定格|許容)")
# The end of a key, the words for its quantity, and those for the one that it is confused with.
_CONFUSED = (
    (("diameter_mm", "bore_mm", "circle_mm", "shaft_mm"), _DIAMETER, _RADIUS),
    (("radius_mm", "offset_mm", "unbalance_mm"), re.compile(r"(?i)radius|半径|[/÷] ?2"), _DIAMETER),
    (("gd2_kgfm2",), re.compile(r"(?i)gd\^?2|はずみ車|flywheel|[x×*] ?4|4 ?[x×*]? ?J"), _J),
    ((".index_angle_deg", ".index_time_s"), _MOVE, _DWELL),
    ((".dwell_angle_deg", ".dwell_time_s"), _DWELL, _MOVE),
    ((".rated_torque_nm",), _STATIC, _DYNAMIC),
    ((".dynamic_torque_nm",), _DYNAMIC, _STATIC),
)
# The period over which a rate or a running time is counted, by the key's unit.
_OWN_PERIOD = {"/min": "minute", "rpm": "minute", "/h": "hour", "h": "day"}
_PERIODS = {
    period: re.compile(
        rf"(?i)(?:\bper |\ban? |/ ?)(?:{english})\b|[毎/](?:{japanese})"
        rf"|(?:{japanese})間?(?:[あ当]た?り|毎)|(?<![\d.])[1一](?:{japanese})間?[のに]"
    )
    for period, english, japanese in (
        ("second", "second|sec", "秒"),
        ("minute", "minute|min", "分"),
        ("hour", "hour|hr|h", "時"),
        ("shift", "shift", "直|シフト"),
        ("day", "day", "日"),
        ("longer", "week|month|year", "週|月|年"),
    )
}

_MAY_CHANGE = Text(
    "{place} says “{note}”, which may change {name}. Type the final value in its "
    "cell. Then delete that text, or begin it with #."
)
_MAY_BE_DELETED = Text(
    "{place} says “{note}”, but its row still gives {name}. To leave the row out, delete "
    "it or strike it through. To use the row, begin that text with #."
)
_MAY_BE_IN = Text(
    "{name} has no unit, and may be in {unit}: {place} says “{note}”. Write the unit "
    "beside the value or in its heading. If that text is about something else, begin "
    "the text with #."
)
_MAY_BE_GD2 = Text(
    "{name} is J, and {place} says “{note}”. GD² is four times J. If the value is GD², "
    "write it as “GD² = 6.7 kgf·m²”. If the value is J, take GD² out of that text."
)
_OTHER_QUANTITY = Text(
    "{name} does not match its label: {place} says “{note}”. If the label is right, use the key "
    "for that quantity, or convert the value. Otherwise correct the label."
)
_SCALES = Text(
    "{place} says “{note}”, which may change the values. Type each final value in its cell. "
    "Then delete that text, or begin it with #."
)


class SheetNoteError(InputError):
    """The fault of a note that concerns several values. Its text is the same for every value."""


class Input(NamedTuple):
    name: str  # a whole dotted key, or a catalog's field
    key: Key
    place: Text
    cell: object = None
    number_format: str = ""
    units: Sequence[str] = ()  # stated in other cells
    labels: Sequence[Note] = ()  # which say what the value is
    remarks: Sequence[Note] = ()  # that may concern its unit
    beside: Sequence[Note] = ()  # the texts after it
    of_row: Sequence[Note] = ()  # the texts about its whole line, part or catalog row
    unknown_unit: Note | None = None  # a word that stands where its unit would

    @property
    def stated_units(self) -> list[str]:
        own = (typed_unit(self.cell), format_unit(self.number_format, self.cell))
        return [unit for unit in (*self.units, *own) if unit]

    def record(self, value: object) -> InputCell:
        """Returns what was read, with the text as it shows if that was converted."""
        stored = stored_value(self.cell, self.number_format)
        text = getattr(self.cell, "typed", "") or shown_text(stored, self.number_format, exact=True)
        typed = " ".join([text.strip(), *(unit for unit in self.units if unit not in text)])
        is_same = cell_text(value) == re.sub(r"(\.\d*[1-9])0+$|\.0+$", r"\1", cell_text(self.cell))
        unit = unit_of_key(self.key.name) if self.key.kind in (int, float) else ""
        is_revised = isinstance(self.cell, RevisedText)
        return InputCell(
            self.name, self.place, value, unit, typed if is_revised or not is_same else ""
        )


def read_input(
    given: Input, decimal: str, doubts: Sequence[Doubt] = (), unit: str | None = None
) -> object:
    """Returns what a job file would hold for the value. `unit` replaces that of its key."""
    name, key = given.name, given.key
    value = read_cell(
        key, given.cell, name, decimal, unit, units=given.units, number_format=given.number_format
    )
    for note in given.beside:
        if _is_changed_by(plain(note.text).strip(), given, value):
            raise note.refusal(_MAY_CHANGE, name=name)
    if key.kind not in (int, float) or value == 0:
        return value
    for note, other in doubts:
        if other == SCALED:
            raise SheetNoteError(note.refusal(_SCALES).text)
    for note in given.of_row:
        if says_deleted(note.text):
            raise note.refusal(_MAY_BE_DELETED, name=name)
    nearby = [note for note in (*given.labels, *given.remarks) if not is_remark(note.text)]
    ours, stated = unit_of_key(key.name) if unit is None else unit, given.stated_units
    _require_own_quantity(given)
    _require_own_period(given, ours)
    # Older catalogs print GD² in kg·m² too, so that unit does not show a value to be J.
    if ours == INERTIA and not any(
        "gd2" in spelling(each) for each in (*stated, cell_text(given.cell))
    ):
        for note in nearby:
            if speaks_of_gd2(note.text):
                raise note.refusal(_MAY_BE_GD2, name=name)
    if not stated:
        if word := given.unknown_unit:
            raise word.refusal(_MAY_BE_IN, name=name, unit=word.text.strip())
        near = [Doubt(note, mentioned_unit(note.text, ours)) for note in nearby]
        for note, other in (*near, *doubts):
            if other:
                raise note.refusal(
                    _MAY_BE_GD2 if other == GD2 else _MAY_BE_IN, name=name, unit=other
                )
    return value


def _is_changed_by(remark: str, given: Input, value: object) -> bool:
    key = given.key
    if not isinstance(value, int | float) or key.kind is bool:
        new = new_word(remark)
        return fits(key, new) and fold(choice_named(key, new) or new) != fold(cell_text(value))
    figures = [each for each in (value, given.cell) if isinstance(each, int | float)]
    is_scaled = factor_in(remark) is not None and not is_unit(remark)
    return is_scaled or says_to_multiply(remark) or replaces(remark, figures, unit_of_key(key.name))


def _require_own_period(given: Input, ours: str) -> None:
    """Refuses “per minute” on a key that counts per hour, unless the value's unit has a period."""
    if ours not in _OWN_PERIOD or any(
        re.search(r"(?i)[/毎]|-1|pm|ps", spelling(unit)) for unit in given.stated_units
    ):
        return
    for note in given.labels:
        named = [period for period, words in _PERIODS.items() if words.search(plain(note.text))]
        if named and _OWN_PERIOD[ours] not in named:
            raise note.refusal(_OTHER_QUANTITY, name=given.name)


def _require_own_quantity(given: Input) -> None:
    """Refuses a label that names another quantity, such as a radius on a diameter's key."""
    for ends, own, other in _CONFUSED:
        if f".{given.key.name}".endswith(ends) and given.labels:
            said = plain(" ".join([*(note.text for note in given.labels), *given.stated_units]))
            if other.search(said) and not own.search(said):
                labels = given.labels
                note = next((each for each in labels if other.search(plain(each.text))), labels[0])
                raise note.refusal(_OTHER_QUANTITY, name=given.name)
