"""Figures that a formula gave, and that miss a table's row or a limit only by rounding."""

import json
import math

import pytest

import indexdrive
from indexdrive import InputError
from indexdrive.catalog.store import shipped_catalog
from indexdrive.parts.limiter.rows import LimiterSeries
from indexdrive.parts.limiter.setting import service_band
from indexdrive_excel import call
from jobs import DIAL, example, examples_without_a_model, varied

SIDES = pytest.mark.parametrize("side", [-math.inf, math.inf])


def nudged(data, side):
    """Every number moves to the float next to it."""
    if isinstance(data, dict):
        return {k: v if k == "format" else nudged(v, side) for k, v in data.items()}
    if isinstance(data, list):
        return [nudged(each, side) for each in data]
    return math.nextafter(data, side) if type(data) in (int, float) else data


@SIDES
@pytest.mark.parametrize("name", examples_without_a_model())
def test_a_job_of_calculated_figures_sizes_as_the_typed_one(name, side):
    typed, calculated = (
        indexdrive.size(job, quick=True) for job in (example(name), nudged(example(name), side))
    )
    assert calculated.to_dict() == typed.to_dict()


@SIDES
def test_a_catalog_of_calculated_figures_matches(tmp_path, side):
    row = {"model": "11D", "stops": 6, "index_angle_deg": 120, "cam_rpm": 80}
    ratings = nudged({"rows": [row | {"rated_torque_nm": 1420.5}]}, side)
    path = tmp_path / "mine.json"
    catalog = {"format": 1, "name": "Mine", "version": "1", "indexer_ratings": ratings}
    path.write_text(json.dumps(catalog), "utf-8")
    assert indexdrive.size(DIAL, catalogs=[path], quick=True).values["Ts"].value == 1420.5
    faster = varied(DIAL, motion={"cam_rpm": 80.0001})
    assert "Ts" not in indexdrive.size(faster, catalogs=[path], quick=True).values


@SIDES
def test_a_function_reads_calculated_figures_as_typed_ones(side):
    for name, *cells in [
        ("REDUCER_F", "R100", 8.0, 0.0, 100.0, 40.0, "worm", False, 1800.0),
        ("REDUCER_SIZE", 73.5, 40.0, 31.5),
        ("BORE_CODE", "8TF-40B", 45.0, "keyed"),
        ("INDEX_TI", 1.683, 80.0, 6.0, 120.0),
    ]:
        assert call(name, *nudged(cells, side)) == call(name, *cells)


def test_a_truly_larger_figure_takes_the_more_severe_row():
    at, above = (call("REDUCER_F", "R65", hours, 0, 50, 20) for hours in (10, 10.000001))
    assert above > at
    with pytest.raises(InputError, match="whole number"):
        indexdrive.size(varied(DIAL, motion={"stops": 6.000001}))


def test_a_calculated_speed_at_a_bands_edge_stays_in_the_band():
    catalog = shipped_catalog()
    series = catalog[LimiterSeries].get("TF")
    slowest = service_band(catalog, series, "indexer_output", 1)
    edge = slowest.to_rpm
    assert service_band(catalog, series, "indexer_output", nudged(edge, math.inf)) == slowest
    assert service_band(catalog, series, "indexer_output", edge + 1e-6) != slowest
