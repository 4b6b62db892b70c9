"""One figure of a result, with its working."""

from __future__ import annotations

from collections.abc import Container, Mapping
from typing import Any, NamedTuple

from indexdrive.core.glossary.sources import JobSource, cite
from indexdrive.core.text import Text, format_number


class Value(NamedTuple):
    value: float
    unit: str
    name: Text
    source: str
    formula: str = ""  # such as "{Tc} × {f}"; empty for a figure that is given or looked up
    inputs: Mapping[str, float] = {}
    note: Text | None = None
    estimated: bool = False
    missing: tuple[str, ...] = ()  # the job keys for which a placeholder was used
    figures: Container[str] = ()  # those of `inputs` that are not values of their own
    part: str = ""  # the table in the job that it belongs to
    heading: Text | None = None  # of its section of the working

    @property
    def is_provisional(self) -> bool:
        return self.estimated or bool(self.missing)

    @property
    def job_key(self) -> str | None:
        """The key that gave it, if the job did."""
        return self.source.key if isinstance(self.source, JobSource) else None

    def working(self, lang: str = "en") -> str:
        """The formula in symbols, then in numbers; or how the figure was found."""
        parts = []
        if self.formula:
            symbols = self.formula.format_map({name: name for name in self.inputs})
            numbers = self.formula.format_map({k: _operand(v) for k, v in self.inputs.items()})
            parts.append(f"{symbols} = {numbers}")
        if self.note:
            parts.append(self.note.render(lang))
        return "; ".join(parts)

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        return {
            "value": self.value,
            "unit": self.unit,
            "name": self.name.render(lang),
            "working": self.working(lang),
            "source": cite(self.source, lang),
            "estimated": self.estimated,
        }


def _operand(number: float) -> str:
    """Bracketed where a following ² or a leading operator could be misread."""
    shown = format_number(number)
    return f"({shown})" if "-" in shown else shown
