from itertools import pairwise

import pytest

from indexdrive import InputError
from indexdrive.formulas.cam import cam_curve

PUBLISHED = {
    "MS": (1.760, 5.528, 0.987),
    "MT": (2.000, 4.888, 1.655),
    "MCV50": (1.275, 8.013, 0.716),
    "cycloidal": (2.000, 6.283, 1.299),
    "harmonic": (1.571, 4.935, 0.785),
}


@pytest.mark.parametrize("name", PUBLISHED)
def test_characteristic_values(name):
    curve = cam_curve(name)
    assert (curve.vm, curve.am, curve.qm) == pytest.approx(PUBLISHED[name], abs=0.0006)


@pytest.mark.parametrize("name", PUBLISHED)
def test_motion_integrates_to_one_stroke(name):
    steps = 4000
    points = [cam_curve(name).motion(step / steps) for step in range(steps + 1)]
    assert points[0][:2] == pytest.approx((0, 0))
    assert points[-1][:2] == pytest.approx((1, 0))
    for (s0, v0, a0), (s1, v1, a1) in pairwise(points):
        assert (s1 - s0) * steps == pytest.approx((v0 + v1) / 2, abs=1e-5)
        assert (v1 - v0) * steps == pytest.approx((a0 + a1) / 2, abs=1e-3)
    _, am, qm = PUBLISHED[name]
    assert max(a * v for _, v, a in points) / am == pytest.approx(qm, abs=0.0006)


def test_unknown_curve_lists_the_known():
    with pytest.raises(InputError, match="MCV50"):
        cam_curve("MCV25")
