"""Keeps each inserted part's verdict up to date. It never changes the part itself."""

from __future__ import annotations

from typing import Any

import FreeCAD

from freecad.indexdrive.identity import kind_of
from freecad.indexdrive.measuring.kinds import DocumentObject
from freecad.indexdrive.messages import explained, language, shown
from freecad.indexdrive.objects import inserted, properties
from freecad.indexdrive.objects.sizing import catalog_of, size
from indexdrive.surface.jobs import in_labels
from indexdrive.surface.messages import Text
from indexdrive.surface.parts import judge, rating_row

NO_SIZING = Text("Not checked: the part belongs to no sizing.")

# What a part has from its sizing, while that gives nothing.
_BLANK: dict[str | None, dict[str, Any]] = {
    "limiter": {"TripTorqueNm": 0.0},
    "reducer": {"ContinuousTorqueNm": 0.0, "PeakTorqueNm": 0.0, "TorqueNotes": ""},
}


def review(obj: DocumentObject) -> None:
    try:
        values = {"Verdict": "error", "Message": obj.Fault} if obj.Fault else _judged(obj)
    except Exception as error:
        message = Text("Not checked: {problem}", problem=explained(error))
        values = {"Verdict": "error", "Message": in_labels(message, language())}
    was = obj.Verdict
    if properties.store(obj, _BLANK[kind_of(obj)] | values):
        properties.touch_readers(obj)
    if obj.Verdict == "fail" != was:
        FreeCAD.Console.PrintWarning(f"{obj.Label}: {obj.Message}\n")


def _judged(obj: DocumentObject) -> dict[str, Any]:
    sizing = inserted.sizing_of(obj)
    if sizing is None:
        return {"Verdict": "incomplete", "Message": shown(NO_SIZING)}
    if inserted.is_surplus(obj):
        return {"Verdict": "fail", "Message": shown(inserted.SURPLUS)}
    result, part = size(sizing, quick=True), inserted.fitted(obj)
    verdict, reasons = judge(result, part)
    why = "; ".join(shown(reason).rstrip(".。") for reason in reasons)
    message = {
        "pass": Text("The part passes every check."),
        "incomplete": Text("Nothing fails, but some checks lack data: {why}.", why=why),
        "fail": Text("Do not order: {reason}.", reason=why),
    }[verdict]
    values: dict[str, Any] = {
        "Verdict": verdict,
        "Message": in_labels(message, language()),
        "OrderCode": part.code,
    }
    if part.kind == "limiter":
        if result.checked.get("limiter") == part.code and "trip_torque" in result.values:
            values["TripTorqueNm"] = float(result.values["trip_torque"].value)
    elif row := rating_row(result, catalog_of(sizing), part):
        notes = row.notes(f"{obj.Model}, {row.worm_rpm:g} rpm", "t2n_nm", "t2max_nm")
        values["ContinuousTorqueNm"] = float(row.t2n_nm)
        values["PeakTorqueNm"] = float(row.t2max_nm)
        values["TorqueNotes"] = " ".join(map(shown, notes))
    return values
