"""What the job sheet shows, offers and turns away."""

from pathlib import Path

import pytest

from indexdrive.drive.job_forms import all_keys, dotted_key
from indexdrive.files.job_sheet import job_from_pairs
from indexdrive.files.sheets import writing
from indexdrive.files.sheets.cells import read_cell
from indexdrive.files.sheets.quantities import parse_quantity
from indexdrive.report.entry_rules import OTHER_UNITS
from indexdrive.report.job_sheet import add_job_sheet
from office import column, recalculated


def form(lang, keys=None):
    return add_job_sheet(writing.new_workbook(), dict.fromkeys(keys or all_keys()), lang)


def rule_of(sheet, key):
    row = next(cell.row for cell in sheet["B"] if cell.value == key)
    (rule,) = (each for each in sheet.data_validations.dataValidation if f"C{row}" in each.sqref)
    return row, rule


def offered(sheet, source):
    if source.startswith('"'):
        return source.strip('"').split(",")
    return [row[0].value for row in sheet.parent["Lists"][source.partition("!")[2]]]


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_every_key_has_a_label_and_rules_within_excels_limits(lang):
    sheet = form(lang)
    assert sheet.column_dimensions["B"].hidden
    assert not set(column(sheet, "A")) & all_keys().keys()
    for rule in sheet.data_validations.dataValidation:
        assert len(rule.prompt or "") <= 255 and len(rule.error or "") <= 224
        assert len(rule.formula1 or "") <= 257


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_every_offered_choice_reads_as_its_value(lang):
    sheet = form(lang)
    for name, key in all_keys().items():
        if choices := (True, False) if key.kind is bool else key.choices:
            labels = offered(sheet, rule_of(sheet, name)[1].formula1)
            assert tuple(read_cell(key, each, name) for each in labels) == choices


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_every_other_key_can_be_picked_by_a_label_of_its_own(lang):
    lists = form(lang, ["format"]).parent["Lists"]
    labels, keys = column(lists, "A"), [each[1:] for each in column(lists, "B")]
    assert set(keys) >= {key for key in all_keys() if not key.startswith(("format", "cases."))}
    assert all(map(dotted_key, keys))
    assert len({each.casefold() for each in labels}) == len(keys)


def test_the_choices_that_workbooks_have_stored_still_read():
    """The file only gains lines."""
    stored = Path(__file__).parents[1] / "fixtures" / "stored_choices.tsv"
    for line in stored.read_text("utf-8").splitlines():
        name, choice, *labels = line.split("\t")
        assert {read_cell(all_keys()[name], each, name) for each in labels} == {choice}


def test_every_offered_unit_converts():
    for unit, others in OTHER_UNITS.items():
        assert all(parse_quantity(f"1 {each}", unit, "x") != 1 for each in others)


def test_a_unit_in_the_cell_replaces_the_one_that_the_sheet_came_with():
    job = job_from_pairs([("load.work_torque_nm", "50 kgf·m", "N·m")])
    assert job["load"]["work_torque_nm"] == pytest.approx(490.3325)


def test_the_rules_in_a_real_spreadsheet(libreoffice, tmp_path):
    cases = {
        "duty.hours_per_day": (16 / 24, None, False),
        "duty.duty_percent": (0.5, None, False),
        "motion.time_tolerance_percent": (5, None, True),
        "motion.stops": (6.5, None, False),
        "motion.dwells": (2, None, True),
        "motion.index_time_s": (0, None, False),
        "motion.index_angle_deg": (361, None, False),
        "load.unbalance_mm": (0, None, True),
        "load.work_torque_nm": ("50 kgf·m", None, True),
        "limiter.shaft_mm": (3.5, "cm", True),
    }
    sheet = form("en", cases)
    for number, (key, (value, unit, _)) in enumerate(cases.items(), 1):
        row, rule = rule_of(sheet, key)
        sheet.cell(row, 3, value), sheet.cell(row, 4, unit)
        sheet.cell(number, 6, f"={rule.formula1}")
        assert rule.showErrorMessage and not rule.allow_blank
    sheet.parent.save(tmp_path / "job.xlsx")
    passed = column(recalculated(libreoffice, tmp_path / "job.xlsx")["Job"], "F")
    assert passed == [each[2] for each in cases.values()]


def test_a_ratio_is_typed_as_text_so_that_it_becomes_no_date():
    sheet = form("en", ["reducer.ratio"])
    assert sheet.cell(rule_of(sheet, "reducer.ratio")[0], 3).number_format == "@"
