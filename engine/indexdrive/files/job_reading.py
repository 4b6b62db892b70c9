"""A job from a file or a dictionary."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from indexdrive.core.errors import InputError
from indexdrive.core.key_reader import read_table
from indexdrive.core.text import Text
from indexdrive.drive.job import JOB_FORMAT, Job
from indexdrive.drive.job_forms import all_keys, flatten
from indexdrive.files.disk import read_text
from indexdrive.files.job_sheet import read_job_sheet
from indexdrive.files.parsing import parse_json, parse_toml
from indexdrive.files.placed import Placed
from indexdrive.files.sheets.delimited import is_table
from indexdrive.files.sheets.reading import TABLE_SUFFIXES
from indexdrive.parts.reducer.keys import ReducerKeys


def read_job_file(path: Path) -> Any:
    """The file's keys and values, not yet checked."""
    suffix = path.suffix.lower()
    if suffix in TABLE_SUFFIXES and suffix != ".txt":
        return read_job_sheet(path)
    text = read_text(path)
    if suffix == ".json" or text.lstrip().startswith("{"):
        return parse_json(text, path)
    try:
        return parse_toml(text, path)
    except InputError:
        # Notepad gives that ending to TOML, and Excel to its Unicode Text.
        if suffix != ".txt" or not is_table(text):
            raise
    return read_job_sheet(path)


def parse_job(data: object) -> Job:
    require_known_format(data, JOB_FORMAT)
    for key, fault in data.faults if isinstance(data, Placed) else ():
        raise InputError(fault, key) if key else InputError(fault)
    _require_keys_of_cases(data)
    job = read_table(Job, data)
    # A motor is there to turn a reducer, and a sheet cannot hold an empty table.
    return replace(job, reducer=ReducerKeys()) if job.motor and not job.has_reducer else job


def _require_keys_of_cases(data: object) -> None:
    """A key of the job that a case may not change would otherwise be reported as unknown."""
    cases = data.get("cases") if isinstance(data, Mapping) else None
    for number, case in enumerate(cases if isinstance(cases, list) else (), 1):
        for key, _ in flatten(case) if isinstance(case, Mapping) else ():
            if key in all_keys() and f"cases.1.{key}" not in all_keys():
                text = Text(
                    "{key} cannot differ between cases, because they share one drive. A case may "
                    "change the load, the duty, the times, the supply and the pulleys.",
                    key=f"cases[{number}].{key}",
                )
                raise InputError(text, f"cases[{number}].{key}")


def require_known_format(data: object, known: int) -> None:
    """A later format's new keys would otherwise be reported as misspellings."""
    version = data.get("format") if isinstance(data, Mapping) else None
    if isinstance(version, int) and version > known:
        raise InputError(
            Text(
                "format is {found}, but this indexdrive reads up to {known}. Update indexdrive.",
                found=version,
                known=known,
            ),
            "format",
        )
