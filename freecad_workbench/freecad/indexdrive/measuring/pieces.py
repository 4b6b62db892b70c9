"""Single solids in their own coordinates, each worked out once however often it is placed."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import FreeCAD
import numpy as np

from freecad.indexdrive.measuring import moments
from freecad.indexdrive.measuring.envelope import Envelope, envelope_of, outline
from freecad.indexdrive.measuring.integration import solid_moments
from freecad.indexdrive.measuring.kinds import Array, Shape
from freecad.indexdrive.measuring.recognition import Composite, recognise


class Piece:
    """One closed solid, or one closed mesh, whose `solid` is None."""

    def __init__(self, solid: Shape, triangles: Array = None) -> None:
        self.solid = solid
        self._triangles = triangles
        signed, self.is_accurate = (
            (moments.from_triangles(triangles), True) if solid is None else solid_moments(solid)
        )
        # A solid that is inside out passes the kernel's checks, with a negative volume.
        self.moments = signed if moments.amount(signed) > 0 else -signed
        if solid is not None and moments.amount(signed) < 0:
            solid.reverse()
        self.volume = moments.amount(self.moments)
        self.is_valid = solid is None or bool(solid.isValid())

    @cached_property
    def composite(self) -> Composite | None:
        return None if self.solid is None else recognise(self.solid)

    @cached_property
    def corners(self) -> Array:
        """Of the solid's bounding box."""
        return np.array([tuple(self.solid.BoundBox.getPoint(i)) for i in range(8)])

    @cached_property
    def envelope(self) -> Envelope:
        if self.solid is None:
            return envelope_of(np.reshape(self._triangles, (-1, 3)), 0.0)
        return envelope_of(*outline(self.solid))


@dataclass(frozen=True, eq=False)
class PlacedPiece:
    piece: Piece
    matrix: Array

    @property
    def volume(self) -> float:
        return self.piece.volume * moments.volume_scale(self.matrix)


class PieceCache:
    """Keep one between measurements, and only the solids that changed are worked out again."""

    def __init__(self) -> None:
        self._current: dict[Any, list[tuple[Shape, Piece]]] = {}
        self._previous: dict[Any, list[tuple[Shape, Piece]]] = {}
        self.overlaps: dict[tuple[Piece, Piece, bytes], float | None] = {}

    def __len__(self) -> int:
        return sum(map(len, self._current.values()))

    def begin(self) -> None:
        """Starts a measurement, and forgets the solids that the last one did not use."""
        self._previous, self._current = self._current, {}
        kept = {piece for entries in self._previous.values() for _, piece in entries}
        self.overlaps = {k: v for k, v in self.overlaps.items() if kept.issuperset(k[:2])}

    def placed(self, solid: Shape) -> PlacedPiece:
        local, matrix = _unplaced(solid)
        # The kernel's own hash depends on the placement's address, so it cannot find copies.
        corners = local.Vertexes
        key = (len(corners), *(round(x, 4) for each in corners[:2] for x in each.Point))
        for entries in (self._current, self._previous):
            for known, piece in entries.get(key, ()):
                if known.isPartner(local):
                    if entries is self._previous:
                        self._current.setdefault(key, []).append((known, piece))
                    return PlacedPiece(piece, matrix)
        piece = Piece(local.copy())  # The kernel's checks and intersections mark what they see.
        self._current.setdefault(key, []).append((local, piece))
        return PlacedPiece(piece, matrix)


def _unplaced(solid: Shape) -> tuple[Shape, Array]:
    """The solid in its own coordinates, and the matrix that puts it back."""
    placement = solid.Placement
    local = solid.Solids[0]  # A second handle on the same geometry.
    local.Placement = FreeCAD.Placement()
    pairs = zip(local.Vertexes[:8], solid.Vertexes, strict=False)
    if all(placement.multVec(a.Point).isEqual(b.Point, 1e-6) for a, b in pairs):
        return local, moments.as_array(placement.toMatrix())
    # Older kernels can hold a scale or mirror in a location, which a Placement cannot express.
    return solid.copy(), moments.IDENTITY
