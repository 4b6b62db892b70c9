"""A second figure for a part's inertia, by the catalog formulas, to set beside the measured one."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np

from freecad.indexdrive.measuring.cross_checking.bounds import Bounds
from freecad.indexdrive.measuring.cross_checking.idealising import idealised
from freecad.indexdrive.measuring.cross_checking.primitives import Primitive
from freecad.indexdrive.measuring.cross_checking.recognition import Composite, recognise
from freecad.indexdrive.measuring.cross_checking.terms import LocalAxes, summed, terms_of
from freecad.indexdrive.measuring.integrating import meshing, moments
from freecad.indexdrive.measuring.integrating.moments import M_PER_MM
from freecad.indexdrive.measuring.integrating.pieces import Piece
from freecad.indexdrive.measuring.kinds import Array, Report
from freecad.indexdrive.measuring.reading.solids import Group, Solids
from indexdrive.surface.measuring import Axis, CrossCheck, ShapeTerm
from indexdrive.surface.messages import Text

# Of the formulas' total: the intricate parts whose boxes together hold less get only that bound.
_SLIGHT_SHARE = 0.1
_THIN = 0.02  # of a solid's size: the coarse facets of a spline miss too much of a thinner wall
_FEW_FACETS = 3000  # beyond which finer ones take too long
_QUICK_FACES = 12

_NO_FORMULA = Text("no formula for this shape; bounds from its sections")
_NO_FACETS = Text("no formula for this shape; a bound from its outer size")
_TOO_SLIGHT = Text("too small a share to idealise; a bound from its outer size")
_IDEALISED = {
    frozenset({"cylinder"}): Text("idealised as discs and rings"),
    frozenset({"block"}): Text("idealised as blocks"),
    frozenset({"cylinder", "block"}): Text("idealised as discs and blocks"),
}

Kept = TypeVar("Kept")


class _Sum(NamedTuple):
    """For a density of 1. `name` is that of an exact shape."""

    terms: list[ShapeTerm]
    name: Text | None


def _composite(piece: Piece) -> Composite | None:
    """Returns None for a solid that fails the geometry check, since its faces may mislead."""
    if piece.soundness == "invalid":
        return None
    return _kept(piece, "composite", None, lambda: piece.solid and recognise(piece.solid))


def cross_checks(solids: Solids, axis: Axis, report: Report) -> list[CrossCheck]:
    """One for each group of copies. No measured inertia has a say in how it is worked out."""
    local, is_even = _local_axes(solids.matrices, axis)
    starts = [each.span.start for each in solids.groups]
    boxed = np.add.reduceat(solids.boxed_inertias(axis), starts) * M_PER_MM**2
    checks: dict[int, CrossCheck] = {}
    found, left = 0.0, float(boxed.sum())
    for done, index in enumerate(np.argsort(-boxed, kind="stable").tolist()):
        group, box = solids.groups[index], float(boxed[index])
        report(done, len(solids.groups), group.instances[0].label)
        pieces = set(solids.pieces[group.span])
        if left < _SLIGHT_SHARE * found and not all(map(_is_quick, pieces)):
            check = CrossCheck(_TOO_SLIGHT, box, True)
        else:
            by_formula = _cross_check(solids, group, axis, local, is_even)
            check = by_formula or _bounded(solids, group, axis, box)
        checks[index], left = check, left - box
        found += check.lower_bound_kgm2 if check.is_upper_bound else check.inertia_kgm2
    return [checks[index] for index in range(len(checks))]


def _bounded(solids: Solids, group: Group, axis: Axis, box: float) -> CrossCheck:
    total = np.zeros(3)
    for piece, matrix in zip(solids.pieces[group.span], solids.matrices[group.span], strict=True):
        own = _kept(piece, "bounds", None, partial(Bounds.of, _facets(piece)))
        if own is None:
            return CrossCheck(_NO_FACETS, box, True)
        total += own.about(axis, matrix)
    volume, low, high = total.tolist()
    density = group.density_kg_m3 * M_PER_MM**3
    if group.instances[0].density.source == "part_mass":
        density = moments.amount(solids.moments[group.span].sum(axis=0)) / volume
    low, high = (each * density * M_PER_MM**2 for each in (low, high))
    return CrossCheck(_NO_FORMULA, high, True, lower_bound_kgm2=low)


def _facets(piece: Piece) -> Array:
    coarse = piece.triangles()
    if piece.is_analytic or not len(coarse):
        return coarse
    a, b, c = coarse.swapaxes(0, 1) - coarse[0, 0]
    doubled = np.cross(b - a, c - a)
    wall = 2 / 3 * abs((a * doubled).sum()) / np.linalg.norm(doubled, axis=1).sum()
    is_thin = wall < _THIN * np.linalg.norm(np.ptp(piece.box, axis=0))
    return piece.triangles(is_fine=bool(is_thin and len(coarse) < _FEW_FACETS))


def _is_quick(piece: Piece) -> bool:
    if piece.solid is None or not piece.is_analytic:
        return False
    return piece.face_count <= _QUICK_FACES or _composite(piece) is not None


def _cross_check(
    solids: Solids, group: Group, axis: Axis, local: LocalAxes, is_even: list[bool]
) -> CrossCheck | None:
    even: dict[tuple[Piece, float], list[int]] = {}
    sums: list[_Sum | None] = []
    scales = local.scales[group.span].round(9).tolist()
    for index, scale in enumerate(scales, group.span.start):
        if is_even[index]:
            even.setdefault((solids.pieces[index], scale), []).append(index)
        else:
            sums.append(_stretched(solids.pieces[index], solids.matrices[index], axis))
    for (piece, _), indices in even.items():
        sums.append(_sum(piece, LocalAxes(*(each[indices] for each in local))))
    known = [each for each in sums if each is not None]
    if len(known) < len(sums):
        return None
    terms = [term for each in known for term in each.terms]
    density = group.density_kg_m3
    # That density rests on the kernel's volume, which is part of what is being checked.
    if group.instances[0].density.source == "part_mass":
        mass = moments.amount(solids.moments[group.span].sum(axis=0))
        density = mass / sum(each.mass_kg for each in terms)
    lines = summed(terms, density)
    names = {each.name.template: each.name for each in known if each.name}
    is_exact = all(each.name for each in known)
    if not is_exact:
        name = _IDEALISED[frozenset("block" if t.shape == "block" else "cylinder" for t in lines)]
    else:
        name = names.popitem()[1] if len(names) == 1 else Text("several simple solids")
    return CrossCheck(name, sum(each.inertia_kgm2 for each in lines), False, is_exact, lines)


def _sum(piece: Piece, local: LocalAxes) -> _Sum | None:
    """The last answer is kept, since an edit leaves most parts where they stood."""

    def worked_out() -> _Sum | None:
        if found := _composite(piece):
            return _Sum(terms_of(found.shapes, local), found.name)
        shapes: list[Primitive] | None = _kept(
            piece, "shapes", None, lambda: idealised(_facets(piece))
        )
        return _Sum(terms_of(shapes, local), None) if shapes else None

    return _kept(piece, "sum", [each.tobytes() for each in local], worked_out)


def _stretched(piece: Piece, matrix: Array, axis: Axis) -> _Sum | None:
    """A scale that is not even turns circles into ellipses, so the copy is read for itself."""
    placed = moments.placed_points(matrix, _facets(piece))
    local = LocalAxes(np.array([axis.point_mm]), np.array([axis.direction]), np.ones(1))
    shapes = idealised(meshing.outward(placed))
    return _Sum(terms_of(shapes, local), None) if shapes else None


def _kept(piece: Piece, name: str, asked: object, work: Callable[[], Kept]) -> Kept:
    if name not in piece.notes or piece.notes[name][0] != asked:
        piece.notes[name] = asked, work()
    answer: Kept = piece.notes[name][1]
    return answer


def _local_axes(matrices: Array, axis: Axis) -> tuple[LocalAxes, list[bool]]:
    """And whether each solid is scaled evenly."""
    turns = matrices[:, :3, :3]
    products = turns.swapaxes(1, 2) @ turns
    squares = products[:, :1, 0]
    errors = np.abs(products - squares[:, None] * np.identity(3)).max(axis=(1, 2))
    points = np.einsum("ni,nij->nj", np.array(axis.point_mm) - matrices[:, :3, 3], turns) / squares
    scales = np.sqrt(squares)
    directions = np.array(axis.direction) @ turns / scales
    return LocalAxes(points, directions, scales[:, 0]), (errors < 1e-7 * squares[:, 0]).tolist()
