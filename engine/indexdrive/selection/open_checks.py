"""What would pass each check that could not be made, and how far each missing figure may go."""

from __future__ import annotations

import math
import operator
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from indexdrive.core.checks import Check
from indexdrive.core.figures import once
from indexdrive.core.key_units import unit_of_key
from indexdrive.core.quantity import Quantity
from indexdrive.core.questions import Limit
from indexdrive.core.rounding import within
from indexdrive.core.text import Text, quantity, three_digits
from indexdrive.formulas.working import recalculated
from indexdrive.selection.solver import Outcome, last_passing

# By symbol: a limit that is derived from a rating, that rating, and the value that it must reach.
_RATING_BEHIND = {"S_start": ("P", "P_start"), "S_stop": ("P", "P_stop")}
# A rating that holds at one speed, and that speed.
_AT_SPEED = {"T_dynamic": "N", "Fr_worm_max": "Nw", "Fa_worm_max": "Nw"}
# No real gear is less efficient, and so far down the choice of formula would change.
_LOWEST = {"eta_gear": 50.0}
_REACH = 1e9


class Bound(NamedTuple):
    """The least or the most that a figure may be."""

    figure: Quantity
    value: float
    is_floor: bool
    least: float | None = None  # of a figure that has both


class OpenChecks:
    """The checks of one case. `steps` are the figures of that case, by symbol."""

    def __init__(
        self, checks: Sequence[Check], steps: Mapping[str, Quantity], *, with_limits: bool
    ) -> None:
        self.steps, self.with_limits = steps, with_limits
        self.open = [check for check in checks if check.status == "not checked"]
        bounds = ((check, self._rating_needed(check) or _bound(check)) for check in self.open)
        self.bounds = {check.id: bound for check, bound in bounds if bound} if with_limits else {}

    def with_condition(self, check: Check) -> Check:
        """Returns an open check with the figure that would pass it."""
        if check.status != "not checked" or (bound := self.bounds.get(check.id)) is None:
            return check
        text = self._sentence(bound)
        others = [key for key in check.missing if key not in _own_keys(bound.figure)]
        if bound.is_floor and others:
            text = Text("{rating}, until {keys} can be given", rating=text, keys=others)
        return check._replace(passes_if=text)

    def limit_of(self, key: str) -> Limit | None:
        """Returns the range of a job key in which no open check fails, if one is found."""
        if not self.with_limits:
            return None
        waiting = [check for check in self.open if key in check.missing]
        ends = [self.bounds[check.id] for check in waiting if check.id in self.bounds]
        bounds = [end for end in ends if not end.figure.is_known and _stands_for(end.figure, key)]
        # A check with a figure but no limit, as for J0, marks formulas that leave the figure out.
        is_left_out = any(check.demand and not check.limit for check in waiting)
        if (
            not bounds
            and self.with_limits
            and not is_left_out
            and (bound := _limit_of_placeholder(waiting, key))
        ):
            bounds = [bound]
        if not bounds or (symbol := bounds[0].figure.symbol) is None:
            return None
        floors = [bound.value if bound.is_floor else bound.least for bound in bounds]
        least = max(filter(None, floors), default=None)
        most = min((bound.value for bound in bounds if not bound.is_floor), default=None)
        is_provisional = any(_waits_for_more(check, key) for check in waiting)
        return Limit(least, most, symbol.unit, self._speed_of(bounds[0]), is_provisional)

    def figures_for(self, key: str) -> list[Quantity]:
        """Returns the unknown figures and the placeholders that a job key would replace."""
        return [step for step in self._waiting if key in step.missing and _stands_for(step, key)]

    @once
    def _waiting(self) -> list[Quantity]:
        return [step for step in self.steps.values() if step.missing]

    def _speed_of(self, bound: Bound) -> float | None:
        """Returns the speed for which a rating is needed, if the rating depends on it."""
        symbol = _AT_SPEED.get(bound.figure.key)
        return self.steps[symbol].value if symbol and bound.is_floor else None

    def _rating_needed(self, check: Check) -> Bound | None:
        """Returns the rating that nobody has, with what it must reach."""
        rating, demand = check.limit, check.demand
        if rating is None or demand is None or check.floor is not None or rating.is_known:
            return None
        if behind := _RATING_BEHIND.get(rating.key):
            rating, demand = (self.steps.get(key) for key in behind)
        if rating is None or demand is None or demand.or_zero <= 0 or rating.is_known:
            return None
        return Bound(
            rating, three_digits(demand.value * (1 + 1e-9 * check.strict), math.ceil), True
        )

    def _sentence(self, bound: Bound) -> Text:
        assert bound.figure.symbol is not None
        name, figure = bound.figure.symbol.name, quantity(bound.value, bound.figure.symbol.unit)
        if bound.least is not None:
            return Text("{name} from {low} to {high}", name=name, low=bound.least, high=figure)
        if not bound.is_floor:
            return Text("{name} of {figure} or less", name=name, figure=figure)
        text = Text("{name} of {figure} or more", name=name, figure=figure)
        if rpm := self._speed_of(bound):
            return Text("{rating} at {rpm} rpm", rating=text, rpm=rpm)
        return text


