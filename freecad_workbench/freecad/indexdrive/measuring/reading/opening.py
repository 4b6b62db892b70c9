"""Opens a model file in a FreeCAD that has no other documents, and refuses a damaged one."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path

import FreeCAD
import Part

from freecad.indexdrive.measuring.kinds import Document
from freecad.indexdrive.measuring.reading import limits
from freecad.indexdrive.measuring.reading.saved_file import (
    DAMAGE,
    SavedFile,
    read_saved_file,
    unpacked_size,
)
from freecad.indexdrive.measuring.reading.step_file import open_step
from indexdrive.surface.messages import InputError, Text

_READ_ERRORS = (*DAMAGE, RuntimeError, ValueError, Part.OCCError, FreeCAD.Base.FreeCADError)


@contextmanager
def opened(path: Path, *, step_densities: bool = False) -> Iterator[Document]:
    step = partial(open_step, with_densities=step_densities)
    readers: dict[str, Callable[[Path], Document]]
    readers = {".fcstd": _open_document, ".step": step, ".stp": step}
    if not path.is_file():
        raise InputError(Text("The model {path} does not exist, or is not a file.", path=path))
    if path.suffix.lower() not in readers:
        raise InputError(Text("The model {path} must be an .FCStd, .step or .stp file.", path=path))
    if step_densities and path.suffix.lower() == ".fcstd":
        raise InputError(
            Text("The model {path} is no STEP file, so it has no STEP densities.", path=path)
        )
    try:
        with reading(path):
            limits.require_small_file(path)
            document = readers[path.suffix.lower()](path)
        yield document
    finally:
        # Closing removes the temporary folder that FreeCAD makes for each document.
        for name in FreeCAD.listDocuments():
            if name in FreeCAD.listDocuments():
                FreeCAD.closeDocument(name)


@contextmanager
def reading(path: Path) -> Iterator[None]:
    """Turns a failure to read the file into a refusal that names the file."""
    try:
        yield
    except InputError:
        raise
    except _READ_ERRORS as error:
        raise InputError(
            Text(
                "The model {path} cannot be read: it is damaged, locked, or not what its name "
                "says ({cause}).",
                path=path,
                cause=str(error),
            )
        ) from error


def _open_document(path: Path) -> Document:
    files = _read_with_linked_files(path)
    document = FreeCAD.openDocument(str(path))
    for each in FreeCAD.listDocuments().values():
        own = Path(each.FileName).resolve()
        saved = files.get(own) or _read_with_linked_files(own)[own]
        _restore_saved_state(each, saved)
        _require_all_shapes(each, saved)
    return document


def _read_with_linked_files(path: Path) -> dict[Path, SavedFile]:
    """All are checked before FreeCAD, which opens the linked files unasked, sees any."""
    files: dict[Path, SavedFile] = {}
    waiting, unpacked = [path], 0
    while waiting:
        each = waiting.pop()
        if each.is_file() and each.resolve() not in files:  # A lost file shows as a broken link.
            with reading(each):
                limits.require_small_file(each)
                unpacked += unpacked_size(each)
                limits.require_small_unpacked(path, unpacked)
                files[each.resolve()] = saved = read_saved_file(each)
            waiting += sorted(saved.linked_files)
    return files


def _restore_saved_state(document: Document, saved: SavedFile) -> None:
    for obj in document.Objects:
        if obj.Name in saved.hidden_in_view_only:
            obj.Visibility = False
        if obj.Name not in saved.touched:  # Converting an older file marks objects as changed.
            obj.purgeTouched()


def _require_all_shapes(document: Document, saved: SavedFile) -> None:
    """FreeCAD drops an object of a type that it does not know, as from a newer version."""
    lost = [name for name in saved.shapes if not document.getObject(name)]
    if lost and not document.Partial:
        raise InputError(
            Text(
                "This FreeCAD cannot load {objects} in {path}. Use the version that saved it.",
                objects=sorted(lost)[:12],
                path=document.FileName,
            )
        )
