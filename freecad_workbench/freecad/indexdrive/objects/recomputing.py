"""What FreeCAD's recompute does to our objects.

A refusal is stored in the object, not raised. Raised, it would print a traceback and leave the old
results standing in all that depends on the object.
"""

from __future__ import annotations

import FreeCAD

from freecad.indexdrive.identity import DOCUMENT_FORMAT, FORMAT, kind_of
from freecad.indexdrive.measuring.kinds import Document, DocumentObject
from freecad.indexdrive.messages import explained, shown
from freecad.indexdrive.objects import adequacy, bill, inserted, load, parts, properties, sizing


def recompute(obj: DocumentObject) -> None:
    properties.require_readable(obj)  # Nothing may be written to an object of a later format.
    kind = kind_of(obj)
    if kind == "load":
        properties.store(obj, load.results(obj))
        return
    if kind == "sizing":
        _judge(obj)
    elif owner := inserted.sizing_of(obj):
        sizing.upgrade(owner)
        _rebuild(obj)
        _judge_again(owner)
    else:
        _rebuild(obj)
        adequacy.review(obj)
    bill.refresh_sheets(obj.Document)


def catch_up(document: Document, *, was_undone: bool = False) -> None:
    """Does what a recompute left undone.

    FreeCAD skips all that depends on a failed object, and tells nobody of a copy or a deletion.
    An undo may bring back figures from before a load became unsettled.
    """
    ours = [properties.find(document, k) for k in ("load", "sizing", *inserted.PART_KINDS, "bom")]
    if any(getattr(obj, FORMAT) != DOCUMENT_FORMAT for each in ours for obj in each):
        return
    *computed, sheets = ours
    held_up = _held_up()
    for obj in computed[0]:
        if load.keep_up(obj) or (was_undone and obj.IsUnsettled):
            held_up |= {obj, *obj.InListRecursive}
    skipped = [obj for each in computed for obj in each if obj in held_up]
    for obj in skipped:
        if not obj.recompute():  # Its own expression or attachment failed, before it was reached.
            recompute(obj)
    for obj in computed[1]:
        # A part that is deleted or pasted changes the drive, and FreeCAD tells the sizing nothing.
        if getattr(obj.Proxy, "judged_parts", None) != _part_ids(obj):
            skipped += [obj] * _judge_again(obj)
    for obj in (*computed[2], *computed[3]):
        if inserted.sizing_of(obj) is None:
            adequacy.review(obj)
    bill.refresh_sheets(document)
    readers = {reader for obj in skipped for reader in obj.InListRecursive}
    for reader in readers:
        if reader.isDerivedFrom("Spreadsheet::Sheet"):
            reader.recompute()
    for sheet in sheets:
        if "Touched" in sheet.State and sheet.recompute():
            sheet.purgeTouched()


def _judge(obj: DocumentObject) -> bool:
    """Renews the results of a sizing and its parts. Returns whether the sizing's have changed."""
    is_changed = sizing.store_results(obj)
    for part in inserted.parts_of(obj):
        adequacy.review(part)
    obj.Proxy.judged_parts = _part_ids(obj)
    return is_changed


def _judge_again(obj: DocumentObject) -> bool:
    """A sizing depends on its parts, but FreeCAD may not know that: it would be a cycle."""
    was_touched, is_changed = "Touched" in obj.State, _judge(obj)
    if is_changed:
        properties.touch_readers(obj)
    if not was_touched:
        obj.purgeTouched()
    return is_changed


def _part_ids(obj: DocumentObject) -> list[int]:
    return [part.ID for part in inserted.parts_of(obj)]


def _held_up() -> set[DocumentObject]:
    documents = FreeCAD.listDocuments().values()
    failed = [obj for each in documents for obj in each.Objects if not obj.isValid()]
    return {each for obj in failed for each in (obj, *obj.InListRecursive)}


def _rebuild(obj: DocumentObject) -> None:
    try:
        parts.rebuild(obj)
        fault = ""
    except Exception as error:
        fault = shown(explained(error))
        parts.clear_ratings(obj)
    properties.store(obj, {"Fault": fault})
