"""Finds FreeCAD and runs our code in it as a subprocess. Nothing here imports FreeCAD."""

from freecad.indexdrive.headless.commands import freecad_version, measure_model
from freecad.indexdrive.headless.locate import find_freecad

__all__ = ["find_freecad", "freecad_version", "measure_model"]
