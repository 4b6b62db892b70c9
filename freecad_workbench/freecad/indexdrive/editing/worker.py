"""`indexdrive size --insert`, inside a headless FreeCAD."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any

import FreeCAD

from freecad.indexdrive.editing import inserting, jobs
from freecad.indexdrive.headless import wire
from freecad.indexdrive.measuring.kinds import Document
from freecad.indexdrive.measuring.reading.naming import documents_of
from freecad.indexdrive.measuring.reading.opening import opened
from freecad.indexdrive.messages import speaking
from freecad.indexdrive.objects import inserted, properties
from freecad.indexdrive.objects.sizing import CODES
from freecad.indexdrive.proxies import adopt
from indexdrive.surface.jobs import parse_job
from indexdrive.surface.messages import InputError, Text


def insert(request: dict[str, Any]) -> Iterator[Any]:
    """Yields a refusal; or the order codes, the notes, and the names of the objects to show."""
    job, draft = parse_job(request["job"]), request["draft"]
    model = Path(job.load.model) if job.load and job.load.model else None
    source: AbstractContextManager[Document] = _blank()
    if model and job.load:
        source = opened(model, step_densities=job.load.step_densities)
    try:
        with speaking(request["lang"]), source as document:
            _require_links_to_hold(document, Path(draft))
            document.saveAs(draft)  # First, since paths are kept relative to the file.
            for obj in properties.find(document, "load", "sizing", *inserted.PART_KINDS):
                adopt(obj)
            sizings = properties.find(document, "sizing")
            if len(sizings) > 1:
                raise InputError(Text("{path} holds more than one sizing.", path=model))
            sizing, _ = jobs.import_job(document, job, Path(), sizings[0] if sizings else None)
            document.recompute()
            notes = inserting.fit_parts(sizing, chooses_again=bool(inserted.parts_of(sizing)))
            document.recompute()
            document.saveAs(draft)
            yield {
                "order": {part: getattr(sizing, name) for name, part in CODES.items()},
                "notes": wire.encode(notes),
                "visible": {obj.Name: obj.Visibility for obj in document.Objects},
            }
    except InputError as error:
        yield {"refusal": wire.encode(error.text)}


def _require_links_to_hold(document: Document, draft: Path) -> None:
    """FreeCAD keeps a link's relative path as it is, wherever the document is saved."""
    model = Path(document.FileName)
    if len(documents_of(document)) > 1 and not model.parent.samefile(draft.parent):
        raise InputError(
            Text("{path} links to other files, so its copy must be in the same folder.", path=model)
        )


@contextmanager
def _blank() -> Iterator[Document]:
    document = FreeCAD.newDocument()
    try:
        yield document
    finally:
        FreeCAD.closeDocument(document.Name)
