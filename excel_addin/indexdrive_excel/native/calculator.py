"""The calculator workbook: one step of the method in each cell, for Excel 2016 and Calc."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from indexdrive.surface.jobs import STATUSES, choice_label
from indexdrive.surface.messages import Text, __version__, render
from indexdrive.surface.outputs import style_input
from indexdrive.surface.sheets import need_library, writing
from indexdrive_excel.native import checking, look_ups, method
from indexdrive_excel.native.steps import (
    COLUMN,
    Step,
    at_most,
    below,
    by_choice,
    quoted,
    renamed,
    resolved,
)
from indexdrive_excel.native.storing import calculated_bytes
from indexdrive_excel.native.tables import Tables
from indexdrive_excel.workbooks.verdict import add_rule

_LIMITERS, _REDUCERS = Text("Limiter candidates"), Text("Reducer candidates")
_NO_VERDICT = Text(
    "This sheet gives no verdict on the drive. It makes only the checks that it lists. "
    "Before you order, check the whole drive in the sizing workbook, or ask the maker."
)
_ADVICE = Text(
    "Type plain numbers in the yellow cells, in the unit shown. #VALUE! or #NUM! means that an "
    "input is missing, unknown or out of range. #N/A means that nothing fits."
)
_RANK = Text(
    "The first model with the lowest rank is chosen. 1: passes. 2: its bore is not listed. "
    "3 and 4: the same, but it must be set above the wanted torque. 9: fails a check."
)
_GREY, _NOTICE = "666666", "B45F06"
_FIRST_CANDIDATE = 6  # under the remark, the names, the symbols, the units and the formulas


def calculator_template(files: Sequence[Path], lang: str) -> bytes:
    """`files` are the user's catalogs."""
    workbook, tables = writing.new_workbook(), Tables(files, lang)
    page = _Page(workbook.create_sheet(Text("Calculator").render(lang)), lang)
    title = Text(
        "Dial table: selection by the catalogs' method (indexdrive {version})", version=__version__
    )
    page.line(title, bold=True, size=14)
    page.line(_NO_VERDICT, bold=True, color=_NOTICE)
    page.line(_ADVICE, size=9, color=_GREY)
    status = page.line(Text("Status"), bold=True, color=_NOTICE)
    _add_selection(page)
    first_input = page.row
    for heading, inputs in method.INPUTS.items():
        page.heading(
            heading,
            Text("Symbol"),
            Text("Value"),
            Text("Unit"),
            Text("Value used"),
            Text("Remarks"),
        )
        for each in inputs:
            page.input(each)
    _add_status(page, status, first_input, page.row - 1)
    page.steps(Text("Load"), [*method.load_steps(), _first_bad_input()])
    page.sheet.row_dimensions[page.row - 1].hidden = True
    duty, chosen = method.limiter_steps(tables.catalog)
    page.steps(Text("Limiter duty"), duty)
    page.steps(Text("Chosen limiter"), chosen)
    page.steps(Text("Camshaft and emergency stop"), method.camshaft_steps())
    page.steps(Text("Chosen reducer"), method.reducer_steps())
    _add_checks(page)
    page.heading(Text("Not checked by this sheet"))
    for text in method.NOT_CHECKED:
        page.line(text)
    limiters = [n for n, row in enumerate(tables.limiters(), 1) if row["series"] == "TF"]
    page.candidates(_LIMITERS, _RANK, "limiter", limiters, look_ups.limiter_candidate())
    reducers = range(1, len(list(tables.reducers())) + 1)
    remark = Text("The first size that passes, and that fits the indexer, is chosen.")
    page.candidates(_REDUCERS, remark, "reducer", reducers, method.reducer_candidate())
    tables.write(workbook, page.finish())
    return calculated_bytes(workbook)


def _first_bad_input() -> Step:
    """An input's error must reach every result, whether or not a formula reads that input."""
    inputs = "&".join(f"{{{each.name}}}" for group in method.INPUTS.values() for each in group)
    return Step(
        "inputs",
        f"0*LEN({inputs}&{{J}}&{{mass}})",
    )


def _add_status(page: _Page, cell: Any, first_input: int, last_input: int) -> None:
    """Says at the top why there is no selection, or that a check fails."""
    labels = f"A{first_input}:A{last_input}"
    bad = Text("Correct the input “{name}”. It is missing, unknown or out of range.", name="@")
    before, _, after = bad.render(page.lang).partition("@")
    failed = Text("A check fails. See “Checked by this sheet” below.").render(page.lang)
    formula = f'IF(COUNTIF({{statuses}},"NG")>0,{quoted(failed)},"")'
    for name, cause in reversed(method.CAUSES.items()):
        formula = f"IF(ISERROR({{{name}}}),{quoted(cause.render(page.lang))},{formula})"
    # Column G is 1 beside an input that is refused.
    label = f"INDEX({labels},MATCH(1,G{first_input}:G{last_input},0))"
    page.formula(cell, f"IFERROR({quoted(before)}&{label}&{quoted(after)},{formula})", "General")
    page.sheet.column_dimensions["G"].hidden = True
    red = writing.STATUS_COLOURS["fail"]
    add_rule(page.sheet, f"C{first_input}:C{last_input}", f"$G{first_input}=1", red)
    add_rule(page.sheet, f"A{cell.row}:F{cell.row}", f'$A${cell.row}<>""', red)


