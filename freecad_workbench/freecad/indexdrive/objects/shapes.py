"""The engine's outlines, and makers' STEP files, as FreeCAD shapes."""

from __future__ import annotations

from functools import lru_cache
from pathlib import Path

import FreeCAD
import Part

from freecad.indexdrive.measuring.kinds import Shape
from freecad.indexdrive.measuring.reading.step_text import verify_step
from freecad.indexdrive.objects.references import round_of
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.outputs import Cylinder, Outline, Solid, bore_cuts, clamp_seat
from indexdrive.surface.parts import Bore, Catalog
from indexdrive.surface.sheets import unreadable

_Z = FreeCAD.Vector(0, 0, 1)


@lru_cache(maxsize=32)
def build(added: tuple[Solid, ...], removed: tuple[Solid, ...] = ()) -> Shape:
    first, *rest = map(_shape, added)
    return _cut(first.fuse(rest).removeSplitter() if rest else first, removed).Solids[0]


def drawn_limiter(catalog: Catalog, outline: Outline, bore: Bore | None) -> Shape:
    steps = [each for each in outline.solids if isinstance(each, Cylinder)]
    hub, length = min(each.diameter for each in steps), sum(each.length for each in steps)
    if bore is None:
        return build(outline.solids)
    seat = clamp_seat(catalog, bore, length) if outline.is_estimate else []
    return build((*outline.solids, *seat), tuple(bore_cuts(catalog, bore, hub, length)))


def makers_limiter(catalog: Catalog, path: Path, bore: Bore | None, is_reversed: bool) -> Shape:
    """The file's solids with their widest cylinder on Z, one end at z = 0, and the bore cut."""
    shape = read_step(path)
    rounds = [found for face in shape.Faces if (found := round_of(face))]
    if not rounds:
        raise InputError(Text("{path} has no cylinder to take the axis from.", path=path))
    widest = max(rounds, key=lambda each: each.diameter)
    upward = widest.direction * (-1 if (sum(widest.direction) < 0) != is_reversed else 1)
    frame = FreeCAD.Placement(widest.ends[0], FreeCAD.Rotation(_Z, upward))
    shape.transformShape(frame.inverse().toMatrix(), True)
    heights = [vertex.Z for vertex in shape.Vertexes]  # A bounding box may be loose.
    shape.transformShape(FreeCAD.Placement(_Z * -max(heights), FreeCAD.Rotation()).toMatrix(), True)
    if bore is None:
        return shape
    cuts = tuple(bore_cuts(catalog, bore, widest.diameter, max(heights) - min(heights)))
    shape = Part.makeCompound([s for each in shape.Solids for s in _cut(each, cuts).Solids])
    diameters = [found.diameter for face in shape.Faces if (found := round_of(face))]
    if not any(abs(each - bore.shaft_mm) < 1e-6 for each in diameters):
        raise InputError(
            Text("The hole in {path} is wider than {shaft} mm.", path=path, shaft=bore.shaft_mm)
        )
    return shape


def read_step(path: Path) -> Shape:
    try:
        verify_step(path)
        solids = Part.read(str(path)).Solids
    except (OSError, EOFError, KeyError, Part.OCCError, FreeCAD.Base.FreeCADError) as error:
        raise unreadable(path, error) from error
    if not solids:
        raise InputError(Text("“{name}” holds no solid to measure.", name=path))
    return Part.makeCompound(solids)


def _cut(shape: Shape, removed: tuple[Solid, ...]) -> Shape:
    return shape.cut([_shape(each) for each in removed]).removeSplitter() if removed else shape


def _shape(solid: Solid) -> Shape:
    if isinstance(solid, Cylinder):
        start, direction = FreeCAD.Vector(*solid.start), FreeCAD.Vector(*solid.direction)
        return Part.makeCylinder(solid.diameter / 2, solid.length, start, direction)
    return Part.makeBox(*solid.size, FreeCAD.Vector(*solid.corner))
