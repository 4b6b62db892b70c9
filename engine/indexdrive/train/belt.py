"""What joins the motor to the worm, and the loads that it puts on the worm's shaft."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.catalog.look_up import severe_row
from indexdrive.checking import Owed
from indexdrive.core.glossary.sources import LIMITERS, WHOLE_TRAIN
from indexdrive.core.text import Text
from indexdrive.formulas import inertia, shaft
from indexdrive.formulas.algebra import larger
from indexdrive.parts.belt.keys import Belt
from indexdrive.parts.limiter.rows import DriveFactor
from indexdrive.parts.reducer.rows import Reducer, ShaftLoad
from indexdrive.train.chain import Chain
from indexdrive.train.reducer.rating import row_note
from indexdrive.train.supply import belt_kind, diameters
from indexdrive.working import Working

# A pulley's inertia is estimated as that of a solid aluminium disc.
_WIDTH_M, _DENSITY = 0.03, 2700


def owed(chain: Chain) -> Iterator[Owed]:
    if chain.job.reducer is not None:
        yield Owed("reducer.input_radial", "running", "Fr_worm", "Fr_worm_max")
        yield Owed("reducer.input_thrust", "running", "Fa_worm", "Fa_worm_max")


def work(working: Working, chain: Chain) -> None:
    if chain.fitted is None:
        return
    keys, belt = chain.reducer, chain.job.belt
    working.given("Fr_worm", "reducer.input_radial_n", keys.input_radial_n)
    working.given("Fa_worm", "reducer.input_thrust_n", keys.input_thrust_n)
    if chain.drive is not None:
        working.given_or("Fa_worm", "reducer.input_thrust_n", keys.input_thrust_n, 0.0)
    if belt is not None and (pulleys := diameters(belt)):
        _add_pull(working, chain, belt, pulleys[1])
        _add_inertia(working, belt, *pulleys)
    elif chain.drive in ("direct", "inverter"):
        working.given_or("Fr_worm", "reducer.input_radial_n", keys.input_radial_n, 0.0)
    _add_limits(working, chain, chain.fitted[0])


def _add_pull(working: Working, chain: Chain, belt: Belt, diameter_mm: float) -> None:
    """A belt is tensioned for its motor's rated torque, whatever the load takes."""
    band = chain.catalog[DriveFactor].named(belt_kind(belt), "belt.kind")
    working.derive(
        "F_belt",
        lambda fb, T_motor, D2: fb * shaft.rim_force(T_motor, D2 / 2000),
        f"{LIMITERS}, C-18 and table 1-4",
        fb=band.high,
        D2=diameter_mm,
    )
    working.values.pop("Fr_worm", None)
    if given := chain.reducer.input_radial_n:
        working.derive("Fr_worm", lambda F_belt, F: larger(F_belt, F), WHOLE_TRAIN, F=given)
    else:
        working.add_up("Fr_worm", ["F_belt"], WHOLE_TRAIN)


def _add_inertia(working: Working, belt: Belt, on_motor: float, on_worm: float) -> None:
    working.given("J_belt", "belt.inertia_kgm2", belt.inertia_kgm2)
    if belt.inertia_kgm2 is None:
        small, large = (
            inertia.cylinder(inertia.cylinder_mass(each / 1000, _WIDTH_M, _DENSITY), each / 1000)
            for each in (on_motor, on_worm)
        )
        note = Text("as aluminium discs 30 mm wide; belt.inertia_kgm2 overrides it")
        working.put("J_belt", small * working["u"] ** 2 + large, WHOLE_TRAIN, note, estimated=True)


def _add_limits(working: Working, chain: Chain, reducer: Reducer) -> None:
    rows = chain.catalog[ShaftLoad].where(size=reducer.size)
    # Past the table the limit is lower still, so the last row can fail a load but pass none.
    row, is_past = severe_row(rows, "worm_rpm", working["Nw"])
    for symbol, kind in (("Fr_worm", "radial"), ("Fa_worm", "thrust")):
        key = f"input_{kind}_limit_n"
        limit = getattr(chain.reducer, key)
        working.given(f"{symbol}_max", f"reducer.{key}", limit)
        if limit is None and row is not None:
            subject, note = f"{reducer.size}, {row.worm_rpm:g} rpm", row_note(row.worm_rpm)
            working.listed(f"{symbol}_max", subject, row, f"{kind}_n", note)
            if is_past and working.or_zero(symbol):
                working.lack(f"{symbol}_max", f"reducer.{key}")
