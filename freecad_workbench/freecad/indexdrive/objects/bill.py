"""A document's bill of materials, and the spreadsheet that shows it."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import count, takewhile

from freecad.indexdrive.measuring.kinds import Document, DocumentObject
from freecad.indexdrive.messages import explained, language
from freecad.indexdrive.objects import adequacy, parts, properties
from freecad.indexdrive.objects.sizing import catalog_of, size
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.outputs import (
    Drive,
    Line,
    billed_drive,
    fitted_bom_rows,
    unchecked_drive,
    unchecked_lines,
)

_COLUMNS = dict(zip("ABCDEF", (50, 130, 260, 70, 120, 1000), strict=True))
_CODE, _PART_NUMBER = "C", "E"


def bill_rows(document: Document) -> list[list[object]]:
    sheets = properties.find(document, "bom")
    own = {code: number for sheet in sheets for code, number in _own_numbers(sheet).items()}
    return fitted_bom_rows(_drives(document), own, language())


def bill_sheet(document: Document) -> DocumentObject:
    """The document's sheet, made if there is none."""
    if sheets := properties.find(document, "bom"):
        return sheets[0]
    kept = {"PartNumbers": properties.hidden("Map")}
    sheet = properties.create(
        document, "Spreadsheet::Sheet", "bom", Text("Bill of materials"), kept
    )
    for column, width in _COLUMNS.items():
        sheet.setColumnWidth(column, width)
    sheet.setStyle("A1:F1", "bold")
    refresh_sheets(document)
    return sheet


def refresh_sheets(document: Document) -> None:
    """A bill that lagged behind the model would order the wrong part."""
    for sheet in properties.find(document, "bom"):
        properties.store(sheet, {"PartNumbers": _own_numbers(sheet)})
        rows = bill_rows(document)
        rows += [[""] * len(_COLUMNS)] * (_last_row(sheet) - len(rows))
        for number, row in enumerate(rows, 1):
            for column, value in zip(_COLUMNS, row, strict=True):
                if _text(sheet, f"{column}{number}") != str(value):
                    # The apostrophe keeps “=1+1” or “10-231” from being worked out.
                    is_text = isinstance(value, str) and value
                    sheet.set(f"{column}{number}", f"'{value}" if is_text else str(value))


def _drives(document: Document) -> Iterator[tuple[Drive, int]]:
    for sizing in properties.find(document, "sizing"):
        inserted = adequacy.parts_of(sizing)
        try:
            if surplus := next(filter(adequacy.is_surplus, inserted), None):
                problem = Text("{name}: {problem}", name=surplus.Label, problem=adequacy.SURPLUS)
                raise InputError(problem)
            fitted = [parts.fitted(each) for each in inserted]
            drive = billed_drive(size(sizing, quick=True), catalog_of(sizing), fitted)
        except Exception as error:
            why = Text(
                "Do not order: {name}: {problem}", name=sizing.Label, problem=explained(error)
            )
            lines = [line for each in inserted for line in _unchecked(each, why)]
            drive = unchecked_drive(lines or [Line("", "", (why,))], why)
        yield drive, max(1, sizing.Quantity)
    for obj in properties.find(document, *adequacy.PART_KINDS):
        if adequacy.sizing_of(obj) is None:
            yield unchecked_drive(_unchecked(obj, adequacy.NO_SIZING), adequacy.NO_SIZING), 1


def _unchecked(obj: DocumentObject, why: Text) -> list[Line]:
    try:
        return unchecked_lines(catalog_of(None), parts.fitted(obj), why)
    except ValueError:  # It is of a user's catalog that cannot be read.
        return [Line("", obj.OrderCode, (why,))]


def _own_numbers(sheet: DocumentObject) -> dict[str, str]:
    """What the user has typed beside each code, now or while that code was still listed."""
    numbers = dict(sheet.PartNumbers)
    codes = [(_text(sheet, f"{_CODE}{row}"), row) for row in _item_rows(sheet)]
    typed = [(code, _text(sheet, f"{_PART_NUMBER}{row}")) for code, row in codes]
    numbers |= {code: text for code, text in typed if text != numbers.get(code, "")}
    return {code: number for code, number in numbers.items() if code and number}


def _item_rows(sheet: DocumentObject) -> list[int]:
    return list(takewhile(lambda row: sheet.getContents(f"A{row}"), count(2)))


def _last_row(sheet: DocumentObject) -> int:
    """The verdict and what is to confirm stand below the items, without a number."""
    return next(row for row in count(2) if not any(_text(sheet, f"{c}{row}") for c in "AF")) - 1


def _text(sheet: DocumentObject, cell: str) -> str:
    return str(sheet.getContents(cell)).removeprefix("'")
