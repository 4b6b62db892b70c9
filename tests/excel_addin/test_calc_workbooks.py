"""The sizing workbook in real LibreOffice: at work, without the functions, and frozen."""

import shutil
import subprocess
from pathlib import Path

import openpyxl
import pytest

import indexdrive
from indexdrive.catalog.store import shipped_catalog
from indexdrive.core.glossary.key_labels import KEY_LABELS, in_labels
from indexdrive.report.phrases import verdict_text
from indexdrive_excel.functions.table import FUNCTIONS, NAMES
from indexdrive_excel.workbooks import live_results
from indexdrive_excel.workbooks.template import sizing_template, sizing_workbook
from jobs import CLUTCH_BRAKE, DIAL_ORDER, FORMAT_1, TAKT, TAKT_ORDER
from office import column, converted, in_office, read_workbook, recalculated

# The verdict and the self-check on opening, and the verdict for a table far too heavy.
OPEN_AND_EDIT = """
    document = load(path)
    seen = [cell(document, "G1").String, document.Sheets["Self-check"]["A1"].String]
    document.NamedRanges["job_load_inertia_kgm2"].ReferredCells.Value = 3000
    return [*seen, cell(document, "G1").String]
"""


@pytest.fixture
def template(tmp_path):
    path = tmp_path / "template.xlsx"
    path.write_bytes(sizing_template(shipped_catalog(), "en"))
    return path


def edit(path, **cells):
    workbook = openpyxl.load_workbook(path)
    for name, value in cells.items():
        ((sheet, address),) = workbook.defined_names[name].destinations
        workbook[sheet][address] = value
    workbook.save(path)


def printed(profile, path):
    """The first sheet's text as it shows, conditional formats included."""
    command = ["pdftotext", "-l", "1", converted(profile, path, "pdf"), "-"]
    return " ".join(subprocess.check_output(command, encoding="utf-8").split())


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_the_template(calc, tmp_path, lang):
    path = tmp_path / "template.xlsx"
    path.write_bytes(sizing_template(shipped_catalog(), lang))
    names = {name.upper() for name in openpyxl.load_workbook(path).defined_names}
    assert not names & NAMES.keys()
    job, *_, working, self_check = (s for s in recalculated(calc, path) if s.title != "Lists")
    assert column(self_check, "A").count("OK") == self_check.max_row - 1 > len(FUNCTIONS)
    assert (job["F1"].value, column(job, "H")[1:6]) == ("incomplete", list(TAKT_ORDER.values()))
    result = indexdrive.size(TAKT)
    assert job["G1"].value == verdict_text(result).render(lang)
    on_screen = {each for row in job.iter_rows(max_row=20, values_only=True) for each in row}
    assert {result.values["t_cycle_limit"].name.render(lang), *TAKT_ORDER.values()} <= on_screen
    asked = [
        f"{n}. {in_labels(each.with_addressee(), lang)}"
        for n, each in enumerate(result.questions, 1)
    ]
    assert job["M4"].value.splitlines() == asked and job["M3"].value.endswith(f"({len(asked)})")
    shown = [
        str(each) for letter in "ACDGHJM" for each in column(job, letter) if "#" not in str(each)
    ]
    jargon = ["indexdrive size", *(key for key in KEY_LABELS if "." in key)]
    assert not [each for each in shown if any(word in each for word in jargon)]
    values = {row[1]: row[3] for row in working.iter_rows(values_only=True)}
    assert values["t_cycle"] == pytest.approx(60 * 41 * 26 / (1450 * 22))  # R65-40 is 41:1
    # As LibreOffice saved it, it is a job file too.
    assert indexdrive.size(tmp_path / "converted" / path.name).order == TAKT_ORDER


@pytest.mark.parametrize("suffix", ["xlsx", "ods"])
def test_once_saved_it_follows_its_inputs_or_says_why_not(calc, libreoffice, template, suffix):
    saved = converted(calc, template, suffix)
    before, self_check, after = in_office(calc, OPEN_AND_EDIT, path=saved)
    assert (before[:10], self_check, after[:4]) == ("INCOMPLETE", "OK", "FAIL")
    # The file holds a verdict, which a program without the functions must not show.
    before, self_check, after = in_office(libreoffice, OPEN_AND_EDIT, path=saved)
    assert "not installed" in before and "not installed" in after and self_check == "NG"


@pytest.mark.parametrize(
    ("value", "cause"), [(6.5, "“Stops” must be a whole number"), ("=1/0", "an error value")]
)
def test_a_bad_input_shows_its_cause_and_no_codes(calc, template, value, cause):
    edit(template, job_motion_stops=value)
    job = recalculated(calc, template)["Job"]
    assert cause in job["G1"].value
    assert not job["H4"].value
    assert not [cell for row in job["G3:M120"] for cell in row if cell.data_type == "e"]


