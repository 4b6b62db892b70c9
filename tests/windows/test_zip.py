"""The zip, as a user without a terminal meets it. scripts/test-windows.sh builds it."""

import os
import shutil
import zipfile
from pathlib import Path

import pytest

from jobs import EXAMPLES, ROOT
from windows_host import held_open, output, started

ZIP = ROOT / "indexdrive.zip"


@pytest.fixture(scope="module")
def extracted(tmp_path_factory):
    # With no %, which Wine's cmd expands twice. test_doctor.py has one in the path of its Python.
    folder = tmp_path_factory.mktemp("zip") / "表計算 R&D (新)! ^'"
    with zipfile.ZipFile(ZIP) as archive:
        archive.extractall(folder.parent)
    return (folder.parent / "indexdrive").rename(folder)


def double_click(script, arguments=""):
    """With the command line that Explorer makes."""
    return output(f'"{os.environ["COMSPEC"]}" /c ""{script}" {arguments}"', cwd=script.parent)


def test_what_the_zip_holds():
    with zipfile.ZipFile(ZIP) as archive:
        assert all(each.startswith("indexdrive/") for each in archive.namelist())
        names = [each.removeprefix("indexdrive/") for each in archive.namelist()]
        script = archive.read("indexdrive/Install.cmd")
    assert {"Install.cmd", "Remove.cmd", "README.txt", "LICENSE.txt", "catalogs/"} < set(names)
    assert "python/LICENSE.txt" in names and any("licenses/openssl" in each for each in names)
    assert "no-add-in/calculator-ja.xlsx" in names
    assert script.count(b"\n") == script.count(b"\r\n")
    assert not [each for each in names if "xlwings/pro/" in each]
    assert max(map(len, names)) <= 130, "Explorer extracts no path of over 260 characters"


def test_install_move_and_remove(extracted, user):
    workbench = Path(os.environ["APPDATA"], "FreeCAD/Mod/indexdrive")
    shutil.copy(EXAMPLES / "my-catalog.json", extracted / "catalogs" / "自社 部品.json")
    (extracted / "catalogs/old.csv").touch()
    status, said = double_click(extracted / "Install.cmd")
    assert "old.csv は使われません" in said and "再起動" not in said, said
    assert status == 0 and "インストールしました" in said and "自社 部品.json" in said, said
    assert "Excel が見つかりません" in said and "FreeCAD が見つからない" in said
    assert (workbench / "freecad/indexdrive/init_gui.py").exists()
    assert (extracted / "sizing.xlsx").exists()
    with started(user) as excel:
        answers = excel.run("", "Array(TCE(49, 1.5), TD_1(17.3, 26.4, 0.118), TF_SIZE(312))")
        assert answers == (73.5, pytest.approx(810.6, abs=0.05), "7TF-40B")
        assert excel.windows.evaluate("__import__('sys').prefix") == str(extracted / "python")

    # This process has a DLL loaded from there, so the old folder loses its Python alone.
    moved = extracted.with_name("移動 先")
    shutil.copytree(extracted, moved, copy_function=os.link)
    (extracted / "python/pythonw.exe").rename(extracted / "python/gone")
    try:
        status, said = double_click(moved / "Check.cmd", "--lang en")
        assert status == 1 and "pythonw.exe is missing" in said and "Some steps FAILED" in said
        (moved / "catalogs/自社 部品.json").unlink()
        status, said = double_click(moved / "Install.cmd", "--lang en")
        assert status == 0 and "Installed." in said, said
        assert str(extracted / "catalogs" / "自社 部品.json") in said, "an earlier catalog is kept"
    finally:
        (extracted / "python/gone").rename(extracted / "python/pythonw.exe")

    with held_open(user):
        status, said = double_click(moved / "Remove.cmd", "--lang en")
    assert status == 1 and "Close every Excel window" in said and not workbench.exists()
    status, said = double_click(moved / "Remove.cmd")
    assert status == 0 and "削除しました" in said
    assert not list(user.parents[4].rglob("indexdrive*"))


def test_its_command_draws_a_report(extracted, tmp_path):
    job, page = EXAMPLES / "clutch-brake.toml", tmp_path / "計算書.html"
    status, said = double_click(extracted / "indexdrive.cmd", f'size "{job}" --report "{page}"')
    assert status == 0 and "R80-10 RCB 3/1" in said, said
    assert "<svg" in page.read_text(encoding="utf-8")


def test_inside_the_zip_it_says_to_extract_first(tmp_path):
    """Explorer extracts only the file that was clicked."""
    with zipfile.ZipFile(ZIP) as archive:
        script = Path(
            archive.extract("indexdrive/Install.cmd", tmp_path / "Temp1_indexdrive (1).zip")
        )
    status, said = double_click(script)
    assert status == 2 and "Extract the zip first" in said and "すべて展開" in said, said


def test_it_refuses_to_live_in_a_temporary_folder(extracted, user, monkeypatch):
    """Other archivers extract everything there."""
    monkeypatch.setenv("TEMP", str(extracted.parent))
    monkeypatch.delenv("TMPDIR", raising=False)
    status, said = double_click(extracted / "Install.cmd", "--lang en")
    assert status == 2 and "temporary folder" in said and not user.exists()


@pytest.fixture
def hollow(extracted, tmp_path):
    """The buttons, and a Python whose files are all empty."""
    (tmp_path / "python").mkdir()
    for path in filter(Path.is_file, (extracted / "python").iterdir()):
        (tmp_path / "python" / path.name).touch()
    for path in extracted.glob("*.cmd"):
        shutil.copy(path, tmp_path)
    return tmp_path


def test_a_python_that_cannot_run_is_explained(extracted, hollow):
    shutil.copy(extracted / "python/python.exe", hollow / "python")
    status, said = double_click(hollow / "Install.cmd")
    assert status != 0 and "Python could not run" in said and "実行できません" in said, said


@pytest.mark.parametrize(
    "name", ["pythoncom312.dll", "python312.dll", "_ctypes.pyd", "python.exe", "pythonw.exe"]
)
def test_a_lost_file_is_named(hollow, name):
    (hollow / "python" / name).unlink()
    for button in ("Install.cmd", "Check.cmd"):
        status, said = double_click(hollow / button)
        words = [f"{name} is missing", "virus scanner", "Extract the zip again", "展開し直して"]
        assert status == 2 and all(each in said for each in words), said
