"""Jobs as dotted keys, in two columns, and in workbooks with named cells."""

import tomllib

import openpyxl
import pytest
from openpyxl.workbook.defined_name import DefinedName

import indexdrive
from indexdrive import InputError
from indexdrive.core.measurement import Measurement
from indexdrive.drive.job_forms import flatten, job_to_dict, to_toml
from indexdrive.files.job_reading import parse_job, read_job_file
from indexdrive.files.job_sheet import job_from_pairs
from indexdrive.files.layout.keys import resembles_key
from indexdrive.report.job_workbook import write_job_workbook
from jobs import (
    DIAL,
    DIAL_ORDER,
    example,
    examples_without_a_model,
    sized,
    values,
    varied,
)

WITHOUT_MODEL = examples_without_a_model()


@pytest.mark.parametrize("lang", ["en", "ja"])
@pytest.mark.parametrize("name", WITHOUT_MODEL)
def test_a_job_comes_back_whole_from_a_workbook(name, lang, tmp_path):
    result = indexdrive.size(example(name), quick=True)
    write_job_workbook(result, tmp_path / "job.xlsx", lang)
    assert parse_job(read_job_file(tmp_path / "job.xlsx")) == result.job


@pytest.mark.parametrize("name", WITHOUT_MODEL)
def test_a_job_comes_back_whole_from_toml(name):
    job = parse_job(example(name) | {"name": 'a "b" \\ 日本\n\x7f'})
    assert parse_job(tomllib.loads(to_toml(job_to_dict(job)))) == job


def test_awkward_values_survive_a_workbook(tmp_path):
    result = sized(DIAL, name="=1+1", duty={"duty_percent": 0.5}, reducer={"fan": False})
    write_job_workbook(result, tmp_path / "job.xlsx", "en", [tmp_path / "a, b.json"])
    job = parse_job(read_job_file(tmp_path / "job.xlsx"))
    assert (job.name, job.duty.duty_percent, job.reducer.fan) == ("=1+1", 0.5, False)
    assert job.catalogs == (str(tmp_path / "a, b.json"),)
    with pytest.raises(InputError, match="exists already"):
        write_job_workbook(result, tmp_path / "job.xlsx", "en")


def test_a_measured_model_travels_as_named_cells_and_needs_no_freecad(tmp_path):
    job = varied(DIAL, load={"parts": None, "model": "cad/dial.FCStd", "density_kg_m3": 7850})
    result = indexdrive.size(job, measure=lambda _: Measurement(1.683, 50, unbalance_mm=20))
    write_job_workbook(result, tmp_path / "job.xlsx", "en")
    again = indexdrive.size(tmp_path / "job.xlsx")
    assert values(again, "J", "M", "U") == pytest.approx([1.683, 50, 50 * 0.020])
    assert again.order == result.order
    workbook = openpyxl.load_workbook(tmp_path / "job.xlsx")
    for name, expected in (("measured_inertia_kgm2", 1.683), ("job_motion_cam_rpm", 80)):
        ((sheet, cell),) = workbook.defined_names[name].destinations
        assert workbook[sheet][cell].value == expected


