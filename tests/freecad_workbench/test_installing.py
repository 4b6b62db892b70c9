from pathlib import Path

import pytest

from freecad.indexdrive import installing
from indexdrive.errors import InputError
from jobs import ROOT


@pytest.fixture
def mod(freecad, tmp_path, monkeypatch):
    """The Mod folder of a FreeCAD whose data is not in the usual place."""
    home = tmp_path / "利用者 home"
    home.mkdir()
    for name in ("HOME", "APPDATA", "XDG_DATA_HOME", "FREECAD_USER_HOME"):
        monkeypatch.setenv(name, str(home))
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
    assert installing.uninstall() == [target]
    assert list(mod.iterdir()) == []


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
