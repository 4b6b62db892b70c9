"""Trying the Excel add-in and the FreeCAD workbench as they are installed."""

from __future__ import annotations

import json
import os
import subprocess
import sys
from pathlib import Path
from typing import NamedTuple

from freecad.indexdrive import installing as workbench
from freecad.indexdrive import inventory
from freecad.indexdrive.headless import find_freecad, process
from indexdrive.surface.messages import InputError, Text
from indexdrive_excel.excel import installing as excel
from indexdrive_excel.excel.log import last_error
from indexdrive_excel.excel.obstacles import NO_EXCEL, WITHOUT_ADD_IN, has_excel, obstacles
from indexdrive_excel.excel.running import run_within
from indexdrive_excel.excel.trial import try_out

FOUND, MISSING, BROKEN, NOTE = Text("ok"), Text("missing"), Text("broken"), Text("note")
ADD_IN, WORKBENCH = Text("Excel add-in"), Text("FreeCAD workbench")

_PATIENCE_S = 180
_MARK = "indexdrive answers: "
# FreeCAD must find these by itself, in its Mod folder.
_IN_FREECAD = f"""
try:
    import freecad.indexdrive.proxies, indexdrive
    answer = indexdrive.bore_code("8TF-40B", 45, "keyed").code
except Exception as error:
    answer = repr(error)
import json, os
os.write(1, ("\\n{_MARK}" + json.dumps(answer) + "\\n").encode())
os._exit(0)
"""


class Finding(NamedTuple):
    state: Text
    subject: object
    detail: object


def not_installed(subject: Text, host: str) -> Finding:
    return Finding(MISSING, subject, Text("Run: {command}", command=f"indexdrive install {host}"))


def add_in_findings() -> list[Finding]:
    return with_other_routes(_add_in_findings())


def with_other_routes(findings: list[Finding]) -> list[Finding]:
    """Adds what to use instead, if the add-in is missing or does not work."""
    is_lost = any(each.subject == ADD_IN and each.state in (BROKEN, MISSING) for each in findings)
    return [*findings, *[Finding(NOTE, ADD_IN, WITHOUT_ADD_IN)] * is_lost]


def _add_in_findings() -> list[Finding]:
    if sys.platform != "win32":
        return [Finding(MISSING, ADD_IN, Text("The Excel add-in runs on Windows only."))]
    paths = excel.installed()
    if not paths:
        return [not_installed(ADD_IN, "excel")]
    try:
        launch, is_current = excel.installed_launch()
        earlier = last_error(launch.log)
        try_out(launch)
    except InputError as error:
        return [Finding(BROKEN, ADD_IN, error.text)]
    findings = working_add_in(paths[0])
    if not is_current:
        text = Text("Another version of indexdrive made the add-in. Install the add-in again.")
        findings.append(Finding(NOTE, ADD_IN, text))
    if earlier:
        text = Text("An earlier error: {error}. See {path}.", error=earlier, path=launch.log)
        findings.append(Finding(NOTE, ADD_IN, text))
    return findings


def working_add_in(add_in: Path) -> list[Finding]:
    """For one whose functions have just answered, outside Excel."""
    if found := obstacles(add_in):
        return [Finding(BROKEN, ADD_IN, each) for each in found]
    answered = Text("A call through xlwings' DLL answered. {path}", path=add_in)
    findings = [Finding(FOUND, ADD_IN, answered)]
    if not has_excel():
        findings.append(Finding(NOTE, ADD_IN, NO_EXCEL))
    return findings


def workbench_finding() -> Finding:
    paths = workbench.installed()
    if not paths:
        return not_installed(WORKBENCH, "freecad")
    if lost := [file for folder in paths for file in inventory.missing(folder)]:
        text = Text("{path} is missing. Install the workbench again.", path=lost[0])
        return Finding(BROKEN, WORKBENCH, text)
    try:
        program = find_freecad()
        answer = _ask_freecad(program) if program else None
    except InputError as error:
        return Finding(BROKEN, WORKBENCH, error.text)
    if program is None:
        text = Text(
            "The workbench is in {path}, but untested: FreeCAD was not found. After "
            "installing FreeCAD, install the workbench again.",
            path=paths[0],
        )
        return Finding(NOTE, WORKBENCH, text)
    if answer == "08TF-45K14J":
        return Finding(
            FOUND, WORKBENCH, Text("FreeCAD loads the workbench. {path}", path=paths[-1])
        )
    text = Text(
        "FreeCAD ({program}) does not load the workbench: {cause}. Install the "
        "workbench again. The workbench needs a FreeCAD with Python 3.11 or later, "
        "such as 1.0.",
        program=program,
        cause=answer,
    )
    return Finding(BROKEN, WORKBENCH, text)


def _ask_freecad(program: Path) -> object:
    command = [str(program), "-c", "import builtins; exec(builtins.open(0).readline())"]
    environment = process.environment(program, os.environ)
    try:
        done = run_within(_PATIENCE_S, command, f"exec({_IN_FREECAD!a})\n", environment)
    except subprocess.TimeoutExpired:
        return Text("no answer in {seconds} s", seconds=_PATIENCE_S)
    except OSError as error:
        raise InputError(
            Text("FreeCAD ({program}) cannot be started: {cause}", program=program, cause=error)
        ) from error
    lines = (done.stdout + done.stderr).decode("utf-8", "replace").strip().splitlines() or ["-"]
    answers = (json.loads(each.removeprefix(_MARK)) for each in lines if each.startswith(_MARK))
    return next(answers, lines[-1][:300])
