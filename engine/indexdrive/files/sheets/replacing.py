"""Which existing files an output may replace: our own earlier outputs, if nobody has edited them.

A CSV file has no room for a mark, and Excel saves one just as we do. So the digest of each output
is noted in the user's cache. A file without a note, such as one from an earlier version or from
a colleague, is judged by its form.
"""

from __future__ import annotations

import csv
import hashlib
import io
import os
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from itertools import islice
from pathlib import Path

from indexdrive.core.errors import InputError
from indexdrive.core.text import Text
from indexdrive.files.disk import make_folder, require_writable, unreadable, write_atomically

CREATOR = "indexdrive"
# In a workbook's properties, which a program that edits it keeps. Such a program drops the seal.
SEALED = "indexdrive-sealed"

_NOTES_KEPT, _DIGESTS_A_NOTE = 2000, 20
_BILL_HEADERS = (
    ["Item", "Part", "Order code", "Quantity", "Part number", "Remarks"],
    ["番号", "部品", "製品コード", "数量", "社内品番", "備考"],
)
_BATCH_HEADER = re.compile(
    r"(.*,)?verdict,(\w+,)*governing_check,utilisation,(\w+,)*message,warnings", re.DOTALL
)
_UNSEALED_REPORT = re.compile(
    rb'<!DOCTYPE html>\n<html lang="\w+"><head><meta charset="utf-8"><title>'
    rb'(?=.*<table class="sign">)(?=.*>indexdrive</t[dh]>).*</body></html>\n',
    re.DOTALL,
)
_confirmed: ContextVar[Path | None] = ContextVar("confirmed", default=None)


@contextmanager
def replacing_confirmed(path: Path) -> Iterator[None]:
    """Within it `path` may be replaced, because the user has said so."""
    token = _confirmed.set(path)
    try:
        yield
    finally:
        _confirmed.reset(token)


def write_new(path: Path, content: bytes) -> None:
    """For a file that users fill in, and so must never be written over."""
    require_new(path)
    require_writable(path)
    write_atomically(path, content)


def require_new(path: Path) -> None:
    if path.exists() and path != _confirmed.get():
        raise InputError(Text("{path} exists already. Give another name.", path=path))


def write_output(path: Path, content: bytes, *inputs: Path) -> None:
    require_replaceable(path, *inputs)
    if path.suffix.lower() == ".html":
        content += _seal(content)
    elif zipfile.is_zipfile(io.BytesIO(content)):
        content = _sealed_workbook(content)
    write_atomically(path, content)
    with suppress(InputError, OSError, RuntimeError):  # A user may have no home to write in.
        _note(path, content)


def require_no_input(path: Path, *inputs: Path) -> None:
    if path.is_file() and any(each.exists() and path.samefile(each) for each in inputs):
        raise InputError(Text("{path} is an input. Give another name for the output.", path=path))


def require_replaceable(path: Path, *inputs: Path) -> None:
    require_no_input(path, *inputs)
    require_writable(path)
    if not path.is_file() or path == _confirmed.get():
        return
    try:
        content = path.read_bytes()
    except OSError as error:
        raise unreadable(path, error) from error
    if content and not _is_untouched_output(path, content):
        raise InputError(
            Text(
                "{path} was saved by another program, so it is not written over. Give another "
                "name, or delete it.",
                path=path,
            )
        )


def job_heading(body: bytes) -> bytes:
    """The first line of a job file, by which it is known again."""
    digest = _digest(body)[:8]
    return (
        f"# Every choice is written in; delete a key to have it chosen again. ({digest})".encode()
    )


def _is_untouched_output(path: Path, content: bytes) -> bool:
    heading, _, body = content.partition(b"\n")
    page = content[: -len(_seal(b""))]
    if heading == job_heading(body) or content == page + _seal(page):
        return True
    if noted := _noted(path):
        return _digest(content) in noted
    has_our_form = {".xlsx": _is_our_workbook, ".csv": _is_our_csv}.get(path.suffix.lower())
    return has_our_form(content) if has_our_form else bool(_UNSEALED_REPORT.fullmatch(content))


def _sealed_workbook(content: bytes) -> bytes:
    """Returns the workbook with our name as the comment of its zip archive."""
    buffer = io.BytesIO(content)
    with zipfile.ZipFile(buffer, "a") as book:
        book.comment = CREATOR.encode()
    return buffer.getvalue()


def _is_our_workbook(content: bytes) -> bool:
    """Excel and LibreOffice both record who saved a workbook last. Scripts do not."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as book, book.open("docProps/core.xml") as part:
            properties = part.read(65536)
    except Exception:  # zipfile has many ways to say that a file is damaged
        return False
    if SEALED.encode() in properties and book.comment != CREATOR.encode():
        return False
    return f">{CREATOR}<".encode() in properties and b"lastModifiedBy" not in properties


def _is_our_csv(content: bytes) -> bool:
    """A bill's or a batch's columns, and not a byte other than we would write."""
    try:
        rows = list(csv.reader(io.StringIO(content.decode("utf-8-sig"), newline="")))
    except (UnicodeDecodeError, csv.Error):
        return False
    again = io.StringIO()
    csv.writer(again).writerows(rows)
    if again.getvalue().encode("utf-8-sig") != content or len(set(map(len, rows))) != 1:
        return False
    return rows[0] in _BILL_HEADERS or bool(_BATCH_HEADER.fullmatch(",".join(rows[0])))


def _seal(page: bytes) -> bytes:
    return f"<!-- {CREATOR} {_digest(page)} -->\n".encode()


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()[:32]


def _note_file(path: Path) -> Path:
    name = _digest(os.fsencode(os.path.normcase(path.resolve())))
    if folder := os.environ.get("INDEXDRIVE_NOTES"):
        return Path(folder, name)
    cache = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME")
    return (Path(cache) if cache else Path.home() / ".cache") / "indexdrive-outputs" / name


def _noted(path: Path) -> list[str]:
    try:
        return _note_file(path).read_text("ascii", "replace").split()
    except (OSError, RuntimeError):
        return []


def _note(path: Path, content: bytes) -> None:
    """Earlier digests stay, so that an output brought back from a backup is still known."""
    note = _note_file(path)
    make_folder(note.parent)
    digests = dict.fromkeys([_digest(content), *_noted(path)])
    write_atomically(note, "\n".join(islice(digests, _DIGESTS_A_NOTE)).encode())
    notes = [each for each in note.parent.iterdir() if re.fullmatch("[0-9a-f]{32}", each.name)]
    if len(notes) > _NOTES_KEPT:
        for old in sorted(notes, key=lambda each: each.stat().st_mtime)[: _NOTES_KEPT // 4]:
            old.unlink()
