"""The reducer's own clutch and brake, and the inertia that they move. Catalog, 1-4 and 1-6."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.checking import Owed
from indexdrive.core.glossary.sources import REDUCERS
from indexdrive.parts.clutch_brake.rows import ClutchBrake
from indexdrive.parts.reducer.rows import Reducer
from indexdrive.train.chain import Chain
from indexdrive.train.excitation import add_response
from indexdrive.train.indexer import stand_in
from indexdrive.train.supply import diameters
from indexdrive.working import Working


def owed(chain: Chain) -> Iterator[Owed]:
    if chain.has_clutch:
        yield Owed("reducer.clutch_running", "running", "T1", "Tsc", strict=True)
    if chain.reducer.excitation == "resistor":
        yield Owed("reducer.excitation", "fit")
    if chain.reducer.excitation == "capacitor":
        yield Owed("reducer.excitation", "fit", "starts", "starts_max", strict=True)


def work(working: Working, chain: Chain) -> None:
    if chain.fitted is None or not (chain.is_stopped or chain.has_clutch or chain.has_motor):
        return
    reducer = chain.fitted[0]
    if chain.is_stopped or chain.has_clutch:
        working.derive("starts", lambda Z: Z / 60, f"{REDUCERS}, 1-4-3 (5)")
    unit = chain.catalog[ClutchBrake].get(reducer.size)
    if chain.has_clutch or chain.brake == "reducer":
        _add_ratings(working, chain, reducer.size, unit)
        add_response(working, chain, unit)
    _add_inertias(working, chain, reducer, unit)


def on_worm(chain: Chain) -> tuple[str, ...]:
    """The symbols of the inertias that turn with the worm."""
    assert chain.fitted is not None
    keys = chain.reducer
    # For type B, the key for other inertia has always stood for the motor's too.
    is_in_other = keys.clutch_brake == "B" and (
        keys.worm_load_inertia_kgm2 is not None or not chain.has_motor
    )
    with_motor = not chain.has_clutch and not is_in_other
    turning = {
        "C3": True,
        "C4": chain.has_clutch,
        "C6": chain.brake == "reducer",
        "C7": keys.fan is not False and chain.fitted[0].fan_inertia_kgm2 is not None,
        "J_worm": keys.worm_load_inertia_kgm2 is not None or is_in_other,
        "J_motor": with_motor,
        "J_belt": with_motor and diameters(chain.job.belt) is not None,
    }
    return tuple(symbol for symbol, turns in turning.items() if turns)


def _add_ratings(working: Working, chain: Chain, size: str, unit: ClutchBrake | None) -> None:
    def rating(symbol: str, key: str, field: str) -> None:
        given = getattr(chain.reducer, key)
        working.given_or_listed(symbol, f"reducer.{key}", given, size, unit, field)

    if chain.has_clutch:
        working.listed("Tsc", size, unit, "clutch_static_nm")
        rating("Tdc", "clutch_torque_nm", "clutch_dynamic_nm")
    if chain.brake == "reducer":
        rating("Tdb", "brake_torque_nm", "brake_dynamic_nm")
    rating("P", "heat_j_per_min", "heat_j_per_min")
    working.listed("ET", size, unit, "total_work_j")
    for symbol in ("gap_min", "gap_max", "gap_limit"):
        working.listed(symbol, size, unit, f"{symbol}_mm")


def _add_inertias(
    working: Working, chain: Chain, reducer: Reducer, unit: ClutchBrake | None
) -> None:
    listed = {
        "C3": (reducer, "worm_inertia_kgm2"),
        "C4": (unit, "clutch_rotor_inertia_kgm2"),
        "C6": (unit, "brake_armature_inertia_kgm2"),
        "C7": (reducer, "fan_inertia_kgm2"),
    }
    stand_in(working, "C1")
    working.listed("C2", reducer.size, reducer, "wheel_inertia_kgm2")
    turning = on_worm(chain)
    for symbol in turning:
        if symbol in listed:
            working.listed(symbol, reducer.size, *listed[symbol])
    if "J_worm" in turning:
        key = "reducer.worm_load_inertia_kgm2"
        working.given_or_lacking("J_worm", key, chain.reducer.worm_load_inertia_kgm2)
    working.derive(
        "J1", lambda C1, C2, i, Jw: (C1 + C2) / i**2 + Jw, f"{REDUCERS}, 1-4-3 (2)", Jw=turning
    )
