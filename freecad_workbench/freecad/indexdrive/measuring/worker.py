"""The functions that the launcher calls inside a headless FreeCAD. Each yields its replies."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from typing import Any

import FreeCAD

from freecad.indexdrive.headless import bootstrap, wire
from freecad.indexdrive.measuring.cross_checking.overlap import UNTESTED
from freecad.indexdrive.measuring.integrating.pieces import PieceCache
from freecad.indexdrive.measuring.measure import measure_document
from freecad.indexdrive.measuring.picture import with_picture
from freecad.indexdrive.measuring.reading.opening import opened
from freecad.indexdrive.measuring.reading.solids import Solids
from indexdrive.surface.messages import InputError


def version(_: object) -> Iterator[str]:
    yield ".".join(FreeCAD.Version()[:3]).split()[0]


def _tell(label: str) -> None:
    bootstrap.reply({"part": label})


def measure(encoded_request: Any, *, picture: bool = False) -> Iterator[Any]:
    """Yields a refusal or a measurement, first without the overlap test and then with it.

    An intersection can crash or hang the kernel, and then the first measurement still stands.
    """
    options = dict(vars(wire.decode(encoded_request)), cache=PieceCache(), working_on=_tell)
    solids: list[Solids] = []
    sys.setrecursionlimit(10_000)  # Some models are a chain of hundreds of cuts.
    try:
        with opened(options.pop("model"), step_densities=options.pop("step_densities")) as document:
            found = measure_document(
                document, test_overlaps=False, keep_solids=solids.append, **options
            )
            yield wire.encode(found)
            if UNTESTED in found.warnings:
                found = measure_document(document, **options)
                yield wire.encode(found)
            if picture:
                yield wire.encode(with_picture(found, solids[0]))
    except InputError as error:
        yield wire.encode(error.text)


def measure_and_draw(encoded_request: Any) -> Iterator[Any]:
    """The picture comes last, so that a failure in meshing costs only the picture."""
    return measure(encoded_request, picture=True)