def _own_keys(figure: Quantity) -> tuple[str, ...]:
    """Returns the keys that would supply a figure that is unknown, or is a placeholder."""
    if not figure.is_known:
        return figure.missing
    inherited = {key for operand in figure.inputs() for key in operand.missing}
    return tuple(key for key in figure.missing if key not in inherited)


def _stands_for(figure: Quantity, key: str) -> bool:
    """Returns whether a figure is the key's own value, and not one calculated from it."""
    if figure.symbol and unit_of_key(key.rpartition(".")[2]) not in ("", figure.symbol.unit):
        return False  # Such as a flange's torque, which is unknown until its shaft is given.
    while figure.function is operator.pos:
        (figure,) = figure.inputs()
    return _own_keys(figure) == (key,) and (figure.is_known or figure.function is None)


def _waits_for_more(check: Check, key: str) -> bool:
    """Returns whether a check may need more of `key` than its formulas show.

    It may if it compares no figures, or if they rest on another placeholder or a simulation.
    """
    known = [figure for figure in check.quantities if figure.is_known]
    has_others = any(other != key for figure in known for other in figure.missing)
    return (
        not check.quantities
        or has_others
        or any(_is_simulated_from(figure, key) for figure in known)
    )


def _is_simulated_from(figure: Quantity, key: str) -> bool:
    if key not in figure.missing or _stands_for(figure, key):
        return False
    return not figure.function or any(_is_simulated_from(each, key) for each in figure.inputs())


def _bound(check: Check) -> Bound | None:
    """For a limit that is known: how far the one placeholder may go, or else the demand itself."""
    demand, allowed = check.demand, check.allowed
    if demand is None or allowed is None:
        return None
    if demand.is_known and not any(figure.missing for figure in check.quantities):
        return None
    if check.minimum is not None:
        return Bound(demand, allowed, False, check.minimum)
    if len(check.missing) == 1 and (found := _limit_of_placeholder([check], *check.missing)):
        return found
    return Bound(demand, three_digits(allowed * (1 - 1e-9 * check.strict), math.floor), False)


def _limit_of_placeholder(checks: Sequence[Check], key: str) -> Bound | None:
    """Works the checks' formulas again with other values for the placeholder of `key`."""
    compared = [
        (check, check.demand, check.limit)
        for check in checks
        if check.demand and check.limit and check.demand.is_known and check.allowed
    ]
    roots = {
        root for _, *pair in compared for figure in pair for root in _placeholders(figure, key)
    }
    root = next((root for root in roots if root.key), None)
    if root is None:
        return None

    def trial(value: float) -> Outcome:
        changes, shares, obstacle = dict.fromkeys(roots, value), {}, None
        for check, demand, limit in compared:
            required, allowed = recalculated(demand, changes), recalculated(limit, changes)
            shares[check.id] = required / allowed
            if not within(required, allowed, strict=True):
                obstacle = check.kind
        return Outcome(obstacle, shares)

    try:
        shares = trial(root.value).utilisations
        is_floor = sum(trial(0.9 * root.value).utilisations.values()) > sum(shares.values())
        end = root.value / _REACH if is_floor else max(root.value, 1) * _REACH
        found = last_passing(trial, root.value, end, shares)
    except (ValueError, ArithmeticError):  # A trial figure was outside a formula's range.
        return None
    return found and Bound(root, max(found.figure, _LOWEST.get(root.key, 0)), is_floor)


def _placeholders(figure: Quantity, key: str) -> Iterator[Quantity]:
    """Yields the placeholders of `key` that reach a figure through formulas."""
    if key not in figure.missing:
        return
    if _stands_for(figure, key):
        yield figure
    elif figure.function:
        for operand in figure.inputs():
            yield from _placeholders(operand, key)
