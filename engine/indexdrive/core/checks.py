"""A check: what a part must bear, beside what it is allowed to bear."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from operator import itemgetter
from typing import Any, Literal, NamedTuple

from indexdrive.core.glossary.words import case_label
from indexdrive.core.quantity import Quantity
from indexdrive.core.rounding import within
from indexdrive.core.text import Text, render

Status = Literal["pass", "fail", "not checked"]
Verdict = Literal["pass", "fail", "incomplete"]


class Event(StrEnum):
    """Something that happens to a drive."""

    RUNNING = "running"
    START = "start"
    DWELL_STOP = "dwell_stop"
    EMERGENCY_STOP = "emergency_stop"
    POWER_CUT = "power_cut"
    RESTART = "restart"
    JAM = "jam"


class Override(NamedTuple):
    """Decides a check by other means than its figures. The figures can still fail the check."""

    status: Status
    note: Text
    is_for_maker: bool = False
    missing: tuple[str, ...] = ()  # the job keys that would decide the check


def passed(note: Text) -> Override:
    return Override("pass", note)


def failed(note: Text) -> Override:
    return Override("fail", note)


def not_checked(note: Text, *keys: str) -> Override:
    """Leaves a check open. Each of `keys` becomes a question; with no key, the note does."""
    return Override("not checked", note, missing=keys)


def ask_maker(note: Text) -> Override:
    return Override("not checked", note, is_for_maker=True)


def needs_keys(*keys: str) -> Override:
    return not_checked(Text("give {keys}", keys=keys), *keys)


CHECKS: dict[str, CheckKind] = {}


@dataclass(frozen=True)
class CheckKind:
    """One of the checks that a result can have. Each part declares its own."""

    id: str
    name: Text
    remedy: Text
    # Another part may cure its failure, so a failure rules out no size of reducer or limiter.
    is_across_parts: bool = False
    # False for a figure that is near its limit by choice, such as a bore or a speed.
    measures_strength: bool = True

    def __post_init__(self) -> None:
        CHECKS[self.id] = self

    def at_most(self, demand: Quantity, limit: Quantity, override: Override | None = None) -> Check:
        return self._evaluate(demand, limit, None, False, override)

    def below(self, demand: Quantity, limit: Quantity, override: Override | None = None) -> Check:
        return self._evaluate(demand, limit, None, True, override)

    def between(
        self, demand: Quantity, floor: Quantity, limit: Quantity, override: Override | None = None
    ) -> Check:
        return self._evaluate(demand, limit, floor, False, override)

    def decided(self, override: Override) -> Check:
        """Returns a check that compares no figures."""
        status, note, is_for_maker, missing = override
        return Check(self, status, note, missing=missing, is_for_maker=is_for_maker)

    def _evaluate(
        self,
        demand: Quantity,
        limit: Quantity,
        floor: Quantity | None,
        strict: bool,
        override: Override | None,
    ) -> Check:
        required, allowed = demand.value, limit.value
        is_known = required == required and allowed == allowed  # An unknown value is NaN.
        figures = demand, limit, floor, strict
        if is_known and not within(required, allowed, _value(floor) if floor else None, strict):
            return Check(self, "fail", None, *figures)
        if override and override.status == "fail":
            return self.decided(override)
        if override:
            status, note, is_for_maker, missing = override
            return Check(self, status, note, *figures, missing, is_for_maker)
        if demand.missing or limit.missing:
            missing = tuple(dict.fromkeys(demand.missing + limit.missing))
            return Check(self, "not checked", needs_keys(*missing).note, *figures, missing)
        if is_known:
            return Check(self, "pass", None, *figures)
        return Check(self, "not checked", Text("no catalog figure"), *figures, (), True)


# A named tuple, because a design makes thousands, and tuples are made several times faster.
class Check(NamedTuple):
    """Passes when `required` is within `allowed`, and not below `minimum` if there is one."""

    kind: CheckKind
    status: Status
    note: Text | None = None
    demand: Quantity | None = None
    limit: Quantity | None = None
    floor: Quantity | None = None
    strict: bool = False  # `required` must stay below `allowed`
    missing: tuple[str, ...] = ()  # the job keys that it waits for
    is_for_maker: bool = False  # its note is a question for the maker
    passes_if: Text | None = None  # the figure that would pass it, if it is not checked
    is_of_further_case: bool = False  # Its figures are then not those in `Result.values`.
    part: str = ""  # the part's table in the job
    event: Event = Event.RUNNING
    case: str = ""

    def __eq__(self, other: object) -> bool:
        # Quantities compare by identity, so two runs of one job would never agree.
        return isinstance(other, Check) and self.to_dict() == other.to_dict()

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((self.id, self.case))

    @property
    def id(self) -> str:
        return self.kind.id

    @property
    def name(self) -> Text:
        return self.kind.name

    @property
    def title(self) -> Text:
        """Its name, with its case unless that is the job's own."""
        if not self.is_of_further_case:
            return self.name
        return Text("{check} (in “{case}”)", check=self.name, case=case_label(self.case))

    @property
    def required(self) -> float | None:
        return _value(self.demand)

    @property
    def allowed(self) -> float | None:
        return _value(self.limit)

    @property
    def minimum(self) -> float | None:
        return _value(self.floor)

    @property
    def quantities(self) -> tuple[Quantity, ...]:
        return tuple(filter(None, (self.demand, self.limit, self.floor)))

    @property
    def symbols(self) -> tuple[str, ...]:
        """The keys of required, allowed and minimum in `Result.values`."""
        return () if self.is_of_further_case else tuple(each.key for each in self.quantities)

    @property
    def unit(self) -> str:
        return self.limit.symbol.unit if self.limit and self.limit.symbol else ""

    @property
    def estimated(self) -> bool:
        return any(figure.estimated and figure.is_known for figure in self.quantities[:2])

    @property
    def utilisation(self) -> float | None:
        """Above 1 the check fails."""
        required, allowed, minimum = self.required, self.allowed, self.minimum
        if required is None or allowed is None or allowed <= 0:
            return None
        if minimum is not None and 0 < required < minimum:
            return minimum / required
        return required / allowed

    def summary(self) -> Text:
        """The check in one phrase, with by how much it fails."""
        share = self.utilisation
        if self.status != "fail" or share is None or self.required is None:
            return Text("{check}: {note}", check=self.title, note=self.note or "")
        figures = {"check": self.title, "required": self.required, "unit": self.unit}
        if self.minimum is not None and self.required < self.minimum:
            return Text(
                "{check}: {required} {unit} is {percent}% below the least allowed, {minimum} "
                "{unit}",
                percent=round(100 * (1 - self.required / self.minimum), 1),
                minimum=self.minimum,
                **figures,
            )
        return Text(
            "{check}: {required} {unit} is {percent}% above the allowed {allowed} {unit}",
            percent=round(100 * (share - 1), 1),
            allowed=self.allowed,
            **figures,
        )

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        share = self.utilisation
        return {
            "id": self.id,
            "name": self.name.render(lang),
            "part": self.part,
            "event": self.event.value,
            "case": self.case,
            "status": self.status,
            "required": self.required,
            "allowed": self.allowed,
            "minimum": self.minimum,
            "unit": self.unit,
            "utilisation": share,
            "margin_percent": None if share is None else 100 * (1 - share),
            "estimated": self.estimated,
            "note": render(self.note or "", lang),
            "passes_if": render(self.passes_if or "", lang),
        }


def assigned(checks: Iterable[Check], part: str, event: Event, case: str = "") -> Iterator[Check]:
    """Yields the checks with their part, event and case."""
    place = part, event, case
    for check in checks:
        yield tuple.__new__(Check, check[:-3] + place)


def failures(checks: Iterable[Check]) -> Iterator[Check]:
    return (check for check in checks if check.status == "fail")


def verdict_of(checks: Iterable[Check]) -> Verdict:
    statuses = {check.status for check in checks}
    if "fail" in statuses:
        return "fail"
    return "incomplete" if "not checked" in statuses else "pass"


def governing_check(checks: Iterable[Check]) -> Check | None:
    """Returns the worst failure, or else the strength check with the least margin."""
    checks = list(checks)
    if failing := [*failures(checks)]:
        return max(failing, key=lambda check: check.utilisation or 0)
    shares = ((check.utilisation, check) for check in checks if check.kind.measures_strength)
    loaded = [(share, check) for share, check in shares if share is not None]
    return max(loaded, key=itemgetter(0))[1] if loaded else None


def _value(quantity: Quantity | None) -> float | None:
    return quantity.value if quantity is not None and quantity.value == quantity.value else None
