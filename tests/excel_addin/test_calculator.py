"""The calculator workbook, in IronCalc and in real LibreOffice, compared with the engine."""

import random
import re

import ironcalc
import openpyxl
import pytest

import indexdrive
from indexdrive.surface.parts import Reducer, shipped_catalog
from indexdrive_cli.main import main
from indexdrive_excel import CellError, call
from indexdrive_excel.native.method import INPUTS
from jobs import DIAL_ORDER
from office import in_office

CATALOG = shipped_catalog()
SIZES = [row.size for row in sorted(CATALOG[Reducer], key=lambda row: row.centre_distance_mm)]
EXAMPLE = {each.name: each.example for group in INPUTS.values() for each in group}
RESULTS = ("reducer_code", "limiter_code", "bore_code", "setting", "Tt", "Tc", "Tce", "Td1", "size")
# All of these are in Excel 2013 and in Calc.
OLD_FUNCTIONS = {
    *("ABS", "AND", "CHOOSE", "COLUMNS", "COUNTIF", "FIND", "IF", "IFERROR", "IFNA", "INDEX"),
    *(
        "ISERROR",
        "LEFT",
        "ISLOGICAL",
        "ISNUMBER",
        "ISTEXT",
        "LEN",
        "MATCH",
        "MAX",
        "MIN",
        "N",
        "NOT",
        "OR",
        "PI",
    ),
    *("RIGHT", "ROUND", "ROWS", "SIGN", "SUBSTITUTE", "SUM", "SUMPRODUCT", "TRIM"),
}
BAD_INPUTS = [
    ({"N": None}, "#VALUE!"),
    ({"N": "fast"}, "#VALUE!"),
    ({"S": 6.5}, "#NUM!"),
    ({"theta": 400}, "#NUM!"),
    ({"curve": "sine"}, "#VALUE!"),
    ({"L": None}, "#VALUE!"),
    ({"radius": None}, "#VALUE!"),
    ({"J_other": 2}, "#VALUE!"),
    ({"density": 7.85}, "#NUM!"),
    ({"density": "cheese"}, "#VALUE!"),
    ({"Tx": None}, "#VALUE!"),
    ({"ta": 0}, "#NUM!"),
    ({"density": None}, "#VALUE!"),
    ({"Ts": -1}, "#NUM!"),
    ({"Ts": 0}, "#NUM!"),
    ({"service_factor": 0}, "#NUM!"),
    ({"mounting": 0}, "#NUM!"),
    ({"duty_percent": 0.5}, "#VALUE!"),
    ({"hours_per_day": 8 / 24}, "#VALUE!"),
    ({"starts_per_hour": 9000}, "#NUM!"),
    ({"ratio": 25}, "#NUM!"),
    ({"indexer": "no such"}, "#VALUE!"),
    ({"shaft_mm": 200}, "#N/A"),
    ({"N": 400}, "#N/A"),
]


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("calculator") / "calculator.xlsx"
    assert main(["template", "calculator", str(path)]) == 0
    return path


@pytest.fixture(scope="module")
def calculate(path):
    model = ironcalc.load_from_xlsx(str(path), "en", "UTC")
    names = openpyxl.load_workbook(path).defined_names

    def row_of(name):
        return int(names[name].attr_text.rpartition("$")[2])

    def calculate(inputs):
        for name, value in (EXAMPLE | inputs).items():
            place = 0, row_of(f"input_{name}"), 3
            if value is None:
                model.clear_cell_contents(*place)
            elif isinstance(value, str):
                model.update_cell_with_text(*place, value)
            else:
                model.update_cell_with_number(*place, value)
        model.evaluate()
        return {name: model.get_cell_value(0, row_of(f"result_{name}"), 3) for name in RESULTS}

    calculate.model = model
    return calculate


