"""What Install.cmd, Check.cmd and Remove.cmd run, in the zip that needs no terminal.

The zip's folder holds Python in `python`, and the user's own catalogs in `catalogs`.
"""

from __future__ import annotations

import argparse
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from pathlib import Path

from freecad.indexdrive import installing as workbench
from indexdrive.surface.messages import LANGUAGES, InputError, Text, __version__
from indexdrive.surface.outputs import columns
from indexdrive.surface.parts import load_catalog
from indexdrive.surface.sheets import WORKBOOK_SUFFIXES, write_new
from indexdrive_cli import findings
from indexdrive_cli.findings import ADD_IN, BROKEN, FOUND, NOTE, WORKBENCH, Finding
from indexdrive_cli.helping import system_language
from indexdrive_cli.output import CHECK_FAILED, OK
from indexdrive_cli.running import prepare_streams, run_safely
from indexdrive_excel.excel import installing as excel
from indexdrive_excel.excel.obstacles import has_excel
from indexdrive_excel.settings import Settings
from indexdrive_excel.workbooks.template import sizing_template

_HOME = Path(sys.executable).parent.parent

Tell = Callable[[Text], object]


def install(options: argparse.Namespace) -> int:
    if _HOME.resolve().is_relative_to(Path(tempfile.gettempdir()).resolve()):
        raise InputError(
            Text(
                "{path} is a temporary folder, which Windows empties. Extract the whole zip to a "
                "folder that will stay, such as C:\\indexdrive, and start Install.cmd there.",
                path=_HOME,
            )
        )
    _say(Text("Installing and testing. This can take a minute."), options.lang)
    found = [
        *findings.with_other_routes(_attempt(ADD_IN, partial(_install_add_in, options.lang))),
        *_attempt(WORKBENCH, _install_workbench),
    ]
    steps = [Text("Restart Excel. =TCE(49,1.5) should give 73.5.")] if has_excel() else []
    if any(each[:2] == (FOUND, WORKBENCH) for each in found):
        steps.append(Text("Restart FreeCAD, and choose the indexdrive workbench."))
    steps = steps or [
        Text("Neither Excel nor FreeCAD was found, so no program uses indexdrive yet.")
    ]
    done = Text(
        "Installed. {steps} Keep this folder where it is, or start Install.cmd again after "
        "moving it.",
        steps=" ".join(each.render(options.lang) for each in steps),
    )
    return _report(found, done, options.lang)


def check(options: argparse.Namespace) -> int:
    _say(Text("Testing. This can take a minute."), options.lang)
    again = Text("indexdrive is not installed in this program. Start Install.cmd.")
    found = [
        Finding(BROKEN, each.subject, again) if each.state == findings.MISSING else each
        for each in (*findings.add_in_findings(), findings.workbench_finding())
    ]
    return _report(found, Text("No fault was found."), options.lang)


def remove(options: argparse.Namespace) -> int:
    found = [
        *_attempt(ADD_IN, lambda tell: _removed(ADD_IN, excel.uninstall(tell=tell))),
        *_attempt(WORKBENCH, lambda tell: _removed(WORKBENCH, workbench.uninstall(tell))),
    ]
    done = Text("Removed. You can delete this folder, once your own files are out of it.")
    return _report(found, done, options.lang)


def _install_add_in(lang: str, tell: Tell) -> Iterator[Finding]:
    given = sorted((_HOME / "catalogs").glob("[!~]*"))  # Excel's lock files begin with ~
    here = [each for each in given if each.suffix.lower() in (*WORKBOOK_SUFFIXES, ".json")]
    for each in given:
        if each not in here:
            tell(
                Text("{path} is not used: a catalog must be a workbook or a json file.", path=each)
            )
    earlier = [each for each in _earlier_catalogs() if each.name not in {c.name for c in here}]
    files = [*filter(Path.is_file, earlier), *here]
    catalog = load_catalog(files)
    add_in, _ = excel.install(Settings(lang, tuple(map(str, files))), tell=tell)
    yield from findings.working_add_in(add_in)
    for each in earlier:
        if each not in files:
            text = Text("Your catalog {path} is gone, and is no longer used.", path=each)
            yield Finding(NOTE, ADD_IN, text)
    for each in files:
        yield Finding(FOUND, ADD_IN, Text("indexdrive uses your catalog {path}.", path=each))
    # One that is there is the user's by now, and a read-only folder is no reason to fail.
    with suppress(InputError):
        write_new(_HOME / "sizing.xlsx", sizing_template(catalog, lang))


def _earlier_catalogs() -> list[Path]:
    """A new version in a new folder must not quietly choose from other parts."""
    with suppress(InputError):
        if excel.installed():
            return [Path(each) for each in excel.installed_launch()[0].settings.catalogs]
    return []


def _install_workbench(tell: Tell) -> Iterator[Finding]:
    workbench.install(tell)
    yield findings.workbench_finding()


def _removed(subject: Text, paths: list[Path]) -> Iterator[Finding]:
    texts = [Text("Removed {path}", path=path) for path in paths] or [
        Text("indexdrive is not installed in this program.")
    ]
    return (Finding(FOUND, subject, text) for text in texts)


def _attempt(subject: Text, step: Callable[[Tell], Iterator[Finding]]) -> list[Finding]:
    """One program's trouble does not keep the other from being served."""
    notes: list[Text] = []
    try:
        found = list(step(notes.append))
    except InputError as error:
        found = [Finding(BROKEN, subject, error.text)]
    return [*found, *(Finding(NOTE, subject, each) for each in notes)]


def _report(found: list[Finding], done: Text, lang: str) -> int:
    print("", *columns(found, lang, indent=""), "", sep="\n")
    has_failed = any(each.state == BROKEN for each in found)
    _say(Text("Some steps FAILED. The lines above say why.") if has_failed else done, lang)
    return CHECK_FAILED if has_failed else OK


def _say(text: Text, lang: str) -> None:
    print(text.render(lang), flush=True)


def main() -> int:
    prepare_streams()
    actions = {each.__name__: each for each in (install, check, remove)}
    parser = argparse.ArgumentParser(prog="indexdrive")
    parser.add_argument("action", choices=actions)
    parser.add_argument("--lang", choices=LANGUAGES, default=system_language())
    options = parser.parse_args()
    options.run = actions[options.action]
    print(f"indexdrive {__version__}")
    return run_safely(options)


if __name__ == "__main__":
    sys.exit(main())
