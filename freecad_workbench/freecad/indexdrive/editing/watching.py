"""Tells `placing` when a shaft or a load may have moved.

FreeCAD's own attachments cannot do this. They ignore the places of Parts, links and Assemblies,
and a part that depended on the Assembly that holds it would be a cycle.

FreeCAD loads this module at its start, so `placing` is imported only once a document has a part.
"""

from __future__ import annotations

from typing import Any

import FreeCAD

from freecad.indexdrive.identity import DOCUMENT_FORMAT, FORMAT, kind_of


class PartObserver:
    def slotBeforeRecomputeDocument(self, document: Any) -> None:
        if inserted := _inserted(document):
            from freecad.indexdrive.editing import placing

            placing.join_holders(inserted)

    def slotRecomputedDocument(self, document: Any) -> None:
        if inserted := _inserted(document):
            from freecad.indexdrive.editing import assembly_bills, collisions, placing

            placing.follow(inserted)
            collisions.review(inserted)
            assembly_bills.refresh(document, inserted)

    def slotBeforeCloseTransaction(self, is_aborted: bool) -> None:
        """A drag ends without a recompute. What is changed here still joins its undo step."""
        for document in () if is_aborted else FreeCAD.listDocuments().values():
            is_edited = document.HasPendingTransaction and not document.Recomputing
            if is_edited and (inserted := _inserted(document)):
                from freecad.indexdrive.editing import placing

                placing.follow(inserted, is_recomputed=False)


def _inserted(document: Any) -> list[Any]:
    found = [] if document.Restoring else document.findObjects("Part::FeaturePython")
    return [obj for obj in found if kind_of(obj) and getattr(obj, FORMAT) == DOCUMENT_FORMAT]
