"""A limiter's shaft bore and its code. Sankyo limiter catalog, 2-2."""

from __future__ import annotations

from dataclasses import dataclass

from indexdrive.catalog.store import Catalog
from indexdrive.core.errors import InputError
from indexdrive.core.glossary.choice_labels import choice_label
from indexdrive.core.text import Text
from indexdrive.parts.limiter.rows import (
    BoreForm,
    ClampFlange,
    JisKeyway,
    Keyway,
    LimiterUnit,
    ListedBore,
)


@dataclass(frozen=True)
class Bore:
    unit: LimiterUnit
    form: BoreForm
    shaft_mm: int
    key_mm: int | None = None
    set_screw_mm: int | None = None
    set_screws: int | None = None
    counterbore_mm: int | None = None
    depth_mm: float | None = None
    clamp: str | None = None

    @property
    def code(self) -> str:
        return f"{code_prefix(self.unit)}-{self.stem}{self.suffix}"

    @property
    def stem(self) -> str:
        """The part of the code that the catalog's tables list."""
        if self.key_mm is not None:
            return f"{self.shaft_mm}K{self.key_mm}J"
        if self.depth_mm is None:
            return f"{self.shaft_mm}H7"
        whole = self.depth_mm == int(self.depth_mm)
        depth = f"{int(self.depth_mm):02d}" if whole else str(round(self.depth_mm * 10))
        return f"{self.form[0]}{self.shaft_mm}{self.counterbore_mm}{depth}"

    @property
    def suffix(self) -> str:
        screws = f"M{self.set_screw_mm}{self.set_screws}" if self.set_screw_mm else ""
        return screws + (self.clamp or "")


def code_prefix(unit: LimiterUnit) -> str:
    """Bore codes pad the size to two digits; model names do not."""
    return f"{unit.size:02d}{unit.series}"


def from_listing(unit: LimiterUnit, row: ListedBore) -> Bore:
    return Bore(
        unit,
        row.form,
        row.shaft_mm,
        row.key_mm,
        row.set_screw_mm,
        row.set_screws,
        row.counterbore_mm,
        row.depth_mm,
        row.clamp,
    )


def listing_of(catalog: Catalog, bore: Bore) -> ListedBore | None:
    """The bore's row, if the catalog lists it as it is or offers its suffix on a listed code."""
    row = catalog[ListedBore].get(bore.code)
    if row is not None:
        return row
    screws = bore.form, bore.set_screw_mm, bore.set_screws
    # The widest counterbores are for another locking element than flange A's rings.
    rings = catalog[ClampFlange].where(shaft_mm=bore.shaft_mm, ring_outer_mm=bore.counterbore_mm)
    if screws == ("keyed_setscrew", bore.unit.bore_set_screw_mm, 2) or (
        bore.clamp == "A0" and bore.unit.clamp_a0 and rings
    ):
        return catalog[ListedBore].get(f"{code_prefix(bore.unit)}-{bore.stem}")
    return None


def is_certain(catalog: Catalog, bore: Bore) -> bool:
    """Whether it can be ordered without asking the maker first."""
    row = listing_of(catalog, bore)
    return row is not None and not row.is_estimate("code")


def bore_span(catalog: Catalog, unit: LimiterUnit) -> tuple[int, int] | None:
    shafts = [row.shaft_mm for row in catalog[ListedBore].where(unit=unit.unit)]
    return (min(shafts), max(shafts)) if shafts else None


def key_widths(catalog: Catalog, shaft_mm: int) -> list[int]:
    """The key widths for a shaft, best first: one that both the catalog and JIS give."""
    printed = [row.key_mm for row in catalog[Keyway].where(shaft_mm=shaft_mm)]
    current = jis_key_width(catalog, shaft_mm)
    if current is None:
        return printed
    others = [width for width in printed if width != current]
    return [current, *others] if current in printed else [*others, current]


def jis_key_width(catalog: Catalog, shaft_mm: int) -> int | None:
    return next((k.key_mm for k in catalog[JisKeyway] if k.over_mm < shaft_mm <= k.to_mm), None)


def key_depth(catalog: Catalog, key_mm: int) -> float | None:
    """How far the keyway reaches into the hub, in mm."""
    rows = catalog[Keyway].where(key_mm=key_mm) or catalog[JisKeyway].where(key_mm=key_mm)
    return rows[0].depth_mm if rows else None


def bore_notes(catalog: Catalog, bore: Bore) -> list[Text]:
    """What to know before ordering this bore."""
    row = listing_of(catalog, bore)
    notes = row.notes(row.code, *(each.field for each in row.errata)) if row else []
    if row is None:
        notes.append(
            Text(
                "{code} follows the code grammar but is not listed. Confirm it with the maker.",
                code=bore.code,
            )
        )
        notes += _beyond_form(catalog, bore)
    elif row.is_estimate("code"):
        notes.append(Text("{code} is inferred. Confirm it with the maker.", code=bore.code))
    current = jis_key_width(catalog, bore.shaft_mm)
    if bore.key_mm is not None and current not in (None, bore.key_mm):
        notes.append(
            Text(
                "{code} takes a {key} mm key; current JIS has {current} mm on this shaft.",
                code=bore.code,
                key=bore.key_mm,
                current=current,
            )
        )
    return notes


def no_bore_codes(unit: LimiterUnit) -> InputError:
    return InputError(
        Text("The catalog has no bore codes for {unit}.", unit=unit.unit), "limiter.shaft_mm"
    )


def _beyond_form(catalog: Catalog, bore: Bore) -> list[Text]:
    """A keyway or counterbore needs more wall than the plain bore that sets the unit's span."""
    if bore.form == "straight":
        return []
    rows = catalog[ListedBore].where(unit=bore.unit.unit)
    alike = [row.shaft_mm for row in rows if row.form[0] == bore.form[0]]
    if alike and bore.shaft_mm <= max(alike):
        return []
    return [
        Text(
            "{unit} lists no {form} bore as large as {shaft} mm, so it may not have room for one.",
            unit=bore.unit.unit,
            form=choice_label("bore", bore.form),
            shaft=bore.shaft_mm,
        )
    ]