def random_inputs(seed):
    rng = random.Random(seed)

    def sometimes(value, share=0.4):
        return value if rng.random() < share else None

    diameter = rng.uniform(150, 900)
    other = sometimes(rng.uniform(0.01, 3))
    return {
        "S": rng.choice([4, 6, 8, 12]),
        "theta": rng.choice([120, 180, 270]),
        "N": rng.uniform(15, 85),
        "curve": rng.choice(["MS", "MS", "MT", "MCV50", "cycloidal", "harmonic"]),
        "m": rng.choice([1, 1, 1, 2]),
        "ta": sometimes(rng.uniform(0.1, 0.6)),
        "D": diameter,
        "L": rng.uniform(10, 30),
        "density": rng.choice([7850, 2700]),
        "M_one": rng.uniform(0.3, 8),
        "radius": diameter * 0.4,
        "J_other": other,
        "M_other": other and rng.uniform(5, 900),
        "e": sometimes(rng.uniform(0, 80)) or 0,
        "Tf": sometimes(rng.uniform(0, 40)) or 0,
        "Tw": sometimes(rng.uniform(0, 150), 0.2) or 0,
        "indexer": sometimes(rng.choice(["8D", "11D", "14D"]), 0.2),
        "Tx": rng.uniform(0, 20),
        "J0": rng.uniform(0.001, 0.1),
        "ratio": rng.choice([10, 20, 20, 30, 31.5, 40]),
        "hours_per_day": rng.choice([2, 8, 16, 24]),
        "starts_per_hour": rng.choice([0, 0, 30, 360]),
        "duty_percent": rng.choice([20, 60, 100]),
        "ambient_c": rng.choice([10, 20, 35, 40]),
        "bath": rng.choice(["worm", "wheel"]),
        "shaft_mm": rng.choice([20, 25, 28, 30, 35, 38, 40, 42, 45, 50, 55, 60]),
        "form": rng.choice(["keyed", "keyed", "straight", "keyed_setscrew", "S", "G"]),
        "service_factor": sometimes(rng.uniform(1.5, 3), 0.3),
    }


def job_of(inputs):
    given = EXAMPLE | inputs

    def table(**keys):
        return {key: given[name] for key, name in keys.items() if given[name] is not None}

    disc = {"shape": "disc"} | table(diameter_mm="D", length_mm="L", density_kg_m3="density")
    fixtures = {"shape": "point"} | table(count="count", mass_kg="M_one", offset_mm="radius")
    other = {"shape": "known"} | table(inertia_kgm2="J_other", mass_kg="M_other")
    load = table(unbalance_mm="e", friction_torque_nm="Tf", work_torque_nm="Tw")
    duty = ("hours_per_day", "starts_per_hour", "duty_percent", "ambient_c")
    indexer = table(model="indexer", mounting="indexer_mounting", cam_friction_nm="Tx")
    return {
        "format": 1,
        "motion": table(stops="S", index_angle_deg="theta", cam_rpm="N", curve="curve", dwells="m"),
        "load": load | {"parts": [disc, fixtures, *[other] * bool(given["J_other"])]},
        "indexer": indexer | table(output_inertia_kgm2="J0", cam_inertia_kgm2="C1"),
        "duty": table(**dict(zip(duty, duty, strict=True))),
        "reducer": table(ratio="ratio", bath="bath", mounting="mounting"),
        "limiter": {"series": "TF"}
        | table(shaft_mm="shaft_mm", bore="form", service_factor="service_factor"),
    }


def compare(inputs, ours):
    """Returns whether the sheet chose a reducer, and whether that is the engine's."""
    try:
        result = indexdrive.size(job_of(inputs), quick=True)
    except indexdrive.InputError:
        assert ours["bore_code"].startswith("#") or ours["reducer_code"].startswith("#")
        return False, False
    order, values = result.order, {name: each.value for name, each in result.values.items()}
    assert ours["limiter_code"] == order.get("limiter", "#N/A")
    if "limiter" in order:
        assert ours["bore_code"] == order["bore"]
        assert ours["Tt"] == pytest.approx(values["Tt"], rel=1e-11)
        assert ours["setting"] == pytest.approx(values["trip_torque"], rel=1e-11)
        # The sheet reads the cam's peak power from a table, on the safe side.
        assert values["Tc"] * (1 - 1e-11) <= ours["Tc"] <= values["Tc"] * 1.001
    if ours["reducer_code"].startswith("#"):
        return False, False
    assert SIZES.index(ours["size"]) >= SIZES.index(result.checked["reducer"])
    assert not [c.id for c in result.checks if c.status == "fail" and c.id.startswith("reducer.")]
    if is_same := ours["reducer_code"] == order["reducer"]:
        assert values["Tce"] * (1 - 1e-11) <= ours["Tce"] <= values["Tce"] * 1.001
    if stop_time := inputs.get("ta"):
        inertia = values["J"] + values["J_limiter"] + inputs["J0"]
        assert ours["Td1"] == pytest.approx(inertia * values["Nd"] * 2 / (9.55 * stop_time))
    return True, is_same


