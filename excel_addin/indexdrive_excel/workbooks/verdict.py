"""The job sheet's verdict, and what shows in its place when the results cannot be trusted.

A program without the functions may show the values that the file stores, and a formula may have
been turned into its value. Either would pass for the answer to whatever is typed next. So the
add-in gives back a copy of the inputs that it was given, and cells that need no add-in compare
that copy with the inputs on show.

No call depends on a volatile function such as CELL. Excel would repeat the call on every edit in
any open workbook. So TROUBLE only hides results, and only BAD_INPUT keeps a call from being made.

With automatic calculation off, Calc evaluates no conditional format but still calculates array
formulas, so every formula here is one. Excel does the opposite, so a format compares them too.
"""

from __future__ import annotations

from typing import Any

from indexdrive.surface.jobs import JOB_RANGE, dotted_key
from indexdrive.surface.messages import Text
from indexdrive.surface.outputs import doubtful_up_to
from indexdrive.surface.sheets import need_library, writing
from indexdrive_excel.functions.job import AS_GIVEN, ECHOED_LETTERS
from indexdrive_excel.functions.labelled import LABELLED

TROUBLE = "$E$2"  # empty while the results follow the inputs
BAD_INPUT = "$E$3"  # empty while the functions can be given the whole job
ANSWERS = "$E$1"  # whether the functions have answered for the inputs on show
VERDICT_WORD, VERDICT_TEXT, ORDER_CODES = "$F$1", "$F$3", "$H$4:$H$12"

_BELOW, _ON_SHOW, _CALCULATED = "below_the_job", "inputs_on_show", "inputs_as_calculated"
# As the add-in's `echo` gives them.
_INPUTS = (
    f"IFERROR(IF(ISNUMBER({_ON_SHOW})+ISLOGICAL({_ON_SHOW}),{_ON_SHOW},"
    f'"#"&LEFT({_ON_SHOW},{ECHOED_LETTERS})),"#!")'
)
IS_OVERRUN = f'COUNTA({_BELOW})>IF(LEFT(INDEX({_BELOW},1,1))="#",1,0)'
_FIRST_ENTRY = 4  # under the advice, the header and the first heading
_LAST_ROW = 65_536  # of the oldest format that it may be saved in
_HIDDEN, _WHITE, _SHOWN = ";;;", "FFFFFF", "G1:M2"
_GONE = Text(
    "No verdict: this sheet's formulas were replaced by their values, so it does not follow "
    "the inputs. Make a live one: indexdrive size THIS.xlsx --workbook NEW.xlsx"
)
_ABSENT = Text(
    "No verdict: the indexdrive functions are not installed, or cannot run. Start Install.cmd, "
    "or run: indexdrive install excel (in LibreOffice: indexdrive install calc)"
)
_ERROR_IN_JOB = Text("No verdict: a cell of the job holds an error value.")
_OVERRUN = Text(
    "No verdict: something is typed below the job's last row, where it is not read. "
    "Move it up into the yellow cells."
)
_NO_NUMBER = Text(
    "No verdict: “{item}” has become a time, a date or a percentage. Set its cell's format to "
    "General, and type a plain number, such as 16 for 16 hours or 20 for 1/20.",
    item="{item}",
)
_AS_STORED = Text("In Protected View or a preview, this sheet is not calculated.")
_STALE = Text("No verdict: the inputs have changed since the last calculation. Press F9.")
_END = Text("# End of the job. Type nothing below this line.")


def differs_from(copy: str) -> str:
    """Returns a formula that tests whether the inputs differ from a named copy of them."""
    # In Calc 26.8, a text in the add-in's array equals no other until it is made anew.
    return f'SUMPRODUCT(--({_INPUTS}&""<>{copy}&""))>0'


_IS_STALE = f"IFERROR({differs_from(_CALCULATED)},FALSE)"


def add_verdict(sheet: Any, lang: str, stored_on: str = "") -> None:
    """`stored_on` is the title of the sheet with the stored results, if there is one."""
    styles = need_library("openpyxl.styles")
    notes = [_AS_STORED]
    if stored_on:
        notes.append(Text("The sheet “{sheet}” has the last results.", sheet=stored_on))
    note = " ".join(each.render(lang) for each in notes)
    writing.put(sheet["G20"], note).font = writing.font(size=8, color="666666")
    texts = (_GONE, _ABSENT, _ERROR_IN_JOB, _OVERRUN, _STALE)
    gone, absent, error, overrun, stale = (quoted(each, lang) for each in texts)
    is_answering = f"IFERROR(AND(ISTEXT(F3),NOT({differs_from(_CALCULATED)})),FALSE)"
    failure = f'IF({BAD_INPUT}<>"",{BAD_INPUT},IF(F2<>"",F2,IF({ANSWERS},"",{absent})))'
    live = ",".join(
        map(_is_formula, ("E1", "E3", "F1", "F2", "F3", "G4", f"INDEX({_CALCULATED},1,1)"))
    )
    hidden = {
        "E1": f"={is_answering}",
        "E3": f'=IF(SUMPRODUCT(--ISERROR({JOB_RANGE})),{error},IF({IS_OVERRUN},{overrun},""))',
        "F1": f'=IF({BAD_INPUT}="",IFERROR(DRIVE_SIZE({JOB_RANGE},"verdict"),""),"")',
        "F2": f"={_add_number_guards(sheet, lang)}",
        "F3": f'=DRIVE_SIZE({JOB_RANGE},"{LABELLED}verdict.text","{lang}")',
        "E2": f"=IF(AND({live}),{failure},{gone})",
    }
    for address, formula in hidden.items():
        hide(sheet[address], formula)
    put_formula(sheet["G1"], f'=IF({TROUBLE}<>"",{TROUBLE},F3)')
    sheet["G1"].font = writing.font(bold=True, size=11)
    sheet["G1"].alignment = styles.Alignment(vertical="center", wrap_text=True)
    sheet.merge_cells(_SHOWN)
    colours = writing.STATUS_COLOURS
    # If G1 is a constant too, only a format is left to say so.
    add_rule(sheet, _SHOWN, f"NOT({_is_formula('$G$1')})", colours["fail"], (200, _HIDDEN + gone))
    add_rule(sheet, _SHOWN, f'{TROUBLE}<>""', colours["fail"])
    add_rule(sheet, _SHOWN, IS_OVERRUN, colours["fail"], (202, _HIDDEN + overrun))
    add_rule(sheet, _SHOWN, _IS_STALE, colours["fail"], (203, _HIDDEN + stale))
    tests = {"pass": '$F$1="pass"', "not checked": '$F$1="incomplete"', "fail": "TRUE"}
    for status, test in tests.items():
        add_rule(sheet, _SHOWN, test, colours[status])


