"""A job written out as TOML, which may replace only one that we wrote and nobody has edited."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from indexdrive.drive.job_forms import to_toml
from indexdrive.files.sheets.replacing import job_heading
from indexdrive.files.sheets.writing import require_replaceable, require_suffix, write_output


def require_job_output(path: Path, *inputs: Path) -> None:
    require_suffix(path, ".toml")
    require_replaceable(path, *inputs)


def write_job(job: Mapping[str, Any], path: Path) -> None:
    require_job_output(path)
    body = to_toml(job).encode("utf-8")
    write_output(path, job_heading(body) + b"\n" + body)
