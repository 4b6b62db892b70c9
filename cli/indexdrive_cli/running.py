"""Runs one command, and turns whatever stops it into a message."""

from __future__ import annotations

import io
import os
import sys
import traceback
from argparse import Namespace
from contextlib import suppress
from typing import TextIO

from indexdrive.surface.messages import InputError, Text
from indexdrive_cli.output import BAD_INPUT, INTERRUPTED, OUR_FAULT, complain


def prepare_streams() -> None:
    # A pipe or console in a legacy code page has no “²”; better an escape than a crash.
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="indexdrive-ascii")


def run_safely(options: Namespace) -> int:
    """Returns the exit status, which is 1 only for a failed check."""
    try:
        status: int = options.run(options)
        if sys.stdout is not None:
            sys.stdout.flush()
    except InputError as error:
        return _stop(error.text, options.lang, BAD_INPUT)
    except KeyboardInterrupt:
        return _stop(Text("Interrupted. No file is left half written."), options.lang, INTERRUPTED)
    except BrokenPipeError:
        return _stop(None, options.lang, INTERRUPTED)  # The reader, such as `head`, has had enough.
    except OSError as error:  # such as a full disk behind “> result.txt”
        path = error.filename or Text("The output")
        problem = Text(
            "{path} cannot be written or read: {cause}",
            path=path,
            cause=error.strerror or str(error),
        )
        return _stop(problem, options.lang, BAD_INPUT)
    except MemoryError:
        return _stop(Text("There is not enough memory."), options.lang, BAD_INPUT)
    except Exception:
        problem = Text(
            "This is a fault in indexdrive. Please report it with your input and these "
            "lines.\n{lines}",
            lines=traceback.format_exc(),
        )
        return _stop(problem, options.lang, OUR_FAULT)
    return status


def _stop(problem: Text | None, lang: str, status: int) -> int:
    # openpyxl's half-written sheet would complain again as it is freed.
    sys.unraisablehook = lambda _: None
    if problem is not None:
        with suppress(OSError):
            complain(problem, lang)
    for stream in filter(None, (sys.stdout, sys.stderr)):
        _flush_or_discard(stream)
    return status


def _flush_or_discard(stream: TextIO) -> None:
    """Python would try again on exit, and then change the exit status."""
    try:
        stream.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
