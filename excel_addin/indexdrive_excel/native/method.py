"""What the calculator asks for, calculates and checks: the catalogs' method for a dial table."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from indexdrive.formulas import emergency_stop, indexer, inertia, limiter, worm
from indexdrive.surface.messages import Text
from indexdrive.surface.parts import Catalog
from indexdrive_excel.functions.shared import INERTIA, TORQUE
from indexdrive_excel.functions.spec import NON_NEGATIVE, Argument
from indexdrive_excel.functions.table import FUNCTIONS
from indexdrive_excel.native import look_ups
from indexdrive_excel.native.steps import (
    NA,
    NUM,
    VALUE,
    Step,
    at_most,
    below,
    calculated,
    first_row,
)


class Input(NamedTuple):
    name: str
    argument: Argument
    example: object
    remark: Text | str = ""


class Comparison(NamedTuple):
    label: Text
    required: str
    allowed: str
    unit: str
    is_strict: bool = False  # equal figures fail


def _input(
    name: str, of: str, example: object, label: Text | None = None, remark: Text | str = ""
) -> Input:
    """`of` names a function's argument, whose unit and range the input takes."""
    function, argument_name = of.split(".")
    (argument,) = (each for each in FUNCTIONS[function].arguments if each.name == argument_name)
    return Input(name, replace(argument, help=label or argument.help), example, remark)


def _optional(given: Input) -> Input:
    return given._replace(argument=given.argument.optional())


def _from_maker(name: str, label: Text, unit: str, example: float) -> Input:
    remark = Text("From the indexer's catalog. The figure here is only an example.")
    return Input(name, Argument(name, label, unit, NON_NEGATIVE), example, remark)


INPUTS: dict[Text, Sequence[Input]] = {
    Text("Motion"): (
        _input("S", "INDEX_TI.stops", 6),
        _input("theta", "INDEX_TI.index_angle", 120),
        _input("N", "INDEX_TI.cam_rpm", 80),
        _input("curve", "INDEX_TI.curve", "MS"),
        _input("m", "INDEX_TI.dwells", 1),
        _optional(
            _input(
                "ta", "TD_1.stop_time", 0.2, remark=Text("If empty, Td1 and Td2 are not checked.")
            )
        ),
        _input("a", "TD_1.a", 2),
    ),
    Text("Load, on a vertical axis"): (
        _optional(_input("D", "J_DISC.diameter_mm", 500, Text("Table diameter"))),
        _optional(_input("L", "J_DISC.length_mm", 20, Text("Table thickness"))),
        _optional(
            _input("density", "J_DISC.density_kg_m3", 7850, Text("Table density, or its material"))
        ),
        _optional(_input("count", "J_POINT.count", 6, Text("Number of fixtures"))),
        _optional(
            _input("M_one", "J_POINT.mass_kg", 3, Text("Mass of a fixture with its workpiece"))
        ),
        _optional(
            _input(
                "radius", "RIM_FORCE.radius_mm", 200, Text("From the axis to a fixture's centre")
            )
        ),
        _optional(_input("J_other", "J_GEARED.j", None, Text("Other inertia"))),
        _input(
            "M_other",
            "TF_CHOICE.mass_kg",
            None,
            Text("Other mass"),
            Text("Needed with other inertia."),
        ),
        _input(
            "e", "TF_CHOICE.unbalance_mm", 0, Text("From the axis to the load's centre of mass")
        ),
        _input("Tf", "TF_CHOICE.load_torque", 0, Text("Friction torque")),
        _input("Tw", "TF_CHOICE.load_torque", 0, Text("Work torque")),
    ),
    Text("Indexer"): (
        _input("indexer", "REDUCER_SIZE.indexer", "11D"),
        _from_maker("Tx", Text("Camshaft friction torque"), TORQUE, 10),
        _from_maker("J0", Text("Inertia of the indexer's output"), INERTIA, 0.02),
        _from_maker("C1", Text("Inertia of the camshaft"), INERTIA, 0.005),
        Input("Ts", Argument("Ts", Text("Indexer's rated torque"), TORQUE).optional(), None),
        _optional(_input("indexer_mounting", "REDUCER_CODE.indexer_mounting", 1)),
    ),
    Text("Reducer"): (
        _input("ratio", "REDUCER_SIZE.ratio", 20),
        _input(
            "hours_per_day", "REDUCER_F.hours_per_day", 8, remark=Text("For 1 h or less, type 2.")
        ),
        _input("starts_per_hour", "REDUCER_F.starts_per_hour", 0),
        _input("duty_percent", "REDUCER_F.duty_percent", 100, remark=Text("Type 50 for 50%.")),
        _input("ambient_c", "REDUCER_F.ambient_c", 20),
        _input("bath", "REDUCER_F.bath", "worm"),
        _optional(_input("mounting", "REDUCER_CODE.mounting", 3)),
    ),
    Text("Torque limiter"): (
        _input("shaft_mm", "TF_CHOICE.shaft_mm", 45),
        _input("form", "TF_CHOICE.form", "keyed"),
        _input(
            "service_factor",
            "TF_CHOICE.service_factor",
            None,
            remark=Text("If empty, the catalog's is used."),
        ),
    ),
}

