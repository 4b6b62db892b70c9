"""How hard the machine is worked, where the job does not say."""

from __future__ import annotations

from indexdrive.core.figures import Figures, figure, once
from indexdrive.core.glossary.key_labels import TABLE_LABELS
from indexdrive.core.quantity import Quantity, Section, given_or
from indexdrive.core.text import Text
from indexdrive.parts.motion.keys import Duty

MOTION = Section("motion", TABLE_LABELS["motion"])


class Service(Figures):
    section = MOTION

    def __init__(self, keys: Duty) -> None:
        self.keys = keys

    @figure("ambient", "°C", Text("Ambient temperature"))
    def ambient(self) -> Quantity:
        return given_or("duty.ambient_c", self.keys.ambient_c, 40.0)

    @once
    def hours_a_day(self) -> Quantity:
        return given_or("duty.hours_per_day", self.keys.hours_per_day, 24.0).copy(label="hours")
