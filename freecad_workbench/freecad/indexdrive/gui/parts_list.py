"""The list of measured parts. Each has a line of figures, and under it where they came from."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from freecad.indexdrive.gui import qt
from freecad.indexdrive.gui.qt import Qt, QtGui, QtWidgets
from freecad.indexdrive.messages import shown
from freecad.indexdrive.objects.survey import Row, Survey
from indexdrive.surface.measured import (
    DENSITY_SOURCES,
    REASONS,
    bounds_text,
    shape_text,
    term_lines,
)
from indexdrive.surface.measuring import LeftOutPart, MeasuredPart
from indexdrive.surface.messages import Text

_HEADER = (Text("Part"), Text("Count"), "kg", "kg·m²", Text("Share"))


class PartsList:
    def __init__(self, chosen: Callable[[], object], ticked: Callable[[Row, bool], object]) -> None:
        self._rows: list[Row] = []
        self._ticked = ticked
        tree = self.widget = QtWidgets.QTreeWidget()
        tree.setObjectName("parts")
        tree.setHeaderLabels([shown(each) for each in _HEADER])
        tree.setRootIsDecorated(False)
        tree.setItemsExpandable(False)
        tree.setMinimumHeight(12 * tree.fontMetrics().height())
        modes, header = QtWidgets.QHeaderView.ResizeMode, tree.header()
        header.setStretchLastSection(False)
        header.setSectionResizeMode(modes.ResizeToContents)
        header.setSectionResizeMode(0, modes.Stretch)
        tree.currentItemChanged.connect(lambda *_: chosen())
        tree.itemChanged.connect(self._changed)

    def current(self) -> Row | None:
        item = self.widget.currentItem()
        return self._rows[self.widget.indexOfTopLevelItem(item.parent() or item)] if item else None

    def show(self, survey: Survey) -> None:
        """Rows keep their places, though their inertias change rank as the user types."""
        current, tree = self.current(), self.widget
        places = {row.label: place for place, row in enumerate(self._rows)}
        position = tree.verticalScrollBar().value()
        tree.blockSignals(True)
        tree.clear()
        self._rows = sorted(survey.rows, key=lambda row: places.get(row.label, len(places)))
        for row in self._rows:
            item = self._add(row, survey)
            if current and row.label == current.label and not tree.currentItem():
                tree.setCurrentItem(item)
        tree.expandAll()
        tree.blockSignals(False)
        tree.verticalScrollBar().setValue(position)

    def _add(self, row: Row, survey: Survey) -> Any:
        part = row.figures
        cells: list[object] = [row.label, len(row.instances), "", "", ""]
        if isinstance(part, MeasuredPart):
            cells[2:4] = part.mass_kg, part.inertia_kgm2
            if survey.measurement and not survey.problem:
                cells[4] = f"{survey.measurement.share_percent(part):.1f}%"
        item = QtWidgets.QTreeWidgetItem(self.widget, [shown(each) for each in cells])
        item.setToolTip(0, qt.tip(row.label))
        if not isinstance(part, LeftOutPart) or part.reason in ("excluded", "stands"):
            state = (
                Qt.CheckState.Unchecked if isinstance(part, LeftOutPart) else Qt.CheckState.Checked
            )
            item.setCheckState(0, Qt.CheckState.PartiallyChecked if row.undecided else state)
        lines, colour = _details(row)
        if row.undecided:
            doubt = Text(
                "Undecided: it {reason}. It adds {inertia} kg·m².",
                reason=row.undecided.reason,
                inertia=row.undecided.inertia_kgm2,
            )
            lines, colour = [doubt, *lines], colour if row.lacks_density else qt.UNDECIDED
        children = [QtWidgets.QTreeWidgetItem(item, [shown(line)]) for line in lines]
        for child, line in zip(children, lines, strict=True):
            child.setFirstColumnSpanned(True)
            child.setToolTip(0, qt.tip(line))
        if isinstance(part, MeasuredPart):
            shapes = map(shown, [lines[-1], *term_lines(part.cross_check)])
            children[-1].setToolTip(0, qt.tip("\n".join(shapes)))
        bold = item.font(0)
        bold.setBold(True)
        item.setFont(0, bold)
        for each in (item, *children) if colour else ():
            for column in range(len(_HEADER)):
                each.setBackground(column, QtGui.QColor(colour))
                each.setForeground(column, QtGui.QColor("black"))
        return item

    def _changed(self, item: Any, _: int) -> None:
        row = self._rows[self.widget.indexOfTopLevelItem(item)]
        self._ticked(row, item.checkState(0) == Qt.CheckState.Checked)


def _details(row: Row) -> tuple[list[Text], str | None]:
    part = row.figures
    if part is None:
        return ([Text("No density")], qt.BAD) if row.lacks_density else ([], None)
    if isinstance(part, LeftOutPart):
        return [Text("Left out: {reason}", reason=REASONS[part.reason])], qt.NEUTRAL
    source = DENSITY_SOURCES.get(part.density_source, part.material)
    density = Text("Density {density} kg/m³ ({source})", density=part.density_kg_m3, source=source)
    check, difference = part.cross_check, part.difference_percent
    figures = {"inertia": check.inertia_kgm2, "shape": shape_text(check)}
    if difference is None:
        compared = Text("{bounds}: {shape}", bounds=bounds_text(check), shape=check.shape)
    else:
        percent = f"{round(difference, 2) + 0.0:+.2f}"
        compared = Text("By formula {inertia} ({percent}%): {shape}", percent=percent, **figures)
    return [density, compared], qt.DOUBT if part.density_source == "default" else None