# The job keys whose choices have labels.
CHOICE_KEYS = {"curve": "motion.curve", "bath": "reducer.bath", "form": "limiter.bore"}
# Of the inputs that may be empty, only these may be 0, which means that the load has no such part.
ZERO_FOR_NONE = ("D", "L", "density", "count", "M_one", "radius", "J_other")

# Why there is no selection: the first of these steps that is an error.
CAUSES = {
    "M_table": Text(
        "Give the table's diameter, thickness and density, or leave the first two empty."
    ),
    "J_fixtures": Text("Give the fixtures' number, mass and distance, or leave all three empty."),
    "J": Text("There is no load. Give a table, fixtures or other inertia."),
    "mass": Text("Give both the other inertia and the other mass, or neither."),
    "limiter_row": Text("No TF limiter passes. The sheet of limiter candidates shows why."),
    "bore_code": Text(
        "This bore form needs dimensions that this sheet lacks. Choose another form."
    ),
    "indexer_row": Text(
        "This indexer is not in the catalog. Correct its model, or leave it empty."
    ),
    "f2": Text("The catalog's table ends below so many starts an hour. Ask the maker."),
    "f3": Text("The catalog's table ends below this ambient temperature. Ask the maker."),
    "gears": Text("No reducer is made in this ratio. The sheet of reducer data lists the ratios."),
    "reducer_row": Text("No reducer passes. The sheet of reducer candidates shows why."),
}

NOT_CHECKED = (
    Text("The motor, a belt or coupling, and their loads on the worm shaft"),
    Text("A clutch/brake. With a clutch/brake or a motor, the reducer may have to be larger."),
    Text("A stop at the worst cam angle, a power cut, and a restart in mid-index"),
    Text("Whether the limiter trips in an emergency stop, and whether its fastening holds"),
    Text("The indexer's dynamic rating, its life and its output bearing"),
    Text(
        "Vibration, gearing, a horizontal axis, and the ambient limits of the oil and the limiter"
    ),
)


def _if_given(names: str, step: Step, otherwise: str = "0") -> Step:
    """The inputs go together. If only some are given, the step is #VALUE!."""
    given = [f"{{{name}}}>0" for name in names.split()]
    partly = f"IF(OR({','.join(given)}),{VALUE},{otherwise})" if len(given) > 1 else otherwise
    return step._replace(formula=f"IF(AND({','.join(given)}),{step.formula},{partly})")


def load_steps() -> list[Step]:
    table_mass = calculated(
        "M_table",
        lambda d, length, density: inertia.cylinder_mass(d / 1000, length / 1000, density),
        "D L density",
        Text("Mass of the table"),
        "kg",
    )
    fixtures = calculated(
        "J_fixtures",
        lambda count, mass, radius: count * inertia.off_axis(0, mass, radius / 1000),
        "count M_one radius",
        Text("Inertia of the fixtures"),
        INERTIA,
    )
    total = _sum("J", "J_table J_fixtures J_other", Text("Load inertia"), INERTIA)
    mass = calculated(
        "mass",
        lambda table, count, one, other: table + count * one + other,
        "M_table count M_one M_other",
        Text("Mass of the load"),
        "kg",
    )
    return [
        _if_given("D L", _if_given("density", table_mass, VALUE)),
        calculated(
            "J_table",
            lambda mass, d: inertia.cylinder(mass, d / 1000),
            "M_table D",
            Text("Inertia of the table"),
            INERTIA,
        ),
        _if_given("count M_one radius", fixtures),
        total._replace(formula=f"IF({total.formula}>0,{total.formula},{VALUE})"),
        mass._replace(formula=f"IF(SIGN({{J_other}})=SIGN({{M_other}}),{mass.formula},{VALUE})"),
        _sum("T_steady", "Tf Tw", Text("Friction and work torque"), TORQUE),
    ]


