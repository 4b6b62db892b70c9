"""Reads a STEP file into a document, and refuses one that the kernel would read only in part."""

from __future__ import annotations

import re
from pathlib import Path

import FreeCAD
import Part

from freecad.indexdrive.measuring.geometry import split
from freecad.indexdrive.measuring.kinds import Document
from indexdrive.errors import InputError
from indexdrive.text import Text

_STRING_OR_COMMENT = re.compile(rb"'[^']*'|/\*.*?\*/", re.DOTALL)
_ENTITY = re.compile(rb"#(\d+)\s*=\s*(\w*)([^;]*);")
_REFERENCE = re.compile(rb"#([1-9]\d*)")
# A lost colour or note does no harm, and some programs do write such files.
_SHAPING = re.compile(
    rb"SHAPE_(DEFINITION_)?REPRESENTATION$|BREP|_SHELL$|^ADVANCED_FACE|OCCURRENCE$"
)
_OTHER_FILE = re.compile(rb"DOCUMENT_FILE\s*\(\s*'([^']*\.ste?p)'", re.IGNORECASE)


def open_step(path: Path) -> Document:
    """Each solid becomes an object. FreeCAD's importer would keep names, but crashes 0.20."""
    _verify(path)
    shape = Part.read(str(path))
    document = FreeCAD.newDocument()
    solids, surfaces = ([], []) if shape.isNull() else split(shape)
    bodies = solids + [each for each in surfaces if each.ShapeType == "Shell" and each.isClosed()]
    shapes = {f"Solid{number}": each for number, each in enumerate(bodies, start=1)}
    # Together, or the flat faces of a part that was never sewn would each pass for a drawing aid.
    if loose := [each for each in surfaces if each.ShapeType != "Shell" or not each.isClosed()]:
        shapes["Surfaces"] = Part.makeCompound(loose)
    for name, each in shapes.items():
        obj = document.addObject("Part::Feature", name)
        obj.Shape = each
        obj.purgeTouched()
    return document


def _verify(path: Path) -> None:
    text = path.read_bytes()
    if b"END-ISO-10303-21" not in text:
        raise EOFError("END-ISO-10303-21")
    if other := _OTHER_FILE.search(text):
        raise InputError(
            Text(
                "The model {path} keeps parts in other files, such as {other}. "
                "Export it as one STEP file.",
                path=path,
                other=other[1].decode("utf-8", "replace"),
            )
        )
    defined, needed = set(), set()
    for entity in _ENTITY.finditer(_STRING_OR_COMMENT.sub(b"", text)):
        defined.add(entity[1])
        if _SHAPING.search(entity[2]):
            needed.update(_REFERENCE.findall(entity[3]))
    if missing := needed - defined:
        raise KeyError("#" + min(missing).decode("ascii"))
