import json
import os
import subprocess
import sys

import openpyxl
import pytest

from jobs import DIAL, DIAL_ORDER, EXAMPLES, TAKT_ORDER, varied


@pytest.fixture
def job(tmp_path):
    def write(**tables):
        path = tmp_path / "job.json"
        path.write_text(json.dumps(varied(DIAL, **tables)), encoding="utf-8")
        return path

    return write


def test_size_prints_working_and_order(run, job):
    status, out, err = run("size", job())
    assert (status, err) == (0, "")
    for expected in ("Tc × f = 117.9 × 1.25", "132.3", *DIAL_ORDER.values(), "INCOMPLETE"):
        assert expected in out


def test_size_json_has_the_public_shape(run, job):
    result = json.loads(run("size", job(), "--json")[1])
    assert (result["format"], result["verdict"], result["order"]) == (1, "incomplete", DIAL_ORDER)
    tce = result["values"]["Tce"]
    assert (tce["unit"], tce["working"]) == ("N·m", "Tc × f = 117.9 × 1.25")
    (torque,) = (each for each in result["checks"] if each["id"] == "reducer.continuous_torque")
    assert (torque["status"], torque["allowed"], torque["estimated"]) == ("pass", 196, False)
    assert torque["margin_percent"] == pytest.approx(24.8, abs=0.05)
    assert result["defaults"]["motion.dwells"] == 1


def test_exit_statuses(run, job):
    assert run("size", job(load={"inertia_kgm2": 500}))[0] == 1
    status, out, err = run("size", job(motion={"stops": 0}), "--json")
    assert (status, out) == (2, "")
    assert err == "Error: line 1: motion.stops must be a whole number from 1 to 1000000, not 0.\n"


def test_japanese(run, job):
    assert "等価出力トルク" in run("size", job(), "--lang", "ja")[1]
    assert "エラー" in run("--lang", "ja", "code", "7TF-41B")[2]


def test_code(run):
    status, out, _ = run("code", "R80-20", "RCB", "3/1")
    assert (status, "clutch and brake" in out) == (0, True)
    assert json.loads(run("code", "06TR-G202583B0", "--json")[1])["depth_mm"] == 8.3
    assert "Confirm it with the maker" in run("code", "08TF-42H7")[1]
    assert run("code", "08TF-99H7")[0] == 2


def test_own_catalog(run, job):
    assert "P-10231" in run("size", job(), "--catalog", EXAMPLES / "my-catalog.json")[1]


def test_a_template_is_usable_and_never_written_over(run, job, tmp_path):
    path = tmp_path / "mine.xlsx"
    assert run("template", "catalog", path)[0] == 0
    assert run("size", job(), "--catalog", path)[0] == 0
    path.write_bytes(b"my work")
    assert run("template", "catalog", path)[0] == 2
    assert path.read_bytes() == b"my work"


def test_a_job_without_a_model_needs_no_freecad(run, job, monkeypatch, tmp_path):
    monkeypatch.setenv("INDEXDRIVE_FREECAD", str(tmp_path / "nowhere"))
    assert run("size", job())[0] == 0
    assert "INDEXDRIVE_FREECAD" in run("doctor")[1]
    assert run("size", EXAMPLES / "dial.toml")[0] == 2


@pytest.mark.parametrize("encoding", ["cp932", "cp1252", "ascii"])
def test_a_legacy_code_page_loses_no_meaning(job, encoding):
    def output(*flags):
        command = [sys.executable, "-m", "indexdrive_cli", "size", job(), "--lang", "ja", *flags]
        environment = os.environ | {"PYTHONIOENCODING": encoding}
        return subprocess.run(command, env=environment, capture_output=True, check=True).stdout

    assert b"08TF-45K14J" in output()
    assert json.loads(output("--json"))["values"]["J"]["unit"] == "kg·m²"


def test_the_example_dial_from_its_model(run, freecad):
    result = json.loads(run("size", EXAMPLES / "dial.toml", "--json")[1])
    assert (result["verdict"], result["order"]) == ("incomplete", DIAL_ORDER)
    assert result["values"]["J"]["value"] == pytest.approx(1.683, abs=0.0005)


