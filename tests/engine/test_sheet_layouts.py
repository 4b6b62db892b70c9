"""Nothing that a sheet shows is ignored: units wherever they stand, and keys however laid out."""

import csv
import datetime
import random
from itertools import pairwise

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

import indexdrive
from indexdrive import InputError
from indexdrive.drive.job_forms import all_keys, flatten
from indexdrive.files.job_reading import parse_job
from indexdrive.files.job_sheet import job_from_pairs, job_from_sheets, read_job_sheet
from indexdrive.files.sheets.cells import list_cell
from indexdrive.files.sheets.reading import Sheet
from indexdrive.files.sheets.writing import new_workbook
from indexdrive.report.job_workbook import add_job_sheet
from indexdrive_excel.functions.result_keys import look_up
from jobs import example, examples_without_a_model

TW, TF, J = "load.work_torque_nm", "load.friction_torque_nm", "load.inertia_kgm2"
STOPS, RPM, RATIO = "motion.stops", "motion.cam_rpm", "reducer.ratio"
TEN_KGFM = 98.0665
_ = None


@pytest.fixture
def book(tmp_path):
    """Reads a workbook of these sheets. A cell may be a value with its number format."""

    def read(*sheets, merges=(), names=None, titles=("S", "T", "U")):
        workbook = openpyxl.Workbook()
        workbook.remove(workbook.active)
        for title, rows in zip(titles, sheets, strict=False):
            sheet = workbook.create_sheet(title)
            for row, cells in enumerate(rows, 1):
                for column, cell in enumerate(cells, 1):
                    value, shown = cell if isinstance(cell, tuple) else (cell, "General")
                    sheet.cell(row, column, value).number_format = shown
        for cells in merges:
            workbook["S"].merge_cells(cells)
        for name, cells in (names or {}).items():
            workbook.defined_names.add(DefinedName(name, attr_text=f"S!{cells}"))
        workbook.save(tmp_path / "job.xlsx")
        return read_job_sheet(tmp_path / "job.xlsx")

    return read


def given(job):
    assert [str(fault) for _, fault in job.faults] == []
    return pytest.approx(dict(flatten(job)))


def refusal(job):
    with pytest.raises(InputError):
        parse_job(job)
    return "\n".join(str(fault) for _, fault in job.faults)


@pytest.mark.parametrize(
    "rows",
    [
        [[TW, "10 kgf·m"]],
        [[TW, 10, "kgf·m"]],
        [[TW, "10", "ｋｇｆ・ｍ"]],
        [[TW, 10, _, "[kg-m]"]],
        [[TW, 10, "kgf·m (measured)"]],
        [[TW, 10, "from the test", "kgf·m"]],
        [[TW, 10, "単位：kgf·m"]],
        [[TW, 10, "kgf·m 実測値"]],
        [[TW, 10, "kgf·m, measured"]],
        [[TW, "kgf·m", 10]],
        [[TW, "仕事トルク", "kgf·m", 10]],
        [[TW, "仕事トルク（kgf·m）", 10]],
        [["Work torque [kgf·m]", TW, 10]],
        [[1, "Work torque [kgf·m]", TW, 10]],
        [[f"{TW} (kgf·m)", 10]],
        [[f"{TW}【kgf·m】", 10]],
        [[f"{TW} / kgf·m", 10]],
        [[f"仕事トルク ({TW})", 10, "kgf·m"]],
        [[f"{TW} = 10 kgf·m"]],
        [[TW, (10, '0.0" kgf·m"')]],
        [[TW, (10, r"0.0\ \k\g\f\·\m;[Red]\-0.0")]],
        [[TW, (10, 'General"kgf·m"'), "kg·m"]],
        [[TW, (98.0665e3, '0.0," N·m"')]],
        [[TW, 10, "kgf·m", 98.07, "N·m"]],
        [["Key", "Value (kgf·m)"], [TW, 10]],
        [["項目", "値"], [_, "［kgf·m］"], [TW, 10]],
        [[_, "kgf·m"], [TW, 10]],
        [["Torques (kgf·m)"], [TW, 10]],
        [["Key", "Unit", "Value", "Default"], [TW, "kgf·m", 10, 0]],
        [["Key", "Value", "Default", "Unit"], [TW, 10, 0, "kgf·m"]],
        [["Item", "Value", "Unit", "Key"], ["Work", 10, "kgf·m", TW]],
        [["Unit", "Value", "Key"], ["kgf·m", 10, TW]],
        [["値", "キー", "単位"], [10, TW, "kgf·m"]],
        [[1, "kgf·m", TW, 10]],
        [[TW], [10], ["kgf·m"]],
        [[TW], ["kgf·m"], [10]],
        [["kgf·m"], [TW], [10]],
    ],
)
def test_a_unit_counts_wherever_it_stands(book, rows):
    assert given(book(rows)) == {TW: TEN_KGFM}


