"""A formula's number and its working come from one function; an owed check is always made."""

import math

import pytest

from indexdrive.checking import Owed
from indexdrive.core.text import Text
from indexdrive.formulas.algebra import Term, cos, larger, sqrt
from indexdrive.formulas.formula import formula, recalculate
from indexdrive.working import Working

A, B, C = Term(2, "a"), Term(3, "b"), Term(5, "c")
RATED = Owed("indexer.output_torque", "running", "Tt", "Ts")


@formula("Tce", "Tc f", "a book")
def product(torque, factor, spare=2):
    return torque * factor / spare


@pytest.mark.parametrize(
    ("term", "text", "value"),
    [
        (A - (B - C), "a − (b − c)", 4),
        (A - (B + C) * A, "a − (b + c) × a", -14),
        (A / (B / C), "a/(b/c)", 10 / 3),
        (A + -(B + C), "a − (b + c)", -6),
        (A + (-B + C), "a − b + c", 4),
        (A * -B, "a × (−b)", -6),
        ((-A) ** 2, "(−a)²", 4),
        ((A**2) ** (10 / 3), "(a²)^(10/3)", 4 ** (10 / 3)),
        (A / (2000 * math.pi), "a/(2000 × π)", 1 / 1000 / math.pi),
        (math.pi / 4 * A, "π/4 × a", math.pi / 2),
        (sqrt(larger(A, B + 1)) * cos(A * 30), "√(max(a, b + 1)) × cos((a × 30)°)", 1),
    ],
)
def test_brackets(term, text, value):
    assert (term.text, term.value) == (text, pytest.approx(value))


def test_a_function_that_would_lose_the_working_refuses():
    with pytest.raises(TypeError):
        math.cos(A)


def test_arguments_by_symbol_by_sum_and_by_number():
    working = Working()
    for symbol, value in (("Tc", 10), ("Tx", 4), ("f", 3)):
        working.given(symbol, "key", value)
    working.apply(product)
    assert working.values["Tce"].working() == "Tc × f/2 = 10 × 3/2"
    working.derive("T1", product, torque=("Tc", "Tx"), factor=5)
    found = working.values["T1"]
    assert (found.value, found.working()) == (35, "(Tc + Tx) × f/2 = (10 + 4) × 5/2")
    assert recalculate(found.formula, {"Tc": 1, "Tx": 1, "f": 7}) == 7


def test_what_follows_from_an_unknown_is_unknown_and_is_still_checked():
    working = Working()
    working.given("Ti", "load.inertia_kgm2", None)
    working.given("Ts", "indexer.rated_torque_nm", None)
    working.derive("Tt", lambda Ti: 2 * Ti)
    working.settle([RATED])
    assert "Tt" not in working
    (check,) = working.checks
    assert check.status == "not checked"
    assert str(check.note) == "give load.inertia_kgm2, indexer.rated_torque_nm"


@pytest.mark.parametrize(("torque", "status"), [(5, "not checked"), (15, "fail")])
def test_neither_a_doubt_nor_a_stand_in_hides_a_failure(torque, status):
    doubted, lacking = Working(), Working()
    for working in (doubted, lacking):
        working.given("Tt", "key", torque)
        working.given("Ts", "key", 10)
    doubted.rule(RATED.id, "not checked", Text("given"))
    lacking.lack("Tt", "key")
    for working in (doubted, lacking):
        working.settle([RATED])
        assert working.checks[0].status == status
