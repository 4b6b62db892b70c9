"""Sorts locale/ja.po, drops the entries that nothing uses, and lists what is not translated."""

import ast
import sys
from pathlib import Path

import polib

from indexdrive.catalog.store import shipped_catalog
from indexdrive.core.keys import keys_of
from indexdrive.core.text import LOCALE_FOLDER
from indexdrive.drive.catalog_tables import all_tables
from indexdrive.drive.job_forms import all_keys
from indexdrive.files.user_catalogs.workbook import TEMPLATE_TABLES

ROOT = Path(__file__).parent.parent
SOURCE_ROOTS = ("engine", "freecad_workbench", "excel_addin", "cli")
CATALOG = LOCALE_FOLDER / "ja.po"


def messages_in_source() -> set[str]:
    found = set()
    for path in (path for root in SOURCE_ROOTS for path in (ROOT / root).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            is_message = isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Text"
            if is_message and path.name != "text.py":
                if not isinstance(node.args[0], ast.Constant):
                    raise ValueError(f"{path}:{node.lineno}: a template must be a string literal")
                found.add(node.args[0].value)
    return found


def messages_in_data() -> set[str]:
    """The descriptions of keys, and the notes on catalog figures."""
    tables = all_tables(shipped_catalog())
    found = {key.description for key in all_keys().values()}
    for name in TEMPLATE_TABLES:
        keys = keys_of(tables[name].row_type).values()
        found |= {key.description for key in keys if key.description and key.name != "errata"}
    return found | {note.reason for rows in tables.values() for row in rows for note in row.errata}


def main() -> int:
    catalog = polib.pofile(str(CATALOG), wrapwidth=0)
    used = messages_in_source() | messages_in_data()
    entries = {entry.msgid: entry for entry in catalog if entry.msgid in used and entry.msgstr}
    catalog[:] = [entries[english] for english in sorted(entries)]
    catalog.save(newline="\n")
    missing = sorted(used - entries.keys())
    for english in missing:
        print(polib.POEntry(msgid=english).__unicode__(wrapwidth=0))
    return 1 if missing else 0


if __name__ == "__main__":
    sys.exit(main())
