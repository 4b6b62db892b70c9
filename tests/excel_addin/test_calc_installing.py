"""Adding the functions to a profile of real LibreOffice, and removing them."""

import os
import shutil
import signal
import subprocess
import time

import openpyxl
import pytest

from indexdrive.core.errors import InputError
from indexdrive_cli import doctor
from indexdrive_excel.calc import basic, deploying, installing
from indexdrive_excel.calc.environment import path_without_environments
from indexdrive_excel.calc.profile import find_office, library_index, profile_option, scripts_folder
from indexdrive_excel.settings import Settings
from office import calculate, column, in_office, recalculated

OWN_MACROS = (
    "Function MINE(x)\nMINE = x + 1\nEnd Function\nFunction J_GD2(x)\nJ_GD2 = -1\nEnd Function"
)
MARK = 'Made by "indexdrive install calc"'


@pytest.fixture
def profile(libreoffice, tmp_path):
    return shutil.copytree(libreoffice, tmp_path / "profile")


def install_as_released(profile):
    """The first release's two files, with stand-ins for their code."""
    source = f"' {MARK}.\nFunction TCE(a, b)\nTCE = -1\nEnd Function"
    library_index(profile).write_text(basic.index_with_module(profile), encoding="utf-8")
    basic.module_path(profile).write_bytes(basic.module_file("indexdrive", source))
    script = scripts_folder(profile) / "indexdrive_calc.py"
    script.parent.mkdir(parents=True, exist_ok=True)
    script.write_text(f"# {MARK}.\n", encoding="utf-8")
    return script


def test_the_users_macros_are_left_as_they_were(profile, tmp_path):
    standard = library_index(profile).parent
    (standard / "Module1.xba").write_bytes(basic.module_file("Module1", OWN_MACROS))
    before = {path: path.read_bytes() for path in standard.iterdir()}
    installing.install(Settings(), profile)
    assert installing.install(Settings("ja"), profile) == installing.installed(profile) != []
    formulas = ["=MINE(1)", "=J_GD2(10)", "=IDX_J_GD2(10)", '=DRIVE_WHY("TCE",49,1.5)']
    *numbers, why = column(calculate(profile, tmp_path, formulas), "A")
    assert (numbers, "三共" in why) == ([2, -1, 2.5], True)
    assert installing.names_taken(profile) == ["J_GD2"]
    helps = """
        described = create("com.sun.star.sheet.FunctionDescriptions")
        rows = ({each.Name: each.Value for each in row} for row in described.createEnumeration())
        return [row["Description"] for row in rows if row["Name"].endswith("IDX_REDUCER_F")]
    """
    assert [each.isascii() for each in in_office(profile, helps)] == [False]
    assert len(installing.uninstall(profile)) == 2
    assert installing.installed(profile) == installing.uninstall(profile) == []
    assert {path: path.read_bytes() for path in standard.iterdir()} == before
    formulas = ["=MINE(1)", "=TCE(1,1)", "=INDEXDRIVE.FUNCTIONS.TCE(1,1)"]
    assert column(calculate(profile, tmp_path, formulas), "A") == [2, "#NAME?", "#NAME?"]


def test_it_replaces_or_removes_the_first_release(profile, tmp_path):
    install_as_released(profile)
    assert installing.installed(profile) == []
    assert len(installing.uninstall(profile)) == 2
    assert "indexdrive" not in library_index(profile).read_text(encoding="utf-8")
    script = install_as_released(profile)
    installing.install(Settings(), profile)
    assert not list(script.parent.glob("indexdrive*"))
    assert library_index(profile).read_text(encoding="utf-8").count('"indexdrive"') == 1
    assert column(calculate(profile, tmp_path, ["=TCE(49,1.5)"]), "A") == [73.5]


def test_a_libreoffice_that_is_open_stays_open(profile, tmp_path):
    # With a window: a headless one takes no orders from another start.
    command = ["xvfb-run", "-a", find_office(), profile_option(profile), "--norestore", "--calc"]
    environment = os.environ | {"PATH": path_without_environments()}
    office = subprocess.Popen(command, env=environment, start_new_session=True)
    try:
        deadline = time.monotonic() + 60
        while not (profile / ".lock").exists() and time.monotonic() < deadline:
            time.sleep(0.1)
        installing.install(Settings("ja"), profile)
        assert office.poll() is None
    finally:
        os.killpg(office.pid, signal.SIGTERM)
        office.wait()
    # A copy, since that LibreOffice may not have ended yet.
    copy = shutil.copytree(profile, tmp_path / "copy", ignore=shutil.ignore_patterns(".lock"))
    why = column(calculate(copy, tmp_path, ['=DRIVE_WHY("TCE",49,1.5)']), "A")[0]
    assert "73.5" in why and "三共" in why


def test_a_refusal_names_its_cause_and_leaves_what_was_installed(calc, tmp_path):
    profile = shutil.copytree(calc, tmp_path / "profile")
    with pytest.raises(InputError, match=r"LibreOffice refused the extension: \S"):
        deploying.add_extension(profile, b"no zip", for_older=b"no zip")
    assert column(calculate(profile, tmp_path, ["=TCE(49,1.5)"]), "A") == [73.5]


def test_without_the_extension_basic_gives_error_values(calc, tmp_path):
    profile = shutil.copytree(calc, tmp_path / "profile")
    deploying.remove_extension(profile)
    assert installing.installed(profile) == []
    assert column(calculate(profile, tmp_path, ["=TCE(49,1.5)"]), "A") == ["#VALUE!"]


def test_a_python_that_is_gone_gives_error_values(profile, tmp_path, monkeypatch):
    monkeypatch.setattr("sys.executable", str(tmp_path / "gone"))
    installing.install(Settings(), profile)
    value, why = column(calculate(profile, tmp_path, ["=TCE(1,1)", '=DRIVE_WHY("TCE")']), "A")
    assert value == "#VALUE!" and "indexdrive doctor" in why


def test_it_works_from_a_terminal_in_which_our_environment_is_active(
    profile, tmp_path, monkeypatch
):
    environment = tmp_path / "env"
    subprocess.run(["/usr/bin/python3", "-m", "venv", "--without-pip", environment], check=True)
    monkeypatch.setattr("sys.prefix", str(environment))
    monkeypatch.setenv("PATH", str(environment / "bin"), prepend=os.pathsep)
    installing.install(Settings(), profile)
    workbook = openpyxl.Workbook()
    workbook.active["A1"] = "=TCE(49,1.5)"
    workbook.save(tmp_path / "sheet.xlsx")
    assert recalculated(profile, tmp_path / "sheet.xlsx", environment).active["A1"].value == 73.5
    installing.uninstall(profile)
    assert not list(environment.rglob("*.pth"))


def test_doctor_misses_a_file_of_the_extension(calc, tmp_path, monkeypatch):
    copy = shutil.copytree(calc, tmp_path / "profile")
    monkeypatch.setattr(installing, "default_profile", lambda: copy)
    assert doctor._calc().state == doctor.FOUND and "were not tested" in str(doctor._calc().detail)
    bridge = installing.installed()[0] / "bridge.py"
    bridge.write_text(bridge.read_text("utf-8") + "COMMAND = ['/moved/python']\n", "utf-8")
    assert "python is missing" in str(doctor._calc().detail)
    bridge.unlink()
    assert doctor._calc().state == doctor.BROKEN and "bridge.py" in str(doctor._calc().detail)
