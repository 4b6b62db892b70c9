"""A whole job."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated, Any

from indexdrive.core.json_schema import DIALECT, table_schema
from indexdrive.core.keys import Range, optional
from indexdrive.drive.case_keys import CaseKeys
from indexdrive.drive.document_keys import DocumentKeys
from indexdrive.parts.belt.keys import Belt
from indexdrive.parts.coupling.keys import CouplingKeys
from indexdrive.parts.gearbox.keys import GearboxKeys
from indexdrive.parts.gearing.keys import Gearing
from indexdrive.parts.indexer.keys import IndexerKeys
from indexdrive.parts.limiter.keys import LimiterKeys
from indexdrive.parts.load.keys import Load
from indexdrive.parts.motion.keys import Duty, Motion
from indexdrive.parts.motor.keys import MotorKeys
from indexdrive.parts.reducer.keys import ReducerKeys
from indexdrive.standalone.cycle_keys import GearmotorKeys, LoadCycle
from indexdrive.standalone.friction.keys import FrictionKeys, ToothClutchKeys

JOB_FORMAT = 1


@dataclass(frozen=True, kw_only=True)
class Job:
    format: Annotated[int, Range(1, JOB_FORMAT)] = optional("The version of this format.", 1)
    name: str = optional("Shown in the result.", "")
    catalogs: tuple[str, ...] = optional("Your own catalog files, relative to the job.", ())
    document: DocumentKeys = optional("Printed on every output.", DocumentKeys())
    motion: Motion | None = optional("How the indexer moves.")
    load: Load | None = optional("What is driven. Its inertias are added up.")
    gearing: Gearing | None = optional("Between the indexer and all of [load].")
    indexer: IndexerKeys = optional("The cam indexer.", IndexerKeys())
    duty: Duty = optional("How hard the machine is worked.", Duty())
    reducer: ReducerKeys | None = optional("Choose or check a worm reducer.")
    gearbox: GearboxKeys | None = optional("Any other reducer, in place of [reducer].")
    motor: MotorKeys | None = optional("Choose or check the reducer's motor, and how it stops.")
    belt: Belt | None = optional("From the motor to the worm.")
    coupling: CouplingKeys | None = optional("From the motor to the reducer, in place of a belt.")
    limiter: LimiterKeys | None = optional("Choose or check a torque limiter.")
    clutch: FrictionKeys | None = optional("Choose or check a friction clutch.")
    brake: FrictionKeys | None = optional("Choose or check a friction brake, on the same shaft.")
    tooth_clutch: ToothClutchKeys | None = optional("Size a tooth clutch.")
    load_cycle: LoadCycle | None = optional("Choose or check a precision reducer by its cycle.")
    gearmotor: GearmotorKeys | None = optional("Check a gearmotor's service factor and heat.")
    cases: tuple[CaseKeys, ...] = optional("Other conditions that the same drive must pass.", ())

    @property
    def has_reducer(self) -> bool:
        return self.reducer is not None or self.gearbox is not None

    @property
    def standalone_table(self) -> str | None:
        """The job's first table that sizes one part, if it has no indexer's drive."""
        tables = ("clutch", "brake", "tooth_clutch", "load_cycle", "gearmotor")
        return next((table for table in tables if getattr(self, table) is not None), None)


def job_schema() -> dict[str, Any]:
    shared: dict[str, Any] = {}
    schema = table_schema(Job, shared)
    return {"$schema": DIALECT, "title": "indexdrive job", **schema, "$defs": shared}
