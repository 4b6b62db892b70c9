"""The moments of one solid.

The kernel integrates with a fixed number of points a face. That is exact enough for planes,
cylinders, cones, spheres and tori, but misses by several percent on splines. Those solids are
integrated here, span by span, along the faces' boundaries in parameter space (Green's theorem).
"""

from __future__ import annotations

import math
from typing import Any

import numpy as np
import Part

from freecad.indexdrive.measuring import moments
from freecad.indexdrive.measuring.kinds import Array, Shape

_ANALYTIC = (Part.Plane, Part.Cylinder, Part.Cone, Part.Sphere, Part.Toroid)
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(5)
_CLOSURE_TOLERANCE = 2e-4


def solid_moments(solid: Shape) -> tuple[Array, bool]:
    """The moments, negative for a reversed solid, and whether they are sure to 0.1%."""
    faces = solid.Faces
    if all(isinstance(surface_of(face), _ANALYTIC) for face in faces):
        return _by_kernel(solid), True
    for fineness in (1, 3):
        try:
            samples = [_face_samples(face, fineness) for face in faces]
        except (Part.OCCError, TypeError, ValueError):  # A curve or surface without a Python type.
            break
        points, areas = map(np.concatenate, zip(*samples, strict=True))
        if _closes(points, areas):
            return moments.from_surface(points, areas), True
    return _by_triangles(solid), False


def parameter_grid(face: Shape, fineness: int) -> tuple[Array, Array]:
    """Values of u and of v between which the face is smooth and curves only gently."""
    u0, u1, v0, v1 = face.ParameterRange
    surface = surface_of(face)
    u_knots, v_knots = _surface_knots(surface)
    least = 1 if isinstance(surface, Part.Plane) else 6
    return _breaks(u0, u1, u_knots, least, fineness), _breaks(v0, v1, v_knots, least, fineness)


def surface_of(face: Shape) -> Any:
    try:
        return face.Surface
    except TypeError:  # A surface without a Python type.
        return None


def _by_kernel(solid: Shape) -> Array:
    tensor = moments.as_array(solid.MatrixOfInertia)[:3, :3]
    return moments.from_tensor(solid.Volume, moments.vector(solid.CenterOfMass), tensor)


def _by_triangles(solid: Shape) -> Array:
    # A copy, because the kernel keeps a tessellation on the shape and reuses a coarser one.
    points, triangles = solid.copy().tessellate(solid.BoundBox.DiagonalLength / 20000)
    if not triangles:
        return np.zeros((4, 4))
    return moments.from_triangles(np.array([tuple(each) for each in points])[np.array(triangles)])


def _closes(points: Array, areas: Array) -> bool:
    """On a closed surface ∮ p·nᵀ dA is the volume times the unit matrix: nine tests in one."""
    flux = (points - points.mean(axis=0)).T @ areas
    volume = np.trace(flux) / 3
    error = np.abs(flux - volume * np.identity(3)).max()
    gap = np.linalg.norm(areas.sum(axis=0)) * np.ptp(points, axis=0).max()
    return bool(max(error, gap) < _CLOSURE_TOLERANCE * abs(volume))


def _face_samples(face: Shape, fineness: int) -> tuple[Array, Array]:
    """Quadrature points on a face, and the vector of area that each stands for."""
    surface = face.Surface
    breaks = parameter_grid(face, fineness)
    # Each point of the boundary sweeps back to the face's margin, across the fewer spans.
    swept = 0 if len(breaks[0]) <= len(breaks[1]) else 1
    margin = breaks[swept][0]
    rows = [np.empty((0, 3))]
    edges = face.Edges
    # A seam bounds the face on both sides, but is listed once.
    for edge in edges + [each.reversed() for each in edges if each.isSeam(face)]:
        for uv, step in _edge_samples(face, edge, breaks, fineness):
            width = step[1] if swept == 0 else -step[0]
            if abs(width) > 1e-13 and abs(uv[swept] - margin) > 1e-13:
                inner = breaks[swept][1:]
                nodes, weights = _gauss(np.r_[margin, inner[inner < uv[swept]], uv[swept]])
                row = np.column_stack([nodes, nodes, weights * width])
                row[:, 1 - swept] = uv[1 - swept]
                rows.append(row)
    samples = np.concatenate(rows)
    value, derivative = surface.value, surface.getDN
    evaluated = np.array(
        [
            (*value(u, v), *derivative(u, v, 1, 0).cross(derivative(u, v, 0, 1)))
            for u, v in samples[:, :2].tolist()
        ]
    ).reshape(-1, 6)
    return evaluated[:, :3], evaluated[:, 3:] * samples[:, 2:]