def test_with_automatic_calculation_off_no_old_verdict_shows(calc, libreoffice, template):
    steps = """
        document = load(path)
        document.enableAutomaticCalculation(False)
        save(document, manual)
        document.NamedRanges["job_load_inertia_kgm2"].ReferredCells.Value = 4000
        inertia = 4000 if path.endswith("xlsx") else 0  # The second run has no functions.
        seen = [cell(document, each).String for each in ("H4", "G1")][::-1]
        assert document.Sheets["Working"]["D3"].Value == inertia
        save(document, edited)
        document.close(True)
        document = load(edited)
        return [seen, [cell(document, each).String for each in ("G1", "H4")]]
    """
    manual, edited, other = (template.with_name(f"{name}.ods") for name in "abc")
    for verdict, code in in_office(calc, steps, path=template, manual=manual, edited=edited):
        assert (verdict[:4], code) == ("FAIL", "")
    for verdict, code in in_office(libreoffice, steps, path=manual, manual=other, edited=edited):
        assert "not installed" in verdict and code not in TAKT_ORDER.values()


def test_formats_alone_hide_what_was_calculated_for_other_inputs(calc, template):
    """Excel's manual mode, acted by Calc: the copy of the inputs and its test stay as they were."""
    values, workbook = recalculated(calc, template)["Job"], read_workbook(template)
    ((_, copy),) = workbook.defined_names["inputs_as_calculated"].destinations
    for row in workbook["Job"][copy.replace("$", "")]:
        for cell in row:
            kept = values[cell.coordinate].value
            cell.value = f'="{kept}"' if isinstance(kept, str) else f"={kept}"
    workbook["Job"]["E1"] = "=TRUE"
    workbook.save(template)
    assert TAKT_ORDER["limiter"] in printed(calc, template)
    edit(template, job_load_inertia_kgm2=4.21)
    shown = printed(calc, template)
    assert "inputs have changed" in shown
    assert not [each for each in ("INCOMPLETE", *TAKT_ORDER.values()) if each in shown]


def test_a_key_is_read_down_to_the_end_mark_and_refused_from_there_on(calc, template):
    steps = """
        document, seen = load(path), []
        last = document.NamedRanges["job"].ReferredCells.RangeAddress.EndRow + 1
        mark = cell(document, f"A{last + 1}").String
        for row in (last, last + 2, last + 900, last + 1):
            cell(document, f"A{row}").String = "load.parts.3.shape"
            cell(document, f"C{row}").String = "nonsense"
            seen.append([cell(document, each).String for each in ("G1", "H4")])
            cell(document, f"A{row}:C{row}").clearContents(7)
        return [mark, seen, cell(document, "G1").String]
    """
    mark, (inside, *below), cleared = in_office(calc, steps, path=template)
    assert "End of the job" in mark and "nonsense" in inside[0] and cleared[:10] == "INCOMPLETE"
    assert [("below the job's last row" in text, code) for text, code in below] == [(True, "")] * 3


def test_saved_without_the_functions_it_works_once_they_are_there(calc, libreoffice, template):
    saved = converted(libreoffice, template)
    before, self_check, after = in_office(calc, OPEN_AND_EDIT, path=saved)
    assert (before[:10], self_check, after[:4]) == ("INCOMPLETE", "OK", "FAIL")


def test_a_job_written_to_a_workbook_sizes_alike_there(calc, tmp_path):
    result = indexdrive.size(CLUTCH_BRAKE | {"name": "=1+1"})
    path = tmp_path / "job.xlsx"
    path.write_bytes(sizing_workbook(result, shipped_catalog(), [], "en"))
    job = recalculated(calc, path)["Job"]
    assert "=1+1" in column(job, "C") and job["H4"].value == "R80-10 RCB 3/1"
    assert {str(check.name) for check in result.checks} <= set(column(job, "G"))


def test_a_designed_job_in_a_workbook_and_a_table_that_is_too_short(calc, tmp_path, monkeypatch):
    monkeypatch.setitem(live_results.ROWS, "questions", 2)
    angles = {"cycle_time_s": 6, "index_angles_deg": [180, 270], "mode": "stop_on_dwell"}
    result = indexdrive.size(TAKT | {"motion": TAKT["motion"] | angles})
    path = tmp_path / "job.xlsx"
    path.write_bytes(sizing_workbook(result, shipped_catalog(), [], "en"))
    book = recalculated(calc, path)
    job, details = book["Job"], column(book["Order and remarks"], "C")
    assert set(result.order.values()) <= set(details)
    assert len(list(filter(None, details))) > len(result.bill) + len(result.questions)
    assert "180; 270" in column(job, "C") and set(result.order.values()) <= set(column(job, "H"))
    assert {str(check.name) for check in result.checks} <= set(column(job, "G"))
    assert "There are more" in job["M4"].value and job["M3"].value.endswith("(2+)")


