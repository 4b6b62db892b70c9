"""However FreeCAD is stopped with a model open, it is said, and nothing is left behind."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import pytest

from freecad.indexdrive.headless import commands, process
from indexdrive.core.errors import InputError

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="looks for processes in /proc")

DIAL = Path(__file__).parents[2] / "examples" / "dial.FCStd"
# Like the kernel, this holds on to the interpreter, so no thread of Python's could end it.
HANG = "sum(itertools.repeat(0))"


def script(note, then):
    return f"""
import itertools, json, os, signal, FreeCAD
folder = FreeCAD.openDocument({str(DIAL)!r}).TransientDir
assert os.path.isdir(folder)
with open({str(note)!r} + "~", "w") as file:
    json.dump([os.getpid(), folder], file)
os.rename(file.name, {str(note)!r})
{then}
"""


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text("utf-8").rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def assert_nothing_is_left(note):
    pid, folder = json.loads(note.read_text("utf-8"))
    assert not is_running(pid)
    assert not Path(folder).parent.exists()


@pytest.mark.parametrize(
    ("then", "seconds", "message"),
    [
        ("signal.raise_signal(signal.SIGSEGV)", 60, "stopped without a result.*SIGSEGV"),
        ("signal.raise_signal(signal.SIGKILL)", 60, "stopped without a result"),
        (HANG, 4, "did not finish within 4 s"),
    ],
)
def test_a_crash_or_a_hang(freecad, monkeypatch, tmp_path, then, seconds, message):
    monkeypatch.setenv("INDEXDRIVE_TIMEOUT_S", str(seconds))
    outcome = process.run(freecad, "builtins", "exec", script(tmp_path / "note", then))
    with pytest.raises(InputError, match=message):
        commands.measurement_from(outcome)
    assert_nothing_is_left(tmp_path / "note")


def hanging_command(tmp_path, seconds):
    """`indexdrive measure`, whose FreeCAD is given a hang in place of the measuring."""
    code = f"""
import signal, sys
from freecad.indexdrive.headless import process
from indexdrive_cli.main import main
signal.signal(signal.SIGINT, signal.default_int_handler)
call = process.call
process.call = lambda *_: call("builtins", "exec", {script(tmp_path / "note", HANG)!r})
sys.exit(main(["measure", {str(DIAL)!r}, "--lang", "en"]))
"""
    environment = os.environ | {"INDEXDRIVE_TIMEOUT_S": str(seconds), "TMPDIR": str(tmp_path)}
    command = subprocess.Popen(
        [sys.executable, "-c", code], stderr=subprocess.PIPE, env=environment
    )
    wait_until((tmp_path / "note").exists)
    return command


def test_ctrl_c(freecad, tmp_path):
    with hanging_command(tmp_path, 60) as command:
        command.send_signal(signal.SIGINT)
        _, said = command.communicate()
    assert b"Interrupted" in said
    assert b"Traceback" not in said
    assert command.returncode == 130
    assert_nothing_is_left(tmp_path / "note")


def test_a_hung_freecad_ends_by_itself_if_the_command_is_killed(freecad, tmp_path):
    with hanging_command(tmp_path, 4) as command:
        command.kill()
    pid, _ = json.loads((tmp_path / "note").read_text("utf-8"))
    try:
        wait_until(lambda: not is_running(pid))
    finally:
        if is_running(pid):
            os.kill(pid, signal.SIGKILL)
