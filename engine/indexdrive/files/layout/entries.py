"""What was found for each key, and the job that it all comes to."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from indexdrive.core.errors import InputError
from indexdrive.core.keys import Key
from indexdrive.core.text import Text
from indexdrive.drive.job_forms import Steps, dotted_key, unflatten
from indexdrive.files.layout.words import has_own_unit, is_remark
from indexdrive.files.placed import Placed
from indexdrive.files.sheets.cells import cell_text, is_blank, read_cell
from indexdrive.files.sheets.quantities import common_mark
from indexdrive.files.sheets.stated_units import format_unit, mentioned_unit, speaks_of_gd2
from indexdrive.files.sheets.units import unit_of_key

Fault = tuple[str | None, Text]

_ROUNDING = 1e-3  # between a value and the same one shown in another unit


@dataclass(frozen=True)
class Entry:
    name: str  # a whole dotted key
    place: Text
    cell: object = None
    number_format: str = ""
    units: Sequence[str] = ()
    remarks: Sequence[object] = ()
    decimal: str = ""
    rivals: Sequence[tuple[Entry, Text]] = ()  # further values, and what to say if they differ
    notes: Sequence[object] = ()  # from further off, which count only if it has no unit

    @property
    def key(self) -> Key:
        return dotted_key(self.name)[1]


@dataclass
class Findings:
    entries: list[Entry] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)

    def refuse(self, name: str | None, place: Text, problem: Text) -> None:
        self.faults.append((name, Text("{name}: {problem}", name=place, problem=problem)))

    def add(self, other: Findings) -> None:
        self.entries += other.entries
        self.faults += other.faults


def whole_name(written: str) -> str:
    return ".".join(map(str, dotted_key(written)[0]))


def job_of(found: Findings) -> Placed:
    result = Findings(faults=list(found.faults))
    values: dict[Steps, object] = {}
    places = {entry.name: entry.place for entry in reversed(found.entries)}
    filled = [entry for entry in found.entries if not is_blank(entry.cell)]
    mark = common_mark(e.cell for e in filled if e.key.kind in (int, float) and not e.key.many)
    for entry in filled:
        steps = dotted_key(entry.name)[0]
        try:
            value = _value(entry, mark)
        except InputError as error:
            result.refuse(entry.name, entry.place, error.text)
            continue
        if steps not in values:
            values[steps], places[entry.name] = value, entry.place
        elif not _alike(values[steps], value, 1e-12):
            problem = Text(
                "{key} is given twice, with another value at {place}.",
                key=entry.name,
                place=places[entry.name],
            )
            result.refuse(entry.name, entry.place, problem)
        for problem in _differing(entry, value, mark):
            if all(problem != fault for _, fault in result.faults):
                result.faults.append((None, problem))
    return Placed(unflatten(values.items()), places, result.faults)


def _value(entry: Entry, mark: str) -> object:
    key, cell, shown = entry.key, entry.cell, entry.number_format
    value = read_cell(
        key, cell, entry.name, entry.decimal or mark, units=entry.units, number_format=shown
    )
    is_stated = any(entry.units) or has_own_unit(cell) or format_unit(shown, cell)
    ours = unit_of_key(key.name)
    remarks = [*entry.remarks, *(() if is_stated else entry.notes)]
    if ours == "kg·m²" and value != 0:
        _refuse_gd2(entry, remarks)
    if key.kind in (int, float) and value != 0 and not is_stated:
        for remark in remarks:
            if other := mentioned_unit(remark, ours):
                raise InputError(
                    Text(
                        "{key} has no unit, and the sheet says “{remark}”. Write {unit} or "
                        "{other} beside the value.",
                        key=entry.name,
                        remark=str(remark).strip()[:60],
                        unit=ours,
                        other=other,
                    )
                )
    return value


def _refuse_gd2(entry: Entry, remarks: Sequence[object]) -> None:
    """Older catalogs print GD² in kg·m² too, so that unit does not show a value to be J."""
    units = (*entry.units, cell_text(entry.cell), format_unit(entry.number_format, entry.cell))
    said = next((each for each in remarks if speaks_of_gd2(each) and not is_remark(each)), None)
    if said and not any(map(speaks_of_gd2, units)):
        raise InputError(
            Text(
                "{key} is J, and the sheet says “{remark}”. GD² is four times J. If the value is "
                "GD², write it as “GD² = 6.7 kgf·m²”; if it is J, take GD² out of those words.",
                key=entry.name,
                remark=str(said).strip()[:60],
            )
        )


def _differing(entry: Entry, value: object, mark: str) -> Iterable[Text]:
    for rival, problem in entry.rivals:
        try:
            rounding = _ROUNDING if rival.units != entry.units or has_own_unit(rival.cell) else 0
            if is_blank(rival.cell) or not _alike(value, _value(rival, mark), rounding):
                yield problem
        except InputError:
            yield problem


def _alike(one: object, other: object, tolerance: float) -> bool:
    if isinstance(one, int | float) and isinstance(other, int | float):
        return math.isclose(one, other, rel_tol=tolerance)
    return one == other
