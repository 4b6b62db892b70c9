"""Which package may import which: see docs/architecture.md."""

import ast
import subprocess
import sys

import pytest

from jobs import EXAMPLES, ROOT

OURS = {
    "catalogs": "indexdrive_catalogs",
    "engine": "indexdrive",
    "freecad_workbench": "freecad",
    "excel_addin": "indexdrive_excel",
    "cli": "indexdrive_cli",
}
MAY_IMPORT = {
    "catalogs": set(),
    "engine": {"indexdrive_catalogs"},
    "freecad_workbench": {"indexdrive"},
    "excel_addin": {"indexdrive"},
    "cli": set(OURS.values()),
}
GUI_MODULES = (
    "FreeCADGui",
    "PySide",
    "pivy",
    "freecad.indexdrive.gui",
    "freecad.indexdrive.init_gui",
)
WORKBENCH = ROOT / "freecad_workbench/freecad/indexdrive"


def imports(*folders):
    """Each imported name, with its file."""
    for path in (path for folder in folders for path in folder.rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((each.name, path) for each in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{path} has a relative import"
                yield from ((f"{node.module}.{each.name}", path) for each in node.names)
            elif (
                isinstance(node, ast.Call)
                and getattr(node.func, "id", "") in ("import_module", "need_library")
                and isinstance(node.args[0], ast.Constant)
            ):
                yield node.args[0].value, path


@pytest.mark.parametrize("root", OURS)
def test_imports_point_one_way(root):
    forbidden = set(OURS.values()) - MAY_IMPORT[root] - {OURS[root]}
    assert [each for each in imports(ROOT / root) if each[0].split(".")[0] in forbidden] == []


def test_measuring_and_document_objects_import_no_gui():
    found = list(imports(*(WORKBENCH / name for name in ("measuring", "objects", "headless"))))
    assert found and [each for each in found if each[0].startswith(GUI_MODULES)] == []


def test_only_the_free_part_of_xlwings_is_used():
    found = imports(*(ROOT / root for root in OURS))
    assert [each for each in found if each[0].startswith(("xlwings.pro", "xlwings.server"))] == []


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
