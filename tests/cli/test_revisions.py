"""[document] on every output, and the comparison of two jobs or results."""

import json

import openpyxl
import pytest

from indexdrive.surface.jobs import to_toml
from jobs import EXAMPLES, TAKT, varied

DOCUMENT = {"number": "CAL-<2041>", "revision": "B7", "author": "=Design"}


@pytest.fixture
def job(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def job(name, **changes):
        (tmp_path / name).write_text(to_toml(varied(TAKT, **changes)), encoding="utf-8")
        return name

    return job


def text_of(path):
    if path.suffix != ".xlsx":
        return path.read_text(encoding="utf-8").replace("&lt;", "<").replace("&gt;", ">")
    sheets = (sheet for sheet in openpyxl.load_workbook(path) if sheet.sheet_state == "visible")
    return str([*next(sheets).values])


@pytest.mark.parametrize(
    ("flag", "name"),
    [
        *(("--report", "r.html"), ("--report", "r.xlsx"), ("--bom", "b.csv"), ("--bom", "b.xlsx")),
        *(("--enquiry", "e.xlsx"), ("--workbook", "w.xlsx"), ("--save-job", "s.toml")),
    ],
)
def test_the_document_is_on_every_output(run, job, tmp_path, flag, name):
    _, out, _ = run("size", job("a.toml", document=DOCUMENT), flag, name)
    for text in (out, text_of(tmp_path / name)):
        assert all(value in text for value in DOCUMENT.values())
    assert "<2041>" not in (tmp_path / name).read_text("latin-1") or not name.endswith("html")


def test_differences_come_first(run, job):
    a, b = job("a.toml"), job("b.toml", load={"inertia_kgm2": 16}, document={"revision": "B"})
    rows = json.loads(run("compare", a, b, "--json")[1])
    differs = [row["differs"] for row in rows]
    assert differs == sorted(differs, reverse=True) and not all(differs)
    changed = {(row["group"], row["name"]): (row["a"], row["b"]) for row in rows if row["differs"]}
    assert changed["Inputs", "Load inertia"] == ("4.2 kg·m²", "16 kg·m²")
    assert changed["Inputs", "Revision"] == ("–", "B") and ("Parts", "Torque limiter") in changed
    assert {row["group"] for row in rows} == {
        "Verdict",
        "Parts",
        "Cam",
        "Governing checks",
        "Inputs",
    }


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_a_job_equals_its_stored_result_in_either_language(run, job, tmp_path, lang):
    stored = run("size", job("a.toml"), "--json", "--lang", lang)[1]
    (tmp_path / "a.json").write_text(stored, encoding="utf-8")
    status, out, _ = run("compare", "a.toml", "a.json")
    assert status == 0 and out.startswith("There are no differences.")


def test_a_result_of_an_earlier_version_is_compared_without_its_inputs(run, job, tmp_path):
    stored = json.loads(run("size", job("a.toml"), "--json")[1])
    earlier = {key: value for key, value in stored.items() if key not in ("job", "questions")}
    (tmp_path / "a.json").write_text(json.dumps(earlier), encoding="utf-8")
    assert "Inputs" not in run("compare", "a.json", "a.toml")[1]


def test_a_damaged_result_is_refused(run, job, tmp_path):
    (tmp_path / "a.json").write_text('{"verdict": "pass", "checks": 3}', encoding="utf-8")
    status, _, err = run("compare", "a.json", job("a.toml"))
    assert status == 2 and "not a whole result" in err


def test_jobs_of_different_methods_can_be_compared(run):
    status, out, _ = run("compare", EXAMPLES / "friction-clutch.toml", EXAMPLES / "load-cycle.toml")
    assert status == 0 and "Precision reducer" in out
