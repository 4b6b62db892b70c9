"""The reducer tables agree with themselves, and the corrections are in place."""

from collections import Counter
from itertools import pairwise

import pytest

from indexdrive.catalog.store import shipped_catalog
from indexdrive.drive.catalog_tables import all_tables
from indexdrive.parts.indexer.rows import Indexer
from indexdrive.parts.reducer.rows import Reducer, ReducerRating, ReducerRatio, ShaftLoad

CATALOG = shipped_catalog()
GEARS = list(CATALOG[ReducerRatio])
SIZES = ["R48", "R65", "R80", "R100", "R125", "R160"]


def test_counts():
    assert [row.size for row in CATALOG[Reducer]] == SIZES
    assert Counter(row.size for row in CATALOG[ReducerRating]) == {"R48": 28} | dict.fromkeys(
        SIZES[1:], 54
    )
    assert len(list(CATALOG[Indexer])) == 133
    assert len(list(CATALOG[ShaftLoad])) == 6 * 7


@pytest.mark.parametrize("gear", GEARS, ids=lambda gear: f"{gear.size}-{gear.ratio}")
def test_rating_trends(gear):
    rows = CATALOG[ReducerRating].where(size=gear.size, ratio=gear.ratio)
    for faster, slower in pairwise(rows):
        assert faster.worm_rpm > slower.worm_rpm
        assert faster.t2n_nm < slower.t2n_nm
        assert faster.input_kw > slower.input_kw
        assert faster.t2max_nm <= slower.t2max_nm
    for row in rows:
        assert row.t2max_nm > row.t2n_nm
        assert row.output_rpm == pytest.approx(row.worm_rpm / gear.actual_ratio, rel=0.005)


def test_printed_torques_are_converted_kgf_m():
    for row in CATALOG[ReducerRating]:
        for field in ("t2n_nm", "t2max_nm"):
            steps = getattr(row, field) / 0.49
            assert row.is_estimate(field) or steps == pytest.approx(round(steps), abs=1e-6)


def test_a_larger_size_is_stronger():
    for small, large in pairwise(SIZES):
        for row in CATALOG[ReducerRating].where(size=small):
            twin = CATALOG[ReducerRating].get(
                large, 31.5 if row.ratio == 30 else row.ratio, row.worm_rpm
            )
            assert twin.t2n_nm > row.t2n_nm


def test_lost_peak_torques_are_marked_estimates():
    lost = [row for row in CATALOG[ReducerRating] if row.is_estimate("t2max_nm")]
    assert len(lost) == 25
    for row in lost:
        assert row.worm_rpm == 1800
        next_row = CATALOG[ReducerRating].get(row.size, row.ratio, 1500)
        assert row.t2max_nm == pytest.approx(0.85 * next_row.t2max_nm, abs=0.051)


@pytest.mark.parametrize("size", SIZES)
def test_shaft_loads_follow_bearing_life(size):
    """Allowed load falls as the cube root of speed. One row is known to lie below that."""
    rows = CATALOG[ShaftLoad].where(size=size)
    rows = [row for row in rows if (size, row.worm_rpm) != ("R100", 250)]
    for field in ("radial_n", "thrust_n"):
        scaled = [getattr(row, field) * row.worm_rpm ** (1 / 3) for row in rows]
        assert max(scaled) / min(scaled) < 1.08
    assert all(row.thrust_n < row.radial_n for row in rows)


def test_indexers_take_neighbouring_sizes():
    for indexer in CATALOG[Indexer]:
        places = [SIZES.index(size) for size in indexer.reducers]
        assert all(later == earlier + 1 for earlier, later in pairwise(places))
        assert places or indexer.model == "P50"


@pytest.mark.parametrize(
    ("table", "identity", "field", "used", "printed"),
    [
        ("reducer_ratings", ("R160", 31.5, 750), "t2n_nm", 1911, "1991"),
        ("reducer_ratings", ("R80", 31.5, 300), "t2max_nm", 833, "832.2"),
        ("reducer_ratings", ("R65", 5, 1800), "input_kw", 3.35, "3.55"),
        ("reducer_shaft_loads", ("R125", 250), "thrust_n", 1920, "2920"),
        ("reducer_shaft_loads", ("R80", 500), "radial_n", 1320, "1450"),
        ("reducer_shaft_loads", ("R100", 250), "radial_n", 2048, "2048"),
        ("reducer_clutch_brakes", ("R65",), "clutch_dynamic_nm", 10, "1"),
        ("reducer_clutch_brakes", ("R100",), "current_a", 1.04, "1.09"),
        ("indexers", ("14FU",), "reducers", ("R65", "R80", "R100"), "R65 P80 R100"),
    ],
)
def test_correction_keeps_the_print(table, identity, field, used, printed):
    row = all_tables(CATALOG)[table].get(*identity)
    assert getattr(row, field) == used
    assert [each.printed for each in row.errata if each.field == field] == [printed]
