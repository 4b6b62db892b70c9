"""Catalog figures as quantities."""

from __future__ import annotations

from indexdrive.catalog.row import FactorBand, Row
from indexdrive.core.quantity import Quantity, given, looked_up, unknown
from indexdrive.core.text import Text

CATALOG_FIGURE = Text("catalog figure")


class CatalogGap(str):
    """In `Quantity.missing`: data that only the maker can add to the catalog, and no job key."""


def catalog_gap(name: str) -> CatalogGap:
    return CatalogGap(f"catalog {name}")


def listed(row: Row | None, field: str, subject: str, note: Text = CATALOG_FIGURE) -> Quantity:
    """Returns a row's figure, with a warning for each known fault in its print.

    `subject` is what such a warning calls the row.
    """
    value: float | None = getattr(row, field) if row else None
    if row is None or value is None:
        return unknown()
    quantity = looked_up(float(value), row.source, note)
    if row.errata:
        quantity.warnings = row.notes(subject, field)
        quantity.estimated = row.is_estimate(field)
    return quantity


def given_or_listed(
    key: str,
    value: float | None,
    row: Row | None,
    field: str,
    subject: str,
    note: Text = CATALOG_FIGURE,
) -> Quantity:
    if value is None and (found := listed(row, field, subject, note)).is_known:
        return found
    return given(key, value)


def given_or_top_of(key: str, value: float | None, band: FactorBand) -> Quantity:
    if value is not None:
        return given(key, value)
    note = Text("top of {low} to {high}", low=band.low, high=band.high)
    return looked_up(band.high, band.source, note).copy(default=(key, band.high))


def speed_row(rpm: float) -> Text:
    return Text("row for {rpm} rpm", rpm=rpm)
