"""Single solids in their own coordinates, each worked out once however often it is placed."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal, NamedTuple

import FreeCAD
import numpy as np
import Part

from freecad.indexdrive.measuring.integrating import meshing, moments
from freecad.indexdrive.measuring.integrating.integration import by_faces, by_kernel, is_analytic
from freecad.indexdrive.measuring.integrating.kernel import children_of, hash_code
from freecad.indexdrive.measuring.integrating.twins import Twins
from freecad.indexdrive.measuring.kinds import Array, Shape


class Piece:
    """One closed solid, or one closed mesh, whose `solid` is None. Nothing is done until asked."""

    def __init__(self, solid: Shape, triangles: Array = None) -> None:
        self.solid = solid
        self.is_accurate = True
        self.is_rough = False
        self.soundness: Literal["valid", "invalid", "repaired"] | None = None  # until checked
        self.notes: dict[str, Any] = {}  # what others have worked out about it
        self._moments: Array = None
        self._triangles = {} if triangles is None else dict.fromkeys((False, True), triangles)

    @property
    def moments(self) -> Array:
        """As last integrated; or else in full."""
        if self._moments is None:
            self.integrate()
        return self._moments

    @property
    def volume(self) -> float:
        return moments.amount(self.moments)

    def integrate(self, *, roughly: bool = False) -> None:
        """`roughly` leaves splines to the kernel, which can miss by several percent."""
        if self._moments is not None and (roughly or not self.is_rough):
            return
        self.is_rough = roughly and not self.is_analytic
        if self.solid is None:
            signed = moments.from_triangles(self.triangles())
        elif roughly or self.is_analytic:
            signed = by_kernel(self.solid)
        else:
            signed, self.is_accurate = by_faces(self.solid)
        # A solid that is inside out passes the kernel's checks, with a negative volume.
        self._moments = signed if moments.amount(signed) > 0 else -signed
        if self.solid is not None and moments.amount(signed) < 0:
            self.solid.reverse()
        if self.is_rough and not moments.could_be_a_body(self._moments):
            self.integrate()

    def check(self) -> None:
        """Runs the kernel's geometry check. A repair is kept only if it changes the volume.

        A face whose hole is wound the wrong way adds the hole, in every way of measuring it.
        """
        self.soundness = "valid" if self.solid is None or self.solid.isValid() else "invalid"
        if self.soundness == "invalid" and (repaired := _repaired(self.solid)) is not None:
            self.solid, self.soundness = repaired, "repaired"
            self._moments, self._triangles, self.notes = None, {}, {}
            vars(self).pop("is_body", None)

    def triangles(self, *, is_fine: bool = False) -> Array:
        if is_fine not in self._triangles:
            self._triangles[is_fine] = meshing.coarse_triangles(self.solid, is_close=is_fine)
        return self._triangles[is_fine]

    @cached_property
    def is_analytic(self) -> bool:
        return self.solid is None or is_analytic(self.solid)

    @cached_property
    def is_body(self) -> bool:
        return moments.could_be_a_body(self.moments)

    @cached_property
    def face_count(self) -> int:
        return 0 if self.solid is None else int(self.solid.countElement("Face"))

    @cached_property
    def rough_volume(self) -> float:
        """For telling whether two solids are alike."""
        return self.volume if self.solid is None else abs(float(self.solid.Volume))

    @cached_property
    def box(self) -> Array:
        """The lowest and the highest corner of a box that holds it."""
        if self.solid is None:
            points = self.triangles().reshape(-1, 3)
            return np.array((points.min(axis=0), points.max(axis=0)))
        return box_of(self.solid)


def _repaired(solid: Shape) -> Shape | None:
    copy = solid.copy()
    try:
        copy.fix(1e-7, 1e-7, 1e-3)
        [found] = copy.Solids
        is_changed = abs(abs(found.Volume) - abs(solid.Volume)) > 0.01 * abs(solid.Volume)
        return found if is_changed and found.isValid() else None
    except (Part.OCCError, RuntimeError, ValueError):
        return None


def box_of(shape: Shape) -> Array:
    box = shape.BoundBox
    return np.array(((box.XMin, box.YMin, box.ZMin), (box.XMax, box.YMax, box.ZMax)))


@dataclass(frozen=True, eq=False)
class PlacedPiece:
    piece: Piece
    matrix: Array


class PieceCache:
    """Keep one between measurements, and only the solids that changed are worked out again.

    It cannot go stale. It goes by the identity of the kernel's solids, which an edit replaces and
    never alters, and it holds on to each, so that no other can take its address.
    """

    def __init__(self) -> None:
        self._current: dict[object, _Entry] = {}
        self._previous: dict[object, _Entry] = {}
        self._twins = Twins[Piece]()
        self.overlaps: dict[tuple[Piece, Piece, bytes], float | None] = {}
        self.contacts: dict[tuple[Piece, Piece, bytes], bool] = {}

    def __len__(self) -> int:
        return len(self._current)

    def begin(self) -> None:
        """Starts a measurement, and forgets the solids that the last one did not use."""
        self._previous, self._current = self._current, {}
        self._twins = Twins()
        kept = {each.placed.piece for each in self._previous.values()}
        self.overlaps = {k: v for k, v in self.overlaps.items() if kept.issuperset(k[:2])}
        self.contacts = {k: v for k, v in self.contacts.items() if kept.issuperset(k[:2])}

    def placed(self, solid: Shape) -> PlacedPiece:
        key = copy_key(solid)
        entry = self._current.get(key) or self._previous.get(key)
        if entry is None or not solid.isSame(entry.solid):
            local, matrix = unplaced(solid)
            # A copy, because the kernel's checks and intersections mark what they see.
            if entry and local.isPartner(entry.local):
                piece = entry.placed.piece
            else:
                copy = local.copy()
                piece = self._twins.first(copy, Piece(copy))
            entry = _Entry(solid, local, PlacedPiece(piece, matrix))
        self._current[key] = entry
        return entry.placed


class _Entry(NamedTuple):
    solid: Shape
    local: Shape
    placed: PlacedPiece


def copy_key(solid: Shape) -> object:
    """Equal for the copies of a solid, and seldom for others. Its own hash takes in its place."""
    return tuple(map(hash_code, children_of(solid, False, False)))


def unplaced(solid: Shape) -> tuple[Shape, Array]:
    """The solid in its own coordinates, and the matrix that puts it back."""
    placement = solid.Placement
    local = solid.Solids[0]  # A second handle on the same geometry.
    local.Placement = FreeCAD.Placement()
    pairs = zip(local.Vertexes[:8], solid.Vertexes, strict=False)
    if all(placement.multVec(a.Point).isEqual(b.Point, 1e-6) for a, b in pairs):
        return local, moments.as_array(placement.toMatrix())
    # Older kernels can hold a scale or mirror in a location, which a Placement cannot express.
    return solid.copy(), moments.IDENTITY
