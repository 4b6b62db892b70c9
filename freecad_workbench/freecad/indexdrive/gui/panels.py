"""Opens the two task panels, each of which leads to the other, with what the model suggests."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

import FreeCADGui

from freecad.indexdrive.editing.choosing import choose_parts, proposal_for
from freecad.indexdrive.editing.creating import create_load
from freecad.indexdrive.gui import dialogs, load_questions, subjects
from freecad.indexdrive.gui.job_labels import BORE, ORIENTATION, STOPS
from freecad.indexdrive.gui.load_row import PICKING
from freecad.indexdrive.gui.measure_panel import MeasurePanel
from freecad.indexdrive.gui.progress import progress_bar
from freecad.indexdrive.gui.size_panel import SizePanel
from freecad.indexdrive.measuring import PieceCache
from freecad.indexdrive.measuring.kinds import Document, DocumentObject
from freecad.indexdrive.messages import shown
from freecad.indexdrive.objects import load as loads
from freecad.indexdrive.objects import selecting
from freecad.indexdrive.objects.inputs import Inputs, read_inputs
from freecad.indexdrive.objects.properties import find, undo_step
from freecad.indexdrive.proposing.proposal import can_be_picked, propose_axis, propose_request
from indexdrive.surface.measuring import Axis, Measurement
from indexdrive.surface.messages import Text

_PROPOSING = Text("Propose the load")


def measure(document: Document) -> None:
    _measure(document, subjects.meant(document, "load"), None)


def size(document: Document) -> None:
    """With neither a load nor a sizing, the load is proposed. Cancel takes that back."""
    subjects.up_to_date(document)
    if sizing := subjects.meant(document, "sizing"):
        _size(document, sizing, read_inputs(sizing))
    elif find(document, "load"):
        _size_load(document, subjects.meant(document, "load"), None)
    else:
        _size_proposal(document)


def choose_again(document: Document, sizing: DocumentObject) -> None:
    """Shows the drive that would be chosen now, beside the one that is inserted."""
    subjects.up_to_date(document)
    _size(document, sizing, read_inputs(sizing), is_choosing=True)


def _measure(
    document: Document, load: DocumentObject | None, sizing: DocumentObject | None
) -> None:
    cache = loads.cache_of(load) if load else PieceCache()
    start, notes = (loads.read_request(load), []) if load else _from_selection(document, cache)
    name = sizing and sizing.Name

    def go_on(measured: DocumentObject) -> None:
        _size_load(document, measured, document.getObject(name) if name else None)

    MeasurePanel(document, load, start, notes, cache, go_on).show()


def _size_load(document: Document, load: DocumentObject, sizing: DocumentObject | None) -> None:
    subjects.up_to_date(document)
    sizings = find(document, "sizing")
    own = [each for each in sizings if each.Load is load]
    if sizing := sizing or next(iter(own or [each for each in sizings if not each.Load]), None):
        _size(document, sizing, _oriented(replace(read_inputs(sizing), load=load)))
    else:
        _size(document, None, *_proposed_inputs(load))


def _size_proposal(document: Document) -> None:
    """Whatever is selected, since a part that was clicked in passing would pass for the table."""
    cache = PieceCache()
    FreeCADGui.Selection.clearSelection()
    with progress_bar() as progress:
        request = propose_request(document, cache, progress)
    if not request.parts and not request.turns_with:
        _size(document, None, Inputs())
        return
    with undo_step(document, _PROPOSING):
        load = create_load(document)
        load.Proxy.cache = cache
        choose_parts(load, request)
        subjects.up_to_date(document)
    _size(document, None, *_proposed_inputs(load), is_proposed=True)


def _size(
    document: Document,
    sizing: DocumentObject | None,
    start: Inputs,
    remarks: Sequence[Text] = (),
    *,
    is_proposed: bool = False,
    is_choosing: bool = False,
) -> None:
    def edit_load(stored: DocumentObject) -> None:
        _measure(document, stored.Load, stored)

    def cancelled() -> None:
        answers = {shown(each) for each in (PICKING, load_questions.TITLE)}
        later = list(takewhile(answers.__contains__, document.UndoNames))
        if is_proposed and document.UndoNames[len(later) :][:1] == [shown(_PROPOSING)]:
            for _ in range(len(later) + 1):
                document.undo()

    panel = SizePanel(document, sizing, start, remarks, edit_load, cancelled)
    panel.is_choosing = is_choosing
    panel.show()


def _from_selection(document: Document, cache: PieceCache) -> tuple[loads.Request, list[Text]]:
    """One selected part is the pick, and several are what turns. With none, a pick is proposed."""
    picked = dialogs.selection(document)
    parts = selecting.selected_parts(document, picked)
    axis = selecting.selected_axis(document, picked)
    FreeCADGui.Selection.clearSelection()
    with progress_bar() as progress:
        if not parts:
            request = propose_request(document, cache, progress)
            return replace(request, axis=axis or request.axis), []
        if len(picked) == 1 and can_be_picked(document, picked[0], cache, progress):
            return loads.Request((), "", turns_with=picked[0]), []
        proposed = axis or propose_axis(document, parts, cache, progress)
    guess = Text(
        "The axis is proposed from the shape of these parts. Check its line in the 3D view."
    )
    return loads.Request(parts, proposed), [guess] * (axis is None and proposed != "z")


def _proposed_inputs(load: DocumentObject) -> tuple[Inputs, list[Text]]:
    with progress_bar() as progress:
        proposal = proposal_for(load, loads.read_request(load), progress)
    values = {STOPS: proposal.stations, BORE: proposal.bore}
    given = {key: value for key, value in values.items() if value}
    names = {Text("Stations"): proposal.stations, Text("Shaft"): proposal.shaft}
    found = [name for name, value in names.items() if value]
    remarks = [Text("Taken from the model, for you to check: {names}.", names=found)]
    inputs = Inputs(given, load=load, shaft=proposal.shaft, camshaft=proposal.camshaft)
    return _oriented(inputs), remarks * bool(found)


def _oriented(inputs: Inputs) -> Inputs:
    """A pick gives its own orientation. For parts chosen by hand, the form proposes it."""
    load = inputs.load
    if load is None or loads.has_pick(load) or ORIENTATION in inputs.values or not load.MassKg:
        return inputs
    if Measurement(0, 0, axis=Axis(direction=tuple(load.AxisDirection))).orientation == "vertical":
        return inputs
    return replace(inputs, values={**inputs.values, ORIENTATION: "horizontal"})
