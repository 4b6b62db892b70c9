"""The bill of one drive: what its parts need in all cases, one line for each thing to buy."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from indexdrive.catalog.store import Catalog
from indexdrive.core.checks import failures
from indexdrive.core.findings import OrderLine, also_for_cases, for_cases
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.hand_over import AllCases, BillLine
from indexdrive.core.text import Text
from indexdrive.drive.drive import CamDrive, Drive
from indexdrive.drive.findings import parts_to_buy
from indexdrive.parts.belt.belt import BeltDrive
from indexdrive.parts.belt.hand_over import BELT_PARTS, unsized_belt
from indexdrive.parts.coupling.coupling import Coupling, unspecified_coupling
from indexdrive.parts.motor.hand_over import peak_in_link
from indexdrive.parts.part import Part
from indexdrive.parts.reducer.worm import WormReducer

_PART_OF = {"bore": "limiter", "cam": "indexer"}  # order lines that are no things of their own
_SEQUENCE = ["indexer", *PARTS]


def bill_of(
    drives: Mapping[str, Drive], order: Sequence[OrderLine], cases: AllCases, catalog: Catalog
) -> list[BillLine]:
    """`drives` are by the name of their case. A job of one standalone part has no drive."""
    by_part: dict[str, dict[tuple[object, ...], tuple[BillLine, list[str]]]] = {}
    for name, drive in drives.items():
        for line in _lines_of(drive, cases):
            alike = by_part.setdefault(line.part, {})
            alike.setdefault(line.phrases, (line, []))[1].append(name)
    lines = [line for alike in by_part.values() for line in _for_all_cases([*alike.values()])]
    lines += (
        BillLine(line.part, tuple(line.words) or (line.code,), tuple(line.case_remarks()))
        for line in order
        if _PART_OF.get(line.part, line.part) not in by_part
    )
    lines.sort(key=lambda line: _SEQUENCE.index(line.part))
    return [line._replace(part_number=_part_number(line, order, catalog)) for line in lines]


def _lines_of(drive: Drive, cases: AllCases) -> Iterator[BillLine]:
    parts = list(parts_to_buy(drive, list(failures(cases.checks))))
    for part in parts:
        yield from part.bill_lines(cases)
    if isinstance(drive, CamDrive):
        yield from _unlisted_link(drive, parts, cases)


def _unlisted_link(drive: CamDrive, bought: Sequence[Part], cases: AllCases) -> Iterator[BillLine]:
    """A motor needs a coupling or a belt, though the job may have no table for it."""
    rating, is_worm = drive.motor.rating, isinstance(drive.reducer, WormReducer)
    has_link = any(isinstance(part, BeltDrive | Coupling) for part in drive.parts)
    is_new = drive.motor in bought or (drive.reducer in bought and drive.case.motor.existing)
    if rating is None or not rating.power.is_known or has_link or not is_new:
        return
    if rating.drive == "belt":
        yield unsized_belt(rating, cases)
    elif is_worm:  # A gearbox is taken to be built onto its motor.
        yield unspecified_coupling(peak_in_link(rating, cases), cases)


def _for_all_cases(alike: Sequence[tuple[BillLine, list[str]]]) -> Iterator[BillLine]:
    """Yields the belt and pulleys of each case that has its own, and any other part once."""
    (first, _), *others = alike
    if others and first.part in BELT_PARTS:
        for line, names in alike:
            yield line._replace(cases=tuple(names), remarks=(for_cases(names), *line.remarks))
    else:
        also: list[Text] = [also_for_cases(names, line.phrases) for line, names in others]
        yield first._replace(remarks=(*also, *first.remarks))


def _part_number(line: BillLine, order: Sequence[OrderLine], catalog: Catalog) -> str:
    """Returns the user's number for the whole line, or else the numbers of its order codes."""
    if whole := catalog.part_numbers.get(line.code):
        return whole.part_number
    codes = (
        entry.code
        for entry in order
        if _PART_OF.get(entry.part, entry.part) == line.part and entry.cases == line.cases
    )
    return " + ".join(row.part_number for row in map(catalog.part_numbers.get, codes) if row)
