"""The densities of a STEP file, for parts that FreeCAD's own import made from that file.

FreeCAD keeps neither the densities nor the file's name. So the file is read again, and each part
is found in it by its vertices.
"""

from __future__ import annotations

import functools
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import FreeCAD

from freecad.indexdrive.measuring.reading import limits
from freecad.indexdrive.measuring.reading.instances import Instance
from freecad.indexdrive.measuring.reading.opening import reading
from freecad.indexdrive.measuring.reading.step_file import product_names
from freecad.indexdrive.measuring.reading.step_text import (
    StepMaterial,
    StepSolid,
    step_materials,
    step_solids,
    verify_step,
)
from indexdrive.surface.messages import InputError

Offer = list[tuple[Instance, StepMaterial]]

_RECENT_FILES = "User parameter:BaseApp/Preferences/RecentFiles"
_MOST_RECENT = 4  # of the files that FreeCAD opened or imported last
_QUICK_BYTES = 30_000_000  # A larger file takes too long to read unasked.


def densities_in(path: Path, parts: Sequence[Instance]) -> Offer:
    """Returns the parts that the file has a density for. Its solids must all have one material."""
    with reading(path):
        limits.require_small_file(path)
        listed, materials = _read(path, path.stat().st_mtime_ns)
    if not materials:
        return []
    pieces = {each.piece: None for part in parts for each in part.geometry().pieces}
    solid = [each for each in pieces if each.solid is not None]
    names = dict(zip(solid, product_names([each.solid for each in solid], listed), strict=True))
    offer = []
    for part in parts:
        # A solid that was not found has no name, as may a product.
        own = {names.get(each.piece) for each in part.geometry().pieces}
        found = {materials.get(name) if name else None for name in own}
        if len(found) == 1 and (material := found.pop()):
            offer.append((part, material))
    return offer


def recent_densities(parts: Sequence[Instance]) -> tuple[Path, Offer] | None:
    """Returns the last STEP file that FreeCAD read which has densities for some of the parts."""
    recent = FreeCAD.ParamGet(_RECENT_FILES)
    for path in (Path(recent.GetString(f"MRU{n}")) for n in range(_MOST_RECENT if parts else 0)):
        with suppress(InputError, OSError):
            if path.suffix.lower() not in (".step", ".stp") or path.stat().st_size > _QUICK_BYTES:
                continue
            if offer := densities_in(path, parts):
                return path, offer
    return None


@functools.lru_cache(maxsize=_MOST_RECENT)
def _read(path: Path, changed_at: int) -> tuple[list[StepSolid], dict[str, StepMaterial]]:
    """`changed_at` makes the cache read a changed file again."""
    if b"material property" not in path.read_bytes().lower():
        return [], {}
    entities = verify_step(path)
    materials = step_materials(entities)
    return (step_solids(entities) if materials else []), materials
