"""The workbook in which the functions are named LAMBDAs."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from indexdrive.formulas.trace import in_spreadsheet
from indexdrive.surface.messages import Text, __version__
from indexdrive.surface.parts import Catalog
from indexdrive.surface.sheets import need_library, writing
from indexdrive_excel.functions.spec import Argument, Formula, Function
from indexdrive_excel.functions.table import FUNCTIONS, GROUPS
from indexdrive_excel.functions.tracing import formula_text, traced
from indexdrive_excel.functions.wording import argument_help, example_call, function_help, signature
from indexdrive_excel.native import checking
from indexdrive_excel.native.look_ups import curve_figure, look_ups
from indexdrive_excel.native.steps import (
    COLUMN,
    NUM,
    VALUE,
    Step,
    bound,
    for_each,
    renamed,
    resolved,
    variable,
)
from indexdrive_excel.native.storing import calculated_bytes
from indexdrive_excel.native.tables import Tables
from indexdrive_excel.workbooks.verdict import put_formula

# The table of bores holds only the usual key and counterbore.
MISSING_ARGUMENTS = {"BORE_CODE": ("key_mm", "counterbore_mm")}

_HELPER = "indexdrive_"
_LONGEST_COMMENT = 255  # Excel refuses a file with a longer one.
_HEADER = (
    Text("Function"),
    Text("Meaning"),
    Text("Example"),
    Text("Value"),
    Text("Arguments"),
    Text("Formula"),
)
_ADVICE = (
    Text(
        "These functions need no add-in and no macro. They need an Excel with LAMBDA, such as "
        "Microsoft 365 or 2024. In Protected View, enable editing first."
    ),
    Text(
        "To use them in your own workbook: right-click a sheet's tab, choose Select All Sheets, "
        "and then Move or Copy. Pick your workbook, and tick Create a copy."
    ),
    Text(
        "If the add-in is installed too, TCE is this workbook's function, and IDX_TCE is the "
        "add-in's."
    ),
    Text(
        "Give plain numbers in the stated unit. A unit or a date in a cell's format is not "
        "seen. These give #VALUE!: a number typed as text, a range in place of one cell, and a "
        "percentage or hours of 1 or less."
    ),
    Text(
        "A function checks only what it is given. To choose a limiter and its bore, use "
        "TF_CHOICE. To check a whole drive, use the command indexdrive size."
    ),
)


def functions_template(files: Sequence[Path], lang: str) -> bytes:
    """`files` are the user's catalogs."""
    workbook, tables = writing.new_workbook(), Tables(files, lang)
    lambdas = definitions(tables.catalog)
    _add_guide(workbook.create_sheet(Text("Functions").render(lang)), list(lambdas), lang)
    tables.write(
        workbook, {table for each in lambdas.values() for table, _ in COLUMN.findall(each)}
    )
    defined_name = need_library("openpyxl.workbook.defined_name").DefinedName
    for name, formula in lambdas.items():
        comment = function_help(FUNCTIONS[name], lang) if name in FUNCTIONS else "indexdrive"
        workbook.defined_names.add(
            defined_name(name, comment[:_LONGEST_COMMENT], attr_text=resolved(formula, {}))
        )
    return calculated_bytes(workbook)


def definitions(catalog: Catalog) -> dict[str, str]:
    """Returns the LAMBDA of each function that has one, and those that check arguments."""
    read = look_ups(catalog)
    found = {
        name: _function(as_carried(function), read.get(name) or _traced_steps(function))
        for name, function in FUNCTIONS.items()
        if name in read or isinstance(function, Formula)
    }
    for name, (parameters, formula) in checking.CHECKS.items():
        found[_HELPER + name] = _lambda(parameters, checking.one_cell_only(formula))
    return found | {f"{_HELPER}list": _list_check()}


def as_carried(function: Function) -> Function:
    missing = MISSING_ARGUMENTS.get(function.name, ())
    return replace(
        function, arguments=tuple(a for a in function.arguments if a.name not in missing)
    )


def _traced_steps(function: Function) -> list[Step]:
    assert isinstance(function, Formula)
    found = traced(function)
    return [
        *map(curve_figure, found.figures),
        *(Step(name, in_spreadsheet(text)) for name, text in found.steps.items()),
        Step("result", in_spreadsheet(found.outcome, function.refusal)),
    ]


