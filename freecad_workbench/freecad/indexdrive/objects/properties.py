"""Making and finding our objects, and setting their properties."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import FreeCAD

from freecad.indexdrive.identity import DATUM, DOCUMENT_FORMAT, FORMAT, TYPE, kind_of, ours_in
from freecad.indexdrive.measuring.kinds import Document, DocumentObject
from freecad.indexdrive.messages import shown
from indexdrive.surface.jobs import require_known_format
from indexdrive.surface.messages import InputError, Text

# FreeCAD's property attributes. Setting an output does not ask for a recompute.
_READ_ONLY, _HIDDEN, _OUTPUT = 1, 4, 8


@dataclass(frozen=True)
class Property:
    type: str  # without “App::Property”
    tip: Text
    group: str = "Input"
    attributes: int = 0


def output(type_name: str, tip: Text, group: str = "Result") -> Property:
    return Property(type_name, tip, group, _READ_ONLY | _OUTPUT)


def hidden(type_name: str) -> Property:
    return Property(type_name, Text("Kept by indexdrive."), "Indexdrive", _HIDDEN | _OUTPUT)


def create(
    document: Document, type_id: str, kind: str, label: Text, properties: Mapping[str, Property]
) -> DocumentObject:
    """Without a proxy: `editing.creating` gives one to the kinds that recompute."""
    obj = document.addObject(type_id, kind.capitalize())
    obj.Label = shown(label)
    add_properties(obj, {TYPE: hidden("String"), FORMAT: hidden("Integer"), **properties})
    store(obj, {TYPE: kind, FORMAT: DOCUMENT_FORMAT})
    return obj


def add_properties(obj: DocumentObject, properties: Mapping[str, Property]) -> None:
    """Those that it lacks, as one from an older document may."""
    present = set(obj.PropertiesList)
    for name, each in properties.items():
        if name in present:
            continue
        # The property editor shows a Float to two decimals, which would make 0.004 kg·m² nothing.
        is_fine = each.type == "Float" and name.lower().endswith("kgm2")
        type_id = "App::Property" + ("Precision" if is_fine else each.type)
        obj.addProperty(type_id, name, each.group, shown(each.tip), each.attributes)


def store(obj: DocumentObject, values: Mapping[str, Any]) -> bool:
    """Sets only what differs, so that an unchanged document stays unmodified. True if any did."""
    changed = [name for name, value in values.items() if not _same(getattr(obj, name), value)]
    for name in changed:
        setattr(obj, name, values[name])
    return bool(changed)


def touch_readers(obj: DocumentObject) -> None:
    """For results that changed outside the object's own recompute."""
    for reader in obj.InList:
        is_reader = reader.ExpressionEngine and DATUM not in reader.PropertiesList
        if is_reader or reader.isDerivedFrom("Spreadsheet::Sheet"):
            reader.touch()


def offer(obj: DocumentObject, name: str, choices: Sequence[str], chosen: str) -> None:
    """Sets an enumeration's choices, which always include the chosen one."""
    choices = list(dict.fromkeys([*choices, chosen]))
    if obj.getEnumerationsOfProperty(name) != choices:
        setattr(obj, name, choices)
    store(obj, {name: chosen})


def find(document: Document, *kinds: str) -> list[DocumentObject]:
    return [obj for obj in ours_in(document) if kind_of(obj) in kinds]


def require_readable(obj: DocumentObject) -> None:
    try:
        require_known_format({"format": getattr(obj, FORMAT)}, DOCUMENT_FORMAT)
    except InputError as error:
        raise InputError(Text("{name}: {problem}", name=obj.Label, problem=error.text)) from None


@contextmanager
def undo_step(document: Document, name: Text) -> Iterator[None]:
    """All of it as one step, or else none of it."""
    document.openTransaction(shown(name))
    try:
        yield
        document.recompute()
    except BaseException:
        FreeCAD.closeActiveTransaction(True)
        raise
    # The document's own commit would leave a step that changed nothing open for the next edit.
    FreeCAD.closeActiveTransaction()


def _same(old: Any, new: Any) -> bool:
    """A file holds numbers to 16 decimals, so the last digits of one that was read may differ."""
    if isinstance(new, float):
        return bool(abs(old - new) <= 1e-12 * abs(new) + 1e-16)
    return bool(old == new)
