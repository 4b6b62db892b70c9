"""What a limiter carries in normal running, in each position. Limiter catalog, C-7 to C-13."""

from __future__ import annotations

from indexdrive.core.errors import InputError
from indexdrive.core.figures import Figures, figure, once
from indexdrive.core.glossary.sources import LIMITERS
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.key_rules import exactly_one, missing_table, need
from indexdrive.core.quantity import (
    INERTIA,
    TORQUE,
    Quantity,
    Section,
    apply,
    constant,
    given,
    given_or,
    same,
    total,
)
from indexdrive.core.text import Text
from indexdrive.formulas import inertia, shaft
from indexdrive.parts.indexer.indexer import CamIndexer
from indexdrive.parts.limiter.keys import LimiterKeys, Screw
from indexdrive.parts.load.load import GRAVITY, DrivenLoad

LIMITER = Section("limiter", PARTS["limiter"])
_SPEED = Text("Limiter speed")


class Demand(Figures):
    """This base is of a limiter that the job gives only a setting for."""

    section = LIMITER

    def __init__(self, keys: LimiterKeys) -> None:
        self.keys = keys

    @figure("n", "rpm", _SPEED)
    def speed(self) -> Quantity:
        return given("limiter.rpm", self.keys.rpm)

    @once
    def carried(self) -> Quantity | None:
        """The torque, or a linear limiter's force, that the service factor multiplies."""
        return None

    @once
    def peak(self) -> Quantity | None:
        """What the lowest trip must stay above."""
        return self.carried


class Linear(Demand):
    @figure("force", "N", Text("Working force"))
    def carried(self) -> Quantity:
        return given("limiter.force_n", self.keys.force_n)


class OnCamshaft(Demand):
    def __init__(self, keys: LimiterKeys, indexer: CamIndexer) -> None:
        super().__init__(keys)
        self.indexer = indexer

    @figure("n", "rpm", _SPEED, f"{LIMITERS}, 2-3-3")
    def speed(self) -> Quantity:
        return self.indexer.cam.speed

    @once
    def carried(self) -> Quantity:
        return self.indexer.cam_torque


class OnOutput(OnCamshaft):
    @figure("n", "rpm", _SPEED, f"{LIMITERS}, C-13")
    def speed(self) -> Quantity:
        return self.indexer.cam.peak_output_speed

    @once
    def carried(self) -> Quantity:
        return self._or_at_rest(self.indexer.output_torque)

    @once
    def peak(self) -> Quantity:
        return (
            self._or_at_rest(self.indexer.peak_torque) if self.indexer.vibration else self.carried
        )

    def _or_at_rest(self, indexing: Quantity) -> Quantity:
        at_rest = self.indexer.load.torque_at_rest
        return at_rest if at_rest is not None and at_rest.value > indexing.value else indexing


class AtOwnSpeed(Demand):
    @figure("n", "rpm", _SPEED)
    def speed(self) -> Quantity:
        return given("limiter.rpm", need(self.keys, "limiter", "rpm"))


class FromPower(AtOwnSpeed):
    @figure("Tm", TORQUE, Text("Motor torque at the limiter"))
    def carried(self) -> Quantity:
        speed, key = self.speed, exactly_one(self.keys, "limiter", "power_kw", "power_ps")
        power = constant("P", need(self.keys, "limiter", key))
        return apply(shaft.motor_torque, power, speed, key.removeprefix("power_"))


class Accelerated(AtOwnSpeed):
    def __init__(self, keys: LimiterKeys, own_inertia: Quantity) -> None:
        super().__init__(keys)
        self.own_inertia = own_inertia

    @figure("n0", "rpm", Text("Speed before accelerating"))
    def start_speed(self) -> Quantity:
        speed = given_or("limiter.start_rpm", self.keys.start_rpm, 0.0)
        if speed.value >= self.speed.value:
            text = Text("limiter.start_rpm must be below limiter.rpm.")
            raise InputError(text, "limiter.start_rpm", "limiter.rpm")
        return speed

    @figure("t_accel", "s", Text("Acceleration time"))
    def time(self) -> Quantity:
        return given("limiter.time_s", need(self.keys, "limiter", "time_s"))

    def acceleration_torque(self, driven: Quantity, factor: Quantity | float = 1) -> Quantity:
        figures = driven + self.own_inertia, self.speed - self.start_speed, self.time, factor
        return apply(shaft.acceleration_torque, *figures)


class StartStop(Accelerated):
    """`load` is the job's, if this shaft turns it. Beside an indexer, the output does."""

    def __init__(self, keys: LimiterKeys, own_inertia: Quantity, load: DrivenLoad | None) -> None:
        super().__init__(keys, own_inertia)
        self.load = load

    @figure("J_driven", INERTIA, Text("Inertia that the limiter drives"), f"{LIMITERS}, C-8")
    def driven_inertia(self) -> Quantity:
        if self.keys.inertia_kgm2 is None and self.load is not None:
            return self.load.inertia
        return given("limiter.inertia_kgm2", need(self.keys, "limiter", "inertia_kgm2"))

    @figure("T_driven", TORQUE, Text("Load torque at the limiter"), f"{LIMITERS}, C-8")
    def load_torque(self) -> Quantity:
        stated = self.keys.load_torque_nm
        if self.load is None:
            return given_or("limiter.load_torque_nm", stated, 0.0)
        if stated is None:
            return same(self.load.steady_torque)
        return same(total((constant("given", stated), *self.load.weights)))

    @figure("C", "", Text("Acceleration factor"))
    def factor(self) -> Quantity:
        return given_or("limiter.acceleration_factor", self.keys.acceleration_factor, 2.0)

    @figure("Td", TORQUE, Text("Acceleration torque"), f"{LIMITERS}, C-8")
    def carried(self) -> Quantity:
        return self.acceleration_torque(self.driven_inertia, self.factor) + self.load_torque


class BallScrew(Accelerated):
    @once
    def screw(self) -> Screw:
        if self.keys.screw is None:
            raise missing_table("limiter.screw", 'position = "ball_screw"')
        return self.keys.screw

    @figure("Tw_screw", TORQUE, Text("Ball-screw load torque"))
    def load_torque(self) -> Quantity:
        screw = self.screw
        return apply(
            shaft.screw_load_torque,
            constant("F", screw.force_n),
            constant("W", screw.mass_kg * GRAVITY.value),
            constant("mu", screw.friction_coefficient),
            constant("P", screw.lead_mm),
            constant("eta", screw.efficiency_percent / 100),
            given_or("limiter.screw.angle_deg", screw.angle_deg, 0.0).copy(label="beta"),
        )

    @figure("J_screw", INERTIA, Text("Inertia of screw, motor and table"), f"{LIMITERS}, C-11")
    def driven_inertia(self) -> Quantity:
        screw = self.screw
        turning = constant("J2", screw.inertia_kgm2) + constant("JM", screw.motor_inertia_kgm2)
        lead = constant("P", screw.lead_mm) / 1000
        return turning + apply(inertia.linear, constant("M", screw.mass_kg), lead)

    @figure("Td", TORQUE, Text("Acceleration torque"), f"{LIMITERS}, C-11")
    def inertia_torque(self) -> Quantity:
        return self.acceleration_torque(self.driven_inertia)

    @figure("Tt_screw", TORQUE, Text("Required torque at the screw"), f"{LIMITERS}, C-12")
    def carried(self) -> Quantity:
        return self.load_torque + self.inertia_torque
