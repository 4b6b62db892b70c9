"""Runs inside LibreOffice, whose Python has none of our packages, and passes calls to ours.

Installing copies this file into the user's scripts, with a last line that sets COMMAND.
"""

from __future__ import annotations

import json
import struct
import subprocess
import threading
from typing import Any

COMMAND: list[str] = []

_VALUE_ERROR = 519
_lock = threading.Lock()
_servers: list[Any] = []


def call(name: str, cells: Any) -> Any:
    with _lock:
        try:
            return _for_basic(_ask(json.dumps([name, cells]).encode("ascii") + b"\n"))
        except (OSError, ValueError) as error:
            while _servers:
                _servers.pop().kill()
            if "DRIVE_WHY" in name:
                return f"{COMMAND[0]}: {error}. Run: indexdrive doctor"
            return _for_basic(_VALUE_ERROR)


def _ask(line: bytes) -> Any:
    if not _servers or _servers[0].poll() is not None:
        flags = getattr(subprocess, "CREATE_NO_WINDOW", 0)
        pipe = subprocess.PIPE
        _servers[:] = [subprocess.Popen(COMMAND, stdin=pipe, stdout=pipe, creationflags=flags)]
    server = _servers[0]
    server.stdin.write(line)
    server.stdin.flush()
    return json.loads(server.stdout.readline())


def _for_basic(answer: Any) -> Any:
    if isinstance(answer, list):
        return tuple(map(_for_basic, answer))
    if type(answer) is int:
        # Basic cannot return an error value, but Calc reads one from the payload of a NaN.
        return struct.unpack("<d", struct.pack("<Q", 0x7FF8 << 48 | answer))[0]
    return answer


g_exportedScripts = (call,)  # the name is LibreOffice's
