"""A job's keys as cells and cell names spell them."""

from __future__ import annotations

import re
from difflib import get_close_matches
from functools import cache, lru_cache

from indexdrive.core.errors import unknown_name
from indexdrive.core.names import fold
from indexdrive.core.text import Text
from indexdrive.drive.job_forms import all_keys

JOB_RANGE = "job"


def cell_name(key: str) -> str:
    """LibreOffice allows no dot in a name."""
    return key.replace(".", "_") if "." in key else f"{JOB_RANGE}_{key}"


def workbook_name(key: str) -> str:
    """With a prefix, since a cell named reducer_size would hide the function REDUCER_SIZE."""
    return f"{JOB_RANGE}_{key.replace('.', '_')}"


def key_of_cell_name(name: str) -> str | None:
    number = re.search(r"_(\d+)_", name)
    key = _keys_by_cell_name().get(re.sub(r"_\d+_", "_1_", name.replace(".", "_")))
    return key.replace(".1.", f".{number[1]}.") if key and number else key


def is_key(written: str) -> bool:
    return re.sub(r"\.\d+\.|\[\d+\]\.", ".1.", fold(written)) in all_keys()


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


@cache
def _loose_spellings() -> frozenset[str]:
    """Each key without its table, or without its dots."""
    keys = [key.replace("_", "") for key in all_keys()]
    return frozenset([key.rpartition(".")[2] for key in keys] + [k.replace(".", "") for k in keys])


def named_key(name: str) -> str | None:
    """The key that a workbook's name stands for, or None for a name of the user's own."""
    key = key_of_cell_name(name) or key_of_cell_name(name.removeprefix(f"{JOB_RANGE}_"))
    if key is None and name.startswith(f"{JOB_RANGE}_"):
        _refuse_mistyped(name)
    return key


def _refuse_mistyped(name: str) -> None:
    """Ignoring it would change the sizing. A name such as job_number is the user's own."""
    known = [workbook_name(key) for key in all_keys()]
    tables = tuple(f"{workbook_name(key.partition('.')[0])}_" for key in all_keys() if "." in key)
    if name.startswith(tables) or get_close_matches(name, known, n=1, cutoff=0.9):
        raise unknown_name(Text("Cell name"), name, known)


@cache
def _keys_by_cell_name() -> dict[str, str]:
    return {cell_name(key): key for key in all_keys()}