def test_without_the_functions_the_template_says_so(libreoffice, template):
    workbook = recalculated(libreoffice, template)
    assert "not installed" in workbook["Job"]["G1"].value
    assert workbook["Self-check"]["A1"].value == "NG"


@pytest.mark.parametrize("frozen", ["DRIVE_", "="], ids=["our calls", "every formula"])
def test_with_its_formulas_gone_it_shows_no_verdict_and_no_codes(calc, template, frozen):
    values, workbook = recalculated(calc, template)["Job"], read_workbook(template)
    assert TAKT_ORDER["limiter"] in printed(calc, template)
    for row in workbook["Job"]["E1:R300"]:
        for cell in row:
            formula = getattr(cell.value, "text", cell.value)
            if type(cell).__name__ == "Cell" and (formula is None or frozen in str(formula)):
                cell.value = values[cell.coordinate].value
    workbook.save(template)
    shown = printed(calc, template)
    assert "were replaced by their values" in shown
    assert not [each for each in ("INCOMPLETE", *TAKT_ORDER.values()) if each in shown]
    # The cure that it names needs the job to be whole.
    assert indexdrive.size(template).order == TAKT_ORDER


def test_the_workbook_of_format_1_still_calculates_and_stays_live(calc, libreoffice, tmp_path):
    path = Path(shutil.copy(FORMAT_1 / "workbook.xlsx", tmp_path))
    job, *_, self_check = recalculated(calc, path)
    assert column(job, "H")[1:4] == list(DIAL_ORDER.values())
    assert self_check["A1"].value == "OK"
    # Saved without the add-in, an ods file holds plain names, as the first release left them.
    steps = """
        document = load(ods)
        document.calculateAll()
        seen = [cell(document, "H5").String, document.Sheets[-1]["A1"].String]
        save(document, xlsx)
        return seen
    """
    ods, xlsx = converted(libreoffice, path, "ods"), tmp_path / "again.xlsx"
    assert in_office(calc, steps, ods=ods, xlsx=xlsx) == [DIAL_ORDER["limiter"], "OK"]
    for saved in (xlsx, tmp_path / "converted" / path.name):
        job = read_workbook(saved).worksheets[0]
        assert job["F1"].value == '=IFERROR(DRIVE_SIZE(job,"verdict"),"")'
        assert job["G4"].value.text.startswith("=IFERROR(DRIVE_SIZE(job,")


def test_a_released_workbook_counts_its_units_once_job_takes_their_column(calc, tmp_path):
    path = Path(shutil.copy(FORMAT_1 / "workbook.xlsx", tmp_path))
    steps = """
        document = load(path)
        stops = document.NamedRanges["job_motion_stops"].ReferredCells.RangeAddress.StartRow + 1
        job = document.NamedRanges["job"]
        job.Content = job.Content.replace("$B$", "$C$")
        document.calculateAll()
        seen = [cell(document, "H5").String]
        cell(document, f"C{stops}").String = "kg"
        return [*seen, cell(document, "H5").String]
    """
    assert in_office(calc, steps, path=path) == [DIAL_ORDER["limiter"], ""]


def test_the_unit_beside_a_value_counts_and_any_item_can_be_added(calc, template):
    steps = """
        document = load(path)
        def row_of(name):
            return document.NamedRanges[name].ReferredCells.RangeAddress.EndRow + 1
        def value(symbol):
            rows = document.Sheets["Working"]["B2:D260"].DataArray
            return {row[0]: row[2] for row in rows}[symbol]
        work, spare = row_of("job_load_work_torque_nm"), row_of("job")
        cell(document, f"C{work}").Value = 10
        cell(document, f"D{work}").String = "kgf·m"
        cell(document, f"A{spare}").String = item
        cell(document, f"C{spare}").Value = 7
        cell(document, f"A{spare - 1}").String = "indexer.service_factor"
        cell(document, f"C{spare - 1}").Value = 3
        seen = [value(each) for each in ("Tw", "Toi", "f_indexer")]
        save(document, saved)
        cell(document, f"D{work}").String = "kgfmm2x"
        return [seen, cell(document, "G1").String, cell(document, "H4").String]
    """
    lists = read_workbook(template)["Lists"].iter_rows(values_only=True)
    key = "#indexer.internal_torque_nm"
    (item,) = (row[row.index(key) - 1] for row in lists if key in row)
    saved = template.with_name("saved.xlsx")
    seen, verdict, code = in_office(calc, steps, path=template, saved=saved, item=item)
    assert seen == pytest.approx([98.0665, 7, 3])
    assert verdict.startswith("No verdict") and "Work torque" in verdict and not code
    values = indexdrive.size(saved, quick=True).values
    assert [values[each].value for each in ("Tw", "Toi", "f_indexer")] == pytest.approx(seen)


