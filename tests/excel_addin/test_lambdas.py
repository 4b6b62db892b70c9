"""The workbook of LAMBDAs, calculated by IronCalc and compared with the add-in's functions."""

import random
import re

import ironcalc
import openpyxl
import pytest

from examples_of_functions import expected
from indexdrive.surface.parts import (
    Indexer,
    Limiter,
    LimiterSeries,
    LimiterUnit,
    Machine,
    Reducer,
    shipped_catalog,
)
from indexdrive_cli.main import main
from indexdrive_excel import CellError, call
from indexdrive_excel.functions.table import FUNCTIONS, NAMES
from indexdrive_excel.native.lambdas import as_carried

CATALOG = shipped_catalog()
MISSING = {"MOTOR_SIZE", "BORE_INFO", "CODE_INFO", "GEARMOTOR_DATA"}
MISSING |= {"DRIVE_SIZE", "DRIVE_WHY", "DRIVE_WHY_JA"}
CARRIED = [as_carried(each) for name, each in FUNCTIONS.items() if name not in MISSING]
MODELS = [row.model for row in CATALOG[Limiter]] + [row.unit for row in CATALOG[LimiterUnit]]
NAMED = {
    "series": [row.series for row in CATALOG[LimiterSeries]],
    "model": MODELS,
    "limiter": MODELS,
    "size": [row.size for row in CATALOG[Reducer]],
    "indexer": [row.model for row in CATALOG[Indexer]],
    "machine": ["U", "m", "H", *(n for row in CATALOG[Machine] for n in (row.name, row.name_ja))],
}
# Most of these lie on the edge of a catalog's row.
USUAL = {
    "ratio": [10, 20, 30, 31.5, 40, 50, 60],
    "density_kg_m3": [7850, 2700, "SUS304", "s45c"],
    "hours_per_day": [2, 8, 10, 10.5, 24],
    "starts_per_hour": [0, 10, 60, 360, 500, 501],
    "duty_percent": [15, 20, 50, 60, 100],
    "ambient_c": [-5, 10, 20, 30, 35, 40, 55],
    "worm_rpm": [50, 300, 500, 750, 900, 1000, 1450, 1500, 1800, 1900],
    "rpm": [30, 40, 70.4, 200, 500, 1750, 2000],
    "trip_torque": [0.5, 7, 22, 50, 120, 250, 312, 400, 1200, 5000, 5001],
    "shaft_mm": list(range(10, 66)),
    "radial_n": [0, 100, 7154, 9000],
    "thrust_n": [0, 400, 10780, 12000],
    "moment_nm": [0, 5, 196, 400],
    "mass_kg": [3, 50, 800],
    "unbalance_mm": [0, 10, 300],
    "service_factor": [1.5, 2, 3],
    "fan": [True, False],
}
BAD = [None, "nonsense", True, "#DIV/0!", "#N/A", -1.5, 0, 2.5, 1e13]


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("lambdas") / "functions.xlsx"
    assert main(["template", "functions", str(path)]) == 0
    return path


def calculated(path, calls):
    """Each call is a name and its arguments, which go into cells. A list goes down a column."""
    model = ironcalc.load_from_xlsx(str(path), "en", "UTC")
    model.add_sheet("Calls")
    sheet = len(model.get_worksheets_properties()) - 1
    for number, (name, cells) in enumerate(calls):
        top, references = 10 * number + 1, []
        for column, cell in enumerate(cells, 2):
            items = cell if isinstance(cell, list) else [cell]
            for row, item in enumerate(items, top):
                if isinstance(item, str) and not item.startswith("#"):
                    model.update_cell_with_text(sheet, row, column, item)
                elif item is not None:
                    model.set_user_input(sheet, row, column, f"={item}".upper())
            letter = ironcalc.column_name_from_number(column)
            references.append(f"{letter}{top}" + f":{letter}{row}" * isinstance(cell, list))
        model.set_user_input(sheet, top, 1, f"={name}({','.join(references)})")
    model.evaluate()
    columns = (
        [model.get_cell_value(sheet, 10 * n + r, 1) for r in range(1, 10)]
        for n in range(len(calls))
    )
    return [[each for each in column if each is not None] for column in columns]


def by_add_in(name, cells):
    try:
        answer = call(name, *cells)
    except CellError as error:
        return [error.code]
    if isinstance(answer, list):
        return [row[0] for row in answer]
    return [answer if isinstance(answer, str | bool) else pytest.approx(answer, rel=1e-11)]


def sound(rng, argument, example):
    if argument.kind is list:
        signs = [1, -1] if argument.range.low < 0 else [1]
        return [each * rng.uniform(0.5, 2) * rng.choice(signs) for each in example]
    if argument.is_optional and rng.random() < 0.4:
        return None
    if offered := argument.choices or NAMED.get(argument.name):
        return rng.choice(offered)
    if argument.name in USUAL and (example is None or rng.random() < 0.7):
        return rng.choice(USUAL[argument.name])
    number = (example or argument.default or 10) * 3 ** rng.uniform(-1, 1)
    number = min(max(number, argument.range.low), argument.range.high)
    return max(1, round(number)) if argument.kind is int else number


