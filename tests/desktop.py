"""FreeCAD's real window on a virtual screen, for tests whose bodies run inside it."""

import inspect
import os
import shutil
import subprocess
import textwrap
import threading
from pathlib import Path

import pytest

from freecad.indexdrive.headless import bootstrap, process

_PATIENCE_S = 180
_GUI_TESTS = Path(__file__).parent / "freecad_workbench" / "gui"
_MODULES = {
    name: str(_GUI_TESTS / f"{name}.py")
    for name in ("controls", "driving", "machine", "small_machine", "sequences")
} | {name: str(_GUI_TESTS.parent / f"{name}.py") for name in ("modelling", "machines")}
# The Start page would fetch from the web, and crashes FreeCAD 0.20 when run as root.
_PREFERENCES = """<?xml version="1.0" encoding="UTF-8"?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp">
<FCParamGroup Name="Preferences">
<FCParamGroup Name="General">
<FCText Name="AutoloadModule">NoneWorkbench</FCText><FCText Name="Language">{language}</FCText>
<FCBool Name="ShowSplasher" Value="0"/>
</FCParamGroup>
<FCParamGroup Name="Document"><FCBool Name="AutoSaveEnabled" Value="0"/></FCParamGroup>
<FCParamGroup Name="OutputWindow">
<FCBool Name="checkShowReportViewOnWarningOrError" Value="0"/>
<FCBool Name="checkShowReportViewOnWarning" Value="0"/>
<FCBool Name="checkShowReportViewOnError" Value="0"/>
</FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""
_START = """
import io, runpy
from PySide import QtCore
serve = runpy.run_path({bootstrap!a})["serve"]
calls = io.open(0)
QtCore.QTimer.singleShot(0, lambda: serve(calls, {modules!a}, None))
"""


def require(program):
    if program is None:
        stop = pytest.fail if os.environ.get("CI") else pytest.skip
        stop("The workbench's tests need Xvfb and FreeCAD's GUI")
    return program


class Desktop:
    """Its preferences and its Mod folder are in `home`. It starts again after a crash."""

    def __init__(self, freecad, home, language="English"):
        names = (freecad.with_name(name) for name in ("freecad", "FreeCAD"))
        self.program = require(next((each for each in names if each.exists()), None))
        self.home, self.language, self.running = home, language, None
        # A screen of its own, or it would wait for the clipboard of another, idle FreeCAD.
        server = [require(shutil.which("Xvfb")), "-displayfd", "1", "-screen", "0", "1500x1040x24"]
        self.screen = subprocess.Popen(server, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL)
        display = ":" + self.screen.stdout.readline().decode("ascii").strip()
        self.environment = process.environment(self.program, os.environ) | {
            **dict.fromkeys(("HOME", "FREECAD_USER_HOME", "XDG_RUNTIME_DIR", "TMPDIR"), str(home)),
            **{"DISPLAY": display, "QT_QPA_PLATFORM": "xcb", "PYTHONDONTWRITEBYTECODE": "1"},
        }

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self._stop()
        self.screen.terminate()
        self.screen.communicate()

    def run(self, function, folder, **arguments):
        """Calls `function(d, **arguments)`, where `d` is a new `driving.Driver`.

        The function sees nothing of the module around it.
        """
        if self.running is None or self.running.poll() is not None:
            self._start()
        lines, first = inspect.getsourcelines(function)
        job = {
            "source": "\n" * (first - 1) + textwrap.dedent("".join(lines)),
            "file": inspect.getsourcefile(function),
            "folder": str(folder),
            "arguments": arguments,
        }
        self.running.stdin.write(process.call("driving", "run", job))
        self.running.stdin.flush()
        watchdog = threading.Timer(_PATIENCE_S, self.running.kill)  # A hang must not stop the run.
        watchdog.start()
        try:
            return self._answer()
        finally:
            watchdog.cancel()

    def _answer(self):
        said = b""
        for line in self.running.stdout:
            reply = process.reply(line) or {}
            if outcome := reply.get("value"):
                if "failure" in outcome:
                    pytest.fail(outcome["failure"], pytrace=False)
                return outcome["returned"]
            said += reply.get("failure", "").encode() or line
        self.running.wait()
        crash = said[max(said.find(b"Program received signal"), 0) :]
        last = (
            crash[:6000] if crash.startswith(b"Program") else said[-6000:]
        )  # A backtrace starts with the cause.
        pytest.fail("FreeCAD stopped:\n" + last.decode("utf-8", "replace"), pytrace=False)

    def _stop(self):
        if self.running:
            self.running.kill()
            self.running.communicate()

    def _start(self):
        self._stop()
        preferences, start = self.home / "user.cfg", self.home / "start.FCMacro"
        preferences.write_text(_PREFERENCES.format(language=self.language), encoding="utf-8")
        script = _START.format(bootstrap=bootstrap.__file__, modules=_MODULES)
        start.write_text(script, encoding="ascii")
        self.running = subprocess.Popen(
            [self.program, start],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env=self.environment,
            cwd=self.home,
        )
