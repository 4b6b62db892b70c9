"""The shipped catalog files and a user's own, read as one catalog."""

from __future__ import annotations

import json
from collections.abc import Sequence
from functools import cache
from typing import Any

from indexdrive.catalog.materials import Material, Materials
from indexdrive.catalog.row import Row
from indexdrive.catalog.table import AnyRow, Document, Table
from indexdrive.catalog.user_rows import Outline, PartNumber
from indexdrive.core.text import Text
from indexdrive_catalogs import DATA

CATALOG_FORMAT = 1


class Catalog:
    """Each part declares its own rows, and asks for their table by type: `catalog[Reducer]`."""

    def __init__(
        self,
        documents: Sequence[Document],
        warnings: Sequence[Text] = (),
        ignored: Sequence[Text] = (),
    ) -> None:
        """`warnings` are about users' workbooks, and `ignored` names what was not read of them."""
        self.warnings, self.ignored = tuple(warnings), tuple(ignored)
        self.documents = tuple(documents)
        self.materials = Materials(self.documents)
        self._tables: dict[type[Row], Table[Any]] = {Material: self.materials}
        self.outlines, self.part_numbers = self[Outline], self[PartNumber]

    def __getitem__(self, row_type: type[AnyRow]) -> Table[AnyRow]:
        if row_type not in self._tables:
            self._tables[row_type] = Table(self.documents, row_type)
        return self._tables[row_type]

    def versions(self) -> dict[str, str]:
        return {document["name"]: document["version"] for document in self.documents}


@cache
def shipped_catalog() -> Catalog:
    paths = sorted(DATA.glob("*.json"))
    return Catalog([json.loads(path.read_text(encoding="utf-8")) for path in paths])
