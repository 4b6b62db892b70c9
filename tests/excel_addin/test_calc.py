"""The functions, calculated in real LibreOffice."""

import shutil

import openpyxl
import pytest
from openpyxl.worksheet.formula import ArrayFormula

from indexdrive_excel.functions.table import FUNCTIONS
from office import calculate, column, converted, in_office, read_workbook, recalculated, set_option

# As the first release stored its calls to Basic.
RELEASED_ODS = """<?xml version="1.0" encoding="UTF-8"?>
<office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
 xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
 xmlns:of="urn:oasis:names:tc:opendocument:xmlns:of:1.2" office:version="1.3"
 office:mimetype="application/vnd.oasis.opendocument.spreadsheet">
<office:body><office:spreadsheet><table:table table:name="S">
<table:table-row><table:table-cell table:formula="of:=TCE(49;1.5)"/></table:table-row>
<table:table-row><table:table-cell table:formula="of:=1+IDX_TCE([.A1];2)"/></table:table-row>
<table:table-row><table:table-cell table:formula="of:=TF_SIZE(312;;45)"/></table:table-row>
<table:table-row><table:table-cell table:formula="of:=named"/></table:table-row>
<table:table-row><table:table-cell table:formula="of:=TCE({10|20};1.5)"
 table:number-matrix-rows-spanned="2" table:number-matrix-columns-spanned="1"/></table:table-row>
</table:table><table:named-expressions><table:named-expression table:name="named"
 table:base-cell-address="$S.$A$1" table:expression="of:=TCE(4;2)"/></table:named-expressions>
</office:spreadsheet></office:body></office:document>
"""


@pytest.fixture
def add_in(binds_plain_names):
    """What comes before a name, to be sure of the add-in."""
    return "" if binds_plain_names else "INDEXDRIVE.FUNCTIONS."


def formulas(path):
    return [getattr(each, "text", each) for each in column(read_workbook(path).active, "A")]


def test_the_catalogs_examples_and_cells_as_people_fill_them(calc, tmp_path):
    answers = {
        "=TCE(49,1.5)": 73.5,
        "=TD_1(17.3,26.4,0.118)": pytest.approx(810.6, abs=0.05),
        "=TF_SIZE(312)": "7TF-40B",
        '=REDUCER_SIZE(TCE(58.8,REDUCER_F("R65",8,360,15,20,"wheel")),40,31.5)': "R65",
        "=TF_SIZE(2*INDEX_TI(J_DISC(500,20,7850)+J_POINT(3,200,6),80,6,120),,45)": "8TF-40B",
        "=INDEX_ND(80,6,120,,1)": pytest.approx(70.4, abs=0.05),
        "=TD_1(17.3,26.4,0.118,H9)": pytest.approx(810.6, abs=0.05),
        "=TF_SIZE(312,H9,H9,H9,H9,H9)": "7TF-40B",
        '=J_DISC(500,20,"SUS304")': pytest.approx(0.96334 * 7930 / 7850, rel=1e-4),
        "=TCE(H1,1.5)": 73.5,
        "=TCE(1/3,1E-7)": pytest.approx(1e-7 / 3, rel=1e-14, abs=0),
        '=TCE("5 kg·m",1)': 49.03325,
        '=TCE("1,455",1)': "#VALUE!",
        "=TCE(H9,1.5)": "#VALUE!",
        '=REDUCER_F("R100",8,0,100,H9)': "#VALUE!",
        '=REDUCER_F("R65",24,0,0.5,20)': "#VALUE!",
        "=TCE(0,1.5)": "#NUM!",
        "=TD_1(17.3,26.4,0.118,0.5)": "#NUM!",
        "=ISERROR(TCE(49,1.5,2))": True,
        "=TF_SIZE(9999)": "#N/A",
        "=TCE(NA(),1.5)": "#N/A",
        "=TF_SIZE(312,H4)": "#DIV/0!",
        "=ISERROR(SUM(TCE(H2:H4,1.5)))": True,
        '=IFERROR(TCE("x",1),"caught")': "caught",
        '=LEFT(DRIVE_WHY("TF_SIZE",312,,45),77)': "8TF-40B; Limiter torque range: "
        "312 / 120–400 N·m; Limiter bore: 45 / 30–50 mm",
        '=LEFT(DRIVE_WHY_JA("TCE","x",1.5),10)': "#VALUE! tc",
    }
    cells = {
        **{"H1": "４９ N·m", "H2": 10, "H3": -1, "H4": "=1/0"},
        "C1": ArrayFormula("C1:C3", "=TCE(H1:H3,1.5)"),
        "D1": ArrayFormula("D1:D4", '=LIMITER_LIST("TF",312)'),
    }
    sheet = calculate(calc, tmp_path, answers, cells)
    assert dict(zip(answers, column(sheet, "A"), strict=True)) == answers
    assert column(sheet, "C") == [73.5, 15, "#NUM!"]
    assert column(sheet, "D") == ["7TF-40B", "8TF-40B", "11TF-35A", "14TF-45A"]


