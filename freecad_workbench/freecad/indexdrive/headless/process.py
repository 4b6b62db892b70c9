"""Runs one of our functions inside FreeCAD, and survives whatever FreeCAD does."""

from __future__ import annotations

import contextlib
import importlib.util
import json
import os
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from freecad.indexdrive import spare_libraries
from freecad.indexdrive.headless import bootstrap
from indexdrive.surface.messages import InputError, Text, require_between

TIMEOUT_SETTING = "INDEXDRIVE_TIMEOUT_S"

_DEFAULT_TIMEOUT_S = 600.0
_GRACE_S = 2.0
_WATCH_EVERY_S = 3.0
_LAST_REPLIES = {"done", "failure", "old_python"}
PACKAGES = ("indexdrive_catalogs", "indexdrive", "freecad.indexdrive")
_FOREIGN_SETTINGS = ("PYTHON", "VIRTUAL_ENV", "PYENV", "__PYVENV")
_START = "import builtins; calls = builtins.open(0, closefd=False); exec(calls.readline())"

# Told, while the work is long, the part that it is on, if any, and the seconds so far.
Watch = Callable[[str | None, float], None]


@dataclass(frozen=True)
class Outcome:
    """What the function yielded, and why it did not finish, if it did not."""

    values: list[Any]
    failure: Text | None


def run(
    program: Path, module: str, function: str, argument: object = None, watch: Watch | None = None
) -> Outcome:
    timeout, lines = _timeout(), list[bytes]()
    with _scratch(program) as scratch:
        process = start(program, Path(scratch))
        calls = greeting(timeout + _GRACE_S) + call(module, function, argument)
        talk = threading.Thread(target=_talk, args=(process, calls, lines), daemon=True)
        began = time.monotonic()
        talk.start()
        try:
            while talk.is_alive() and (spent := time.monotonic() - began) < timeout:
                if watch and spent >= _WATCH_EVERY_S:
                    watch(_last_part(lines), spent)
                talk.join(min(_WATCH_EVERY_S, timeout - spent))
            is_late = talk.is_alive()
        finally:
            _end(process)
            process.wait()
            talk.join(_GRACE_S)  # A program that it started may hold its output open for good.
    replies = [each for each in map(reply, lines) if each]
    values = [each["value"] for each in replies if "value" in each]
    last = replies[-1] if replies else {}
    if "done" in last:
        return Outcome(values, None)
    output = b"".join(lines)
    if process.returncode == -signal.SIGSEGV:  # FreeCAD 26 no longer says so itself.
        output += b"\nSIGSEGV"
    failure = _late(timeout) if is_late else _failure(program, last, output)
    if part := _last_part(lines):
        text = Text("It was working on “{part}”, which you can hide or exclude.", part=part)
        failure = Text("{why} {part}", why=failure, part=text)
    return Outcome(values, failure)


def start(program: Path, scratch: Path | None = None) -> subprocess.Popen[bytes]:
    """A FreeCAD that waits for `greeting()`, and then for any number of `call()`s."""
    folders = {"FREECAD_USER_TEMP": str(scratch)} if scratch else {}
    try:
        return subprocess.Popen(
            [program, "-c", _START],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env=environment(program, os.environ) | folders,
            start_new_session=True,  # An AppImage starts children, which must end with it.
        )
    except OSError as error:
        raise _not_started(program, error) from error


def greeting(lifetime_s: float | None = None, /, **more_modules: Path) -> bytes:
    paths = {name: _origin(name) for name in PACKAGES} | more_modules
    packages = {name: path_for_freecad(path) for name, path in paths.items()}
    spares = {name: path_for_freecad(at) for name, at in spare_libraries.in_this_python().items()}
    source = Path(bootstrap.__file__).read_text(encoding="utf-8")
    source += f"\nserve(calls, {packages!a}, {lifetime_s}, {spares!a})\n"
    return f"exec({source!a}, {{'calls': calls}})\n".encode("ascii")


def call(module: str, function: str, argument: object) -> bytes:
    line = json.dumps({"module": module, "function": function, "argument": argument})
    return line.encode("ascii") + b"\n"


def reply(line: bytes) -> dict[str, Any] | None:
    """The reply in a line of output. Other lines, and one cut short by a crash, give None."""
    mark = bootstrap.MARK.encode("ascii")
    if line.startswith(mark):
        with contextlib.suppress(ValueError):
            return dict(json.loads(line[len(mark) :]))
    return None


