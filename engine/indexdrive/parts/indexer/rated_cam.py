"""The cam that a job's dynamic rating was given for. The rating counts for no other cam."""

from __future__ import annotations

import math
from typing import NamedTuple

from indexdrive.core.text import Text
from indexdrive.parts.indexer.keys import OWN_CURVE, IndexerKeys
from indexdrive.parts.motion.curve import DEFAULT_CURVE
from indexdrive.parts.motion.keys import Motion

# A speed that is copied from a result has four digits, and may have been rounded down.
_SPEED_ROUNDING = 5e-4


class RatedCam(NamedTuple):
    """Each field is a key of [indexer], less `rated_`. None stands for the job's own."""

    stops: int | None
    swing_deg: float | None
    angle_deg: float | None
    dwells: int | None
    curve: str | None
    vm: float | None
    am: float | None
    rpm: float | None

    @classmethod
    def stated_in(cls, keys: IndexerKeys) -> RatedCam:
        return cls._make(getattr(keys, f"rated_{name}") for name in cls._fields)

    @classmethod
    def of(cls, motion: Motion, angle: float | None, rpm: float) -> RatedCam:
        """Returns the cam that a job runs."""
        curve = OWN_CURVE if motion.vm else motion.curve or DEFAULT_CURVE
        return cls(
            motion.stops,
            motion.swing_angle_deg,
            angle,
            motion.dwells or 1,
            curve,
            motion.vm,
            motion.am,
            rpm,
        )

    @property
    def highest_rpm(self) -> float:
        return (self.rpm or math.inf) * (1 + _SPEED_ROUNDING)

    def covers(self, cam: RatedCam) -> bool:
        """Returns whether `cam` is this cam, at this speed or a slower one."""
        shapes = zip(self[:-1], cam[:-1], strict=True)
        is_same = all(rated is None or rated == actual for rated, actual in shapes)
        return is_same and (cam.rpm or 0) <= self.highest_rpm

    def as_keys(self) -> dict[str, object]:
        """Returns the job keys that record this cam."""
        named = self._asdict().items()
        return {f"indexer.rated_{name}": value for name, value in named if value is not None}

    def in_words(self) -> list[Text | str]:
        phrases: list[Text | str | None] = [
            Text("{stops} stops", stops=self.stops) if self.stops else None,
            Text("a swing of {angle}°", angle=self.swing_deg) if self.swing_deg else None,
            f"{self.angle_deg:g}°" if self.angle_deg else None,
            Text("{count} dwells", count=self.dwells) if (self.dwells or 1) > 1 else None,
            Text("the maker's own curve") if self.curve == OWN_CURVE else self.curve,
            f"Vm {self.vm:g}, Am {self.am:g}" if self.vm and self.am else None,
            Text("{rpm} rpm", rpm=self.rpm) if self.rpm else None,
        ]
        return [phrase for phrase in phrases if phrase]


def keys_to_name_cam(keys: IndexerKeys) -> list[str]:
    """Returns the keys that a dynamic rating lacks, if the job leaves its cam to the design."""
    if keys.dynamic_torque_nm is None:
        return []
    names = ("rated_angle_deg", "rated_rpm")
    return [f"indexer.{name}" for name in names if getattr(keys, name) is None]


def cam_to_keep(keys: IndexerKeys) -> RatedCam | None:
    """Returns the cam that a design must keep to, if the job's own rating names one."""
    is_named = keys.dynamic_torque_nm and (keys.rated_angle_deg or keys.rated_rpm)
    return RatedCam.stated_in(keys) if is_named else None