def test_an_argument_left_out_is_not_0(calc, add_in, tmp_path):
    calls = {
        'REDUCER_F("R100",8,0,100,40,,,1500)': 1.68,  # f3 × f4 = 1.2 × 1.4, with its fan
        'REDUCER_F("R100",8,0,100,40,,FALSE,1500)': 2.436,  # and f5 = 1.45 without
        'REDUCER_F("R100",8,0,100,40,,H9:H9,1500)': 1.68,  # an empty cell, as a range
        'REDUCER_F("R100",8,0,100,,"worm")': "#VALUE!",
        "TD_2(17.3,26.4,90,,,0.118)": "#VALUE!",
    }
    sheet = calculate(calc, tmp_path, [f"={add_in}{each}" for each in calls])
    assert dict(zip(calls, column(sheet, "A"), strict=True)) == calls


def shown_on_opening(calc, folder, count):
    steps = f"""
        document = load(path)
        cells = [cell(document, "A%d" % row) for row in range(1, {count + 1})]
        return [each.Value or each.String for each in cells]
    """
    return in_office(calc, steps, path=folder / "sheet.xlsx")


def test_a_gap_in_a_plain_call_is_not_0(calc, binds_plain_names, tmp_path):
    refused = "Err:502" if binds_plain_names else "#VALUE!"
    calls = {
        'REDUCER_F("R100",8,0,100,40,,,1500)': 1.68,
        'REDUCER_F("R100",7,0,100,40,,FALSE,1500)': 2.436,
        'REDUCER_F("R100",8,0,100,,"worm")': refused,
        "TD_2(17.3,26.4,90,,,0.118)": refused,
        "1+IDX_J_POINT(H1,,6)": refused,
        "1+IDX_J_POINT(H1,0,5)": 1,
        # Basic cannot tell these two apart.
        "J_POINT(H1,,6)": refused,
        "1+J_POINT(H1,0,6)": 1 if binds_plain_names else "#VALUE!",
    }
    calculate(calc, tmp_path, [f"={each}" for each in calls], {"H1": 3})
    assert dict(zip(calls, shown_on_opening(calc, tmp_path, len(calls)), strict=True)) == calls


def test_whole_columns_are_a_list_but_no_single_value(calc, add_in, tmp_path):
    job = {"H2": "motion.cam_rpm", "I2": 150, "H3": "indexer.cam_torque_nm", "I3": 49}
    job |= {"H4": "reducer.ratio", "I4": 10, "H900": "reducer.service_factor", "I900": 1.5}
    calls = ['=DRIVE_SIZE(H:I,"Tce")', f'={add_in}DRIVE_SIZE(H:I,"Tce")', "=TF_SIZE(I:I)"]
    assert column(calculate(calc, tmp_path, calls, job), "A") == [73.5, 73.5, "#NUM!"]


def test_a_time_is_not_taken_for_hours(calc, tmp_path):
    job = {"H3": "duty.hours_per_day", "I3": 2 / 3, "H4": "motion.cam_rpm", "I4": 80}
    hours = ["H1", "H2", "16", "0.5", '"1 h"']
    calls = [f'=REDUCER_F("R65",{each},0,50,20)' for each in hours]
    calls += ['=DRIVE_WHY("REDUCER_F","R65",H1,0,50,20)', '=DRIVE_WHY("DRIVE_SIZE",H3:I4)']
    formats = {"H1": "h:mm", "H2": "[h]:mm", "I3": "h:mm"}
    calculate(calc, tmp_path, calls, {"H1": 2 / 3, "H2": 1, **job}, formats)
    time, whole_day, sixteen, half, one, why, job_why = shown_on_opening(calc, tmp_path, 7)
    assert (time, whole_day, sixteen) == ("#VALUE!", "#VALUE!", 1.5)
    assert 0 < half <= one < sixteen
    assert "date or time" in why and "date or time" in job_why


def test_a_format_that_would_change_the_answer_is_refused(calc, add_in, tmp_path):
    """Calc does not say which cell a value is from, so the unit is not converted."""
    cells = {"H1": 10, "H2": 10, "H3": "=H2*2", "H4": 0.25, "H5": "=H2*3"}
    cells |= {"J1": "motion.cam_rpm", "K1": 150, "J2": "indexer.cam_torque_nm", "K2": 5}
    cells |= {"J3": "reducer.ratio", "K3": 10, "J4": "reducer.service_factor", "K4": 1.5}
    formats = dict.fromkeys(["H1", "H3", "K2"], '0.0" kgf·m"')
    formats |= {"H2": '0" N·m"', "H4": "0%", "H5": '0" N·m"', "K1": '0" rpm"'}
    calls = {
        "=TCE(H1,1.5)": "#VALUE!",
        f"={add_in}IDX_TF_SIZE(H1)": "#VALUE!",
        "=RIM_FORCE(H3,100)": "#VALUE!",
        '=DRIVE_SIZE(J1:K4,"Tce")': "#VALUE!",
        "=TCE(12,1.5)": 18,
        "=IDX_TCE(H2,1.5)": 15,
        "=IDX_RIM_FORCE(H5,100)": 300,
        "=CLUTCH_HEAT(42,117,H4)": 60.75,
        '=ISNUMBER(FIND("Sheet!K2",DRIVE_WHY("DRIVE_SIZE",J1:K4,"Tce")))': True,
    }
    sheet = calculate(calc, tmp_path, calls, cells, formats)
    assert dict(zip(calls, column(sheet, "A"), strict=True)) == calls


