"""The half of the measuring benchmarks that runs inside FreeCAD. It yields `Figure`s as dicts.

Each model is saved and opened again. Times are CPU times, and leave out FreeCAD's start and the
opening, which the baseline needs too. A shared machine changes pace, so work and baseline take
turns, and the turn with the middle ratio is reported.
"""

from __future__ import annotations

import math
import re
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import FreeCAD
import Part
from FreeCAD import Vector

from freecad.indexdrive.measuring import PieceCache, measure_document
from freecad.indexdrive.measuring.kinds import Document, DocumentObject, Shape

STEEL = 7850
LINK_TURNS = 10
PART_TURNS = 5
MOST_BY_KERNEL = 1000


def links(job: dict[str, Any]) -> Iterator[dict[str, Any]]:
    count = job["count"]
    document = FreeCAD.newDocument()
    source = document.addObject("Part::Feature", "Plate")
    source.Shape, source.Visibility = plate(0), False
    assert len(source.Shape.Faces) == 29
    for number in range(count):
        link = document.addObject("App::Link", f"Link{number}")
        link.LinkedObject, link.Placement = source, _place(number, count)
    document = _reopened(document, job["path"])

    sample = document.Objects[1 :: math.ceil(count / MOST_BY_KERNEL)]
    turns, expected = [], 0.0
    for turn in range(LINK_TURNS):
        seconds, result = _timed(partial(_measure, document))
        share = sample[turn::LINK_TURNS]
        baseline, inertias = _timed(partial(_each_by_kernel, share))
        turns.append((seconds, baseline * count / len(share)))
        expected += sum(inertias)
    seconds, baseline = _middle(turns)
    note = (
        "CPU time, with the cross-check and the overlap test; the parts stand apart. "
        f"The baseline is scaled from {len(share)} of the links."
    )
    if len(sample) < count:
        for each in set(document.Objects) - set(sample):
            each.Visibility = False
        result = _measure(document)
    _require_same(result.inertia_kgm2, expected)
    yield {
        "work": f"Measure {count:,} links of a 29-face part",
        "seconds": seconds,
        "baseline": "the kernel's inertia, instance by instance",
        "baseline_seconds": baseline,
        "target_ratio": 1 / 200,
        "peak_mb": _peak_mb(),
        "note": note,
    }


def distinct_parts(job: dict[str, Any]) -> Iterator[dict[str, Any]]:
    count = job["count"]
    document = FreeCAD.newDocument()
    for number in range(count):
        part = document.addObject("Part::Feature", f"Part{number}")
        part.Shape = KINDS[number % len(KINDS)](number / count)
        part.Placement = _place(number, count)
    document = _reopened(document, job["path"])
    edited = document.Objects[0]

    firsts, repeats = [], []
    for turn in range(PART_TURNS):
        baseline, inertias = _timed(partial(_each_by_kernel, document.Objects))
        measure = partial(_measure, document, cache=PieceCache())
        first, result = _timed(measure)
        firsts.append((first, baseline))
        _require_same(result.inertia_kgm2, sum(inertias))

        placement, edited.Shape = edited.Placement, plate(2 + turn)
        edited.Placement = placement
        document.recompute()
        again, result = _timed(measure)
        repeats.append((again, first))
        _require_same(result.inertia_kgm2, _by_kernel(edited) + sum(inertias[1:]))
    first, baseline = _middle(firsts)
    yield {
        "work": f"Measure {count:,} distinct parts, with cross-check",
        "seconds": first,
        "baseline": "the kernel's bare inertia of each",
        "baseline_seconds": baseline,
        "target_ratio": 2,
        "peak_mb": _peak_mb(),
        "note": "CPU time. Drilled plates, flanges, turned shafts and keyed hubs that stand apart.",
    }
    again, first = _middle(repeats)
    yield {
        "work": f"Measure again after editing one of {count:,} parts",
        "seconds": again,
        "baseline": "the first measurement",
        "baseline_seconds": first,
        "target_ratio": 0.05,
        "peak_mb": _peak_mb(),
        "note": "CPU time.",
    }


