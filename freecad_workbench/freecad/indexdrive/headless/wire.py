"""Requests, measurements and refusals as JSON, for the trip between two processes."""

from __future__ import annotations

from dataclasses import fields
from pathlib import Path
from typing import Any

from freecad.indexdrive.headless.process import path_for_freecad
from indexdrive.surface import measuring as types
from indexdrive.surface.messages import Text, text_from_data, text_to_data

_RECORDS: dict[str, Any] = {
    record.__name__: record
    for record in (
        types.Axis,
        types.CrossCheck,
        types.LeftOutPart,
        types.MeasuredPart,
        types.Measurement,
        types.MeasureRequest,
        types.PartOverride,
        types.ShapeTerm,
        types.UndecidedPart,
        types.Workpiece,
    )
}


def encode(item: Any) -> Any:
    if isinstance(item, Text):
        return {"Text": text_to_data(item)}
    if isinstance(item, Path):
        return {"Path": path_for_freecad(item)}
    if isinstance(item, tuple | list):
        return [encode(each) for each in item]
    if type(item).__name__ in _RECORDS:
        return {type(item).__name__: {f.name: encode(getattr(item, f.name)) for f in fields(item)}}
    return item


def decode(data: Any) -> Any:
    if isinstance(data, list):
        return tuple(decode(each) for each in data)
    if not isinstance(data, dict):
        return data
    [(kind, content)] = data.items()
    if kind == "Text":
        return text_from_data(content)
    if kind == "Path":
        return Path(content)
    return _RECORDS[kind](**{name: decode(value) for name, value in content.items()})
