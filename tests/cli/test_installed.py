"""The command as users get it: built, installed on its own, and run outside the checkout."""

import json
import shutil
import subprocess
import sys
import venv

import pytest

from jobs import DIAL_ORDER, EXAMPLES, ROOT


def output(*command, cwd=None):
    done = subprocess.run(command, cwd=cwd, capture_output=True, encoding="utf-8", check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """Without its dependencies, which also shows that these commands need none."""
    folder = tmp_path_factory.mktemp("導入 先")
    output(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", folder, cwd=ROOT)
    venv.create(folder / "env", symlinks=sys.platform != "win32")
    scripts = folder / "env" / ("Scripts" if sys.platform == "win32" else "bin")
    pip = [sys.executable, "-m", "pip", "--python", shutil.which("python", path=scripts)]
    output(*pip, "install", "--no-deps", "--no-index", *folder.glob("*.whl"))
    for name in ("dial.toml", "dial.FCStd"):
        shutil.copy(EXAMPLES / name, folder)
    return lambda *arguments: output(scripts / "indexdrive", *arguments, cwd=folder)


def test_size_and_measure(installed, freecad):
    assert json.loads(installed("size", "dial.toml", "--json"))["order"] == DIAL_ORDER
    assert "1.683" in installed("measure", "dial.FCStd", "--density", "7850")


def test_code_and_doctor(installed, freecad):
    assert "キー溝" in installed("code", "08TF-45K14J", "--lang", "ja")
    assert str(freecad) in installed("doctor")
