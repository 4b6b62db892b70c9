"""Catalog figures and worked values as a function's answer."""

from __future__ import annotations

from indexdrive.surface import parts
from indexdrive.surface.jobs import cite
from indexdrive.surface.messages import Text
from indexdrive_excel.cell_errors import NA, CellError
from indexdrive_excel.functions.spec import Answer


def listed(row: parts.Row, field: str, subject: str) -> Answer:
    """With whatever is known to be amiss with the figure."""
    value = getattr(row, field)
    if value is None:
        raise no_figure(field, subject)
    where = Text("{subject}, {source}", subject=subject, source=Citation(row.source))
    return Answer(value, [*row.notes(subject, field), where])


def no_figure(field: str, subject: str) -> CellError:
    return CellError(
        NA, Text("The catalog gives no {field} for {subject}.", field=field, subject=subject)
    )


def worked(factor: parts.Factor) -> Answer:
    return Answer(factor.value.value, [factor.value, *factor.warnings])


class Citation(Text):
    """A source, put into the language of the message that it is part of."""

    def render(self, lang: str = "en") -> str:
        return cite(self.template, lang)
