"""Holds a sizing to what its model shows: the number of stations, and the shaft's keyway."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from freecad.indexdrive.measuring.kinds import Document, DocumentObject
from freecad.indexdrive.measuring.turning.pick import is_same_line
from freecad.indexdrive.measuring.turning.rotor import OFF_AXIS_MM
from freecad.indexdrive.objects import references
from freecad.indexdrive.objects.inputs import Inputs
from freecad.indexdrive.objects.keyway import keyway_width
from indexdrive.surface.jobs import Job, Result
from indexdrive.surface.measuring import Axis
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.outputs import wheel_diameter
from indexdrive.surface.parts import Catalog, reducer_of


def drawn_key(document: Document, shaft: str, values: dict[str, Any]) -> dict[str, int]:
    """The key in the limiter must be the one in the shaft."""
    width = keyway_width(document, shaft) if values.get("limiter.bore") == "keyed" else None
    if width is None:
        return {}
    if values.get("limiter.key_mm", round(width)) != round(width, 1):
        raise InputError(
            Text(
                "The shaft is drawn with a keyway of {width} mm, but limiter.key_mm is {key}.",
                width=width,
                key=values.get("limiter.key_mm", round(width)),
            ),
            "limiter.key_mm",
        )
    return {"limiter.key_mm": round(width)}


def require_shaft_on_axis(document: Document, inputs: Inputs, axis: Axis) -> None:
    """The limiter on the indexer's output sits on the load's axis, unless gears come between."""
    is_on_output = inputs.values.get("limiter.position", "indexer_output") == "indexer_output"
    is_geared = any(key.startswith("gearing.") for key in inputs.values)
    if not (inputs.shaft and inputs.with_limiter and is_on_output) or is_geared:
        return
    if shaft := references.round_at(document, inputs.shaft):
        own = Axis(tuple(shaft.ends[0]), tuple(shaft.direction))
        if not is_same_line(own, axis, OFF_AXIS_MM):
            raise InputError(
                Text(
                    "The shaft “{name}” is not on the load's axis. Pick the output shaft or the "
                    "table again, or pick another shaft.",
                    name=references.described(document, inputs.shaft),
                )
            )


def require_room_for_camshaft(
    document: Document, inputs: Inputs, result: Result, catalog: Catalog
) -> None:
    """The catalog gives no bore, so only a camshaft that is thicker than the wheel is refused."""
    shaft = references.round_at(document, inputs.camshaft) if inputs.camshaft else None
    if shaft and (code := result.order.get("reducer")):
        wheel = wheel_diameter(catalog, reducer_of(catalog, code))
        if shaft.diameter >= wheel:
            text = Text(
                "The camshaft is Ø{shaft} mm, but the wheel of {code} is only Ø{wheel} mm. Pick "
                "the camshaft again, or choose a larger reducer.",
                shaft=shaft.diameter,
                code=code,
                wheel=round(wheel),
            )
            raise InputError(text, "reducer.size")


def require_same_stations(sizing: DocumentObject, inputs: Inputs) -> None:
    """Fewer stations mean a longer way in the same time, and so more torque."""
    drawn = getattr(inputs.load, "Stations", 0)
    sized = inputs.values.get("motion.stops", 0) * inputs.values.get("gearing.ratio", 1)
    is_new = drawn not in (0, sized, getattr(sizing, "SeenStations", 0))
    if is_new and sized and not getattr(inputs.load, "IsUnsettled", False):
        raise InputError(
            Text(
                "The model now shows {drawn} stations, but the sizing is for {sized}. Open the "
                "sizing. Change “Stations”, or press OK to keep it.",
                drawn=drawn,
                sized=sized,
            )
        )


@contextmanager
def naming_the_keyway(job: Job, inputs: Inputs) -> Iterator[None]:
    """The engine would refuse a key width that the user never typed."""
    try:
        yield
    except InputError as error:
        width = job.limiter.key_mm if job.limiter else None
        if not width or "limiter.key_mm" in inputs.values or "limiter.key_mm" not in error.keys:
            raise
        text = Text(
            "The shaft's keyway is drawn {width} mm wide. {why}", width=width, why=error.text
        )
        raise InputError(text, *error.keys) from None
