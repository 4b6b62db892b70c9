"""The built .xlam: its VBA is read back, linted, and run through to Python."""

import re
import sys
import zipfile
from datetime import datetime, timedelta
from importlib import metadata

import pytest
from pyopenvba import ExcelFile
from pyopenvba.cfb import CFB
from pyvbaanalysis import analyze_office_file

from examples_of_functions import expected, first_cell
from indexdrive.core.errors import InputError
from indexdrive_excel.excel import installing
from indexdrive_excel.excel.launch import Launch
from indexdrive_excel.excel.vba import launch_in, literal, vba_module
from indexdrive_excel.functions.table import NAMES
from indexdrive_excel.settings import Settings
from vba_host import HOME, PYTHON, error_value, read_modules

TEN_AND_TEXT = 'Range("A1:B2").Value = "x": Range("A1").Value = 10'
VALUE, NUM, NA, DIV = map(error_value, (2015, 2036, 2042, 2007))


def test_the_vba_is_clean_ascii(add_in):
    assert not any(analyze_office_file(add_in).values())
    with ExcelFile(add_in) as file:
        assert not file.validate()
    modules = read_modules(add_in)
    assert set(modules) == {"ThisWorkbook", "Sheet2", "indexdrive", "License"}
    source = modules["indexdrive"]
    assert source.isascii() and max(map(len, source.splitlines())) <= 1023
    assert max(each.count(" _\r\n") for each in re.split(r"(?<! _)\r\n", source)) <= 24
    assert f"xlwings64-{metadata.version('xlwings')}.dll" in source
    assert "Zoomer Analytics" in modules["License"]
    assert add_in.with_suffix(".bas").read_bytes() == source.encode("ascii")


def test_the_project_has_our_name_and_no_reference_to_forms(add_in):
    with ExcelFile(add_in) as file:
        assert file.vba_project().name == "IndexdriveAddIn"
        assert "MSForms" not in [each.name for each in file.references()]
        project = CFB.from_bytes(file.vba_project_bytes()).get_stream("PROJECT")
    assert b'Name="IndexdriveAddIn"' in project and b"MyAddin" not in project


def test_no_workbook_has_a_say_in_what_runs(add_in, excel, windows):
    everything = "".join(read_modules(add_in).values())
    assert not re.search(r"(?i)ActiveWorkbook|\.conf|Environ|\bSheets|PYTHONPATH|Shell", everything)
    assert b".conf" not in zipfile.ZipFile(add_in).read("xl/workbook.xml")
    excel.run("", "TCE(49, 1.5)")
    start = f'"{PYTHON}" -E -P -m indexdrive_excel.excel.server $(CLSID) '
    assert windows.commands == [start + Settings("ja").as_word() + " "]


def test_each_function_runs_from_cells(excel):
    for name, function in NAMES.items():
        assert first_cell(excel.example(name, function)) == expected(function), name


@pytest.mark.parametrize(
    ("statements", "expression", "answer"),
    [
        ("", "TD1(17.3, 26.4, 0.118)", pytest.approx(810.6, abs=0.05)),
        ("", "TF_SIZE(312, , 45)", "8TF-40B"),
        ("", 'TCE(Range("A1"), 1.5)', VALUE),
        ("", "TCE(True, 1.5)", VALUE),
        ("", "TCE(-49, 1.5)", NUM),
        ("", "TF_SIZE(9999)", NA),
        ('Range("A1").Formula = "=1/0"', 'TD_1(17.3, 26.4, 0.118, Range("A1"))', DIV),
        (TEN_AND_TEXT, 'TCE(Range("A1:A2"), 1.5)', ((15,), (VALUE,))),
        (TEN_AND_TEXT, 'TCE(Range("A1:B1"), 1.5)', (15, VALUE)),
        ('Range("A1:C1").Value = 10', 'TCE(Range("A1,C1"), 1.5)', VALUE),
        ("", 'TCE(Range("A:A"), 1.5)', NUM),
    ],
)
def test_errors_arrays_and_gaps(excel, statements, expression, answer):
    assert excel.run(statements, expression) == answer


def test_a_job_in_whole_columns_ends_where_its_sheet_does(excel):
    job = {"motion.cam_rpm": 150, "indexer.cam_torque_nm": 49, "reducer.ratio": 10}
    rows = zip((3, 4, 5, 900), (job | {"reducer.service_factor": 1.5}).items(), strict=True)
    fill = "\n".join(
        f'Cells({r}, 1).Value = "{k}": Cells({r}, 2).Value = {v}' for r, (k, v) in rows
    )
    assert excel.run(fill, 'DRIVE_SIZE(Range("A:B"), "Tce")') == 73.5
    assert excel.run("", 'DRIVE_SIZE(Range("A3:B999999"), "Tce")') == 73.5
    assert excel.run('Range("A60000").Value = "x"', 'DRIVE_SIZE(Range("A:B"), "Tce")') == NUM


def test_a_percentage_cell_counts_as_it_shows(excel):
    fill = 'Range("A1").Value = 0.25\nRange("A2").Value = 25\nRange("A1").NumberFormat = "0%"'
    fill += '\nRange("A2").NumberFormat = "0"" %"""'
    assert excel.run(fill, 'CLUTCH_HEAT(42, 117, Range("A1"))') == 60.75
    assert excel.run("", 'CLUTCH_HEAT(42, 117, Range("A1:A2"))') == ((60.75,), (60.75,))


