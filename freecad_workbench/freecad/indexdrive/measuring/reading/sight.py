"""Which objects are shown: now, or as they were when a load was measured."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path

import FreeCAD

from freecad.indexdrive.identity import kind_of
from freecad.indexdrive.measuring.kinds import Document, DocumentObject
from freecad.indexdrive.measuring.reading import structure
from freecad.indexdrive.measuring.reading.instances import Step

_property = FreeCAD.DocumentObject.getPropertyByName  # Unbound, for speed.


class Sight:
    """As they are now."""

    def shows(self, obj: DocumentObject) -> bool:
        return bool(_property(obj, "Visibility"))

    def shows_member(self, holder: DocumentObject, name: str, is_shown: bool) -> bool:
        """For a holder that keeps its own list of what is shown, and says `is_shown` now."""
        return is_shown


class KeptSight(Sight):
    """Each as it was first seen. `seen` has all that were asked about, to keep for next time."""

    def __init__(
        self, document: Document, kept: Iterable[tuple[str, bool]], *, shows_new: bool = False
    ) -> None:
        self._document, self._kept, self._shows_new = document, dict(kept), shows_new
        self.seen: dict[str, bool] = {}

    def shows(self, obj: DocumentObject) -> bool:
        is_shown = super().shows(obj)
        # Our own objects never count, and inserting one must not change the load.
        return is_shown if kind_of(obj) else self.shows_member(obj, "", is_shown)

    def shows_member(self, holder: DocumentObject, name: str, is_shown: bool) -> bool:
        key = self._key(holder, name)
        return self.seen.setdefault(key, self._kept.get(key, is_shown or self._shows_new))

    def key_of_step(self, trail: Sequence[Step], depth: int) -> str:
        """Under which it keeps whether this step is shown."""
        step, above = trail[depth], trail[depth - 1].obj if depth else None
        if above and step.name and structure.is_link(above):
            return self._key(above, step.name)
        return self._key(step.obj, "")

    def _key(self, holder: DocumentObject, name: str) -> str:
        # The document's own name changes with Save As.
        file = "" if holder.Document is self._document else Path(holder.Document.FileName).stem
        return f"{file}#{holder.Name}.{name}"


class EverSight(KeptSight):
    """Each is shown if it has ever been seen so. Hiding a part for a look then changes nothing."""

    def shows_member(self, holder: DocumentObject, name: str, is_shown: bool) -> bool:
        key = self._key(holder, name)
        if not is_shown and self._kept.get(key):
            # The original of links is hidden for good.
            is_shown = bool(name) or not any(_links_to(each, holder) for each in holder.InList)
        return self.seen.setdefault(key, is_shown)


def _links_to(user: DocumentObject, obj: DocumentObject) -> bool:
    return structure.is_link(user) and user.getLinkedObject(False) is obj
