"""A test whose first argument is `d` runs inside FreeCAD's window, which `d` drives."""

import inspect

import pytest

from desktop import Desktop
from jobs import ROOT

collect_ignore = ["controls.py", "driving.py"]  # They import FreeCAD.


@pytest.fixture(scope="session")
def start_desktop(freecad, tmp_path_factory):
    """Gives a FreeCAD with a home of its own, beside an addon that has a module named `engine`."""

    def start(language="English", clone=True):
        home = tmp_path_factory.mktemp("利用者 home")
        (home / "Mod" / "Other").mkdir(parents=True)
        for name in ("engine", "catalogs"):
            (home / "Mod" / "Other" / f"{name}.py").write_text("OWNER = 'Other'\n", "ascii")
        if clone:
            (home / "Mod" / "indexdrive").symlink_to(ROOT)
        return Desktop(freecad, home, language)

    return start


@pytest.fixture(scope="session")
def desktop(start_desktop):
    with start_desktop() as running:
        yield running


@pytest.fixture
def d(desktop, tmp_path):
    return desktop, tmp_path


@pytest.hookimpl(tryfirst=True)
def pytest_pyfunc_call(pyfuncitem):
    names = list(inspect.signature(pyfuncitem.obj).parameters)
    if names[:1] != ["d"]:
        return None
    desktop, folder = pyfuncitem.funcargs["d"]
    desktop.run(pyfuncitem.obj, folder, **{name: pyfuncitem.funcargs[name] for name in names[1:]})
    return True
