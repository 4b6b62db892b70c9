"""Builds dial.FCStd beside this file: a Ø500 × 20 table with six linked 3 kg fixtures at R200.

Run it in FreeCAD's GUI (`freecad make_dial.py`), which also saves colours and the view.
Use the oldest supported FreeCAD, so that every version opens the result.
"""

import math
from pathlib import Path

import FreeCAD

STATIONS = 6
PITCH_RADIUS_MM = 200

document = FreeCAD.newDocument("dial")

table = document.addObject("Part::Cylinder", "Table")
table.Radius, table.Height = 250, 20

# A slim pin stands for a fixture whose mass is known, but whose shape has not been drawn.
fixture = document.addObject("Part::Cylinder", "Fixture")
fixture.Radius, fixture.Height = 4, 60
fixture.addProperty("App::PropertyFloat", "Indexdrive_MassKg", "Indexdrive", "Known mass in kg")
fixture.Indexdrive_MassKg = 3
fixture.Visibility = False

for number in range(STATIONS):
    angle = math.tau * number / STATIONS
    x, y = PITCH_RADIUS_MM * math.cos(angle), PITCH_RADIUS_MM * math.sin(angle)
    station = document.addObject("App::Link", f"Station{number + 1}")
    station.LinkedObject = fixture
    station.Placement.Base = FreeCAD.Vector(x, y, table.Height.Value)

document.recompute()
if FreeCAD.GuiUp:
    fixture.ViewObject.ShapeColor = (0.9, 0.45, 0.1)
    view = FreeCAD.Gui.ActiveDocument.ActiveView
    view.setAnimationEnabled(False)
    view.viewIsometric()
    view.fitAll()
document.saveAs(str(Path(__file__).resolve().with_name("dial.FCStd")))
