"""A table of jobs, one a row, under a header of dotted keys."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from indexdrive.surface.jobs import (
    PARTS,
    Key,
    Placed,
    Steps,
    dotted_key,
    fault_at,
    fold,
    heads_values,
    holds_key,
    is_key,
    plain,
    unflatten,
)
from indexdrive.surface.messages import InputError, Text, unknown_name
from indexdrive.surface.sheets import (
    Page,
    Role,
    Sheet,
    StruckCell,
    Table,
    cell_text,
    column_letters,
    header_row,
    ignored_parts,
    ignored_sheets,
    is_blank,
    is_remark,
    is_unit_heading,
    read_sheets,
    split_heading,
    workbook_notes,
)

ERROR = "error"
DESIGN_VALUES = ("theta", "N", "t_index", "t_cycle")
RESULT_COLUMNS = (
    *("verdict", *PARTS, *DESIGN_VALUES, "governing_check", "utilisation"),
    *("left_out", "ask", "message", "warnings"),
)
OURS = " (indexdrive)"  # after the name of a result's column, if the user has one of that name

_VERDICTS = ("pass", "incomplete", "fail", ERROR, "")


@dataclass(frozen=True)
class JobTable:
    table: Table
    steps: dict[int, Steps]  # to each column's key in a job
    kept: Sequence[int]  # the columns to copy: all but the results of an earlier run
    ignored: Sequence[Text]  # the other sheets, and the rows above the header

    @property
    def unused(self) -> list[str]:
        """The headings of the user's own columns, or the letters of those that have no heading."""
        table = self.table
        own = (n for n in self.kept if n not in table.keys and n not in table.unit_columns)
        names = (table.own_heading(n) or self._letters_if_filled(n) for n in own)
        return [name for name in names if name and not is_remark(name)]

    @property
    def replaced(self) -> list[str]:
        """The headings of an earlier run's results, which are not copied."""
        columns = range(len(self.table.sheet.rows[self.table.header]))
        return [self.table.heading(n) for n in columns if n not in self.kept]

    def _letters_if_filled(self, column: int) -> str:
        is_empty = all(is_blank(self.table.sheet.cell(row, column)) for row in self.table.rows)
        return "" if is_empty else column_letters(column)

    def values(self, row: int) -> tuple[dict[int, object], list[tuple[str | None, Text]]]:
        """Returns the row's values by column, and the faults of the cells that cannot be read."""
        table, cells = self.table, self.table.sheet.rows[row]
        # In CSV, an unquoted comma moves every later value into its neighbour's column.
        width = len(table.sheet.rows[table.header])
        if table.sheet.delimiter and not all(map(is_blank, cells[width:])):
            problem = Text("The row has more cells than the header.")
            raise InputError(self._fault(row, width, problem))
        values: dict[int, object] = {}
        faults: list[tuple[str | None, Text]] = []
        for column in table.filled(row):
            try:
                values[column] = table.read(row, column)
            except InputError as error:
                faults.append((table.keys[column][0], self._fault(row, column, error.text)))
        faults += [(None, self._fault(row, *each)) for each in table.values_without_key(row)]
        return values, faults

    def job(
        self, row: int, values: dict[int, object], faults: list[tuple[str | None, Text]]
    ) -> dict[str, object]:
        tables = unflatten((self.steps[column], value) for column, value in values.items())
        return Placed(tables, self.places(row), faults) if faults else tables

    def places(self, row: int) -> dict[str, Text]:
        return {name: self.table.place(row, n) for n, (name, _) in self.table.keys.items()}

    def _fault(self, row: int, column: int, problem: Text) -> Text:
        return fault_at(self.table.place(row, column), problem)


def read_job_table(path: Path, sheet_name: str | None = None) -> JobTable:
    sheets = read_sheets(path)
    candidates = [sheet for sheet in sheets if sheet.delimiter or not is_remark(sheet.name)]
    if sheet_name is not None:
        candidates = [sheet for sheet in sheets if fold(sheet.name) == fold(sheet_name)]
        if not candidates:
            raise unknown_name("--sheet", sheet_name, [sheet.name for sheet in sheets])
    found = [
        (each, row) for each in candidates if (row := header_row(each, _heads_key)) is not None
    ]
    found = [(sheet, row) for sheet, row in found if not sheet.hidden] or found
    if not found:
        raise InputError(
            Text("{path} has no header row of job keys, such as motion.stops.", path=path)
        )
    if len(found) > 1:
        raise InputError(
            Text(
                "{path} has job keys at {places}. Choose one sheet with --sheet. A value that "
                "holds for every job needs a column in the table.",
                path=path,
                places=[_first_key(sheet, row) for sheet, row in found],
            )
        )
    sheet, header = found[0]
    return _job_table(sheet, header, [each for each in sheets if each is not sheet])


