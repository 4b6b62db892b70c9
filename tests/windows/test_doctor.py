"""Install, doctor and uninstall, with each thing broken in turn."""

import ctypes
import shutil
import struct
import sys
import winreg
from contextlib import contextmanager
from pathlib import Path

import pytest

from indexdrive.core.errors import InputError
from indexdrive_cli.main import main
from indexdrive_excel.excel import installing, trial
from indexdrive_excel.excel.launch import Launch, plan_launch
from indexdrive_excel.excel.obstacles import obstacles
from indexdrive_excel.settings import Settings
from jobs import EXAMPLES
from vba_host import error_value
from windows_host import held_open, indexdrive, started

HOME = Path(sys.prefix)
LIBRARIES = HOME / "Lib/site-packages"
DEFENDER = r"Software\Policies\Microsoft\Windows Defender"
POLICY = r"Software\Policies\Microsoft\Office\16.0"
CLOUD = r"Software\Policies\Microsoft\Cloud\Office\16.0"
USER_LOCATIONS = r"Common\Security\Trusted Locations"
CHILDREN = "D4F940AB-401B-4EFC-AADC-AD5F3C50688A"


@pytest.fixture
def python(tmp_path, monkeypatch):
    """Another Python, to break. Its folder `first` comes before the libraries of this one."""
    folder = tmp_path / "別の %PATH% R&D (新)!"
    (folder / "first").mkdir(parents=True)
    for path in filter(Path.is_file, HOME.iterdir()):
        shutil.copy(path, folder)
    search_path = [str(HOME / "Lib"), ".", "first", "import site", ""]
    (folder / f"python3{sys.version_info.minor}._pth").write_text("\n".join(search_path), "utf-8")
    (folder / "first/sitecustomize.py").write_text(
        f"import site; site.addsitedir({str(LIBRARIES)!a})", "ascii"
    )
    with monkeypatch.context() as patch:
        # It has DLLs of its own, and this one's must not stand in for them.
        patch.setattr("importlib.metadata.Distribution.files", ())
        yield folder


@pytest.fixture
def run(capsys):
    def run(*arguments):
        return main([str(each) for each in arguments]), "".join(capsys.readouterr())

    return run


