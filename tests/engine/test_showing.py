"""Cells as their number formats show them."""

from datetime import datetime, time, timedelta

import pytest

from indexdrive.files.sheets.showing import shown_text

DAY = datetime(2026, 4, 1, 16, 5, 9)
SHOWN = [
    (123, "00000", "00123"),
    (1234567, "000-0000", "123-4567"),
    (7, '"No."000', "No.007"),
    (1234.5, "#,##0", "1,235"),
    (2.675, "0.00", "2.68"),
    (1.5, "0.0##", "1.5"),
    (-1234.5, "#,##0.00", "-1,234.50"),
    (-1200, '#,##0;"▲"#,##0', "▲1,200"),
    (-3, "0_);[Red]\\(0\\)", "(3)"),
    (0, '0;-0;"-"', "-"),
    (12000, '"¥"#,##0', "¥12,000"),
    (12.5, "#,##0.00\\ [$€-407]", "12.50 €"),
    (12000, '0.0," kN"', "12.0 kN"),
    (10, 'General" mm"', "10 mm"),
    (0.256, "0.0%", "25.6%"),
    (12345, "0.00E+00", "1.23E+04"),
    (0.00012, "0.0E+00", "1.2E-04"),
    (1.25, "# ?/?", "1 1/4"),
    (0.1 + 0.2, "", "0.3"),
    (True, "", "TRUE"),
    ("佐藤", '@" 様"', "佐藤 様"),
    (DAY, "yyyy/mm/dd", "2026/04/01"),
    (DAY, "yyyy\\-mm\\-dd\\ hh:mm:ss", "2026-04-01 16:05:09"),
    (DAY, 'yyyy"年"m"月"d"日";@', "2026年4月1日"),
    (DAY, "dd.mm.yy", "01.04.26"),
    (DAY, "d-mmm-yy", "1-Apr-26"),
    (DAY, "[$-411]m/d\\(aaa\\)", "4/1(水)"),
    (DAY, '[$-411]ggge"年"m"月"d"日"', "令和8年4月1日"),
    (DAY, "[$-411]ge.m.d", "R8.4.1"),
    (time(16, 5), "h:mm AM/PM", "4:05 PM"),
    (time(0, 5, 9, 500_000), "mm:ss.0", "05:09.5"),
    (timedelta(hours=30, minutes=5), "[h]:mm", "30:05"),
]


@pytest.mark.parametrize(("value", "code", "text"), SHOWN)
def test_a_cell_as_it_shows(value, code, text):
    assert shown_text(value, code) == text


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        (1.683, "0.0", "1.683"),
        (1420, "#,##0", "1420"),
        (10.04, '0.0" kgf·m"', "10.04 kgf·m"),
        (12345, '0," kN"', "12.345 kN"),
        (12345, "0,", "12345"),
        (0.051, "?/??", "0.051"),
        (0, '0;-0;"-"', "0"),
    ],
)
def test_an_input_loses_no_digit(value, code, text):
    assert shown_text(value, code, exact=True) == text