@pytest.mark.parametrize(
    "remark", ["at 80 rpm", "カタログ値", "-", "was 12 kgf·m", "from the mass in kg", "Tf", "max"]
)
def test_a_remark_is_no_unit(book, remark):
    assert given(book([[TW, 10, remark]])) == {TW: 10}


def test_a_symbol_before_the_value_is_no_unit(book):
    rows = [[RPM, "N", 80, "rpm"], [J, "J", 2, _], [STOPS, "S", 6, _]]
    assert given(book(rows)) == {RPM: 80, J: 2, STOPS: 6}


def test_a_unit_that_serves_several_rows(book):
    both = {TW: TEN_KGFM, TF: TEN_KGFM}
    assert given(book([[TW, 10, "kgf·m"], [TF, 10]], merges=["C1:C2"])) == both
    assert given(book([[TW, 10, "kgf·m"], [TF, 10, "〃"]])) == both


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([[TW, "10 N·m", "kgf·m"]], "two units"),
        ([[f"{TW} (N·m)", (10, '0" kgf·m"')]], "two units"),
        ([["Key", "Value [N·m]"], [TW, 10, "lbf·ft"]], "two units"),
        ([[TW, 10, "kgf"]], "S!B1.*takes N·m"),
        ([[TW, 10, "tf·m"]], "takes N·m"),
        ([[TW, 10, "kgg·m"]], "takes N·m"),
        ([[TW, 10, "psi"]], "takes N·m"),
        ([[J, 10, "×10⁻⁴", "kg·m²"]], "takes kg·m²"),
        ([[J, 10, "kgf·m²"]], "four times J"),
        ([["load.mass_kg", 10, "lbf"]], "A mass is in"),
        ([["Key", "Value", "Unit"], [TW, 10, "whatsits"]], "takes N·m"),
        ([[TW, 10, "this one is in kgf·m"]], "has no unit"),
        ([[TW, 10], [], ["※トルクはすべてkgf·mで記入"]], "has no unit"),
        ([["Dial", _, _, "単位: kgf·m"], ["Load"], [TW, 10]], "has no unit"),
        ([[TW, 10], [TW, 11]], "S!B2.*given twice.*S!B1"),
        ([[TW, 10, _, "load.friction_torque", 5]], "S!D1.*Did you mean load.friction_torque_nm"),
        ([[TW, 10, _, "friction_torque_nm", 5]], "Did you mean load.friction_torque_nm"),
        ([[TW, 10, _, TF, 5], [STOPS, 6, _, "回転数", 80]], "S!D2.*回転数"),
        ([[TW, 10, _, _, _], [_, _, _, 5, TF]], "right of its key"),
        ([[STOPS, 6], [TW, _, "1O"]], "S!C2.*1O"),
        ([[STOPS, 6, 6], [RPM, 80, 80], [TW, _, 5]], "second value"),
        ([[STOPS, 6], ["motion.curve", "MS", "MT"]], "second value"),
        ([[STOPS, 6], ["indexer.model", "11D", "14D"]], "second value"),
        *[([[TW, 10, each]], "has no unit") for each in ("kgf·mから換算", "kgf·m 換算済み")],
        ([[TW, 10, "old", 12, "new"]], "second value"),
        ([["load.mass_kg", 10, "g each"]], "has no unit"),
        ([[STOPS, RPM], [6, 80], [6, 120]], "S!B3.*S!B2.*batch"),
        ([["gearing.ratio", "1/2"]], "reads two ways"),
        ([[RATIO, (datetime.date(2026, 1, 20), "yyyy/m/d")]], "date or time"),
        ([[RPM, (datetime.date(2026, 1, 20), "m/d")]], "date or time"),
    ],
)
def test_what_cannot_be_read_one_way_is_refused(book, rows, message):
    with pytest.raises(InputError, match=message):
        raise InputError(refusal(book(rows)))


