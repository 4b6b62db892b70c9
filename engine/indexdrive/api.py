"""The functions that `indexdrive` exports."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

from indexdrive.core.key_reader import read_table
from indexdrive.core.measurement import Measurer
from indexdrive.drive.result import Result
from indexdrive.files.disk import read_text
from indexdrive.files.job_faults import naming_every_fault
from indexdrive.files.job_reading import parse_job, read_job_file
from indexdrive.files.key_lines import key_lines
from indexdrive.files.placed import Placed
from indexdrive.files.user_catalogs.user_files import job_catalog, load_catalog
from indexdrive.parts.limiter.codes.bore_choice import BoreRequest, choose_bore, require_consistent
from indexdrive.parts.limiter.codes.model import named_unit
from indexdrive.parts.order_codes import CodeInfo, explain, explain_bore
from indexdrive.selection.sizing import size_job

File = str | PathLike[str]


def size(
    job: Mapping[str, Any] | File,
    *,
    catalogs: Iterable[File] = (),
    measure: Measurer | None = None,
    quick: bool = False,
) -> Result:
    """Size a job, given as its file's path or as a dictionary of the same keys.

    A job with `load.model` needs `measure=freecad.indexdrive.measure_model`.
    `quick` leaves out the headroom, which changes no check and no order.
    Raises `InputError` for bad input; a failed check is a result, not an error.
    """
    path = None if isinstance(job, Mapping) else Path(job)
    data, folder = (read_job_file(path), path.parent) if path else (job, Path())
    catalog_for = partial(job_catalog, folder=folder, others=_paths(catalogs))
    with naming_every_fault(data, catalog_for, lambda: key_lines(read_text(path)) if path else {}):
        parsed = parse_job(data)
        catalog = catalog_for(parsed)
        result = size_job(parsed, catalog, folder, measure, quick=quick)
    record = data.record if isinstance(data, Placed) else result.read_from
    record = replace(record, ignored=(*record.ignored, *catalog.ignored))
    return replace(result, read_from=record)


def explain_code(code: str, *, catalogs: Iterable[File] = ()) -> CodeInfo:
    """What an order code means. Raises `InputError` if it is not valid.

    >>> explain_code("08TF-45K 14J").details["key_mm"]
    14
    """
    return explain(load_catalog(_paths(catalogs)), code)


def bore_code(
    limiter: str,
    shaft_mm: int,
    form: str = "straight",
    *,
    catalogs: Iterable[File] = (),
    **details: Any,
) -> CodeInfo:
    """The bore to order for a limiter model or size.

    `details` are `key_mm`, `counterbore_mm`, `depth_mm`, `set_screw_mm` and `clamp`.

    >>> bore_code("8TF-40B", 45, "keyed").code
    '08TF-45K14J'
    """
    catalog = load_catalog(_paths(catalogs))
    given = {name: value for name, value in details.items() if value is not None}
    request = read_table(BoreRequest, {"shaft_mm": shaft_mm, "form": form, **given})
    require_consistent(request, "bore")
    unit = named_unit(catalog, limiter, "limiter")
    return explain_bore(catalog, choose_bore(catalog, unit, request))


def _paths(files: Iterable[File]) -> list[Path]:
    return [Path(files)] if isinstance(files, str | PathLike) else [Path(each) for each in files]
