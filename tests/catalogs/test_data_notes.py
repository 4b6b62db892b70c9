"""A data note is read by a designer, who has never seen the catalog's keys."""

import re

import pytest

from indexdrive.catalog.store import shipped_catalog
from indexdrive.core.glossary.catalog_fields import FIELDS
from indexdrive.drive.catalog_tables import all_tables
from indexdrive.parts.limiter.rows import Limiter

TABLES = all_tables(shipped_catalog()).values()
DOUBTED = [(row, each.field) for table in TABLES for row in table for each in row.errata]


def test_every_doubted_field_has_words():
    assert len(DOUBTED) > 100
    assert {field for _, field in DOUBTED} <= FIELDS.keys()


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_no_note_names_a_key(lang):
    notes = [note.render(lang) for row, field in DOUBTED for note in row.notes("X", field)]
    assert [each for each in notes if re.search(r"[a-z0-9]_[a-z]", each)] == []


def test_a_note_names_its_field_in_both_languages():
    (note,) = shipped_catalog()[Limiter].get("20To-70M").notes("20To-70M", "trip_max")
    assert "20To-70M “Highest setting” is printed as 750; 700 is used" in note.render("en")
    assert "20To-70M の「調整範囲の上限」は、記載値 750 ではなく 700" in note.render("ja")