def limiter_steps(catalog: Catalog) -> tuple[list[Step], list[Step]]:
    """Returns the steps before the candidates, and the steps that take the chosen one's figures."""
    chosen = f"IF(MIN({{all_rank}})={look_ups.NO_FIT},{NA},MATCH(MIN({{all_rank}}),{{all_rank}},0))"
    steps = _chosen("limiter_row", chosen, look_ups.limiter_candidate()[:-1])
    scatter = "INDEX([limiters.scatter_percent],INDEX({all_limiter},{limiter_row}))"
    return look_ups.limiter_duty(catalog), [
        *steps,
        Step("scatter", scatter, Text("Scatter of the trip torque"), "%"),
        calculated(
            "trip_high", limiter.highest_trip, "trip scatter", Text("Highest trip torque"), TORQUE
        ),
    ]


def camshaft_steps() -> list[Step]:
    row = first_row("[peaks.curve]={curve}", "{share}<=[peaks.to_share]")
    start, slope, peak = (
        f"INDEX([peaks.{c}],{{peak_row}})" for c in ("from_share", "slope", "peak")
    )
    return [
        look_ups.curve_figure("Qm")._replace(label=Text("Torque coefficient of the curve")),
        calculated(
            "Toi",
            indexer.inertia_torque,
            "J0 N S theta Am m",
            Text("Internal inertia torque"),
            TORQUE,
        ),
        calculated(
            "Tc_catalog",
            indexer.cam_torque,
            "Tt S theta Qm Toi Tx m",
            Text("Camshaft torque by formula C-6"),
            TORQUE,
        ),
        calculated(
            "share",
            lambda steady, tt, toi: steady / (tt + toi),
            "T_steady Tt Toi",
            Text("Steady share of the torque"),
        ),
        Step("peak_row", row, Text("Row of this share in the table of peaks")),
        Step(
            "peak", f"{peak}+{slope}*({{share}}-{start})", Text("Peak power of the cam, as a share")
        ),
        calculated(
            "Tc_lossless",
            lambda tt, toi, peak, *rest: indexer.lossless_cam_torque(0, tt + toi, 0, peak, *rest),
            "Tt Toi peak Nd N Tx",
            Text("Camshaft torque of a lossless cam"),
            TORQUE,
        ),
        Step(
            "Tc",
            "MAX({Tc_catalog},{Tc_lossless})",
            Text("Camshaft torque"),
            TORQUE,
            "max(Tc_catalog, Tc_lossless)",
        ),
        calculated(
            "Tc_jam",
            limiter.jam_cam_torque,
            "trip_high Nd N Tx",
            Text("Camshaft torque at the highest trip"),
            TORQUE,
        ),
        _sum("J2", "J J_limiter J0", Text("Inertia of the whole output"), INERTIA),
        _if_given(
            "ta",
            calculated(
                "Td1",
                emergency_stop.indexer_torque,
                "J2 Nd ta a",
                Text("Emergency stop torque on the indexer"),
                TORQUE,
            ),
            '""',
        ),
        *look_ups.duty_factors(),
        Step(
            "indexer_row",
            look_ups.indexer_row("{indexer}"),
            Text("Row of the indexer in its table"),
        ),
    ]


