"""One catalog table, merged from every file that has it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, Generic, TypeVar

from indexdrive.catalog.row import Erratum, Row
from indexdrive.core.errors import unknown_name
from indexdrive.core.names import fold
from indexdrive.core.text import Text

AnyRow = TypeVar("AnyRow", bound=Row)
Document = Mapping[str, Any]
_LAYOUTS: dict[type[Row], tuple[str, tuple[str, ...]]] = {}


def in_table(name: str, *identity: str) -> Callable[[type[AnyRow]], type[AnyRow]]:
    """Declares the table that holds a kind of row, and the fields that tell its rows apart."""

    def declare(row_type: type[AnyRow]) -> type[AnyRow]:
        _LAYOUTS[row_type] = name, identity
        return row_type

    return declare


class Table(Generic[AnyRow]):
    """A later file's row amends the earlier row that has the same `identity`."""

    def __init__(self, documents: Sequence[Document], row_type: type[AnyRow]) -> None:
        self.name, self.identity = _LAYOUTS[row_type]
        self.row_type = row_type
        self._documents = documents
        self._groups: dict[tuple[str, ...], dict[tuple[object, ...], list[AnyRow]]] = {}
        self._got: dict[tuple[object, ...], AnyRow] = {}
        self._found: dict[tuple[tuple[str, object], ...], Sequence[AnyRow]] = {}

    def __iter__(self) -> Iterator[AnyRow]:
        return iter(self._rows.values())

    def get(self, *identity: object) -> AnyRow | None:
        row = self._got.get(identity)
        if row is None and (row := self._rows.get(row_key(identity))) is not None:
            self._got[identity] = row
        return row

    def named(self, name: str, what: Text | str) -> AnyRow:
        """The row that a user named; `what` is the key or thing to blame if there is none."""
        row = self.get(name)
        if row is None:
            raise unknown_name(what, name, (getattr(each, self.identity[0]) for each in self))
        return row

    def where(self, **values: object) -> Sequence[AnyRow]:
        asked = tuple(values.items())
        rows = self._found.get(asked, ())
        # Only hits are kept, so that mistyped names cannot pile up.
        if not rows and (rows := self._search(values)):
            self._found[asked] = rows
        return rows

    def _search(self, values: Mapping[str, object]) -> Sequence[AnyRow]:
        fields = tuple(values)
        if fields not in self._groups:
            groups: dict[tuple[object, ...], list[AnyRow]] = {}
            for row in self:
                groups.setdefault(row_key([getattr(row, f) for f in fields]), []).append(row)
            self._groups[fields] = groups
        return self._groups[fields].get(row_key(list(values.values())), ())

    @cached_property
    def _rows(self) -> dict[tuple[object, ...], AnyRow]:
        rows: dict[tuple[object, ...], AnyRow] = {}
        for document in self._documents:
            table = document.get(self.name, {"rows": ()})
            for cells in table["rows"]:
                fields: dict[str, Any] = {
                    k: tuple(v) if isinstance(v, list) else v for k, v in cells.items()
                }
                fields["errata"] = tuple(Erratum(**each) for each in cells.get("errata", ()))
                place = cells.get("source") or table.get("source")
                fields["source"] = f"{document['name']}, {place}" if place else document["name"]
                key = row_key([cells.get(field) for field in self.identity])
                twin = rows.get(key)
                rows[key] = self._amend(twin, fields) if twin else self.row_type(**fields)
        return rows

    def _amend(self, row: AnyRow, fields: dict[str, Any]) -> AnyRow:
        changes = {name: value for name, value in fields.items() if name not in self.identity}
        changes["errata"] += tuple(each for each in row.errata if each.field not in changes)
        changes["source"] += f"; {row.source}"
        return replace(row, **{**row.not_inherited, **changes})


def row_key(values: Sequence[object]) -> tuple[object, ...]:
    return tuple([fold(each) if isinstance(each, str) else each for each in values])
