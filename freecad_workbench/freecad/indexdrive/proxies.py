"""The classes behind our document objects. Saved documents name this module and these classes.

A proxy holds nothing that is saved. An object says what it is in two plain properties, which
outlive its proxy when the document is saved on a machine without the addon.
"""

from __future__ import annotations

from importlib import import_module
from typing import Any

import FreeCAD

TYPE, FORMAT = "Indexdrive_Type", "Indexdrive_Format"
DOCUMENT_FORMAT = 1


class Stateless:
    """FreeCAD 0.20 calls the first pair, and 1.0 the second."""

    def __getstate__(self) -> None:
        return None

    def __setstate__(self, state: object) -> None:
        return None

    dumps, loads = __getstate__, __setstate__


class _Computed(Stateless):
    def execute(self, obj: Any) -> None:
        # Imported late, so that FreeCAD starts no slower for having the addon.
        import_module("freecad.indexdrive.objects.recomputing").recompute(obj)


class Load(_Computed):
    pass


class Sizing(_Computed):
    pass


class Limiter(_Computed):
    pass


class Reducer(_Computed):
    pass


_CLASSES = {"load": Load, "sizing": Sizing, "limiter": Limiter, "reducer": Reducer}


def kind_of(obj: Any) -> str | None:
    """None for another's object, and for a link, which would answer for its source."""
    return str(getattr(obj, TYPE)) if TYPE in obj.PropertiesList else None


def adopt(obj: Any) -> None:
    proxy = _CLASSES.get(kind_of(obj) or "")
    if proxy is None or not obj.TypeId.endswith("Python"):
        return
    if not isinstance(obj.Proxy, proxy):
        obj.Proxy = proxy()
        obj.touch()  # Its inputs may have changed while nothing recomputed it.
    if FreeCAD.GuiUp and obj.ViewObject is not None:
        import_module("freecad.indexdrive.gui.views").adopt_view(obj)


class Observer:
    """Adopts objects that have lost their proxies, and leaves no old result after a recompute."""

    def slotActivateDocument(self, document: Any) -> None:
        if not document.Restoring:
            for type_id in ("App::FeaturePython", "Part::FeaturePython"):
                for obj in document.findObjects(type_id):
                    adopt(obj)

    slotBeforeRecomputeDocument = slotActivateDocument

    def slotRecomputedDocument(self, document: Any) -> None:
        types = ("App::FeaturePython", "Part::FeaturePython", "Spreadsheet::Sheet")
        if any(kind_of(obj) for obj in document.Objects if obj.TypeId in types):
            import_module("freecad.indexdrive.objects.recomputing").catch_up(document)