def path_for_freecad(path: Path) -> str:
    """The absolute path as FreeCAD reads it: in UTF-8, whatever our own locale is."""
    return os.fsencode(path.absolute()).decode("utf-8", "surrogateescape")


def environment(program: Path, inherited: Mapping[str, str]) -> dict[str, str]:
    """Our environment, less whatever would lead FreeCAD's Python to our own Python's files."""
    clean = {k: v for k, v in inherited.items() if not k.upper().startswith(_FOREIGN_SETTINGS)}
    clean |= {"PYTHONUTF8": "1", "PYTHONNOUSERSITE": "1"}
    clean["OPENBLAS_NUM_THREADS"] = "1"  # On matrices this small, more threads only spin.
    folder = program.resolve().parent
    if sys.platform == "win32":
        clean["PATH"] = os.pathsep.join([str(folder), clean.get("PATH", "")])
        return clean
    # An embedded Python looks for its library beside the first python3 on PATH.
    clean["PATH"] = os.pathsep.join([str(folder), "/usr/bin", "/bin", "/usr/sbin", "/sbin"])
    clean["LC_ALL"] = "en_US.UTF-8" if sys.platform == "darwin" else "C.UTF-8"
    if "LD_LIBRARY_PATH" in clean and not folder.is_relative_to(sys.base_prefix):
        folders = clean["LD_LIBRARY_PATH"].split(os.pathsep)
        kept = [each for each in folders if not Path(each).is_relative_to(sys.base_prefix)]
        clean["LD_LIBRARY_PATH"] = os.pathsep.join(kept)
    return clean


def _scratch(program: Path) -> tempfile.TemporaryDirectory[str]:
    """A FreeCAD that crashes or is stopped would leave its documents' working folders behind."""
    try:
        return tempfile.TemporaryDirectory(prefix="indexdrive-", ignore_cleanup_errors=True)
    except OSError as error:
        raise _not_started(program, error) from error


def _not_started(program: Path, cause: OSError) -> InputError:
    return InputError(
        Text("FreeCAD ({program}) cannot be started: {cause}", program=program, cause=cause)
    )


def _origin(package: str) -> Path:
    spec = importlib.util.find_spec(package)
    assert spec and spec.origin, package
    return Path(spec.origin)


def _timeout() -> float:
    setting = os.environ.get(TIMEOUT_SETTING) or _DEFAULT_TIMEOUT_S
    try:
        seconds = float(setting)
    except ValueError:
        raise InputError(
            Text(
                "{name} must be a number above 0, not {value}.", name=TIMEOUT_SETTING, value=setting
            )
        ) from None
    require_between(0.001, 86400, **{TIMEOUT_SETTING: seconds})
    return seconds


def _talk(process: subprocess.Popen[bytes], calls: bytes, lines: list[bytes]) -> None:
    assert process.stdin is not None and process.stdout is not None
    with contextlib.suppress(OSError), process.stdin:  # It may have ended already.
        process.stdin.write(calls)
    with process.stdout:
        for line in process.stdout:
            lines.append(line)
            if _LAST_REPLIES.intersection(reply(line) or ()):
                break


def _last_part(lines: list[bytes]) -> str | None:
    replies = (reply(line) or {} for line in lines[::-1])
    return next((each["part"] for each in replies if "part" in each), None)


def _end(process: subprocess.Popen[bytes]) -> None:
    with contextlib.suppress(OSError):
        if sys.platform == "win32":
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGKILL)


def _late(seconds: float) -> Text:
    return Text(
        "FreeCAD did not finish within {seconds} s and was stopped. "
        "For a very large model, set {setting} to more seconds.",
        seconds=seconds,
        setting=TIMEOUT_SETTING,
    )


def _failure(program: Path, last_reply: dict[str, Any], output: bytes) -> Text:
    if "old_python" in last_reply:
        return Text(
            "This FreeCAD ({program}) contains Python {version}, but 3.11 or later is needed. "
            "Install FreeCAD 1.0 or later.",
            program=program,
            version=last_reply["old_python"],
        )
    said = last_reply.get("failure") or output.decode("utf-8", "replace")
    # Backtrace lines start with #; the line before them says what happened.
    lines = [line.strip() for line in said.splitlines() if not line.startswith(("#", "@@"))]
    return Text(
        "FreeCAD ({program}) stopped without a result. Check that it starts, and that it opens "
        "the model. Its last message: {message}",
        program=program,
        message=next((line[:300] for line in reversed(lines) if line), "-"),
    )
