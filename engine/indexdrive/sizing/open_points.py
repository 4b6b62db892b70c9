"""What would pass each check that could not be made, and what of that to ask the makers."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from indexdrive.core.glossary.sources import CURVE
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.text import Text, quantity, three_digits
from indexdrive.drive.result import Check
from indexdrive.sizing.stand_ins import limit_of_stand_in
from indexdrive.working import Working

# A limit that is derived from a rating: that rating, and the value that it must reach.
_RATING_BEHIND = {"S_start": ("P", "P_start"), "S_stop": ("P", "P_stop")}
# A rating that holds at one speed, and that speed.
_AT_SPEED = {"T_dynamic": "N", "Fr_worm_max": "Nw", "Fa_worm_max": "Nw"}
# The keys whose figures come from a maker, not from the designer.
MAKERS_KEY = re.compile(
    r"indexer\.(rated|dynamic|cam_friction|cam_inertia|output_inertia)|reducer\.(f\d|heat|\w+_limit)"
    r"|motor\.(allowed_cz|brake_heat|inertia)|gearmotor\.(rated_s|service|brake_t|motor_i)|catalog "
    r"|(clutch|brake)\.(static|dynamic|heat|total_work|max_rpm|pull_in|rise|derating|inertia)"
)


class Bound(NamedTuple):
    """The least or the most that a figure may be."""

    symbol: str
    figure: float
    is_floor: bool
    least: float | None = None  # of one that has both


def with_conditions(
    working: Working, model: str | None
) -> tuple[tuple[Check, ...], tuple[Text, ...]]:
    """The checks, each unmade one with its `passes_if`; and the list for the makers.

    `model` is the indexer's.
    """
    checks, bounds = [], {}
    for check in working.checks:
        if check.status == "not checked":
            rating = _rating_needed(working, check)
            bound = rating or _bound(working, check)
            if bound is not None:
                bounds[check.id] = bound
                check = check._replace(passes_if=_worded(working, check, bound))
        checks.append(check)
    unmade = [check for check in checks if check.status == "not checked"]
    asked = [*_for_the_makers(working, unmade, bounds, model), *working.questions]
    return tuple(checks), tuple(dict.fromkeys(asked))


def _for_the_makers(
    working: Working, unmade: Sequence[Check], bounds: Mapping[str, Bound], model: str | None
) -> Iterator[Text]:
    """Each figure once, at the strictest that any check needs of it; then the remarks."""
    wanted = {key: None for check in unmade for key in check.lacks if MAKERS_KEY.search(key)}
    if "theta" in working and any(key.startswith("indexer.") for key in wanted):
        yield _indexer(working, model)
    # A clutch and a brake share their symbols, so each is told apart by its part.
    strictest: dict[tuple[str, str], tuple[Bound, bool]] = {}
    for check in unmade:
        if (bound := bounds.get(check.id)) is None:
            continue
        keys = _own_keys(working, bound.symbol)
        is_rating = bound.is_floor and bound.symbol not in working
        if (keys or is_rating) and all(map(MAKERS_KEY.search, keys)):
            owner = (keys[0] if keys else check.id).partition(".")[0]
            old, was_provisional = strictest.get((owner, bound.symbol), (bound, False))
            strict = (max if bound.is_floor else min)(old, bound, key=lambda each: each.figure)
            is_provisional = was_provisional or bool(set(check.lacks) - set(keys))
            strictest[owner, bound.symbol] = strict, is_provisional
            for key in keys:
                wanted.pop(key, None)
    for (owner, _), (bound, is_provisional) in strictest.items():
        text = _sentence(working, bound)
        if is_provisional:
            text = Text("{rating} (provisional, until the other figures are known)", rating=text)
        yield _of_part(working, owner, text)
    for key in wanted:
        found = [s for s in (*working.values, *working.unknown) if _own_keys(working, s) == (key,)]
        text = _term(working, found[0])[1] if found else Text("give {keys}", keys=key)
        yield _of_part(working, key.partition(".")[0], text)
    yield from (
        each.summary() for each in unmade if each.note and "the maker" in each.note.template
    )


def _own_keys(working: Working, symbol: str) -> tuple[str, ...]:
    """The keys that would supply a figure that is unknown, or is a stand-in."""
    if (value := working.values.get(symbol)) is None:
        return working.unknown.get(symbol, ())
    return () if value.formula or symbol.endswith("_peak") else value.lacks


def _of_part(working: Working, owner: str, text: Text) -> Text:
    if owner not in PARTS or owner == "indexer":
        return text
    part = working.order.get(owner) or working.checked.get(owner)
    name = Text("{part} {model}", part=PARTS[owner], model=part) if part else PARTS[owner]
    return Text("{name}: {problem}", name=name, problem=text)


def _term(working: Working, symbol: str) -> tuple[str, Text]:
    if value := working.values.get(symbol):
        return value.unit, value.name
    return working.glossary[symbol.rpartition(".")[2]]


def _indexer(working: Working, model: str | None) -> Text:
    """An indexer's figures hold for one cam and speed, so the maker must be told them."""
    stroke = Text("{stops} stops", stops=working["S"])
    if "phi" in working:
        stroke = Text("a swing of {angle}° out and back", angle=working["phi"])
    angle = Text("an index angle of {angle}°", angle=working["theta"])
    if working["m"] > 1:
        angle = Text(
            "{dwells} dwells a cam turn, with moves of {each}° each, {angle}° in all,",
            dwells=working["m"],
            each=working["theta"] / working["m"],
            angle=working["theta"],
        )
    return Text(
        "{indexer}: {stroke}, {angle} and {curve}, at {rpm} rpm",
        indexer=model or PARTS["indexer"],
        stroke=stroke,
        angle=angle,
        curve=working.values["Vm"].note
        if working.values["Vm"].source == CURVE
        else ", ".join(f"{each} {working[each]:g}" for each in ("Vm", "Am", "Qm")),
        rpm=working["N"],
    )


