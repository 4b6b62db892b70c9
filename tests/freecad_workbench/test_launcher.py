"""`measure_model` from end to end, each time in a FreeCAD of its own."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from freecad.indexdrive import measure_model
from freecad.indexdrive.headless import commands, freecad_version, process, wire
from freecad_workbench.closed_forms import close, counts, disc
from indexdrive.core.errors import InputError
from indexdrive.core.measurement import Measurement, MeasureRequest

CHECKOUT = Path(__file__).parents[2]
DIAL = CHECKOUT / "examples" / "dial.FCStd"
DIAL_INERTIA = disc(500, 20) + 6 * 3 * (0.2**2 + 0.004**2 / 2)


def test_the_example_dial(freecad):
    result = measure_model(MeasureRequest(DIAL, density_kg_m3=7850))
    assert result.inertia_kgm2 == pytest.approx(DIAL_INERTIA, rel=1e-9)
    assert f"{result.inertia_kgm2:.3f}" == "1.683"
    assert counts(result) == {"Table": 1, "Fixture": 6}
    assert result.warnings == ()


def test_the_script_builds_the_example_dial(inside, measure, tmp_path):
    def model(m, script):
        import runpy

        runpy.run_path(script)

    inside(model, script=str(shutil.copy(DIAL.with_name("make_dial.py"), tmp_path)))
    assert measure("dial.FCStd").inertia_kgm2 == pytest.approx(DIAL_INERTIA, rel=1e-9)


def test_a_refusal_arrives_as_a_translatable_message(freecad):
    with pytest.raises(InputError) as caught:
        measure_model(MeasureRequest(DIAL))
    assert caught.value.text.arguments == {"parts": ["Table"]}


def test_the_version_comes_from_a_running_freecad(freecad):
    assert re.fullmatch(r"\d+\.\d+\.\d+", freecad_version(freecad))


@pytest.mark.skipif(os.name != "posix", reason="uses the C locale")
def test_japanese_paths_in_the_c_locale_with_a_foreign_site_packages(freecad, inside, tmp_path):
    def model(m):
        m.disc("回転 テーブル", 100, 10)

    inside(model)
    site, work, home = (tmp_path / name for name in ("site パッケージ", "設計 図面", "home"))
    for source in ("catalogs", "engine", "freecad_workbench"):
        shutil.copytree(CHECKOUT / source, site, dirs_exist_ok=True)
    (site / "numpy.py").write_text("raise ImportError('built for another Python')", "utf-8")
    work.mkdir()
    home.mkdir()
    saved = Path(shutil.move(tmp_path / "model.FCStd", work / "円盤 1.FCStd"))
    before = saved.read_bytes()
    script = """
import json, os, pathlib
from freecad.indexdrive import measure_model
from indexdrive.core.measurement import MeasureRequest
os.environ["PYTHONHOME"] = "/nowhere"
[model] = pathlib.Path().iterdir()
request = MeasureRequest(model, ("\\u56de\\u8ee2 \\u30c6\\u30fc\\u30d6\\u30eb",), "z", 7850)
print(json.dumps(measure_model(request).to_dict()))
"""
    environment = {
        "INDEXDRIVE_FREECAD": str(freecad),
        "HOME": str(home),
        "LC_ALL": "C",
        "PYTHONUTF8": "0",
        "PYTHONPATH": str(site),
    }
    command = [sys.executable, "-S", "-c", script]
    done = subprocess.run(command, cwd=work, env=environment, capture_output=True, check=False)
    assert done.stderr == b""
    result = json.loads(done.stdout)
    assert result["inertia_kgm2"] == close(disc(100, 10))
    assert result["parts"][0]["label"] == "回転 テーブル"
    assert list(work.iterdir()) == [saved]
    assert saved.read_bytes() == before
    assert list(home.rglob("*.cfg")) == []


def test_an_exception_is_reported_though_freecad_exits_with_0(freecad):
    outcome = process.run(freecad, "json", "loads", "not json")
    assert "stopped without a result" in str(outcome.failure)
    assert "JSONDecodeError" in str(outcome.failure)


def test_a_measurement_is_sent_before_the_overlap_test_and_outlives_a_crash_in_it(session):
    request = wire.encode(MeasureRequest(DIAL, density_kg_m3=7850))
    first, _ = session().call(commands.WORKER, "measure", request)
    result = commands.measurement_from(process.Outcome([first], failure="crashed"))
    assert isinstance(result, Measurement)
    assert result.inertia_kgm2 == close(DIAL_INERTIA)
    assert "Not every pair" in str(result.warnings[0])


@pytest.mark.parametrize("setting", ["soon", "0", "nan"])
def test_a_bad_time_limit_is_refused(freecad, monkeypatch, setting):
    monkeypatch.setenv("INDEXDRIVE_TIMEOUT_S", setting)
    with pytest.raises(InputError, match="INDEXDRIVE_TIMEOUT_S must be"):
        freecad_version(freecad)


def test_a_program_that_is_not_freecad(tmp_path):
    with pytest.raises(InputError, match="cannot be started"):
        freecad_version(tmp_path / "freecadcmd")
    with pytest.raises(InputError, match="stopped without a result"):
        freecad_version(Path(shutil.which("git")))
