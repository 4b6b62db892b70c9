"""Timing a function, and a whole process."""

from __future__ import annotations

import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence


def fastest(work: Callable[[], object], calls: int, rounds: int = 7) -> float:
    """Seconds a call, in the best round: the others measure the machine's other work too."""
    work()
    times = []
    for _ in range(rounds):
        start = time.perf_counter()
        for _ in range(calls):
            work()
        times.append((time.perf_counter() - start) / calls)
    return min(times)


def run(command: Sequence[object], statuses: Sequence[int] = (0,)) -> tuple[float, float]:
    """Seconds, and peak memory in MB. Needs Linux or macOS."""
    start = time.perf_counter()
    quiet = subprocess.DEVNULL
    process = subprocess.Popen([str(each) for each in command], stdout=quiet, stderr=quiet)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in statuses:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
