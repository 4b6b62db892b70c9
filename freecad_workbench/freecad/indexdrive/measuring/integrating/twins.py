"""Finds solids that are stored apart but are the same, as pasted copies and A2plus's parts are."""

from __future__ import annotations

from functools import cached_property
from typing import Generic, TypeVar

from freecad.indexdrive.measuring.kinds import Shape

_FEWEST_FACES = 30  # A simpler solid is measured about as fast as it is compared.
_MOST_COMPARED = 3
_SAME = 1e-9  # A copy's numbers differ in their last digits.

Kept = TypeVar("Kept")


class Twins(Generic[Kept]):
    def __init__(self) -> None:
        self._seen: dict[object, list[tuple[_Written, Kept]]] = {}

    def first(self, solid: Shape, kept: Kept) -> Kept:
        """Returns what was kept for an earlier twin of the solid; or else keeps `kept` for it."""
        if (faces := solid.countElement("Face")) < _FEWEST_FACES:
            return kept
        corners = solid.Vertexes
        key = (faces, len(corners), *(round(x, 3) for v in corners[::7] for x in v.Point))
        written, seen = _Written(solid), self._seen.setdefault(key, [])
        for other, earlier in seen[:_MOST_COMPARED]:
            if written.is_same(other):
                return earlier
        seen.append((written, kept))
        return kept


class _Written:
    """A solid in the kernel's own file format, which holds all its geometry and topology."""

    def __init__(self, solid: Shape) -> None:
        self._solid = solid

    @cached_property
    def words(self) -> list[str]:
        return str(self._solid.exportBrepToString()).split()

    def is_same(self, other: _Written) -> bool:
        if len(self.words) != len(other.words):
            return False
        pairs = ((a, b) for a, b in zip(self.words, other.words, strict=True) if a != b)
        try:
            # The words that give orientations and flags differ by 1 at least, or are no numbers.
            return all(abs(float(a) - float(b)) < _SAME for a, b in pairs)
        except ValueError:
            return False