def _add_number_guards(sheet: Any, lang: str) -> str:
    """Pasting gets past validation. Returns a formula for the first row that is misread, or ""."""
    first, last = _FIRST_ENTRY, _job_rows(sheet)[1]
    for row in range(first, last + 1):
        value, name = f"C{row}", sheet[f"B{row}"].value
        if name is None:
            continue
        # Excel for the web has no CELL, and Calc's knows only the commonest formats.
        kind = f'IFERROR(LEFT(CELL("format",{value})),"")'
        tests = [f'{kind}="D"', f'{kind}="P"']
        if isinstance(name, str) and (most := doubtful_up_to(dotted_key(name)[1])):
            tests.append(f"AND({value}>0,{value}<={most})")
        hide(sheet[f"E{row}"], f"=IF(ISNUMBER({value}),OR({','.join(tests)}),FALSE)")
    item = f"INDEX(A{first}:A{last},MATCH(TRUE,E{first}:E{last},0))"
    message = quoted(_NO_NUMBER, lang)
    return f'IFERROR(SUBSTITUTE({message},"{{item}}",{item}),"")'


def _job_rows(sheet: Any) -> tuple[int, int]:
    ((_, cells),) = sheet.parent.defined_names[JOB_RANGE].destinations
    _, first, _, last = need_library("openpyxl.utils").range_boundaries(cells)
    return first, last


def input_cells(sheet: Any) -> Any:
    """Returns the rows of cells that `differs_from` compares."""
    first, last = _job_rows(sheet)
    return sheet[f"A{first}:D{last}"]


def watch_inputs(sheet: Any, lang: str) -> None:
    """Marks the job's end, names what lies below it, and copies the job to hidden last rows."""
    first, last = _job_rows(sheet)
    writing.put_row(sheet, last + 1, [_END.render(lang), None, None, None], header=True)
    writing.name_cells(sheet, _ON_SHOW, f"$A${first}:$D${last}")
    writing.name_cells(sheet, _BELOW, f"$A${last + 1}:$D${_LAST_ROW}")
    top = sheet.max_row + 2
    bottom = top + last - first
    writing.name_cells(sheet, _CALCULATED, f"$E${top}:$H${bottom}")
    put_formula(sheet[f"E{top}"], f'=DRIVE_SIZE({_ON_SHOW},"{AS_GIVEN}")', f"E{top}:H{bottom}")
    for row in range(top, bottom + 1):
        sheet.row_dimensions[row].hidden = True


def put_formula(cell: Any, formula: str, cells: str | None = None) -> Any:
    """As an array formula over `cells`, or over this one alone."""
    array = need_library("openpyxl.worksheet.formula").ArrayFormula
    cell.value = array(cells or cell.coordinate, formula)
    return cell


def hide(cell: Any, formula: str) -> None:
    """No number format hides an error value, so it is white too."""
    put_formula(cell, formula)
    cell.number_format, cell.font = _HIDDEN, writing.font(color=_WHITE)


def blank_in_trouble(sheet: Any, cells: str, trouble: str) -> None:
    """Call it before other rules are added for these cells."""
    test = f'OR(NOT({_is_formula(trouble)}),{trouble}<>"",{IS_OVERRUN},{_IS_STALE})'
    white = need_library("openpyxl.styles").Font(color=_WHITE)
    add_rule(sheet, cells, test, _WHITE, (201, _HIDDEN), white)


def add_rule(
    sheet: Any,
    cells: str,
    test: str,
    fill: str,
    number_format: tuple[int, str] | None = None,
    font: Any = None,
) -> None:
    styles = need_library("openpyxl.styles")
    style = need_library("openpyxl.styles.differential").DifferentialStyle(
        font=font,
        fill=styles.PatternFill("solid", bgColor=fill),
    )
    if number_format:
        style.numFmt = need_library("openpyxl.styles.numbers").NumberFormat(*number_format)
    rule = need_library("openpyxl.formatting.rule").Rule
    sheet.conditional_formatting.add(
        cells, rule("expression", formula=[test], dxf=style, stopIfTrue=True)
    )


def _is_formula(address: str) -> str:
    return f"_xlfn.ISFORMULA({address})"


def quoted(text: Text, lang: str) -> str:
    return '"' + text.render(lang).replace('"', '""') + '"'