def _add_selection(page: _Page) -> None:
    top, lang = page.row + 2, page.lang
    gated = (s._replace(formula=f"IF({{inputs}}=0,{s.formula})") for s in method.selection())
    page.steps(Text("Selection"), gated, has_symbols=False)
    unlisted = Text("This bore is not listed. Confirm it with the maker.")
    raised = Text(
        "The limiter cannot be set as low as wanted. Confirm that the machine bears this."
    )
    remarks = {
        top + 2: (f"NOT({look_ups.is_listed('{bore}')})", unlisted),
        top + 3: ("{trip}>{wanted}", raised),
    }
    for row in range(top, top + 4):
        page.sheet[f"C{row}"].font = writing.font(bold=True)
    for row, (test, text) in remarks.items():
        cell = page.sheet[f"E{row}"]
        page.formula(cell, f'IFERROR(IF({test},{quoted(text.render(lang))},""),"")', "General")
        cell.font = writing.font(bold=True, color=_NOTICE)


def _add_checks(page: _Page) -> None:
    page.heading(
        Text("Checked by this sheet"),
        Text("Status"),
        Text("Required"),
        Text("Unit"),
        Text("Allowed"),
    )
    top, skipped = page.row, STATUSES["not checked"].render(page.lang)
    for check in method.COMPARISONS:
        required, allowed = f"{{{check.required}}}", f"{{{check.allowed}}}"
        holds = (below if check.is_strict else at_most)(required, allowed)
        status = f'IF(OR({required}="",{allowed}=0),{quoted(skipped)},IF({holds},"OK","NG"))'
        cells = page.cells(
            check.label,
            None,
            None,
            check.unit,
            None,
            f"{check.required} {'<' if check.is_strict else '≤'} {check.allowed}",
        )
        for column, formula in ((1, status), (2, required), (4, f'IF({allowed}=0,"",{allowed})')):
            page.formula(cells[column], formula, writing.FIGURE_FORMAT if column > 1 else "General")
    statuses = f"B{top}:B{page.row - 1}"
    page.places["statuses"] = statuses
    colours = writing.STATUS_COLOURS
    by_text = {"OK": colours["pass"], "NG": colours["fail"], skipped: colours["not checked"]}
    writing.colour_statuses(page.sheet, statuses, by_text)


