"""Lets a window answer its user, or give up, in the middle of a long sizing."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_callback: ContextVar[Callable[[], object] | None] = ContextVar("pause", default=None)


@contextmanager
def pausing(callback: Callable[[], object] | None) -> Iterator[None]:
    """Within it, `callback` is called before each candidate is tried. It may raise to stop."""
    token = _callback.set(callback)
    try:
        yield
    finally:
        _callback.reset(token)


def pause() -> None:
    if callback := _callback.get():
        callback()
