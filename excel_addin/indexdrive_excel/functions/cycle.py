"""Load cycles and gearmotors."""

from __future__ import annotations

from typing import Any, get_args

from indexdrive.formulas import load_cycle
from indexdrive.formulas.algebra import Term
from indexdrive.surface import jobs, parts, sheets
from indexdrive.surface.jobs import FRAMES, Range, fold
from indexdrive.surface.messages import InputError, Text
from indexdrive_excel.cell_errors import VALUE, CellError
from indexdrive_excel.functions.lookup import no_figure
from indexdrive_excel.functions.shared import HOURS, INERTIA, POWER, REST, RUN, TORQUE
from indexdrive_excel.functions.spec import (
    ANY,
    NON_NEGATIVE,
    Answer,
    Argument,
    Example,
    Formula,
    Function,
    field_argument,
    text_argument,
)
from indexdrive_excel.grids import Grid
from indexdrive_excel.settings import current_catalog

# By symbol: the figures that its explanation shows too.
_STEPS = {"SF": ("SF_class", "SF_starts", "SF_maker", "SF_rated"), "CZ": ("CZ_max",)}
_TIMES = Argument("times", Text("Range of the segments' times"), "s", NON_NEGATIVE, list)
_RPMS = Argument("rpms", Text("Range of their mean input speeds"), "rpm", ANY, list)
_TORQUES = Argument("torques", Text("Range of their torques"), TORQUE, ANY, list)
_CYCLE = ([0.3, 3, 0.3], [1250, 2500, 1250], [600, 250, 400])
_GEARMOTOR_FIELDS = {
    "service_factor": "SF",
    "inertia_ratio": "inertia_ratio",
    "cz": "CZ",
    "allowed_cz": "CZ_max",
}


def _columns(*ranges: Any) -> list[list[float]]:
    """A segment that is wholly empty is none; one that is partly empty is an error."""
    if isinstance(ranges[0], Term):
        return [[each] for each in ranges]
    lines = [[cell for row in each for cell in row] for each in ranges]
    if len({len(each) for each in lines}) > 1:
        raise CellError(VALUE, Text("Each segment needs a time, a speed and a torque."))
    segments = [cells for cells in zip(*lines, strict=True) if not all(map(sheets.is_blank, cells))]
    arguments = (_TIMES, _RPMS, _TORQUES)[: len(ranges)]
    return [[each.read(cells[n]) for cells in segments] for n, each in enumerate(arguments)]


def _mean_torque(times: Grid, rpms: Grid, torques: Grid, exponent: float) -> float:
    time, rpm, torque = _columns(times, rpms, torques)
    speeds, loads = [abs(each) for each in rpm], [abs(each) for each in torque]
    return load_cycle.unsigned_mean_torque(time, speeds, loads, 1, exponent)


def _gearmotor(symbol: str, hours: float, load: jobs.Load | None = None, **keys: Any) -> Answer:
    duty = jobs.Duty(hours_per_day=hours, starts_per_hour=0)  # No starts but those of a cycle.
    job = jobs.Job(load=load, duty=duty, gearmotor=jobs.GearmotorKeys(**keys))
    result = jobs.size_job(job, current_catalog())
    subject = f"{keys.get('power_kw', 0):g} kW"
    if symbol not in result.values:
        raise no_figure(symbol, subject)
    # A cell shows a bare number, so a placeholder would pass for the catalog's own.
    if result.values[symbol].missing:
        raise InputError(result.warnings[0]) if result.warnings else no_figure(symbol, subject)
    steps = [value for name, value in result.values.items() if name in _STEPS.get(symbol, ())]
    return Answer(result.values[symbol].value, [result.values[symbol], *result.warnings, *steps])


def _class_factor(machine: str, hours: float) -> Answer:
    if fold(machine).upper() in get_args(parts.LoadClass):
        return _gearmotor("SF", hours, load_class=fold(machine).upper())
    return _gearmotor("SF", hours, machine=machine)


def _cycled(power: float, j: float, run: float, rest: float, hours: float, field: str) -> Answer:
    symbol, load = _GEARMOTOR_FIELDS[field], jobs.Load(inertia_kgm2=j)
    # The heat figures hold past the service factor's table too.
    given = None if symbol == "SF" else 1
    return _gearmotor(
        symbol, hours, load, power_kw=power, run_s=run, rest_s=rest, service_factor=given
    )


FUNCTIONS = (
    Formula(
        "MEAN_TORQUE",
        Text("Mean load torque of a load cycle, before the load factor"),
        (
            *(_TIMES, _RPMS, _TORQUES),
            Argument("exponent", Text("Life exponent"), "", Range(1, 20)).optional(
                load_cycle.LIFE_EXPONENT
            ),
        ),
        _mean_torque,
        Example(_CYCLE, "306"),
        TORQUE,
        f"{FRAMES}, A-10",
    ),
    Formula(
        "MEAN_RPM",
        Text("Mean input speed"),
        (_TIMES, _RPMS),
        lambda times, rpms: load_cycle.mean_speed(*_columns(times, rpms)),
        Example(_CYCLE[:2], "2292"),
        "rpm",
        f"{FRAMES}, A-9",
    ),
    Formula(
        "CYCLE_TORQUE",
        Text("Torque that a precision reducer allows at its mean input speed"),
        (
            Argument("rated_torque", Text("Rated torque at 600 rpm"), TORQUE),
            Argument("mean_speed", Text("Mean input speed"), "rpm"),
        ),
        load_cycle.allowed_torque,
        Example((460, 2292), "308"),
        TORQUE,
        f"{FRAMES}, A-11",
    ),
    Formula(
        "DUTY_ED",
        Text("%ED of a precision reducer; a cycle over 10 minutes counts as 10"),
        (RUN, REST),
        load_cycle.duty_percent,
        Example((3.6, 3.6), "50"),
        "%",
        f"{FRAMES}, A-12",
    ),
    Function(
        "GEARMOTOR_SF",
        Text("Gearmotor service factor by load class or machine"),
        (text_argument("machine", Text("U, M, H, or a machine's name from table B7")), HOURS),
        _class_factor,
        Example(("M", 10), "1.25"),
    ),
    Function(
        "GEARMOTOR_DATA",
        Text("Service factor or heat of a gearmotor with no brake that starts once a cycle"),
        (
            POWER,
            Argument("j", Text("Load inertia at the motor shaft"), INERTIA),
            *(RUN, REST, HOURS, field_argument(_GEARMOTOR_FIELDS)),
        ),
        _cycled,
        Example((0.75, 0.005, 30, 90, 10, "service_factor"), "1.45"),
    ),
)
