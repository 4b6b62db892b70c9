"""`indexdrive doctor`: what is installed, what is missing, and how to mend it."""

from __future__ import annotations

import platform
import sys
from argparse import Namespace

from freecad.indexdrive.headless import find_freecad, freecad_version
from indexdrive.catalog.store import shipped_catalog
from indexdrive.errors import InputError
from indexdrive.glossary.sources import cite
from indexdrive.report.columns import columns
from indexdrive.text import Text
from indexdrive.version import __version__
from indexdrive_cli.output import OK

Finding = tuple[Text, object, object]

_FOUND, _MISSING, _BROKEN = Text("ok"), Text("missing"), Text("broken")


def doctor(options: Namespace) -> int:
    findings: list[Finding] = [
        (_FOUND, "indexdrive", __version__),
        (_FOUND, "Python", f"{platform.python_version()}  {sys.executable}"),
        *(
            (_FOUND, cite(name, options.lang), Text("version {version}", version=version))
            for name, version in shipped_catalog().versions().items()
        ),
        _freecad(),
    ]
    print("\n".join(columns(findings, options.lang, indent="")))
    return OK


def _freecad() -> Finding:
    try:
        path = find_freecad()
        if path is not None:
            return _FOUND, "FreeCAD", f"{freecad_version(path)}  {path}"
    except InputError as error:
        return _BROKEN, "FreeCAD", error.text
    advice = Text(
        "Only models need it. Install FreeCAD 0.20 or later, or set INDEXDRIVE_FREECAD to the "
        "path of its FreeCADCmd program."
    )
    return _MISSING, "FreeCAD", advice
