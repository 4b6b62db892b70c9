"""A catalog as a workbook: a sheet for each table, with the fields' names as its header."""

from __future__ import annotations

from pathlib import Path
from typing import Any

from indexdrive.catalog.store import CATALOG_FORMAT, shipped_catalog
from indexdrive.core.errors import InputError, unknown_name
from indexdrive.core.keys import Key, keys_of
from indexdrive.core.libraries import need_library
from indexdrive.core.names import fold
from indexdrive.core.text import Text, stored_text
from indexdrive.drive.catalog_tables import all_tables
from indexdrive.files.layout.notes import workbook_notes
from indexdrive.files.layout.page import Page, ignored_sheets
from indexdrive.files.replies.as_catalog import catalog_of
from indexdrive.files.replies.reading import reply_among
from indexdrive.files.sheets import writing
from indexdrive.files.sheets.cells import cell_text, is_blank
from indexdrive.files.sheets.reading import read_sheets
from indexdrive.files.user_catalogs.integrity import Origin, row_error
from indexdrive.files.user_catalogs.sheet_tables import SheetTable, may_hold_ratings

ABOUT = "about"
_MOST_FAULTS = 20

TEMPLATE_TABLES = (
    *("part_numbers", "outlines", "indexers", "indexer_ratings", "motors"),
    *("reducers", "reducer_ratios", "reducer_ratings", "reducer_shaft_loads", "reducer_f4"),
    *("reducer_f5", "reducer_clutch_brakes", "reducer_response_times"),
    *("limiter_series", "limiter_units", "limiters", "bores"),
    *("friction_units", "friction_speeds", "frames", "frame_speeds", "materials"),
)


def read_catalog_workbook(path: Path) -> Origin:
    tables = all_tables(shipped_catalog())
    document: dict[str, Any] = {}
    lines: dict[str, list[int]] = {}
    faults, warnings, ignored = list[Text](), list[Text](), list[Text]()
    fields = {field for table in tables.values() for field in keys_of(table.row_type)}
    sheets = read_sheets(path)
    if (reply := reply_among(sheets, path)) is not None:
        document, warnings = catalog_of(reply)
        return Origin(path, document, warnings=warnings)
    notes = [
        n
        for each in sheets
        for n in workbook_notes(Page.of(each), only_about_all=fold(each.name) in tables)
    ]
    for sheet in sheets:
        name = fold(sheet.name)
        if name == ABOUT:
            cells = ([cell for cell in row if not is_blank(cell)] for row in sheet.rows)
            about = {fold(cell_text(each[0])): each[1] for each in cells if len(each) > 1}
            document |= {k: cell_text(about[k]) for k in ("name", "version") if k in about}
            number = cell_text(about.get("format", CATALOG_FORMAT))
            document["format"] = int(number) if number.isdecimal() else number
        elif name in tables and name not in lines:
            table = SheetTable(sheet, _columns(tables[name].row_type), notes)
            table.refuse_lost_conditions(tables[name].identity)
            faults += [row_error(path, sheet.name, *each).text for each in table.faults.values()]
            document[name], lines[name] = {"rows": list(table.rows.values())}, list(table.rows)
            warnings += table.blank_conditions(tables[name].identity)
            ignored += table.ignored()
        elif may_hold_ratings(sheet, [ABOUT, *tables], fields):
            problem = unknown_name(Text("{path}, sheet", path=path), sheet.name, [ABOUT, *tables])
            cure = Text(
                "Put all the rows of a table on the one sheet that has its name. Begin the name of "
                "a sheet of your own with #."
            )
            faults.append(Text("{problem} {cure}", problem=problem.text, cure=cure))
        else:
            ignored += ignored_sheets([sheet])
    if not document.get("name") or not document.get("version"):
        faults.append(Text("{path}: fill in name and version on the sheet “about”.", path=path))
    if faults:
        text = faults[0]
        for each in faults[1:_MOST_FAULTS]:
            text = Text("{above}\n• {fault}", above=text, fault=each)
        raise InputError(text)
    named = (
        [Text("{name}: {problem}", name=path.name, problem=each) for each in texts]
        for texts in (warnings[:_MOST_FAULTS], ignored)
    )
    return Origin(path, document, lines, *named)


def catalog_template(lang: str) -> bytes:
    comment = need_library("openpyxl.comments").Comment
    workbook = writing.new_workbook()
    about = workbook.create_sheet(ABOUT)
    for number, row in enumerate(
        [("name", "My parts"), ("version", "1"), ("format", CATALOG_FORMAT)], 1
    ):
        writing.put_row(about, number, row)
        writing.style_header(about.cell(number, 1))
    advice = Text(
        "Fill in only the sheets that you need. Bold columns are required; a heading's comment "
        "says what it takes. A row that names a shipped part amends it."
    )
    writing.put(about.cell(5, 1), advice.render(lang))
    writing.set_widths(about, [12, 30])
    for name in TEMPLATE_TABLES:
        sheet = workbook.create_sheet(name)
        keys = sorted(
            _columns(all_tables(shipped_catalog())[name].row_type).values(), key=_is_source
        )
        writing.put_row(sheet, 1, [key.name for key in keys], header=True)
        for cell, key in zip(sheet[1], keys, strict=True):
            cell.font = writing.font(bold=key.required)
            meaning = stored_text(key.description).render(lang)
            cell.comment = comment(f"{meaning} ({key.expected().render(lang)})", "", 90, 260)
        writing.set_widths(sheet, [max(12, len(key.name) + 3) for key in keys])
        sheet.freeze_panes = "A2"
    return writing.workbook_bytes(workbook)


def _is_source(key: Key) -> bool:
    return key.name == "source"


def _columns(row_type: type) -> dict[str, Key]:
    return {name: key for name, key in keys_of(row_type).items() if name != "errata"}
