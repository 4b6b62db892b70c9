"""A sizing's inputs. Each job key that is given is a property, such as `motion_cam_rpm`.

A key that is not given has no property, because a number property cannot be empty and 0 is a
real value for many keys.
"""

from __future__ import annotations

import json
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import FreeCAD

from freecad.indexdrive.measuring.kinds import DocumentObject
from freecad.indexdrive.objects import failures, properties, references
from freecad.indexdrive.objects.properties import Property
from freecad.indexdrive.units import in_unit
from indexdrive.surface.jobs import all_keys, cell_name, dotted_key, key_of_cell_name
from indexdrive.surface.messages import InputError, Text, stored_text
from indexdrive.surface.sheets import unit_of_key

# The tables that each switch takes out of the job. A [motor] would bring the reducer back.
SWITCHED_TABLES = {
    "reducer": ("reducer", "gearbox", "motor", "belt", "coupling"),
    "limiter": ("limiter",),
}
SHAFTS = {
    "Shaft": Property("LinkSubGlobal", Text("The face that gives the limiter's shaft diameter.")),
    "Camshaft": Property("LinkSubGlobal", Text("The face of the shaft that the reducer sits on.")),
}
KEPT = {
    "HasLoad": properties.hidden("Bool"),
    "BeforePinning": properties.hidden("String"),
    "SeenStations": properties.hidden("Integer"),
}

_TYPES = {float: "Float", int: "Integer", bool: "Bool", str: "String"}
_PREFIXES = tuple({key.partition(".")[0] + "_" for key in all_keys() if "." in key})


@dataclass(frozen=True)
class Inputs:
    """`values` and `expressions` go by dotted keys. Each shaft is a face's or an edge's path."""

    values: Mapping[str, Any] = field(default_factory=dict)
    expressions: Mapping[str, str] = field(default_factory=dict)
    load: DocumentObject | None = None
    shaft: str | None = None
    with_reducer: bool = True
    with_limiter: bool = True
    quantity: int = 1
    camshaft: str | None = None
    # The keys that a picked drive has filled, with what each held before.
    pinned: Mapping[str, Any] = field(default_factory=dict)


def read_inputs(sizing: DocumentObject) -> Inputs:
    properties.require_readable(sizing)
    keys = _keys(sizing)
    return Inputs(
        {key: getattr(sizing, name) for name, key in keys.items()},
        {keys[name]: text for name, text in _expressions(sizing).items() if name in keys},
        sizing.Load,
        references.linked_path(sizing.Shaft),
        sizing.WithReducer,
        sizing.WithLimiter,
        sizing.Quantity,
        references.linked_path(getattr(sizing, "Camshaft", None)),
        json.loads(getattr(sizing, "BeforePinning", "") or "{}"),
    )


def write_inputs(sizing: DocumentObject, inputs: Inputs) -> None:
    bound = _expressions(sizing)
    for name, key in _keys(sizing).items():
        if name in bound and bound[name] != inputs.expressions.get(key):
            sizing.setExpression(name, None)
        if key not in inputs.values:
            sizing.removeProperty(name)
    for key, value in inputs.values.items():
        name = set_value(sizing, key, value)
        if key in inputs.expressions and bound.get(name) != inputs.expressions[key]:
            _bind(sizing, name, inputs.expressions[key])
    properties.add_properties(sizing, SHAFTS | KEPT)
    for name, path in zip(SHAFTS, (inputs.shaft, inputs.camshaft), strict=True):
        if references.linked_path(getattr(sizing, name)) != path:
            setattr(sizing, name, references.link_to(sizing.Document, path) if path else None)
    switches = {"WithReducer": inputs.with_reducer, "WithLimiter": inputs.with_limiter}
    properties.store(sizing, {"Load": inputs.load, "Quantity": inputs.quantity, **switches})
    properties.store(
        sizing, {"HasLoad": inputs.load is not None, "BeforePinning": json.dumps(inputs.pinned)}
    )
    properties.store(sizing, {"SeenStations": getattr(inputs.load, "Stations", 0)})
    sizing.touch()  # Removing a property does not.


def set_value(sizing: DocumentObject, key: str, value: Any) -> str:
    """Gives the sizing one job key. Returns the name of its property."""
    name, spec = cell_name(key), dotted_key(key)[1]
    kind = "Enumeration" if spec.choices else _TYPES[spec.kind] + "List" * spec.many
    added = Property(kind, stored_text(spec.description), name.partition("_")[0])
    properties.add_properties(sizing, {name: added})
    if spec.choices:
        properties.offer(sizing, name, spec.choices, value)
    else:
        properties.store(sizing, {name: list(value) if spec.many else spec.kind(value)})
    return name


def evaluate(owner: DocumentObject, key: str, expression: str) -> Any:
    """What a property bound to this expression would hold, if that is what the user means.

    FreeCAD would put 80 1/min into a plain number as 1.33, and 6.5 into a whole number as 7.
    """
    spec = dotted_key(key)[1]
    try:
        value = owner.evalExpression(expression)
    except Exception as error:  # FreeCAD raises many kinds.
        raise failures.unusable(key, expression, error) from error
    if spec.kind not in (int, float):
        return value
    is_quantity = isinstance(value, FreeCAD.Units.Quantity)
    number = value.Value if is_quantity else value
    unit = unit_of_key(spec.name)
    meant = in_unit(value, unit) if is_quantity else value
    if not isinstance(meant, int | float) or not math.isclose(meant, number, rel_tol=1e-9):
        raise InputError(
            Text(
                "{key} takes a plain number{unit}, but “{expression}” gives {value}. "
                "Divide it by its unit.",
                key=key,
                unit=f" ({unit})" if unit else "",
                expression=expression,
                value=value.UserString if is_quantity else str(value),
            ),
            key,
        )
    return number


def _bind(sizing: DocumentObject, name: str, expression: str) -> None:
    try:
        sizing.setExpression(name, expression)
    except Exception as error:  # A cycle, among others.
        raise failures.unusable(key_of_cell_name(name) or name, expression, error) from error


def _keys(sizing: DocumentObject) -> dict[str, str]:
    keys = {}
    for name in sizing.PropertiesList:
        if key := key_of_cell_name(name):
            keys[name] = key
        elif name.startswith(_PREFIXES):
            dotted_key(name.replace("_", ".", 1))  # Refuses it, naming the nearest key.
    return keys


def _expressions(sizing: DocumentObject) -> dict[str, str]:
    return {name.removeprefix("."): text for name, text in sizing.ExpressionEngine}
