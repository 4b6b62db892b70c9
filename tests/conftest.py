import os
import shutil
import sys

import pytest
from hypothesis import settings

settings.register_profile("quick", derandomize=True, database=None, deadline=None, max_examples=150)
settings.register_profile("brief", settings.get_profile("quick"), max_examples=25)  # under Wine
settings.register_profile("long", database=None, deadline=None, max_examples=5000)
settings.load_profile("quick")

if sys.platform == "win32":
    # Wine 8 lacks this function. Without it, shutil.copytree copies the bytes itself.
    vars(sys.modules["_winapi"]).pop("CopyFile2", None)

HOST_PROGRAMS = {"freecad", "libreoffice", "chromium"}


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A test that starts FreeCAD, LibreOffice or Chromium is slow."""
    for item in items:
        if HOST_PROGRAMS.intersection(getattr(item, "fixturenames", ())):
            item.add_marker("slow")


def missing(program):
    stop = pytest.fail if os.environ.get("CI") else pytest.skip
    stop(f"{program} is not installed")


@pytest.fixture(scope="session", autouse=True)
def own_folders(tmp_path_factory):
    """Keeps the notes on outputs and FreeCAD's settings from the user's and other workers'."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("INDEXDRIVE_NOTES", str(tmp_path_factory.mktemp("notes")))
        patch.setenv("XDG_CONFIG_HOME", str(tmp_path_factory.mktemp("settings")))
        yield


@pytest.fixture(scope="session")
def freecad():
    """The path of FreeCAD's command-line program."""
    from freecad.indexdrive.headless import find_freecad

    return find_freecad() or missing("FreeCAD")


@pytest.fixture(scope="session")
def chromium():
    """The path of the browser."""
    return shutil.which("chromium") or missing("Chromium")


@pytest.fixture(scope="session")
def libreoffice(tmp_path_factory):
    """A new LibreOffice profile, without our functions."""
    from indexdrive_excel.calc.profile import find_office, require_profile

    if find_office() is None:
        missing("LibreOffice")
    profile = tmp_path_factory.mktemp("office")
    require_profile(profile)
    return profile
