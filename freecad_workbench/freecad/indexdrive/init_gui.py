"""FreeCAD runs this when its window opens."""

import FreeCADGui

from freecad.indexdrive.gui.workbench import IndexdriveWorkbench

FreeCADGui.addWorkbench(IndexdriveWorkbench())
