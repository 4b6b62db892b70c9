"""What an FCStd file says that FreeCAD passes over in silence when it opens the file."""

from __future__ import annotations

import re
import zipfile
import zlib
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

import FreeCAD

from freecad.indexdrive.measuring.kinds import Document
from freecad.indexdrive.measuring.wording import some_of
from indexdrive.surface.messages import Text

DAMAGE = (OSError, EOFError, KeyError, zipfile.BadZipFile, zlib.error, ElementTree.ParseError)

_MATERIAL = re.compile(rb'<PropertyMaterial uuid="([^"]*)"')
_DECLARED = re.compile(rb'<Object type="([^"]*)" name="([^"]*)"')
_BEFORE_MATERIALS = ("0.1", "0.20", "0.21")
_OBJECT = b'<Object name="'
# A zip entry's header: deflated, with a name of 12 bytes and no extra field.
_FIRST_ENTRY = re.compile(rb"PK\x03\x04.{4}\x08\x00.{16}\x0c\x00\x00\x00Document\.xml", re.DOTALL)
_FIRST_ENTRY_SIZE = 42


@dataclass(frozen=True)
class SavedFile:
    """Objects go by their internal names."""

    shapes: frozenset[str]
    hidden_in_view_only: frozenset[str]
    touched: frozenset[str]
    linked_files: frozenset[Path]


def unpacked_size(path: Path) -> int:
    """As the file declares it. Reading an entry that is larger raises one of `DAMAGE`."""
    with zipfile.ZipFile(path) as archive:
        return sum(each.file_size for each in archive.infolist())


def read_saved_file(path: Path) -> SavedFile:
    """Raises one of `DAMAGE`, where FreeCAD would open what it can and leave out the rest."""
    with zipfile.ZipFile(path) as archive:
        if damaged := archive.testzip():
            raise zipfile.BadZipFile(damaged)
        root = ElementTree.fromstring(archive.read("Document.xml"))
        for entry in (*root.iter("Part"), *root.iter("Mesh")):
            if name := entry.get("file"):
                archive.getinfo(name)
        objects = {each.get("name", ""): each for each in root.iterfind("ObjectData/Object")}
        # Before FreeCAD 0.19 only the view knew what was hidden.
        unknown = {name for name, each in objects.items() if _visible(each) is None}
        views = []
        if unknown and "GuiDocument.xml" in archive.namelist():
            views = list(
                ElementTree.fromstring(archive.read("GuiDocument.xml")).iter("ViewProvider")
            )
    hidden = unknown & {each.get("name") for each in views if _visible(each) is False}
    shapes = [name for name, each in objects.items() if _holds_parts(each)]
    touched = [each.get("name", "") for each in root.iterfind("Objects/Object[@Touched='1']")]
    linked = [path.parent / name for each in root.iter("XLink") if (name := each.get("file"))]
    return SavedFile(frozenset(shapes), frozenset(hidden), frozenset(touched), frozenset(linked))


def material_ids(document: Document) -> dict[str, str]:
    """By object name. Every measurement asks, so the text is searched and not parsed."""
    if document.getProgramVersion().startswith(_BEFORE_MATERIALS):
        return {}
    try:
        text = _document_xml(Path(document.FileName))
    except DAMAGE:
        return {}
    found = {}
    for material in _MATERIAL.finditer(text):
        start = text.rfind(_OBJECT, 0, material.start()) + len(_OBJECT)
        name = text[start : text.find(b'"', start)]
        found[name.decode("utf-8", "replace")] = material[1].decode("utf-8", "replace")
    return found


def bodies_drawn_by_tip(document: Document) -> frozenset[str]:
    """The Bodies whose display mode draws their solid, whichever features are visible."""
    try:
        with zipfile.ZipFile(document.FileName) as archive:
            views = ElementTree.fromstring(archive.read("GuiDocument.xml")).iter("ViewProvider")
    except DAMAGE:
        return frozenset()
    mode = "Properties/Property[@name='DisplayModeBody']/Integer[@value='1']"
    return frozenset(each.get("name", "") for each in views if each.find(mode) is not None)


def newer_version(document: Document) -> str | None:
    """That of the FreeCAD which saved it, if that is newer than this one."""
    found = re.match(r"(\d+)\.(\d+)", document.getProgramVersion())
    is_newer = found and tuple(map(int, found.groups())) > tuple(map(int, FreeCAD.Version()[:2]))
    return found[0] if found and is_newer else None


def version_warnings(documents: Iterable[Document]) -> Iterator[Text]:
    if newer := [version for each in documents if (version := newer_version(each))]:
        yield Text(
            "The model is from FreeCAD {version}, which is newer than this one. Its shapes were "
            "measured as saved, but its materials and newer kinds of object may not be read.",
            version=max(newer, key=lambda each: tuple(map(int, each.split(".")))),
        )


def not_loaded(documents: Iterable[Document]) -> list[str]:
    """Returns the name and type of each saved object whose type this FreeCAD does not have.

    FreeCAD drops such an object without a word. One that the user has deleted has a known type.
    """
    found = []
    for document in documents:
        for type_id, name in _declared(document.FileName):
            if not document.getObject(name) and FreeCAD.Base.TypeId.fromName(type_id).isBad():
                found += [] if document.Partial else [f"{name} ({type_id})"]
    return found


def not_loaded_warnings(objects: Sequence[str]) -> Iterator[Text]:
    if objects:
        yield Text(
            "This FreeCAD could not load {objects}, so parts may be missing or misplaced. "
            "Use the FreeCAD version that saved the model.",
            objects=some_of(objects),
        )


def _declared(file_name: str) -> list[tuple[str, str]]:
    try:
        text = _document_xml(Path(file_name)).partition(b"<ObjectData")[0]
    except DAMAGE:
        return []
    return [(a.decode("utf-8"), b.decode("utf-8", "replace")) for a, b in _DECLARED.findall(text)]


def has_view(document: Document) -> bool:
    """Whether FreeCAD's window saved it, and not a script."""
    try:
        with zipfile.ZipFile(document.FileName) as archive:
            return "GuiDocument.xml" in archive.namelist()
    except DAMAGE:
        return False


def _document_xml(path: Path) -> bytes:
    """FreeCAD writes it first. To list the other entries, two for each link, takes far longer."""
    with path.open("rb") as file:
        header = file.read(_FIRST_ENTRY_SIZE)
        if not _FIRST_ENTRY.fullmatch(header):
            with zipfile.ZipFile(file) as archive:
                return archive.read("Document.xml")
        inflater, parts = zlib.decompressobj(-zlib.MAX_WBITS), []
        while not inflater.eof and (chunk := file.read(1 << 16)):
            parts.append(inflater.decompress(chunk))
    return b"".join(parts)


def _visible(element: ElementTree.Element) -> bool | None:
    flag = element.find("Properties/Property[@name='Visibility']/Bool")
    return None if flag is None else flag.get("value") == "true"


def _holds_parts(element: ElementTree.Element) -> bool:
    """Whether the object has a shape, or places others as an assembly does."""
    marks = ("Property[@name='Shape']/Part", "Property[@name='Origin']/Link")
    return any(element.find(f"Properties/{mark}") is not None for mark in marks)