@pytest.mark.parametrize(
    ("rows", "merges"),
    [
        ([[STOPS, 6, _, TW, 100], [RPM, 80]], []),
        ([[STOPS, 6, TW, 100], [RPM, 80]], []),
        ([[STOPS, 6], [RPM, 80], [], [_, _, "Load"], [_, _, TW, 100]], []),
        ([[STOPS, 6, _, "Key", "Value"], [RPM, 80, _, TW, 100]], []),
        ([[STOPS, 6, _, "Work", TW, 100], [RPM, 80]], []),
        ([[STOPS, _, _, 6], [RPM, _, _, 80], [TW, _, _, 100]], ["A1:C1", "A2:C2", "A3:C3"]),
        ([[STOPS, 6], [RPM, 80], [TW, _, _, 100]], []),
        ([[STOPS, 6, _, "stations"], [RPM, 80], [TW, 100], [TF, _, _, "ask the maker"]], []),
        ([[STOPS, "Stops", 6], [RPM, "Speed", 80], [TW, "Work", 100], [TF, "Friction"]], []),
        ([[STOPS, 6, _, "Plate", 20], [RPM, 80], [TW, 100], [TF, _, _, "Bolts", 8]], []),
        ([[STOPS, RPM, TW], [6, 80, 100]], []),
        ([["No.", STOPS, "Customer", RPM, TW], [1, 6, "ACME", 80, 100]], []),
        ([[STOPS, RPM], [6, 80], [], [TW, TF], [100]], []),
        ([[STOPS, 6], [], [RPM, TW], [80, 100]], []),
        ([[RPM, TW], [80, 100], [], [STOPS, 6]], []),
        ([[STOPS], [6], [RPM], [80], [TW], [100]], []),
        ([["項目", "案A", "# 案B"], [STOPS, 6, 8], [RPM, 80, 120], [TW, 100]], []),
        ([["項目", "# 案A", "案B"], [STOPS, 8, 6], [RPM, 120, 80], [TW, _, 100]], []),
        ([[STOPS, 6], [f"# {RPM}", 60, _, TW, 100], [RPM, 80]], []),
    ],
)
def test_every_key_is_used(book, rows, merges):
    assert given(book(rows, merges=merges)) == {STOPS: 6, RPM: 80, TW: 100}


def test_keys_on_several_sheets(book):
    first = [[STOPS, 6], [RPM, 80]]
    assert given(book(first, [[TW, 100]], first)) == {STOPS: 6, RPM: 80, TW: 100}
    second = [[STOPS, 6], [RPM, 120]]
    with pytest.raises(InputError, match="two jobs, at S!B1 and T!B1"):
        book(first, second)
    assert given(book(first, second, titles=["S", "#old"])) == {STOPS: 6, RPM: 80}


@pytest.mark.parametrize(
    "rows",
    [
        [[], [], ["Work", 10, "kgf·m"]],
        [[], [], ["Work (kgf·m)", 10]],
        [[], [], ["kgf·m", 10]],
        [[], [], ["Work", (10, '0" kgf·m"')]],
        [[_, "Torque [kgf·m]"], ["Other", 3], ["Work", 10]],
        [[_, "Torque"], [_, "kgf·m"], ["Work", 10]],
        [[], [_, "Work"], [_, 10], [_, "kgf·m"]],
        [[], [], ["Work", 10, "kgf·m", "Speed (rpm)", 80]],
    ],
)
def test_a_named_cell_has_its_unit_too(book, rows):
    job = book(rows, [[STOPS, 6]], names={"job_load_work_torque_nm": "$B$3"})
    assert given(job) == {TW: TEN_KGFM, STOPS: 6}
    assert str(job.places[TW]) == "S!B3"


