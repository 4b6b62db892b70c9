"""The limiter tables agree with themselves and with the catalog's overview."""

import re
from collections import Counter
from itertools import pairwise

import pytest

from indexdrive.catalog.store import shipped_catalog
from indexdrive.parts.limiter.rows import (
    ClampFlange,
    JisKeyway,
    Keyway,
    Limiter,
    LimiterSeries,
    LimiterUnit,
    ListedBore,
    ShaftFlange,
)

CATALOG = shipped_catalog()


def models_of(series):
    units = CATALOG[LimiterUnit].where(series=series)
    return [model for unit in units for model in CATALOG[Limiter].where(unit=unit.unit)]


@pytest.mark.parametrize(
    ("series", "count", "low", "high"),
    [
        ("TF", 32, 0.3, 5000),
        ("TC", 32, 0.3, 5000),
        ("TR", 10, 3, 600),
        ("TNF", 12, 2, 600),
        ("TAF", 6, 50, 650),
        ("TRF", 8, 10, 110),
        ("To", 10, 80, 1000),
        ("LM", 9, 5, 120),
    ],
)
def test_series_matches_the_overview(series, count, low, high):
    models = models_of(series)
    assert len(models) == count
    assert (min(m.trip_min for m in models), max(m.trip_max for m in models)) == (low, high)
    for small, large in pairwise(CATALOG[LimiterUnit].where(series=series)):
        assert small.size < large.size
        assert small.mass_kg < large.mass_kg
        if series != "LM":
            assert small.inertia_kgm2 < large.inertia_kgm2
            assert small.max_rpm >= large.max_rpm


def test_springs_grow_heavier():
    for unit in CATALOG[LimiterUnit]:
        for light, heavy in pairwise(CATALOG[Limiter].where(unit=unit.unit)):
            assert light.trip_min < heavy.trip_min
            assert light.trip_min < light.trip_max < heavy.trip_max


def test_names_state_the_top_setting():
    """In kgf·m, with the small sizes' decimal point left out; in N for LM and in N·m for 5TR."""
    for model in CATALOG[Limiter]:
        number = float(re.search(r"-([\d.]+)", model.model)[1])
        assert round(model.trip_max / number, 6) in (0.1, 1, 10), model.model


def test_every_unit_has_the_ratings_of_its_kind():
    needed = {
        "flange": ("radial_n", "thrust_n", "moment_nm", "max_rpm", "inertia_kgm2"),
        "coupling": ("angular_deg", "axial_mm", "parallel_mm", "max_rpm", "inertia_kgm2"),
        "linear": ("moment_nm", "rail_mass_kg"),
    }
    for unit in CATALOG[LimiterUnit]:
        assert all(
            getattr(unit, field) for field in needed[CATALOG[LimiterSeries].get(unit.series).kind]
        )
    for unit in CATALOG[LimiterUnit].where(series="TR"):
        assert unit.inertia_kgm2 == pytest.approx(unit.hub_inertia_kgm2 + unit.boss_inertia_kgm2)


def test_bore_counts():
    """724 printed rows, and one that a misplaced row implies."""
    assert len(list(CATALOG[ListedBore])) == 725
    assert len({row.unit for row in CATALOG[ListedBore]}) == 29
    clamps = Counter(row.clamp for row in CATALOG[ListedBore])
    assert (clamps["B0"] + clamps["B1"], clamps["B2"]) == (156, 2)


def test_codes_state_their_dimensions():
    for row in CATALOG[ListedBore]:
        digits = "".join(
            f"{each:02g}".replace(".", "") if each else ""
            for each in (row.shaft_mm, row.counterbore_mm, row.depth_mm)
        )
        assert digits in row.code
        if row.key_mm:
            assert f"K{row.key_mm}J" in row.code
            assert CATALOG[Keyway].get(row.shaft_mm, row.key_mm)
        if row.counterbore_mm:
            assert row.shaft_mm < row.counterbore_mm < 2 * row.shaft_mm
            assert row.counterbore_fit == ("H8" if row.counterbore_mm >= 40 else "H7")


def test_tapped_bores_hold_their_clamp_flanges_ring():
    for row in CATALOG[ListedBore]:
        if row.clamp in ("B0", "B1"):
            flange = CATALOG[ClampFlange].get(row.clamp.rstrip("0"), row.shaft_mm)
            assert flange.ring_outer_mm == row.counterbore_mm, row.code


def test_catalog_keyways_have_the_depths_of_jis():
    shared = [(row, CATALOG[JisKeyway].get(row.key_mm)) for row in CATALOG[Keyway]]
    assert {row.key_mm for row, jis in shared if jis is None} == {7, 15}
    assert all(row.depth_mm == jis.depth_mm for row, jis in shared if jis)


def test_flanges():
    assert Counter(row.type for row in CATALOG[ClampFlange]) == {"A": 32, "B": 32, "B1": 15}
    for row in CATALOG[ClampFlange]:
        assert (row.c_mm, row.d_mm) == pytest.approx((row.shaft_mm + 0.2, row.ring_outer_mm - 0.2))
    for row in CATALOG[ShaftFlange]:
        if row.unit not in ("4TC", "5TC", "18TC"):
            assert row.torque_nm == CATALOG[ClampFlange].get("B", row.shaft_mm).torque_nm


def test_corrections():
    assert CATALOG[Limiter].get("20To-70M").trip_max == 700
    assert CATALOG[ClampFlange].get("B1", 50).torque_nm == 1372
    assert CATALOG[LimiterSeries].get("LM").reset == "manual"
    assert CATALOG[ListedBore].get("08TNF-S363544") is None
    for code in ("08TF-30H7", "07TR-G202516B0", "08TNF-S303544", "11TAF-55H7", "07TF-S323636"):
        assert CATALOG[ListedBore].get(code).errata