@pytest.mark.slow
@pytest.mark.parametrize("first", range(0, 2000, 500))
def test_it_never_chooses_smaller_parts_than_the_engine(calculate, first):
    outcomes = []
    for seed in range(first, first + 500):
        inputs = random_inputs(seed)
        try:
            outcomes.append(compare(inputs, calculate(inputs)))
        except AssertionError as error:
            raise AssertionError(f"seed {seed}") from error
    chosen, same = map(sum, zip(*outcomes, strict=True))
    assert chosen > 150 and same > 0.9 * chosen


@pytest.mark.parametrize(("inputs", "error"), BAD_INPUTS)
def test_bad_input_gives_the_add_ins_error_and_no_reducer(calculate, inputs, error):
    assert calculate(inputs)["reducer_code"] == error
    assert len(calculate.model.get_cell_value(0, 4, 1)) > 20, "the top of the sheet says why"


def test_the_top_of_the_sheet_says_what_is_amiss(libreoffice, path):
    steps = """
        document, seen = load(path), []
        for name, value in (
            ("Ts", "100"), ("shaft_mm", "44"), ("shaft_mm", "45.5"), ("ratio", "25"),
            ("J_other", "2"), ("starts_per_hour", "600"), ("ta", "0.2"),
        ):
            typed = document.NamedRanges["input_" + name].ReferredCells
            before, typed.Formula = typed.Formula, value
            seen.append(cell(document, "A4").String + cell(document, "E9").String)
            typed.Formula = before
        return seen
    """
    words = [
        "A check fails",
        "not listed",
        "“Shaft diameter”",
        "this ratio",
        "other mass",
        "starts",
    ]
    *said, nothing = in_office(libreoffice, steps, path=path)
    assert [each in text for each, text in zip(words, said, strict=True)] == [True] * 6, said
    assert nothing == ""


def test_the_command_says_once_that_it_is_no_job(path):
    with pytest.raises(indexdrive.InputError, match=r"^[^\n]*calculates in its own cells[^\n]*$"):
        indexdrive.size(path)


def test_a_job_may_stand_beside_its_sheets(path, tmp_path):
    workbook = openpyxl.load_workbook(path, data_only=True)
    workbook.create_sheet("Job").append(["limiter.trip_torque_nm", 312])
    workbook.save(tmp_path / "both.xlsx")
    assert indexdrive.size(tmp_path / "both.xlsx").order["limiter"] == "7TF-40B"


def test_the_catalogs_stop_torque(calculate):
    """Sankyo reducer catalog, 1-4-3: J2 = 17.3 at 26.4 rpm, stopped in 0.118 s."""
    load = dict.fromkeys(["D", "L", "count", "M_one", "radius"]) | {
        "J_other": 17.14,
        "M_other": 200,
    }
    motion = {"S": 8, "theta": 270, "N": 90, "ta": 0.118, "J0": 0.125, "shaft_mm": 60}
    assert calculate(load | motion)["Td1"] == pytest.approx(810.6, abs=0.3)


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_every_formula_is_plain_and_has_its_value_stored(tmp_path, lang):
    path = tmp_path / "calculator.xlsx"
    main(["template", "calculator", str(path), "--lang", lang])
    workbook, stored = openpyxl.load_workbook(path), openpyxl.load_workbook(path, data_only=True)
    model = ironcalc.load_from_xlsx(str(path), "en", "UTC")
    for cell in (cell for cell in workbook.active["C"] if cell.value is None):
        model.clear_cell_contents(0, cell.row, 3)  # IronCalc loads a styled empty cell as 0.
    model.evaluate()
    for number, sheet in enumerate(workbook):
        for cell in (cell for row in sheet.iter_rows() for cell in row if cell.data_type == "f"):
            formula = re.sub('"[^"]*"', "", cell.value)
            assert set(re.findall(r"([A-Z]+)\(", formula)) <= OLD_FUNCTIONS
            value = stored[sheet.title][cell.coordinate].value
            fresh = model.get_cell_value(number, cell.row, cell.column)
            assert ("" if value is None else value) == pytest.approx(fresh), cell
    assert [cell.value for (cell,) in stored.active["C7:C9"]] == list(DIAL_ORDER.values())


