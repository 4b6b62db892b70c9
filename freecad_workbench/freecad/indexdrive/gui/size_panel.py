"""The sizing panel: the takt and the whole drive in the first view, and all else in folds."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence

from freecad.indexdrive.editing import inserting
from freecad.indexdrive.editing.creating import create_sizing
from freecad.indexdrive.gui import dialogs, playing, qt, subjects
from freecad.indexdrive.gui.drive_list import DriveList, Pins, unpinned
from freecad.indexdrive.gui.job_labels import LABELS, ORIENTATION, STOPS, still_blank
from freecad.indexdrive.gui.load_row import PICK_FIRST
from freecad.indexdrive.gui.panel import WORKING, Panel
from freecad.indexdrive.gui.questions import Questions
from freecad.indexdrive.gui.result_view import PIN_KEYS, ResultView
from freecad.indexdrive.gui.sizing_draft import SizingDraft
from freecad.indexdrive.gui.summary import Summary
from freecad.indexdrive.measuring.kinds import Document, DocumentObject, Progress
from freecad.indexdrive.measuring.wording import some_of
from freecad.indexdrive.messages import shown
from freecad.indexdrive.objects import adequacy
from freecad.indexdrive.objects import sizing as sizings
from freecad.indexdrive.objects.changes import UnsettledError
from freecad.indexdrive.objects.inputs import Inputs, write_inputs
from freecad.indexdrive.objects.properties import undo_step
from indexdrive.surface.jobs import VERDICTS, Result
from indexdrive.surface.measuring import Measurement
from indexdrive.surface.messages import InputError, Text

_INSERT, _UPDATE = Text("OK, and insert the parts"), Text("OK, and update the parts")


class SizePanel(Panel):
    """`start` is what the form opens with. `remarks` on it give way to the results.

    `edit_load` is given the sizing if the user goes on to its parts.
    """

    def __init__(
        self,
        document: Document,
        sizing: DocumentObject | None,
        start: Inputs,
        remarks: Sequence[Text],
        edit_load: Callable[[DocumentObject], object],
        cancelled: Callable[[], object],
    ) -> None:
        super().__init__(document, Text("Size the drive"), "size")
        self._remarks, self._cancelled, self._is_inserting = remarks, cancelled, False
        self._measurement: Measurement | None = None
        self._draft = SizingDraft(
            self, sizing, start, lambda: self.accept_and(lambda: edit_load(self._draft.sizing))
        )
        self._job, self._summary = self._draft.form, Summary()
        self._drives, self._results = DriveList(self._pin_drive), ResultView(self._pin_part)
        hint = Text("Put the chosen reducer and limiter into the model.")
        self._insert = qt.button(_INSERT, "insert", hint, self._go_on)
        qt.fit_longest(self._insert, _INSERT, _UPDATE)
        loads = self._draft.loads
        loads.usual += [self._drives.widget, self._insert]
        last_row = qt.row(self._drives.widget, loads.count, loads.leave, self._insert)
        play = qt.button(Text("Play"), "play", playing.HINT, self._play)
        pick_row = qt.row(loads.picked, loads.pick, self._job.orientation.widget, play)
        self._questions = Questions(self._summary.diagram)
        results = (self._questions.widget, *self._summary.widgets)
        first = (loads.layout, pick_row, self._job.first, *results, last_row)
        layout = qt.stack(self.form, *first, self._results.fold.widget, self._job.folded)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(3)

    def show(self) -> None:
        super().show()
        # FreeCAD first gives the focus to OK, and 1.1 shows its overlay only after a pause.
        for delay_ms in (0, 150, 400):
            qt.timer(self.form, delay_ms, self._focus).start()

    def wait(self) -> None:
        self._say(WORKING, qt.NEUTRAL)

    def refresh(self, progress: Progress) -> None:
        if self.is_model_changed:
            self._draft.follow()
            self._questions.ask(None, None, None, None)
            try:
                self._measurement = self._draft.loads.measure(self.overlay, progress)
            except UnsettledError as error:
                self._draft.loads.offer(error.changes)
                raise
            self.is_model_changed = False
        self._job.offer_from(self._draft.catalogs.catalog())
        inputs, found = self._draft.read(), self._measurement
        stations = inputs.values.get(STOPS, 0) * inputs.values.get("gearing.ratio", 1)
        self._questions.ask(inputs.load, self._draft.loads.rotor, found, stations or None)
        try:
            result = self._size(inputs, quick=True)
        except InputError as error:
            self._drives.show(None, inputs)
            if not (blank := still_blank(inputs, error)):
                raise
            ask = Text("Fill in the yellow fields: {names}.", names=[LABELS[k] for k in blank])
            notes = [ask, *self._remarks, *self._about_sides()]
            self._say("\n".join(map(shown, notes)), qt.NEUTRAL)
            self._job.mark(blank, qt.DOUBT)
            self._job.show_defaults(self._proposed_orientation())
            return
        self._show(result)
        self._drives.show(self._free(inputs) if inputs.pinned else result, inputs)
        self._show(self._size(inputs, quick=False))

    def apply(self) -> None:
        """A sizing that is unfinished or fails is kept too, so that nothing typed is lost."""
        self._draft.follow()
        inputs, notes = self._draft.read(), []
        with undo_step(self.document, self.title):
            sizing = self._draft.sizing or create_sizing(self.document)
            write_inputs(sizing, inputs)
            subjects.up_to_date(self.document)
            if self._is_inserting:
                notes = _fit_parts(sizing)
        self._draft.adopt(sizing)
        if self._is_inserting:
            dialogs.show_inserted(self.title, notes)

    def reject(self) -> bool:
        self.close()
        self._cancelled()
        return True

    def complain(self, problem: Text, keys: Collection[str] = ()) -> None:
        self._say(problem, qt.BAD)
        self._job.mark(keys, qt.BAD)
        self._job.show_defaults(self._proposed_orientation())

    def _proposed_orientation(self) -> dict[str, object]:
        found = self._measurement
        return {ORIENTATION: found.orientation if found and found.turns_with else "vertical"}

    def _about_sides(self) -> list[Text]:
        left_out = self._measurement.left_out if self._measurement else ()
        standing = [each.label for each in left_out if each.reason == "stands"]
        return [Text("Taken to stand: {parts}.", parts=some_of(standing))] * bool(standing)

    def _play(self) -> None:
        with dialogs.reporting(playing.TITLE), dialogs.progress() as progress:
            if (rotor := self._draft.loads.rotor) is None:
                raise InputError(PICK_FIRST)
            move = playing.move_of(rotor, self._draft.read().values)
            playing.play(self.document, rotor, move, progress)

    def _size(self, inputs: Inputs, *, quick: bool) -> Result:
        return sizings.size_inputs(
            self.document, inputs, quick=quick, measurement=self._measurement
        )

    def _free(self, inputs: Inputs) -> Result | None:
        try:
            return self._size(unpinned(inputs), quick=True)
        except InputError:
            return None

    def _show(self, result: Result) -> None:
        sizing = self._draft.sizing
        inserted = adequacy.parts_of(sizing) if sizing else []
        failing = adequacy.failing(inserted, result, self._draft.catalogs.catalog())
        flag = Text("Inserted, but not this drive's: {codes}.", codes=failing)
        drawn, sized = (
            getattr(self._draft.loads.load(), "Stations", 0),
            result.values.get("stations"),
        )
        other = Text("The model shows {drawn} stations. Is that meant?", drawn=drawn)
        doubts = [other] * bool(drawn and sized and drawn != round(sized.value, 6))
        self._summary.show(result, [flag] * bool(failing), doubts)
        self._results.show(result)
        self._job.mark((), qt.BAD)
        chosen = {PIN_KEYS[k]: v for k, v in result.checked.items() if k in PIN_KEYS}
        self._job.show_defaults(
            {**self._proposed_orientation(), **result.defaults, **result.choices, **chosen}
        )
        codes = "  |  ".join(result.order.values())
        self._job.echo(
            f"{shown(VERDICTS[result.verdict])}\n{codes}", qt.STATUS_COLOURS[result.verdict]
        )
        is_orderable = any(part in result.order for part in PIN_KEYS)
        self._insert.setEnabled(is_orderable and bool(failing or len(inserted) < len(chosen)))
        self._insert.setText(shown(_UPDATE if failing else _INSERT))

    def _say(self, message: object, colour: str) -> None:
        self._summary.say(message, colour)
        self._job.echo(self._summary.verdict.label.text(), colour)
        self._results.show(None)
        self._insert.setEnabled(False)

    def _pin_part(self, part: str, model: str | None) -> None:
        self._job.set({PIN_KEYS[part]: model})
        self.changed()

    def _pin_drive(self, pins: Pins) -> None:
        with self.reporting():
            self._draft.pin(pins)
            self.changed()

    def _focus(self) -> None:
        if self.is_open and not self.form.isAncestorOf(qt.QtWidgets.QApplication.focusWidget()):
            self._job.focus_first_blank()

    def _go_on(self) -> None:
        self._is_inserting = True
        self.accept()
        self._is_inserting = False


def _fit_parts(sizing: DocumentObject) -> list[Text]:
    """Updates the flagged parts and inserts the missing ones. It says what could not be done."""
    present = adequacy.parts_of(sizing)
    flagged = adequacy.flagged(present)
    inserting.update_parts(flagged)
    is_lacking = len(present) < sizing.WithReducer + sizing.WithLimiter
    notes = inserting.insert_parts(sizing) if is_lacking else []
    sizing.Document.recompute()
    return notes + [
        Text("{name}: {problem}", name=each.Label, problem=each.Message)
        for each in adequacy.flagged(flagged)
    ]
