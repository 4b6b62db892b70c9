"""What the commands do. Each that changes a document does so in one undo step."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from pathlib import Path

import FreeCAD
import FreeCADGui

from freecad.indexdrive.editing import choosing, inserting, jobs, settling
from freecad.indexdrive.gui import dialogs, panels, playing, subjects
from freecad.indexdrive.gui.bore_dialog import BoreDialog
from freecad.indexdrive.measuring.kinds import Document
from freecad.indexdrive.objects import adequacy, bill, selecting
from freecad.indexdrive.objects import load as loads
from freecad.indexdrive.objects.inputs import read_inputs
from freecad.indexdrive.objects.properties import find, undo_step
from freecad.indexdrive.objects.rotors import rotor_of
from indexdrive.surface.jobs import parse_job, read_job_file
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.outputs import write_bom
from indexdrive.surface.sheets import relative_to

_WORKBOOK = Text("Excel workbook")


def run(action: str, title: Text) -> None:
    with dialogs.reporting(title):
        _ACTIONS[action](FreeCAD.ActiveDocument, title)


def measure(document: Document, _: Text) -> None:
    panels.measure(document)


def size(document: Document, _: Text) -> None:
    panels.size(document)


def insert(document: Document, title: Text) -> None:
    sizing = subjects.meant_sizing(document)
    with undo_step(document, title):
        subjects.up_to_date(document)
        notes = inserting.insert_parts(sizing)
    dialogs.show_inserted(title, notes)


def update(document: Document, title: Text) -> None:
    inserted = find(document, *adequacy.PART_KINDS)
    if not inserted:
        raise InputError(Text("No part is inserted yet."))
    with undo_step(document, title):
        subjects.up_to_date(document)
        chosen = [each for each in subjects.selected(document) if each in inserted]
        chosen = chosen or adequacy.flagged(inserted)
        notes = inserting.update_parts(chosen)
    notes += [
        Text("{name}: {problem}", name=each.Label, problem=each.Message)
        for each in chosen
        if each.Verdict == "fail"
    ]
    nothing = Text("Every part is the sizing's choice already.")
    dialogs.tell(title, notes or [nothing])


def count_added(document: Document, title: Text) -> None:
    _settle(document, title, count=True)


def ignore_added(document: Document, title: Text) -> None:
    _settle(document, title, count=False)


def play(document: Document, _: Text) -> None:
    load = subjects.meant(document, "load")
    if load is None:
        raise InputError(Text("There is no load yet. Use “Size the drive” first."))
    sizing = next((each for each in find(document, "sizing") if each.Load is load), None)
    with dialogs.progress() as progress:
        rotor = rotor_of(document, loads.read_request(load), loads.cache_of(load), progress)
        move = playing.move_of(rotor, read_inputs(sizing).values if sizing else {})
        playing.play(document, rotor, move, progress)


def bom(document: Document, title: Text) -> None:
    subjects.require_something_to_order(document)
    with undo_step(document, title):
        subjects.up_to_date(document)
        sheet = bill.bill_sheet(document)
    FreeCADGui.Selection.clearSelection()  # A selected part would bring its own view back.
    workbench = FreeCADGui.activeWorkbench().name()
    sheet.ViewObject.doubleClicked()
    FreeCADGui.activateWorkbench(workbench)  # From 1.0 on, that has changed it.


def export_bom(document: Document, title: Text) -> None:
    subjects.require_something_to_order(document)
    kinds = {"*.xlsx": _WORKBOOK, "*.csv": Text("CSV file")}
    _export(document, title, kinds, "bom", lambda path: write_bom(bill.bill_rows(document), path))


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


def import_job(document: Document | None, title: Text) -> None:
    def read(path: Path) -> None:
        job = parse_job(read_job_file(path))
        if job.load and job.load.model:
            target = subjects.opened(
                relative_to(path.parent, job.load.model), step_densities=job.load.step_densities
            )
        else:
            target = document or FreeCAD.newDocument()
        with undo_step(target, title), dialogs.progress() as progress:
            _, notes = jobs.import_job(
                target, job, path.parent, subjects.meant(target, "sizing"), progress
            )
        panels.size(target)
        dialogs.tell(title, notes)

    kinds = {"*.toml *.json *.xlsx *.xlsm *.xls *.ods *.csv *.tsv *.txt": Text("Job file")}
    dialogs.ask_for_file(title, kinds, dialogs.folder_of(document), read, saving=False)


def bore_code(_: Document | None, title: Text) -> None:
    BoreDialog(title).show()


def _settle(document: Document, title: Text, *, count: bool) -> None:
    clicked = dialogs.selection(document)
    with undo_step(document, title):
        for load in subjects.meant_loads(document, only_one=count):
            if loads.has_pick(load):
                choosing.decide(load, clicked, turns=count)
            else:
                parts = selecting.selected_parts(document, clicked)
                settling.settle(load, count_added=count, selected=parts)
        subjects.up_to_date(document)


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


_ACTIONS: dict[str, Callable[[Document, Text], None]] = {
    each.__name__: each
    for each in (
        *(measure, size, insert, update, count_added, ignore_added, play, bom, export_bom),
        *(report, export_job, import_job, bore_code),
    )
}