def test_no_key_stands_outside_the_range_named_job(book):
    names = {"job": "$A$1:$B$9"}
    assert "outside the range" in refusal(book([[STOPS, 6, _, _, _, TW, 100]], names=names))
    assert "outside the range" in refusal(book([[STOPS, 6]], [[STOPS, 8]], names=names))
    assert given(book([[TW, 10, "kgf·m"], [TF, "10 kgf·m", "N·m"]], names=names)) == {
        TW: TEN_KGFM,
        TF: TEN_KGFM,
    }


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_no_word_of_our_own_form_is_taken_for_a_unit(lang, tmp_path):
    values = {name: 25 for name, key in all_keys().items() if key.kind in (int, float)}
    workbook = new_workbook()
    add_job_sheet(workbook, values, lang)
    workbook.save(tmp_path / "job.xlsx")
    job = read_job_sheet(tmp_path / "job.xlsx")
    assert dict(flatten(job)) == values | {"motion.index_angles_deg": [25]}


@pytest.mark.parametrize(
    "cell",
    [
        *("1/20", "１／２０", "1:20", "20:1", "i=20", "20分の1", "1月20日", "20-Jan"),
        (datetime.date(2026, 1, 20), 'm"月"d"日"'),
        (datetime.date(2020, 1, 1), "mmm-yy"),
        (datetime.time(1, 20), "h:mm"),
        (0.05, "# ??/??"),
        (20, '"1/"0'),
    ],
)
def test_a_ratio_as_it_is_written(book, cell):
    assert given(book([[RATIO, cell]])) == {RATIO: 20}


@pytest.mark.parametrize(
    ("key", "word", "choice"),
    [
        *[("motion.curve", each, "MS") for each in ("変形正弦", "変形正弦曲線", "MS（変形正弦）")],
        ("motion.curve", "Modified trapezoid", "MT"),
        ("motion.curve", "変形等速度 (MCV50)", "MCV50"),
        ("motor.drive", "インバーター", "inverter"),
        ("limiter.bore", "キー溝付き", "keyed"),
        ("reducer.clutch_brake", "クラッチ・ブレーキ付き", "CB"),
    ],
)
def test_a_choice_in_words(key, word, choice):
    assert dict(flatten(job_from_pairs([(key, word)]))) == {key: choice}


def test_words_that_name_two_curves_are_refused():
    assert parse_job({"motion": {"curve": "変形台形"}}).motion.curve == "MT"
    with pytest.raises(InputError, match="is unknown"):
        parse_job({"motion": {"curve": "変形正弦 (MT)"}})


def test_a_point_among_decimal_commas_parts_thousands(book):
    assert given(book([[J, "1,68"], [TW, "12.000"]])) == {J: 1.68, TW: 12000}
    assert given(book([[J, "1,68 kg·m²"], [TW, "12.000"]])) == {J: 1.68, TW: 12000}
    assert "reads two ways" in refusal(book([[J, "1,68"], [TF, "2.5"], [TW, "12.000"]]))


def test_all_faults_come_with_their_lines(tmp_path):
    (tmp_path / "job.csv").write_text(f"{STOPS},six\n{RPM},80\n{TW},1,kg\n{TF},", encoding="utf-8")
    job = read_job_sheet(tmp_path / "job.csv")
    assert [(key, str(text)[:6]) for key, text in job.faults] == [(STOPS, "line 1"), (TW, "line 3")]
    assert (job, str(job.places[TF])) == ({"motion": {"cam_rpm": 80}}, "line 4")


# Each key's value, and how much of our unit some others are (NIST SP 811, appendix B).
QUANTITIES = {
    STOPS: (6, {"": 1}),
    RPM: (80, {"rpm": 1, "min⁻¹": 1, "r/s": 60}),
    TW: (120, {"N·m": 1, "kgf·m": 9.80665, "kg·cm": 0.0980665, "lbf·ft": 1.355818}),
    TF: (15, {"Nm": 1, "in-lb": 0.1129848, "ｋｇｆ・ｍ": 9.80665}),
    J: (1.7, {"kg·m²": 1, "kgf·m·s²": 9.80665, "lb·ft²": 0.04214011, "lb·in²": 2.926397e-4}),
    "load.mass_kg": (50, {"kg": 1, "lb": 0.4535924, "g": 0.001}),
    "load.unbalance_mm": (12, {"mm": 1, "in": 25.4, "m": 1000}),
    "limiter.radial_n": (900, {"N": 1, "kgf": 9.80665, "lbf": 4.448222}),
    "motor.power_kw": (0.75, {"kW": 1, "hp": 0.7456999, "PS": 0.7354988}),
}


