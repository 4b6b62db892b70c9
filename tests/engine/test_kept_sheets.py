"""Clean jobs, batches and catalogs, rewritten at random in the ways that people keep them.

Each gives the clean result, or an error that names a cell. Only a book that leaves a doubt may
be refused.
"""

import random
import re
from dataclasses import dataclass, replace

import openpyxl
import pytest
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont

from indexdrive import InputError
from indexdrive.drive.job_forms import flatten
from indexdrive.files.job_sheet import read_job_sheet
from indexdrive.files.user_catalogs.workbook import read_catalog_workbook
from indexdrive_excel.workbooks.job_table import Role, read_job_table

SEEDS = range(120)
JOB = {
    **{"motion.stops": 8, "motion.index_time_s": 0.5, "motion.cycle_time_s": 2},
    **{"load.inertia_kgm2": 4.2, "load.friction_torque_nm": 49, "load.work_torque_nm": 49},
    **{"load.mass_kg": 70, "limiter.shaft_mm": 35, "limiter.bore": "keyed"},
}
BATCH = [JOB, JOB | {"load.inertia_kgm2": 6.1}, JOB | {"motion.stops": 6, "load.mass_kg": 95}]
RATINGS = [
    {"model": "11D", "stops": stops, "cam_rpm": rpm, "rated_torque_nm": ts, "dynamic_torque_nm": t}
    for stops, rpm, ts, t in ((4, 50, 900, 700), (6, 50, 420, 350), (6, 100, 420, 280))
]
# By the end of a key: how much of our unit another is (NIST SP 811, appendix B).
OTHER_UNITS = {
    "_nm": {"kgf·m": 9.80665, "lbf·in": 0.1129848},
    "_s": {"ms": 0.001},
    "_kg": {"lb": 0.4535924},
    "_kgm2": {"kg·cm²": 1e-4},
}
TITLES = [
    "Line 3",
    "割出テーブル 計算書",
    "Units: SI",
    "Rev. B",
    "PLC scan time (ms)",
    "※価格は税別",
]
NAMES_A_CELL = re.compile(r"(!|cell )[A-Z]+\d+")


@dataclass(frozen=True)
class Cell:
    value: object
    code: str = "General"
    is_struck: bool = False


class Book:
    """A table with a key over each column. A job is turned on its side when it is saved."""

    def __init__(self, chance, records, sheet):
        self.chance, self.sheet, self.keys = chance, sheet, list(records[0])
        chance.shuffle(self.keys)
        self.header = [Cell(key) for key in self.keys]
        self.rows = [[Cell(record[key]) for key in self.keys] for record in records]
        self.units, self.left_out = None, []
        self.may_be_refused = False
        self.above, self.below, self.others = [], [], {}

    def number(self):
        """Returns the row and the column of a cell that is still a plain number."""
        row, column = self.chance.choice(self.rows), self.chance.randrange(len(self.keys))
        is_plain = type(row[column].value) in (int, float) and row[column].code == "General"
        return (row, column) if is_plain else ([Cell(1)], 0)

    def save(self, path, *, turned):
        rows = [self.header, *([self.units] if self.units else []), *self.rows, *self.left_out]
        rows = list(zip(*rows, strict=True)) if turned else rows
        book = openpyxl.Workbook()
        book.remove(book.active)
        for name, content in (
            {self.sheet: [*self.above, *rows, *self.below]} | self.others
        ).items():
            sheet = book.create_sheet(name)
            for number, row in enumerate(content, 1):
                for column, cell in enumerate(row, 1):
                    written = sheet.cell(number, column, cell.value)
                    written.number_format = cell.code
                    written.font = openpyxl.styles.Font(strike=cell.is_struck)
        book.save(path)
        return path


def in_another_unit(book):
    chance = book.chance
    end, units = chance.choice(
        [e for e in OTHER_UNITS.items() if any(k.endswith(e[0]) for k in book.keys)]
    )
    unit = chance.choice(list(units))
    way = chance.choice(["cell", "format", "heading", "units", "title", "footnote", "read me"])
    for column in (n for n, key in enumerate(book.keys) if key.endswith(end)):
        for row in book.rows:
            number = row[column].value / units[unit]
            ways = {"cell": Cell(f"{number} {unit}"), "format": Cell(number, f'0.0" {unit}"')}
            row[column] = ways.get(way, Cell(number))
        if way == "heading":
            book.header[column] = Cell(f"{book.keys[column]}（{unit}）")
        elif way == "units":
            book.units = book.units or [Cell(None)] * len(book.keys)
            book.units[column] = Cell(unit)
    note = [
        Cell(chance.choice([f"All values are in {unit}", f"単位：{unit}", f"数値は {unit} です"]))
    ]
    book.may_be_refused |= way in ("title", "footnote", "read me")
    book.above += [note] * (way == "title")
    book.below += [[], note] * (way == "footnote")
    book.others |= {"Read me": [note]} if way == "read me" else {}


