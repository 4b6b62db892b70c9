"""The cases that follow from a load with workpieces: the empty, partly filled and full table."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from indexdrive.core.glossary.words import EMPTY, FULL, PARTLY_FILLED
from indexdrive.drive.case import Case, read_case
from indexdrive.parts.load.workpieces import filling_of


def filling_cases(cases: Sequence[Case]) -> Iterator[Case]:
    """Yields the first case with each filling. A case of the job with such a name takes its place.

    The job's own cases cover these, so a design need not try them. They show what the chosen
    drive really carries.
    """
    first, taken = cases[0], {case.name for case in cases}
    if (load := first.load) is None or not load.has_workpieces:
        return
    stations = filling_of(load.stations, None, first.name).stations
    # A load that is nothing but its workpieces has no inertia when it is empty.
    is_bare = not (load.model or load.keys.inertia_kgm2 or load.keys.gd2_kgfm2) and all(
        body.filling for body in load.bodies
    )
    fillings = {EMPTY: 0, PARTLY_FILLED: stations // 2, FULL: stations}
    for name, loaded in fillings.items():
        if name not in taken and (loaded or (name == EMPTY and not is_bare)):
            yield read_case(name, first.job, first.catalog, load.with_workpieces_at(loaded))
