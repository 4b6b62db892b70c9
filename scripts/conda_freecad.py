"""Installs conda-forge's FreeCAD for the tests, unless it is there, and prints its program."""

from __future__ import annotations

import argparse
import asyncio
import os
import sys
from pathlib import Path

import rattler

# conda-forge numbers the weekly builds by their date.
BUILDS = {"release": "freecad ==1.1.3", "weekly": "freecad >=2026"}


def installed(build: str) -> Path:
    """Returns the path of `freecadcmd`."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache", "indexdrive")
    folder = Path(os.environ.get("INDEXDRIVE_CACHE") or cache).resolve() / f"freecad-{build}"
    stamp = folder / "indexdrive-installed.txt"
    if not stamp.is_file() or stamp.read_text(encoding="ascii") != BUILDS[build]:
        print(f"Installing {BUILDS[build]} in {folder} ...", file=sys.stderr)
        try:
            asyncio.run(_install(BUILDS[build], folder))
        except Exception as error:  # rattler's errors have no common base class.
            sys.exit(f"FreeCAD could not be fetched from conda-forge: {error}")
        stamp.write_text(BUILDS[build], encoding="ascii")
    return folder / "bin" / "freecadcmd"


async def _install(wanted: str, folder: Path) -> None:
    machine = rattler.VirtualPackage.detect()
    packages = await rattler.solve(["conda-forge"], [wanted], virtual_packages=machine)
    await rattler.install(packages, folder, show_progress=False)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", choices=BUILDS)
    print(installed(parser.parse_args().build))