def cases(function, count):
    """One case in three has a bad argument."""
    rng, examples = random.Random(function.name), function.example.cells
    examples = [*examples, *[None] * len(function.arguments)]
    for number in range(count):
        cells = [sound(rng, *pair) for pair in zip(function.arguments, examples, strict=False)]
        if number % 3 == 2:
            spoilt = rng.randrange(len(cells))
            if isinstance(cells[spoilt], list):
                cells[spoilt][rng.randrange(3)] = rng.choice(BAD)
            else:
                cells[spoilt] = rng.choice(BAD)
        yield cells


@pytest.mark.slow
def test_each_function_agrees_with_the_add_in(path):
    is_look_up = re.compile("TF_|LIMITER_|BORE_|REDUCER_|GEARMOTOR_").match
    calls = [(f.name, c) for f in CARRIED for c in cases(f, 120 if is_look_up(f.name) else 30)]
    answers = [by_add_in(*each) for each in calls]
    refused = sum(str(each[0]).startswith("#") for each in answers)
    assert len(calls) > 2500 and 0.2 < refused / len(calls) < 0.55
    pairs = zip(calls, answers, calculated(path, calls), strict=True)
    differing = [f"{each}: {ours}, not {theirs}" for each, ours, theirs in pairs if theirs != ours]
    assert not differing, "\n".join(differing)


def test_the_examples_are_stored_and_calculate_alike(path):
    model = ironcalc.load_from_xlsx(str(path), "en", "UTC")
    model.evaluate()
    sheet = openpyxl.load_workbook(path, data_only=True).active
    rows = [row for row in sheet.iter_rows() if str(row[2].value).startswith("=")]
    assert len(rows) == len(CARRIED) >= 50
    for function, (*_, value, _, _) in zip(CARRIED, rows, strict=True):
        assert value.value == expected(function) == model.get_cell_value(0, value.row, 4)
    text = " ".join(str(cell.value) for cell in sheet["A"])
    assert all(name in text.partition("Only the add-in has")[2] for name in MISSING)


def test_arguments_may_be_left_out(path):
    model = ironcalc.load_from_xlsx(str(path), "en", "UTC")
    formulas = [
        "=TF_SIZE(312,,45)",
        "=TF_SIZE(312)",
        "=INDEX_ND(80,6,120,,2)",
        "=TCE(TCE(49,1.5),2)",
    ]
    for row, formula in enumerate(formulas, 1):
        model.set_user_input(0, row, 9, formula)
    model.evaluate()
    answers = [model.get_cell_value(0, row, 9) for row in range(1, 5)]
    assert answers == ["8TF-40B", "7TF-40B", pytest.approx(140.8, abs=0.05), 147]


@pytest.mark.parametrize(
    "each",
    [
        ("TCE", ["5 kgf·m", 2]),
        ("TCE", ["49", 1.5]),
        ("TCE", [[49, 58.8], 1.5]),
        ("TF_SIZE", [[312, 900]]),
        ("REDUCER_F", ["R65", 8 / 24, 0, 50, 20]),
        ("BORE_CODE", ["8TF-40B", 45, "keyed", 12]),
    ],
)
def test_a_form_that_only_the_add_in_reads_gives_no_number(path, each):
    assert set(calculated(path, [each])[0]) == {"#VALUE!"}


def test_the_names_keep_within_excels_limits(path):
    names = openpyxl.load_workbook(path).defined_names
    assert len({name.casefold() for name in names}) == len(names)
    assert {name.upper() for name in names} & NAMES.keys() == {each.name for each in CARRIED}
    for name in names.values():
        assert len(name.attr_text) < 8192 and len(name.comment or "") < 256
        assert not name.attr_text.startswith("=")
        for variable in re.findall(r"_xl(?:pm|op)\.(\w+)", name.attr_text):
            assert not re.fullmatch(r"(?i)[a-z]{1,3}\d+|r\d*c\d*|[rc]", variable)


def test_a_users_catalog_is_in_the_tables(tmp_path):
    catalog = tmp_path / "mine.json"
    rows = '[{"model": "7TF-40B", "unit": "7TF", "trip_min": 120, "trip_max": 300}]'
    catalog.write_text(
        f'{{"format": 1, "name": "Mine", "version": "1", "limiters": {{"rows": {rows}}}}}', "utf-8"
    )
    path = tmp_path / "functions.xlsx"
    assert (
        main(["template", "functions", str(path), "--catalog", str(catalog), "--lang", "ja"]) == 0
    )
    assert calculated(path, [("TF_SIZE", [312])]) == [["8TF-40B"]]