def _function(function: Function, steps: Sequence[Step]) -> str:
    """An input's own error comes first, then the first bad argument, as in the add-in."""
    arguments = function.arguments
    checks = [Step(f"{each.name}_ok", _checked(each, arguments[0])) for each in arguments]
    given, read = (
        "&".join(
            f"SUM({{{each.name}{suffix}}})" if each.kind is list else f"{{{each.name}{suffix}}}"
            for each in arguments
        )
        for suffix in ("", "_ok")
    )
    checked = {each.name: f"{{{each.name}_ok}}" for each in arguments}
    # A step may not take a parameter's name, in any letter case.
    own = {s.name: f"{s.name}_used" for s in steps if s.name.lower() in checked}
    places = checked | {name: f"{{{other}}}" for name, other in own.items()}
    body = bound([Step(own.get(s.name, s.name), renamed(s.formula, places)) for s in steps])
    result = Step("result", f"IF(ISERROR({{inputs}}),{{inputs}},{body})")
    formula = bound([*checks, Step("inputs", f"SUM(LEN({given}))&{read}"), result])
    optional = [each.name for each in arguments if each.is_optional]
    return _lambda([each.name for each in arguments], formula, optional)


def _checked(argument: Argument, first: Argument) -> str:
    given = f"{{{argument.name}}}"
    if argument.kind is list:
        return f"{_HELPER}list({given},{','.join(checking.limits(argument))},{{{first.name}}})"
    passed = f'IF(_xlfn.ISOMITTED({given}),"",{given})' if argument.is_optional else given
    check, parameters = checking.check_of(argument, passed)
    return checking.with_special_cases(argument, given, f"{_HELPER}{check}({','.join(parameters)})")


def _list_check() -> str:
    """A segment that is wholly empty counts as zeros. One that is partly empty is refused."""
    kind = [Step("kind", 'IF(ISNUMBER({row}),1,IF(TRIM({row}&"")="",0,2))')]
    is_alike = "AND(ROWS({given})=ROWS({first}),COLUMNS({given})=COLUMNS({first}))"
    is_sound = "AND(MAX({kinds})<2,SUMPRODUCT(ABS({kinds}-{first_kinds}))=0)"
    in_range = f"IF(OR(MIN({{numbers}})<{{low}},MAX({{numbers}})>{{high}}),{NUM},{{numbers}})"
    steps = [
        Step("kinds", for_each("{given}", kind)),
        Step("first_kinds", for_each("{first}", kind)),
        Step("numbers", for_each("{given}", [Step("number", "IF(ISNUMBER({row}),{row},0)")])),
        Step("result", f"IF({is_alike},IF({is_sound},{in_range},{VALUE}),{VALUE})"),
    ]
    return _lambda(("given", "low", "high", "first"), bound(steps))


def _lambda(parameters: Sequence[str], formula: str, optional: Sequence[str] = ()) -> str:
    names = {name: variable(name) for name in parameters}
    declared = (
        re.sub("^_xlpm", "_xlop", each) if name in optional else each
        for name, each in names.items()
    )
    return f"_xlfn.LAMBDA({','.join(declared)},{renamed(formula, names)})"


def _add_guide(sheet: Any, names: Sequence[str], lang: str) -> None:
    styles = need_library("openpyxl.styles")
    title = Text("indexdrive {version}: the functions, with no add-in", version=__version__)
    writing.put(sheet["A1"], title.render(lang)).font = writing.font(bold=True, size=14)
    missing = [name for name in FUNCTIONS if name not in names]
    missing += [f"{name}({', '.join(each)})" for name, each in MISSING_ARGUMENTS.items()]
    only = Text("Only the add-in has these: {names}.", names=missing)
    for row, text in enumerate((*_ADVICE, only), 2):
        writing.put(sheet.cell(row, 1), text.render(lang)).alignment = styles.Alignment(
            vertical="top", wrap_text=True
        )
        sheet.merge_cells(f"A{row}:D{row}")
        sheet.row_dimensions[row].height = 32
    row = sheet.max_row + 2
    writing.put_row(sheet, row, [each.render(lang) for each in _HEADER], header=True)
    for row, (heading, function) in enumerate(_listing(names), row + 1):  # noqa: B020
        if function is None:
            writing.put(sheet.cell(row, 1), heading.render(lang)).font = writing.font(bold=True)
            continue
        hints = [f"{each.name}: {argument_help(each, lang)}" for each in function.arguments]
        formula = formula_text(function) if isinstance(function, Formula) else None
        cells = [signature(function), function_help(function, lang), example_call(function)]
        writing.put_row(sheet, row, [*cells, None, "\n".join(hints), formula])
        put_formula(sheet.cell(row, 4), example_call(function))
        for cell in sheet[row]:
            cell.alignment = styles.Alignment("left", "top", wrap_text=True)
        sheet.row_dimensions[row].height = 15 * max(3, len(hints)) + 4
    writing.set_widths(sheet, [40, 40, 40, 17, 85, 70])
    writing.fit_to_page(sheet, landscape=True)


def _listing(names: Sequence[str]) -> Iterator[tuple[Text, Function | None]]:
    """Yields each group's heading alone, and then with each of its functions."""
    for heading, group in GROUPS:
        if carried := [as_carried(each) for each in group if each.name in names]:
            yield from ((heading, each) for each in (None, *carried))
