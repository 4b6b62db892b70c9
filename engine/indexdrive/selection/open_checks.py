"""What would pass each check that could not be made, and what of that to ask the makers."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from indexdrive.core.checks import Check
from indexdrive.core.findings import ORDERED_AS
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.notices import Notice, NoticeKind
from indexdrive.core.quantity import Quantity
from indexdrive.core.rounding import within
from indexdrive.core.text import Text, quantity, three_digits
from indexdrive.drive.job_forms import is_makers_key
from indexdrive.formulas.working import recalculated
from indexdrive.parts.indexer.indexer import CamIndexer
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


class _MakersBound(NamedTuple):
    part: str
    bound: Bound
    sentence: Text
    rpm: float | None
    is_provisional: bool  # Its check waits for other figures too.


class OpenChecks:
    """The checks of one case. `steps` are the figures of that case, by symbol."""

    def __init__(self, checks: Sequence[Check], steps: Mapping[str, Quantity]) -> None:
        self.steps = steps
        self.open = [check for check in checks if check.status == "not checked"]
        bounds = ((check, self._rating_needed(check) or _bound(check)) for check in self.open)
        self.bounds = {check.id: bound for check, bound in bounds if bound}

    def with_condition(self, check: Check) -> Check:
        """Returns an open check with the figure that would pass it."""
        if check.status != "not checked" or (bound := self.bounds.get(check.id)) is None:
            return check
        text = self._sentence(bound)
        others = [key for key in check.missing if key not in _own_keys(bound.figure)]
        if bound.is_floor and others:
            text = Text("{rating}, until {keys} can be given", rating=text, keys=others)
        return check._replace(passes_if=text)

    def makers_bounds(self) -> Iterator[_MakersBound]:
        """Yields each bound that is on a maker's figure."""
        for check in (check for check in self.open if check.id in self.bounds):
            bound = self.bounds[check.id]
            keys, is_rating = _own_keys(bound.figure), bound.is_floor and not bound.figure.is_known
            if (keys or is_rating) and all(map(is_makers_key, keys)):
                part = keys[0].partition(".")[0] if keys else check.part
                is_provisional = not set(check.missing) <= set(keys)
                yield _MakersBound(
                    part, bound, self._sentence(bound), self._speed_of(bound), is_provisional
                )

    def figure_named_by(self, key: str) -> Text:
        names = (s.symbol.name for s in self.steps.values() if s.symbol and _own_keys(s) == (key,))
        return next(names, Text("give {keys}", keys=key))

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


def questions(
    cases: Sequence[OpenChecks], indexer: CamIndexer | None, models: Mapping[str, str]
) -> Iterator[Text]:
    """Yields each figure once, at the strictest that any check in any case needs; then remarks.

    `models` are the parts, by table.
    """
    unmade = [(case, check) for case in cases for check in case.open]
    wanted = {key: case for case, check in unmade for key in check.missing if is_makers_key(key)}
    of_indexer = any(key.partition(".")[0] == "indexer" for key in wanted)
    if indexer is not None and indexer.cam.shape.curve is not None and of_indexer:
        yield Notice(NoticeKind.CONDITIONS, _cam_conditions(indexer))
    by_figure: dict[tuple[object, ...], list[_MakersBound]] = {}
    for found in (found for case in cases for found in case.makers_bounds()):
        by_figure.setdefault((found.part, found.bound.figure.key, found.rpm), []).append(found)
    for alike in by_figure.values():
        strictest = (max if alike[0].bound.is_floor else min)(alike, key=lambda b: b.bound.value)
        text = strictest.sentence
        if any(found.is_provisional for found in alike):
            text = Text("{rating} (provisional, until the other figures are known)", rating=text)
        yield _of_part(strictest.part, text, models)
        for key in _own_keys(strictest.bound.figure):
            wanted.pop(key, None)
    for key, case in wanted.items():
        yield _of_part(key.partition(".")[0], case.figure_named_by(key), models)
    yield from (check.summary() for _, check in unmade if check.is_for_maker)


def _of_part(part: str, text: Text, models: Mapping[str, str]) -> Text:
    part = ORDERED_AS.get(part, part)
    if part not in PARTS or part == "indexer":
        return text
    model = models.get(part)
    name = Text("{part} {model}", part=PARTS[part], model=model) if model else PARTS[part]
    return Text("{name}: {problem}", name=name, problem=text)


def _own_keys(figure: Quantity) -> tuple[str, ...]:
    """Returns the keys that would supply a figure that is unknown, or is a placeholder."""
    is_derived = figure.is_known and (figure.function or any(q.missing for q in figure.inputs()))
    return () if is_derived else figure.missing


def _bound(check: Check) -> Bound | None:
    """For a limit that is known: how far the one placeholder may go, or else the demand itself."""
    demand, allowed = check.demand, check.allowed
    if demand is None or allowed is None or (demand.is_known and not check.missing):
        return None
    if check.minimum is not None:
        return Bound(demand, allowed, False, check.minimum)
    if demand.is_known and len(check.missing) == 1 and (found := _limit_of_placeholder(check)):
        return found
    return Bound(demand, three_digits(allowed * (1 - 1e-9 * check.strict), math.floor), False)


def _limit_of_placeholder(check: Check) -> Bound | None:
    """Works the check's formulas again with other values for its one placeholder."""
    demand, limit = check.quantities
    roots = [root for figure in (demand, limit) for root in _placeholders(figure)]
    if len({root.key for root in roots}) != 1 or not roots[0].key:
        return None
    root = roots[0]

    def trial(value: float) -> Outcome:
        changes = dict.fromkeys(roots, value)
        required, allowed = recalculated(demand, changes), recalculated(limit, changes)
        passes = within(required, allowed, strict=True)
        return Outcome(None if passes else check.kind, {check.id: required / allowed})

    try:
        shares = trial(root.value).utilisations
        is_floor = trial(0.9 * root.value).utilisations[check.id] > shares[check.id]
        end = root.value / _REACH if is_floor else max(root.value, 1) * _REACH
        found = last_passing(trial, root.value, end, shares)
    except (ValueError, ArithmeticError):  # A trial figure was outside a formula's range.
        return None
    return found and Bound(root, max(found.figure, _LOWEST.get(root.key, 0)), is_floor)


def _placeholders(figure: Quantity) -> Iterator[Quantity]:
    """Yields the placeholders that a figure is calculated from, or else the figure itself."""
    if figure.missing and figure.is_known:
        inputs = figure.inputs() if figure.function else ()
        yield from [root for each in inputs for root in _placeholders(each)] or [figure]


def _cam_conditions(indexer: CamIndexer) -> Text:
    """An indexer's figures hold for one cam and speed, so the maker must be told them."""
    cam = indexer.cam.shape
    whole, dwells = cam.index_angle.value, cam.dwells.value
    stroke = Text("{stops} stops", stops=cam.stops.value)
    if cam.oscillates:
        stroke = Text("a swing of {angle}° out and back", angle=cam.swing_angle.value)
    angle = Text("an index angle of {angle}°", angle=whole)
    if dwells > 1:
        angle = Text(
            "{dwells} dwells a cam turn, with moves of {each}° each, {angle}° in all,",
            dwells=dwells,
            each=whole / dwells,
            angle=whole,
        )
    return Text(
        "{indexer}: {stroke}, {angle} and {curve}, at {rpm} rpm",
        indexer=indexer.keys.model or PARTS["indexer"],
        stroke=stroke,
        angle=angle,
        curve=cam.curve_words() if cam.has_own_curve else cam.vm.note,
        rpm=indexer.cam.speed.value,
    )
