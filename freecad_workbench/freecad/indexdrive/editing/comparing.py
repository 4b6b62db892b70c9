"""What another drive would change, in the rows of the engine's comparison."""

from __future__ import annotations

from freecad.indexdrive.messages import language
from indexdrive.surface.jobs import PARTS, Result
from indexdrive.surface.messages import Text
from indexdrive.surface.outputs import drive_differences
from indexdrive.surface.parts import Fitted, chosen_part


def changes_between(before: Result, after: Result) -> list[Text]:
    """Returns a line for the verdict, each part and each figure of the cam that differs."""
    rows = drive_differences(before, after, language())
    return [_change(row.label or row.group, row.first, row.second) for row in rows]


def changes_to_parts(fitted: tuple[Fitted, ...], after: Result) -> list[Text]:
    """Returns a line for each part in the model that `after` would replace."""
    pairs = ((part, chosen_part(after, part.kind)) for part in fitted)
    return [_change(PARTS[old.kind], str(old), str(new or "–")) for old, new in pairs if old != new]


def _change(name: object, old: str, new: str) -> Text:
    return Text("{name}: {old} → {new}", name=name, old=old, new=new)
