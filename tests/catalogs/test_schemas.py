import json

import jsonschema
import pytest

from indexdrive.catalog.store import shipped_catalog
from indexdrive.drive.catalog_tables import all_tables
from indexdrive.drive.job import job_schema
from indexdrive.files.user_catalogs.schema import catalog_schema
from indexdrive_catalogs import DATA, SCHEMAS

FILES = sorted(DATA.glob("*.json"))


def read(path):
    return json.loads(path.read_text(encoding="utf-8"))


@pytest.mark.parametrize(("name", "declared"), [("catalog", catalog_schema), ("job", job_schema)])
def test_shipped_schema_is_current(name, declared):
    shipped = read(SCHEMAS / f"{name}.schema.json")
    jsonschema.Draft202012Validator.check_schema(shipped)
    assert shipped == declared(), "run scripts/write_schemas.py"


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_file_is_valid_and_cites_every_table(path):
    document = read(path)
    jsonschema.validate(document, read(SCHEMAS / "catalog.schema.json"))
    tables = {name: table for name, table in document.items() if isinstance(table, dict)}
    assert tables
    for name, table in tables.items():
        assert table["source"], name


def test_no_row_hides_another():
    for name, table in all_tables(shipped_catalog()).items():
        stored = sum(len(read(path).get(name, {"rows": []})["rows"]) for path in FILES)
        assert len(list(table)) == stored, name


def test_every_erratum_names_a_field_of_its_row():
    rows = [row for table in all_tables(shipped_catalog()).values() for row in table if row.errata]
    assert rows
    for row in rows:
        assert all(hasattr(row, each.field) and each.reason for each in row.errata)
