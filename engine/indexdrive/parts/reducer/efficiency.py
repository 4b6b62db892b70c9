"""The worm's running efficiency. The maker's charts are not available, so it is an estimate."""

from __future__ import annotations

from indexdrive.catalog.look_up import row_at_or_above, row_at_or_below
from indexdrive.catalog.store import Catalog
from indexdrive.formulas import worm
from indexdrive.parts.reducer.rows import ReducerRating, ReducerRatio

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
