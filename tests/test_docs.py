"""The manual's examples run, its links lead somewhere, and its generated pages are current."""

import doctest
import json
import re
import runpy
import shlex
import shutil
import tomllib

import pytest

import indexdrive
from indexdrive_cli.main import main
from indexdrive_excel import call
from jobs import EXAMPLES, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
# A formula and its result, in two cells of a table.
FORMULA = re.compile(r"\| `=(\w+)\(([^`]*)\)` \| `?([^|`]+?)`? \|")


def blocks(language):
    return [
        pytest.param(found[1], id=f"{page.name}-{number}")
        for page in PAGES
        for number, found in enumerate(
            re.finditer(rf"(?ms)^```{language}\n(.*?)^```", page.read_text(encoding="utf-8")), 1
        )
    ]


@pytest.fixture
def checkout(tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("block", blocks("console"))
def test_commands(block, checkout, capsys, request):
    if re.search(r"dial\.toml|FCStd", block):
        request.getfixturevalue("freecad")
    for command, shown in re.findall(r"(?ms)^\$ indexdrive ([^\n]*)\n(.*?)(?=^\$ |\Z)", block):
        main(shlex.split(command))
        out, err = capsys.readouterr()
        lines = (".*" if line == "..." else re.escape(line) + " *\n" for line in shown.splitlines())
        assert re.fullmatch("".join(lines), out + err, re.DOTALL), out + err


@pytest.mark.parametrize("block", blocks("pycon"))
def test_python(block, checkout):
    test = doctest.DocTestParser().get_doctest(block, {"indexdrive": indexdrive}, "docs", None, 0)
    failed, attempted = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(test)
    assert attempted and not failed


@pytest.mark.parametrize("block", blocks("toml"))
def test_jobs(block, request, monkeypatch):
    from freecad.indexdrive import measure_model

    if "model =" in block:
        request.getfixturevalue("freecad")
    monkeypatch.chdir(EXAMPLES)
    result = indexdrive.size(tomllib.loads(block), measure=measure_model)
    assert result.values and result.verdict != "fail"


@pytest.mark.parametrize("block", blocks("json"))
def test_catalogs(block, tmp_path):
    (tmp_path / "mine.json").write_text(block, encoding="utf-8")
    result = indexdrive.size(EXAMPLES / "clutch-brake.toml", catalogs=[tmp_path / "mine.json"])
    assert json.loads(block)["name"] in result.catalogs


def test_formulas():
    found = [each for page in PAGES for each in FORMULA.findall(page.read_text(encoding="utf-8"))]
    assert found
    for name, cells, shown in found:
        answer = call(name, *(json.loads(each.strip() or "null") for each in cells.split(",")))
        digits = len(shown.partition(".")[2])
        assert (answer if isinstance(answer, str) else f"{answer:.{digits}f}") == shown


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    for target, anchor in re.findall(
        r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text(encoding="utf-8")
    ):
        path = page.parent / target if target else page
        assert path.exists(), target
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", path.read_text(encoding="utf-8"))
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def test_generated_pages_are_current():
    for name, text in runpy.run_path(ROOT / "scripts" / "write_docs.py")["pages"]().items():
        assert (ROOT / "docs" / name).read_text(encoding="utf-8") == text, "run write_docs.py"
