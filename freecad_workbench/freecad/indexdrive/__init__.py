"""indexdrive's FreeCAD front end. This module imports without FreeCAD."""

import sys
from pathlib import Path


def _prepare(oldest_python: "tuple[int, int]" = (3, 11)) -> None:
    if sys.version_info < oldest_python:
        raise ImportError("indexdrive needs Python 3.11 or later. Install FreeCAD 1.0 or later.")
    # Of a clone in Mod, FreeCAD puts only the root and this source root on its path.
    clone = Path(__file__).resolve().parents[3]
    for package in (clone / "catalogs" / "indexdrive_catalogs", clone / "engine" / "indexdrive"):
        if package.is_dir() and str(package.parent) not in sys.path:
            sys.path.insert(0, str(package.parent))


_prepare()

from freecad.indexdrive.headless import measure_model  # noqa: E402

__all__ = ["measure_model"]
