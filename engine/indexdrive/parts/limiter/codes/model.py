"""Reading a limiter's name: 7TF, or a code that begins with it."""

from __future__ import annotations

import re

from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import unknown_name
from indexdrive.core.names import fold
from indexdrive.core.text import Text
from indexdrive.parts.limiter.rows import Limiter, LimiterUnit


def split_unit(catalog: Catalog, text: str) -> tuple[LimiterUnit, str] | None:
    """The unit that a code begins with, and the rest in capitals with 0 for O."""
    folded = re.sub(r"^[0o](?=\d)", "", fold(text))
    # The letter o of series To is often typed as a zero.
    folded = re.sub(r"^(\d+t)0", r"\1o", folded)
    head, hyphen, tail = folded.partition("-")
    unit = catalog[LimiterUnit].get(head)
    if unit is None and not hyphen:
        # The longest name, so that TRF is not read as TR.
        starts = [each for each in catalog[LimiterUnit] if folded.startswith(fold(each.unit))]
        unit = max(starts, key=lambda each: len(each.unit), default=None)
        tail = folded.removeprefix(fold(unit.unit)) if unit else ""
    return (unit, tail.upper().replace("O", "0")) if unit else None


def find_model(catalog: Catalog, text: str) -> Limiter | None:
    model = catalog[Limiter].get(text)
    if model is None and (parts := split_unit(catalog, text)):
        return catalog[Limiter].get(f"{parts[0].unit}-{parts[1]}")
    return model


def named_model(catalog: Catalog, text: str, what: Text | str) -> Limiter:
    return find_model(catalog, text) or catalog[Limiter].named(text, what)


def named_unit(catalog: Catalog, text: str, what: Text | str) -> LimiterUnit:
    """The unit of a model (8TF-40B), or a unit by its own name (8TF)."""
    parts = split_unit(catalog, text)
    if parts and not parts[1]:
        return parts[0]
    model = find_model(catalog, text)
    if model is None:
        names = [row.model for row in catalog[Limiter]] + [row.unit for row in catalog[LimiterUnit]]
        raise unknown_name(what, text, names)
    return catalog[LimiterUnit].named(model.unit, what)
