"""The cells of an ods workbook, as LibreOffice saves it. odfdo reads them."""

from __future__ import annotations

import re
import zipfile
from collections.abc import Iterator, Mapping
from datetime import datetime
from pathlib import Path
from typing import Any

from indexdrive.core.libraries import need_library
from indexdrive.files.sheets.dates import date_cell
from indexdrive.files.sheets.ods_formats import cell_formats, fonts
from indexdrive.files.sheets.sheet import (
    MAX_ROWS,
    MAX_SLOW_CELLS,
    Grid,
    Merge,
    Sheet,
    column_number,
    error_cell,
    locked,
    too_large_for_its_kind,
    uncalculated_cell,
)
from indexdrive.files.sheets.stored_numbers import format_kind, number_cell, whole_if_so
from indexdrive.files.sheets.struck import Run, struck_cell, text_cell

_MAX_COLUMNS = 16_384
_TIGHTEST_DEFLATE = 1032
_GROUPS = re.compile(r"table:table-(header-)?(row|column)(s|-group)")
_ADDRESS = re.compile(
    r"\$?(?:'(?P<quoted>(?:[^']|'')+)'|(?P<bare>[^'.]+))\."
    r"\$(?P<column>[A-Z]{1,3})(?:\$(?P<row>\d+))?(?::.+)?"
)
_DURATION = re.compile(r"-?P(?:(\d+)D)?T?(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")
_SPACES = {"text:s": " ", "text:tab": "\t", "text:line-break": "\n"}
# For a cell whose style does not say what its own type does.
_PLAIN_FORMATS = {"percentage": "0.00%", "date": "yyyy-mm-dd", "time": "[h]:mm:ss"}
_TRUTHS = {"of:=TRUE()": True, "of:=FALSE()": False}  # stored as 1 and 0 unless so formatted
# odfdo cannot load a name for whole rows, such as the rows that print on every page.
_NAMES = (
    "table:named-expressions/table:named-range"
    "[not(contains(translate(@table:cell-range-address, '123456789', '000000000'), '.$0'))]"
)

Settings = Mapping[str, str]
Fonts = Mapping[str, Run]

_PLAIN = Run("")


def read_ods(path: Path, archive: zipfile.ZipFile) -> list[Sheet]:
    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise locked(path)
    _require_small(path, archive)
    odfdo = need_library("odfdo")
    # A table of like rows packs tighter than odfdo expects. The unpacked size has its own limit.
    need_library("odfdo.security").security.max_compression_ratio = _TIGHTEST_DEFLATE
    document = odfdo.Document(path.absolute())
    formats, styled, body = cell_formats(document), fonts(document), document.body
    hidden = document.content.xpath(
        "/*/office:automatic-styles/*[style:table-properties/@table:display='false']/@style:name"
    )
    sheets = []
    for table in body.children:
        settings = table.attributes
        name = settings.get("table:name", "")
        # What links have fetched from another file is kept as a sheet named 'address'#sheet.
        if table.tag == "table:table" and not re.match("'.*'#", name):
            names = dict(_names([*body.get_elements(_NAMES), *table.get_elements(_NAMES)], name))
            is_hidden = settings.get("table:style-name") in hidden
            grid = _filled(Grid(path, name), table, formats, styled)
            grid.loose_texts += _loose_texts(document, table)
            sheets.append(grid.sheet(names, hidden=is_hidden))
    return sheets


def _loose_texts(document: Any, table: Any) -> Iterator[str]:
    """Yields a sheet's text boxes, and the page headers and footers that it prints."""
    paragraphs = table.get_elements(".//draw:*/text:p")
    for style in document.content.get_elements("/*/office:automatic-styles/style:style"):
        if style.attributes.get("style:name") == table.attributes.get("table:style-name"):
            for page in document.styles.get_elements("//style:master-page"):
                if page.attributes["style:name"] == style.attributes.get("style:master-page-name"):
                    paragraphs += page.get_elements("*[not(@style:display='false')]//text:p")
    for paragraph in paragraphs:
        yield "".join(run.text for run in _spans(paragraph, _PLAIN, {}))


def _require_small(path: Path, archive: zipfile.ZipFile) -> None:
    """Before it is parsed. A run of like rows or cells is written once, and counts once here."""
    rows = cells = 0
    with archive.open("content.xml") as part:
        while chunk := part.read(1 << 20):
            rows += chunk.count(b"</table:table-row>")
            cells += chunk.count(b"<table:table-cell")
            if rows > MAX_ROWS or cells > MAX_SLOW_CELLS:
                raise too_large_for_its_kind(path)


def _names(ranges: list[Any], title: str) -> Iterator[tuple[str, tuple[int, int]]]:
    for settings in (each.attributes for each in ranges):
        found = _ADDRESS.fullmatch(settings.get("table:cell-range-address", ""))
        if found and (found["bare"] or found["quoted"].replace("''", "'")) == title:
            place = int(found["row"] or 1) - 1, column_number(found["column"])
            yield settings["table:name"].casefold(), place


