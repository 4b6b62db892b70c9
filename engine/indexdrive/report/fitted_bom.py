"""The bill of materials of a model, which may hold several drives and their inserted parts."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from indexdrive.core.checks import Verdict
from indexdrive.core.glossary.key_labels import in_words
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.text import Text
from indexdrive.drive.existing import is_existing
from indexdrive.drive.result import Result
from indexdrive.report.bom import BOM_HEADER, VERDICT, bom_rows
from indexdrive.selection.fitted import Fitted, differences

_FAILS = Text("Do not order: a check fails.")
_DIFFERS = Text("Do not order: the model differs from the sizing.")
_UNCHECKED = Text("Do not order: the drive cannot be sized.")


class Item(NamedTuple):
    part: str
    code: str
    quantity: int
    part_number: str
    remarks: str


class DriveBill(NamedTuple):
    """Each note is a heading and a text. The first note is the verdict."""

    items: tuple[Item, ...]
    notes: tuple[tuple[str, str], ...]
    verdict: Verdict


class ModelBill(NamedTuple):
    rows: list[list[object]]  # the header first
    verdicts: dict[int, Verdict]  # by the index of the row that states each


def drive_bill(result: Result, fitted: Sequence[Fitted], lang: str) -> DriveBill:
    """Returns the bill of a result that `size_fitted` gave for these parts."""
    _, *rows = bom_rows(result, lang)
    items = [
        Item(str(part), str(code), int(str(count)), str(number), str(remarks))
        for item, part, code, count, number, remarks, *_ in rows
        if item
    ]
    notes = tuple((str(row[1]), str(row[5])) for row in rows if not row[0])
    # A part that fails is not in the order, but the reader must see that it is in the model.
    items += _barred_items(
        [
            part
            for part in fitted
            if part.kind not in result.order and not is_existing(result.job, part.kind)
        ],
        _FAILS.render(lang),
        lang,
    )
    reasons = [text for part in fitted for text in differences(result, part)]
    if not reasons:
        return DriveBill(tuple(items), notes, result.verdict)
    barred = (item._replace(remarks=_DIFFERS.render(lang)) for item in items)
    return DriveBill(tuple(barred), (_refusal(reasons[0], lang), *notes[1:]), "fail")


def unchecked_bill(fitted: Sequence[Fitted], why: Text, lang: str) -> DriveBill:
    """Returns the bill of parts whose drive cannot be sized."""
    items = _barred_items(fitted, _UNCHECKED.render(lang), lang)
    return DriveBill(tuple(items), (_refusal(why, lang),), "fail")


def model_bill(
    drives: Iterable[tuple[DriveBill, int]], own_numbers: Mapping[str, str], lang: str
) -> ModelBill:
    """Returns the rows for drives and their quantities. Only whole drives are added up."""
    totals: dict[DriveBill, int] = {}
    for drive, quantity in drives:
        totals[drive] = totals.get(drive, 0) + quantity
    rows: list[list[object]] = [[heading.render(lang) for heading in BOM_HEADER]]
    spans = []
    for drive, quantity in totals.items():
        spans.append(
            "–".join(dict.fromkeys(map(str, (len(rows), len(rows) + len(drive.items) - 1))))
        )
        for part, code, count, number, remarks in drive.items:
            number = number or _own_number(code, own_numbers)
            rows.append([len(rows), part, code, count * quantity, number, remarks])
    verdicts = {}
    for drive, span in zip(totals, spans, strict=True):
        verdicts[len(rows)] = drive.verdict
        for heading, note in drive.notes:
            if len(totals) > 1 and drive.items:
                note = Text("Items {items}: {note}", note=note, items=span).render(lang)
            rows.append(["", heading, "", "", "", note])
    return ModelBill(rows, verdicts)


def _own_number(code: str, numbers: Mapping[str, str]) -> str:
    """Earlier bills had the limiter and its bore on two lines, each with its own number."""
    return numbers.get(code) or " / ".join(
        numbers[word] for word in code.split() if word in numbers
    )


def _barred_items(fitted: Sequence[Fitted], remark: str, lang: str) -> list[Item]:
    return [Item(PARTS[part.kind].render(lang), str(part), 1, "", remark) for part in fitted]


def _refusal(why: Text, lang: str) -> tuple[str, str]:
    return VERDICT.render(lang), in_words(Text("Do not order. {why}", why=why), lang)
