"""A document's bill of materials, laid out to fit an A3 page."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import zip_longest

from freecad.indexdrive.measuring.kinds import Document, DocumentObject
from freecad.indexdrive.messages import explained, language
from freecad.indexdrive.objects import adequacy, bill_sheet, inserted, properties
from freecad.indexdrive.objects.bill_sheet import Row
from freecad.indexdrive.objects.sizing import size
from indexdrive.surface.messages import Text
from indexdrive.surface.outputs import (
    DriveBill,
    ModelBill,
    drive_bill,
    model_bill,
    unchecked_bill,
    wrapped,
)

_CHARACTER_PX = 6.6  # of TechDraw's text, which is never wrapped and so would run out of its cell


def bill_of(document: Document) -> ModelBill:
    numbers: dict[str, str] = {}
    for sheet in properties.find(document, "bom"):
        numbers |= bill_sheet.part_numbers(sheet)
    return model_bill(_drives(document), numbers, language())


def sheet_of(document: Document) -> DocumentObject:
    """Returns the document's sheet, which is made if there is none."""
    if sheets := properties.find(document, "bom"):
        return sheets[0]
    sheet = bill_sheet.create(document)
    refresh_sheets(document)
    return sheet


def refresh_sheets(document: Document) -> None:
    """A bill that lagged behind the model would order the wrong part."""
    if sheets := properties.find(document, "bom"):
        rows = list(_sheet_rows(bill_of(document)))
        for sheet in sheets:
            bill_sheet.write(sheet, rows)


def _sheet_rows(bill: ModelBill) -> Iterator[Row]:
    """A long text goes on in the rows below."""
    for index, cells in enumerate(bill.rows):
        columns = (
            wrapped(str(cell), int(width / _CHARACTER_PX)) if wraps else [str(cell)]
            for cell, (width, wraps) in zip(cells, bill_sheet.COLUMNS, strict=True)
        )
        style = bill.verdicts.get(index, "" if index else "header")
        for number, line in enumerate(zip_longest(*columns, fillvalue="")):
            yield Row(f"{cells[1]}/{number}", line, style, "" if number else str(cells[2]))


def _drives(document: Document) -> Iterator[tuple[DriveBill, int]]:
    for sizing in properties.find(document, "sizing"):
        try:
            drive = drive_bill(size(sizing, quick=True), inserted.fitted_parts(sizing), language())
        except Exception as error:
            why = Text("{name}: {problem}", name=sizing.Label, problem=explained(error))
            parts = [inserted.fitted(part) for part in inserted.parts_of(sizing)]
            drive = unchecked_bill(parts, why, language())
        yield drive, max(1, sizing.Quantity)
    for part in properties.find(document, *inserted.PART_KINDS):
        if inserted.sizing_of(part) is None:
            yield unchecked_bill([inserted.fitted(part)], adequacy.NO_SIZING, language()), 1
