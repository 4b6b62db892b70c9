import contextlib
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from indexdrive import InputError
from indexdrive.files.sheets.quantities import parse_quantity
from indexdrive.files.sheets.units import UNITS


@pytest.mark.parametrize(
    ("text", "unit", "number"),
    [
        (" ４９．５ ", "N·m", 49.5),
        ("5 kgf·m", "N·m", 49.03325),
        ("5KGF-M", "N·m", 49.03325),
        ("49 N m", "N·m", 49),
        ("1450 r/min", "rpm", 1450),
        ("1450 r.p.m.", "rpm", 1450),
        ("1450 min⁻¹", "rpm", 1450),
        ("1450 1/min", "rpm", 1450),
        ("1 450", "rpm", 1450),
        ("1,450.5", "rpm", 1450.5),
        ("1.450,5", "rpm", 1450.5),
        ("1,234,567", "", 1234567),
        ("1,5", "", 1.5),
        ("0,118", "s", 0.118),
        ("118ms", "s", 0.118),
        ("５０％", "%", 50),
        ("90%", "fraction", 0.9),
        ("1.5×10⁻² kg・m²", "kg·m²", 0.015),
        ("150 kgcm^2", "kg·m²", 0.015),
        ("5 kg·m", "N·m", 49.03325),
        ("50 kg-cm", "N·m", 4.903325),
        ("0.02 kgf·m·s²", "kg·m²", 0.196133),
        ("2 kgf·cm·s²", "kg·m²", 0.196133),
        ("1.5E-2", "kg·m²", 0.015),
        ("−5℃", "°C", -5),
        ("φ45㎜", "mm", 45),
        ("0.045 m", "mm", 45),
        ("7.85 g/cm³", "kg/m³", 7850),
        (".5", "", 0.5),
        ("GD² = 6.8 kgf·m²", "kg·m²", 1.7),
        ("6.8 kg·m² (GD²)", "kgf·m²", 6.8),
        ('2"', "mm", 50.8),
        ("68 °F", "°C", 20),
        ("2 回/分", "/h", 120),
    ],
)
def test_as_typed(text, unit, number):
    assert parse_quantity(text, unit, "x") == number


@pytest.mark.parametrize(
    ("text", "unit"),
    [
        *[(text, "") for text in ("abc", "nan", "inf", "1e999", "10²", "1/2", "½", "1.2.3", "1_0")],
        *[(text, "") for text in ("1,2,3", "5 6", "50%", "--5", "1,450", "3-5", "1 kg", "12,34.5")],
        ("5 kg", "N·m"),
        ("5 kgf·m²", "kg·m²"),
        *[("5 lbf", "kg"), ("5 lb", "N"), ("5 lbf·ft²", "kg·m²"), ("5 MN·m", "N·m")],
        ("50 Hz", "rpm"),
    ],
)
def test_refused(text, unit):
    with pytest.raises(InputError, match=r"^x"):
        parse_quantity(text, unit, "x")


@pytest.mark.parametrize(
    ("typed", "unit", "factor"),  # NIST SP 811, appendix B
    [
        *[(each, "N·m", 1.355818) for each in ("lbf·ft", "ft-lb", "ft·lbs")],
        *[("lbf·in", "N·m", 0.1129848), ("oz-in", "N·m", 7.061552e-3), ("ft", "mm", 304.8)],
        *[("lb·ft²", "kg·m²", 4.214011e-2), ("lb·in²", "kg·m²", 2.926397e-4)],
        *[("lbf·in·s²", "kg·m²", 0.1129848), ("slug·ft²", "kg·m²", 1.355818)],
        *[("lb", "kg", 0.4535924), ("lbf", "N", 4.448222), ("lb/in³", "kg/m³", 2.767990e4)],
        *[("hp", "kW", 0.7456999), ("PS", "kW", 0.7354988), ("ft/min", "m/min", 0.3048)],
    ],
)
def test_inch_pound_units(typed, unit, factor):
    assert parse_quantity(f"1 {typed}", unit, "x") == pytest.approx(factor, rel=1e-6)


def test_a_files_decimal_mark_settles_three_digits():
    assert [parse_quantity("1,450", "", "x", mark) for mark in ".,"] == [1450, 1.45]
    assert [parse_quantity("1.450", "", "x", mark) for mark in ".,"] == [1.45, 1450]
    with pytest.raises(InputError, match="reads two ways"):
        parse_quantity("1.450", "", "x", "?")


@given(st.floats(allow_nan=False, allow_infinity=False))
def test_every_float_reads_back(number):
    assert parse_quantity(repr(number), "", "x") == number


@given(
    st.text("0123456789.,eE+- '×^²⁻%Nmk/٣", max_size=10),
    st.sampled_from(list(UNITS)),
    st.sampled_from(["", *".,?"]),
)
def test_any_text_is_a_finite_number_or_refused(text, unit, decimal):
    with contextlib.suppress(InputError):
        assert math.isfinite(parse_quantity(text, unit, "x", decimal))
