"""How far a stand-in may go before a check fails, found by working the formulas again."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping

from indexdrive.drive.result import Value
from indexdrive.formulas.formula import recalculate


def limit_of_stand_in(
    values: Mapping[str, Value], required: str, allowed: str
) -> tuple[str, float] | None:
    """The one stand-in behind a check, and the figure for it at which the margin ends."""
    roots = {root for each in (required, allowed) for root in _stand_ins(values, each)}
    # The working of a clutch beside a brake does not name its own symbols in full.
    if len(roots) != 1 or "." in required + allowed:
        return None
    root = roots.pop()

    def margin(figure: float) -> float:
        known = {root: figure}
        return _again(values, allowed, known) - _again(values, required, known)

    figure = _crossing(margin, values[root].value)
    return None if figure is None else (root, figure)


def _stand_ins(values: Mapping[str, Value], symbol: str) -> Iterator[str]:
    value = values.get(symbol)
    if value is None or not value.lacks:
        return
    inputs = [name for name in value.inputs if name not in value.figures and name != symbol]
    found = [root for name in inputs for root in _stand_ins(values, name)]
    yield from found or [symbol]


def _again(values: Mapping[str, Value], symbol: str, known: dict[str, float]) -> float:
    """A value as it would be with other figures in `known`."""
    value = values[symbol]
    if symbol not in known and value.lacks and value.formula:
        inputs = {
            name: _again(values, name, known) if name in values and name not in value.figures else x
            for name, x in value.inputs.items()
        }
        known[symbol] = recalculate(value.formula, inputs)
    return known.get(symbol, value.value)


def _crossing(margin: Callable[[float], float], start: float) -> float | None:
    """Where the margin ends, by secants."""
    try:
        near, far = start, start * 1.5 or 1.0
        first = at_near = margin(near)
        for _ in range(12):
            at_far = margin(far)
            if abs(at_far) <= 1e-6 * abs(first):
                return far
            step = (
                4 * (far - near)
                if at_far == at_near
                else at_far * (far - near) / (at_near - at_far)
            )
            near, at_near, far = far, at_far, far + step
            far = far if far > 0 else near / 4
    except (ValueError, ArithmeticError):  # A trial figure was outside a formula's range.
        pass
    return None
