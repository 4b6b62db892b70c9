"""Inserting a sizing's parts, and changing them to a drive that is chosen again."""

from __future__ import annotations

from freecad.indexdrive.editing import collisions, datums, placing
from freecad.indexdrive.editing.creating import create_part
from freecad.indexdrive.identity import kind_of
from freecad.indexdrive.measuring.kinds import DocumentObject
from freecad.indexdrive.objects import inserted, parts
from freecad.indexdrive.objects.sizing import catalog_of, choose_again, size
from indexdrive.surface.jobs import PARTS, Result
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.parts import Fitted, chosen_part


def missing_kinds(result: Result, sizing: DocumentObject | None) -> list[str]:
    """Returns the kinds of part that are to be bought, and are not in the model yet."""
    present = {kind_of(part) for part in inserted.parts_of(sizing)} if sizing else set()
    tables = {kind: getattr(result.job, kind) for kind in inserted.PART_KINDS}
    return [k for k, keys in tables.items() if keys and not keys.existing and k not in present]


def insert_parts(sizing: DocumentObject) -> list[Text]:
    """Inserts the missing parts, and returns why one could not be. Refuses if none can be."""
    result = size(sizing, quick=True)
    missing = missing_kinds(result, sizing)
    if not missing and inserted.parts_of(sizing):
        raise InputError(
            Text("The parts are already inserted. To change them, use “Choose again”.")
        )
    if not missing:
        raise InputError(Text("The sizing has no reducer or limiter to insert."))
    refusals = []
    for kind in missing:
        try:
            choice = _choice(sizing, result, kind)
        except InputError as error:
            refusals.append(error.text)
        else:
            part = create_part(sizing.Document, sizing, choice)
            placing.place(part, sizing)
            datums.add_datums(part)
    if len(refusals) == len(missing):
        raise InputError(refusals[0])
    return refusals


def change_parts(sizing: DocumentObject, result: Result) -> list[Text]:
    """Changes the inserted parts to those of the result. Returns why one could not be changed."""
    refusals = []
    for part in inserted.parts_of(sizing):
        try:
            parts.change_to(part, _choice(sizing, result, kind_of(part) or ""))
        except InputError as error:
            refusals.append(Text("{name} is unchanged. {why}", name=part.Label, why=error.text))
        else:
            datums.add_datums(part)
            part.touch()
    return refusals


def fit_parts(sizing: DocumentObject, *, chooses_again: bool) -> list[Text]:
    """Inserts the missing parts. With `chooses_again`, it first changes those that are there."""
    if not chooses_again:
        return insert_parts(sizing)
    chosen = choose_again(sizing)
    refusals = change_parts(sizing, chosen)
    return refusals + (insert_parts(sizing) if missing_kinds(chosen, sizing) else [])


def placing_notes(sizing: DocumentObject) -> list[Text]:
    """Returns what the user should know about where the parts stand. Call it after a recompute."""
    present = inserted.parts_of(sizing)
    is_unseated = not sizing.Camshaft and any(
        kind_of(p) == "reducer" and p.Follows for p in present
    )
    ask = Text(
        "No camshaft is picked, so the reducer stands beside the load. Open “Size the drive”, "
        "select the camshaft, and press “Pick” in its row."
    )
    return [ask] if is_unseated and sizing.Load else collisions.warnings(present)


def _choice(sizing: DocumentObject, result: Result, kind: str) -> Fitted:
    part = chosen_part(result, kind)
    if part is None:
        worst = result.governing
        why = worst.summary() if worst and worst.status == "fail" else None
        raise InputError(
            Text(
                "{part}: no size can be ordered ({why}).",
                part=PARTS[kind],
                why=why or Text("the sizing has no such part"),
            )
        )
    if kind == "limiter" and "trip_force" in result.values:
        raise InputError(Text("A linear limiter cannot be drawn."))
    parts.require_drawable(catalog_of(sizing), part)
    return part
