import shutil
from pathlib import Path

import openpyxl
import pytest

import freecad_home
from freecad.indexdrive import installing, spare_libraries
from freecad.indexdrive.headless import process
from indexdrive.core.errors import InputError
from indexdrive.files.user_catalogs.workbook import catalog_template
from indexdrive_cli import findings
from indexdrive_cli.main import main
from jobs import EXAMPLES, ROOT


@pytest.fixture
def mod(freecad, tmp_path, monkeypatch):
    """The Mod folder of a FreeCAD whose data is not in the usual place."""
    home = tmp_path / "利用者 home"
    home.mkdir()
    for name, value in freecad_home.settings(home).items():
        monkeypatch.setenv(name, value)
    return home / "Mod"


def test_install_update_and_uninstall(mod):
    target = mod / "indexdrive"
    assert (installing.installed(), installing.uninstall()) == ([], [])
    assert installing.install() == [target]
    (target / "indexdrive" / "old_module.py").touch()
    assert installing.install() == installing.installed() == [target]
    assert not (target / "indexdrive" / "old_module.py").exists()
    for name in ("freecad/indexdrive/icons/size.svg", "indexdrive_catalogs/data/limiters.json"):
        assert (target / name).is_file()
    assert not (target / "freecad" / "__init__.py").exists()  # It would hide other addons.
    for name in spare_libraries.NAMES:
        assert list((target / "spare-libraries" / name).glob("LICEN*"))
    assert not any(each.is_symlink() for each in [target, *target.rglob("*")])  # for Windows
    assert installing.uninstall() == [target]
    assert list(mod.iterdir()) == []


def test_a_users_own_files_outlive_an_update_and_a_removal(mod):
    notes, mine = [], ["my.FCStd", "indexdrive_catalogs/data/limiters.json"]
    [target] = installing.install(notes.append)
    assert findings.workbench_finding().state == findings.FOUND
    installing.install(notes.append)
    assert notes == []
    for number, change in enumerate((installing.install, installing.uninstall), 1):
        for name in mine:
            (target / name).write_bytes(b"mine")
        change(notes.append)
        kept = mod.parent / f"indexdrive-kept-{number}"
        found = {p: p.read_bytes() for p in kept.rglob("*") if p.is_file()}
        assert found == {kept / name: b"mine" for name in mine} and str(kept) in str(notes[-1])


@pytest.mark.parametrize("package", ["indexdrive", "freecad"])
def test_a_lost_package_is_a_fault_even_without_freecad(mod, monkeypatch, package):
    [target] = installing.install()
    shutil.rmtree(target / package)
    monkeypatch.setattr(findings, "find_freecad", lambda: None)
    finding = findings.workbench_finding()
    assert finding.state == findings.BROKEN and str(target / package) in str(finding.detail)


@pytest.mark.parametrize("name", ["indexdrive", "indexdrive-main"])
def test_a_clone_is_found_but_never_touched(mod, name):
    mod.mkdir()
    (mod / name).symlink_to(ROOT)
    assert installing.installed() == [mod / name]
    for change in (installing.install, installing.uninstall):
        with pytest.raises(InputError, match="left alone"):
            change()
    assert list(mod.iterdir()) == [mod / name]


def test_the_usual_folders_include_those_of_each_version(tmp_path):
    (tmp_path / "FreeCAD" / "v1-1").mkdir(parents=True)
    (tmp_path / "FreeCAD" / "Macro").mkdir()
    found = installing.usual_data_folders("win32", {"APPDATA": str(tmp_path)})
    assert found == [tmp_path / "FreeCAD", tmp_path / "FreeCAD" / "v1-1"]
    on_mac = installing.usual_data_folders("darwin", {"HOME": "/Users/a"})
    assert on_mac == [Path("/Users/a/Library/Application Support/FreeCAD")]


def evaluated(freecad, expression):
    """In a FreeCAD that has loaded its addons, and nothing of the command's."""
    with process.start(freecad) as running:
        output, _ = running.communicate(f"print('=>', {expression}, flush=True)\n".encode(), 120)
    return output.decode().partition("=> ")[2].partition("\n")[0]


OPENPYXL = "__import__('openpyxl').__file__"


def test_freecad_loads_it_from_its_usual_folder(freecad, mod, monkeypatch):
    """From 1.1 on, that is a folder for the version."""
    monkeypatch.delenv("FREECAD_USER_HOME")
    [target] = installing.install()
    major, minor = map(int, evaluated(freecad, "*App.Version()[:2]").split())
    version = f"v{major}-{minor}" if (major, minor) >= (1, 1) else ""
    assert target == mod.parent / "FreeCAD" / version / "Mod" / "indexdrive"
    loaded = evaluated(freecad, "__import__('sys').modules['indexdrive'].__file__")
    assert Path(loaded).is_relative_to(target)
    assert installing.installed() == installing.uninstall() == [target]


def test_copies_for_other_versions_are_updated_and_removed_too(mod):
    [target] = installing.install()
    others = [mod.parent / "FreeCAD" / each / "Mod" / "indexdrive" for each in ("", "v1-1")]
    for other in others:
        shutil.copytree(target, other)  # as FreeCAD does when it migrates a user's settings
        (other / "indexdrive" / "old_module.py").touch()
    (mod.parent / "FreeCAD" / "v1-2").mkdir()
    assert installing.install() == [target, *others]
    assert list(mod.parent.rglob("Mod/**/old_module.py")) == []
    assert sorted(installing.uninstall()) == sorted([target, *others])
    assert list(mod.parent.rglob("openpyxl")) == []


def test_freecads_own_openpyxl_is_not_shadowed(freecad, mod):
    freecad_home.make_stock(mod.parent)
    [target] = installing.install()
    assert Path(evaluated(freecad, OPENPYXL)).is_relative_to(target)
    assert Path(evaluated(freecad, "__import__('xlrd').__file__")).is_relative_to(target)
    own = mod.parent / "added later"
    shutil.copytree(openpyxl.__path__[0], own / "openpyxl")
    with_own = f"__import__('sys').path.append({str(own)!a}) or {OPENPYXL}"
    assert Path(evaluated(freecad, with_own)).is_relative_to(own)


def test_the_command_lends_openpyxl_to_a_freecad_without_the_workbench(freecad, mod, tmp_path):
    freecad_home.make_stock(mod.parent)
    assert evaluated(freecad, "__import__('importlib.util').util.find_spec('openpyxl')") == "None"
    catalog, target = tmp_path / "mine.xlsx", tmp_path / "out.FCStd"
    catalog.write_bytes(catalog_template("en"))
    arguments = ["size", EXAMPLES / "dial.toml", "--catalog", catalog, "--insert", target]
    assert main(list(map(str, arguments))) == 0
    assert target.is_file()
