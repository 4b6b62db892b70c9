"""A catalog is validated with jsonschema. A Python without it refuses the same files."""

import copy
import json
import subprocess
import sys
from pathlib import Path
from unittest.mock import patch

import jsonschema
import pytest
from hypothesis import given
from hypothesis import strategies as st

import indexdrive
from indexdrive import InputError
from indexdrive.catalog.store import shipped_catalog
from indexdrive.files.user_catalogs.integrity import Origin
from indexdrive.files.user_catalogs.schema import require_schema
from indexdrive_catalogs import SCHEMAS
from jobs import DIAL, EXAMPLES, ROOT

PUBLISHED = jsonschema.Draft202012Validator(
    json.loads((SCHEMAS / "catalog.schema.json").read_text("utf-8"))
)
HEADING = {"format": 1, "name": "Mine", "version": "7"}
UNIT = {"model": "JC-2.5", "kind": "clutch", "size": 2.5}
ERRATUM = {"field": "size", "status": "doubtful", "reason": "Smudged."}
# Of each shipped table, its fullest row.
SAMPLES = [
    HEADING | {name: {"source": "p. 1", "rows": [max(table["rows"], key=len)]}}
    for document in shipped_catalog().documents
    for name, table in document.items()
    if name not in HEADING and table["rows"]
]
VALUES = [None, True, 0, 1, 1.0, -1, 2.5, 101, 1e13, "", "1", "x", [], ["x"], [1], {}, [{}]]
# The schema alone would judge these differently: formulas' rounding errors, and what is not JSON.
ODD_NUMBERS = [-1e-17, 1e-13, 2.9999999999999996, 100.00000000000001, float("nan"), float("inf")]


def places(data):
    """Each container in `data`, with each of its keys."""
    if isinstance(data, dict | list):
        for key in list(data) if isinstance(data, dict) else range(len(data)):
            yield data, key
            yield from places(data[key])


@given(st.sampled_from(SAMPLES), st.data())
def test_it_refuses_just_what_the_schema_refuses(sample, data):
    document = copy.deepcopy(sample)
    holder, key = data.draw(st.sampled_from(list(places(document))))
    was = holder[key]
    for value in [was, *VALUES, str(was).swapcase()]:
        holder[key] = value
        assert is_accepted(document) == PUBLISHED.is_valid(document), (key, value)
    for value in ODD_NUMBERS:
        holder[key] = value
        assert refusal(document) == refusal_without_jsonschema(document), (key, value)
    del holder[key]
    assert is_accepted(document) == PUBLISHED.is_valid(document)
    if isinstance(key, str):
        holder[key.upper()] = was
        assert not is_accepted(document)


def is_accepted(document):
    """Also asserts that the message is the same with and without jsonschema."""
    message = refusal(document)
    assert message == refusal_without_jsonschema(document)
    return message is None


def refusal(document):
    try:
        require_schema(Origin(Path("mine.json"), document))
    except InputError as error:
        return str(error)
    return None


def refusal_without_jsonschema(document):
    with patch.dict(sys.modules, jsonschema=None):
        return refusal(document)


def units(*rows):
    return HEADING | {"friction_units": {"rows": list(rows)}}


@pytest.mark.parametrize(
    ("document", "message"),
    [
        ([], "mine.json must be a table of keys, not []."),
        ({"format": 1, "name": "Mine"}, "mine.json: the key version is missing."),
        (HEADING | {"format": "1"}, 'mine.json, format must be one of 1, not "1".'),
        (HEADING | {"format": 2}, "Update indexdrive"),
        (HEADING | {"version": 7}, "mine.json, version must be text that is not empty, not 7."),
        (HEADING | {"frames": []}, "mine.json, frames must be a table of keys, not []."),
        (HEADING | {"frames": {}}, "mine.json, frames: the key rows is missing."),
        (HEADING | {"frames": {"row": []}}, "frames: “row” is unknown. Did you mean rows?"),
        (HEADING | {"frames": {"rows": {}}}, "mine.json, frames, rows must be a list"),
        (HEADING | {"frames": {"rows": [], "source": 3}}, "frames, source must be text, not 3."),
        (units(UNIT, 5), "friction_units, row 2: The row must be a table of keys, not 5."),
        (units(UNIT | {"Static_Nm": 9}), "row 1: Field: “Static_Nm” is unknown. Did you mean st"),
        (units(UNIT | {"kind": "Clutch"}), "row 1: kind: “Clutch” is unknown. Did you mean clutch"),
        (units(UNIT | {"errata": [ERRATUM | {"status": "Doubtful"}]}), "errata[1].status: “Doub"),
        (units(UNIT | {"static_nm": float("inf")}), "row 1: static_nm must be a number above 0"),
    ],
)
def test_each_refusal_names_its_place(tmp_path, document, message):
    path = tmp_path / "mine.json"
    path.write_text(json.dumps(document), "utf-8")
    with pytest.raises(InputError) as refused:
        indexdrive.size(DIAL, catalogs=[path])
    assert message in str(refused.value)
    assert "must be" not in refused.value.text.render("ja")


def test_a_rounding_error_is_accepted_and_nan_is_not():
    assert is_accepted(units(UNIT | {"size": 2.4999999999999996}))
    assert not is_accepted(units(UNIT | {"size": float("nan")}))


def test_jsonschema_decides(monkeypatch):
    stricter = {"properties": {"name": {"maxLength": 3}}}
    monkeypatch.setattr("indexdrive.files.user_catalogs.schema.catalog_schema", lambda: stricter)
    assert refusal(HEADING) == "mine.json, name: 'Mine' is too long"


def test_jsonschema_is_loaded_only_for_a_users_catalog():
    script = f"""
import sys, indexdrive, indexdrive_excel
indexdrive_excel.call("TCE", 49, 1.5)
for catalogs in ([], [{str(EXAMPLES / "my-catalog.json")!a}]):
    indexdrive.size({DIAL!a}, catalogs=catalogs)
    print("jsonschema" in sys.modules)
"""
    output = subprocess.check_output([sys.executable, "-c", script], text=True)
    assert output.split() == ["False", "True"]


def test_a_json_catalog_needs_the_standard_library_alone():
    script = f"""
import sys
sys.path += [{str(ROOT / "engine")!a}, {str(ROOT / "catalogs")!a}]
import indexdrive
result = indexdrive.size({DIAL!a}, catalogs=[{str(EXAMPLES / "my-catalog.json")!a}])
print(result.part_numbers["reducer"])
"""
    output = subprocess.check_output([sys.executable, "-I", "-S", "-c", script], text=True)
    assert output == "P-10231\n"
