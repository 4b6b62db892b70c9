"""The sizing panel. It follows the user's path: load, takt, drive, open questions, order."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial

from freecad.indexdrive.editing import collisions, inserting
from freecad.indexdrive.editing.comparing import changes_between, changes_to_parts
from freecad.indexdrive.editing.creating import create_sizing
from freecad.indexdrive.editing.other_sizes import PIN_KEYS, other_sizes
from freecad.indexdrive.gui import dialogs, hand_over, playing, qt, subjects
from freecad.indexdrive.gui.command_words import CHOOSE_AGAIN, ENQUIRY, REPLY
from freecad.indexdrive.gui.drive_list import DriveList, Pins, unpinned
from freecad.indexdrive.gui.fold import Fold
from freecad.indexdrive.gui.job_labels import (
    ATTITUDE,
    ORIENTATION,
    STOPS,
    field_of_check,
    label_of,
    still_blank,
)
from freecad.indexdrive.gui.load_questions import LoadQuestions
from freecad.indexdrive.gui.load_row import PICK_FIRST
from freecad.indexdrive.gui.panel import WORKING, Panel
from freecad.indexdrive.gui.progress import progress_bar
from freecad.indexdrive.gui.result_view import ResultView
from freecad.indexdrive.gui.sizing_draft import SizingDraft
from freecad.indexdrive.gui.summary import Summary
from freecad.indexdrive.measuring.kinds import Document, DocumentObject, Progress
from freecad.indexdrive.measuring.wording import some_of
from freecad.indexdrive.messages import shown
from freecad.indexdrive.objects import inserted
from freecad.indexdrive.objects import sizing as sizings
from freecad.indexdrive.objects.changes import UnsettledError
from freecad.indexdrive.objects.inputs import Inputs, write_inputs
from freecad.indexdrive.objects.properties import undo_step
from indexdrive.surface.jobs import Check, Result
from indexdrive.surface.measuring import Measurement
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.parts import Fitted, as_fitted, differences

_INSERT, _CHANGE = Text("Insert the parts"), Text("Change the drive")
_CHOOSE, _CHOOSE_HINT = CHOOSE_AGAIN
_OK, _CANCEL, _APPLY = 0x400, 0x400000, 0x2000000  # Qt 5 and 6 have other types for these.
_WOULD_CHANGE = Text("“Change the drive” would make these changes:")
_KEEP = Text("Keep this drive")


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
        self.is_choosing = False  # It shows a new design, though parts are inserted.
        self._remarks, self._cancelled, self._is_fitting = remarks, cancelled, False
        self._measurement: Measurement | None = None
        self._result: Result | None = None
        self._draft = SizingDraft(
            self, sizing, start, lambda: self.accept_and(lambda: edit_load(self._draft.sizing))
        )
        self._job, self._summary = self._draft.form, Summary()
        self._drives, self._load_questions = DriveList(self._pin_drive), LoadQuestions()
        self._results = ResultView(self._pin_part, self._go_to_field, self.work_again)
        self._kept = qt.label(Text("The inserted drive is kept."), "kept")
        self._choose = qt.button(_CHOOSE, "choose", _CHOOSE_HINT, self._toggle_choice)
        self._fit = qt.QtWidgets.QPushButton()  # until FreeCAD has made the real one
        self._lay_out()

    def show(self) -> None:
        super().show()
        self._find_apply_button()
        self._show_mode()
        # FreeCAD first gives the focus to OK, and 1.1 shows its overlay only after a pause.
        for delay_ms in (0, 150, 400):
            qt.timer(self.body, delay_ms, self._focus).start()

    def getStandardButtons(self) -> int:
        """Apply inserts the parts. Beside OK it is always in view, however long the panel is."""
        return _OK | _CANCEL | _APPLY

    def clicked(self, button: object) -> None:
        if getattr(button, "value", button) == _APPLY:
            # Later, since closing the panel deletes the button.
            qt.timer(self.body, 0, self._accept_and_fit).start()

    def wait(self) -> None:
        self._say(WORKING, (), qt.NEUTRAL)

    def refresh(self, progress: Progress) -> None:
        if self.is_model_changed:
            self._measure(progress)
        self._show_mode()
        catalog = self._draft.catalogs.catalog()
        self._job.offer_from(catalog)
        inputs, found = self._draft.read(), self._measurement
        stations = inputs.values.get(STOPS, 0) * inputs.values.get("gearing.ratio", 1)
        self._load_questions.ask(inputs.load, self._draft.loads.rotor, found, stations or None)
        fitted = () if self.is_choosing else self._fitted()
        try:
            result = self._size(inputs, fitted)
        except InputError as error:
            self._drives.show(None, inputs)
            self._ask_for_blank_fields(inputs, error, is_kept=bool(fitted))
            return
        self._show(result, fitted)
        if self.is_choosing:
            self._show_changes(inputs, result)
        if not fitted:
            self._drives.show(self._try(unpinned(inputs), ()) if inputs.pinned else result, inputs)
        self._results.show(self._size(inputs, fitted, quick=False))
        if self._results.wants_sizes():
            sizes = other_sizes(inputs, result, catalog, partial(self._size, fitted=fitted))
            self._results.show_sizes(result, list(sizes))

    def apply(self) -> None:
        """A sizing that is unfinished or fails is kept too, so that nothing typed is lost."""
        self._draft.follow()
        inputs, notes = self._draft.read(), []
        with undo_step(self.document, self.title):
            sizing = self._draft.sizing or create_sizing(self.document)
            write_inputs(sizing, inputs)
            subjects.up_to_date(self.document)
            if self._is_fitting:
                notes = inserting.fit_parts(sizing, chooses_again=self.is_choosing)
        self._draft.adopt(sizing)
        if self._is_fitting:
            dialogs.show_inserted(self.title, [*notes, *inserting.placing_notes(sizing)])

    def reject(self) -> bool:
        self.close()
        self._cancelled()
        return True

    def complain(self, problem: Text, keys: Collection[str] = ()) -> None:
        self._say(Text("The drive cannot be sized"), [problem], qt.BAD)
        self._job.mark(self._draft.questions.mark(list(keys)), qt.BAD)

    def _find_apply_button(self) -> None:
        """Not by `modifyStandardButtons`: the wrapper that FreeCAD passes outlives its widget."""
        widgets = qt.QtWidgets
        apply = widgets.QDialogButtonBox.StandardButton.Apply
        docks = qt.holders(self.form, widgets.QDockWidget)
        boxes = [box for dock in docks for box in dock.findChildren(widgets.QDialogButtonBox)]
        # PySide drops a button's wrapper along with that of its box.
        self._buttons = next(box for box in reversed(boxes) if box.button(apply))
        self._fit = self._buttons.button(apply)
        self._fit.setObjectName("insert")
        self._fit.setIcon(qt.QtGui.QIcon())
        self._fit.setToolTip(qt.tip(Text("Put the chosen reducer and limiter into the model.")))

    def _lay_out(self) -> None:
        draft, summary, loads = self._draft, self._summary, self._draft.loads
        play = qt.button(Text("Play"), "play", playing.HINT, self._play)
        makers = [
            qt.button(text, action.__name__, tip, partial(self._run, action, text))
            for action, (text, tip) in {hand_over.enquiry: ENQUIRY, hand_over.reply: REPLY}.items()
        ]
        order = Fold("order", Text("5  Order"), summary.order, is_step=True)
        qt.tight_stack(
            self.body,
            qt.row(loads.choice, loads.edit, head=qt.heading(Text("1  Load"))),
            qt.row(loads.picked, loads.pick, self._job.fields[ORIENTATION].widget, play),
            qt.heading(Text("2  Takt")),
            self._job.takt,
            qt.heading(Text("3  Drive")),
            draft.shafts.widget,
            *(summary.verdict, summary.details, qt.even_row(loads.count, loads.leave)),
            *(self._load_questions.widget, summary.changes, summary.drive),
            qt.even_row(self._drives.widget, self._kept, last=self._choose),
            *(draft.questions.fold.widget, qt.even_row(*makers), order.widget),
            *(self._results.fold.widget, self._job.more.widget),
        ).setSpacing(3)

    def _measure(self, progress: Progress) -> None:
        self._draft.follow()
        self._load_questions.ask(None, None, None, None)
        try:
            self._measurement = self._draft.loads.measure(self.overlay, progress)
        except UnsettledError as error:
            self._draft.loads.offer(error.changes)
            raise
        self.is_model_changed = False

    def _fitted(self) -> tuple[Fitted, ...]:
        return inserted.fitted_parts(self._draft.sizing)

    def _size(self, inputs: Inputs, fitted: Sequence[Fitted], *, quick: bool = True) -> Result:
        return sizings.size_inputs(
            self.document, inputs, fitted, quick=quick, measurement=self._measurement
        )

    def _try(self, inputs: Inputs, fitted: Sequence[Fitted]) -> Result | None:
        try:
            return self._size(inputs, fitted)
        except InputError:
            return None

    def _ask_for_blank_fields(self, inputs: Inputs, refusal: InputError, *, is_kept: bool) -> None:
        """Raises the refusal, unless it only asks for fields that are still empty."""
        self._job.show_defaults(self._defaults())
        if not (blank := still_blank(inputs, refusal)):
            if is_kept and self._try(inputs, ()):
                raise InputError(sizings.no_longer_suits(refusal), *refusal.keys)
            raise refusal
        left_out = self._measurement.left_out if self._measurement else ()
        standing = [part.label for part in left_out if part.reason == "stands"]
        notes = [Text("Still needed: {names}.", names=list(map(label_of, blank))), *self._remarks]
        notes += [Text("Not counted, as they stand: {parts}.", parts=some_of(standing))] * bool(
            standing
        )
        self._say(Text("Fill in the yellow fields"), notes, qt.NEUTRAL)
        self._job.mark(blank, qt.DOUBT)

    def _defaults(self) -> dict[str, object]:
        found = self._measurement
        orientation = found.orientation if found and found.turns_with else "vertical"
        return {ORIENTATION: orientation, ATTITUDE: "worm_below"}

    def _show(self, result: Result, fitted: Sequence[Fitted]) -> None:
        draft, sizing, self._result = self._draft, self._draft.sizing, result
        objections = [text for part in fitted for text in differences(result, part)]
        if sizing and (copy := inserted.copy_among(sizing)):
            objections.append(copy)
        self._summary.show(result, objections, list(self._doubts(result, is_kept=bool(fitted))))
        self._summary.show_drive(result if objections else as_fitted(result, fitted))
        self._job.echo(self._summary.echo(), self._summary.colour)
        draft.show(result)
        self._results.show(result)
        self._job.mark((), qt.BAD)
        named = {
            PIN_KEYS[part]: model for part, model in result.checked.items() if part in PIN_KEYS
        }
        self._job.show_defaults({**self._defaults(), **result.defaults, **result.choices, **named})
        kinds = PIN_KEYS if self.is_choosing else inserting.missing_kinds(result, sizing)
        self._fit.setEnabled(any(kind in result.order for kind in kinds))

    def _doubts(self, result: Result, *, is_kept: bool) -> Iterator[Text]:
        """Yields what the model shows against the result."""
        load, sizing = self._draft.loads.load(), self._draft.sizing
        drawn, sized = getattr(load, "Stations", 0), result.values.get("stations")
        if drawn and sized and drawn != round(sized.value, 6):
            yield Text("The model shows {drawn} stations. Check “Stations”.", drawn=drawn)
        if load and "reducer" in result.order and not self._draft.shafts.paths["camshaft"]:
            yield Text("The reducer needs the camshaft. Select its round face, and press “Pick”.")
        if self._measurement and self._load_questions.widget.isHidden():
            yield from self._measurement.doubts
        if sizing and is_kept:
            yield from collisions.warnings(inserted.parts_of(sizing))

    def _show_changes(self, inputs: Inputs, chosen: Result) -> None:
        fitted = self._fitted()
        kept = self._try(inputs, fitted)
        changes = (
            changes_between(as_fitted(kept, fitted), chosen)
            if kept
            else changes_to_parts(fitted, chosen)
        )
        heading = _WOULD_CHANGE if changes else Text("Nothing would change.")
        self._summary.changes.say(map(shown, [heading, *changes]), qt.UNDECIDED)

    def _show_mode(self) -> None:
        has_parts = bool(self._fitted())
        self.is_choosing &= has_parts
        is_kept = has_parts and not self.is_choosing
        self._drives.widget.setVisible(not is_kept)
        self._kept.setVisible(is_kept)
        self._choose.setVisible(has_parts)
        self._choose.setText(shown(_KEEP if self.is_choosing else _CHOOSE))
        self._fit.setText(shown(_CHANGE if self.is_choosing else _INSERT))

    def _say(self, line: Text, details: Sequence[object], colour: str) -> None:
        self._result = None
        self._summary.say(line, details, colour)
        self._job.echo(self._summary.echo(), colour)
        self._results.show(None)
        self._fit.setEnabled(False)

    def _toggle_choice(self) -> None:
        self.is_choosing = not self.is_choosing
        self.changed()

    def _go_to_field(self, check: Check) -> None:
        questions = self._result.questions if self._result else ()
        asked = (question.key for question in questions if check.id in question.checks)
        if not any(map(self._draft.questions.go_to, asked)):
            self._job.go_to(field_of_check(check))

    def _pin_part(self, part: str, model: str | None) -> None:
        self._job.set({PIN_KEYS[part]: model})
        self.changed()

    def _pin_drive(self, pins: Pins) -> None:
        with self.reporting():
            self._draft.pin(pins)
            self.changed()

    def _play(self) -> None:
        with dialogs.reporting(playing.TITLE), progress_bar() as progress:
            if (rotor := self._draft.loads.rotor) is None:
                raise InputError(PICK_FIRST)
            move = playing.move_of(rotor, self._draft.read().values)
            playing.play(self.document, rotor, move, progress)

    def _run(self, action: Callable[[Document, Text], None], title: Text) -> None:
        """The form is stored first, so that the maker is asked about the drive that is shown."""

        def run() -> None:
            subjects.select(self._draft.sizing)
            action(self.document, title)

        if self.is_choosing:
            text = Text("First press “Change the drive” or “Keep this drive”.")
            dialogs.tell(title, [text], is_refusal=True)
        else:
            self.accept_and(run)

    def _focus(self) -> None:
        if self.is_open and not self.body.isAncestorOf(qt.QtWidgets.QApplication.focusWidget()):
            self._job.focus_first_blank()

    def _accept_and_fit(self) -> None:
        self._is_fitting = True
        self.accept()
        self._is_fitting = False
