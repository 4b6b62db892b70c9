"""Shares a long run of independent work among the processor's cores."""

from __future__ import annotations

import multiprocessing
import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, ProcessPoolExecutor
from contextlib import contextmanager, suppress
from itertools import chain, islice
from types import ModuleType
from typing import TypeVar

Item = TypeVar("Item")
Answer = TypeVar("Answer")

TRIAL_S = 0.3  # of work in this process, which tells how long the rest will take
LONG_RUN_S = 4.0  # A shorter run gains little, since each process must load the engine.
_CHUNK_S = 0.1  # Ctrl+C waits for the chunks in hand.
_MOST_PROCESSES = 4  # Each takes about 45 MB.


def process_count() -> int:
    has_affinity = hasattr(os, "sched_getaffinity")
    return min(
        len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1, _MOST_PROCESSES
    )


def answers(work: Callable[[Item], Answer], items: Iterable[Item], count: int) -> Iterator[Answer]:
    """Yields the answer to each of the `count` items, in their order. `work` must be picklable."""
    items, spent = iter(items), 0.0
    for done, item in enumerate(items, 1):
        start = time.perf_counter()
        answer = work(item)
        # The first item also loads the catalogs.
        spent += time.perf_counter() - start if done > 1 else 0
        yield answer
        if spent > TRIAL_S and spent / done * (count - done) > LONG_RUN_S and process_count() > 1:
            yield from _shared(work, items, max(1, int(_CHUNK_S * done / spent)))


def _shared(work: Callable[[Item], Answer], items: Iterator[Item], size: int) -> Iterator[Answer]:
    chunks: deque[list[Item]] = deque()
    futures: deque[Future[list[Answer]]] = deque()
    # If processes cannot be started, or one is ended, this process does the rest.
    with suppress(BrokenExecutor, OSError, NotImplementedError):
        context = multiprocessing.get_context("spawn")  # the only way that Windows has
        pool = ProcessPoolExecutor(process_count(), context, _prepare_process)
        try:
            while True:
                while len(chunks) < 3 * process_count() and (chunk := list(islice(items, size))):
                    chunks.append(chunk)
                    with _main_script_hidden():
                        futures.append(pool.submit(_answer_each, work, chunk))
                if not chunks:
                    return
                finished = futures.popleft().result()
                chunks.popleft()
                yield from finished
        finally:
            pool.shutdown(cancel_futures=True)
    yield from map(work, chain(*chunks, items))


@contextmanager
def _main_script_hidden() -> Iterator[None]:
    """A new process would run the caller's script again, which may be a user's own."""
    script, sys.modules["__main__"] = sys.modules["__main__"], ModuleType("__main__")
    try:
        yield
    finally:
        sys.modules["__main__"] = script


def _answer_each(work: Callable[[Item], Answer], items: list[Item]) -> list[Answer]:
    return [work(item) for item in items]


def _prepare_process() -> None:
    """The command answers Ctrl+C. However the command ends, this process ends with it."""

    def end_with_command() -> None:
        if (command := multiprocessing.parent_process()) is not None:
            command.join()
            os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=end_with_command, daemon=True).start()
