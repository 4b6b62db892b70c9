"""One real FreeCAD for the whole run. Tests write their models as functions, which run in it."""

import inspect
import json
import textwrap
from pathlib import Path

import pytest

from freecad.indexdrive.headless import commands, process, wire
from indexdrive.core.measurement import MeasureRequest

collect_ignore = ["machines.py", "modelling.py"]  # They import FreeCAD.


class Session:
    def __init__(self, running):
        self.running = running
        scripts = {name[:-3]: Path(__file__).with_name(name) for name in collect_ignore}
        running.stdin.write(process.greeting(**scripts))

    def call(self, module, function, argument=None):
        self.running.stdin.write(process.call(module, function, argument))
        self.running.stdin.flush()
        values, said = [], []
        for line in self.running.stdout:
            said.append(line.decode("utf-8", "replace"))
            reply = process.reply(line) or {}
            if "done" in reply:
                return values
            if "failure" in reply:
                said = [reply["failure"]]
            if "value" in reply:
                values.append(reply["value"])
        self.running.wait()
        pytest.fail("FreeCAD stopped:\n" + "".join(said[-30:]), pytrace=False)


@pytest.fixture(scope="session")
def session(freecad):
    """Gives the running FreeCAD, or a new one after a crash."""
    sessions = []

    def current():
        if not sessions or sessions[-1].running.poll() is not None:
            sessions.append(Session(process.start(freecad)))
        return sessions[-1]

    yield current
    for each in sessions:
        with each.running:
            pass  # FreeCAD ends when its input is closed.


@pytest.fixture(scope="session")
def has_materials(session):
    [version] = session().call(commands.WORKER, "version")
    return not version.startswith("0.")


@pytest.fixture
def inside(session, tmp_path):
    """Runs `function(m, **arguments)` in FreeCAD, where `m` is a new `modelling.Model`.

    The function sees nothing of the test around it. The model is then saved as model.FCStd.
    """

    def run(function, **arguments):
        job = {
            "source": textwrap.dedent(inspect.getsource(function)),
            "name": function.__name__,
            "path": process.path_for_freecad(tmp_path / "model.FCStd"),
            "arguments": json.loads(json.dumps(arguments)),
        }
        [value] = session().call("modelling", "run", job)
        return value

    return run


@pytest.fixture
def measure(session, tmp_path):
    """Measures the saved model as `measure_model` does, less the start of a new FreeCAD."""

    def run(name="model.FCStd", **options):
        request = MeasureRequest(tmp_path / name, **{"density_kg_m3": 7850, **options})
        values = session().call(commands.WORKER, "measure", wire.encode(request))
        return commands.measurement_from(process.Outcome(values, None))

    return run
