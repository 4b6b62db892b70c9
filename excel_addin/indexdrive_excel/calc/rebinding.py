"""A job that runs inside LibreOffice after a spreadsheet is opened, and before it is saved.

On opening, Calc shows the results that the file stores. They may come from other catalogs or
another version, so the job calculates them again.

Calc binds the plain names in an ods file to Basic, and 26.8 writes a call to Basic into xlsx as
a constant. Bound to the add-in, the same formula survives.

The extension holds a copy of this file, with last lines that set its constants.
"""

from __future__ import annotations

from typing import Any

JOB, OPENED = "indexdrive.Rebinding", "OnLoadFinished"

FUNCTIONS: list[str] = []
NAMES: dict[str, str] = {}  # each plain name, and the add-in's for it

_FORMULA_CELLS = 16  # com.sun.star.sheet.CellFlags


def getComponentFactory(implementation: str, manager: Any, key: Any) -> Any:  # LibreOffice's name
    import unohelper

    helper = unohelper.ImplementationHelper()
    helper.addImplementation(_job, JOB, (JOB,))
    return helper.getComponentFactory(implementation, key, manager)


def _job(context: Any) -> Any:
    import uno
    import unohelper

    def execute(_: Any, arguments: Any) -> None:
        environment = _named(arguments, "Environment")
        document = _named(environment, "Model")
        if not hasattr(document, "getSheets"):
            return
        if _named(environment, "EventName") == OPENED:
            _calculate_again(document)
            return
        # Under a new name, the format is not told.
        is_same_file = _named(environment, "EventName") == "OnSave"
        may_be_xlsx = not is_same_file or document.getURL().lower().endswith(".xlsx")
        if may_be_xlsx:
            # A read-only document, as one that is converted is, would refuse an array formula.
            was_enabled, document.IsChangeReadOnlyEnabled = document.IsChangeReadOnlyEnabled, True
            try:
                _rebind(document)
            finally:
                document.IsChangeReadOnlyEnabled = was_enabled

    bases = unohelper.Base, uno.getClass("com.sun.star.task.XJob")
    return type("Rebinding", bases, {"execute": execute})()


def _calculate_again(document: Any) -> None:
    has_calls = any(_calling_cells(sheet, FUNCTIONS) for sheet in document.getSheets())
    if has_calls and document.isAutomaticCalculationEnabled():
        was_modified = document.isModified()
        document.calculateAll()
        if document.isModified() != was_modified:
            document.setModified(was_modified)


def _rebind(document: Any) -> None:
    import uno

    mapper = document.createInstance("com.sun.star.sheet.FormulaOpCodeMapper")
    special = mapper.getAvailableMappings(0, 0)
    macro = special[uno.getConstantByName("com.sun.star.sheet.FormulaMapGroupSpecialOffset.MACRO")]

    def rebound(tokens: Any) -> bool:
        ours = [t for t in tokens if t.OpCode == macro.Token.OpCode and t.Data.upper() in NAMES]
        for token in ours:
            token.OpCode, token.Data = mapper.OpCodeExternal, NAMES[token.Data.upper()]
        return bool(ours)

    for holder in (document, *document.getSheets()):
        for name in holder.NamedRanges.getElementNames():
            named = holder.NamedRanges.getByName(name)
            if rebound(tokens := named.getTokens()):
                named.setTokens(tokens)
    for sheet in document.getSheets():
        for cell in _calling_cells(sheet, NAMES):
            if not rebound(tokens := cell.getTokens()):
                continue
            if cell.getArrayFormula():
                whole = sheet.createCursorByRange(cell)
                whole.collapseToCurrentArray()
                # Entering it again binds it too. setArrayTokens would leave it empty.
                whole.setArrayFormula(cell.getFormula()[1:-1])
            else:
                cell.setTokens(tokens)


def _calling_cells(sheet: Any, names: Any) -> Any:
    """Calc searches far faster than Python could visit the formulas of a large sheet."""
    search = sheet.createSearchDescriptor()
    search.SearchRegularExpression = True
    search.SearchString = rf"\b({'|'.join(names)}) *\("
    found = sheet.findAll(search)
    return found.queryContentCells(_FORMULA_CELLS).getCells() if found else ()


def _named(values: Any, name: str) -> Any:
    return next(each.Value for each in values if each.Name == name)
