import pytest

from indexdrive_excel import CellError, call
from jobs import TAKT, sized


def test_times():
    assert call("TAKT_RPM", "250 ms", call("TAKT_ANGLE", 0.25, "0.75 秒")) == 80
    assert call("TAKT_RPM", 0.5, 270, 2) == 45


# At 1450 rpm 0.4 kW is 2.634 N·m, and at 1750 rpm 2.183.
@pytest.mark.parametrize(
    ("rpm", "hertz", "drive", "most", "rms"),
    [
        (1450, 50, "direct", 2.634, None),
        (1750, "60 Hz", "direct", 2.183, None),
        (725, 50, "belt", 2.634 * 2 * 0.95, None),
        (725, 50, "inverter", 2.634 * 0.75, None),
        (725, 50, "inverter", 2.634, 1),
        (2175, 50, "inverter", 2.634 / 1.5, None),
    ],
)
def test_where_one_motor_gives_way_to_the_next(rpm, hertz, drive, most, rms):
    assert call("MOTOR_SIZE", [most * 0.999, most * 1.001], rpm, hertz, drive, rms) == [0.4, 0.75]


@pytest.mark.parametrize("drive", ["belt", "inverter"])
def test_a_sheet_and_a_job_allow_a_motor_the_same_torques(drive):
    reducer = {"size": "R65", "ratio": 40, "clutch_brake": "A"}  # Named, so that no belt is added.
    values = sized(TAKT, motor={"drive": drive, "power_kw": 0.75}, reducer=reducer).values
    peak, rms, rpm, power = (values[s].value for s in ("T_motor", "T_rms_max", "Nw", "P_rated"))
    assert call("MOTOR_SIZE", peak, rpm, 50, drive, rms) == power
    assert call("MOTOR_SIZE", peak * 1.001, rpm, 50, drive, rms) > power
    assert call("MOTOR_SIZE", rms * 1.001, rpm, 50, drive) > power


@pytest.mark.parametrize(
    ("cells", "code"),
    [
        (("TAKT_ANGLE", 2, 0.5), "#NUM!"),
        (("MOTOR_SIZE", 2, 1450, 55, "direct"), "#NUM!"),
        (("MOTOR_SIZE", 2, 1450, 50, "direct", 3), "#NUM!"),
        (("MOTOR_SIZE", 2, 1450, 60, "direct"), "#N/A"),
        (("MOTOR_SIZE", 2, 100, 50, "inverter"), "#N/A"),
        (("MOTOR_SIZE", 200, 1450, 50, "direct"), "#N/A"),
    ],
)
def test_refusals(cells, code):
    with pytest.raises(CellError) as caught:
        call(*cells)
    assert caught.value.code == code