def test_a_pasted_time_date_or_percentage_gives_no_verdict(calc, template):
    """Set from a macro, as by pasting, a value meets no validation."""
    steps = """
        document, seen = load(path), []
        english = uno.createUnoStruct("com.sun.star.lang.Locale", "en", "US", "")
        for name, number, code in (
            ("job_duty_hours_per_day", 16 / 24, "[HH]:MM:SS"),
            ("job_motion_cycle_time_s", 1.5 / 24, "HH:MM"),
            ("job_load_mass_kg", 46042, "MM/DD/YY"),
            ("job_load_work_torque_nm", 0.5, "0%"),
        ):
            target = document.NamedRanges[name].ReferredCells
            before = target.NumberFormat, target.Formula
            target.NumberFormat = document.NumberFormats.queryKey(code, english, False)
            target.Value = number
            seen.append([cell(document, each).String for each in ("G1", "H4")])
            target.NumberFormat, target.Formula = before
        return [seen, cell(document, "G1").String]
    """
    seen, mended = in_office(calc, steps, path=template)
    labels = ["Hours a day", "Cycle time", "Mass of the load", "Work torque"]
    assert [(text.partition(" has become")[0], code) for text, code in seen] == [
        (f"No verdict: “{label}”", "") for label in labels
    ]
    assert mended.startswith("INCOMPLETE")


def test_a_unit_in_a_number_format_that_the_command_refuses_gives_no_order(calc, template):
    workbook = openpyxl.load_workbook(template)
    ((_, address),) = workbook.defined_names["job_load_work_torque_nm"].destinations
    cell = workbook["Job"][address]
    cell.value, cell.number_format = 10, '0.0" kgf·m"'
    workbook.save(template)
    job = recalculated(calc, template)["Job"]
    assert job["G1"].value.startswith("No verdict") and "kgf" in job["G1"].value
    assert not job["H4"].value
    with pytest.raises(indexdrive.InputError, match="kgf"):
        indexdrive.size(template)


def test_a_truth_and_a_long_fraction_come_back_as_they_were_given(calc, template):
    steps = """
        document = load(path)
        spare = document.NamedRanges["job"].ReferredCells.RangeAddress.EndRow + 1
        cell(document, f"A{spare}").String = "limiter.carries_load"
        cell(document, f"C{spare}").FormulaLocal = "FALSE"
        document.NamedRanges["job_load_inertia_kgm2"].ReferredCells.Formula = "=13/3"
        return cell(document, "G1").String
    """
    assert in_office(calc, steps, path=template).startswith("INCOMPLETE")


def test_a_format_that_is_set_just_before_typing_is_seen(calc, template):
    steps = """
        document, seen = load(path), []
        english = uno.createUnoStruct("com.sun.star.lang.Locale", "en", "US", "")
        work, mass = (
            document.NamedRanges[name].ReferredCells
            for name in ("job_load_work_torque_nm", "job_load_mass_kg")
        )
        work.NumberFormat = document.NumberFormats.addNew('0.0" kgf·m"', english)
        work.Value = 6
        seen.append([cell(document, each).String for each in ("G1", "H4", "G23")])
        work.NumberFormat = 0
        work.Value = 1
        seen.append(cell(document, "G1").String[:10])
        mass.CharStrikeout = 1
        mass.Value = 71
        return [*seen, [cell(document, each).String for each in ("G1", "H4", "G23")]]
    """
    unit, mended, struck = in_office(calc, steps, path=template)
    assert "kgf" in unit[0] and "struck" in struck[0] and mended == "INCOMPLETE"
    assert unit[1:] == struck[1:] == ["", ""]


def test_without_the_functions_the_stored_results_show_until_an_input_differs(
    libreoffice, tmp_path
):
    path = tmp_path / "job.xlsx"
    path.write_bytes(sizing_workbook(indexdrive.size(TAKT), shipped_catalog(), [], "en"))
    steps = """
        document = load(path)
        stored = document.Sheets[1]
        seen = [[row[0] for row in stored["B1:B20"].DataArray], stored["A3"].String]
        document.NamedRanges["job_load_inertia_kgm2"].ReferredCells.Value = 4.3
        return [*seen, stored["A3"].String]
    """
    codes, before, after = in_office(libreoffice, steps, path=path)
    assert set(TAKT_ORDER.values()) <= set(codes) and (before, after[:8]) == ("", "OUTDATED")