def test_measure(run, freecad):
    status, out, _ = run("measure", EXAMPLES / "dial.FCStd", "--density", 7850, "--json")
    assert (status, json.loads(out)["mass_kg"]) == (0, pytest.approx(48.83, abs=0.005))
    for density in ("nan", "-1", "7.85"):
        assert run("measure", EXAMPLES / "dial.FCStd", "--density", density)[0] == 2


def test_an_axis_may_begin_with_a_minus(run, freecad):
    model = [EXAMPLES / "dial.FCStd", "--density", 7850, "--json"]
    measured = json.loads(run("measure", "--axis", "-100,0,0:0,0,1", *model)[1])
    assert measured["inertia_kgm2"] == pytest.approx(1.6833 + 48.827 * 0.1**2, abs=0.0005)


def test_a_measured_job_goes_to_a_workbook_and_back(run, freecad, tmp_path, monkeypatch):
    path = tmp_path / "dial.xlsx"
    assert run("size", EXAMPLES / "dial.toml", "--workbook", path)[0] == 0
    workbook = openpyxl.load_workbook(path)
    ((sheet, cell),) = workbook.defined_names["measured_inertia_kgm2"].destinations
    assert workbook[sheet][cell].value == pytest.approx(1.683, abs=0.0005)
    monkeypatch.setenv("INDEXDRIVE_FREECAD", str(tmp_path / "nowhere"))
    assert json.loads(run("size", path, "--json")[1])["order"] == DIAL_ORDER
    assert "exists already" in run("size", path, "--workbook", path)[2]


def test_the_sizing_template_is_a_job(run, tmp_path):
    assert run("template", "sizing", tmp_path / "t.xlsx", "--lang", "ja")[0] == 0
    assert json.loads(run("size", tmp_path / "t.xlsx", "--json")[1])["order"] == TAKT_ORDER


def test_install_excel_to_a_path(run, tmp_path):
    path = tmp_path / "配布 用" / "drive.xlam"
    assert run("install", "excel", "--to", path, "--python", "C:\\py\\pythonw.exe")[0] == 0
    assert sorted(each.name for each in path.parent.iterdir()) == ["drive.bas", "drive.xlam"]
    assert "Removed" in run("uninstall", "excel", "--to", path)[1]
    assert "not installed" in run("uninstall", "excel", "--to", path)[1]
    assert "--python has no effect" in run("install", "calc", "--python", "x")[2]


def test_install_calc_in_a_new_home(run, libreoffice, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path))
    assert "Run: indexdrive install calc" in run("doctor")[1]
    assert run("install", "calc")[0] == 0
    assert "indexdrive.oxt" in run("doctor")[1]
    assert run("uninstall", "calc")[0] == 0
    assert "Run: indexdrive install calc" in run("doctor")[1]
    assert not list(tmp_path.rglob("indexdrive*.xba"))


def test_doctor_loads_the_workbench_in_freecad(run, freecad, tmp_path, monkeypatch):
    for name in ("XDG_DATA_HOME", "XDG_CONFIG_HOME"):
        monkeypatch.setenv(name, str(tmp_path))
    assert "Run: indexdrive install freecad" in run("doctor")[1]
    assert run("install", "freecad")[0] == 0
    status, out, _ = run("doctor")
    assert status == 0 and "FreeCAD loads the workbench" in out
    next(tmp_path.rglob("indexdrive/api.py")).write_text("import lost_module", "ascii")
    status, out, _ = run("doctor")
    assert status == 1 and "No module named 'lost_module'" in out


def test_the_working_and_the_reports_show_what_was_read(run, tmp_path):
    rows = ["Line 3", "motion.cam_rpm,150", "indexer.cam_torque_nm,5,kgf·m", "reducer.ratio,10"]
    rows.append("reducer.service_factor,1.5")
    (tmp_path / "job.csv").write_text("\n".join(rows), encoding="utf-8")
    out = run("size", tmp_path / "job.csv", "--report", tmp_path / "r.html")[1]
    for text in (out, (tmp_path / "r.html").read_text(encoding="utf-8")):
        assert "line 3" in text and "typed as “5 kgf·m”" in text
        assert "Not read: “job” row 1." in text
