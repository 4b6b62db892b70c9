import runpy
from collections import Counter
from string import Formatter

import polib

from indexdrive.core.text import LOCALE_FOLDER, _translations
from jobs import ROOT

ENTRIES = polib.pofile(str(LOCALE_FOLDER / "ja.po"))
JAPANESE = {entry.msgid: entry.msgstr for entry in ENTRIES}


def placeholders(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name}


def test_every_message_is_translated_and_no_translation_is_left_over():
    script = runpy.run_path(str(ROOT / "scripts/update_translations.py"))
    english = script["messages_in_source"]() | script["messages_in_data"]()
    assert english - JAPANESE.keys() == set()
    assert JAPANESE.keys() - english == set()


def test_the_engine_reads_the_catalog_as_a_gettext_library_does():
    assert _translations("ja") == JAPANESE


def test_translations_keep_their_placeholders():
    for english, japanese in JAPANESE.items():
        assert placeholders(japanese) == placeholders(english), english


def test_no_message_is_translated_twice():
    assert Counter(entry.msgid for entry in ENTRIES).most_common(1)[0][1] == 1
