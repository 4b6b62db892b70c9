"""A formula's number and its working come from one function; a check is always made."""

import math

import pytest

import indexdrive.drive.build  # noqa: F401 - declares the checks
from indexdrive.core.checks import CHECKS, not_checked
from indexdrive.core.quantity import Section, Symbol, apply, given, given_or_placeholder
from indexdrive.core.text import Text
from indexdrive.formulas.algebra import Term, cos, larger, sqrt
from indexdrive.formulas.formula import formula
from indexdrive.formulas.working import value_of

A, B, C = Term(2, "a"), Term(3, "b"), Term(5, "c")
RATED = CHECKS["indexer.output_torque"]
SECTION = Section("indexer", Text("Indexer"))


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


def named(code, quantity):
    return quantity.copy(symbol=Symbol(code, "", Text("given")), section=SECTION)


def test_arguments_by_symbol_by_sum_and_by_number():
    Tc, Tx, f = (named(code, given("key", x)) for code, x in (("Tc", 10), ("Tx", 4), ("f", 3)))
    assert value_of(named("Tce", apply(product, Tc, f))).working() == "Tc × f/2 = 10 × 3/2"
    found = value_of(named("T1", apply(product, Tc + Tx, 5)))
    assert (found.value, found.working()) == (35, "(Tc + Tx) × 5/2 = (10 + 4) × 5/2")


def test_what_follows_from_an_unknown_is_unknown_and_is_still_checked():
    torque = 2 * given("load.inertia_kgm2", None)
    check = RATED.at_most(torque, given("indexer.rated_torque_nm", None))
    assert not torque.is_known
    assert check.status == "not checked"
    assert str(check.note) == "give load.inertia_kgm2, indexer.rated_torque_nm"


@pytest.mark.parametrize(("torque", "status"), [(5, "not checked"), (15, "fail")])
def test_neither_a_doubt_nor_a_placeholder_hides_a_failure(torque, status):
    demand, limit = given("key", torque), given("key", 10)
    assert RATED.at_most(demand, limit, not_checked(Text("given"))).status == status
    assert RATED.at_most(demand + given_or_placeholder("friction", None), limit).status == status


def test_an_estimate_marks_all_that_rests_on_it():
    torque = given("key", 5) * given("key", 1.2).as_estimate()
    assert RATED.at_most(torque, given("key", 10)).estimated
