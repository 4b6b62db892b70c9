"""Timing a function, and a whole process."""

from __future__ import annotations

import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from indexdrive.formulas import stop_motion

_RSS_PER_MB = 1e6 if sys.platform == "darwin" else 1e3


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


def cpu_seconds(work: Callable[[], object], calls: int = 1) -> float:
    """Returns this process's CPU time for one call, as the mean of `calls`."""
    start = time.process_time()
    for _ in range(calls):
        work()
    return (time.process_time() - start) / calls


def fastest_of_each(
    works: Sequence[Callable[[], object]], rounds: int, calls: int = 1
) -> list[float]:
    """Returns each work's least CPU time. They take turns, since the machine's speed drifts."""
    times = [[cpu_seconds(work, calls) for work in works] for _ in range(rounds)]
    return [min(of_work) for of_work in zip(*times, strict=True)]


def run(command: Sequence[object], statuses: Sequence[int] = (0,)) -> tuple[float, float]:
    """Seconds, and peak memory in MB. Needs Linux or macOS."""
    start = time.perf_counter()
    quiet = subprocess.DEVNULL
    process = subprocess.Popen([str(each) for each in command], stdout=quiet, stderr=quiet)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode not in statuses:
        raise subprocess.CalledProcessError(process.returncode, process.args)
    return time.perf_counter() - start, usage.ru_maxrss / _RSS_PER_MB


@dataclass(frozen=True)
class Cost:
    cpu_seconds: float  # with the children that it waited for
    peak_mb: float  # of the largest of them
    wall_seconds: float
    status: int
    output: str
    errors: str


def cost(command: Sequence[object], environment: Mapping[str, str], timeout: float) -> Cost:
    """Of a process tree, which is killed after `timeout` seconds. Needs Linux or macOS."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as errors:
        start = time.perf_counter()
        process = subprocess.Popen(
            [str(each) for each in command],
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=errors,
            env=environment,
            start_new_session=True,
        )
        try:
            while not (ended := os.wait4(process.pid, os.WNOHANG))[0]:
                if time.perf_counter() - start > timeout:
                    os.killpg(process.pid, signal.SIGKILL)
                time.sleep(0.02)
        except BaseException:
            os.killpg(process.pid, signal.SIGINT)  # Ctrl+C does not reach its session.
            raise
        _, status, usage = ended
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        errors.seek(0)
        return Cost(
            usage.ru_utime + usage.ru_stime,
            usage.ru_maxrss / _RSS_PER_MB,
            time.perf_counter() - start,
            process.returncode,
            output.read().decode("utf-8", "replace"),
            errors.read().decode("utf-8", "replace"),
        )


def forget_simulations() -> None:
    """Makes the next sizing simulate its stops again, as it must after a change of the load."""
    for name in ("running", "worst_stop", "hardest_stop", "_under_full_torque", "_coasting_speeds"):
        getattr(stop_motion, name).cache_clear()
