"""The worm's efficiencies and the motor power. The maker's charts are lost, so both estimate."""

from __future__ import annotations

from indexdrive.catalog.look_up import row_at_or_above, row_at_or_below
from indexdrive.catalog.store import Catalog
from indexdrive.core.glossary.sources import REDUCERS
from indexdrive.core.text import Text
from indexdrive.formulas import shaft, worm
from indexdrive.formulas.algebra import smaller
from indexdrive.parts.reducer.keys import ReducerKeys
from indexdrive.parts.reducer.rows import Reducer, ReducerRating, ReducerRatio
from indexdrive.working import Working

SELF_LOCKING_LEAD_ANGLE = 5  # degrees; 1-3-1 (1)
_COARSE_ROUNDING = 0.05  # share of a printed power beyond which its rounding matters


def running_efficiency(catalog: Catalog, gear: ReducerRatio, worm_rpm: float) -> float:
    """What the rating table's powers and torques imply, interpolated between its rows."""
    rows = catalog[ReducerRating].where(size=gear.size, ratio=gear.ratio)
    above = row_at_or_above(rows, "worm_rpm", worm_rpm)
    below = row_at_or_below(rows, "worm_rpm", worm_rpm)
    if above is None or below is None or above is below:
        return _implied(gear, above or below or rows[0])
    share = (worm_rpm - below.worm_rpm) / (above.worm_rpm - below.worm_rpm)
    return (1 - share) * _implied(gear, below) + share * _implied(gear, above)


def add_efficiency(
    working: Working, catalog: Catalog, keys: ReducerKeys, reducer: Reducer, gear: ReducerRatio
) -> None:
    working.listed("gamma", f"{gear.size}-{gear.ratio:g}", gear, "lead_angle_deg")
    if keys.efficiency_percent is None:
        note = Text("implied by the rating table; reducer.efficiency_percent overrides it")
        estimate = running_efficiency(catalog, gear, working["Nw"])
        source = catalog[ReducerRating].where(size=gear.size, ratio=gear.ratio)[0].source
        working.put("eta", estimate, source, note, estimated=True)
    working.given("eta", "reducer.efficiency_percent", keys.efficiency_percent)
    working.given("eta_A", "reducer.start_efficiency_percent", keys.start_efficiency_percent)
    if keys.start_efficiency_percent is None:
        working.derive(
            "eta_A",
            # A worm is never easier to start than to keep turning.
            lambda eta, gamma, mu: smaller(eta, worm.starting_efficiency(gamma, mu)),
            f"{REDUCERS}, 1-3-3 (2)",
            mu=worm.STARTING_FRICTION,
            note=Text("reducer.start_efficiency_percent overrides it"),
            estimated=True,
        )
    working.apply(worm.reverse_efficiency)
    working.derive("eta_A_rev", worm.reverse_efficiency, f"{REDUCERS}, 3-3", efficiency="eta_A")
    _warn_of_locking(working)
    working.listed("Txw", reducer.size, reducer, "worm_friction_nm")
    working.apply(worm.worm_torque)
    working.apply(shaft.power_kw)


def _implied(gear: ReducerRatio, row: ReducerRating) -> float:
    """Where the printed power is in doubt, the highest that it could be: a low efficiency
    overstates the motor, the clutch torque and the emergency stop alike."""
    printed = [float(e.printed) for e in row.errata if e.field == "input_kw" and e.printed]
    power = max([row.input_kw, *printed])
    decimals = max(1, len(f"{power:g}".partition(".")[2]))
    rounding = 0.5 * 10.0**-decimals
    if rounding > _COARSE_ROUNDING * power:
        power += rounding
    return min(100, worm.implied_efficiency(row.t2n_nm, row.worm_rpm / gear.actual_ratio, power))


def _warn_of_locking(working: Working) -> None:
    if working["eta_rev"] <= 0 or working["gamma"] <= SELF_LOCKING_LEAD_ANGLE:
        working.warnings.append(
            Text(
                "The worm is self-locking (lead angle {gamma}°, efficiency {eta}%). A sudden stop "
                "can jam it and shock the indexer: slow down gently, or use a lower ratio.",
                gamma=working["gamma"],
                eta=working["eta"],
            )
        )
    elif working["eta_A_rev"] <= 0:
        working.warnings.append(
            Text("The worm is probably self-locking at rest. Do not rely on that to hold a load.")
        )