def reducer_candidate() -> list[Step]:
    """Returns the steps for the reducer in row {row} of the table."""

    def rating(name: str, column: str, row: str, label: Text, unit: str = "") -> Step:
        return Step(name, f"IF({{{row}}}=0,0,INDEX([ratings.{column}],{{{row}}}))", label, unit)

    gear = ["[ratings.size]={size}", look_ups.IS_RATIO]
    rated = first_row(*gear, at_most("{worm_rpm}", "[ratings.worm_rpm]"), otherwise="0")
    stop = calculated(
        "Td2",
        emergency_stop.reducer_torque,
        "J2 Nd N C1 C2 ta a",
        Text("Emergency stop torque on the reducer"),
        TORQUE,
    )
    passes = (
        look_ups.fits_indexer("{size}"),
        at_most("{worm_rpm}", "{Nw_max}"),
        below("{Tce}", "{T2N}"),
        below("{Tc_jam}", "{T2max}"),
        below("N({Td2})", "{T2max}"),
    )
    return [
        Step("size", "INDEX([reducers.size],{row})", Text("Reducer")),
        Step("gear", first_row(*gear, otherwise="0"), Text("Row of this ratio in the ratings")),
        rating("i", "actual_ratio", "gear", Text("Actual ratio")),
        calculated("worm_rpm", lambda rpm, i: rpm * i, "N i", Text("Worm speed"), "rpm"),
        Step("Nw_max", "INDEX([reducers.max_rpm],{row})", Text("Allowed speed"), "rpm"),
        *look_ups.size_factors(),
        calculated("Tce", worm.equivalent_torque, "Tc f", Text("Equivalent output torque"), TORQUE),
        Step("rated", rated, Text("Row of this speed in the ratings")),
        rating("T2N", "t2n_nm", "rated", Text("Allowed continuous torque"), TORQUE),
        rating("T2max", "t2max_nm", "rated", Text("Allowed peak torque"), TORQUE),
        Step(
            "C2",
            "INDEX([reducers.wheel_inertia_kgm2],{row})",
            Text("Inertia of the worm wheel"),
            INERTIA,
        ),
        _if_given("ta", stop, '""'),
        Step("passes", f"1*AND({','.join(passes)})", Text("1 if it passes these checks")),
    ]


def reducer_steps() -> list[Step]:
    # MATCH passes over errors, so an error that all sizes share is given here.
    shared = "{Tc}&{f1}&{f2}&{f3}&{indexer_row}&{gears}"
    chosen = f"IF(ISERROR({shared}),{shared},MATCH(1,{{all_passes}},0))"
    made = 'COUNTIF({all_gear},">0")'
    return [
        Step("gears", f"IF({made}>0,{made},{NUM})", Text("Sizes that are made in this ratio")),
        *_chosen("reducer_row", chosen, reducer_candidate()[:-1]),
    ]


def selection() -> list[Step]:
    mountings = 'IF({mounting}*{indexer_mounting}>0," "&{mounting}&"/"&{indexer_mounting},"")'
    return [
        Step("reducer_code", f'INDEX([ratings.code],{{gear}})&"A"&{mountings}', Text("Reducer")),
        Step("limiter_code", "{model}", Text("Torque limiter")),
        Step("bore_code", look_ups.bore_code("{bore}"), Text("Bore")),
        Step("setting", "{trip}", Text("Trip torque to set"), TORQUE),
    ]


COMPARISONS = (
    Comparison(Text("Limiter torque range"), "trip", "trip_max", TORQUE),
    Comparison(Text("Limiter speed"), "Nd", "n_max", "rpm"),
    Comparison(Text("Thrust on the limiter"), "Fa", "Fa_max", "N"),
    Comparison(Text("Moment on the limiter"), "Mb", "Mb_max", TORQUE),
    Comparison(Text("Worm speed"), "worm_rpm", "Nw_max", "rpm"),
    Comparison(Text("Equivalent output torque"), "Tce", "T2N", TORQUE, True),
    Comparison(Text("Camshaft torque at the highest trip"), "Tc_jam", "T2max", TORQUE, True),
    Comparison(Text("Emergency stop torque on the reducer"), "Td2", "T2max", TORQUE, True),
    Comparison(Text("Emergency stop torque on the indexer"), "Td1", "Ts", TORQUE, True),
    Comparison(Text("Highest trip torque, on the indexer"), "trip_high", "Ts", TORQUE, True),
)


def _sum(name: str, terms: str, label: Text, unit: str) -> Step:
    return calculated(name, lambda *each: sum(each), terms, label, unit)


def _chosen(row: str, formula: str, candidate: Sequence[Step]) -> list[Step]:
    """Returns the chosen candidate's number, and then its steps again, as look-ups."""
    taken = (each._replace(formula=f"INDEX({{all_{each.name}}},{{{row}}})") for each in candidate)
    return [Step(row, formula, Text("Number of the chosen candidate")), *taken]
