"""The other drives, to pick from. Picking one writes its choices into the form, which pins it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace

from freecad.indexdrive.gui import qt
from freecad.indexdrive.gui.fields import Combo
from freecad.indexdrive.gui.qt import Qt
from freecad.indexdrive.messages import shown
from freecad.indexdrive.objects.inputs import Inputs
from indexdrive.surface.jobs import Result
from indexdrive.surface.messages import Text

Pins = Mapping[str, object]
_ANGLE, _ANGLES = "motion.index_angle_deg", "motion.index_angles_deg"


class DriveList:
    """`pick` is told the values of the keys that hold the drive: none for the first choice."""

    def __init__(self, pick: Callable[[Pins], object]) -> None:
        self.widget, self._pick = Combo("drives"), pick
        self.widget.setToolTip(
            qt.tip(Text("The other drives that pass. To order another drive, pick it here."))
        )
        self._pins: list[Pins] = []
        self.widget.activated[int].connect(self._picked)

    def show(self, free: Result | None, inputs: Inputs) -> None:
        """`free` is the design with nothing pinned."""
        others = [each for each in free.alternatives if each.part == "drive"] if free else []
        own = free.checked.get("drive") if free else None
        first = Text("First choice: {drive}", drive=own) if own else Text("First choice")
        named = [Text("{name}: {problem}", name=each.model, problem=each.how) for each in others]
        # A job cannot have an angle and a list of them.
        self._pins = [
            {},
            *({**e.choices, **({_ANGLES: None} if _ANGLE in e.choices else {})} for e in others),
        ]
        held = {key: inputs.values.get(key) for key in inputs.pinned}
        self.widget.clear()
        self.widget.addItems([shown(each) for each in (first, *named)])
        for index, each in enumerate(others, 1):
            self.widget.setItemData(index, qt.tip(each.reason), Qt.ItemDataRole.ToolTipRole)
        if held not in self._pins:
            self.widget.addItem(shown(Text("The drive that you picked")))
        self.widget.setCurrentIndex([*self._pins, held].index(held))

    def _picked(self, index: int) -> None:
        if index < len(self._pins):
            self._pick(self._pins[index])


def unpinned(inputs: Inputs) -> Inputs:
    values = {**inputs.values, **inputs.pinned}
    return replace(inputs, values={k: v for k, v in values.items() if v is not None}, pinned={})
