"""The bill of materials of a model: its parts as they stand, whatever a sizing would choose now."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from indexdrive.catalog.store import Catalog
from indexdrive.core.glossary.key_labels import in_words
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.text import Text
from indexdrive.drive.existing import is_existing
from indexdrive.drive.result import Result
from indexdrive.parts.limiter.codes import flanges
from indexdrive.parts.limiter.codes.variants import named_bore
from indexdrive.report.bom import BOM_HEADER, VERDICT, Note, note_rows, notes_on, remarks_on
from indexdrive.selection.fitted import WITH_THE_REDUCER, Fitted, Judgement, chosen_part, judge

_FLAGGED = Text("Do not order: a part in the model does not go with it. Use “Update parts”.")
_WITH_THE_LIMITER = ("limiter", "bore", "clamp_flange", "shaft_flange")


@dataclass(frozen=True)
class Line:
    part: str
    code: str
    remarks: tuple[Text, ...]
    part_number: str = ""


@dataclass(frozen=True)
class Drive:
    lines: tuple[Line, ...]
    notes: tuple[Note, ...]


def billed_drive(chosen: Result, catalog: Catalog, fitted: Sequence[Fitted]) -> Drive:
    """The sizing's choice stands in for a part that was not inserted."""
    parts: list[Fitted] = []
    lines = []
    for kind in (kind for kind in ("reducer", "limiter") if not is_existing(chosen.job, kind)):
        choice = chosen_part(chosen, kind)
        parts += [each for each in fitted if each.kind == kind] or ([choice] if choice else [])
        if getattr(chosen.job, kind) and not any(each.kind == kind for each in parts):
            lines.append(Line(kind, "", (Text("Do not order: no part fits."),)))
    judged = [(part, judge(chosen, catalog, part, parts)) for part in parts]
    fails = any(judgement.verdict == "fail" for _, judgement in judged)
    for part, judgement in judged:
        if judgement.verdict == "fail" or judgement.result is None:
            why = Text("Do not order: {reason}.", reason=judgement.reasons[0])
            lines += unchecked_lines(catalog, part, why)
            continue
        result = judgement.result
        for name in _WITH_THE_LIMITER if part.kind == "limiter" else (part.kind,):
            if code := {part.kind: part.code, "bore": part.bore}.get(name, result.order.get(name)):
                lines.append(_line(catalog, name, code, _remarks(result, name, fails=fails)))
    ahead: list[Line] = []
    for line in chosen.bill:
        if line.part not in ("reducer", *_WITH_THE_LIMITER):
            remarks = [*_undrawn_remarks(chosen, line.part, judged), *line.case_remarks()]
            place = ahead if line.part in (*WITH_THE_REDUCER, "gearbox") else lines
            place.append(_line(catalog, line.part, line.code, remarks))
    fails = fails or any(each.result and each.result.verdict == "fail" for _, each in judged)
    return Drive((*ahead, *lines), tuple(notes_on(chosen, fails=fails)))


def unchecked_drive(lines: Sequence[Line], why: Text) -> Drive:
    return Drive(tuple(lines), ((VERDICT, why),))


def unchecked_lines(catalog: Catalog, part: Fitted, why: Text) -> list[Line]:
    codes = {part.kind: part.code}
    if part.bore:
        bore = named_bore(catalog, part.bore)
        codes["bore"] = part.bore
        if bore.clamp != "A0" and (clamp := flanges.clamp_flange_for(catalog, bore)):
            codes["clamp_flange"] = flanges.clamp_flange_code(clamp)
    return [_line(catalog, name, code, [why]) for name, code in codes.items()]


def fitted_bom_rows(
    drives: Iterable[tuple[Drive, int]], own_numbers: Mapping[str, str], lang: str
) -> list[list[object]]:
    """Of drives and their quantities. Only whole drives add up, so a bore stays by its limiter."""
    totals: dict[tuple[Line, ...], int] = {}
    notes: dict[tuple[Line, ...], dict[Note, None]] = {}
    for drive, quantity in drives:
        totals[drive.lines] = totals.get(drive.lines, 0) + quantity
        notes.setdefault(drive.lines, {}).update(dict.fromkeys(drive.notes))
    rows: list[list[object]] = [[each.render(lang) for each in BOM_HEADER]]
    below: list[Note] = []
    for lines, quantity in totals.items():
        for name, text in notes[lines]:
            items = "–".join(dict.fromkeys(map(str, (len(rows), len(rows) + len(lines) - 1))))
            told_apart = Text("Items {items}: {note}", note=text, items=items)
            below.append((name, told_apart if len(totals) > 1 else text))
        for line in lines:
            number = line.part_number or own_numbers.get(line.code, "")
            remarks = " ".join(in_words(each, lang) for each in line.remarks)
            part = PARTS[line.part].render(lang) if line.part else ""
            rows.append([len(rows), part, line.code, quantity, number, remarks])
    return rows + note_rows(below, lang)


def _remarks(result: Result, name: str, *, fails: bool) -> list[Text]:
    if fails and result.verdict != "fail":
        return [_FLAGGED, *remarks_on(result, name, "pass")]
    return remarks_on(result, name, result.verdict)


def _undrawn_remarks(
    chosen: Result, name: str, judged: Sequence[tuple[Fitted, Judgement]]
) -> list[Text]:
    """These are always the sizing's, so they share the fate of the parts that are in the model."""
    choice = chosen_part(chosen, "reducer")
    strangers = [part.code for part, each in judged if part.kind == "reducer" and not each.result]
    if choice and strangers and name in WITH_THE_REDUCER:
        text = Text(
            "Do not order: it is worked out for {chosen}, but the model has {fitted}.",
            chosen=choice.code,
            fitted=strangers,
        )
        return [text]
    result = next((each.result for _, each in judged if each.result), chosen)
    return _remarks(result, name, fails=any(each.verdict == "fail" for _, each in judged))


def _line(catalog: Catalog, part: str, code: str, remarks: Sequence[Text]) -> Line:
    row = catalog.part_numbers.get(code)
    return Line(part, code, tuple(remarks), row.part_number if row else "")
