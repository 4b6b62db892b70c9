"""What the builder refuses. tests/windows has the zip that it builds."""

import runpy
import sys
import zipfile

import pytest

from jobs import ROOT

sys.path.append(str(ROOT / "scripts"))
BUILDER = runpy.run_path(str(ROOT / "scripts" / "build_windows_zip.py"))
AMD64, X86, ARM64 = b"\x64\x86", b"\x4c\x01", b"\x64\xaa"


@pytest.mark.parametrize(
    ("machine", "settings", "message"),
    [
        (X86, "python311._pth", "not for amd64"),
        (ARM64, "python313._pth", "not for amd64"),
        (AMD64, "python310._pth", "3.11 or later"),
        (AMD64, "readme.txt", "not python.org's embeddable"),
    ],
)
def test_a_python_that_would_not_work(tmp_path, machine, settings, message):
    with zipfile.ZipFile(tmp_path / "python.zip", "w") as archive:
        archive.writestr("python.exe", b"MZ".ljust(60, b"\0") + b"\x40\0\0\0PE\0\0" + machine)
        archive.writestr(settings, "")
    with pytest.raises(SystemExit, match=message):
        BUILDER["build"](tmp_path / "python.zip", tmp_path / "out.zip", None)
    assert [each.name for each in tmp_path.iterdir()] == ["python.zip"]


def test_requirements_are_judged_as_on_windows(tmp_path):
    needs = ['a>=2; sys_platform == "win32"', 'b; sys_platform == "linux"', 'c; extra == "all"']
    needs += ['d; python_version >= "3.14"', 'e; python_version < "3.14"', "My.Library"]
    lines = ["Name: my_library", *(f"Requires-Dist: {each}" for each in needs)]
    (tmp_path / "my_library-1.dist-info").mkdir()
    (tmp_path / "my_library-1.dist-info/METADATA").write_text("\n".join(lines), encoding="ascii")
    assert BUILDER["lacking"](tmp_path, "3.14") == ["a>=2", "d"]


def test_python_orgs_package_is_still_taken(tmp_path):
    with zipfile.ZipFile(tmp_path / "python.zip", "w") as archive:
        archive.writestr("python.exe", b"MZ".ljust(60, b"\0") + b"\x40\0\0\0PE\0\0" + AMD64)
        archive.writestr("python311._pth", "")
    python = tmp_path / "python"
    assert BUILDER["add_python"](tmp_path / "python.zip", python) == "3.11"
    (python / "packages").mkdir()
    (python / "packages/xlwings64-1.dll").touch()
    BUILDER["arrange"](python, "3.11")
    search_path = (python / "python311._pth").read_text("ascii").split()
    assert search_path[:3] == ["python311.zip", ".", "packages"]
    assert (python / "xlwings64-1.dll").exists()
