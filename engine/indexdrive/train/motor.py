"""The motor, and what it gives the worm: torque, inertia, and its own brake or ramp."""

from __future__ import annotations

from collections.abc import Iterator

from indexdrive.checking import Owed, within
from indexdrive.core.glossary.sources import REDUCERS, WHOLE_TRAIN
from indexdrive.core.key_rules import refuse_unused
from indexdrive.core.text import Text
from indexdrive.formulas import shaft
from indexdrive.formulas.algebra import larger
from indexdrive.train import supply
from indexdrive.train.chain import Chain
from indexdrive.working import Working

INVERTER_OVERLOAD = 150.0  # percent of rated torque, for a minute
# Of its rated speed, between which a standard motor is taken to run on an inverter.
SLOWEST_SHARE, FASTEST_SHARE = 0.1, 1.5
BELT_EFFICIENCY = 95.0

_TORQUE = Owed("motor.torque", "running", "T1", "T_motor")


def owed(chain: Chain) -> Iterator[Owed]:
    if not chain.has_motor:
        return
    yield Owed("reducer.motor_power", "running", "P_motor", "P_rated")
    yield _TORQUE
    if chain.drive == "inverter":
        yield Owed("motor.speed", "running", "n_motor", "n_fastest", "n_slowest")
    # Behind a clutch the motor starts alone.
    if not chain.has_clutch:
        yield Owed("train.start_below_reducer", "starting", "T_motor_start", "T1_start_max")


def work(working: Working, chain: Chain) -> None:
    if chain.fitted is None:
        return
    keys = chain.motor
    if keys.brake_torque_nm is None:
        unused = ("brake_delay_s", "brake_heat_j_per_min")
        refuse_unused(keys, "motor", unused, Text("no motor.brake_torque_nm"))
    if not chain.has_motor:
        for symbol in ("T_motor_start", "T_motor_accel"):
            working.miss(symbol, "motor.power_kw")
        working.miss("J_motor", "motor.inertia_kgm2")
        return
    row, power = supply.motor_row(chain), supply.power_kw(chain)
    name = f"{row.power_kw:g} kW"
    working.given(
        "P_rated", "reducer.motor_kw" if chain.reducer.motor_kw else "motor.power_kw", power
    )
    if keys.rpm is None:
        working.setting("motor.supply_hz", keys.supply_hz, row.supply_hz)
    working.given_or_listed("n_rated", "motor.rpm", keys.rpm, name, row, "rpm")
    working.derive(
        "T_rated", shaft.motor_torque, f"{REDUCERS}, 4-1", power="P_rated", rpm="n_rated"
    )
    drive = _add_drive(working, chain)
    if drive == "inverter" or chain.has_ramp:
        working.put("start_percent", INVERTER_OVERLOAD, WHOLE_TRAIN, Text("an inverter's overload"))
    else:
        working.listed("start_percent", name, row, "start_percent")
    working.derive(
        "T_motor_accel", lambda T_motor, start_percent: T_motor * start_percent / 100, WHOLE_TRAIN
    )
    # From rest it has its whole torque, however fast it will run.
    working.derive(
        "T_motor_start",
        lambda T_motor_accel, n_motor, n_rated: T_motor_accel * larger(1, n_motor / n_rated),
        WHOLE_TRAIN,
    )

    field = "braked_inertia_kgm2" if chain.brake == "motor" else "inertia_kgm2"
    working.given("JM", "motor.inertia_kgm2", keys.inertia_kgm2)
    if keys.inertia_kgm2 is None and power and (typical := getattr(row, field)):
        note = Text("of a typical {power} kW motor", power=row.power_kw)
        is_own = row.model is not None and row.power_kw == power
        working.put(
            "JM",
            typical,
            row.source,
            Text("catalog figure") if is_own else note,
            estimated=not is_own,
        )
    working.derive("J_motor", lambda JM, u: JM * u**2, WHOLE_TRAIN)
    if chain.brake == "motor":
        working.given("TB", "motor.brake_torque_nm", keys.brake_torque_nm)
        working.derive("Tdb", lambda TB, u: TB * u, WHOLE_TRAIN)


def doubt_without_belt(working: Working, chain: Chain, check: Owed) -> None:
    """A belt multiplies the motor's torque and an inverter does not, so the job must say which."""
    if chain.drive is not None or check.required not in working or check.allowed not in working:
        return
    need, alone = working[check.required], working[check.allowed] / max(1, working["u"])
    if not within(need, alone):
        note = Text(
            "holds only with a {ratio}:1 belt; on an inverter the motor gives {torque} N·m. "
            "Give motor.drive",
            ratio=round(working["u"], 1),
            torque=alone,
        )
        working.rule(check.id, "not checked", note)


def _add_drive(working: Working, chain: Chain) -> str:
    """Writes the motor's speed, its ratio u to the worm's, and its rated torque at the worm."""
    drive = chain.drive
    if drive is None:
        is_direct = abs(working["Nw"] / working["n_rated"] - 1) <= supply.SAME_SPEED
        drive = "direct" if is_direct else "inverter" if chain.has_ramp else "belt"
        working.defaults["motor.drive"] = drive
    # A study of other speeds keeps the motor at its own, as another belt would.
    is_belted = drive == "belt" or (drive == "direct" and chain.study_rpm is not None)
    working.add_up("n_motor", ["n_rated" if is_belted else "Nw"], WHOLE_TRAIN)
    working.derive("u", lambda n_motor, Nw: n_motor / Nw, WHOLE_TRAIN)
    if drive == "inverter":
        working.derive("n_fastest", lambda n_rated: FASTEST_SHARE * n_rated, WHOLE_TRAIN)
        working.derive("n_slowest", lambda n_rated: SLOWEST_SHARE * n_rated, WHOLE_TRAIN)
        working.derive(
            "f_inverter",
            lambda n_motor, n_rated, hz: hz * n_motor / n_rated,
            WHOLE_TRAIN,
            hz=supply.supply_hz(chain),
        )
    losses = None
    if chain.job.belt is not None:
        losses = "eta_belt"
        working.put(losses, BELT_EFFICIENCY, WHOLE_TRAIN, Text("typical"), estimated=True)
        working.given(losses, "belt.efficiency_percent", chain.job.belt.efficiency_percent)
    # Above its rated speed an inverter gives constant power, and below it constant torque.
    working.derive(
        "T_motor",
        lambda T_rated, u, n_motor, n_rated, eta=100: (
            T_rated * u * (eta / 100) / larger(1, n_motor / n_rated)
        ),
        WHOLE_TRAIN,
        eta=losses,
    )
    doubt_without_belt(working, chain, _TORQUE)
    return drive
