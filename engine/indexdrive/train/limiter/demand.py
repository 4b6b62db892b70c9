"""What a limiter must carry in each position, and so where to set it. C-7 to C-14."""

from __future__ import annotations

import math

from indexdrive.catalog.look_up import row_at_or_below
from indexdrive.catalog.store import Catalog
from indexdrive.checking import within
from indexdrive.core.errors import InputError
from indexdrive.core.glossary.sources import LIMITERS
from indexdrive.core.key_rules import exactly_one, missing_table, need
from indexdrive.core.text import Text
from indexdrive.formulas import inertia, shaft
from indexdrive.load.total import steady_torques, weight_torques
from indexdrive.load.weight import GRAVITY
from indexdrive.parts.limiter.keys import LimiterKeys, Position
from indexdrive.parts.limiter.rows import LimiterSeries, ServiceBand
from indexdrive.train.chain import Chain
from indexdrive.train.indexer import add_output_torque
from indexdrive.working import Working

# The symbol of the torque that a limiter carries in normal running.
CARRIED: dict[Position, str] = {
    "indexer_output": "Tt",
    "indexer_input": "Tc",
    "motor_shaft": "Tm",
    "reducer_shaft": "Tm",
    "start_stop": "Td",
    "ball_screw": "Tt_screw",
}

# Table 1-1 has no row for a motor and table 1-2 none for a transmission, but the two rows
# hold the same figures. Neither has one for positions 4 and 5, which take these higher figures.
_BAND_ROWS: dict[Position, tuple[str, ...]] = {
    "indexer_output": ("indexer_output",),
    "indexer_input": ("indexer_input",),
    "reducer_shaft": ("reducer",),
}
_MOTOR_ROWS = ("motor", "transmission")


def add_demand(working: Working, chain: Chain, keys: LimiterKeys, position: Position) -> None:
    """Writes the limiter's speed n, and the torque that it carries."""
    if position == "indexer_output":
        add_output_torque(working, chain)
        working.add_up("n", ["Nd"], f"{LIMITERS}, C-13")
        return
    if position == "indexer_input":
        working.add_up("n", ["N"], f"{LIMITERS}, 2-3-3")
        return
    working.given("n", "limiter.rpm", need(keys, "limiter", "rpm"))
    if position == "start_stop":
        # Beside an indexer, [load] is what the indexer's output turns, not this shaft.
        _add_start_stop(working, keys, turns_load=bool(chain.job.load and not chain.job.motion))
    elif position == "ball_screw":
        _add_ball_screw(working, keys)
    elif exactly_one(keys, "limiter", "power_kw", "power_ps") == "power_kw":
        working.apply(shaft.motor_torque, power=keys.power_kw)
    else:
        working.derive(
            "Tm", lambda P, n: shaft.motor_torque(P, n, "ps"), f"{LIMITERS}, C-7", P=keys.power_ps
        )


def add_trip_torque(
    working: Working, keys: LimiterKeys, carried: str, band: ServiceBand | None
) -> None:
    source = f"{LIMITERS}, C-14"
    if keys.trip_torque_nm is not None:
        working.given("trip_torque", "limiter.trip_torque_nm", keys.trip_torque_nm)
        working.derive("F", lambda trip_torque, T: trip_torque / T, source, T=carried)
    else:
        _add_service_factor(working, keys, band)
        working.derive("trip_torque", _setting, source, T=carried)
    factor = working["F"]
    if band and not band.low <= factor <= band.high:
        working.warnings.append(
            Text(
                "The limiter's service factor {factor} is outside the catalog's {low} to {high}. "
                "A low one trips needlessly; a high one protects less.",
                factor=factor,
                low=band.low,
                high=band.high,
            )
        )


def lower_for_indexer(working: Working, band: ServiceBand, scatter: float) -> None:
    """A design may take any factor of the catalog's band, if the middle is too much for Ts."""
    if "Ts" not in working:
        return
    highest = working["Ts"] / (1 + scatter / 100) / working["Tt"]
    factor = max(band.low, math.ceil(100 * highest - 1) / 100)
    if factor < working["F"]:
        working.defaults["limiter.service_factor"] = factor
        note = Text("within {low} to {high}, to protect the indexer", low=band.low, high=band.high)
        working.put("F", factor, band.source, note)
        working.derive("trip_torque", _setting, f"{LIMITERS}, C-14", T="Tt")


