"""Finding FreeCAD in folders laid out as each platform's installers do."""

import pytest

from freecad.indexdrive import measure_model
from freecad.indexdrive.headless import commands, find_freecad
from freecad.indexdrive.headless.locate import find_installed
from indexdrive.core.errors import InputError
from indexdrive.core.measurement import MeasureRequest


def program(folder, name):
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.touch(0o755)
    return path


def test_the_newest_on_windows_whether_for_all_users_or_one(tmp_path):
    program(tmp_path, "Program Files/FreeCAD 0.21/bin/FreeCADCmd.exe")
    program(tmp_path, "Program Files/FreeCAD 1.9/bin/FreeCADCmd.exe")
    program(tmp_path, "Program Files/FreeCAD 2.0/uninstalled.txt")
    newest = program(tmp_path, "山田/Local/Programs/FreeCAD 1.10/bin/freecadcmd.exe")
    folders = {"PROGRAMFILES": "Program Files", "LOCALAPPDATA": "山田/Local"}
    assert find_installed("win32", {k: str(tmp_path / v) for k, v in folders.items()}) == newest


@pytest.mark.parametrize(
    ("platform", "name"),
    [
        ("darwin", "FreeCAD 9.0.app/Contents/Resources/bin/freecadcmd"),
        ("linux", "FreeCAD_9.0.2-conda-Linux-x86_64-py311.AppImage"),
    ],
)
def test_a_users_own_applications(tmp_path, platform, name):
    expected = program(tmp_path / "Applications", name)
    assert find_installed(platform, {"HOME": str(tmp_path)}) == expected


@pytest.mark.parametrize("setting", ["", "/bin", "/bin/FreeCADCmd.exe", "/bin/FreeCAD.exe"])
def test_the_setting_may_name_the_folder_or_either_program(tmp_path, monkeypatch, setting):
    expected = program(tmp_path, "bin/FreeCADCmd.exe")
    program(tmp_path, "bin/FreeCAD.exe")
    monkeypatch.setenv("INDEXDRIVE_FREECAD", f'"{tmp_path}{setting}"')
    assert find_freecad() == expected


def test_a_wrong_setting_is_refused_rather_than_passed_over(tmp_path, monkeypatch):
    monkeypatch.setenv("INDEXDRIVE_FREECAD", str(tmp_path))
    with pytest.raises(InputError, match=r"INDEXDRIVE_FREECAD is .* but FreeCAD is not there"):
        find_freecad()


def test_without_freecad_the_message_says_what_to_do(tmp_path, monkeypatch):
    monkeypatch.setattr(commands, "find_freecad", lambda: find_installed("win32", {}))
    with pytest.raises(InputError, match="Install it, or set INDEXDRIVE_FREECAD"):
        measure_model(MeasureRequest(tmp_path / "dial.FCStd"))
