"""Measures the solids of an open FreeCAD document. Runs inside FreeCAD, and needs no GUI."""

from freecad.indexdrive.measuring.measure import measure_document
from freecad.indexdrive.measuring.pieces import PieceCache

__all__ = ["PieceCache", "measure_document"]
