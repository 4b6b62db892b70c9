"""Users' own catalogs, in JSON or a workbook, laid over the shipped ones."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path

from indexdrive.catalog.store import CATALOG_FORMAT, Catalog, shipped_catalog
from indexdrive.core.errors import InputError
from indexdrive.core.key_reader import read_value
from indexdrive.core.keys import keys_of
from indexdrive.core.names import relative_to
from indexdrive.core.text import Text
from indexdrive.drive.catalog_tables import all_tables
from indexdrive.drive.job import Job
from indexdrive.files.disk import read_text, unreadable
from indexdrive.files.job_reading import require_known_format
from indexdrive.files.parsing import parse_json
from indexdrive.files.sheets.reading import WORKBOOK_SUFFIXES
from indexdrive.files.sheets.writing import require_suffix
from indexdrive.files.user_catalogs.integrity import Origin, require_integrity
from indexdrive.files.user_catalogs.schema import require_schema
from indexdrive.files.user_catalogs.workbook import read_catalog_workbook


def load_catalog(paths: Sequence[Path]) -> Catalog:
    """A sheet asks for the same files in every cell, so they are read again only if changed."""
    return _load(tuple(map(_stamp, paths))) if paths else shipped_catalog()


def job_catalog(job: Job, folder: Path, others: Sequence[Path] = ()) -> Catalog:
    return load_catalog(catalog_files(job, folder, others))


def catalog_files(job: Job, folder: Path, others: Sequence[Path]) -> list[Path]:
    return [*(relative_to(folder, name) for name in job.catalogs), *others]


def _stamp(path: Path) -> tuple[Path, int, int]:
    try:
        status = path.stat()
    except (OSError, ValueError) as error:
        raise unreadable(path, error) from error
    return path.absolute(), status.st_mtime_ns, status.st_size


@lru_cache(maxsize=8)
def _load(stamps: tuple[tuple[Path, int, int], ...]) -> Catalog:
    origins = [_read(path) for path, _, _ in dict.fromkeys(stamps)]
    names = set(shipped_catalog().versions())
    for origin in origins:
        if origin.document["name"] in names:
            raise InputError(
                Text("{path}: another catalog has the same name. Rename it.", path=origin.path)
            )
        names.add(origin.document["name"])
    documents = [*shipped_catalog().documents, *(each.document for each in origins)]
    for origin in origins:
        require_integrity(documents, origin)
    warnings = [each for origin in origins for each in origin.warnings]
    return Catalog(documents, warnings, [each for origin in origins for each in origin.ignored])


def _read(path: Path) -> Origin:
    if require_suffix(path, ".json", *WORKBOOK_SUFFIXES) == ".json":
        origin = Origin(path, parse_json(read_text(path), path))
    else:
        origin = read_catalog_workbook(path)
    require_known_format(origin.document, CATALOG_FORMAT)
    require_schema(origin)
    _tidy(origin)
    return origin


def _tidy(origin: Origin) -> None:
    """Numbers become what a job's would, so that the two match; paths become absolute."""
    for name, table in all_tables(shipped_catalog()).items():
        keys = keys_of(table.row_type)
        for row in origin.rows(name):
            for field, value in row.items():
                if isinstance(value, float):
                    row[field] = read_value(keys[field], value, field)
            if "step_file" in row:
                row["step_file"] = str(relative_to(origin.path.parent, row["step_file"]))
