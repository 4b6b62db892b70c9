"""Which of the cells beside a key is its value."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

from indexdrive.core.key_choices import choice_named
from indexdrive.core.keys import Key
from indexdrive.core.names import plain
from indexdrive.drive.job_forms import dotted_key
from indexdrive.files.key_names import is_key
from indexdrive.files.layout.beside import label_unit
from indexdrive.files.layout.headings import Line
from indexdrive.files.layout.view import Shown
from indexdrive.files.layout.words import is_number, is_unit
from indexdrive.files.sheets.cells import cell_text, is_truth
from indexdrive.files.sheets.stated_units import stated_unit
from indexdrive.files.sheets.units import converted, unit_of_key

_CODE = re.compile(r"(?=.*\d)[A-Z\d-]{2,16}")


@dataclass(frozen=True)
class Columns:
    """What a block's lines show its columns to hold."""

    main: dict[int, int | None]  # of values, by group
    cases: set[int]  # of values, where some line has several
    remarks: set[int]
    units: set[int]  # where several lines, and most, have a unit
    sections: set[object]  # titles whose unit is that of some key under them


def key_of(line: Line) -> Key:
    return dotted_key(line.written.key)[1]


def open_cells(line: Line) -> list[Shown]:
    """Those whose heading lets them be a value."""
    roles = line.headings.roles
    return [each for each in line.cells if roles.get(each.column) not in ("aside", "unit")]


def numbers_of(line: Line) -> list[Shown]:
    """The first, and those after it but for another table's, which have a gap and a label."""
    numbers: list[Shown] = []
    filled = {each.column for each in line.cells}
    for each in open_cells(line):
        if is_number(each.cell):
            numbers.append(each)
        elif numbers and each.column - 1 not in filled and not is_unit(each.cell):
            break
    return numbers


def columns_of(lines: Sequence[Line]) -> Columns:
    votes: dict[int, Counter[int]] = defaultdict(Counter)
    cases, remarks, sections = set(), set(), set()
    units, words = Counter[int](), Counter[int]()
    for line in lines:
        if is_key(line.written.key) and key_of(line).kind in (int, float):
            numbers = [each.column for each in numbers_of(line)]
            votes[line.group].update(numbers[:1])
            cases |= set(numbers if len(numbers) > 1 else ())
            remarks |= {each.column for each in line.cells if numbers and not is_number(each.cell)}
            for each in line.cells:
                if numbers and each.column > numbers[0] and stated_unit(each.cell, surely=True):
                    (units if is_unit(each.cell) else words)[each.column] += 1
            ours, section = unit_of_key(key_of(line).name), line.headings.section
            if converted(1, label_unit(section, ours), ours):
                sections.add(section)
    overall = sum(votes.values(), Counter[int]())
    main: dict[int, int | None] = {}
    for line in lines:
        if line.group not in main:
            own = votes[line.group] if votes[line.group].total() > 1 else overall
            commonest = min(own, key=lambda column: (-own[column], column), default=None)
            headed = line.headings.column_of("value")
            main[line.group] = commonest if headed is None else headed
    of_units = {column for column, count in units.items() if count > max(words[column], 1)}
    return Columns(main, cases, remarks - cases, of_units, sections)


def value_cell(line: Line, key: Key, columns: Columns) -> Shown | None:
    cells, main = open_cells(line), columns.main[line.group]
    in_main = next((each for each in cells if each.column == main), None)
    if key.kind in (int, float):
        first = next(iter(numbers_of(line)), None)
        # Further right, a number with a label of its own belongs to some other table.
        if (
            first
            and main is not None
            and any(main < e.column < first.column and not is_unit(e.cell) for e in cells)
        ):
            first, cells = None, [each for each in cells if each.column <= main]
        if first and (in_main is None or is_unit(in_main.cell) or first.column < in_main.column):
            return first
        if in_main is not None:
            return (
                None
                if is_unit(in_main.cell) and not cell_text(in_main.cell)[0].isdigit()
                else in_main
            )
    elif in_main is not None:
        return in_main
    rest = [each for each in cells if each.column not in columns.remarks]
    if key.kind in (int, float):
        # Text that is next to the key, or begins like a number, was meant for one.
        rest = [each for each in rest if not is_unit(each.cell)]
        return next(
            (e for e in rest if main is None or e.column < main or _has_digit(e.cell)), None
        )
    return next((each for each in cells if fits(key, each.cell)), next(iter(rest), None))


def _has_digit(cell: object) -> bool:
    return any(each.isdigit() for each in cell_text(cell)[:3])


def fits(key: Key, cell: object) -> bool:
    """Whether this is surely a value of a key that takes no number."""
    if key.kind is bool:
        return is_truth(cell)
    if key.choices:
        return choice_named(key, cell_text(cell)) is not None
    is_coded = key.name in ("model", "size", "frame")
    return is_coded and bool(_CODE.fullmatch(plain(cell_text(cell))))
