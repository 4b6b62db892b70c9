"""Reading users' text files, and writing files whole or not at all."""

from __future__ import annotations

import codecs
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from indexdrive.core.errors import InputError
from indexdrive.core.text import Text

MAX_TABLE_MB = 64
MAX_JOB_MB = 4  # of a TOML or JSON job or catalog; the shipped catalogs take a tenth of that

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_bytes(path: Path, limit_mb: int) -> bytes:
    try:
        with path.open("rb") as file:
            raw = file.read((limit_mb << 20) + 1)
    except (OSError, ValueError) as error:
        raise unreadable(path, error) from error
    if len(raw) > limit_mb << 20:
        raise InputError(Text("{path} is larger than {limit} MB.", path=path, limit=limit_mb))
    return raw


def read_text(path: Path, limit_mb: int = MAX_JOB_MB) -> str:
    """A file as Windows saves it: Unicode, Shift-JIS or Windows-1252, with any line ending."""
    text = _decoded(read_bytes(path, limit_mb))
    if text is None:
        raise InputError(
            Text(
                "{path} is not text in UTF-8 or UTF-16, nor clearly in Shift-JIS or Windows-1252. "
                "Save it as UTF-8: choose the file type “CSV UTF-8” in Excel, or the encoding "
                "“UTF-8” in Notepad's Save As.",
                path=path,
            )
        )
    return text.replace("\r\n", "\n").replace("\r", "\n")


def unreadable(path: Path, error: Exception) -> InputError:
    if isinstance(error, FileNotFoundError):
        return InputError(Text("{path} does not exist.", path=path))
    cause = getattr(error, "strerror", None) or str(error)
    return InputError(Text("{path} cannot be read: {cause}", path=path, cause=cause))


def write_atomically(path: Path, content: bytes) -> None:
    """Replace `path` in one step, so that a failure leaves what was there. A link stays a link."""
    with changing(path), _draft(path) as (draft, target):
        with draft.open("wb") as file:
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        with suppress(OSError):  # The file may be new, or its disk may keep no permissions.
            shutil.copymode(target, draft)
        draft.replace(target)


def require_writable(*paths: Path) -> None:
    """Refuses outputs that could not be written, or that would overwrite each other."""
    names = [os.path.normcase(os.path.realpath(path)) for path in paths]
    for path, name in zip(paths, names, strict=True):
        if names.count(name) > 1:
            raise InputError(
                Text("{path} is named for two outputs. Give each its own name.", path=path)
            )
        with changing(path), _draft(path) as (draft, target):
            _require_closed(path, target)
            if not target.parent.is_dir():
                raise InputError(
                    Text("{path} cannot be written: its folder does not exist.", path=path)
                )
            if os.path.lexists(target) and not (target.is_file() and os.access(target, os.W_OK)):
                raise InputError(
                    Text("{path} is read-only, or is no file. Give another name.", path=path)
                )
            if target.exists():
                target.open("r+b").close()  # Windows refuses this while Excel has the file open.
            draft.touch()


def _require_closed(path: Path, target: Path) -> None:
    """Excel and LibreOffice each keep a lock file beside a file that they have open."""
    for file in (path, target):
        for lock in (file.parent / f"~${file.name}", file.parent / f".~lock.{file.name}#"):
            if os.path.exists(lock) and target.exists():  # noqa: PTH110, as the name may be too long
                raise InputError(
                    Text(
                        "{path} is open in Excel or Calc. Close it, or give another name. If it "
                        "is not open, delete {lock}.",
                        path=path,
                        lock=lock,
                    )
                )


@contextmanager
def _draft(path: Path) -> Iterator[tuple[Path, Path]]:
    """Yields a name for a draft, which is removed afterwards, and the file that `path` leads to."""
    target = Path(os.path.realpath(path))
    draft = target.parent / f".indexdrive-{os.getpid()}.tmp"
    try:
        yield draft, target
    finally:
        with suppress(OSError):
            draft.unlink()


def make_folder(path: Path) -> None:
    with changing(path):
        path.mkdir(parents=True, exist_ok=True)


def remove_file(path: Path) -> None:
    with changing(path):
        path.unlink(missing_ok=True)


@contextmanager
def changing(path: Path) -> Iterator[None]:
    """Says why `path` could not be changed."""
    try:
        yield
    except PermissionError as error:
        raise InputError(
            Text("{path} cannot be written. Is it open in another program?", path=path)
        ) from error
    except OSError as error:
        raise InputError(
            Text("{path} cannot be written: {cause}", path=path, cause=error.strerror)
        ) from error


def _decoded(raw: bytes) -> str | None:
    encoding = _unicode_form(raw)
    try:
        text = raw.decode(encoding)
    except UnicodeDecodeError:
        text = None
    if encoding != "utf-8":
        return text
    if raw.isascii():
        return None if b"\x1b$" in raw else text  # ISO-2022 would pass for ASCII.
    from indexdrive.files.code_pages import decode_unmarked, is_utf8_by_chance

    return decode_unmarked(raw) if text is None or is_utf8_by_chance(text, raw) else text


def _unicode_form(raw: bytes) -> str:
    for mark, encoding in _MARKS:
        if raw.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero half of its ASCII characters.
    head = raw[:200]
    if 0 in head:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    return "utf-8"
