"""Warnings and questions that know their kind, so that no logic has to read their words."""

from __future__ import annotations

from enum import StrEnum

from indexdrive.core.text import Text


class NoticeKind(StrEnum):
    ADVICE = "advice"
    HAZARD = "hazard"  # a consequence that could hurt; the first page shows every one
    SLIP = "slip"  # input that looks mistyped; the first page shows every one
    REMARK = "remark"  # what a maker wrote besides figures; the first page shows every one
    MARGIN = "margin"  # the allowances and the reserve that the parts were chosen with
    NO_FIT = "no fit"  # why the nearest part, or the part that the job names, fails
    FAILED_CHECK = "failed check"  # repeats a check, with its remedy
    CATALOG_DATA = "catalog data"  # a misprint or a doubt in the catalog
    TYPICAL_FIGURE = "typical figure"
    CONDITIONS = "conditions"  # what a maker must be told before the questions


class Notice(Text):
    __slots__ = ("kind",)

    def __init__(self, kind: NoticeKind, text: Text) -> None:
        super().__init__(text.template, **text.arguments)
        self.kind = kind


def as_notice(text: Text) -> Notice:
    return text if isinstance(text, Notice) else Notice(NoticeKind.ADVICE, text)


def is_data_note(warning: Text) -> bool:
    return as_notice(warning).kind is NoticeKind.CATALOG_DATA
