"""What the commands do. Each that changes a document does so in one undo step."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

import FreeCAD

from freecad.indexdrive.editing import choosing, inserting, jobs, settling
from freecad.indexdrive.gui import dialogs, hand_over, panels, playing, subjects
from freecad.indexdrive.gui.bore_dialog import BoreDialog
from freecad.indexdrive.gui.progress import progress_bar
from freecad.indexdrive.measuring.kinds import Document
from freecad.indexdrive.objects import inserted, selecting
from freecad.indexdrive.objects import load as loads
from freecad.indexdrive.objects.inputs import read_inputs
from freecad.indexdrive.objects.properties import find, undo_step
from freecad.indexdrive.objects.rotors import rotor_of
from indexdrive.surface.jobs import parse_job, read_job_file
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.sheets import relative_to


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
    dialogs.show_inserted(title, [*notes, *inserting.placing_notes(sizing)])


def update(document: Document, _: Text) -> None:
    sizing = subjects.meant_sizing(document)
    if not inserted.parts_of(sizing):
        raise InputError(Text("No part is inserted yet."))
    panels.choose_again(document, sizing)


def count_added(document: Document, title: Text) -> None:
    _settle(document, title, count=True)


def ignore_added(document: Document, title: Text) -> None:
    _settle(document, title, count=False)


def play(document: Document, _: Text) -> None:
    load = subjects.meant(document, "load")
    if load is None:
        raise InputError(Text("There is no load yet. Use “Size the drive” first."))
    sizing = next((each for each in find(document, "sizing") if each.Load is load), None)
    with progress_bar() as progress:
        rotor = rotor_of(document, loads.read_request(load), loads.cache_of(load), progress)
        move = playing.move_of(rotor, read_inputs(sizing).values if sizing else {})
        playing.play(document, rotor, move, progress)


def import_job(document: Document | None, title: Text) -> None:
    def read(path: Path) -> None:
        job = parse_job(read_job_file(path))
        if job.load and job.load.model:
            target = subjects.opened(
                relative_to(path.parent, job.load.model), step_densities=job.load.step_densities
            )
        else:
            target = document or FreeCAD.newDocument()
        with undo_step(target, title), progress_bar() as progress:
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


_ACTIONS: dict[str, Callable[[Document, Text], None]] = {
    each.__name__: each
    for each in (
        *(measure, size, insert, update, count_added, ignore_added, play, import_job, bore_code),
        *(hand_over.bom, hand_over.export_bom, hand_over.enquiry, hand_over.reply),
        *(hand_over.report, hand_over.export_job),
    )
}
