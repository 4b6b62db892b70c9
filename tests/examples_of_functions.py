"""Comparing a function's answer with its example."""

import pytest

from indexdrive_excel.workbooks.self_check import half_last_digit


def expected(function):
    """The example's printed figure, to the digits that it shows."""
    printed = function.example.expected
    tolerance = half_last_digit(printed)
    return printed if tolerance is None else pytest.approx(float(printed), abs=tolerance)


def first_cell(answer):
    return first_cell(answer[0]) if isinstance(answer, list | tuple) else answer
