"""A job as a form: a label, a hidden key, a value and its unit in each row."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from indexdrive.core.glossary.choice_labels import choice_label
from indexdrive.core.glossary.key_labels import in_labels, key_label, short_label, table_label
from indexdrive.core.keys import Key
from indexdrive.core.libraries import need_library
from indexdrive.core.text import Text, render, stored_text
from indexdrive.drive.job_forms import all_keys, dotted_key
from indexdrive.files.layout.keys import JOB_RANGE, workbook_name
from indexdrive.files.sheets import writing
from indexdrive.files.sheets.cells import list_cell
from indexdrive.files.sheets.units import unit_of_key
from indexdrive.report import entry_rules

INPUT_COLOUR = "FFFBE6"
SPARE_ROWS = 60
# What a designer knows at the start. These come first, to be on the screen with the results.
TAKT_KEYS = (
    *("name", "motion.stops", "motion.index_time_s", "motion.cycle_time_s"),
    *("motion.dwell_time_s", "motion.cycles_per_minute", "motor.supply_hz"),
    *("load.inertia_kgm2", "load.mass_kg", "load.unbalance_mm", "load.friction_torque_nm"),
    *("load.work_torque_nm", "duty.hours_per_day", "limiter.shaft_mm", "limiter.bore"),
)

_HEADER = (Text("Input item"), Text("Key"), Text("Value"), Text("Unit"))
_ADVICE = Text("Fill in the yellow cells. An empty one is chosen, or takes its default.")
_MORE = Text("More items: pick one from the list, or type its key")
_HEADING_COLOUR = "F0F3F7"
_TEXT = "@"


def add_job_sheet(
    workbook: Any,
    values: Mapping[str, object],
    lang: str,
    choices: Mapping[str, Sequence[object]] | None = None,
) -> Any:
    """A row for each dotted key, whose value may be None. `choices` adds drop-downs."""
    styles = need_library("openpyxl.styles")
    sheet = workbook.create_sheet(Text("Job").render(lang))
    writing.put(sheet["A1"], _ADVICE.render(lang)).font = writing.font(size=8, color="666666")
    sheet["A1"].alignment = styles.Alignment(vertical="center", wrap_text=True)
    sheet.merge_cells("A1:D1")
    sheet.row_dimensions[1].height = 28
    writing.put_row(sheet, 2, [each.render(lang) for each in _HEADER], header=True)
    row = 3
    for heading, names in _groups(list(values)).items():
        _add_heading(sheet, row, heading, lang)
        for number, name in enumerate(names, row + 1):
            _add_entry(sheet, number, name, values[name], lang, (choices or {}).get(name))
        entry_rules.keep_labels(sheet, f"A{row + 1}:A{row + len(names)}", lang)
        row += len(names) + 1
    _add_heading(sheet, row, _MORE, lang)
    _add_spare_rows(sheet, range(row + 1, row + 1 + SPARE_ROWS), values, lang)
    # Under its heading, a mistyped unit is no remark. From the top, a message's row is the sheet's.
    writing.name_cells(sheet, JOB_RANGE, f"$B$1:$D${row + SPARE_ROWS}")
    writing.set_widths(sheet, [34, 28, 34, 9])
    sheet.column_dimensions["B"].hidden = True
    sheet.freeze_panes = "A3"
    writing.fit_to_page(sheet)
    return sheet


def _groups(names: Sequence[str]) -> dict[Text, list[str]]:
    groups = {Text("Takt, load and shaft"): [name for name in TAKT_KEYS if name in names]}
    for name in sorted(names, key=lambda name: "." not in name):
        if name not in TAKT_KEYS:
            heading = table_label(name.rpartition(".")[0]) if "." in name else None
            groups.setdefault(heading or Text("Job"), []).append(name)
    return {heading: names for heading, names in groups.items() if names}


def _add_heading(sheet: Any, row: int, heading: Text, lang: str) -> None:
    writing.put(sheet.cell(row, 1), heading.render(lang)).font = writing.font(bold=True, size=10)
    fill = need_library("openpyxl.styles").PatternFill("solid", fgColor=_HEADING_COLOUR)
    for column in range(1, len(_HEADER) + 1):
        sheet.cell(row, column).fill = fill


def _add_entry(
    sheet: Any, row: int, name: str, value: object, lang: str, offered: Sequence[object] | None
) -> None:
    key = dotted_key(name)[1]
    unit = _unit(key)
    shown = _cell_value(name, key, value, lang)
    writing.put_row(sheet, row, [key_label(name).render(lang), name, shown, unit or None])
    label, _, cell, unit_cell = sheet[f"A{row}:D{row}"][0]
    label.alignment = need_library("openpyxl.styles").Alignment(shrink_to_fit=True)
    writing.name_cells(sheet, workbook_name(name), f"$C${row}")
    style_input(cell)
    # Only in a text cell does 1/20 not turn into a date, nor 90,120 into one number.
    if key.kind is str or key.many or key.name == "ratio":
        cell.number_format = _TEXT
    fixed = (True, False) if key.kind is bool else key.choices
    listed = [render(choice_label(name, each), lang) for each in offered or fixed]
    meaning = in_labels(stored_text(key.description), lang)
    entry_rules.guide_value(cell, key, unit, listed, meaning, lang)
    if entry_rules.offer_units(unit_cell, unit, lang):
        style_input(unit_cell)


def _add_spare_rows(sheet: Any, rows: range, given: Mapping[str, object], lang: str) -> None:
    """The hidden key follows from the item that is picked. What is no item is taken for a key."""
    items = {
        _item(name, key, lang): name
        for each, key in all_keys().items()
        for name in dict.fromkeys(each.replace("parts.1.", f"parts.{n}.") for n in range(1, 6))
        if name not in given and name.partition(".")[0] not in ("format", "cases")
    }
    labels = entry_rules.list_cells(sheet.parent, list(items))
    # With #, the list is not taken for a job's keys.
    keys = entry_rules.list_cells(sheet.parent, [f"#{name}" for name in items.values()])
    entry_rules.offer(sheet, f"A{rows[0]}:A{rows[-1]}", labels)
    array = need_library("openpyxl.worksheet.formula").ArrayFormula
    for row in rows:
        found = f"MID(INDEX({keys},MATCH(TRUE,{labels}=A{row},0)),2,99)"
        formula = f'=IF(A{row}="","",IFERROR({found},A{row}))'
        # Calc calculates an array formula even with automatic calculation off.
        sheet[f"B{row}"] = array(f"B{row}", formula)
        for column in "ACD":
            style_input(sheet[f"{column}{row}"])


def _item(name: str, key: Key, lang: str) -> str:
    """Unique among all keys, and with the unit that holds if none is typed."""
    label, group = render(short_label(name), lang), table_label(name.rpartition(".")[0])
    item = f"{group.render(lang)}: {label}" if group else label
    return f"{item} [{unit}]" if (unit := _unit(key)) else item


def _unit(key: Key) -> str:
    return unit_of_key(key.name) if key.kind in (int, float) else ""


def _cell_value(name: str, key: Key, value: object, lang: str) -> object:
    if isinstance(value, list):
        return list_cell(value)
    if isinstance(value, bool | str):
        return render(choice_label(name, value), lang)
    if isinstance(value, int | float) and 0 < value <= entry_rules.doubtful_up_to(key):
        return f"{value} {_unit(key)}"
    return value


def style_input(cell: Any) -> None:
    styles = need_library("openpyxl.styles")
    line = styles.Side("thin", color="D8D8D8")
    cell.fill = styles.PatternFill("solid", fgColor=INPUT_COLOUR)
    cell.border = styles.Border(left=line, right=line, top=line, bottom=line)
    cell.alignment = styles.Alignment("left", shrink_to_fit=True)
