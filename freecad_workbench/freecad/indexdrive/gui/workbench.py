"""The workbench and its table of commands. What they do is imported when one is first used."""

from __future__ import annotations

from dataclasses import dataclass

import FreeCAD
import FreeCADGui

from freecad.indexdrive.gui.command_words import CHOOSE_AGAIN, ENQUIRY, REPLY
from freecad.indexdrive.gui.qt import QtCore, QtWidgets, icon_path
from freecad.indexdrive.identity import open_loads
from freecad.indexdrive.messages import shown
from indexdrive.surface.messages import Text


@dataclass(frozen=True)
class Command:
    name: str
    action: str  # its function in `actions`, and its icon
    text: Text
    tip: Text
    needs_document: bool = True

    def GetResources(self) -> dict[str, str]:
        icon = icon_path(self.action)
        return {"Pixmap": icon, "MenuText": shown(self.text), "ToolTip": shown(self.tip)}

    def IsActive(self) -> bool:
        is_ready = FreeCAD.ActiveDocument is not None or not self.needs_document
        return self.action == "bore_code" or (is_ready and not FreeCADGui.Control.activeDialog())

    def Activated(self) -> None:
        from freecad.indexdrive.gui import actions

        actions.run(self.action, self.text)


class Settling(Command):
    def IsActive(self) -> bool:
        return super().IsActive() and bool(open_loads(FreeCAD.ActiveDocument))


_GROUPS = (
    (
        Command(
            "Size",
            "size",
            Text("Size the drive"),
            Text("Start here: from the drawn table and its takt to the order codes."),
        ),
        Command(
            "Measure",
            "measure",
            Text("Measure the load"),
            Text("Pick the output shaft or the table, and see what turns and its inertia."),
        ),
        Command(
            "Insert",
            "insert",
            Text("Insert the parts"),
            Text("Put the chosen reducer and limiter into the model."),
        ),
        Command("Update", "update", *CHOOSE_AGAIN),
    ),
    (
        Settling(
            "CountAdded",
            "count_added",
            Text("These parts turn"),
            Text("Count the selected parts as turning with the output shaft or the table."),
        ),
        Settling(
            "IgnoreAdded",
            "ignore_added",
            Text("These parts stand"),
            Text("Leave the selected parts out of the load, as parts that do not turn."),
        ),
        Command(
            "Play",
            "play",
            Text("Play one index"),
            Text("Turn the load through one move, and name the standing parts that it would hit."),
        ),
    ),
    (Command("Enquiry", "enquiry", *ENQUIRY), Command("Reply", "reply", *REPLY)),
    (
        Command(
            "Bom",
            "bom",
            Text("Bill of materials"),
            Text("A spreadsheet of the order codes, which follows the model."),
        ),
        Command(
            "ExportBom",
            "export_bom",
            Text("Export the bill of materials…"),
            Text("Write the order codes to an Excel or CSV file."),
        ),
        Command(
            "Report",
            "report",
            Text("Calculation report…"),
            Text("Write the whole calculation, to print and sign."),
        ),
    ),
    (
        Command(
            "ExportJob",
            "export_job",
            Text("Export the job…"),
            Text("Write the inputs to a job file, or to a workbook with the measured inertias."),
        ),
        Command(
            "ImportJob",
            "import_job",
            Text("Import a job…"),
            Text("Read the inputs from a job file or a workbook."),
            needs_document=False,
        ),
        Command(
            "BoreCode",
            "bore_code",
            Text("Bore code…"),
            Text("Write or read a limiter's bore code. It needs no sizing."),
            needs_document=False,
        ),
    ),
)

SETTLING = [each for group in _GROUPS for each in group if isinstance(each, Settling)]


class IndexdriveWorkbench(FreeCADGui.Workbench):  # type: ignore[misc]
    MenuText = "indexdrive"
    ToolTip = shown(Text("Size the drive of a cam-indexed rotary table."))
    Icon = icon_path("workbench")

    def Initialize(self) -> None:
        names = []
        for group in _GROUPS:
            for command in group:
                names.append(f"Indexdrive_{command.name}")
                FreeCADGui.addCommand(names[-1], command)
            names.append("Separator")
        self.appendToolbar(self.MenuText, names[:-1])
        self.appendMenu(self.MenuText, names[:-1])

    def Activated(self) -> None:
        QtCore.QTimer.singleShot(0, self._show_toolbar)  # Once the window is laid out.

    def _show_toolbar(self) -> None:
        """FreeCAD puts a new toolbar at the end of a row that is usually full."""
        window = FreeCADGui.getMainWindow()
        bar = window.findChild(QtWidgets.QToolBar, self.MenuText)
        if bar and bar.width() < bar.sizeHint().width() and not window.toolBarBreak(bar):
            window.insertToolBarBreak(bar)

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"
