"""How our objects look in the tree and the 3D view. Saved documents name this module's class."""

from __future__ import annotations

from importlib import import_module
from typing import Any

import FreeCADGui

from freecad.indexdrive.gui.qt import QtGui, icon_path
from freecad.indexdrive.gui.workbench import SETTLING
from freecad.indexdrive.identity import datums_of, kind_of
from freecad.indexdrive.messages import shown
from freecad.indexdrive.proxies import Stateless

_ICONS = {"load": "measure", "sizing": "size", "limiter": "limiter", "reducer": "reducer"}
_EDITORS = {"load": "Indexdrive_Measure", "sizing": "Indexdrive_Size"}
_COLOURS = {"limiter": (0.85, 0.68, 0.25), "reducer": (0.3, 0.5, 0.7)}
_AXIS_MODE = "Axis"


class View(Stateless):
    def attach(self, view: Any) -> None:
        self.view, self.axis = view, None
        if view.Object.TypeId == "App::FeaturePython":
            from freecad.indexdrive.gui.axis_line import AxisLine

            self.axis = AxisLine()
            view.addDisplayMode(self.axis.node, _AXIS_MODE)
            self.updateData(view.Object, "AxisDirection")

    def getDisplayModes(self, view: Any) -> list[str]:
        return [_AXIS_MODE] if view.Object.TypeId == "App::FeaturePython" else []

    def getDefaultDisplayMode(self) -> str:
        return _AXIS_MODE if self.axis else "Flat Lines"

    def getIcon(self) -> str:
        obj = self.view.Object
        verdict = getattr(obj, "Verdict", "error" if getattr(obj, "Message", "") else "")
        is_flagged = verdict in ("fail", "error")
        return icon_path("flagged" if is_flagged else _ICONS.get(kind_of(obj) or "", "workbench"))

    def updateData(self, obj: Any, name: str) -> None:
        if not hasattr(self, "view"):
            return
        if name in ("Verdict", "Message"):
            self.view.signalChangeIcon()
        if self.axis and name in ("InertiaKgM2", "MassKg", "AxisPoint", "AxisDirection"):
            self.axis.follow(obj)

    def setupContextMenu(self, view: Any, menu: Any) -> None:
        if getattr(view.Object, "IsUnsettled", False) and not FreeCADGui.Control.activeDialog():
            for command in SETTLING:
                action = menu.addAction(QtGui.QIcon(icon_path(command.action)), shown(command.text))
                action.triggered.connect(lambda *_, command=command: command.Activated())

    def claimChildren(self) -> list[Any]:
        return datums_of(self.view.Object) if hasattr(self, "view") else []

    def onDelete(self, view: Any, _: object) -> bool:
        for datum in datums_of(view.Object):
            datum.Document.removeObject(datum.Name)
        if sizing := getattr(view.Object, "Sizing", None):
            sizing.touch()  # So that the bill of materials follows.
        return True

    def doubleClicked(self, view: Any) -> bool:
        """A load or sizing opens its panel, and a part FreeCAD's attachment editor."""
        if FreeCADGui.Control.activeDialog():
            return True
        FreeCADGui.Selection.clearSelection()
        FreeCADGui.Selection.addSelection(view.Object)
        if command := _EDITORS.get(kind_of(view.Object) or ""):
            FreeCADGui.activateWorkbench("IndexdriveWorkbench")
            FreeCADGui.runCommand(command)
        else:
            import_module("AttachmentEditor.Commands").editAttachment(view.Object)
        return True


def adopt_view(obj: Any) -> None:
    view = obj.ViewObject
    if view is None or isinstance(view.Proxy, View):
        return
    is_new = view.Proxy is None
    view.Proxy = View()
    if not hasattr(view.Proxy, "view"):
        view.Proxy.attach(view)  # FreeCAD attaches only an object's first proxy.
        if view.Proxy.axis:
            view.DisplayMode = [_AXIS_MODE]
            view.DisplayMode = _AXIS_MODE
        view.signalChangeIcon()
    if is_new and (colour := _COLOURS.get(kind_of(obj) or "")):
        view.ShapeColor = colour
