"""Whether the solids that were integrated are sound enough for their figures to hold."""

from __future__ import annotations

from collections.abc import Callable, Iterator

import numpy as np

from freecad.indexdrive.measuring.integrating.pieces import Piece
from freecad.indexdrive.measuring.kinds import Report
from freecad.indexdrive.measuring.reading.geometry import open_surface
from freecad.indexdrive.measuring.reading.solids import Solids
from freecad.indexdrive.measuring.wording import Finding, some_of
from indexdrive.surface.measuring import Axis
from indexdrive.surface.messages import InputError, Text

_SLIGHT_SHARE = 0.005  # of the boxes' inertia: a solid whose box holds less is not checked


def require_bodies(solids: Solids) -> None:
    for piece in solids.distinct[0]:
        if not piece.is_body:
            raise InputError(open_surface(solids.owners[solids.pieces.index(piece)].label))


def check_geometry(solids: Solids, axis: Axis, report: Report) -> None:
    """Runs FreeCAD's geometry check on the solids that could matter, and repairs what it can.

    It comes before integration and goes by boxes, so no figure has a say in what is checked.
    """
    pieces, which = solids.distinct
    boxed = np.bincount(which, solids.boxed_inertias(axis))
    labels = {piece: owner.label for piece, owner in zip(solids.pieces, solids.owners, strict=True)}
    for done, piece in enumerate(pieces):
        if boxed[done] >= _SLIGHT_SHARE * boxed.sum() and piece.soundness is None:
            report(done, len(pieces), labels[piece])
            piece.check()


def soundness_findings(solids: Solids) -> Iterator[Finding]:
    def owners(is_meant: Callable[[Piece], bool]) -> list[str | Text]:
        meant = set(filter(is_meant, solids.distinct[0]))
        pairs = zip(solids.owners, solids.pieces, strict=True) if meant else ()
        return some_of([owner.label for owner, piece in pairs if piece in meant])

    if parts := owners(lambda piece: piece.soundness == "repaired"):
        text = Text(
            "FreeCAD's geometry check fails for {parts}. A repaired copy has another volume, and "
            "was measured instead. Fix the part: Part > Check geometry shows where.",
            parts=parts,
        )
        yield Finding(text, blocks_pass=True)
    if parts := owners(lambda piece: piece.soundness == "invalid"):
        text = Text(
            "FreeCAD's geometry check fails for {parts}, so the figures may be wrong. "
            "Part > Check geometry shows where.",
            parts=parts,
        )
        yield Finding(text)
    if parts := owners(lambda piece: piece.soundness is not None and not piece.is_accurate):
        text = Text(
            "The faces of {parts} do not join exactly, so the figures may be off by more than "
            "0.1%.",
            parts=parts,
        )
        yield Finding(text)
