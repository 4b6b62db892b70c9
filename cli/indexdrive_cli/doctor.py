"""`indexdrive doctor`: what is installed, what is missing, and how to fix it."""

from __future__ import annotations

import platform
import sys
from argparse import Namespace
from importlib import metadata

from freecad.indexdrive.headless import find_freecad, freecad_version
from indexdrive.surface.jobs import cite
from indexdrive.surface.messages import InputError, Text, __version__
from indexdrive.surface.outputs import columns
from indexdrive.surface.parts import shipped_catalog
from indexdrive.surface.sheets import missing_library
from indexdrive_cli.findings import (
    BROKEN,
    FOUND,
    MISSING,
    Finding,
    add_in_findings,
    not_installed,
    workbench_finding,
)
from indexdrive_cli.output import CHECK_FAILED, OK
from indexdrive_excel.calc import installing as calc
from indexdrive_excel.calc.extension import lost_files
from indexdrive_excel.calc.profile import find_office

_LIBRARIES = ("jsonschema", "matplotlib", "openpyxl", "xlrd", "odfdo", "xlwings", "pyOpenVBA")


def doctor(options: Namespace) -> int:
    findings: list[Finding] = [
        Finding(FOUND, "indexdrive", __version__),
        Finding(FOUND, "Python", f"{platform.python_version()}  {sys.executable}"),
        *(
            Finding(FOUND, cite(name, options.lang), Text("version {version}", version=version))
            for name, version in shipped_catalog().versions().items()
        ),
        *map(_library, _LIBRARIES),
        _freecad(),
        _office(),
        workbench_finding(),
        *add_in_findings(),
        _calc(),
    ]
    print("\n".join(columns(findings, options.lang, indent="")))
    return CHECK_FAILED if any(each.state == BROKEN for each in findings) else OK


def _freecad() -> Finding:
    try:
        path = find_freecad()
        if path is not None:
            return Finding(FOUND, "FreeCAD", f"{freecad_version(path)}  {path}")
    except InputError as error:
        return Finding(BROKEN, "FreeCAD", error.text)
    advice = Text(
        "FreeCAD is needed only to measure models. Install FreeCAD 0.20 or later, or "
        "set INDEXDRIVE_FREECAD to the path of its FreeCADCmd program."
    )
    return Finding(MISSING, "FreeCAD", advice)


def _library(name: str) -> Finding:
    try:
        return Finding(FOUND, name, metadata.version(name))
    except metadata.PackageNotFoundError:
        return Finding(MISSING, name, missing_library(name).text)


def _office() -> Finding:
    if path := find_office():
        return Finding(FOUND, "LibreOffice", path)
    return Finding(
        MISSING, "LibreOffice", Text("LibreOffice is needed only for the functions in Calc.")
    )


def _calc() -> Finding:
    name, paths = Text("Calc functions"), calc.installed()
    if not paths:
        return not_installed(name, "calc")
    if lost := lost_files(paths[0]):
        text = Text("{path} is missing. Run: indexdrive install calc", path=lost[0])
        return Finding(BROKEN, name, text)
    text = Text(
        "The files are in {path}. The functions were not tested. In Calc, try =TCE(49,1.5).",
        path=paths[0],
    )
    return Finding(FOUND, name, text)
