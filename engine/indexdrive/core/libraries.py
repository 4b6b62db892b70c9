"""Libraries that single features need, and that FreeCAD's own Python may lack."""

from __future__ import annotations

import sys
from importlib import import_module
from pathlib import Path
from typing import Any

from indexdrive.core.errors import InputError
from indexdrive.core.text import Text

_NOT_IN_DEBIAN = ("odfdo",)


def need_library(module: str) -> Any:
    try:
        return import_module(module)
    except ImportError as error:
        raise missing_library(module.partition(".")[0]) from error


def missing_library(name: str) -> InputError:
    command = install_command(name)
    return InputError(
        Text("This needs the Python library {name}. Run: {command}", name=name, command=command)
    )


def install_command(name: str) -> str:
    if sys.prefix == "/usr" and Path("/etc/debian_version").exists():
        if name in _NOT_IN_DEBIAN:
            return f"/usr/bin/python3 -m pip install --user --break-system-packages {name}"
        return f"sudo apt-get install python3-{name.lower()}"
    # Inside FreeCAD, `sys.executable` is FreeCAD; its builds keep their Python beside it.
    program = Path(sys.executable)
    if not program.name.lower().startswith("python"):
        program = program.with_name("python.exe" if sys.platform == "win32" else "python")
    return f'"{program}" -m pip install {name}'