class _Page:
    """The first sheet, filled row by row. Formulas are entered last, when every cell is known."""

    def __init__(self, sheet: Any, lang: str) -> None:
        self.sheet, self.lang, self.row = sheet, lang, 1
        self.places: dict[str, str] = {}
        self._styles = need_library("openpyxl.styles")
        self._formulas: list[tuple[Any, str, Mapping[str, str]]] = []
        writing.set_widths(sheet, [46, 17, 18, 8, 13, 62])
        writing.fit_to_page(sheet)

    def line(self, text: Text, **font: Any) -> Any:
        cell = writing.put(self.sheet.cell(self.row, 1), text.render(self.lang))
        cell.font = writing.font(**font)
        cell.alignment = self._styles.Alignment(vertical="top", wrap_text=True)
        self.sheet.merge_cells(f"A{self.row}:F{self.row}")
        self.sheet.row_dimensions[self.row].height = 30 if font else 15
        self.row += 1
        return cell

    def cells(self, *items: object, header: bool = False) -> Sequence[Any]:
        shown = [render(e, self.lang) if isinstance(e, Text) else e for e in items]
        writing.put_row(self.sheet, self.row, [*shown, *[None] * (6 - len(shown))], header=header)
        self.row += 1
        cells: Sequence[Any] = self.sheet[self.row - 1][:6]
        for cell in cells[2::2]:
            cell.alignment = self._styles.Alignment("left")
        return cells

    def heading(self, *titles: Text) -> None:
        self.row += 1
        self.cells(*titles, header=True)

    def formula(
        self, cell: Any, formula: str, number_format: str, own: Mapping[str, str] | None = None
    ) -> None:
        cell.number_format = number_format
        self._formulas.append((cell, formula, own or {}))

    def input(self, given: method.Input) -> None:
        argument, row = given.argument, self.row
        remarks = [] if argument.is_optional else [Text("Must be filled in.")]
        remark = " ".join(render(each, self.lang) for each in (*remarks, given.remark)).strip()
        labels = {each: self._label(given.name, each) for each in argument.choices}
        example = labels.get(str(given.example), given.example)
        cells = self.cells(
            argument.help, given.name, example, argument.unit or None, None, remark or None
        )
        style_input(cells[2])
        writing.name_cells(self.sheet, f"input_{given.name}", f"$C${row}")
        entry = typed = f"C{row}"
        is_extra = argument.is_optional and argument.default is None
        if is_extra and given.name in method.ZERO_FOR_NONE:
            entry = f'IF({typed}=0,"",{typed})'
        if labels:
            codes = {label: quoted(code) for code, label in labels.items()}
            entry = f"IFERROR({by_choice(typed, codes)},{typed})"
            validation = need_library("openpyxl.worksheet.datavalidation").DataValidation
            listed = quoted(",".join(codes))
            self.sheet.add_data_validation(validation(type="list", formula1=listed, sqref=typed))
        check, values = checking.check_of(argument, entry)
        parameters, formula = checking.CHECKS[check]
        spelt = renamed(formula, dict(zip(parameters, values, strict=True)))
        used = checking.with_special_cases(argument, typed, spelt)
        self.formula(cells[4], used, "General;General;;@" if is_extra else "General")
        cells[4].font = writing.font(color=_GREY)
        self.formula(self.sheet[f"G{row}"], f"1*ISERROR(E{row})", "General")
        self.places[given.name] = f"E{row}"

    def _label(self, name: str, choice: str) -> str:
        """A comma would part it in two in the drop-down list."""
        return render(choice_label(method.CHOICE_KEYS[name], choice), self.lang).replace(",", "")

    def steps(self, title: Text, steps: Iterable[Step], *, has_symbols: bool = True) -> None:
        header = (Text("Symbol"), Text("Value"), Text("Unit"), Text("Formula"))
        self.heading(title, *header * has_symbols)
        for step in steps:
            symbol = step.name if has_symbols else None
            cells = self.cells(step.label, symbol, None, step.unit or None, step.shown or None)
            self.formula(cells[2], step.formula, _number_format(step))
            self.places[step.name] = cells[2].coordinate
            writing.name_cells(self.sheet, _result_name(step.name), f"$C${self.row - 1}")

    def candidates(
        self, title: Text, remark: Text, part: str, rows: Sequence[int], steps: Sequence[Step]
    ) -> None:
        """Adds a sheet with a row for each candidate. {all_NAME} is then one of its columns."""
        sheet = self.sheet.parent.create_sheet(title.render(self.lang))
        letter = need_library("openpyxl.utils").get_column_letter
        writing.put(sheet["A1"], remark.render(self.lang))
        steps = [Step("row", "", Text("Row in the catalog's table")), *steps]
        last = _FIRST_CANDIDATE + len(rows) - 1
        for column, step in enumerate(steps, 1):
            texts = (render(step.label, self.lang), step.name, step.unit, step.shown)
            for row, text in enumerate(texts, 2):
                cell = writing.style_header(writing.put(sheet.cell(row, column), text or None))
                cell.font = writing.font(bold=row == 2, size=9)
                cell.alignment = self._styles.Alignment(vertical="top", wrap_text=True)
            cells = f"${letter(column)}${_FIRST_CANDIDATE}:${letter(column)}${last}"
            self.places[f"all_{step.name if column > 1 else part}"] = f"'{sheet.title}'!{cells}"
        for row, number in enumerate(rows, _FIRST_CANDIDATE):
            own = {step.name: f"{letter(column)}{row}" for column, step in enumerate(steps, 1)}
            sheet.cell(row, 1, number)
            for address in own.values():
                sheet[address].alignment = self._styles.Alignment("left")
            for step in steps[1:]:
                self.formula(sheet[own[step.name]], step.formula, _number_format(step), own)
        sheet.row_dimensions[2].height, sheet.row_dimensions[5].height = 40, 64
        writing.set_widths(sheet, [9, *(19 if s.name == "bore" else 14 for s in steps[1:])])
        sheet.freeze_panes = f"C{_FIRST_CANDIDATE}"
        writing.fit_to_page(sheet, landscape=True)

    def finish(self) -> set[str]:
        """Enters the formulas. Returns the names of the catalog tables that they read."""
        from_afar = {
            name: place if "!" in place else f"'{self.sheet.title}'!${place[0]}${place[1:]}"
            for name, place in self.places.items()
        }
        for cell, formula, own in self._formulas:
            places = self.places if cell.parent is self.sheet else from_afar | dict(own)
            cell.value = f"={resolved(formula, places)}"
        return {table for _, formula, _ in self._formulas for table, _ in COLUMN.findall(formula)}


def _number_format(step: Step) -> str:
    return writing.FIGURE_FORMAT if step.unit or step.shown else "General"


def _result_name(symbol: str) -> str:
    """A name ignores letter case, which is all that tells the two service factors apart."""
    return "result_" + {"F": "F_limiter", "f": "f_reducer"}.get(symbol, symbol)
