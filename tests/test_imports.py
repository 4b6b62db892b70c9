"""Which package may import which: see docs/architecture.md."""

import ast
import subprocess
import sys
from importlib import import_module

import pytest

from jobs import EXAMPLES, ROOT

SOURCE_ROOTS = ("catalogs", "engine", "freecad_workbench", "excel_addin", "cli")


def nodes(kind):
    for path in (path for root in SOURCE_ROOTS for path in (ROOT / root).rglob("*.py")):
        tree = ast.parse(path.read_text(encoding="utf-8"))
        yield from (node for node in ast.walk(tree) if isinstance(node, kind))


def imported_by_string():
    return [
        call.args[0].value
        for call in nodes(ast.Call)
        if getattr(call.func, "id", "") in ("import_module", "need_library")
        and isinstance(call.args[0], ast.Constant)
    ]


def test_the_contracts_in_pyproject_hold():
    script = "from importlinter.cli import lint_imports_command as run; run()"
    command = [sys.executable, "-X", "utf8", "-c", script, "--no-cache"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, encoding="utf-8")
    assert done.returncode == 0, done.stdout + done.stderr


def test_no_import_of_ours_is_hidden_from_the_linter_in_a_string():
    names = imported_by_string()
    assert names and [each for each in names if "indexdrive" in each] == []


def test_only_the_free_part_of_xlwings_is_used():
    """The linter sees no further into another's package than its name."""
    names = imported_by_string()
    names += [each.name for node in nodes(ast.Import) for each in node.names]
    names += [f"{node.module}.{each.name}" for node in nodes(ast.ImportFrom) for each in node.names]
    assert [each for each in names if each.startswith(("xlwings.pro", "xlwings.server"))] == []


@pytest.mark.parametrize(
    ("module", "expected"),
    [
        ("indexdrive", "version"),
        ("freecad.indexdrive", "core core.errors core.measurement core.text surface version"),
    ],
)
def test_starting_loads_little_of_the_engine(module, expected):
    script = f"import sys, {module}; print(*sys.modules)"
    names = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    ours = (each.removeprefix("indexdrive.") for each in names if each.startswith("indexdrive."))
    loaded = {name for name in ours if not name.startswith("surface.")}
    assert loaded == set(expected.split())


def loaded_by_cell(*call):
    script = f"import sys, indexdrive_excel as x; x.call(*{call!r}); print(*sys.modules)"
    names = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    return {name.removeprefix("indexdrive.") for name in names if name.startswith("indexdrive.")}


def test_a_formula_in_a_cell_loads_no_part_and_no_catalog():
    """Excel stands still until its first cell has an answer."""
    folders = {name.split(".")[0] for name in loaded_by_cell("TCE", 49.0, 1.5)}
    assert folders == {"core", "formulas", "surface", "version"}


def test_choosing_a_limiter_in_a_cell_loads_no_drive_and_no_reader():
    loaded = loaded_by_cell("TF_SIZE", 312.0)
    assert not loaded & {"drive", "files", "report", "standalone", "parts.reducer", "parts.motor"}


def test_every_name_of_the_surface_loads():
    for path in (ROOT / "engine/indexdrive/surface").glob("*.py"):
        surface = import_module(f"indexdrive.surface.{path.stem}")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            for name in node.names if isinstance(node, ast.ImportFrom) else ():
                assert hasattr(surface, name.asname or name.name), (path.name, name.name)


def test_the_engine_loads_and_sizes_with_the_standard_library_alone():
    script = f"""
import pkgutil, sys
sys.path += [{str(ROOT / "engine")!r}, {str(ROOT / "catalogs")!r}]
import indexdrive
for module in pkgutil.walk_packages(indexdrive.__path__, "indexdrive."):
    __import__(module.name)
print(indexdrive.size({str(EXAMPLES / "clutch-brake.toml")!r}).order["reducer"])
"""
    output = subprocess.check_output([sys.executable, "-I", "-S", "-c", script], text=True)
    assert output == "R80-10 RCB 3/1\n"
