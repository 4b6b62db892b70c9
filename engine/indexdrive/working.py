"""The sheet of paper on which a sizing is worked: values by symbol, checks and warnings.

It records, and decides nothing. A figure that nobody has is on it too, as unknown, and so is all
that is derived from that. A step therefore runs the same whatever is known.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypeVar

from indexdrive.catalog.row import Row
from indexdrive.checking import Owed, Ruling, judge
from indexdrive.core.glossary import sources
from indexdrive.core.glossary.symbols import SYMBOLS, Glossary
from indexdrive.core.pausing import pause
from indexdrive.core.text import Text
from indexdrive.drive.result import Alternative, Check, Status, Value
from indexdrive.formulas.formula import Each, Operand, calculate, declaration

Setting = TypeVar("Setting")

_NO_FIGURES: Mapping[str, float] = {}
_GIVEN = Text("given")
_DEFAULT = Text("default")
_LISTED = Text("catalog figure")


class Working:
    """Later steps read what earlier ones wrote, by symbol: `working["Tc"]`."""

    def __init__(self, glossary: Glossary = SYMBOLS) -> None:
        self.glossary = glossary
        self.tries_all = True  # or only until one passes, where nobody reads the alternatives
        self.values: dict[str, Value] = {}
        self.unknown: dict[str, tuple[str, ...]] = {}  # with the job keys that would supply each
        self.rulings: dict[str, Ruling] = {}
        self.checks: list[Check] = []
        self.warnings: list[Text] = []
        self.questions: list[Text] = []  # for a maker, though no check waits for the answer
        self.defaults: dict[str, object] = {}
        self.alternatives: list[Alternative] = []
        self.order: dict[str, str] = {}
        self.checked: dict[str, str] = {}

    def __getitem__(self, symbol: str) -> float:
        return self.values[symbol].value

    def __contains__(self, symbol: str) -> bool:
        return symbol in self.values

    def or_zero(self, symbol: str) -> float:
        return self.values[symbol].value if symbol in self.values else 0.0

    def read(self, *symbols: str) -> list[float]:
        return [self.values[symbol].value for symbol in symbols]

    def branch(self) -> Working:
        """A sheet on which to try one candidate. It starts with the values so far."""
        pause()
        trial = Working(self.glossary)
        trial.tries_all = self.tries_all
        trial.values, trial.unknown = self.values.copy(), self.unknown.copy()
        return trial

    def adopt(self, trial: Working) -> None:
        self.values.update(trial.values)
        self.unknown.update(trial.unknown)
        self.checks += trial.checks
        self.warnings += trial.warnings
        self.questions += trial.questions
        self.defaults.update(trial.defaults)
        self.alternatives += trial.alternatives
        self.order.update(trial.order)
        self.checked.update(trial.checked)

    def adopt_as(self, prefix: str, trial: Working) -> None:
        """Adopt a branch with `prefix` on its new symbols, so that two can stand side by side."""
        names = {k: prefix + k for k, v in trial.values.items() if self.values.get(k) is not v}
        trial.values = {new: trial.values[old] for old, new in names.items()}
        trial.checks = [
            check._replace(symbols=tuple(names.get(each, each) for each in check.symbols))
            for check in trial.checks
        ]
        self.adopt(trial)

    def setting(self, key: str, given: Setting | None, default: Setting) -> Setting:
        """A job key's value, noting the default if that is used."""
        if given is not None:
            return given
        self.defaults[key] = default
        return default

    def put(
        self, symbol: str, value: float, source: str, note: Text, *, estimated: bool = False
    ) -> float:
        unit, name = self.glossary[symbol]
        self.values[symbol] = Value(value, unit, name, source, "", _NO_FIGURES, note, estimated)
        return value

    def miss(self, symbol: str, *keys: str) -> None:
        """Unknown until the job gives `keys`. Without keys, it is the catalog that lacks it."""
        self.unknown[symbol] = keys

    def knows(self, results: Iterable[str], inputs: Iterable[str]) -> bool:
        """For what no formula gives. If an input is unknown, so are `results`."""
        missing = [each for each in inputs if each not in self.values]
        for symbol in results if missing else ():
            self.miss(symbol, *(key for each in missing for key in self.unknown[each]))
        return not missing

    def given(self, symbol: str, key: str, value: float | None) -> None:
        """A figure from the job, in place of any that is there already."""
        if value is None:
            self.unknown[symbol] = (key,)
        else:
            self.put(symbol, value, sources.JOB + key, _GIVEN)

    def given_or(self, symbol: str, key: str, value: float | None, default: float) -> float:
        if value is not None:
            return self.put(symbol, value, sources.JOB + key, _GIVEN)
        self.defaults[key] = default
        return self.put(symbol, default, sources.DEFAULT, _DEFAULT)

    def given_or_lacking(self, symbol: str, key: str, value: float | None) -> float:
        """Zero for want of a figure. A check that rests on it can fail, but cannot pass."""
        number = self.given_or(symbol, key, value, 0.0)
        if value is None:
            self.lack(symbol, key)
        return number

    def lack(self, symbol: str, key: str) -> None:
        """Mark a value as a stand-in until the job gives `key`."""
        value = self.values[symbol]
        self.values[symbol] = value._replace(lacks=(*value.lacks, key))

    def listed(
        self, symbol: str, subject: str, row: Row | None, field: str, note: Text = _LISTED
    ) -> float | None:
        """A catalog figure, if the row has it, and whatever is known to be amiss with it."""
        value: float | None = getattr(row, field) if row else None
        if row is None or value is None:
            self.unknown.setdefault(symbol, ())
            return None
        estimated = False
        if row.errata:
            self.warnings += row.notes(subject, field)
            estimated = row.is_estimate(field)
        return self.put(symbol, float(value), row.source, note, estimated=estimated)

    def given_or_listed(
        self, symbol: str, key: str, value: float | None, subject: str, row: Row | None, field: str
    ) -> float | None:
        self.given(symbol, key, value)
        return self.listed(symbol, subject, row, field) if value is None else value

    def apply(self, function: Callable[..., float], **arguments: Any) -> None:
        """A `@formula`, under its own symbol."""
        self.derive(declaration(function).symbol, function, **arguments)

    def derive(
        self,
        symbol: str,
        function: Callable[..., float],
        source: str = "",
        *,
        term: tuple[str, Text] | None = None,
        note: Text | None = None,
        estimated: bool = False,
        **arguments: Any,
    ) -> None:
        """A value from a `@formula`, or from a lambda whose parameters are symbols.

        An argument is the value of its usual symbol, unless `arguments` has another symbol for it,
        a tuple of symbols to add up, `Each` of several, a number, a list of numbers, or None for
        its default. `term` is the unit and name of a symbol that the glossary does not have.
        """
        declared = declaration(function)
        figures: dict[str, float] = {}
        operands = tuple(
            [
                _operand(arguments[name], usual, figures) if name in arguments else usual
                for name, usual in declared.arguments
            ]
        )
        inputs = figures.copy()
        lacks: tuple[str, ...] = ()
        is_known = True
        for operand in operands:
            for name in (operand,) if isinstance(operand, str) else operand or ():
                if name in figures:
                    continue
                if earlier := self.values.get(name):
                    inputs[name] = earlier.value
                    estimated = estimated or earlier.estimated
                    lacks += earlier.lacks
                else:
                    is_known = False
                    lacks += self.unknown[name]
        if len(lacks) > 1:
            lacks = tuple(dict.fromkeys(lacks))
        if not is_known:
            self.unknown[symbol] = lacks
            return
        value, text = calculate(function, operands, inputs)
        unit, title = term or self.glossary[symbol]
        source = source or declared.source
        self.values[symbol] = Value(
            value, unit, title, source, text, inputs, note, estimated, lacks, figures
        )

    def add_up(self, symbol: str, terms: Sequence[str], source: str) -> None:
        self.derive(symbol, _same, source, total=tuple(terms))

    def rule(self, check_id: str, status: Status, note: Text) -> None:
        """Decides an owed check by other means than its figures. They can still fail it."""
        self.rulings[check_id] = Ruling(status, note)

    def settle(self, owed: Iterable[Owed]) -> None:
        """Makes every one of these checks, whatever is known."""
        for each in owed:
            unit = self.glossary[each.allowed][0] if each.allowed else ""
            ruling = self.rulings.get(each.id)
            self.checks.append(judge(each, self.values, self.unknown, unit, ruling))

    def failures(self) -> list[Check]:
        return [check for check in self.checks if check.status == "fail"]


def _same(total: float) -> float:
    return total


def _operand(argument: Any, usual: str, figures: dict[str, float]) -> Operand:
    """Numbers go into `figures`, under the name of the argument's usual symbol."""
    if argument is None or isinstance(argument, (str, tuple)):
        return argument
    if isinstance(argument, list):
        named = {f"{usual}_{number}": each for number, each in enumerate(argument, 1)}
        figures |= named
        return Each(named)
    figures[usual] = argument
    return usual