def _edge_samples(
    face: Shape, edge: Shape, surface_breaks: tuple[Array, Array], fineness: int
) -> list[tuple[Array, Array]]:
    """Quadrature points (u, v) along an edge, and the step (du, dv) that each stands for."""
    sense = {"Forward": 1, "Reversed": -1}.get(edge.Orientation)
    if sense is None:
        return []
    curve, first, last = face.curveOnSurface(edge)

    def at(parameters: Array) -> Array:
        return np.array([(p.x, p.y) for p in map(curve.value, parameters.tolist())])

    least = 1 if isinstance(curve, Part.Geom2d.Line2d | Part.Geom2d.Line2dSegment) else 6
    breaks = _breaks(first, last, _curve_knots(curve), least, fineness)
    path = at(breaks)
    crossings = [_crossings(breaks, path[:, i], surface_breaks[i]) for i in (0, 1)]
    nodes, weights = _gauss(_distinct(np.concatenate([breaks, *crossings])))
    nudge = weights * 1e-3
    steps = sense * (at(nodes + nudge) - at(nodes - nudge)) / 2e-3
    return list(zip(at(nodes), steps, strict=True))


def _crossings(parameters: Array, values: Array, levels: Array) -> Array:
    """The parameters at which a polyline passes any of the levels."""
    found = [np.empty(0)]
    for t0, t1, a, b in zip(parameters, parameters[1:], values, values[1:], strict=False):
        if abs(b - a) > 1e-12:
            between = levels[(levels > min(a, b)) & (levels < max(a, b))]
            found.append(t0 + (between - a) / (b - a) * (t1 - t0))
    return np.concatenate(found)


Knots = tuple[list[float], bool]  # And whether they repeat.


def _curve_knots(curve: Any) -> Knots:
    return (curve.getKnots(), curve.isPeriodic()) if hasattr(curve, "getKnots") else ([], False)


def _surface_knots(surface: Any) -> tuple[Knots, Knots]:
    none: Knots = ([], False)
    if isinstance(surface, Part.BSplineSurface):
        along_u = surface.getUKnots(), surface.isUPeriodic()
        return along_u, (surface.getVKnots(), surface.isVPeriodic())
    if isinstance(surface, Part.SurfaceOfExtrusion):
        return _curve_knots(surface.BasisCurve), none
    if isinstance(surface, Part.SurfaceOfRevolution):
        return none, _curve_knots(surface.BasisCurve)
    if hasattr(surface, "BasisSurface"):
        return _surface_knots(surface.BasisSurface)
    return none, none


def _breaks(first: float, last: float, knots: Knots, least: int, fineness: int) -> Array:
    """A range cut at its knots, and further, so that no span is over 1/`least` of it."""
    values, periodic = np.array(knots[0]), knots[1]
    if periodic:
        period = values[-1] - values[0]
        values = values + period * math.floor((first - values[0]) / period)
        values = np.concatenate([values, values + period])
    ends = _distinct(np.r_[first, values[(values > first) & (values < last)], last])
    cuts = np.ceil(np.diff(ends) / (last - first) * least - 1e-6).clip(1).astype(int) * fineness
    spans = zip(ends, ends[1:], cuts, strict=False)
    return np.concatenate([*(np.linspace(a, b, n, endpoint=False) for a, b, n in spans), [last]])


def _distinct(values: Array) -> Array:
    values = np.sort(values)
    return values[np.r_[True, np.diff(values) > 1e-9 * (values[-1] - values[0])]]


def _gauss(breaks: Array) -> tuple[Array, Array]:
    halves = np.diff(breaks)[:, None] / 2
    return (breaks[:-1, None] + halves * (_NODES + 1)).ravel(), (halves * _WEIGHTS).ravel()
