"""The add-in's component. LibreOffice's Python has none of our packages, so it asks ours.

The extension holds a copy of this file, with last lines that set its constants.
It must run on Python 3.8, which LibreOffice 7.4 has on Windows.
"""

from __future__ import annotations

import json
import re
import struct
import subprocess
import threading
from functools import partial
from typing import Any

# An ods file calls each function by SERVICE and its name, so this never changes.
SERVICE, INTERFACE = "indexdrive.Functions", "indexdrive.XFunctions"

COMMAND: list[str] = []
CURE = ""
MAX_CELLS = 0
ALWAYS_ROWS = False  # where Python cannot say that a result is an array, all are declared so
FUNCTIONS: list[str] = []
STRUCK = SUPERSCRIPT = ""

_OPENED = ("OnLoadFinished", "OnViewCreated", "OnLoad")
_VALUE_ERROR = 519
_CLOCK = ("=NOW()", "{=NOW()}")
_DATE_OR_TIME, _PERCENT = 2 | 4, 128  # com.sun.star.util.NumberFormat
_CONSTANT_CELLS, _FORMULA_CELLS, _RICH_TEXT_CELLS = (
    1 | 2 | 4,
    16,
    512,
)  # com.sun.star.sheet.CellFlags
_lock = threading.Lock()
_servers: list[Any] = []
_watched: set[str] = set()  # the documents whose edits are counted
_edits = [0]
_searched: list[set[str]] = []  # the documents that were open at the last question, if any


def getComponentFactory(implementation: str, manager: Any, key: Any) -> Any:  # LibreOffice's name
    import unohelper

    helper = unohelper.ImplementationHelper()
    helper.addImplementation(_add_in, SERVICE, (SERVICE,))
    return helper.getComponentFactory(implementation, key, manager)


def _add_in(context: Any) -> Any:
    import uno
    import unohelper

    mark = _decimal_mark(context)
    documents = context.getValueByName("/singletons/com.sun.star.frame.theGlobalEventBroadcaster")

    def from_formula(name: str, document: Any, *cells: Any) -> Any:
        answer = _call(name, cells, mark, [document])
        if ALWAYS_ROWS:
            return answer if isinstance(answer, tuple) else ((answer,),)
        return uno.Any("[][]any", answer) if isinstance(answer, tuple) else answer

    add_in = type("Functions", (unohelper.Base, uno.getClass(INTERFACE)), {})()
    for name in FUNCTIONS:
        setattr(add_in, name, partial(from_formula, name))
    # Basic does not know which document calls it.
    add_in.callFromBasic = lambda name, cells: _call(name, cells, None, documents)
    bases = unohelper.Base, uno.getClass("com.sun.star.document.XDocumentEventListener")
    methods = {"documentEventOccured": _on_event, "disposing": lambda *_: None}
    documents.addDocumentEventListener(type("Opening", bases, methods)())
    add_in.usedRows = lambda: max(map(_used_rows, _sheets(documents)), default=0)
    return add_in


def _on_event(_: Any, event: Any) -> None:
    """25.2 lists no file while it opens it, so what Basic was asked then is asked again."""
    document = event.Source
    if event.EventName in _OPENED and _searched and hasattr(document, "getSheets"):
        was_unseen = document.RuntimeUID not in _searched[0]
        calls = re.compile(rf"(?<![\w.])({'|'.join(FUNCTIONS)})\(", re.IGNORECASE)
        if was_unseen and any(map(calls.search, _formulas([document]))):
            _searched[0].add(document.RuntimeUID)
            was_modified = document.isModified()
            document.calculateAll()
            if document.isModified() != was_modified:
                document.setModified(was_modified)
        if event.EventName == _OPENED[-1]:
            _searched.clear()


def _call(name: str, cells: Any, decimal_mark: str | None, documents: Any) -> Any:
    try:
        state = [*(getattr(each, "RuntimeUID", "") for each in documents), str(_edits[0])]
        request = [name, [_cut(each) for each in cells], decimal_mark, state]
        return _for_calc(_ask(request, documents))
    except (OSError, ValueError) as error:
        return f"{CURE} {COMMAND[0]}: {error}" if "DRIVE_WHY" in name else _for_calc(_VALUE_ERROR)


def _cut(rows: Any) -> Any:
    """Of a whole column, only enough empty rows to show that it is one."""
    if not (isinstance(rows, tuple) and rows and isinstance(rows[0], tuple)):
        return rows
    kept = MAX_CELLS // len(rows[0]) + 1
    rest = rows[kept:]
    is_empty = rest and set(rest[0]) <= {None, ""} and rest.count(rest[0]) == len(rest)
    return rows[:kept] if is_empty else rows


def _ask(request: object, documents: Any) -> Any:
    with _lock:
        try:
            if not _servers or _servers[0].poll() is not None:
                flags, pipe = getattr(subprocess, "CREATE_NO_WINDOW", 0), subprocess.PIPE
                started = subprocess.Popen(COMMAND, stdin=pipe, stdout=pipe, creationflags=flags)
                _servers[:] = [started]
            answer = _exchange(request)
            while isinstance(answer, dict):
                _searched[:] = [{getattr(each, "RuntimeUID", "") for each in documents}]
                answer = _exchange((_formats if "formats" in answer else _formulas)(documents))
            return answer
        except Exception:
            # It may be waiting for the rest of this call, and would misread the next.
            while _servers:
                _servers.pop().kill()
            raise


