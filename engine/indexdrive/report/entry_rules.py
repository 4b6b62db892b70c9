"""What a job sheet's cells offer and turn away as they are typed in. The engine judges the rest."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from indexdrive.core.keys import LARGEST, Key
from indexdrive.core.libraries import need_library
from indexdrive.core.text import Text
from indexdrive.files.sheets import writing
from indexdrive.files.sheets.cells import may_be_fraction
from indexdrive.files.sheets.units import unit_of_key

OTHER_UNITS = {
    "N·m": ("kgf·m", "kgf·cm", "lbf·ft", "lbf·in"),
    "kg·m²": ("kg·cm²", "kgf·m·s²", "kgf·cm·s²"),
    "kgf·m²": ("kgf·cm²",),
    "N·m/rad": ("kgf·m/rad",),
    "N": ("kN", "kgf", "lbf"),
    "mm": ("cm", "m", "in"),
    "kg": ("g", "t"),
    "kg/m³": ("g/cm³",),
    "kW": ("W",),
    "s": ("ms", "min"),
}

_LISTS = "Lists"
# Excel's limits
_LONGEST_LIST = _LONGEST_PROMPT = 255
_LONGEST_ERROR = 224

_UNLISTED = Text("This is not in the list.")
_FIXED_LABEL = Text("This row's item is fixed. Add another in the yellow rows at the end.")


def doubtful_up_to(key: Key) -> int:
    """A bare number this small is likely a time of day or a percentage: 16:00 is 0.67."""
    unit = unit_of_key(key.name)
    if unit == "h":
        return 1
    return next((most for most in (10, 1) if may_be_fraction(key, unit, most)), 0)


def guide_value(
    cell: Any, key: Key, unit: str, listed: Sequence[str], meaning: str, lang: str
) -> None:
    """Its meaning shows while the cell is selected."""
    rule: dict[str, object] = {}
    if listed:
        rule = {"type": "list", "formula1": _list(cell.parent.parent, listed)}
        if key.choices or key.kind is bool:
            rule |= _alert(_UNLISTED, lang)
    elif key.kind in (int, float) and not key.many:
        message = _advice(key, unit)
        rule = {"type": "custom", "formula1": _in_range(cell, key, unit)} | _alert(message, lang)
    prompt = _cut(meaning, _LONGEST_PROMPT)
    _add(cell.parent, cell.coordinate, prompt=prompt, showInputMessage=True, **rule)


def offer_units(cell: Any, unit: str, lang: str) -> bool:
    if others := OTHER_UNITS.get(unit):
        source = _list(cell.parent.parent, [unit, *others])
        _add(cell.parent, cell.coordinate, type="list", formula1=source, **_alert(_UNLISTED, lang))
    return bool(others)


def offer(sheet: Any, cells: str, source: str) -> None:
    _add(sheet, cells, type="list", formula1=source)


def keep_labels(sheet: Any, cells: str, lang: str) -> None:
    """A label typed over would no longer say what the hidden key beside it does."""
    _add(sheet, cells, type="custom", formula1="1=0", **_alert(_FIXED_LABEL, lang, "stop"))


def list_cells(workbook: Any, items: Sequence[str]) -> str:
    """The address of a hidden column that holds them."""
    is_first = _LISTS not in workbook
    if is_first:
        workbook.create_sheet(_LISTS).sheet_state = "hidden"
    sheet = workbook[_LISTS]
    column = 1 if is_first else sheet.max_column + 1
    for row, item in enumerate(items, 1):
        writing.put(sheet.cell(row, column), item)
    letter = need_library("openpyxl.utils").get_column_letter(column)
    return f"{_LISTS}!${letter}$1:${letter}${len(items)}"


def _advice(key: Key, unit: str) -> Text:
    if most := doubtful_up_to(key):
        return Text(
            "Type {expected}, with no colon and no % sign. If you mean {most} or less, type it "
            "like this: '0.5 {unit}",
            expected=key.expected(),
            most=most,
            unit=unit,
        )
    return Text("Type {expected}, or a formula that gives one.", expected=key.expected())


def _in_range(cell: Any, key: Key, unit: str) -> str:
    """Text passes, as it may carry a unit. So does a number in another unit than the key's."""
    value, beside = cell.coordinate, cell.offset(column=1).coordinate
    low, high, most = key.range.low, key.range.high, doubtful_up_to(key)
    tests = [f"{value}>{max(low, most):g}" if key.range.above or most else f"{value}>={low:g}"]
    if high < LARGEST:
        tests.append(f"{value}<={high:.15g}")
    if key.kind is int:
        tests.append(f"{value}=INT({value})")
    is_bare = f'AND(ISNUMBER({value}),OR({beside}="",{beside}="{unit}"))'
    return f"IF({is_bare},AND({','.join(tests)}),TRUE)"


def _list(workbook: Any, items: Sequence[str]) -> str:
    written = ",".join(items)
    if len(written) > _LONGEST_LIST or any(mark in "".join(items) for mark in ',;"'):
        return list_cells(workbook, items)
    return f'"{written}"'


def _alert(message: Text, lang: str, style: str = "warning") -> dict[str, object]:
    """A warning can be overruled: a choice has other spellings, and Calc 7.4 passes no formula."""
    error = _cut(message.render(lang), _LONGEST_ERROR)
    return {"error": error, "errorStyle": style, "showErrorMessage": True}


def _cut(text: str, longest: int) -> str:
    return text if len(text) <= longest else text[: longest - 1] + "…"


def _add(sheet: Any, cells: str, **rule: object) -> None:
    # With allow_blank, Excel would pass any entry while a cell that the rule names is empty.
    settings = {"showErrorMessage": False, "allow_blank": rule.get("type") != "custom"} | rule
    validation = need_library("openpyxl.worksheet.datavalidation").DataValidation
    sheet.add_data_validation(validation(sqref=cells, **settings))
