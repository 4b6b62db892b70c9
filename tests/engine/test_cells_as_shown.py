"""A cell is read as it shows, with the signs of drawings and the text of its number format."""

from datetime import time

import pytest

from indexdrive import InputError
from indexdrive.drive.job_forms import dotted_key
from indexdrive.files.sheets.cells import read_cell
from indexdrive.files.sheets.dates import date_cell

SHAFT, CYCLE, RATE = "limiter.shaft_mm", "motion.cycle_time_s", "motion.cycles_per_minute"
DIAMETER, THICKNESS = "load.parts.1.diameter_mm", "load.parts.1.length_mm"
OFFSET, TORQUE = "load.parts.1.offset_mm", "load.work_torque_nm"


def read(name, cell, code="", units=()):
    return read_cell(dotted_key(name)[1], cell, name, number_format=code, units=units)


@pytest.mark.parametrize(
    ("name", "cell", "code", "value"),
    [
        *((SHAFT, each, "", 35) for each in ("φ35h7", "Ø35 H7", "35m6", "３５ｊｓ６", "35h7 mm")),
        (SHAFT, 35, '"φ"0"h7"', 35),
        (SHAFT, "0.035m", "", 35),
        *((THICKNESS, each, "", 20) for each in ("t20", "t=20", "ｔ２０", "t2 cm")),
        (THICKNESS, 20, '"t"0', 20),
        (OFFSET, 200, '"R"0', 200),
        ("load.parts.1.circle_mm", "P.C.D. 300", "", 300),
        *((RATE, f"30 {each}", "", 30) for each in ("本/分", "parts/min", "枚/分")),
        (RATE, "1800 pieces/h", "", 30),
        *((CYCLE, each, "", 2) for each in ("2 秒/サイクル", "2 s/part", "00:02.0", "0:00:02")),
        (CYCLE, date_cell(time(0, 1, 2, 500_000)), "mm:ss.0", 62.5),
        (TORQUE, 10, '"約"0', 10),
    ],
)
def test_what_reads_one_way(name, cell, code, value):
    assert read(name, cell, code) == value


@pytest.mark.parametrize(
    ("name", "cell", "code", "message"),
    [
        (DIAMETER, 400, '"R"0', "is a radius"),
        (DIAMETER, "R400", "", "is a radius"),
        (DIAMETER, "t20", "", "is a thickness"),
        (OFFSET, "PCD600", "", "is a diameter"),
        (OFFSET, 600, '"φ"0', "is a diameter"),
        *((TORQUE, 10, each, "number format shows") for each in ('0"00"', '0"千"', '"8×"0')),
        *((TORQUE, each, "", "not in such a unit") for each in ("10³", "280₁", "280¹)")),
        *((THICKNESS, each, "", "not in such a unit") for each in ("φ400 t10", "100x10")),
        (DIAMETER, "φ40²", "", "not in such a unit"),
        (CYCLE, date_cell(time(0, 2)), "h:mm", "type a number"),
        (CYCLE, "0:02", "", "not in such a unit"),
    ],
)
def test_what_does_not_is_refused(name, cell, code, message):
    with pytest.raises(InputError, match=message):
        read(name, cell, code)


def test_a_time_in_seconds_beside_another_unit_is_refused():
    with pytest.raises(InputError, match="two units"):
        read(CYCLE, "00:02.0", units=["ms"])