def _filled(grid: Grid, table: Any, formats: Settings, styled: Fonts) -> Grid:
    styles: list[str] = []  # of each column
    row = cells_so_far = 0
    for element in _ungrouped(table):
        settings = element.attributes
        style = settings.get("table:default-cell-style-name", "")
        if element.tag == "table:table-column":
            styles += [style] * min(
                _count(settings, "columns-repeated"), _MAX_COLUMNS - len(styles)
            )
        elif element.tag == "table:table-row":
            count = _count(settings, "rows-repeated")
            cells, spans = _row(
                element, [style] * _MAX_COLUMNS if style else styles, formats, styled
            )
            grid.comments |= {(row, column): text for column, text in _comments(element)}
            if cells:
                grid.count(row + count - 1, 0)
                cells_so_far += count * len(cells)
                if cells_so_far > MAX_SLOW_CELLS:
                    raise too_large_for_its_kind(grid.path)
                for each in range(row, row + count):
                    grid.put_row(each, cells)
            for each in range(row, min(row + count, MAX_ROWS)) if spans else ():
                grid.merges += [Merge(range(each, each + high), wide) for high, wide in spans]
            row += count
    return grid


def _ungrouped(parent: Any) -> Iterator[Any]:
    for element in parent.children:
        if _GROUPS.fullmatch(element.tag):
            yield from _ungrouped(element)
        else:
            yield element


def _row(
    row: Any, styles: list[str], formats: Settings, styled: Fonts
) -> tuple[dict[int, tuple[object, str]], list[tuple[int, range]]]:
    """Its cells, and the height and columns of each merge that begins in it."""
    cells, spans = {}, []
    column = 0
    for cell in row.children:
        settings = cell.attributes
        after = min(column + _count(settings, "columns-repeated"), _MAX_COLUMNS)
        high, wide = _count(settings, "rows-spanned"), _count(settings, "columns-spanned")
        if high * wide > 1:
            spans.append((high, range(column, column + wide)))
        # A covered cell does not show, whatever it still holds.
        if cell.tag == "table:table-cell" and (value := _value(cell, settings)) is not None:
            for each in range(column, after):
                style = settings.get("table:style-name") or "".join(styles[each : each + 1])
                code = formats.get(style or "Default", "General")
                held, code = _formatted(value, settings.get("office:value-type", ""), code)
                is_struck = bool(styled.get(style, _PLAIN).is_struck)
                runs = _runs(cell, styled) if isinstance(value, str) else []
                if any(run.is_struck is not None or run.position for run in runs):
                    cells[each] = text_cell(runs, is_struck=is_struck), code
                else:
                    cells[each] = struck_cell(held) if is_struck else held, code
        column = after
    return cells, spans


def _comments(row: Any) -> Iterator[tuple[int, str]]:
    column = 0
    for cell in row.children if row.get_element("*/office:annotation") is not None else ():
        for comment in cell.get_elements("office:annotation"):
            yield column, _shown(comment) or ""
        column += _count(cell.attributes, "columns-repeated")


def _count(settings: Settings, what: str) -> int:
    return max(1, int(settings.get(f"table:number-{what}", 1)))


def _formatted(value: object, kind: str, code: str) -> tuple[object, str]:
    if kind in _PLAIN_FORMATS and format_kind(code) == "number" and '"' not in code:
        code = _PLAIN_FORMATS[kind]
    return number_cell(whole_if_so(value), code) if isinstance(value, float) else value, code


def _value(cell: Any, settings: Settings) -> object:
    kind = settings.get("office:value-type")
    if settings.get("calcext:value-type") == "error":
        return error_cell(_shown(cell) or "#N/A")
    if settings.get("table:formula") in _TRUTHS:
        return _TRUTHS[settings["table:formula"]]
    if kind in ("float", "percentage", "currency") and "office:value" in settings:
        return float(settings["office:value"])
    if kind == "boolean":
        return settings["office:boolean-value"] in ("true", "1")
    if kind == "date":
        return date_cell(datetime.fromisoformat(settings["office:date-value"]).replace(tzinfo=None))
    if kind == "time":
        return _days(settings["office:time-value"])
    # A format may add to what a text shows.
    text = settings.get("office:string-value") or _shown(cell)
    if "table:formula" not in settings:
        return text or None
    if text is None and "office:string-value" not in settings:
        return uncalculated_cell(settings["table:formula"].removeprefix("of:"))
    # Excel, and LibreOffice in strict ODF, mark an error only by what it shows.
    is_error = kind == "error" or re.fullmatch(r"#[A-Z/0]+[!?]|#N/A|Err:\d+", text or "")
    return error_cell(text or "#N/A") if is_error else text or ""


def _days(duration: str) -> float:
    found = _DURATION.fullmatch(duration)
    if found is None:
        raise ValueError(duration)
    parts = zip(found.groups("0"), (1, 24, 1440, 86400), strict=True)
    return sum(float(count) / a_day for count, a_day in parts) * (-1 if duration[0] == "-" else 1)


def _shown(cell: Any) -> str | None:
    runs = _runs(cell, {})
    return "".join(run.text for run in runs) if runs else None


def _runs(cell: Any, styled: Fonts) -> list[Run]:
    """Returns the cell's paragraphs, without its comment."""
    paragraphs = (each for each in cell.children if each.tag == "text:p")
    return [run for each in paragraphs for run in (Run("\n"), *_spans(each, _PLAIN, styled))][1:]


def _spans(element: Any, font: Run, styled: Fonts) -> Iterator[Run]:
    if element.tag in _SPACES:
        count = min(int(element.attributes.get("text:c", 1)), 1000)
        yield font._replace(text=_SPACES[element.tag] * count)
    elif element.tag != "text:ruby-text":  # furigana
        font = styled.get(element.attributes.get("text:style-name"), font)
        yield font._replace(text=element.text or "")
        for child in element.children:
            yield from _spans(child, font, styled)
            yield font._replace(text=child.tail or "")
