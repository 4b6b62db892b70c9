"""A reply as a catalog of one indexer, so that a company's replies add up to its own table."""

from __future__ import annotations

from typing import Any

from indexdrive.catalog.store import CATALOG_FORMAT, shipped_catalog
from indexdrive.core.errors import InputError
from indexdrive.core.keys import keys_of
from indexdrive.core.text import Text
from indexdrive.drive.document_keys import remarks_notice
from indexdrive.files.replies import form
from indexdrive.files.replies.reading import Reply
from indexdrive.parts.indexer.keys import OWN_CURVE
from indexdrive.parts.indexer.rows import Indexer, IndexerRating

_CONDITIONS = {
    "stops": "indexer.rated_stops",
    "index_angle_deg": form.RATED_ANGLE,
    "curve": "indexer.rated_curve",
    "cam_rpm": form.RATED_RPM,
}


def catalog_of(reply: Reply) -> tuple[dict[str, Any], list[Text]]:
    """Returns the catalog as a JSON file would hold it, and the warnings about it."""
    if (model := reply.answer(form.MODEL)) is None:
        text = Text(
            "{path} cannot be a catalog, because it names no indexer. Enter the model in cell "
            "{cell}.",
            path=reply.path,
            cell=reply.places.get(form.MODEL, "?"),
        )
        raise InputError(text)
    name = f"Reply {reply.path.name}"
    warnings: list[Text] = [remarks_notice(reply.remarks)] if reply.remarks else []
    document: dict[str, Any] = {
        "format": CATALOG_FORMAT,
        "name": name,
        "version": reply.date or "1",
    }
    if reply.reducers or shipped_catalog()[Indexer].get(model) is None:
        fitting = {"reducers": list(reply.reducers)} if reply.reducers else {}
        document["indexers"] = {"rows": [{"model": model} | fitting]}
    answered = {field: reply.answer(f"indexer.{field}") for field in keys_of(IndexerRating)}
    row = {field: value for field, value in answered.items() if value is not None}
    if _is_plain_cam(reply.cam):
        row |= {field: reply.cam[key] for field, key in _CONDITIONS.items()}
        document["indexer_ratings"] = {"rows": [row]}
    else:
        text = Text(
            "{path}: a catalog cannot hold ratings for an oscillating cam, several dwells or a "
            "maker's own curve. Only the model is read.",
            path=reply.path.name,
        )
        warnings.append(text)
    return document, warnings


def _is_plain_cam(cam: dict[str, Any]) -> bool:
    """A condition that a catalog's row cannot state would be taken to mean any cam."""
    is_whole = cam.keys() >= set(_CONDITIONS.values())
    return is_whole and cam.get("indexer.rated_dwells", 1) == 1 and OWN_CURVE not in cam.values()
