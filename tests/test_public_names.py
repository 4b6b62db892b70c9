"""What programs and sheets may rely on. A line of public_names.txt may be added, never changed."""

import dataclasses
import inspect
from pathlib import Path

import freecad.indexdrive
import indexdrive
import indexdrive_excel
from indexdrive.catalog.store import shipped_catalog
from indexdrive.core.checks import CHECKS
from indexdrive.core.keys import keys_of
from indexdrive.drive.catalog_tables import all_tables
from indexdrive.drive.job_forms import all_keys
from indexdrive_cli.arguments import build_parser
from indexdrive_excel.functions.job import AS_GIVEN
from indexdrive_excel.functions.labelled import LABELLED
from indexdrive_excel.functions.result_keys import TABLES
from indexdrive_excel.functions.table import FUNCTIONS, NAMES
from jobs import CLUTCH_BRAKE, DIAL, studied

PINNED = Path(__file__).with_name("public_names.txt")


def python_names():
    for package in (indexdrive, indexdrive_excel, freecad.indexdrive):
        for name in package.__all__:
            item, path = getattr(package, name), f"python {package.__name__}.{name}"
            yield path
            if inspect.isfunction(item):
                for number, each in enumerate(inspect.signature(item).parameters.values(), 1):
                    place = "keyword" if each.kind is each.KEYWORD_ONLY else number
                    yield f"{path} {place} {each.replace(annotation=each.empty)}"
            elif dataclasses.is_dataclass(item):
                members = [*(field.name for field in dataclasses.fields(item)), *vars(item)]
                yield from (f"{path}.{each}" for each in members if not each.startswith("_"))


def command_names():
    (commands,) = build_parser()._subparsers._group_actions
    for name, parser in commands.choices.items():
        for action in parser._actions:
            for flag in action.option_strings or [action.dest.upper()]:
                yield from (
                    f"command {name} {flag} {each}".strip() for each in action.choices or [""]
                )


def sheet_names():
    yield from (f"function {name}" for name in NAMES)
    for name, function in FUNCTIONS.items():
        for number, each in enumerate(function.arguments, 1):
            default = f"={each.default}" if each.is_optional else ""
            yield f"function {name} {number} {each.name}{default} {each.unit}".strip()
            yield from (f"function {name} {number} takes {choice}" for choice in each.choices)
    yield f"DRIVE_SIZE prefix {LABELLED}"
    yield f"DRIVE_SIZE key {AS_GIVEN}"
    for table, (fields, _) in TABLES.items():
        yield from (f"DRIVE_SIZE {table} {n} {field}" for n, field in enumerate(fields, 1))


def file_names():
    tables = all_tables(shipped_catalog()).items()
    keys = {f"catalog {name}.{k}": v for name, t in tables for k, v in keys_of(t.row_type).items()}
    for name, key in (keys | {f"job {k}": v for k, v in all_keys().items()}).items():
        if not name.endswith((".source", ".errata")):
            yield name
            yield from (f"{name} takes {choice}" for choice in key.choices)


def result_names():
    yield from (f"check {name}" for name in CHECKS)
    result = studied(CLUTCH_BRAKE, load=DIAL["load"], limiter={"shaft_mm": 50}).to_dict()
    yield from (f"result {name}" for name in result)
    yield from (f"result values.{name}" for name in result["values"])
    yield from (f"result values.*.{name}" for name in result["values"]["J"])
    for table in ("checks", "alternatives"):
        yield from (f"result {table}.*.{name}" for name in result[table][0])


def public_names():
    return {*python_names(), *command_names(), *sheet_names(), *file_names(), *result_names()}


def test_nothing_is_taken_away_and_additions_are_deliberate():
    pinned, present = set(PINNED.read_text(encoding="utf-8").splitlines()), public_names()
    assert pinned - present == set(), "released names must keep working"
    assert present - pinned == set(), f"add these to {PINNED.name}: they are then promised"
