"""Every table that a catalog file may have."""

from __future__ import annotations

from typing import Any

from indexdrive.catalog.materials import Material
from indexdrive.catalog.row import Row
from indexdrive.catalog.store import Catalog
from indexdrive.catalog.table import Table
from indexdrive.catalog.user_rows import Outline, PartNumber
from indexdrive.parts.belt.rows import TimingPulley, VPulley
from indexdrive.parts.clutch_brake.rows import Circuit, ClutchBrake, ResponseTime
from indexdrive.parts.indexer.rows import Indexer, IndexerRating
from indexdrive.parts.limiter.rows import (
    ClampFlange,
    DriveFactor,
    JisKeyway,
    Keyway,
    Limiter,
    LimiterSeries,
    LimiterUnit,
    ListedBore,
    LoadFactor,
    ServiceBand,
    ShaftFlange,
)
from indexdrive.parts.motor.rows import BrakeDelay, MotorBrake, MotorHeat, StandardMotor
from indexdrive.parts.reducer.rows import (
    BathFactor,
    HeatFactor,
    HoursFactor,
    NoFanFactor,
    Reducer,
    ReducerRating,
    ReducerRatio,
    ShaftLoad,
    StartsFactor,
)
from indexdrive.standalone.rows import (
    ClassFactor,
    Frame,
    FrameSpeed,
    FrictionSpeed,
    FrictionUnit,
    Machine,
    Motor,
    SafetyFactor,
    ShockFactor,
    StartFactor,
)

ROW_TYPES: tuple[type[Row], ...] = (
    *(Indexer, IndexerRating, Reducer, ReducerRatio, ReducerRating),
    *(ShaftLoad, HoursFactor, StartsFactor, HeatFactor, BathFactor),
    *(NoFanFactor, ClutchBrake, ResponseTime, Circuit, StandardMotor),
    *(BrakeDelay, TimingPulley, VPulley, LimiterSeries, LimiterUnit, Limiter),
    *(ListedBore, Keyway, JisKeyway, ShaftFlange, ClampFlange),
    *(ServiceBand, LoadFactor, DriveFactor, FrictionUnit, FrictionSpeed),
    *(SafetyFactor, Frame, FrameSpeed, ShockFactor, ClassFactor),
    *(Machine, StartFactor, Motor, MotorHeat, MotorBrake),
    *(Material, Outline, PartNumber),
)


def all_tables(catalog: Catalog) -> dict[str, Table[Any]]:
    """Returns the tables by the names that they have in catalog files."""
    return {catalog[row_type].name: catalog[row_type] for row_type in ROW_TYPES}
