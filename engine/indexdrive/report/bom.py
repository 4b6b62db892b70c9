"""The bill of materials."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path

from indexdrive.core.checks import Verdict
from indexdrive.core.glossary.key_labels import in_words
from indexdrive.core.glossary.words import PARTS, VERDICTS
from indexdrive.core.notices import is_data_note
from indexdrive.core.text import Text, quantity
from indexdrive.drive.result import Result
from indexdrive.files.sheets import writing
from indexdrive.parts.limiter.fastening import BORE
from indexdrive.parts.reducer.worm import MOUNTING
from indexdrive.report.phrases import limiter_setting, ranked_warnings, verdict_text

BOM_SUFFIXES = (".csv", ".xlsx")
BOM_HEADER = (
    Text("Item"),
    Text("Part"),
    Text("Order code"),
    Text("Quantity"),
    Text("Part number"),
    Text("Remarks"),
)

VERDICT, _TO_CONFIRM = Text("Verdict"), Text("To confirm")
_WARNING = Text("Warning")

Rows = Sequence[Sequence[object]]
Note = tuple[Text, Text]  # a heading, and what stands under Remarks


def bom_rows(result: Result, lang: str) -> list[list[object]]:
    """The header first. A bill travels without its report, so each line carries its doubts."""
    rows: list[list[object]] = [[each.render(lang) for each in BOM_HEADER]]
    for item, line in enumerate(result.bill, 1):
        remarks = [in_words(each, lang) for each in remarks_on(result, line.part, result.verdict)]
        remarks += (each.render(lang) for each in line.case_remarks())
        name, number = PARTS[line.part].render(lang), result.part_number(line)
        rows.append([item, name, line.code, 1, number, " ".join(remarks)])
    return rows + note_rows(notes_on(result), lang)


def notes_on(result: Result, *, fails: bool = False) -> list[Note]:
    """The verdict, the warnings and the unmade checks. `fails` is for a part in a model."""
    notes = [(VERDICT, VERDICTS["fail"] if fails else verdict_text(result))]
    if document := result.job.document.in_words():
        notes.append((Text("Document"), document))
    notes += [(_WARNING, each) for each in ranked_warnings(result) if not is_data_note(each)]
    for check in result.checks:
        if check.status == "not checked":
            text = check.summary()
            if check.passes_if:
                text = Text("{check}. It passes with: {figure}", check=text, figure=check.passes_if)
            notes.append((_TO_CONFIRM, text))
    return notes


def note_rows(notes: Sequence[Note], lang: str) -> list[list[object]]:
    """They have no item number, code or quantity, so nothing takes them for a part."""
    return [["", name.render(lang), "", "", "", in_words(text, lang)] for name, text in notes]


def write_bom(rows: Rows, path: Path) -> None:
    if writing.require_suffix(path, *BOM_SUFFIXES) == ".csv":
        writing.write_output(path, writing.csv_bytes(rows))
        return
    workbook = writing.new_workbook()
    sheet = workbook.create_sheet("BOM")
    for number, row in enumerate(rows, 1):
        writing.put_row(sheet, number, row, header=number == 1)
    writing.set_widths(sheet, [6, 20, 40, 10, 18, 70])
    writing.fit_to_page(sheet, landscape=True)
    writing.write_output(path, writing.workbook_bytes(workbook))


def remarks_on(result: Result, part: str, verdict: Verdict) -> list[Text]:
    remarks = []
    if verdict == "fail":
        remarks.append(Text("Do not order: a check fails."))
    elif verdict == "incomplete":
        remarks.append(Text("Incomplete: some checks lack data."))
    if part == "reducer":
        remarks += _rests_on(result)
    if part == "limiter" and (setting := limiter_setting(result)):
        remarks.append(setting)
    if part == "bore":
        remarks.append(Text("Machining of the limiter; order the two together."))
    bored = "bore" if "bore" in result.order else "limiter"
    doubt = {bored: BORE, "reducer": MOUNTING}.get(part)
    for check in result.checks:
        if check.kind is doubt and check.status == "not checked":
            remarks.append(Text("Before ordering: {note}.", note=check.note))
    return remarks


def _rests_on(result: Result) -> Iterator[Text]:
    """A job that is only checked orders no flywheel or supply, yet may pass by them."""
    keys = result.job.reducer
    assert keys is not None
    if keys.worm_load_inertia_kgm2 and "flywheel" not in result.order:
        inertia = quantity(keys.worm_load_inertia_kgm2, "kg·m²")
        yield Text("Checked with {inertia} more on the worm shaft.", inertia=inertia)
    if "coil_supply" in result.order:
        return
    if keys.brake_torque_nm is not None:
        torque = quantity(keys.brake_torque_nm, "N·m")
        yield Text("Checked with a brake torque of {torque}.", torque=torque)
    if keys.excitation not in (None, "normal"):
        yield Text("Checked with the excitation circuit “{circuit}”.", circuit=keys.excitation)
