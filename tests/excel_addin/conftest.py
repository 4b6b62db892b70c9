import ctypes
import shutil
import subprocess
import sys
from unittest.mock import MagicMock, patch

import pytest

from indexdrive_excel.calc import installing
from indexdrive_excel.calc.profile import find_office
from indexdrive_excel.excel import installing as excel_installing
from indexdrive_excel.settings import Settings
from vba_host import HOME, PYTHON, Excel, Windows

PYWIN32 = (
    *("pythoncom", "pywintypes", "win32api", "win32con", "win32event", "win32gui"),
    *("win32process", "win32timezone", "win32com", "win32com.client", "win32com.server"),
    *("win32com.server.dispatcher", "win32com.server.policy", "win32com.server.util"),
    "xlwings._win32patch",
)


@pytest.fixture(scope="session")
def calc(libreoffice, tmp_path_factory):
    """A LibreOffice profile with our functions."""
    copy = shutil.copytree(libreoffice, tmp_path_factory.mktemp("設定 1"), dirs_exist_ok=True)
    installing.install(Settings(), copy)
    return copy


@pytest.fixture(scope="session")
def binds_plain_names(libreoffice):
    """Whether this LibreOffice is new enough to take TCE for the add-in's, and not Basic's."""
    version = subprocess.check_output([find_office(), "--version"], text=True).split()[1]
    return int(version.split(".")[0]) >= 26


@pytest.fixture(scope="session")
def com_server():
    """xlwings' own server object, with its real decorators and conversions. Only COM is a stub."""
    import xlwings

    if sys.platform != "win32":
        stubs = {name: MagicMock(name=name) for name in PYWIN32}
        stubs["win32com"].server.util.unwrap.side_effect = ValueError("not a COM object")
        stubs["pywintypes"].TimeType = type("TimeType", (), {})
        sys.modules.update(stubs)
        stubs["pythoncom"].__file__ = ""
        libraries = {name: MagicMock() for name in ("windll", "oledll", "PyDLL")}
        with patch.multiple(ctypes, create=True, **libraries):
            from xlwings import _xlwindows, udfs
        xlwings.engines.add(xlwings.Engine(impl=_xlwindows.engine))
        xlwings.engines.active = xlwings.engines["excel"]
        xlwings.func, xlwings.arg = udfs.xlfunc, udfs.xlarg
    from xlwings import com_server

    return com_server.XLPython()


@pytest.fixture(scope="session")
def add_in(tmp_path_factory):
    folder = tmp_path_factory.mktemp("アドイン 先")
    return excel_installing.install(Settings("ja"), folder, PYTHON)[0]


@pytest.fixture
def windows(com_server):
    return Windows(com_server, HOME)


@pytest.fixture
def excel(add_in, windows):
    return Excel(add_in, windows)
