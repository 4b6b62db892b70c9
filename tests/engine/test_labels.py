"""Every job key and choice has a label in both languages."""

import re

import pytest

from indexdrive.core.glossary.key_labels import in_labels, key_label
from indexdrive.core.text import render
from indexdrive.surface.jobs import all_keys, choice_label

JAPANESE = re.compile("[ぁ-んァ-ヶ一-龠]")


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_every_key_has_a_label_that_no_other_of_its_table_has(lang):
    labels = {key: key_label(key).render(lang) for key in all_keys()}
    seen = {}
    for key, label in labels.items():
        assert "_" not in label, key
        assert lang == "en" or JAPANESE.search(label), key
        assert seen.setdefault((key.partition(".")[0], label), key) == key
        assert "." not in key or label in in_labels(f"Give {key}.", lang)


def test_every_choice_but_a_code_has_words():
    for key, spec in all_keys().items():
        words = [render(choice_label(key, value), "ja") for value in spec.choices]
        assert len(set(words)) == len(words), key
        assert key == "limiter.clamp" or all(map(JAPANESE.search, words)), key


def test_items_are_numbered_and_tables_named():
    message = "load.parts[3].mass_kg, load.overrides.12, brake.rpm, [limiter.screw], static_nm"
    assert in_labels(message, "en") == (
        "“Part 3: Mass of one”, “Override 12”, “Brake: Speed”, “Ball screw”, “Rated static torque”"
    )