def _heads_key(cell: object) -> bool:
    return isinstance(cell, str) and "." in cell and is_key(split_heading(cell)[0])


def _first_key(sheet: Sheet, row: int) -> Text:
    column = next(n for n, cell in enumerate(sheet.rows[row]) if _heads_key(cell))
    return Page.of(sheet).place(row, column)


def _job_table(sheet: Sheet, header: int, others: Sequence[Sheet]) -> JobTable:
    page = Page.of(sheet)
    headings = [cell_text(cell) for cell in sheet.rows[header]]
    results = _earlier_results(headings)
    keys: dict[int, tuple[str, Key]] = {}
    steps: dict[int, Steps] = {}
    for column in range(len(headings)):
        try:
            if column not in results and (found := _key(sheet, header, column)):
                name = ".".join(map(str, found[0]))
                if found[0] in steps.values():
                    raise InputError(Text("{key} is given twice.", key=name))
                steps[column], keys[column] = found[0], (name, found[1])
        except InputError as error:
            place = page.place(header, column)
            raise InputError(Text("{name}: {problem}", name=place, problem=error.text)) from error
    notes = [note for other in others for note in workbook_notes(Page.of(other))]
    table = Table(sheet, header, keys, notes, results, is_batch=True)
    _require_no_other_key(table)
    # A verdict that is not one of ours was typed by the user, who keeps all those columns.
    verdicts = {cell_text(sheet.cell(row, min(results))) for row in table.rows if results}
    replaced = results if verdicts.issubset(_VERDICTS) else ()
    width = max(len(headings), *(_filled_width(cells) for cells in sheet.rows[header:]))
    above = ignored_parts(sheet, (row for row in table.ignored_rows() if row < header))
    kept = [column for column in range(width) if column not in replaced]
    return JobTable(table, steps, kept, [*above, *ignored_sheets(others)])


def _earlier_results(headings: Sequence[str]) -> list[int]:
    """Returns the columns that an earlier run wrote: from its verdict to its warnings."""
    names = [heading.removesuffix(OURS) for heading in headings]
    middle = max((n for n, name in enumerate(names) if name == "governing_check"), default=0)
    if "verdict" not in names[:middle] or not {"message", "warnings"} <= set(names[middle:]):
        return []
    first = max(n for n in range(middle) if names[n] == "verdict")
    return [
        n for n in range(first, names.index("warnings", middle) + 1) if names[n] in RESULT_COLUMNS
    ]


def _key(sheet: Sheet, header: int, column: int) -> tuple[Steps, Key] | None:
    """Returns the key in a heading, or None for a column of the user's own."""
    cell, *below = (sheet.cell(row, column) for row in range(header, len(sheet.rows)))
    heading = cell_text(cell.value if isinstance(cell, StruckCell) else cell)
    written = split_heading(heading)[0]
    is_ours = is_key(written) and ("." in written or written == plain(heading))
    is_own = is_remark(written) or is_unit_heading(written) or fold(written) in RESULT_COLUMNS
    if not is_ours and (is_own or not heads_values(heading, below)):
        return None
    if isinstance(cell, StruckCell):
        raise InputError(cell.reason)
    try:
        return dotted_key(written)
    except InputError as error:
        cure = Text("{problem} Begin a column of your own with #.", problem=error.text)
        raise InputError(cure) from error


def _require_no_other_key(table: Table) -> None:
    """A key above or below the table may be meant for every job, and would be lost."""
    for row, cells in enumerate(table.sheet.rows):
        is_job = table.rows.get(row) is Role.VALUE and table.has_figure(row)
        if (
            is_job
            or row == table.header
            or table.rows.get(row) is Role.HEADER
            or table.is_remark(row)
        ):
            continue
        for column, cell in enumerate(cells):
            if holds_key(cell):
                raise InputError(
                    Text(
                        "{place}: “{key}” stands outside the header. Give the key a column of its "
                        "own in the header, or begin this row with #.",
                        place=table.page.place(row, column),
                        key=cell,
                    )
                )


def _filled_width(cells: Sequence[object]) -> int:
    return next((n for n in range(len(cells), 0, -1) if not is_blank(cells[n - 1])), 0)
