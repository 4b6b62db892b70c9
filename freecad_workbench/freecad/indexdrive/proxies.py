"""The classes behind our document objects. Saved documents name this module and these classes.

A proxy holds nothing that is saved. FreeCAD loads this module at its start, so `objects` is
imported only once a document has one of ours.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import AbstractContextManager, ExitStack
from typing import Any

from freecad.indexdrive.identity import kind_of, ours_in

# The GUI adds its own step here, if there is one, to give an adopted object its looks.
after_adopting: list[Callable[[Any], None]] = []
# And here, to keep the window alive while a drive is designed.
around_computing: list[Callable[[], AbstractContextManager[None]]] = []


class Stateless:
    """FreeCAD 0.20 calls the first pair, and 1.0 the second."""

    def __getstate__(self) -> None:
        return None

    def __setstate__(self, state: object) -> None:
        return None

    dumps, loads = __getstate__, __setstate__


class _Computed(Stateless):
    def execute(self, obj: Any) -> None:
        from freecad.indexdrive.objects.recomputing import recompute

        _computing(lambda: recompute(obj))


class Load(_Computed):
    pass


class Sizing(_Computed):
    pass


class Limiter(_Computed):
    pass


class Reducer(_Computed):
    pass


_CLASSES = {"load": Load, "sizing": Sizing, "limiter": Limiter, "reducer": Reducer}


def adopt(obj: Any) -> None:
    proxy = _CLASSES.get(kind_of(obj) or "")
    if proxy is None or not obj.TypeId.endswith("Python"):
        return
    if not isinstance(obj.Proxy, proxy):
        obj.Proxy = proxy()
        obj.touch()  # Its inputs may have changed while nothing recomputed it.
    if proxy is Load and not getattr(obj, "Record", ""):
        from freecad.indexdrive.objects.record import record_of

        record_of(obj)  # Of an earlier release: before anything can be hidden or added.
    for step in after_adopting:
        step(obj)


class Observer:
    """Adopts objects that have lost their proxies, and leaves no old result after a recompute."""

    def slotActivateDocument(self, document: Any) -> None:
        if not document.Restoring:
            for type_id in ("App::FeaturePython", "Part::FeaturePython"):
                for obj in document.findObjects(type_id):
                    adopt(obj)

    slotBeforeRecomputeDocument = slotActivateDocument

    def slotRecomputedDocument(self, document: Any) -> None:
        follow(document)

    def slotUndoDocument(self, document: Any) -> None:
        follow(document, was_undone=True)

    slotRedoDocument = slotUndoDocument


def follow(document: Any, *, was_undone: bool = False) -> None:
    if ours := ours_in(document):
        from freecad.indexdrive.objects.recomputing import catch_up

        for obj in ours:
            adopt(obj)
        _computing(lambda: catch_up(document, was_undone=was_undone))


def _computing(work: Callable[[], None]) -> None:
    with ExitStack() as stack:
        for context in around_computing:
            stack.enter_context(context())
        work()