def test_named_cells_alone_make_a_job(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.title = "設計 1"
    for row, (key, value) in enumerate(flatten(varied(DIAL, format=None)), 1):
        workbook.active.cell(row, 3, value)
        name = DefinedName(key.replace(".", "_"), attr_text=f"'設計 1'!$C${row}")
        workbook.defined_names.add(name)
    workbook.save(tmp_path / "mine.xlsx")
    assert indexdrive.size(tmp_path / "mine.xlsx").order == DIAL_ORDER


def test_a_csv_job_as_excel_saves_it(tmp_path):
    lines = ["割出しテーブル;2026", "", "キー;値", "[motion];", "# motion.dwells;2"]
    lines += [f"{key.upper()};{str(value).replace('.', ',')}" for key, value in flatten(DIAL)]
    (tmp_path / "job.csv").write_bytes("\r\n".join(lines).encode("cp932"))
    assert indexdrive.size(tmp_path / "job.csv").order == DIAL_ORDER


@pytest.mark.parametrize(
    ("pairs", "message"),
    [
        ([("motion.curv", "MT"), ("Key", "Value")], "Did you mean motion.curve"),
        ([("cam_rpm", 80)], "motion.cam_rpm"),
        ([("曲線", "MT")], "曲線"),
        ([(None, 80)], "has no key"),
        ([("motion.stops", 6), ("Motion.Stops", 8)], "given twice"),
        ([("motion.stops", True)], "whole number"),
        ([("motion.cam_rpm", "80 mm")], "takes rpm"),
        ([("load.parts.mass_kg", 3)], "no whole job key"),
    ],
)
def test_no_value_is_dropped_in_silence(pairs, message):
    with pytest.raises(InputError, match=message):
        parse_job(job_from_pairs(pairs))


def test_what_resembles_a_key():
    for meant in ("cam_rpm", "Cam RPM", "motion_stops", "moton.stops", "limiter.shaft", "NAME"):
        assert resembles_key(meant), meant
    for own in ("No.", "Customer", "Notes", "備考", "Drawing no.", "Date"):
        assert not resembles_key(own), own


def test_a_workbook_without_a_job_says_so(tmp_path):
    openpyxl.Workbook().save(tmp_path / "empty.xlsx")
    with pytest.raises(InputError, match="holds no job"):
        indexdrive.size(tmp_path / "empty.xlsx")


def _named_dial(path, name, value, *, local=False):
    workbook = openpyxl.Workbook()
    cells = {f"job_{key.replace('.', '_')}": each for key, each in flatten(DIAL)} | {name: value}
    for row, (each, content) in enumerate(cells.items(), 1):
        workbook.active.cell(row, 3, content)
        owner = workbook.active if local and each == name else workbook
        owner.defined_names.add(DefinedName(each, attr_text=f"Sheet!$C${row}"))
    workbook.save(path)
    return path


def test_a_name_that_belongs_to_one_sheet_counts(tmp_path):
    path = _named_dial(tmp_path / "mine.xlsx", "job_motion_dwells", 2, local=True)
    assert read_job_file(path)["motion"]["dwells"] == 2


def test_a_mistyped_cell_name_is_refused(tmp_path):
    for name in ("job_motion_dwell", "job_moton_dwells"):
        with pytest.raises(InputError, match="Did you mean job_motion_dwells"):
            indexdrive.size(_named_dial(tmp_path / "mine.xlsx", name, 2))
    own = _named_dial(tmp_path / "mine.xlsx", "job_number", 2)
    assert indexdrive.size(own).order == DIAL_ORDER


def test_a_copied_job_sheet_is_not_passed_over(tmp_path):
    write_job_workbook(sized(DIAL), tmp_path / "job.xlsx", "en")
    workbook = openpyxl.load_workbook(tmp_path / "job.xlsx")
    copy = workbook.copy_worksheet(workbook["Job"])
    copy.defined_names.add(DefinedName("job", attr_text=f"'{copy.title}'!$A$3:$B$60"))
    workbook.save(tmp_path / "job.xlsx")
    with pytest.raises(InputError, match="Keep one of them"):
        read_job_file(tmp_path / "job.xlsx")


def test_a_value_merged_beside_two_keys_counts_for_both(tmp_path):
    workbook = openpyxl.Workbook()
    for row in (["Mounting"], ["reducer.mounting", 3], ["indexer.mounting"], ["(see drawing)"]):
        workbook.active.append(row)
    for cells in ("A1:B1", "B2:B4"):
        workbook.active.merge_cells(cells)
    workbook.save(tmp_path / "job.xlsx")
    job = read_job_file(tmp_path / "job.xlsx")
    assert (job["reducer"], job["indexer"]) == ({"mounting": 3}, {"mounting": 3})


def test_values_that_are_left_of_their_keys(tmp_path):
    (tmp_path / "job.csv").write_text("8,motion.stops", encoding="utf-8")
    with pytest.raises(indexdrive.InputError, match="column right of its keys"):
        indexdrive.size(tmp_path / "job.csv")