def test_stored_results_are_calculated_again_on_opening(calc, tmp_path):
    """The format changes after the last calculation, as a catalog might."""
    steps = """
        document = desktop.loadComponentFromURL("private:factory/scalc", "_blank", 0, ())
        cell(document, "B1").Value = 10
        cell(document, "A1").FormulaLocal = "=TCE(B1;1.5)"
        seen = [cell(document, "A1").String]
        english = uno.createUnoStruct("com.sun.star.lang.Locale", "en", "US", "")
        cell(document, "B1").NumberFormat = document.NumberFormats.addNew('0" kgf·m"', english)
        save(document, path)
        document.close(True)
        document = load(path)
        return [*seen, cell(document, "A1").String, document.isModified()]
    """
    assert in_office(calc, steps, path=tmp_path / "a.xlsx") == ["15", "#VALUE!", False]


def test_numbers_where_the_decimal_mark_is_a_comma(calc, add_in, tmp_path):
    profile = shutil.copytree(calc, tmp_path / "profile")
    set_option(profile, "/org.openoffice.Setup/L10N", "ooSetupSystemLocale", "de-DE")
    calls = ['=""&0.5', f"={add_in}TCE(1.455,2)", f"=SUM({add_in}TCE({{1.455;1234.5}},2))"]
    assert column(calculate(profile, tmp_path, calls), "A") == ["0,5", 2.91, 2471.91]


def test_an_alias_is_found_where_a_name_hides_the_function(calc, tmp_path):
    workbook = openpyxl.Workbook()
    workbook.defined_names["TCE"] = openpyxl.workbook.defined_name.DefinedName("TCE", attr_text="7")
    workbook.active["A1"] = "=IDX_TCE(TCE,2)"
    workbook.save(tmp_path / "named.xlsx")
    assert recalculated(calc, tmp_path / "named.xlsx").active["A1"].value == 14


def test_typed_formulas_are_saved_as_excel_knows_them_and_calculate_again(calc, tmp_path):
    steps = """
        document = desktop.loadComponentFromURL("private:factory/scalc", "_blank", 0, ())
        cell(document, "B1").Value = 49
        cell(document, "A1").FormulaLocal = "=tce(B1;1.5)"
        cell(document, "A2").FormulaLocal = "=IDX_TF_SIZE(312;;45)"
        save(document, ods)
        document.close(True)
        document = load(ods)
        save(document, xlsx)
        document.close(True)
        document = load(xlsx)
        cell(document, "B1").Value = 10
        return cell(document, "A1").Value
    """
    assert in_office(calc, steps, ods=tmp_path / "a.ods", xlsx=tmp_path / "a.xlsx") == 15
    assert formulas(tmp_path / "a.xlsx") == ["=TCE(B1,1.5)", "=IDX_TF_SIZE(312,,45)"]


def test_a_released_ods_calculates_and_keeps_its_formulas_in_xlsx(calc, tmp_path):
    path = tmp_path / "released.fods"
    path.write_text(RELEASED_ODS, encoding="utf-8")
    values = [73.5, 148, "8TF-40B", 8, 15, 30]
    steps = """
        document = load(path)
        values = cell(document, "A1:A6").DataArray
        save(document, saved)
        return [row[0] for row in values]
    """
    assert in_office(calc, steps, path=path, saved=tmp_path / "saved.xlsx") == values
    calls = ["TCE(49,1.5)", "1+IDX_TCE(A1,2)", "TF_SIZE(312,,45)", "named", "TCE({10;20},1.5)"]
    for each in (tmp_path / "saved.xlsx", converted(calc, path)):
        assert formulas(each)[:5] == [f"={call}" for call in calls]
        assert column(read_workbook(each, data_only=True).active, "A") == values
        assert read_workbook(each).defined_names["named"].attr_text == "TCE(4,2)"


def test_the_wizard_knows_every_function_and_its_arguments(calc, add_in):
    steps = """
        described = create("com.sun.star.sheet.FunctionDescriptions")
        rows = ({each.Name: each.Value for each in row} for row in described.createEnumeration())
        return {
            row["Name"]: [row["Description"]]
            + [[each.Name, each.IsOptional, each.Description] for each in row["Arguments"] or ()]
            for row in rows
        }
    """
    wizard = in_office(calc, steps)
    for name, function in FUNCTIONS.items():
        for shown in (name, f"IDX_{name}"):
            arguments = [each[:2] for each in wizard[add_in + shown][1:]]
            assert arguments == [[each.name, each.is_optional] for each in function.arguments]
    summary, _, hours, *_ = wizard[f"{add_in}REDUCER_F"]
    assert (summary, hours[2]) == ("Reducer service factor", "Running hours a day (h)")
