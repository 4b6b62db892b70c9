"""A sheet that calls every function, so that an install can be verified at a glance."""

from __future__ import annotations

from decimal import Decimal, InvalidOperation
from typing import Any

from indexdrive.surface.messages import Text
from indexdrive.surface.sheets import need_library, writing
from indexdrive_excel.functions.table import FUNCTIONS
from indexdrive_excel.functions.wording import example_call, function_help
from indexdrive_excel.workbooks.verdict import ANSWERS, put_formula

# What lies between a cell and Python, which the functions' own examples do not try.
_PLUMBING = (
    ("=TCE(G3,1.5)/G3", "1.500", Text("A number in a cell. Change G3 to test again")),
    ("=TCE(G4,1.5)", "73.5", Text("A cell whose format shows its unit")),
    ("=CLUTCH_HEAT(42,117,G5)", "60.75", Text("A cell that shows a percentage")),
    ("=ERROR.TYPE(TCE(G6,1.5))", "3", Text("A date is #VALUE!")),
    ("=IDX_TCE(49,1.5)", "73.5", Text("The prefixed aliases")),
    ('=TCE("５ kgf・m",2)', "98.07", Text("Full-width text and units")),
    ("=TF_SIZE(312,,45)", "8TF-40B", Text("An argument left out")),
    ("=SUMPRODUCT(TCE({49;58.8},1.5))", "161.7", Text("An array")),
    ('=ERROR.TYPE(TCE("x",1.5))', "3", Text("Bad input is #VALUE!")),
    ("=ERROR.TYPE(TCE(-49,1.5))", "6", Text("A number out of range is #NUM!")),
    ("=ERROR.TYPE(TF_SIZE(1000000))", "7", Text("No fit is #N/A")),
    ("=ERROR.TYPE(TCE(1/0,1.5))", "2", Text("An input's error passes through")),
)
_CELLS = {
    "G3": (1, "General"),
    "G4": (49, '0.0" N·m"'),
    "G5": (0.25, "0%"),
    "G6": (45000, "yy/m/d"),
}
# On opening, Calc renews a stored error, but not what was made of one. It does renew CELL.
_ON_OPENING = 'IFERROR(CELL("row",$G$3)>0,TRUE)'
_HEADER = (Text("Status"), Text("Formula"), Text("Value"), Text("Expected"), Text("Meaning"))


def add_self_check(workbook: Any, job_sheet: Any, lang: str) -> None:
    styles = need_library("openpyxl.styles")
    sheet = workbook.create_sheet(Text("Self-check").render(lang))
    cases = [(formula, expected, what.render(lang)) for formula, expected, what in _PLUMBING]
    job = need_library("openpyxl.utils").quote_sheetname(job_sheet.title)
    cases.append(
        (f"=1*({job}!{ANSWERS})", "1", Text("The job sheet gets its answers").render(lang))
    )
    for address, (number, number_format) in _CELLS.items():
        writing.put(sheet[address], number).number_format = number_format
    cases += [
        (example_call(each), each.example.expected, function_help(each, lang))
        for each in FUNCTIONS.values()
    ]
    writing.put_row(sheet, 2, [each.render(lang) for each in _HEADER], header=True)
    for row, (formula, expected, meaning) in enumerate(cases, 3):
        value, test = _comparison(expected, row)
        writing.put_row(sheet, row, [None, formula, None, value, meaning])
        put_formula(sheet[f"A{row}"], f'=IF(IFERROR(AND({_ON_OPENING},{test}),FALSE),"OK","NG")')
        put_formula(sheet[f"C{row}"], formula)
        for column in "BCD":
            sheet[f"{column}{row}"].alignment = styles.Alignment("left", shrink_to_fit=True)
    last = len(cases) + 2
    good = Text("All {count} checks pass: the add-in works.", count=len(cases))
    bad = Text(
        "The add-in does not work. Start Check.cmd or run indexdrive doctor, and see the rows "
        "marked NG."
    )
    all_pass = f'{_ON_OPENING},_xlfn.ISFORMULA(C3),COUNTIF(A3:A{last},"OK")={len(cases)}'
    put_formula(sheet["A1"], f'=IF(AND({all_pass}),"OK","NG")')
    put_formula(
        sheet["B1"], f'=IF(AND({_ON_OPENING},A1="OK"),"{good.render(lang)}","{bad.render(lang)}")'
    )
    sheet["A1"].font = sheet["B1"].font = writing.font(bold=True, size=14)
    colours = {"OK": writing.STATUS_COLOURS["pass"], "NG": writing.STATUS_COLOURS["fail"]}
    writing.colour_statuses(sheet, f"A1:A{last}", colours)
    writing.set_widths(sheet, [8, 62, 18, 18, 84, 2, 12])
    sheet.freeze_panes = "A3"
    writing.fit_to_page(sheet, landscape=True)


def half_last_digit(expected: str) -> float | None:
    """How far a number may be from a printed figure; None if `expected` is no number.

    >>> half_last_digit("810.6"), half_last_digit("R65")
    (0.05, None)
    """
    try:
        return float(Decimal(5).scaleb(int(Decimal(expected).as_tuple().exponent) - 1))
    except InvalidOperation:
        return None


def _comparison(expected: str, row: int) -> tuple[object, str]:
    tolerance = half_last_digit(expected)
    if tolerance is None:
        return expected, f"EXACT(C{row},D{row})"
    return float(expected), f"ABS(C{row}-D{row})<={tolerance:.10f}".rstrip("0")