def test_libreoffice_calculates_it_alike(libreoffice, path, calculate):
    cases = [*map(random_inputs, range(60)), *(inputs for inputs, _ in BAD_INPUTS)]
    steps = f"""
        document, seen = load(path), []
        def named(name):
            return document.NamedRanges[name].ReferredCells.getCellByPosition(0, 0)
        document.enableAutomaticCalculation(False)
        for inputs in {[EXAMPLE | each for each in cases]!r}:
            for name, value in inputs.items():
                named("input_" + name).Formula = "" if value is None else str(value)
            document.calculateAll()
            cells = {{name: named("result_" + name) for name in {RESULTS!r}}}
            seen.append({{name: each.Value or each.String for name, each in cells.items()}})
        return seen
    """
    for inputs, seen in zip(cases, in_office(libreoffice, steps, path=path), strict=True):
        expected = calculate(inputs)
        codes = ("reducer_code", "limiter_code", "bore_code")
        assert [seen[each] for each in codes] == [expected[each] for each in codes], inputs
        if not expected["reducer_code"].startswith("#"):
            assert seen == pytest.approx(expected), inputs


def test_in_libreoffice_the_first_edit_reaches_the_stored_results(libreoffice, path, calculate):
    edits = [("ratio", 10), ("hours_per_day", 24), ("curve", "MT"), ("density", "A5052")]
    edits += [("indexer", "8D"), ("ambient_c", 40), ("N", 20)]
    steps = f"""
        seen = []
        for name, value in {edits!r}:
            document = load(path)
            document.NamedRanges["input_" + name].ReferredCells.Formula = str(value)
            names = document.NamedRanges
            code, torque = names["result_reducer_code"], names["result_Tce"]
            seen.append([code.ReferredCells.String, torque.ReferredCells.Value])
            document.close(True)
        return seen
    """
    for edit, (code, torque) in zip(edits, in_office(libreoffice, steps, path=path), strict=True):
        expected = calculate(dict([edit]))
        assert code == expected["reducer_code"], edit
        assert code == "#N/A" or torque == pytest.approx(expected["Tce"]), edit


def test_tf_choice_gives_the_engines_limiter_where_a_chain_of_functions_does_not():
    differing = 0
    for inputs in map(random_inputs, range(200)):
        inputs |= {"form": "keyed", "J_other": None, "M_other": None, "e": 0}
        job = job_of(inputs)
        result = indexdrive.size(
            {k: job[k] for k in job if k not in ("reducer", "duty")}, quick=True
        )
        j, mass = result.values["J"].value, result.values["M"].value
        cam, steady = [inputs[each] for each in ("N", "S", "theta")], inputs["Tf"] + inputs["Tw"]
        more = "keyed", steady, mass, 0, inputs["curve"], inputs["m"], inputs["service_factor"]
        for field in ("limiter", "bore"):
            try:
                choice = call("TF_CHOICE", field, j, *cam, inputs["shaft_mm"], *more)
            except CellError:
                choice = None
            assert choice == result.order.get(field)
        if "limiter" in result.order:
            torque = call("INDEX_TI", j, *cam, inputs["curve"], inputs["m"]) + steady
            chained = call(
                "TF_SIZE", [result.values["F"].value * torque] * 2, None, inputs["shaft_mm"]
            )
            differing += chained[0] != result.order["limiter"]
    assert differing > 10
