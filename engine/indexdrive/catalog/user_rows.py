"""Rows that only users' own catalogs have."""

from __future__ import annotations

from dataclasses import dataclass

from indexdrive.catalog.row import Row
from indexdrive.catalog.table import in_table
from indexdrive.core.keys import Positive, optional, required


@in_table("outlines", "model")
@dataclass(frozen=True, kw_only=True)
class Outline(Row):
    model: str = required("A reducer size such as R80, or a limiter size such as 8TF.")
    diameter_mm: Positive | None = optional("Of a limiter.")
    length_mm: Positive | None = optional("Along the bore; of a reducer, along the wheel's axis.")
    width_mm: Positive | None = optional("Of a reducer's housing, along the worm.")
    height_mm: Positive | None = optional("Of a reducer's housing, across both axes.")
    step_file: str | None = optional("The maker's model, relative to this catalog.")


@in_table("part_numbers", "code")
@dataclass(frozen=True, kw_only=True)
class PartNumber(Row):
    code: str = required("An order code.")
    part_number: str = required("Your own number for it.")
