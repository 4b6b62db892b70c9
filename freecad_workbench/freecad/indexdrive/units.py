"""Figures with units, read by FreeCAD's unit system as well as by the engine's."""

from __future__ import annotations

from typing import Any

import FreeCAD

from indexdrive.errors import InputError
from indexdrive.names import plain
from indexdrive.sheets.quantities import parse_quantity
from indexdrive.text import Text

# Our units as FreeCAD writes them. It has none for the others.
_SPELLINGS = {
    **{"N·m": "N*m", "kg·m²": "kg*m^2", "kg/m³": "kg/m^3", "rpm": "1/min", "°": "deg"},
    **{"/h": "1/h", "J/min": "J/min"},
    **{unit: unit for unit in ("mm", "kg", "N", "s", "h", "kW", "V")},
}


def in_unit(quantity: Any, unit: str) -> float | None:
    """A bare number is taken to be in `unit`. None for a quantity of another kind."""
    if quantity.Unit == FreeCAD.Units.Unit():
        return float(quantity.Value)
    one = FreeCAD.Units.Quantity(f"1*({_SPELLINGS.get(unit, 1)})")
    return float(f"{quantity.Value / one.Value:.14g}") if quantity.Unit == one.Unit else None


def read_quantity(text: str, unit: str, name: Text | str) -> float:
    """Such as “５ kgf·m” or “80 r/min”, which the engine reads, or “2 ft*lbf” and “360/3”."""
    try:
        return parse_quantity(text, unit, name)
    except InputError:
        typed = plain(text)
        # FreeCAD would read “1,450” as 1.45, a lone unit as one of it, and “10²” as 102.
        is_safe = typed == text or not any(mark in text for mark in "⁰¹²³⁴⁵⁶⁷⁸⁹")
        if not is_safe or "," in typed or not typed.lstrip("(+-. ")[:1].isdigit():
            raise
        try:
            number = in_unit(FreeCAD.Units.Quantity(typed), unit)
        except (ValueError, ArithmeticError, FreeCAD.Base.FreeCADError):
            number = None
        if number is None:
            raise
        return number