def _laid_out(chance, can_format):
    """Blocks of keys, each with its own way to show units, put side by side or under each other."""
    keys = chance.sample(list(QUANTITIES), len(QUANTITIES))
    cuts = [0, *sorted(chance.sample(range(1, len(keys)), chance.randrange(3))), len(keys)]
    cells, top, left = {}, chance.randrange(3), chance.randrange(3)
    is_stacked = chance.random() < 0.5
    for start, stop in pairwise(cuts):
        way = chance.choice(["cell", "after", "before", "key", "label", *["format"] * can_format])
        gap, has_remarks = [_] * chance.randrange(2), chance.random() < 0.3
        block = []
        for key in keys[start:stop]:
            value, units = QUANTITIES[key]
            unit = chance.choice(list(units))
            number = value / units[unit]
            block.append(
                {
                    "cell": [key, *gap, f"{number} {unit}"],
                    "after": [key, *gap, number, unit],
                    "before": [key, unit, *gap, number],
                    "key": [f"{key}（{unit}）", *gap, number],
                    "label": [f"Figure [{unit}]", key, *gap, number],
                    "format": [key, *gap, (number, f'0.00" {unit}"')],
                }[way]
                + ["see drawing 12"] * has_remarks
            )
        if chance.random() < 0.3:
            block = list(zip(*block, strict=True))
        for row, line in enumerate(block, top):
            cells |= {(row, column): cell for column, cell in enumerate(line, left)}
        top, left = (top + len(block) + 1, left) if is_stacked else (top, left + len(block[0]) + 1)
    height, width = (max(each) + 1 for each in zip(*cells, strict=True))
    return [[cells.get((row, n)) or _ for n in range(width)] for row in range(height)]


def test_one_job_in_many_layouts_and_units_reads_alike_or_is_refused(book, tmp_path):
    expected = pytest.approx({key: value for key, (value, _) in QUANTITIES.items()}, rel=1e-6)
    read = 0
    for seed in range(300):
        rows = _laid_out(random.Random(seed), is_xlsx := seed % 5 == 0)
        if is_xlsx:
            job = book(rows)
        else:
            with (tmp_path / "job.csv").open("w", encoding="utf-8", newline="") as file:
                csv.writer(file).writerows(rows)
            job = read_job_sheet(tmp_path / "job.csv")
        if not job.faults:
            assert dict(flatten(job)) == expected, seed
            read += 1
    assert read > 240


@pytest.mark.parametrize("name", examples_without_a_model())
def test_results_that_a_workbook_has_saved_are_no_inputs(name):
    result = indexdrive.size(example(name), quick=True)
    pairs = [(key, list_cell(v) if isinstance(v, list) else v) for key, v in flatten(example(name))]
    sheets = [Sheet("Job", pairs, names={"job": (0, 0)})]
    for table in ("values", "checks", "order", "warnings", "ask", "left_out"):
        for lang in ("en", "ja"):
            sheets.append(Sheet(table, list(map(tuple, look_up(result, table, lang).value))))
    assert parse_job(job_from_sheets(sheets, "job.xlsx")) == parse_job(example(name))


def test_the_name_job_tells_the_job_from_another_case(book):
    case = [[STOPS, 8], [TW, 5]]
    job = book([[STOPS, 6], [TW, 10]], case, names={"job": "$A$1:$B$9"})
    assert given(job) == {STOPS: 6, TW: 10}


def test_a_word_under_unit_that_is_no_known_unit_is_refused(book):
    rows = [["キー", "値", "単位"], [TW, 10, "重量キロ"]]
    assert "重量キロ" in refusal(book(rows, names={"job": "$A$1:$C$9"}))
