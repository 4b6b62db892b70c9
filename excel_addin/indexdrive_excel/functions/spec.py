"""What the table says of a function and its arguments."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple, get_args

from indexdrive.surface import sheets
from indexdrive.surface.jobs import (
    SMALLEST,
    Check,
    Key,
    Range,
    Value,
    fold,
    missing_key,
    read_value,
)
from indexdrive.surface.messages import InputError, Text, unknown_name
from indexdrive.surface.sheets import on_paper
from indexdrive_excel.cell_errors import NUM, VALUE, CellError, refuse_error
from indexdrive_excel.formatted import Formatted, read_formatted

POSITIVE, NON_NEGATIVE, ANY = Range(0, above=True), Range(0), Range()
COUNT, PERCENT, SLANT = Range(1, 1_000_000), Range(0, 100, above=True), Range(0, 90)

Note = Text | Value | Check


@dataclass(frozen=True)
class Argument:
    name: str
    help: Text
    unit: str = ""
    range: Range = POSITIVE
    # float, int, str or bool. The function reads the others itself: list is a whole range, and
    # object is one cell.
    kind: type = float
    # Gives the choices. It is called late, since it may have to load a part of the engine.
    list_choices: Callable[[], Sequence[str]] = tuple
    is_optional: bool = False
    default: object = None
    # Gives the figure that a text stands for, or None if the text is itself a figure.
    by_name: Callable[[str, str], float | None] | None = None

    def optional(self, default: object = None) -> Argument:
        return replace(self, is_optional=True, default=default)

    @cached_property
    def choices(self) -> tuple[str, ...]:
        return tuple(self.list_choices())

    @cached_property
    def key(self) -> Key:
        """As a job would declare it, so that cells and jobs are read alike."""
        kind = float if self.kind in (list, object) else self.kind
        return Key(self.name, kind, not self.is_optional, False, self.range, self.choices, "")

    def read(self, cell: object) -> Any:
        """One cell's value, in this argument's unit."""
        if cell is None and self.is_optional:
            return self.default
        is_plain = self.kind is float and self.unit != "%"
        if is_plain and type(cell) is float and cell >= SMALLEST and self.range.holds(cell):
            return on_paper(cell)
        if not isinstance(cell, Formatted):
            return self._read(cell, "")
        try:
            return read_formatted(cell, self._read)
        except CellError:
            raise
        except InputError as error:
            raise CellError(VALUE, error.text) from None

    def _read(self, cell: object, number_format: str) -> Any:
        refuse_error(cell, self.name)
        if sheets.is_blank(cell):
            if self.is_optional:
                return self.default
            raise CellError(VALUE, missing_key(self.name, self.key).text)
        unit = self.unit or ("fraction" if self.kind is float else "")
        try:
            if self.by_name and isinstance(cell, str) and (named := self.by_name(cell, self.name)):
                return named
            value = sheets.read_cell(
                self.key, cell, self.name, unit=unit, number_format=number_format
            )
        except InputError as error:
            raise CellError(VALUE, error.text) from None
        try:
            return read_value(self.key, value, self.name)
        except InputError as error:
            raise CellError(VALUE if self.kind is str else NUM, error.text) from None


class Answer(NamedTuple):
    """A result with what DRIVE_WHY says of it, the most important first."""

    value: object
    notes: Iterable[Note] = ()  # a generator, where they take time to work out


@dataclass(frozen=True)
class Example:
    """`expected` is from a catalog or a hand calculation, to the digits that it shows."""

    cells: tuple[object, ...]
    expected: str


@dataclass(frozen=True)
class Function:
    name: str
    help: Text
    arguments: tuple[Argument, ...]
    run: Callable[..., Any]  # takes the arguments in order; gives a value or an Answer
    example: Example
    unit: str = ""
    source: str = ""
    refusal: str = NUM  # the error value when the engine refuses sound arguments


@dataclass(frozen=True)
class Formula(Function):
    """A function that only calculates. Called on symbols, it writes its own formula."""


def text_argument(name: str, help: Text, choices: Sequence[str] = ()) -> Argument:
    return Argument(name, help, kind=str, list_choices=lambda: choices)


def literal_argument(name: str, help: Text, literal: Callable[[], object]) -> Argument:
    """Returns an argument whose choices are those of the `Literal` type that `literal` gives."""
    return Argument(name, help, kind=str, list_choices=lambda: get_args(literal()))


def count_argument(name: str, help: Text, unit: str = "") -> Argument:
    return Argument(name, help, unit, COUNT, int)


def field_argument(fields: Sequence[str] | Mapping[str, object]) -> Argument:
    return text_argument("field", Text("Which figure"), tuple(fields))


def one_of(name: str, known: Sequence[str], what: str) -> str:
    """The known spelling of a name."""
    for each in known:
        if fold(each) == fold(name):
            return each
    raise unknown_name(what, name, known)
