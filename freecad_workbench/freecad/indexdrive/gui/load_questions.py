"""The load's open questions in the sizing panel, one at a time and each answered by one click."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from freecad.indexdrive.editing import choosing
from freecad.indexdrive.gui import dialogs, qt
from freecad.indexdrive.gui.qt import QtWidgets
from freecad.indexdrive.measuring.kinds import DocumentObject
from freecad.indexdrive.measuring.turning.accounts import equipment_findings
from freecad.indexdrive.measuring.turning.rotor import Rotor
from freecad.indexdrive.measuring.wording import some_of
from freecad.indexdrive.messages import shown
from freecad.indexdrive.objects import load as loads
from freecad.indexdrive.objects.properties import undo_step
from indexdrive.surface.measured import unanswered
from indexdrive.surface.measuring import MATERIAL_SHARE, Measurement
from indexdrive.surface.messages import Text

TITLE = Text("Answer about the load")


class LoadQuestions:
    def __init__(self) -> None:
        self._answer: Callable[..., object] = lambda answer: None
        self._load: DocumentObject | None = None
        self._text = qt.label("", "question")
        self._yes = qt.button("", "answer_yes", TITLE, lambda: self._answered(True))
        self._no = qt.button("", "answer_no", TITLE, lambda: self._answered(False))
        for button in (self._yes, self._no):  # They vanish, and would pass the focus on at random.
            button.setFocusPolicy(qt.Qt.FocusPolicy.TabFocus)
        self.widget = QtWidgets.QWidget()
        qt.tight_stack(self.widget, self._text, qt.even_row(self._yes, self._no))
        self.widget.hide()

    def ask(
        self,
        load: DocumentObject | None,
        rotor: Rotor | None,
        found: Measurement | None,
        stations: float | None,
    ) -> None:
        self._load, question = load, None
        if load and rotor and found:
            undecided = sum(each.inertia_kgm2 for each in found.undecided)
            if undecided >= MATERIAL_SHARE * (found.inertia_kgm2 - undecided):
                question = self._about_side(load, rotor, found)
            elif found.doubts and _has_weighty_tools(load, rotor):
                question = self._about_tools(load, rotor)
            elif workpieces := unanswered(found, stations):
                self._answer = partial(choosing.answer_workpiece, rotor, workpieces[0])
                self._name_answers(Text("Yes, one at every station"), Text("No, only as drawn"))
                question = Text(
                    "The model has {count} of “{part}”, for {stations} stations. Is there one at "
                    "every station?",
                    part=workpieces[0].label,
                    count=len(workpieces[0].angles_deg),
                    stations=stations,
                )
        qt.announce(self._text, question or "", qt.UNDECIDED, padding=3)
        self.widget.setVisible(question is not None)

    def _about_side(self, load: DocumentObject, rotor: Rotor, found: Measurement) -> Text:
        part = found.undecided[0]
        named = [m.body for m in rotor.sides.undecided if m.body.name in part.paths]
        undecided = {each.body for each in rotor.sides.undecided}
        bodies = [each for each in choosing.with_like_parts(rotor, named) if each in undecided]
        names = {each.name for each in bodies}
        inertia = sum(row.inertia_kgm2 for row in found.undecided if names.issuperset(row.paths))

        def answer(*, answer: bool) -> None:
            request = loads.read_request(load)
            loads.write_request(load, choosing.with_decision(request, rotor, bodies, turns=answer))

        self._answer = answer
        self._name_answers(Text("It turns"), Text("It stands"))
        return Text(
            "Does “{part}” (violet, {count} in all) turn? It {reason}. Until you answer, "
            "it adds {inertia} kg·m².",
            part=part.label,
            count=len(bodies),
            reason=part.reason,
            inertia=inertia,
        )

    def _about_tools(self, load: DocumentObject, rotor: Rotor) -> Text:
        standing = rotor.sides.equipment & rotor.sides.standing
        tools = [member.body for member in rotor.layout.members if member in standing]
        first = choosing.with_like_parts(rotor, tools[:1])

        def answer(*, answer: bool) -> None:
            bodies, request = tools if answer else first, loads.read_request(load)
            loads.write_request(
                load, choosing.with_decision(request, rotor, bodies, turns=not answer)
            )

        self._answer = answer
        self._name_answers(Text("Yes, they stand"), Text("No, the first turns"))
        return Text(
            "These parts are at the load, and are not counted: {parts}. Are they fixed tools or "
            "guides?",
            parts=some_of([body.label for body in tools]),
        )

    def _name_answers(self, yes: Text, no: Text) -> None:
        self._yes.setText(shown(yes))
        self._no.setText(shown(no))

    def _answered(self, answer: bool) -> None:
        load = self._load
        assert load is not None
        self.ask(None, None, None, None)  # A second click must not answer a question unseen.
        with dialogs.reporting(TITLE), undo_step(load.Document, TITLE):
            self._answer(answer=answer)
            load.touch()


def _has_weighty_tools(load: DocumentObject, rotor: Rotor) -> bool:
    findings = equipment_findings(rotor, loads.read_request(load).density_kg_m3)
    return any(finding.blocks_pass for finding in findings)