def with_an_old_value_struck(book):
    row, column = book.number()
    runs = [
        TextBlock(InlineFont(), str(row[column].value)),
        TextBlock(InlineFont(strike=True), "35"),
    ]
    row[column] = Cell(CellRichText(book.chance.sample(runs, 2)))


def with_a_footnote_mark(book):
    row, column = book.number()
    book.may_be_refused = True
    raised = TextBlock(InlineFont(vertAlign="superscript"), "1")
    row[column] = Cell(CellRichText(str(row[column].value), raised))


def typed_as_text(book):
    row, column = book.number()
    wide = str(row[column].value).translate({n: n + 0xFEE0 for n in range(0x21, 0x7F)})
    row[column] = Cell(f" {wide}　")


def with_a_formula_that_was_never_calculated(book):
    row, column = book.number()
    book.may_be_refused = True
    row[column] = Cell(f"={row[column].value}")


def with_ditto_marks(book):
    for above, row in list(zip(book.rows, book.rows[1:], strict=False))[::-1]:
        row[:] = [
            Cell("〃") if cell == other else cell for cell, other in zip(row, above, strict=True)
        ]


def with_an_empty_key(book):
    book.header.append(Cell("cam_friction_nm" if "model" in book.keys else "load.unbalance_mm"))
    for row in (*book.rows, *book.left_out, *filter(None, [book.units])):
        row.append(Cell(book.chance.choice(["-", "－", "N/A", None])))


def with_a_row_left_out(book):
    if len(book.rows) > 1:
        old = [Cell(999)] * len(book.header)
        struck = [replace(cell, is_struck=True) for cell in old]
        book.left_out.append(book.chance.choice([[Cell("# 廃止"), *old[1:]], struck]))


def with_a_second_header(book):
    if len(book.rows) > 1:
        order = list(range(len(book.header)))
        book.may_be_refused |= Cell("〃") in book.rows[-1]
        if book.chance.random() < 0.5:
            book.chance.shuffle(order)
            book.may_be_refused = True
        book.rows[-1:] = [[row[n] for n in order] for row in (book.header, book.rows[-1])]


def with_titles(book):
    title = book.chance.choice(TITLES)
    book.may_be_refused |= "(ms)" in title
    book.above[:0] = [[Cell(title)], *[[]] * book.chance.randrange(2)]


def with_an_old_sheet(book):
    book.others["# old"] = [book.header, [Cell(1)] * len(book.header)]


# In the order in which they can be applied.
HABITS = [
    *(in_another_unit, with_an_old_value_struck, with_a_footnote_mark, typed_as_text),
    *(with_a_formula_that_was_never_calculated, with_ditto_marks, with_an_empty_key),
    *(with_a_row_left_out, with_a_second_header, with_titles, with_an_old_sheet),
]


def read_job(book, path):
    job = read_job_sheet(book.save(path, turned=book.chance.random() < 0.7))
    for _, fault in job.faults:
        raise InputError(fault)
    return [dict(flatten(job))]


def read_batch(book, path):
    jobs = read_job_table(book.save(path, turned=False))
    rows = [jobs.values(row) for row, role in jobs.table.rows.items() if role is Role.VALUE]
    for _, fault in (fault for _, faults in rows for fault in faults):
        raise InputError(fault)
    return [{jobs.table.keys[n][0]: value for n, value in values.items()} for values, _ in rows]


def read_catalog(book, path):
    book.others["about"] = [[Cell("name"), Cell("Mine")], [Cell("version"), Cell(1)]]
    return read_catalog_workbook(book.save(path, turned=False)).rows("indexer_ratings")


@pytest.mark.parametrize(
    ("read", "records"), [(read_job, [JOB]), (read_batch, BATCH), (read_catalog, RATINGS)]
)
def test_the_clean_result_or_an_error_that_names_the_cell(read, records, tmp_path):
    for seed in SEEDS:
        book = Book(random.Random(seed), records, "indexer_ratings")
        chosen = book.chance.sample(HABITS, 3)
        for habit in sorted(chosen, key=HABITS.index):
            habit(book)
        try:
            found = read(book, tmp_path / "book.xlsx")
        except InputError as error:
            assert book.may_be_refused and NAMES_A_CELL.search(str(error)), (seed, error)
        else:
            assert found == [pytest.approx(each) for each in records], seed