def add_trip_force(working: Working, keys: LimiterKeys) -> None:
    """For a linear limiter. The catalog gives it no service factor, so the job must."""
    key = exactly_one(keys, "limiter", "service_factor", "trip_force_n")
    working.given("force", "limiter.force_n", keys.force_n)
    if key == "trip_force_n":
        working.given("trip_force", "limiter.trip_force_n", keys.trip_force_n)
        return
    working.given("F", "limiter.service_factor", keys.service_factor)
    need(keys, "limiter", "force_n")
    working.derive("trip_force", _setting, f"{LIMITERS}, C-14", T="force")


def service_band(
    catalog: Catalog, series: LimiterSeries, position: Position, rpm: float
) -> ServiceBand | None:
    """The catalog's words put each shared edge in the outer band: “up to 40”, “200 and over”."""
    for row in _BAND_ROWS.get(position, _MOTOR_ROWS):
        bands = catalog[ServiceBand].where(speed_class=series.speed_class, shaft=row)
        if bands:
            slowest, *faster = sorted(bands, key=lambda band: band.from_rpm)
            if within(rpm, slowest.to_rpm or math.inf):
                return slowest
            return row_at_or_below(faster, "from_rpm", rpm)
    return None


def add_default_factor(working: Working, band: ServiceBand) -> None:
    middle = math.ceil(round((band.low + band.high) / 2 * 20, 6)) / 20
    working.defaults["limiter.service_factor"] = middle
    note = Text("middle of {low} to {high}, rounded up", low=band.low, high=band.high)
    working.put("F", middle, band.source, note)


def _setting(F: float, T: float) -> float:
    return F * T


def _add_service_factor(working: Working, keys: LimiterKeys, band: ServiceBand | None) -> None:
    if keys.service_factor is not None or band is None:
        working.given("F", "limiter.service_factor", need(keys, "limiter", "service_factor"))
    else:
        add_default_factor(working, band)


def _add_start_stop(working: Working, keys: LimiterKeys, *, turns_load: bool) -> None:
    source = f"{LIMITERS}, C-8"
    if keys.inertia_kgm2 is None and turns_load:
        working.add_up("J_driven", ["J"], source)
    else:
        working.given("J_driven", "limiter.inertia_kgm2", need(keys, "limiter", "inertia_kgm2"))
    if keys.load_torque_nm is None and turns_load:
        working.add_up("T_driven", steady_torques(working), source)
    elif turns_load:
        weights, given = weight_torques(working), keys.load_torque_nm
        working.derive("T_driven", lambda given, T: given + T, source, given=given, T=weights)
    else:
        working.given_or("T_driven", "limiter.load_torque_nm", keys.load_torque_nm, 0.0)
    working.given_or("C", "limiter.acceleration_factor", keys.acceleration_factor, 2.0)
    _add_ramp(working, keys)
    working.derive("Td", _ramp_torque, source, J=("J_driven", "J_limiter"))


def _add_ball_screw(working: Working, keys: LimiterKeys) -> None:
    screw, source = keys.screw, f"{LIMITERS}, C-11"
    if screw is None:
        raise missing_table("limiter.screw", 'position = "ball_screw"')
    working.apply(
        shaft.screw_load_torque,
        force=screw.force_n,
        weight=screw.mass_kg * GRAVITY,
        mu=screw.friction_coefficient,
        lead_mm=screw.lead_mm,
        efficiency=screw.efficiency_percent / 100,
        angle=working.setting("limiter.screw.angle_deg", screw.angle_deg, 0.0),
    )
    working.derive(
        "J_screw",
        lambda J2, JM, M, P: J2 + JM + inertia.linear(M, P / 1000),
        source,
        J2=screw.inertia_kgm2,
        JM=screw.motor_inertia_kgm2,
        M=screw.mass_kg,
        P=screw.lead_mm,
    )
    _add_ramp(working, keys)
    working.derive("Td", _ramp_torque, source, J=("J_screw", "J_limiter"), C=None, T_driven=None)
    working.add_up("Tt_screw", ["Tw_screw", "Td"], f"{LIMITERS}, C-12")


def _add_ramp(working: Working, keys: LimiterKeys) -> None:
    if working.given_or("n0", "limiter.start_rpm", keys.start_rpm, 0.0) >= working["n"]:
        raise InputError(Text("limiter.start_rpm must be below limiter.rpm."))
    working.given("t_accel", "limiter.time_s", need(keys, "limiter", "time_s"))


def _ramp_torque(
    J: float, n: float, n0: float, t_accel: float, C: float = 1, T_driven: float = 0
) -> float:
    return shaft.acceleration_torque(J, n - n0, t_accel, C) + T_driven
