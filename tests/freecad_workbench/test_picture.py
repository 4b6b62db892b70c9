"""The picture of a measured model."""

import base64
import io
from dataclasses import replace

import numpy as np
import pytest
from PIL import Image

from freecad.indexdrive import measure_model
from indexdrive.core.measurement import MeasureRequest
from jobs import EXAMPLES

pytestmark = pytest.mark.usefixtures("freecad")


@pytest.mark.parametrize("offset_mm", [0, 175])
def test_the_axis_is_drawn_where_it_is_and_no_figure_changes(offset_mm):
    """Seen down the axis, the dial is a circle of 700 mm."""
    axis = f"{offset_mm},0,0:0,0,1"
    request = MeasureRequest(EXAMPLES / "machine.FCStd", objects=("Table",), axis=axis)
    drawn = measure_model(request, picture=True)
    assert replace(drawn, picture="") == measure_model(request)
    assert "picture" not in drawn.to_dict()
    plan = np.array(Image.open(io.BytesIO(base64.b64decode(drawn.picture))))[:, -640:]
    rows, columns = np.nonzero((plan != 255).any(axis=2))
    assert len(rows) == pytest.approx(np.pi / 4 * np.ptp(columns) ** 2, rel=0.03)
    red = np.nonzero((plan == (200, 30, 30)).all(axis=2))[1].mean()
    assert 700 * (red - columns.mean()) / np.ptp(columns) == pytest.approx(offset_mm, abs=4)
