"""A job's keys as cells and cell names spell them."""

from __future__ import annotations

import re
from collections.abc import Iterable
from difflib import get_close_matches
from functools import cache, lru_cache
from typing import NamedTuple

from indexdrive.core.errors import unknown_name
from indexdrive.core.key_choices import choice_named
from indexdrive.core.keys import Key
from indexdrive.core.names import fold, plain
from indexdrive.core.text import Text
from indexdrive.drive.job_forms import all_keys, dotted_key
from indexdrive.files.layout.words import is_number, is_remark
from indexdrive.files.sheets.cells import cell_text, is_truth
from indexdrive.files.sheets.stated_units import split_heading

JOB_RANGE = "job"
NOT_A_JOB = "indexdrive_not_a_job"  # a name on each sheet of the workbooks that need no add-in
ITEM = re.compile(r"(.+?)\.(\d+)\.")  # the list and the number that a key begins with

_MAY_HOLD_KEY = re.compile(r"[A-Za-zＡ-ｚ\]\d]\s?[._．＿]\s?[A-Za-zＡ-ｚ]")
_CODE = re.compile(r"(?=.*\d)[A-Z\d-]{2,16}")
_DOTTED = re.compile(r"[a-z_]+(?:\.\w+|\[\d+\])+", re.ASCII | re.IGNORECASE)


class Written(NamedTuple):
    """A key's cell, taken apart."""

    key: str
    unit: str = ""
    value: object = ""  # as in “motion.stops = 6”


def is_key(written: str) -> bool:
    return re.sub(r"\.\d+\.|\[\d+\]\.", ".1.", fold(written)) in all_keys()


def whole_name(written: str) -> str:
    """Returns the key in its one spelling, as load.parts.2.mass_kg."""
    return ".".join(map(str, dotted_key(written)[0]))


@lru_cache(maxsize=4096)
def written_key(text: str) -> Written:
    """Takes a key's cell apart, also one such as “Friction (load.friction_torque_nm)”."""
    key, unit = split_heading(text)
    if is_key(key):
        return Written(key, unit)
    left, *right = re.split(r"\s*[=:]\s*", plain(text).strip(), maxsplit=1)
    key, own = split_heading(left)
    if right and "." in key and is_key(key) and (is_number(right[0]) or " " not in right[0]):
        return Written(key, own, right[0].strip('"'))
    for inner in re.findall(r"[(\[【]\s*([\w.]+)\s*[)\]】]", plain(text), re.ASCII):
        if "." in inner and is_key(inner):
            return Written(inner, unit)
    is_bare = key != text and not right and resembles_key(key)
    return Written(key if is_bare else text.strip(), unit)


def holds_key(cell: object) -> bool:
    """Whether the cell holds a dotted key. A word such as “name” is a key only among keys."""
    return _may_hold_key(cell) and is_key(written_key(str(cell)).key)


def holds_mistyped_key(cell: object) -> bool:
    if not _may_hold_key(cell) or is_key(key := fold(written_key(str(cell)).key)):
        return False
    if _DOTTED.fullmatch(key):
        return bool(get_close_matches(key, all_keys(), n=1, cutoff=0.8))
    return key in _last_names() or key.replace("_", ".", 1) in all_keys()


def item_key(cell: object) -> tuple[str, str] | None:
    """Returns the list and the field of a key that has no item's number.

    >>> item_key("load.parts.mass_kg (lb)")
    ('load.parts', 'mass_kg')
    """
    if not _may_hold_key(cell):
        return None
    items, _, name = fold(split_heading(str(cell))[0]).rpartition(".")
    return (items, name) if f"{items}.1.{name}" in all_keys() else None


@lru_cache(maxsize=2048)
def resembles_key(written: str) -> bool:
    """Whether this is a key, or was surely meant as one. Ignoring it would change the sizing."""
    folded = fold(written)
    table, dot, rest = folded.partition(".")
    if is_key(written) or folded.replace("_", "") in _loose_spellings():
        return True
    if dot and rest and any(key.startswith(f"{table}.") for key in all_keys()):
        return True
    return len(folded) > 5 and bool(get_close_matches(folded, all_keys(), n=1, cutoff=0.8))


def fits(key: Key, cell: object) -> bool:
    """Whether a cell is surely a value of this key, by its looks alone."""
    if key.kind is bool or key.choices:
        return is_truth(cell) if key.kind is bool else bool(choice_named(key, cell_text(cell)))
    if key.name in ("model", "size", "frame"):
        return bool(_CODE.fullmatch(plain(cell_text(cell))))
    return key.kind in (int, float) and is_number(cell)


def heads_values(heading: str, cells: Iterable[object]) -> bool:
    """Whether a column is meant for a key. A word such as “model” is, only over such values."""
    if keys := [key for key in all_keys().values() if key.name == fold(heading)]:
        return any(fits(key, cell) for cell in set(cells) for key in keys)
    # “Model (old)” is a user's own.
    written = split_heading(heading)[0]
    return resembles_key(heading[:200]) or bool({*"._"} & {*written} and resembles_key(written))


def cell_name(key: str) -> str:
    """Returns the key as a cell's name, in which LibreOffice allows no dot."""
    return key.replace(".", "_") if "." in key else f"{JOB_RANGE}_{key}"


def workbook_name(key: str) -> str:
    """Returns the name with a prefix, since reducer_size would hide the function REDUCER_SIZE."""
    return f"{JOB_RANGE}_{key.replace('.', '_')}"


def key_of_cell_name(name: str) -> str | None:
    numbers = iter(re.findall(r"_(\d+)_", name := name.replace(".", "_")))
    key = _keys_by_cell_name().get(re.sub(r"_\d+_", "_1_", name))
    return key and re.sub(r"\.1\.", lambda _: f".{next(numbers)}.", key)


def named_key(name: str) -> str | None:
    """Returns the key that a workbook's name stands for, or None for one such as job_number."""
    key = key_of_cell_name(name) or key_of_cell_name(name.removeprefix(f"{JOB_RANGE}_"))
    if key is None and name.startswith(f"{JOB_RANGE}_"):
        known = [workbook_name(each) for each in all_keys()]
        tables = {workbook_name(each.partition(".")[0]) + "_" for each in all_keys() if "." in each}
        if name.startswith(tuple(tables)) or get_close_matches(name, known, n=1, cutoff=0.9):
            raise unknown_name(Text("Cell name"), name, known)
    return key


def _may_hold_key(cell: object) -> bool:
    """A quick test before the slow ones, since a sheet may hold many thousands of file names."""
    if not isinstance(cell, str) or len(cell) > 120 or not _MAY_HOLD_KEY.search(cell):
        return False
    return bool(_part_of_key().search(plain(cell).lower())) and not is_remark(cell)


@cache
def _part_of_key() -> re.Pattern[str]:
    tables = "|".join({key.partition(".")[0] for key in all_keys()})
    ends = "|".join({name.rpartition("_")[2] for name in _last_names()})
    return re.compile(rf"\b(?:{tables})\s?[._]|[._]\s?(?:{ends})\b", re.ASCII)


@cache
def _last_names() -> frozenset[str]:
    return frozenset(key.rpartition(".")[2] for key in all_keys())


@cache
def _loose_spellings() -> frozenset[str]:
    """Returns each key without its table, and without its dots."""
    keys = (*_last_names(), *all_keys())
    return frozenset(key.replace("_", "").replace(".", "") for key in keys)


@cache
def _keys_by_cell_name() -> dict[str, str]:
    return {cell_name(key): key for key in all_keys()}
