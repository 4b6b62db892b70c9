"""The unit of a key, which its name gives."""

from __future__ import annotations

from functools import cache

# A key's suffix is its unit. Longer suffixes come first.
_SUFFIXES = {
    **{"nm_rad": "N·m/rad", "per_minute": "/min"},
    **{"j_per_min": "J/min", "per_min": "/min", "m_min": "m/min", "per_hour": "/h"},
    **{"hours_per_day": "h", "kg_m3": "kg/m³", "kgm2": "kg·m²", "kgfm2": "kgf·m²", "nm": "N·m"},
    **{"mm": "mm", "kg": "kg", "rpm": "rpm", "deg": "°", "percent": "%", "s": "s", "n": "N"},
    **{"c": "°C", "kw": "kW", "w": "W", "ps": "PS", "hp": "HP", "j": "J", "v": "V", "hz": "Hz"},
}


@cache
def unit_of_key(name: str) -> str:
    return next((unit for end, unit in _SUFFIXES.items() if f"_{name}".endswith(f"_{end}")), "")
