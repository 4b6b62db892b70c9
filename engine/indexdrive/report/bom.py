"""The bill of materials."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from indexdrive.core.glossary.key_labels import in_words
from indexdrive.core.hand_over import BillLine, sentences
from indexdrive.core.libraries import need_library
from indexdrive.core.text import Text, quantity, render
from indexdrive.drive.result import Result
from indexdrive.files.sheets import writing
from indexdrive.report.heights import printed_width
from indexdrive.report.phrases import (
    pressing_warnings,
    verdict_text,
)

BOM_SUFFIXES = (".csv", ".xlsx")
BOM_HEADER = (
    Text("Item"),
    Text("Part"),
    Text("Order code"),
    Text("Quantity"),
    Text("Part number"),
    Text("Remarks"),
)

VERDICT, _DOCUMENT = Text("Verdict"), Text("Document")
_STATUS = {
    "fail": Text("Do not order: a check fails."),
    "incomplete": Text("Incomplete: do not order yet."),
}
_LONGEST_TITLE, _HEADER_INCHES = 100, 0.35
_WIDTHS = [6, 20, 44, 9, 16, 70, 24]

Rows = Sequence[Sequence[object]]


def bom_rows(result: Result, lang: str) -> list[list[object]]:
    """Returns the header, the items, and then the notes, of which the verdict is the first.

    A note has no item number, so nothing takes it for a part.
    """
    notes = ([heading.render(lang), in_words(text, lang)] for heading, text in _notes(result))
    return _item_rows(result, lang) + [["", heading, "", "", "", text] for heading, text in notes]


def write_bill(result: Result, path: Path, lang: str) -> None:
    """A CSV file is read by purchasing software, so it has only the items."""
    rows = bom_rows(result, lang)
    items, notes = rows[: 1 + len(result.bill)], rows[1 + len(result.bill) :]
    if document := result.job.document.in_words():
        column = [_DOCUMENT, *[document] * len(result.bill)]
        items = [[*row, render(cell, lang)] for row, cell in zip(items, column, strict=True)]
    has_notes = path.suffix.lower() != ".csv" or not result.bill
    write_bom(items + notes if has_notes else items, path, lang, result.name)


def write_bom(rows: Rows, path: Path, lang: str = "en", title: str = "") -> None:
    """Writes rows such as those of `bom_rows`. A workbook has the notes on a sheet of their own."""
    if writing.require_suffix(path, *BOM_SUFFIXES) == ".csv":
        writing.write_output(path, writing.csv_bytes(rows))
        return
    workbook = writing.new_workbook()
    items, notes = [row for row in rows if row[0]], [(r[1], r[5]) for r in rows if not r[0]]
    _write_sheet(workbook.create_sheet("BOM"), items, _WIDTHS, has_header=True)
    if notes:
        sheet = workbook.create_sheet(Text("Notes").render(lang))
        _write_sheet(sheet, notes, [22, 140], has_header=False)
    for sheet in workbook if title else ():
        sheet.page_margins.top = sheet.page_margins.header + _HEADER_INCHES
        # In a page header, & begins a code.
        sheet.oddHeader.left.text = "".join(filter(str.isprintable, title))[
            :_LONGEST_TITLE
        ].replace("&", "&&")
    writing.write_output(path, writing.workbook_bytes(workbook))


def remarks_on(result: Result, line: BillLine) -> list[Text]:
    """Returns what the supplier of an item must be told."""
    return [*line.remarks, *(_rests_on(result) if line.part == "reducer" else ())]


def _item_rows(result: Result, lang: str) -> list[list[object]]:
    """A line may be copied onto a purchase order alone, so each says if it must not be ordered."""
    rows: list[list[object]] = [[heading.render(lang) for heading in BOM_HEADER]]
    status = [_STATUS[result.verdict]] if result.verdict in _STATUS else []
    for item, line in enumerate(result.bill, 1):
        # The makers' remarks hold the indexer's order code, and a CSV file has no notes.
        of_makers = result.job.document.notices() if line.part == "indexer" else []
        remarks = sentences([*status, *remarks_on(result, line), *of_makers], lang)
        name, code = line.name.render(lang), line.in_words(lang)
        rows.append([item, name, code, line.quantity, line.part_number, remarks])
    return rows


def _notes(result: Result) -> Iterator[tuple[Text, object]]:
    yield VERDICT, verdict_text(result)
    if document := result.job.document.in_words():
        yield _DOCUMENT, document
    yield from ((Text("Warning"), warning) for warning in pressing_warnings(result))
    for question in result.questions:
        yield Text("To confirm"), question.with_addressee()


def _write_sheet(sheet: Any, rows: Rows, widths: Sequence[int], *, has_header: bool) -> None:
    styles = need_library("openpyxl.styles")
    wrapped = styles.Alignment("left", "top", wrap_text=True)
    ruled = styles.Border(*[styles.Side("thin", color="AAAAAA")] * 4)
    for number, row in enumerate(rows, 1):
        writing.put_row(sheet, number, row, header=has_header and number == 1)
        for cell in sheet[number]:
            cell.alignment, cell.border = wrapped, ruled
        lines = (printed_width(str(cell)) / width for cell, width in zip(row, widths, strict=False))
        sheet.row_dimensions[number].height = 4 + 14.5 * math.ceil(1.05 * max(lines))
    writing.set_widths(sheet, widths)
    writing.fit_to_page(sheet, landscape=True)


def _rests_on(result: Result) -> Iterator[Text]:
    """A job that is only checked orders no flywheel, yet may pass because of its inertia."""
    keys = result.job.reducer
    if keys is not None and keys.worm_load_inertia_kgm2 and "flywheel" not in result.order:
        inertia = quantity(keys.worm_load_inertia_kgm2, "kg·m²")
        yield Text("Checked with {inertia} more on the worm shaft.", inertia=inertia)
