import ast
import json
from string import Formatter

from indexdrive.catalog.store import shipped_catalog
from jobs import ROOT

SOURCE_ROOTS = ("engine", "freecad_workbench", "excel_addin", "cli")
JAPANESE = json.loads((ROOT / "engine/indexdrive/locale/ja.json").read_text(encoding="utf-8"))


def templates():
    found = {}
    for path in sorted(path for root in SOURCE_ROOTS for path in (ROOT / root).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            is_text = isinstance(node, ast.Call) and getattr(node.func, "id", "") == "Text"
            if is_text and path.name != "text.py":
                assert isinstance(node.args[0], ast.Constant), f"{path}:{node.lineno}"
                found[node.args[0].value] = path
    rows = (row for table in shipped_catalog().tables().values() for row in table)
    return found | {erratum.reason: None for row in rows for erratum in row.errata}


def placeholders(template):
    return {name for _, name, _, _ in Formatter().parse(template) if name}


def test_every_message_is_translated_and_no_translation_is_left_over():
    english = templates().keys()
    assert english - JAPANESE.keys() == set()
    assert JAPANESE.keys() - english == set()


def test_translations_keep_their_placeholders():
    for english, japanese in JAPANESE.items():
        assert placeholders(japanese) == placeholders(english), english