def plate(extra: float) -> Shape:
    """29 faces. `extra`, in mm, makes each part differ from the others of its kind."""
    holes = [_rod(6, 10, 10 + 12 * (i % 6), 10 + 12 * (i // 6)) for i in range(23)]
    return Part.makeBox(80 + extra, 60, 10).cut(holes)


def flange(extra: float) -> Shape:
    """12 faces."""
    bolts = [
        _rod(7, 10, 30 * math.cos(i * math.tau / 6), 30 * math.sin(i * math.tau / 6))
        for i in range(6)
    ]
    return _turned((10, 0), (40 + extra, 0), (40 + extra, 10), (20, 10), (20, 30), (10, 30)).cut(
        bolts
    )


def shaft(extra: float) -> Shape:
    """9 faces: three steps, chamfered at both ends."""
    end = 120 + extra
    steps = (10, 1), (10, 30), (15, 30), (15, 80), (12, 80), (12, end - 1)
    return _turned((0, 0), (9, 0), *steps, (11, end), (0, end))


def hub(extra: float) -> Shape:
    """A keyway and a rounded rim, which the formulas do not cover."""
    blank = _rod(70 + extra, 25)
    rounded = blank.makeFillet(2, [each for each in blank.Edges if each.isClosed()])
    return rounded.cut([_rod(25, 25), Part.makeBox(8, 15.8, 25, Vector(-4, 0, 0))])


KINDS = (plate, flange, shaft, hub)


def _rod(diameter: float, length: float, x: float = 0, y: float = 0) -> Shape:
    return Part.makeCylinder(diameter / 2, length, Vector(x, y, 0))


def _turned(*profile: tuple[float, float]) -> Shape:
    outline = Part.makePolygon([Vector(radius, 0, z) for radius, z in (*profile, profile[0])])
    return Part.Face(outline).revolve(Vector(), Vector(0, 0, 1), 360)


def _place(number: int, count: int) -> Any:
    """On a square grid, each part turned and tilted its own way."""
    row, column = divmod(number, math.isqrt(count))
    return FreeCAD.Placement(
        Vector(300 * row, 300 * column, 0), FreeCAD.Rotation(7 * number, number / 10, 0)
    )


def _reopened(document: Document, path: str) -> Document:
    document.recompute()
    document.saveAs(path)
    FreeCAD.closeDocument(document.Name)
    return FreeCAD.openDocument(path)


def _measure(document: Document, **options: Any) -> Any:
    return measure_document(document, density_kg_m3=STEEL, **options)


def _each_by_kernel(objects: list[DocumentObject]) -> list[float]:
    return [_by_kernel(each) for each in objects]


def _by_kernel(obj: DocumentObject) -> float:
    """About z, in kg·m², with each of the kernel's figures asked for once."""
    [solid] = Part.getShape(obj).Solids
    centre = solid.CenterOfMass
    about_z = solid.MatrixOfInertia.A33 + solid.Volume * (centre.x**2 + centre.y**2)
    return float(about_z * STEEL * 1e-15)


def _require_same(measured: float, expected: float) -> None:
    assert math.isclose(measured, expected, rel_tol=1e-9), (measured, expected)


def _timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.process_time()
    result = work()
    return time.process_time() - start, result


def _middle(turns: list[tuple[float, float]]) -> tuple[float, float]:
    return sorted(turns, key=lambda each: each[0] / each[1])[len(turns) // 2]


def _peak_mb() -> float | None:
    """Of the whole of FreeCAD, on Linux. `getrusage` would count the process that started it."""
    status = Path("/proc/self/status")
    found = re.search(r"VmHWM:\s*(\d+)", status.read_text("ascii")) if status.exists() else None
    return int(found[1]) * 1024 / 1e6 if found else None
