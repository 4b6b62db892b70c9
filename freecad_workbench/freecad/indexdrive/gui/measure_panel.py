"""The measuring panel: which parts turn, about what, and how heavy each is."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from dataclasses import replace
from pathlib import Path

import FreeCADGui

from freecad.indexdrive.editing import choosing
from freecad.indexdrive.editing.creating import create_load
from freecad.indexdrive.gui import dialogs, playing, qt
from freecad.indexdrive.gui.fields import Combo, Entry, material_picker
from freecad.indexdrive.gui.job_labels import in_form_terms
from freecad.indexdrive.gui.load_row import PICK_FIRST, clicked_part
from freecad.indexdrive.gui.panel import WORKING, Panel
from freecad.indexdrive.gui.part_editor import PartEditor
from freecad.indexdrive.gui.parts_list import PartsList
from freecad.indexdrive.gui.progress import progress_bar
from freecad.indexdrive.measuring import PieceCache
from freecad.indexdrive.measuring.kinds import Document, DocumentObject, Progress
from freecad.indexdrive.measuring.reading.axis import GLOBAL_AXES, axis_text
from freecad.indexdrive.measuring.reading.imported_step import densities_in, recent_densities
from freecad.indexdrive.measuring.reading.instances import Instance
from freecad.indexdrive.measuring.turning.bodies import Body
from freecad.indexdrive.measuring.turning.rotor import Rotor
from freecad.indexdrive.measuring.wording import some_of
from freecad.indexdrive.messages import shown
from freecad.indexdrive.objects import coverage, references, selecting
from freecad.indexdrive.objects import load as loads
from freecad.indexdrive.objects.properties import find, undo_step
from freecad.indexdrive.objects.survey import Row, Survey, survey
from indexdrive.surface.measuring import LeftOutPart
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.outputs import STEEL_KG_M3

_DENSITY = Text("Default density")
_PICK_AXIS = Text("First select a cylindrical face, a circular edge or a datum line.")


class MeasurePanel(Panel):
    """`start` is what it opens with. `go_on` is given the load if the user asks to size it."""

    def __init__(
        self,
        document: Document,
        load: DocumentObject | None,
        start: loads.Request,
        notes: Sequence[Text],
        cache: PieceCache,
        go_on: Callable[[DocumentObject], object],
    ) -> None:
        super().__init__(document, Text("Measure the load"), "measure")
        self._name, self._go_on, self._cache = load and load.Name, go_on, cache
        self._asked, self._remarks = start, notes
        self._axes, self._axis_choice = [*GLOBAL_AXES, ""], Combo("axis")
        self._rotor: Rotor | None = None
        self._unweighed: list[Instance] = []  # the listed parts that have no density or mass
        self._step_file: Path | None = None  # a recent one that has densities for those
        self._picked = qt.one_line("turns_with")
        self._like = qt.check_box(Text("Like parts too"), "like_parts", True, lambda: None)
        self._axis_choice.addItems([shown(_axis_wording(document, each)) for each in self._axes])
        self._choose_axis(start.axis)
        self._axis_choice.activated.connect(lambda *_: self._chosen_anew())
        self._density = Entry("load.density_kg_m3", self.changed, _DENSITY)
        self._density.set(start.density_kg_m3)
        hidden = Text("Hidden parts too")
        self._hidden = qt.check_box(hidden, "hidden", start.include_hidden, self.changed)
        self._editor = PartEditor(document, self.changed)
        self._list = PartsList(lambda: self._editor.edit(self._list.current()), self._ticked)
        self._total, self._notes = qt.Notice("banner", 2), qt.Notice("notes", 3)
        self._lay_out()

    @property
    def load(self) -> DocumentObject | None:
        """None until there is one, and again if it is deleted."""
        return next((each for each in find(self.document, "load") if each.Name == self._name), None)

    def wait(self) -> None:
        self._total.say(WORKING)

    def refresh(self, progress: Progress) -> None:
        self._survey(progress)

    def apply(self) -> None:
        with progress_bar() as progress:
            if problem := self._survey(progress).problem:
                raise InputError(problem)
        with undo_step(self.document, self.title):
            coverage.write_settings(self._editor.overrides())
            for obj, answer in self._editor.workpieces.items():
                coverage.write_workpiece(obj, answer)
            load = self.load or create_load(self.document)
            load.Proxy.cache = self._cache
            choosing.choose_parts(load, self._request())
        self._name = load.Name

    def complain(self, problem: Text, keys: Collection[str] = ()) -> None:
        self._total.say(in_form_terms(problem), qt.BAD)
        self._notes.say("")

    def _lay_out(self) -> None:
        use = Text("Use selection")
        parts = Text("Measure the parts that are selected in the tree or the 3D view.")
        every = Text("Measure every visible part.")
        add = Text("Count the selected parts as well.")
        steel = Text("Use steel for the parts that have no density.")
        step = Text("Take the densities from the STEP file that these parts were imported from.")
        turns, stands = Text("These parts turn"), Text("These parts stand")
        meant = Text("For the parts selected in the 3D view, or else for the current row.")
        self._sides = (
            qt.button(turns, "turns", meant, lambda: self._decide_selected(turns=True)),
            qt.button(stands, "stands", meant, lambda: self._decide_selected(turns=False)),
            self._like,
        )
        rows = {
            Text("Shaft or table"): qt.row(
                self._picked,
                qt.button(Text("Pick"), "pick_table", PICK_FIRST, self._pick),
                qt.button(Text("Play"), "play", playing.HINT, self._play),
            ),
            Text("By hand"): qt.even_row(
                qt.button(use, "use_parts", parts, self._use_parts),
                qt.button(Text("Add"), "add_parts", add, self._add_parts),
                qt.button(Text("All visible"), "use_all", every, self._use_all),
            ),
            Text("Axis"): qt.row(
                self._axis_choice, qt.button(use, "use_axis", _PICK_AXIS, self._use_axis)
            ),
            _DENSITY: qt.row(
                self._density.widget,
                qt.QtWidgets.QLabel(self._density.unit),
                material_picker("default_material", self._density),
                qt.button(Text("Steel"), "steel", steel, self._use_steel),
            ),
        }
        top, grid = qt.grid()
        for number, (name, layout) in enumerate(rows.items()):
            grid.addWidget(qt.label(name), number, 0)
            grid.addLayout(layout, number, 1)
        grid.setColumnStretch(1, 1)
        hint = Text("Choose the motor, reducer and torque limiter for this load.")
        go_on = qt.button(Text("OK, and size the drive"), "size", hint, self._size_next)
        from_step = qt.button("STEP…", "step_densities", step, self._use_step)
        results = (self._total.widget, self._notes.widget, qt.row(self._hidden, from_step, go_on))
        parts_list = (self._editor.widget, qt.row(*self._sides), self._list.widget)
        qt.tight_stack(self.body, top, *results, *parts_list).setSpacing(3)

    def _request(self) -> loads.Request:
        return replace(
            self._asked,
            parts=tuple(p for p in self._asked.parts if selecting.is_there(self.document, p)),
            axis=self._axes[self._axis_choice.currentIndex()],
            density_kg_m3=self._density.value(),
            include_hidden=self._hidden.isChecked(),
        )

    def _survey(self, progress: Progress) -> Survey:
        self._editor.forget_deleted()
        overrides = self._editor.overrides()
        # Hiding a part to reach the face behind it must not take it out of the load.
        request = selecting.as_seen(self.document, self._request(), overrides, self._cache)
        self._asked = replace(self._asked, shown=request.shown)
        found = survey(self.document, request, overrides, self._cache, progress)
        self._rotor = found.rotor
        self.overlay.colour(found.rotor, progress)
        is_picked = bool(found.rotor and request.turns_with)
        self._picked.setText(found.rotor.picked.body.label if found.rotor and is_picked else "")
        for each in self._sides:
            each.setVisible(is_picked)
        self._list.show(found)
        if not self._editor.is_in_use():
            self._editor.edit(self._list.current())
        self.overlay.axis.show(found.measurement)
        notes = [*self._step_offer(found), *self._remarks]
        if found.problem:
            self._total.say(in_form_terms(found.problem), qt.BAD)
        elif measured := found.measurement:
            figures = {"inertia": measured.inertia_kgm2, "mass": measured.mass_kg}
            total = Text("Inertia {inertia} kg·m², mass {mass} kg", **figures)
            is_in_doubt = measured.own_axis or measured.undecided or measured.doubts
            self._total.say(total, qt.DOUBT if is_in_doubt else qt.GOOD)
            notes += measured.warnings
        if found.unselected:
            notes.append(
                Text("Visible, but not selected: {parts}.", parts=some_of(found.unselected))
            )
        self._notes.say("\n".join(map(shown, notes)), qt.DOUBT if notes else qt.NEUTRAL)
        return found

    def _step_offer(self, found: Survey) -> list[Text]:
        counted = (row for row in found.rows if not isinstance(row.figures, LeftOutPart))
        self._unweighed = [i for row in counted for i in row.instances if i.density.kg_m3 is None]
        self._step_file, offer = recent_densities(self._unweighed) or (None, [])
        if self._step_file is None:
            return []
        densities = [f"{part.label} {each.density_kg_m3:g} kg/m³" for part, each in offer]
        text = Text(
            "{file} has these densities: {densities}. To use them, press “STEP…”.",
            file=self._step_file.name,
            densities=some_of(densities, 3),
        )
        return [text]

    def _use_step(self) -> None:
        if self._step_file is not None:
            with self.reporting():
                self._take_densities(self._step_file)
            return
        title, kinds = Text("Densities from a STEP file"), {"*.step *.stp": Text("STEP file")}
        folder = dialogs.folder_of(self.document)
        dialogs.ask_for_file(title, kinds, folder, self._take_densities, saving=False)

    def _take_densities(self, path: Path) -> None:
        offer = densities_in(path, self._unweighed)
        if not offer:
            raise InputError(
                Text("{file} has no density for the parts that need one.", file=path.name)
            )
        for part, material in offer:
            self._editor.set_density(part, material.density_kg_m3)
        self.changed()

    def _choose_axis(self, axis: str) -> None:
        if axis not in self._axes:
            self._axes.append(axis)
            self._axis_choice.addItem(shown(_axis_wording(self.document, axis)))
        self._axis_choice.setCurrentIndex(self._axes.index(axis))

    def _chosen_anew(self) -> None:
        self._remarks = []
        self.changed()

    def _selected(self) -> tuple[str, ...]:
        parts = selecting.selected_parts(self.document, dialogs.selection(self.document))
        if not parts:
            raise InputError(Text("Select the parts that turn, and press “Use selection”."))
        FreeCADGui.Selection.clearSelection()
        return parts

    def _use_parts(self) -> None:
        with self.reporting():
            self._choose_by_hand(loads.Request(self._selected()))

    def _add_parts(self) -> None:
        with self.reporting():
            if self._asked.turns_with:
                self._decide_selected(turns=True)
                return
            parts = dict.fromkeys([*self._asked.parts, *self._selected()])
            self._asked = replace(self._asked, parts=tuple(parts))
            self._chosen_anew()

    def _use_all(self) -> None:
        with self.reporting(), progress_bar() as progress:
            parts = selecting.visible_parts(self.document, self._cache, progress)
            self._choose_by_hand(loads.Request(parts))

    def _choose_by_hand(self, request: loads.Request) -> None:
        """The axis stays where the pick had it."""
        if not self._request().axis:
            self._choose_axis(axis_text(self._rotor.axis) if self._rotor else "z")
        self._asked = request
        self._chosen_anew()

    def _pick(self) -> None:
        with self.reporting():
            self._asked = choosing.with_pick(self._asked, clicked_part(self.document))
            self._choose_axis("")
            self._chosen_anew()

    def _play(self) -> None:
        with dialogs.reporting(playing.TITLE), progress_bar() as progress:
            if self._rotor is None:
                raise InputError(PICK_FIRST)
            playing.play(self.document, self._rotor, playing.move_of(self._rotor, {}), progress)

    def _decide_selected(self, *, turns: bool) -> None:
        with self.reporting():
            if self._rotor is None:
                raise InputError(PICK_FIRST)
            bodies = choosing.selected_bodies(self._rotor, dialogs.selection(self.document))
            row = self._list.current()
            if not bodies and row is None:
                raise InputError(Text("First select the parts, in the 3D view or in the tree."))
            FreeCADGui.Selection.clearSelection()
            self._decide(self._rotor, bodies or _bodies_of(self._rotor, row), turns=turns)

    def _decide(self, rotor: Rotor, bodies: Sequence[Body], *, turns: bool) -> None:
        if self._like.isChecked():
            bodies = choosing.with_like_parts(rotor, bodies)
        self._asked = choosing.with_decision(self._asked, rotor, bodies, turns=turns)
        self.changed()

    def _use_axis(self) -> None:
        with self.reporting():
            picked = dialogs.selection(self.document)
            if not picked:
                raise InputError(_PICK_AXIS)
            self._choose_axis(selecting.selected_axis(self.document, picked) or picked[-1])
            FreeCADGui.Selection.clearSelection()
            self._chosen_anew()

    def _use_steel(self) -> None:
        self._density.set(STEEL_KG_M3)
        self.changed()

    def _ticked(self, row: Row, is_counted: bool) -> None:
        with self.reporting():
            # An excluded part, or one that cannot be measured, has no side to be given.
            is_excluded = isinstance(row.figures, LeftOutPart) and row.figures.reason == "excluded"
            has_side = (row.figures or row.lacks_density) and not is_excluded
            if self._asked.turns_with and self._rotor and has_side:
                self._decide(self._rotor, _bodies_of(self._rotor, row), turns=is_counted)
            else:
                self._editor.count(row, is_counted)
                self.changed()

    def _size_next(self) -> None:
        self.accept_and(lambda: self._go_on(self.load))


def _axis_wording(document: Document, axis: str) -> Text | str:
    if axis in GLOBAL_AXES:
        return Text("Global {name} axis", name=axis.upper())
    if loads.is_reference(axis):
        return references.described(document, axis)
    if not axis:
        return Text("The axis of the shaft or table")
    return Text("Through a point, along a direction: {axis}", axis=axis)


def _bodies_of(rotor: Rotor, row: Row | None) -> list[Body]:
    """Of a row with undecided copies, only those. One object's solids may be in several rows."""
    if row is None:
        return []
    paths, stands = {each.path for each in row.instances}, isinstance(row.figures, LeftOutPart)
    side = (
        rotor.sides.standing
        if stands
        else rotor.sides.undecided
        if row.undecided
        else rotor.counted
    )
    bodies = (each.body for each in side)
    return [each for each in bodies if each.label == row.label and each.instance.path in paths]
