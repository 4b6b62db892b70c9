"""The commands that hand a sizing over: its bill, enquiry, reply, report and job."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

import FreeCADGui

from freecad.indexdrive.editing import jobs, replying
from freecad.indexdrive.gui import dialogs, subjects
from freecad.indexdrive.gui.progress import progress_bar
from freecad.indexdrive.measuring.kinds import Document
from freecad.indexdrive.messages import language
from freecad.indexdrive.objects import bill, inserted
from freecad.indexdrive.objects.properties import undo_step
from indexdrive.surface.jobs import pausing
from indexdrive.surface.messages import Text
from indexdrive.surface.outputs import Replied, write_bom, write_enquiry

_WORKBOOK = Text("Excel workbook")


def bom(document: Document, title: Text) -> None:
    subjects.require_something_to_order(document)
    with undo_step(document, title):
        subjects.up_to_date(document)
        sheet = bill.sheet_of(document)
    FreeCADGui.Selection.clearSelection()  # A selected part would bring its own view back.
    workbench = FreeCADGui.activeWorkbench().name()
    sheet.ViewObject.doubleClicked()
    FreeCADGui.activateWorkbench(workbench)  # From 1.0 on, that has changed it.


def export_bom(document: Document, title: Text) -> None:
    subjects.require_something_to_order(document)

    def write(path: Path) -> None:
        rows = bill.bill_of(document).rows
        items = [row for row in rows if row[0]]
        # Purchasing software reads a CSV file, and would take a note for an item.
        write_bom(items if path.suffix.lower() == ".csv" and items[1:] else rows, path, language())

    _export(document, title, {"*.xlsx": _WORKBOOK, "*.csv": Text("CSV file")}, "bom", write)


def enquiry(document: Document, title: Text) -> None:
    sizing = subjects.meant_sizing(document)

    def write(path: Path) -> None:
        write_enquiry(jobs.result_to_hand_over(sizing), path, language())
        dialogs.tell(title, [Text("Wrote {path}", path=path)], to_open=path)

    _export(document, title, {"*.xlsx": _WORKBOOK}, "enquiry", write)


def reply(document: Document, title: Text) -> None:
    sizing = subjects.meant_sizing(document)

    def enter(replied: Replied, *, changes_parts: bool) -> None:
        with dialogs.reporting(title):
            with undo_step(document, title):
                notes = replying.enter(sizing, replied, changes_parts=changes_parts)
                subjects.up_to_date(document)
            dialogs.tell(title, [sizing.Message, *notes, *replying.remarks(sizing, replied)])

    def read(path: Path) -> None:
        subjects.up_to_date(document)
        with progress_bar() as progress, pausing(lambda: progress(0, 0)):
            replied = replying.read(sizing, path)
        changes = replying.drive_changes(replied)
        if changes and inserted.parts_of(sizing):
            answers = {
                Text("Change the drive"): partial(enter, replied, changes_parts=True),
                Text("Keep this drive"): partial(enter, replied, changes_parts=False),
            }
            dialogs.ask(title, changes, answers)
        else:
            enter(replied, changes_parts=False)

    kinds = {"*.xlsx *.xlsm *.xls *.ods": _WORKBOOK}
    dialogs.ask_for_file(title, kinds, dialogs.folder_of(document), read, saving=False)


def report(document: Document, title: Text) -> None:
    sizing = subjects.meant_sizing(document)

    def write(path: Path) -> None:
        jobs.export_report(sizing, path)
        dialogs.tell(title, [Text("Wrote {path}", path=path)], to_open=path)

    _export(document, title, {"*.html": Text("Web page"), "*.xlsx": _WORKBOOK}, "report", write)


def export_job(document: Document, title: Text) -> None:
    sizing = subjects.meant_sizing(document)

    def write(path: Path) -> None:
        is_saved = bool(document.FileName) and not FreeCADGui.getDocument(document.Name).Modified
        dialogs.tell(title, jobs.export_job(sizing, path, is_saved=is_saved))

    kinds = {"*.toml": Text("Job file"), "*.xlsx": _WORKBOOK, "*.json": Text("JSON file")}
    _export(document, title, kinds, "job", write)


def _export(
    document: Document,
    title: Text,
    kinds: Mapping[str, Text],
    name: str,
    write: Callable[[Path], None],
) -> None:
    def then(path: Path) -> None:
        subjects.up_to_date(document)
        write(path)
        dialogs.mention(Text("Wrote {path}", path=path))

    start = dialogs.folder_of(document) / f"{Path(document.FileName).stem or document.Name}-{name}"
    dialogs.ask_for_file(title, kinds, start, then, saving=True)
