"""What an FCStd file says that FreeCAD passes over in silence when it opens the file."""

from __future__ import annotations

import zipfile
import zlib
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from xml.etree import ElementTree

from freecad.indexdrive.measuring.kinds import Document

DAMAGE = (OSError, EOFError, KeyError, zipfile.BadZipFile, zlib.error, ElementTree.ParseError)


@dataclass(frozen=True)
class SavedFile:
    """Objects go by their internal names."""

    shapes: frozenset[str] = frozenset()
    material_ids: dict[str, str] = field(default_factory=dict)
    hidden_in_view_only: frozenset[str] = frozenset()
    has_view: bool = False
    touched: frozenset[str] = frozenset()


def saved_file(document: Document) -> SavedFile:
    """Empty for a document that has no readable file."""
    try:
        path = Path(document.FileName)
        return _read(path, path.stat().st_mtime_ns)
    except DAMAGE:
        return SavedFile()


def verify(path: Path) -> None:
    """Raises one of `DAMAGE`. FreeCAD would open what it can, and leave out the rest."""
    with zipfile.ZipFile(path) as archive:
        if damaged := archive.testzip():
            raise zipfile.BadZipFile(damaged)
        root = ElementTree.fromstring(archive.read("Document.xml"))
        for entry in (*root.iter("Part"), *root.iter("Mesh")):
            if name := entry.get("file"):
                archive.getinfo(name)


@lru_cache(maxsize=256)
def _read(path: Path, _changed_at: int) -> SavedFile:
    with zipfile.ZipFile(path) as archive:
        root = ElementTree.fromstring(archive.read("Document.xml"))
        has_view = "GuiDocument.xml" in archive.namelist()
        objects = {each.get("name", ""): each for each in root.iterfind("ObjectData/Object")}
        # Before FreeCAD 0.19 only the view knew what was hidden.
        unknown = {name for name, each in objects.items() if _visible(each) is None}
        views = []
        if unknown and has_view:
            views = list(
                ElementTree.fromstring(archive.read("GuiDocument.xml")).iter("ViewProvider")
            )
    hidden = unknown & {each.get("name") for each in views if _visible(each) is False}
    materials = {
        name: material.get("uuid", "")
        for name, each in objects.items()
        for material in each.iterfind("Properties/Property[@name='ShapeMaterial']/PropertyMaterial")
    }
    shapes = [name for name, each in objects.items() if _holds_parts(each)]
    touched = [each.get("name", "") for each in root.iterfind("Objects/Object[@Touched='1']")]
    return SavedFile(frozenset(shapes), materials, frozenset(hidden), has_view, frozenset(touched))


def _visible(element: ElementTree.Element) -> bool | None:
    flag = element.find("Properties/Property[@name='Visibility']/Bool")
    return None if flag is None else flag.get("value") == "true"


def _holds_parts(element: ElementTree.Element) -> bool:
    """Whether the object has a shape, or places others as an assembly does."""
    marks = ("Property[@name='Shape']/Part", "Property[@name='Origin']/Link")
    return any(element.find(f"Properties/{mark}") is not None for mark in marks)
