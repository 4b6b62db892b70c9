"""Fills in an enquiry form as makers might. Every figure is invented, and is no catalog data.

It sees only the form. Its indexers are similar bodies, scaled from the 14DT of the reducer
catalog's example, and each figure is scattered.
"""

from __future__ import annotations

import math
import random
import re
from pathlib import Path
from typing import Any

import openpyxl

INVENTED = "INVENTED figures, for a demonstration. No maker gave them. Do not order from them."
# The output shaft of each model, in mm.
_SHAFTS = {"6D": 20, "7D": 25, "8D": 30, "11D": 40, "14D": 50, "17D": 60, "18D": 60, "25DF": 80}
_HEAT = {"R48": 2500, "R65": 4000, "R80": 6000, "R100": 9000, "R125": 13000, "R160": 19000}
_OTHER_ANGLE_SHARE, _OTHER_UNIT_SHARE = 0.15, 0.2
_KGF = 9.80665


class Form:
    """An enquiry form, open for filling in. Rows are found by the key in the hidden column."""

    def __init__(self, path: Path) -> None:
        self.workbook = openpyxl.load_workbook(path)
        self.sheet = self.workbook.worksheets[0]

    def rows(self, key: str) -> list[Any]:
        return [row for row in self.sheet.iter_rows(min_row=2) if row[4].value == key]

    def figure(self, key: str) -> float | None:
        """Returns the first number that the form states for a key, such as the limit needed."""
        rows = self.rows(key)
        found = re.search(r"\d[\d.]*(e-?\d+)?", str(rows[0][1].value)) if rows else None
        return float(found[0]) if found else None

    def answer(self, key: str, value: object) -> str | None:
        """Fills in the key's first row, if the form has one. Returns the cell's address."""
        for row in self.rows(key)[:1]:
            row[2].value = value
            return str(row[2].coordinate)
        return None

    def save(self, path: Path) -> Path:
        self.workbook.save(path)
        return path


def fill_in(
    form: Form, rng: random.Random, *, may_offer_other_angle: bool = True
) -> dict[str, Any]:
    """Answers every question. Returns the cam that was rated, by the symbols of a result."""
    rated = {
        "S": form.figure("indexer.rated_stops"),
        "theta": form.figure("indexer.rated_angle_deg") or 0,
        "N": form.figure("indexer.rated_rpm") or 0,
    }
    factor = 1.1
    if may_offer_other_angle and rng.random() < _OTHER_ANGLE_SHARE:
        factor *= _offer_other_angle(form, rated)
    answers = _indexer(form, rng, factor) | {"indexer.mounting": 1, "reducer.mounting": 3}
    answers |= {"reducer.f2": round(rng.uniform(1.2, 1.4), 2), "limiter.radial_n": 0}
    answers |= {"reducer.run_in": "yes"}
    answers |= {"motor.allowed_cz": 3000, "motor.brake_heat_j_per_min": rng.randint(2000, 6000)}
    for key, value in answers.items():
        if key.endswith("_nm") and rng.random() < _OTHER_UNIT_SHARE:
            value = f"{value / _KGF:.4g} kgf·m"
        form.answer(key, value)
    scatter = rng.uniform(0.8, 1.3)
    for row in form.rows("reducer.heat_j_per_min"):
        row[2].value = round(_HEAT.get(row[5].value, 6000) * scatter, -2)
    for row in form.rows("remark")[-1:]:
        row[2].value = INVENTED
    return rated


def _offer_other_angle(form: Form, rated: dict[str, Any]) -> float:
    """Offers the next angle that keeps the times. Returns the factor on the output torque."""
    asked = rated["theta"]
    is_continuous = math.isclose(
        rated["N"], 60 / (form.figure("job:t_cycle_asked") or 1), rel_tol=0.1
    )
    angle = asked - 30 if is_continuous else asked + 30
    if not 90 <= angle <= 300:
        return 1
    rated |= {
        "theta": angle,
        "N": rated["N"] if is_continuous else math.ceil(rated["N"] * angle / asked),
    }
    form.answer("indexer.rated_angle_deg", f"{angle:g}°")
    form.answer("indexer.rated_rpm", rated["N"])
    return float(asked / angle) ** 2 if is_continuous else 1


def _indexer(form: Form, rng: random.Random, factor: float) -> dict[str, Any]:
    """Returns the smallest model that has `factor` times the ratings which the form asks for."""
    scatter = [rng.uniform(0.75, 1.3) for _ in range(5)]
    for model, shaft in _SHAFTS.items():
        scale = int(model.rstrip("DF")) / 14
        ratings = {
            "indexer.dynamic_torque_nm": 700 * scale**3 * scatter[0],
            "indexer.rated_torque_nm": 1745 * scale**3 * scatter[1],
            "indexer.rated_thrust_n": 20_000 * scale**2,
            "indexer.rated_radial_n": 15_000 * scale**2,
            "indexer.rated_moment_nm": 900 * scale**3,
        }
        figures = ratings | {
            "indexer.cam_friction_nm": 16.7 * scale**2 * scatter[2],
            "indexer.cam_inertia_kgm2": 0.0175 * scale**5 * scatter[3],
            "indexer.output_inertia_kgm2": 0.125 * scale**5 * scatter[4],
        }
        offer = {"indexer.model": model, "limiter.shaft_mm": shaft, "limiter.bore": "keyed"}
        if all(rating >= factor * (form.figure(key) or 0) for key, rating in ratings.items()):
            break
    return offer | {key: float(f"{figure:.3g}") for key, figure in figures.items()}
