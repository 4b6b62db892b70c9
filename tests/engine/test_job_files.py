import json
import math

import jsonschema
import pytest
from hypothesis import given
from hypothesis import strategies as st

import indexdrive
from indexdrive import InputError
from indexdrive.drive.job import job_schema
from indexdrive.files.job_reading import parse_job
from jobs import DIAL, DIAL_ORDER, sized, varied

TOML = 'name = "回転テーブル"\n[load]\ninertia_kgm2 = 1.5\n'


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp932"])
@pytest.mark.parametrize("newline", ["\n", "\r\n"])
def test_files_as_editors_save_them(tmp_path, encoding, newline):
    path = tmp_path / "ジョブ 1.toml"
    path.write_text(TOML, encoding=encoding, newline=newline)
    result = indexdrive.size(path)
    assert (result.name, result.values["J"].value) == ("回転テーブル", 1.5)


def test_json_job(tmp_path):
    path = tmp_path / "dial.json"
    path.write_text(json.dumps(DIAL), encoding="utf-8")
    assert indexdrive.size(path).order == DIAL_ORDER


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.toml", b"[load\n", "not valid TOML.*line 1"),
        ("a.toml", b"\x81\x20\xff", "not text"),
        ("a.toml", b"", "nothing to size"),
        ("a.toml", b"a=" + b"[" * 5000, "not valid TOML"),
        ("a.json", b"[1]", "must be a table of keys"),
        ("a.json", b'{"load": {"inertia_kgm2": 1, "inertia_kgm2": 2}}', "given twice"),
        ("a.json", b'{"load": {"inertia_kgm2": NaN}}', "inertia_kgm2 must be a number above 0"),
        ("a.json", b'{"load": {"inertia_kgm2": 1' + b"0" * 400 + b"}}", "beyond any real size"),
    ],
    ids=range(8),
)
def test_bad_files(tmp_path, name, content, message):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=message):
        indexdrive.size(tmp_path / name)


def test_missing_file_and_folder(tmp_path):
    with pytest.raises(InputError, match="does not exist"):
        indexdrive.size(tmp_path / "none.toml")
    with pytest.raises(InputError, match="cannot be read"):
        indexdrive.size(tmp_path)


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"motion": {"cam_rmp": 80}}, "“cam_rmp” is unknown. Did you mean cam_rpm"),
        ({"motoin": {}}, "Did you mean motion"),
        ({"motion": {"cam_rpm": "fast"}}, 'motion.cam_rpm must be a number above 0, not "fast"'),
        ({"motion": {"cam_rpm": True}}, "motion.cam_rpm must be a number"),
        ({"motion": {"cam_rpm": 0}}, "motion.cam_rpm must be a number above 0, not 0"),
        ({"motion": {"cam_rpm": math.inf}}, "motion.cam_rpm must be a number"),
        ({"motion": {"cam_rpm": None}}, "one of motion.index_time_s, motion.cam_rpm"),
        ({"motion": {"stops": 2.5}}, "motion.stops must be a whole number"),
        ({"motion": {"swing_angle_deg": 60}}, "only one of motion.stops"),
        ({"motion": {"index_angle_deg": 361}}, "at most 360"),
        ({"motion": {"curve": "MX"}}, "motion.curve.*MS, MT, MCV50"),
        ({"motion": {"STOPS": 8}}, "motion.stops is given twice"),
        ({"duty": {"hours_per_day": 25}}, "at most 24"),
        ({"load": {"parts": {"shape": "disc"}}}, "load.parts must be a list"),
        ({"load": {"axis": "y"}}, "load.axis has no effect"),
        ({"load": {"model": "a.FCStd"}}, "needs FreeCAD"),
        ({"limiter": 3}, "limiter must be a table"),
        ({"format": 2, "future": 1}, "Update indexdrive"),
    ],
)
def test_bad_keys_are_named(tables, message):
    with pytest.raises(InputError, match=message):
        sized(DIAL, **tables)


def test_letter_case_and_width_of_names_do_not_matter():
    loose = {"Series": "ｔｆ", "series": None, "bore": "Keyed"}
    result = sized(DIAL, limiter=loose, indexer={"model": "11d"}, reducer={"clutch_brake": "a"})
    assert result.order == DIAL_ORDER


SCHEMA = job_schema()
VALIDATOR = jsonschema.Draft202012Validator(SCHEMA)
TABLE_KEYS = [
    (table, key)
    for table, entry in SCHEMA["properties"].items()
    if table in DIAL and "$ref" in entry
    for key in SCHEMA["$defs"][entry["$ref"].rpartition("/")[2]]["properties"]
]


@given(
    st.sampled_from(TABLE_KEYS),
    st.sampled_from([0, -1, 1, 2.0, 0.5, 24, 100.5, 361, 1e13, True, "MS", "keyed", [], ["x"], {}]),
)
def test_the_reader_agrees_with_the_shipped_schema(where, value):
    job = varied(DIAL, **{where[0]: {where[1]: value}})
    try:
        accepted = bool(parse_job(job))
    except InputError:
        accepted = False
    assert accepted == VALIDATOR.is_valid(job)