def _exchange(message: object) -> Any:
    _servers[0].stdin.write(json.dumps(message).encode("ascii") + b"\n")
    _servers[0].stdin.flush()
    return json.loads(_servers[0].stdout.readline())


def _for_calc(answer: Any) -> Any:
    if isinstance(answer, list):
        return tuple(map(_for_calc, answer))
    if type(answer) is int:
        # An add-in cannot return an error value, but Calc reads one from the payload of a NaN.
        return struct.unpack("<d", struct.pack("<Q", 0x7FF8 << 48 | answer))[0]
    return answer


def _decimal_mark(context: Any) -> str:
    create = context.getServiceManager().createInstanceWithContext
    formatter = create("com.sun.star.util.NumberFormatter", context)
    formats = create("com.sun.star.util.NumberFormatsSupplier", context)
    formatter.attachNumberFormatsSupplier(formats)
    return str(formatter.convertNumberToString(0, 0.5))[1]


def _sheets(documents: Any) -> list[Any]:
    return [sheet for each in documents if hasattr(each, "getSheets") for sheet in each.getSheets()]


def _used_rows(sheet: Any) -> int:
    cursor = sheet.createCursor()
    cursor.gotoEndOfUsedArea(False)
    return int(cursor.getRangeAddress().EndRow) + 1


def _formulas(documents: Any) -> list[str]:
    return [formula for sheet in _sheets(documents) for formula in _sheet_formulas(sheet)]


def _sheet_formulas(sheet: Any) -> list[str]:
    areas = sheet.queryContentCells(_FORMULA_CELLS)
    return [formula for area in areas for row in area.getFormulaArray() for formula in row]


def _formats(documents: Any) -> dict[str, list[Any]]:
    """Returns the cells whose format may change their meaning, and what could refer to them."""
    found: dict[str, list[Any]] = {"areas": [], "formulas": [], "names": []}
    for document in documents:
        if not hasattr(document, "getSheets"):
            continue
        uid, sheets = document.RuntimeUID, list(document.getSheets())
        _watch(document)
        areas = [[uid, sheet.Name, *each] for sheet in sheets for each in _areas(document, sheet)]
        found["areas"] += areas
        for holder in (document, *sheets) if areas else ():
            found["names"] += [[uid, each.Name, each.Content] for each in holder.NamedRanges]
        for sheet in sheets if areas else ():
            found["formulas"] += [[uid, sheet.Name, each] for each in _sheet_formulas(sheet)]
    return found


def _watch(document: Any) -> None:
    """Counts its edits, so that the server asks for the formats again after each."""
    import uno
    import unohelper

    def modified(*_: Any) -> None:
        _edits[0] += 1

    if document.RuntimeUID not in _watched:
        _watched.add(document.RuntimeUID)
        bases = unohelper.Base, uno.getClass("com.sun.star.util.XModifyListener")
        methods = {"modified": modified, "disposing": lambda *_: None}
        document.addModifyListener(type("Editing", bases, methods)())


def _areas(document: Any, sheet: Any) -> Any:
    """Yields the top row, the left column, the format and the values of each such area."""

    def described(area: Any, code: str, values: Any) -> list[Any]:
        address = area.getRangeAddress()
        return [address.StartRow, address.StartColumn, code, values]

    for cells in sheet.getUniqueCellFormatRanges():
        code = STRUCK if cells.CharStrikeout else _telling_format(document, cells.NumberFormat)
        for area in cells.queryContentCells(_CONSTANT_CELLS) if code else ():
            yield described(area, code, area.getDataArray())
        for area in cells.queryContentCells(_FORMULA_CELLS) if code else ():
            # Reading a formula's value could enter the calculation that is under way.
            # The clock is no mistyped number. Earlier workbooks pass it, so it matches no value.
            rows = area.getFormulaArray()
            yield described(
                area, code, [["" if f in _CLOCK else None for f in row] for row in rows]
            )
    for cell in sheet.queryContentCells(_RICH_TEXT_CELLS).getCells():
        pieces = [piece for paragraph in cell for piece in paragraph]
        if any(piece.CharStrikeout for piece in pieces):
            yield described(cell, STRUCK, [[cell.String]])
        elif any(piece.CharEscapement > 0 for piece in pieces):
            yield described(cell, SUPERSCRIPT, [[cell.String]])


def _telling_format(document: Any, key: int) -> str:
    """Returns a format as a file would hold it, or "" if it shows only digits."""
    number_format = document.getNumberFormats().getByKey(key)
    if number_format.Type & _DATE_OR_TIME:
        return "h:mm"
    if number_format.Type & _PERCENT:
        return "0%"
    code = str(number_format.FormatString)
    # General has another name in each language.
    return re.sub("Standard|G/標準", "General", code) if re.search(r'["\\$]', code) else ""
