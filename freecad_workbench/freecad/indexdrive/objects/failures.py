"""Refuses inputs that rest on an object that failed to recompute, which keeps its old values."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from functools import cache

from freecad.indexdrive.measuring.kinds import DocumentObject
from freecad.indexdrive.measuring.reading.naming import documents_of
from freecad.indexdrive.measuring.reading.staleness import Staleness
from indexdrive.surface.messages import InputError, Text


def require_current(objects: Iterable[DocumentObject]) -> None:
    staleness = cache(lambda document: Staleness(documents_of(document)))
    for obj in objects:
        if failed := staleness(obj.Document).cause(obj):
            raise InputError(
                Text("“{failed}” failed to recompute. Fix it in FreeCAD.", failed=failed.Label)
            )


def require_working_expressions(obj: DocumentObject, linked: Collection[DocumentObject]) -> None:
    """`linked` are the objects that it depends on other than by an expression."""
    for name, expression in obj.ExpressionEngine:
        try:
            obj.evalExpression(expression)
        except Exception as error:  # FreeCAD raises many kinds.
            raise unusable(name.removeprefix("."), expression, error) from error
    if obj.ExpressionEngine:
        require_current(set(obj.OutList).difference(linked))


def unusable(key: str, expression: str, error: Exception) -> InputError:
    detail = error.args[0] if error.args else ""
    return InputError(
        Text(
            "{key}: the expression “{expression}” cannot be used ({cause}).",
            key=key,
            expression=expression,
            cause=str(detail.get("sErrMsg") if isinstance(detail, dict) else detail).strip(),
        ),
        key,
    )