@pytest.fixture
def installed(user, python, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(installing, "try_out", lambda launch: None)
        installing.install(Settings(), python=str(python / "pythonw.exe"))
    return user


def add_in_lines(said):
    return "\n".join(line for line in said.splitlines() if "Excel add-in" in line)


def test_install_doctor_and_uninstall(user):
    assert "Run: indexdrive install excel" in indexdrive("doctor")[1]
    status, said = indexdrive("install", "excel")
    assert status == 0 and str(user) in said and "Excel was not found" in said
    status, said = indexdrive("doctor", "--lang", "ja")
    assert status == 0 and f"DLL 経由の呼び出しに応答しました。{user}" in said
    assert indexdrive("uninstall", "excel")[0] == 0
    assert not list(user.parents[4].rglob("indexdrive*"))


def delete_dll(python):
    next(python.glob("xlwings64-*.dll")).unlink()


def delete_dll_of_32_bit_excel(python):
    next(python.glob("xlwings32-*.dll")).unlink()


def damage_dll(python):
    next(python.glob("xlwings64-*.dll")).write_bytes(b"quarantined")


def move_folder(python):
    python.rename(python.with_name("移動 先"))


def delete_pythonw(python):
    (python / "pythonw.exe").unlink()


def block_python(python):
    """CreateProcess then fails, as it does under a policy."""
    (python / "pythonw.exe").write_bytes(b"")


def remove_indexdrive(python):
    (python / "first/sitecustomize.py").unlink()


def crash_on_starting(python):
    (python / "first/xlwings.py").write_text("raise OSError('壊れた 部品')", "utf-8")


def crash_in_a_call(python):
    with (python / "first/sitecustomize.py").open("a", encoding="ascii") as file:
        file.write("\nimport os, indexdrive_excel.calling as c; c.call = lambda *_: os._exit(3)")


def answer_wrongly(python):
    with (python / "first/sitecustomize.py").open("a", encoding="ascii") as file:
        file.write("\nimport indexdrive_excel.calling as c; c.call = lambda *_: 1.0")


@pytest.mark.parametrize(
    ("harm", "words"),
    [
        (delete_dll, ["xlwings64-", "32-bit or ARM Python", "use 64-bit"]),
        (delete_dll_of_32_bit_excel, ["xlwings32-"]),
        (damage_dll, ["cannot be loaded", "reinstall"]),
        (move_folder, ["moved or deleted", "Install the add-in again"]),
        (delete_pythonw, ["pythonw.exe is missing", "virus scanner", "Extract the zip again"]),
        (block_python, ["refused to start", "administrator"]),
        (remove_indexdrive, ["ended as it started", "No module named 'indexdrive_excel'"]),
        (crash_on_starting, ["crashed", "OSError: 壊れた 部品", "test-call.log"]),
        (crash_in_a_call, ["did not answer"]),
        (answer_wrongly, ["in place of 73.5, 810.6, 7TF-40B"]),
    ],
)
def test_doctor_names_the_cause_and_the_cure(run, installed, python, harm, words):
    harm(python)
    status, said = run("doctor")
    lines = add_in_lines(said)
    assert status == 1 and lines.startswith("broken"), said
    assert all(each in lines for each in words), lines


def test_a_failing_install_keeps_the_add_in_that_was_there(run, installed, python):
    before = installed.read_bytes()
    crash_on_starting(python)
    status, said = run("install", "excel", "--lang", "ja", "--python", python / "pythonw.exe")
    assert status == 2 and "壊れた 部品" in said and installed.read_bytes() == before


def test_a_failing_start_is_tried_once_and_doctor_finds_its_error_later(run, installed, python):
    crash_on_starting(python)
    with started(installed) as excel:
        assert [excel.run("", "TCE(49, 1.5)") for _ in range(3)] == [error_value(2015)] * 3
        assert "Python process exited" in excel.run("", 'DRIVE_WHY("TCE", 49, 1.5)')
        assert excel.windows.starts == 1
    (python / "first/xlwings.py").unlink()
    status, said = run("doctor")
    assert status == 0 and "An earlier error" in said and "壊れた 部品" in said


def test_doctors_own_failure_is_no_earlier_error(run, installed, python):
    crash_on_starting(python)
    assert run("doctor")[0] == 1
    (python / "first/xlwings.py").unlink()
    status, said = run("doctor")
    assert status == 0 and "An earlier error" not in said


def test_a_temporary_folder_on_a_missing_drive_is_named(installed, monkeypatch):
    for name in ("TMP", "TEMP"):
        monkeypatch.setenv(name, r"Q:\gone")
    assert r"temporary folder Q:\gone does not exist" in indexdrive("doctor")[1]


def test_a_read_only_add_in_is_not_called_in_use(run, installed):
    installed.chmod(0o444)
    try:
        # Wine lets root delete it, and then there is nothing to explain.
        with held_open(installed):
            assert "is read-only" in run("uninstall", "excel")[1]
    finally:
        installed.chmod(0o666)


def test_a_python_outside_the_code_page_is_started_by_its_short_name(run, user, python):
    foreign = python.rename(python.with_name("김철수"))
    status, said = run("install", "excel", "--python", foreign / "pythonw.exe")
    assert status == 0, said
    with started(user) as excel:
        assert excel.run("", "TCE(49, 1.5)") == 73.5
    built_elsewhere = Launch(f'"{foreign}/pythonw.exe" $(CLSID)', (), "")
    with pytest.raises(InputError, match="a character in that path"):
        trial.try_out(built_elsewhere)


def test_what_the_server_prints_is_not_taken_for_its_answer(run, installed, python):
    with (python / "first/sitecustomize.py").open("a", encoding="ascii") as file:
        file.write("\nprint('server running, clsid={1}', flush=True)")
    status, said = run("doctor")
    assert status == 0 and "DLL answered" in said


def test_a_server_that_hangs_does_not_hang_doctor(python, monkeypatch):
    (python / "first/xlwings.py").write_text("import time; time.sleep(60)", "ascii")
    monkeypatch.setattr(trial, "PATIENCE_S", 3)
    with pytest.raises(InputError, match="did not answer"):
        trial.try_out(plan_launch(Settings(), str(python / "pythonw.exe")))


def test_a_lost_catalog_and_a_damaged_add_in_are_named(run, user, tmp_path):
    catalog = Path(shutil.copy(EXAMPLES / "my-catalog.json", tmp_path))
    assert run("install", "excel", "--catalog", catalog)[0] == 0
    catalog.unlink()
    assert "my-catalog.json does not exist. Put it back" in add_in_lines(run("doctor")[1])
    user.unlink()
    assert "missing or damaged" in add_in_lines(run("doctor")[1])


def test_an_add_in_of_another_version_is_noted_and_replaced(run, user, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr("indexdrive_excel.excel.vba.__version__", "0.0.1")
        patch.setattr(installing, "try_out", lambda launch: None)
        installing.install(Settings())
    assert "Another version" in run("doctor")[1]
    assert run("install", "excel")[0] == 0 and installing.installed_launch()[1]


def test_a_running_excel_is_named(run, installed, monkeypatch):
    monkeypatch.setattr(installing, "try_out", lambda launch: None)
    with held_open(installed):
        for command in ("install", "uninstall"):
            status, said = run(command, "excel")
            assert status == 2 and "Close every Excel window" in said
    assert list(installed.parent.iterdir()) == [installed]


@contextmanager
def registry(hive, key, name, value):
    if not hasattr(ctypes.windll.ntdll, "wine_get_version"):
        pytest.skip("A real machine's policies are not for tests to set.")
    with winreg.CreateKey(hive, key) as opened:
        kind = {int: winreg.REG_DWORD, str: winreg.REG_SZ, bytes: winreg.REG_BINARY}[type(value)]
        winreg.SetValueEx(opened, name, 0, kind, value)
        try:
            yield
        finally:
            winreg.DeleteValue(opened, name)


@pytest.mark.parametrize(
    ("key", "name", "value", "words"),
    [
        (rf"{DEFENDER}\Windows Defender Exploit Guard\ASR\Rules", CHILDREN, "1", "other programs"),
        (rf"{DEFENDER}\Windows Defender Exploit Guard\ASR\Rules", CHILDREN, "2", None),
        (rf"{DEFENDER}\Policy Manager", "ASRRules", f"a=2|{CHILDREN}=1", "other programs"),
        (r"Software\Policies\Microsoft\Office\16.0\Common", "VBAOff", 1, "VBA is switched off"),
        (r"Software\Microsoft\Office\16.0\Excel\Security", "RequireAddinSig", 1, "signed"),
        (r"Software\Microsoft\Office\16.0\Excel\Security", "RequireAddinSig", 0, None),
        (rf"{POLICY}\{USER_LOCATIONS}", "Allow User Locations", 0, "XLSTART is not"),
        (rf"{POLICY}\{USER_LOCATIONS}", "Allow User Locations", 1, None),
        (rf"{CLOUD}\{USER_LOCATIONS}", "allow user locations", "0", "XLSTART is not"),
        (rf"{CLOUD}\Excel\Security", "disablealladdins", 1, "add-ins are switched off"),
    ],
)
def test_policies_are_read(user, key, name, value, words):
    with registry(winreg.HKEY_LOCAL_MACHINE, key, name, value):
        assert [words in str(each) for each in obstacles(user)] == ([True] if words else [])


def test_doctor_is_not_content_with_a_call_that_excel_may_not_make(run, installed):
    rules = rf"{DEFENDER}\Windows Defender Exploit Guard\ASR\Rules"
    with registry(winreg.HKEY_LOCAL_MACHINE, rules, CHILDREN, "1"):
        status, said = run("doctor")
    assert status == 1 and CHILDREN.lower() in said and "DLL answered" not in said
    assert "template calculator" in said and "template functions" in said


def test_cloud_policy_overrides_group_policy(user):
    hive, name = winreg.HKEY_CURRENT_USER, "Allow User Locations"
    with (
        registry(hive, rf"{POLICY}\{USER_LOCATIONS}", name, 0),
        registry(hive, rf"{CLOUD}\{USER_LOCATIONS}", name, 1),
    ):
        assert obstacles(user) == []


@pytest.mark.parametrize(("name", "count"), [("indexdrive.xlam", 1), ("other.xlam", 0)])
def test_a_disabled_add_in_is_named(user, name, count):
    key = r"Software\Microsoft\Office\16.0\Excel\Resiliency\DisabledItems"
    path = f"{user.with_name(name)}\0".lower().encode("utf-16-le")
    item = struct.pack("<3I", 1, len(path), 0) + path
    with registry(winreg.HKEY_CURRENT_USER, key, "1A2B3C", item):
        assert ["Disabled Items" in str(each) for each in obstacles(user)] == [True] * count


def test_appdata_on_a_network_share_is_named_unless_excel_trusts_those():
    """Only the path is read. Nothing is opened there."""
    add_in = Path(r"\\server\home\AppData\Microsoft\Excel\XLSTART\indexdrive.xlam")
    assert ["network share" in str(each) for each in obstacles(add_in)] == [True]
    key = rf"{POLICY}\Excel\Security\Trusted Locations"
    with registry(winreg.HKEY_CURRENT_USER, key, "AllowNetworkLocations", 1):
        assert obstacles(add_in) == []