def _worded(working: Working, check: Check, bound: Bound) -> Text:
    text = _sentence(working, bound)
    others = [key for key in check.lacks if key not in _own_keys(working, bound.symbol)]
    if bound.is_floor and others:
        return Text("{rating}, until {keys} can be given", rating=text, keys=others)
    return text


def _sentence(working: Working, bound: Bound) -> Text:
    unit, name = _term(working, bound.symbol)
    figure = quantity(bound.figure, unit)
    if bound.least is not None:
        return Text("{name} from {low} to {high}", name=name, low=bound.least, high=figure)
    if not bound.is_floor:
        return Text("{name} of {figure} or less", name=name, figure=figure)
    text = Text("{name} of {figure} or more", name=name, figure=figure)
    if bound.symbol in _AT_SPEED:
        return Text("{rating} at {rpm} rpm", rating=text, rpm=working[_AT_SPEED[bound.symbol]])
    return text


def _rating_needed(working: Working, check: Check) -> Bound | None:
    """The rating that nobody has, and what it must reach."""
    if len(check.symbols) != 2 or check.symbols[1] in working:
        return None
    rating, demand = _RATING_BEHIND.get(check.symbols[1], check.symbols[1::-1])
    if working.or_zero(demand) <= 0 or rating in working:
        return None
    return _floor(rating, working[demand] * (1 + 1e-9 * check.strict))


def _bound(working: Working, check: Check) -> Bound | None:
    """For a limit that is known: how far the one stand-in may go, or else the demand itself."""
    if check.allowed is None or (check.required is not None and not check.lacks):
        return None
    required, allowed = check.symbols[:2]
    if check.minimum is not None:
        return Bound(required, check.allowed, False, check.minimum)
    if (
        check.required is not None
        and len(check.lacks) == 1
        and (found := limit_of_stand_in(working.values, required, allowed))
    ):
        root, figure = found
        if figure < working[root]:
            # No real gear is below 50%, and so far down the choice of formula would change.
            return _floor(root, max(figure * (1 + 1e-6), 50 * (root == "eta_gear")))
        return Bound(root, three_digits(figure * (1 - 1e-6), math.floor), False)
    return Bound(
        required, three_digits(check.allowed * (1 - 1e-9 * check.strict), math.floor), False
    )


def _floor(symbol: str, figure: float) -> Bound:
    return Bound(symbol, three_digits(figure, math.ceil), True)
