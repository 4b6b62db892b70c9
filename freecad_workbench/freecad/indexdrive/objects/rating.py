"""Records the cam that a sizing's dynamic rating was given for, so that it counts for no other."""

from __future__ import annotations

from freecad.indexdrive.measuring.kinds import DocumentObject
from freecad.indexdrive.objects.inputs import set_value
from indexdrive.surface.jobs import Result, cell_name, rated_cam_keys

RATING = "indexer.dynamic_torque_nm"
_NEEDS_CAM = "indexer.rating_needs_cam"


def record_saved_cam(sizing: DocumentObject) -> None:
    """A released sizing's rating is for the cam that it was saved with."""
    saved = {"indexer.rated_angle_deg": "IndexAngleDeg", "indexer.rated_rpm": "CamSpeedRpm"}
    figures = {key: getattr(sizing, name, 0) for key, name in saved.items()}
    _record(sizing, {key: figure for key, figure in figures.items() if figure})


def record_cam(sizing: DocumentObject, result: Result) -> None:
    """Writes down what the job left to its defaults. Those would follow a change of the cam."""
    if result.job.motion and not (
        result.job.indexer.rating_needs_cam or _NEEDS_CAM in result.choices
    ):
        _record(sizing, rated_cam_keys(result))


def _record(sizing: DocumentObject, keys: dict[str, object]) -> None:
    present = sizing.PropertiesList
    if cell_name(RATING) in present:
        for key, value in keys.items():
            if cell_name(key) not in present:
                set_value(sizing, key, value)