@pytest.mark.parametrize(
    ("pattern", "answer"),
    [
        *((each, VALUE) for each in ("h:mm", "[h]:mm", "[h]", 'm"月"d"日"', "[$-411]ge.m.d")),
        *((each, 16) for each in ('0" N·m"', "0_%", "0.0E+00", "#,##0;[Red]-#,##0")),
        *((each, 16) for each in ("General", "[Magenta]0", "# ?/?")),
        *((each, VALUE) for each in ('0" h"', 'General" mm"')),
        ('0.0" kgf·m"', pytest.approx(16 * 9.80665)),
    ],
)
def test_a_number_counts_as_its_format_shows_it(excel, pattern, answer):
    fill = f'Range("A1:A2").Value = 8\nRange("A1:A2").NumberFormat = {literal(pattern)}'
    assert excel.run(fill, 'TCE(Range("A1"), 2)') == answer
    assert excel.run("", 'TCE(Range("A1:A2"), 2)') == ((answer,), (answer,))


def test_a_cell_that_is_struck_through_is_refused(excel):
    fill = 'Range("A1:A2").Value = 8\nRange("A1").Font.Strikethrough = True'
    assert excel.run(fill, 'TCE(Range("A1"), 2)') == VALUE
    assert excel.run("", 'TCE(Range("A1:A2"), 2)') == ((VALUE,), (16,))


def test_a_python_that_cannot_start_is_an_error_value_with_a_cause(excel, windows):
    windows.starts = False
    assert excel.run("", "TCE(49, 1.5)") == VALUE
    why = excel.run("", 'DRIVE_WHY("TCE", 49, 1.5)')
    assert "indexdrive doctor" in why and why.endswith("Python process exited")
    excel.application.freeze_clock(datetime.now() + timedelta(days=1))
    assert excel.run("", "TCE(49, 1.5)") == VALUE
    assert len(windows.commands) == 1


def test_a_server_that_ended_is_started_again_but_not_for_every_cell(excel, windows):
    for _ in range(4):
        assert excel.run("", "TCE(49, 1.5)") == 73.5
        windows.is_running = False
    assert len(set(windows.commands)) == 4
    windows.survives, windows.commands = False, []
    assert [excel.run("", "TCE(49, 1.5)") for _ in range(5)] == [VALUE] * 5
    assert len(windows.commands) == 2


def test_a_missing_dll_is_named(excel, windows):
    windows.dll_folder = "D:"
    assert ".dll is not beside Python" in excel.run("", 'DRIVE_WHY("TCE", 49, 1.5)')


def test_the_launch_is_read_back_from_the_vba(add_in):
    launch = launch_in(read_modules(add_in)["indexdrive"])
    assert (launch.program, launch.settings) == (PYTHON, Settings("ja"))
    assert launch.dll_folders == (f"{HOME}\\Scripts", HOME)
    awkward = Launch(
        '"C:\\a, "" & ChrW(1) _\\p.exe" $(CLSID) ' + Settings().as_word(),
        ("C:\\(a), b" + "機" * 200,),
        "1.2",
    )
    assert launch_in(vba_module(awkward)) == awkward


def test_install_and_uninstall(tmp_path, monkeypatch):
    monkeypatch.setenv("APPDATA", str(tmp_path))
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path))
    start = tmp_path / "Microsoft/Excel/XLSTART"
    start.mkdir(parents=True)
    (start / "PERSONAL.XLSB").write_bytes(b"mine")
    paths = installing.install(Settings())
    first = paths[0].read_bytes()
    assert sorted(each.name for each in start.iterdir()) == ["PERSONAL.XLSB", "indexdrive.xlam"]
    assert sys.executable in read_modules(paths[0])["indexdrive"].replace('" & "', "")
    assert installing.install(Settings()) == installing.installed() == paths
    assert paths[0].read_bytes() == first
    assert installing.uninstall() == paths
    assert [each.name for each in tmp_path.rglob("*.*")] == ["PERSONAL.XLSB"]


def test_refusals(tmp_path, monkeypatch):
    monkeypatch.delenv("APPDATA", raising=False)
    theirs = tmp_path / "theirs.xlam"
    theirs.write_bytes(b"mine")
    for to, python, message in (
        (None, None, "Windows only"),
        (theirs, None, "exists already"),
        (tmp_path, "python.exe", "full path"),
        (tmp_path, "C:\\$(x)\\python.exe", "cannot start"),
    ):
        with pytest.raises(InputError, match=message):
            installing.install(Settings(), to, python)
    assert installing.uninstall(theirs) == []
    assert list(tmp_path.iterdir()) == [theirs]


def test_a_truncated_add_in_is_moved_out_of_excels_way(tmp_path, monkeypatch):
    monkeypatch.setenv("APPDATA", str(tmp_path))
    monkeypatch.setenv("LOCALAPPDATA", str(tmp_path))
    notes, python = [], r"C:\Python\pythonw.exe"
    add_in, fallback = installing.install(Settings(), python=python)
    stump = add_in.read_bytes()[:5000]
    add_in.write_bytes(stump)
    installing.install(Settings(), python=python, tell=notes.append)
    assert installing.installed() == [add_in, fallback]
    add_in.write_bytes(stump)
    assert installing.uninstall(tell=notes.append) == [fallback]
    kept = sorted(fallback.parent.iterdir())
    assert not list(add_in.parent.iterdir()) and [p.read_bytes() for p in kept] == [stump] * 2
    assert all(str(path) in str(note) for path, note in zip(kept, notes, strict=True))
