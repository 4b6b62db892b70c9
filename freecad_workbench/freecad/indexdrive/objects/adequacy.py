"""Keeps each inserted part's verdict up to date. It never changes the part itself."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import FreeCAD

from freecad.indexdrive.identity import kind_of
from freecad.indexdrive.measuring.kinds import DocumentObject
from freecad.indexdrive.messages import explained, language, shown
from freecad.indexdrive.objects import parts, properties
from freecad.indexdrive.objects.sizing import catalog_of, size
from indexdrive.surface.jobs import Result, in_labels
from indexdrive.surface.messages import Text
from indexdrive.surface.parts import Catalog, chosen_part, judge, rating_row

PART_KINDS = ("reducer", "limiter")
NO_SIZING = Text("Not checked: it belongs to no sizing.")
SURPLUS = Text(
    "Its drive has a part of this kind already. Delete the copy. To order more drives, raise "
    "the sizing's Quantity."
)

# What a part has from its sizing, while that gives nothing.
_BLANK: dict[str | None, dict[str, Any]] = {
    "limiter": {"TripTorqueNm": 0.0},
    "reducer": {"ContinuousTorqueNm": 0.0, "PeakTorqueNm": 0.0, "TorqueNotes": ""},
}


def sizing_of(obj: DocumentObject) -> DocumentObject | None:
    return obj.Sizing if obj.Sizing and kind_of(obj.Sizing) == "sizing" else None


def parts_of(sizing: DocumentObject) -> list[DocumentObject]:
    return [each for each in properties.find(sizing.Document, *PART_KINDS) if each.Sizing is sizing]


def is_surplus(obj: DocumentObject) -> bool:
    """Whether its sizing has an earlier part of its kind, as after copying and pasting."""
    sizing = sizing_of(obj)
    others = parts_of(sizing) if sizing else []
    return any(kind_of(each) == kind_of(obj) and each.ID < obj.ID for each in others)


def review(obj: DocumentObject) -> None:
    was, fault = obj.Verdict, obj.Fault
    try:
        values = {"Verdict": "error", "Message": fault} if fault else _judged(obj)
    except Exception as error:
        message = Text("Not checked: {problem}", problem=explained(error))
        values = {"Verdict": "error", "Message": shown(message)}
    if properties.store(obj, _BLANK[kind_of(obj)] | values):
        # Whatever reads these by an expression does not depend on the sizing that changed them.
        for reader in obj.InList:
            if reader.ExpressionEngine or reader.isDerivedFrom("Spreadsheet::Sheet"):
                reader.touch()
    if obj.Verdict == "fail" != was:
        FreeCAD.Console.PrintWarning(f"{obj.Label}: {obj.Message}\n")


def flagged(inserted: Sequence[DocumentObject]) -> list[DocumentObject]:
    return [each for each in inserted if each.Verdict in ("fail", "error")]


def failing(inserted: Sequence[DocumentObject], chosen: Result, catalog: Catalog) -> list[str]:
    """The codes of the parts that would fail in a sizing that is still being edited."""
    fitted = [parts.fitted(each) for each in inserted]
    return [each.code for each in fitted if judge(chosen, catalog, each, fitted).verdict == "fail"]


def _judged(obj: DocumentObject) -> dict[str, Any]:
    sizing = sizing_of(obj)
    if sizing is None:
        return {"Verdict": "incomplete", "Message": shown(NO_SIZING)}
    if is_surplus(obj):
        return {"Verdict": "fail", "Message": shown(SURPLUS)}
    chosen, catalog, part = size(sizing, quick=True), catalog_of(sizing), parts.fitted(obj)
    others = [parts.fitted(each) for each in parts_of(sizing) if not is_surplus(each)]
    judgement = judge(chosen, catalog, part, others)
    reasons = "; ".join(map(shown, judgement.reasons))
    message = {
        "pass": Text("Adequate."),
        "incomplete": Text("Nothing fails, but not all is checked: {why}.", why=reasons),
        "fail": Text("No longer adequate: {why}.", why=reasons),
    }[judgement.verdict]
    choice = chosen_part(chosen, part.kind)
    if judgement.passes_but_not_selected:
        message = Text("Not the part to order: {why}.", why=reasons)
    elif choice and choice != part:
        instead = Text("The sizing chooses {code}.", code=str(choice))
        message = Text("{first} {second}", first=message, second=instead)
    values: dict[str, Any] = {
        "Verdict": judgement.verdict,
        "Message": in_labels(message, language()),
    }
    if (result := judgement.result) and part.kind == "limiter":
        values["TripTorqueNm"] = float(result.values["trip_torque"].value)
    elif result and (row := rating_row(result, catalog, part)):
        notes = row.notes(f"{obj.Model}, {row.worm_rpm:g} rpm", "t2n_nm", "t2max_nm")
        values["ContinuousTorqueNm"], values["PeakTorqueNm"] = (
            float(row.t2n_nm),
            float(row.t2max_nm),
        )
        values["TorqueNotes"] = " ".join(map(shown, notes))
    return values
