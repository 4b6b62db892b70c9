"""indexdrive's FreeCAD front end. This module imports without FreeCAD."""

from freecad.indexdrive.headless import measure_model

__all__ = ["measure_model"]
