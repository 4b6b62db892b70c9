"""The cells of a workbook or a text file."""

from __future__ import annotations

import warnings
import zipfile
from pathlib import Path

from indexdrive.core.errors import InputError
from indexdrive.core.text import Text
from indexdrive.files.disk import unreadable
from indexdrive.files.sheets.delimited import read_csv
from indexdrive.files.sheets.sheet import Cells, Merge, Sheet

__all__ = ["TABLE_SUFFIXES", "WORKBOOK_SUFFIXES", "Cells", "Merge", "Sheet", "read_sheets"]

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
TABLE_SUFFIXES = (*WORKBOOK_SUFFIXES, ".csv", ".tsv", ".txt")
MAX_UNPACKED_BYTES = 512 * 2**20

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"


def read_sheets(path: Path) -> list[Sheet]:
    suffix = path.suffix.lower()
    if suffix not in TABLE_SUFFIXES:
        raise InputError(Text("{path} must end in {suffixes}.", path=path, suffixes=TABLE_SUFFIXES))
    if suffix not in WORKBOOK_SUFFIXES:
        return [read_csv(path)]
    try:
        # The libraries warn of features that they would lose on saving. Nothing is saved here.
        with warnings.catch_warnings(action="ignore"):
            return _read_workbook(path)
    except InputError:
        raise
    except OSError as error:
        raise unreadable(path, error) from error
    except Exception as error:  # the libraries pass on whatever their parsers raise
        raise InputError(
            Text(
                "{path} is not a readable {kind} workbook: {cause}",
                path=path,
                kind=suffix[1:],
                cause=str(error) or type(error).__name__,
            )
        ) from error


def _read_workbook(path: Path) -> list[Sheet]:
    """By what it holds, since workbooks get renamed. Each reader is loaded only on use."""
    with path.open("rb") as file:
        start = file.read(512)
    if start.startswith(_COMPOUND_FILE):
        from indexdrive.files.sheets.xls import read_xls

        return read_xls(path)
    if path.suffix.lower() == ".xls" and start and not start.startswith(b"PK"):
        # Business systems give that name to web pages and to text.
        raise InputError(
            Text("{path} is an xls workbook only by name. Open it, and save it as xlsx.", path=path)
        )
    with zipfile.ZipFile(path) as archive:
        if sum(each.file_size for each in archive.infolist()) > MAX_UNPACKED_BYTES:
            limit = MAX_UNPACKED_BYTES >> 20
            raise InputError(Text("{path} unpacks to over {limit} MB.", path=path, limit=limit))
        if "META-INF/manifest.xml" in archive.namelist():
            from indexdrive.files.sheets.ods import read_ods

            return read_ods(path, archive)
    from indexdrive.files.sheets.xlsx import read_xlsx

    return read_xlsx(path)
