"""Getting a task panel into view, in each version's way of docking it."""

from __future__ import annotations

from collections.abc import Callable

import FreeCAD
import FreeCADGui

from freecad.indexdrive.gui import qt
from freecad.indexdrive.gui.qt import Qt, QtWidgets, Widget
from freecad.indexdrive.measuring.kinds import Document

_WIDTH_PX, _TALL_WINDOW_EM = 400, 60
_OVERLAY = "Gui::OverlayTabWidget"
_DOCKS = "User parameter:BaseApp/MainWindow/DockWindows"
_VIEW, _SPARE_THE_CUBE = "User parameter:BaseApp/Preferences/View", "DockOverlayCheckNaviCube"


def show_model(document: Document) -> None:
    """In front of a spreadsheet, such as the bill, FreeCAD 1.1 would show no task panel."""
    shown = FreeCADGui.getDocument(document.Name)
    views = shown.mdiViewsOfType("Gui::View3DInventor")
    if views and not hasattr(shown.ActiveView, "getSceneGraph"):
        FreeCADGui.getMainWindow().setActiveWindow(views[0])


def widen_dock(form: Widget) -> None:
    """FreeCAD's starts too narrow for the fields."""
    for dock in qt.holders(form, QtWidgets.QDockWidget):
        if dock.width() < _WIDTH_PX and _overlay_of(dock) is None:
            FreeCADGui.getMainWindow().resizeDocks([dock], [_WIDTH_PX], Qt.Orientation.Horizontal)


def size_overlay(form: Widget) -> Callable[[], object]:
    """For a dock that lies over the 3D view, as it does at first in 1.1. Its size is a setting.

    Call it before the panel is shown, and what it returns on closing.
    """
    window, em = FreeCADGui.getMainWindow(), form.fontMetrics().height()
    overlay = _overlay_of(window.findChild(QtWidgets.QDockWidget, "Tasks"))
    if overlay is None:
        return lambda: None
    settings, view = FreeCAD.ParamGet(f"{_DOCKS}/{overlay.objectName()}"), FreeCAD.ParamGet(_VIEW)
    if settings.GetInt("Width") < _WIDTH_PX:
        settings.SetInt("Width", _WIDTH_PX)
    if window.height() >= _TALL_WINDOW_EM * em or not view.GetBool(_SPARE_THE_CUBE, True):
        return lambda: None
    # Below the navigation cube, a laptop's screen has no room for the results.
    view.SetBool(_SPARE_THE_CUBE, False)
    return lambda: view.SetBool(_SPARE_THE_CUBE, True)


def _overlay_of(dock: Widget) -> Widget:
    tabs = [] if dock is None else qt.holders(dock, QtWidgets.QTabWidget)
    return next((widget for widget in tabs if widget.inherits(_OVERLAY)), None)
