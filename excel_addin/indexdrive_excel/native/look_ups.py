"""The functions that read a catalog, as steps. The last step of each is its result."""

from __future__ import annotations

from indexdrive.formulas import indexer, limiter, worm
from indexdrive.surface.messages import Text
from indexdrive.surface.parts import Catalog, LoadFactor
from indexdrive_excel.functions.limiter import UNIT_FIELDS
from indexdrive_excel.functions.shared import INERTIA, TORQUE
from indexdrive_excel.functions.stopping import CLUTCH_FIELDS
from indexdrive_excel.native.steps import (
    NA,
    NUM,
    VALUE,
    Step,
    at_most,
    below,
    by_choice,
    calculated,
    either,
    first_row,
    for_each,
    listed,
)
from indexdrive_excel.native.tables import DUTY, FORMS, NEEDS_DETAILS, NO_ROOM, UNLISTED

NO_FIT = 9  # the rank of a limiter that fails a check


def curve_figure(symbol: str) -> Step:
    row = first_row("[curves.curve]={curve}")
    return Step(symbol, f"INDEX([curves.{symbol}],{row})")


def limiter_factor(series: str, position: str, rpm: str) -> str:
    is_inclusive = f"[limiter_factors.inclusive]*({at_most(rpm, '[limiter_factors.rpm]')})"
    row = first_row(
        f"[limiter_factors.series]={series}",
        f"[limiter_factors.position]={position}",
        either(below(rpm, "[limiter_factors.rpm]"), is_inclusive),
    )
    return f"INDEX([limiter_factors.factor],{row})"


def bore_entry(unit: str) -> str:
    """Returns a formula for the table's entry for a unit, {shaft_mm} and {form}."""
    return _of_bore(unit, "", f'"{NO_ROOM}"')


def _of_bore(unit: str, suffix: str, otherwise: str) -> str:
    row = f'MATCH({unit}&" "&{{shaft_mm}},[bores.unit_and_shaft],0)'
    column = by_choice("{form}", {form: f"[bores.{form}{suffix}]" for form in FORMS})
    return f"_xlfn.IFNA(INDEX({column},{row}),{otherwise})"


def bore_code(entry: str) -> str:
    code = f'SUBSTITUTE({entry},"{UNLISTED}","")'
    return f'IF({entry}="{NO_ROOM}",{NA},IF({entry}="{NEEDS_DETAILS}",{VALUE},{code}))'


def is_listed(entry: str) -> str:
    return f'AND(RIGHT({entry})<>"{UNLISTED}",LEN({entry})>1)'


def limiter_duty(catalog: Catalog) -> list[Step]:
    """Returns the steps that are the same for every limiter on an indexer's output."""
    usual = limiter_factor('"TF"', '"indexer_output"', "{Nd}")
    load_factor = max(band.high for band in catalog[LoadFactor])
    return [
        curve_figure("Vm")._replace(label=Text("Peak velocity of the curve")),
        curve_figure("Am")._replace(label=Text("Peak acceleration of the curve")),
        calculated(
            "Nd", indexer.peak_output_rpm, "N S theta Vm m", Text("Peak output speed"), "rpm"
        ),
        Step(
            "F",
            f"IF({{service_factor}}>0,{{service_factor}},{usual})",
            Text("Limiter service factor"),
        ),
        Step("fw", f"{load_factor:g}", Text("Load factor")),
        calculated("Fa", limiter.weight_thrust, "fw mass", Text("Thrust on the limiter"), "N"),
        calculated("Mb", limiter.weight_moment, "fw mass e", Text("Moment on the limiter"), TORQUE),
    ]


def limiter_candidate() -> list[Step]:
    """Returns the steps for the limiter in row {row} of the table. The lowest rank is chosen."""

    def figure(name: str, column: str, label: Text, unit: str = "") -> Step:
        return Step(name, f"INDEX([limiters.{column}],{{row}})", label, unit)

    passes = (
        at_most("{trip}", "{trip_max}"),
        at_most("{Nd}", "{n_max}"),
        at_most("{Fa}", "{Fa_max}"),
        at_most("{Mb}", "{Mb_max}"),
        f'{{bore}}<>"{NO_ROOM}"',
    )
    is_raised = f"NOT({at_most('{trip_min}', '{wanted}')})"
    highest = "{trip}*(1+INDEX([limiters.scatter_percent],{row})/100)"
    is_weak = f"AND({{T_joint}}>0,{highest}>{{T_joint}})"
    is_keyed = 'LEFT({form},5)="keyed"'
    # As the engine ranks them: a raised setting, then a doubt, then a clamp that slips.
    in_doubt = f"OR(NOT({is_listed('{bore}')}),AND({is_keyed},{is_weak}))"
    rank = f"1+{is_raised}+2*{in_doubt}+4*AND(NOT({is_keyed}),{is_weak})"
    return [
        figure("model", "model", Text("Torque limiter")),
        figure("J_limiter", "inertia_kgm2", Text("Inertia of the limiter"), INERTIA),
        calculated(
            "Ti",
            lambda j, own, *cam: indexer.inertia_torque(j + own, *cam),
            "J J_limiter N S theta Am m",
            Text("Inertia torque"),
            TORQUE,
        ),
        calculated("Tt", lambda ti, t: ti + t, "Ti T_steady", Text("Required torque"), TORQUE),
        calculated("wanted", limiter.trip_torque, "F Tt", Text("Trip torque wanted"), TORQUE),
        figure("trip_min", "trip_min", Text("Lowest setting"), TORQUE),
        figure("trip_max", "trip_max", Text("Highest setting"), TORQUE),
        Step(
            "trip",
            "MAX({wanted},{trip_min})",
            Text("Trip torque to set"),
            TORQUE,
            "max(wanted, trip_min)",
        ),
        figure("n_max", "max_rpm", Text("Allowed speed"), "rpm"),
        figure("Fa_max", "thrust_n", Text("Allowed thrust"), "N"),
        figure("Mb_max", "moment_nm", Text("Allowed moment"), TORQUE),
        Step("bore", bore_entry("INDEX([limiters.unit],{row})"), Text("Bore")),
        Step(
            "T_joint",
            _of_bore("INDEX([limiters.unit],{row})", "_nm", "0"),
            Text("Torque that the key or the clamp holds"),
            TORQUE,
        ),
        Step("rank", f"IF(AND({','.join(passes)}),{rank},{NO_FIT})", Text("Rank")),
    ]


def duty_factors() -> list[Step]:
    """Returns f1 to f3, which are the same for every reducer."""

    def factor(name: str, label: Text, *conditions: str) -> Step:
        return Step(name, f"INDEX([{name}.factor],{first_row(*conditions, otherwise=NUM)})", label)

    return [
        factor(
            "f1", Text("f1, for running hours"), at_most("{hours_per_day}", "[f1.hours_per_day]")
        ),
        factor("f2", Text("f2, for starts"), at_most("{starts_per_hour}", "[f2.starts_per_hour]")),
        factor(
            "f3",
            Text("f3, for duty and temperature"),
            at_most("{duty_percent}", "[f3.duty_percent]"),
            at_most("{ambient_c}", "[f3.ambient_c]"),
        ),
    ]


def size_factors(has_fan: str = "TRUE") -> list[Step]:
    """Returns f4, f5 and f for the reducer in row {row}. {worm_rpm} is 0 if it is not known."""
    baths = {bath: f"INDEX([reducers.f4_{bath}],{{row}})" for bath in ("worm", "wheel")}
    is_near = f"({below('[f5.above_rpm]', '{worm_rpm}')})*({below('{worm_rpm}', '[f5.below_rpm]')})"
    rows = f"([f5.size]=INDEX([reducers.size],{{row}}))*({either('{worm_rpm}=0', is_near)})"
    cooled = f"AND({has_fan},INDEX([reducers.has_fan],{{row}})=1)"
    # A user's reducer may have no such factor, which must not count as 0.
    return [
        Step("f4", _positive(by_choice("{bath}", baths)), Text("f4, for the oil bath")),
        Step(
            "f5",
            f"IF({cooled},1,{_positive(f'SUMPRODUCT(MAX({rows}*[f5.factor]))')})",
            Text("f5, for cooling"),
        ),
        calculated("f", worm.service_factor, "f1 f2 f3 f4 f5", Text("Reducer service factor")),
    ]


def indexer_row(model: str) -> str:
    """Returns a formula that gives 0 if no indexer is named."""
    return f'IF({model}="",0,{first_row(f"[indexers.model]={model}", otherwise=VALUE)})'


def fits_indexer(size: str) -> str:
    sizes = "INDEX([indexers.reducers],{indexer_row})"
    return f'IF({{indexer_row}}=0,TRUE,ISNUMBER(FIND(" "&{size}&" ",{sizes})))'


IS_RATIO = either("[ratings.ratio]={ratio}", "[ratings.also_ratio]={ratio}")


def _positive(figure: str) -> str:
    return f"IF({figure}>0,{figure},{NUM})"


def _fitting_limiters(series: str) -> list[Step]:
    conditions = [
        f"[limiters.series]={series}",
        at_most("[limiters.trip_min]", "{trip_torque}"),
        at_most("{trip_torque}", "[limiters.trip_max]"),
        at_most("{rpm}", "[limiters.max_rpm]"),
        *(
            at_most(f"{{{load}}}", f"[limiters.{load}]")
            for load in ("radial_n", "thrust_n", "moment_nm")
        ),
        either(
            "{shaft_mm}=0", "([limiters.shaft_min]<={shaft_mm})*({shaft_mm}<=[limiters.shaft_max])"
        ),
    ]
    return [Step("fits", "*".join(f"({each})" for each in conditions))]


def _known(column: str, name: str) -> Step:
    """Returns the step {row}, which is #VALUE! for an unknown name."""
    return Step("row", first_row(f"{column}={name}", otherwise=VALUE))


def _given(step: str, formula: str) -> Step:
    """Returns the result, unless a step that it does not use is an error."""
    return Step("result", f"IF(ISERROR({step}),{step},{formula})")


def _limiter_choice(catalog: Catalog) -> list[Step]:
    names = {"J": "j", "N": "cam_rpm", "S": "stops", "theta": "index_angle", "m": "dwells"}
    names |= {"T_steady": "load_torque", "mass": "mass_kg", "e": "unbalance_mm"}
    fields = {"limiter": "{model}", "bore": "{code}", "trip_torque": "{trip}"}
    fields |= {"Tt": "{Tt}", "listed": is_listed("{bore}")}
    rows, is_tf = "_xlfn.SEQUENCE(ROWS([limiters.model]))", 'INDEX([limiters.series],{row})="TF"'
    return [
        *(Step(symbol, f"{{{name}}}") for symbol, name in names.items()),
        *limiter_duty(catalog),
        Step("ranks", for_each(rows, limiter_candidate(), is_tf, str(NO_FIT))),
        Step("row", f"IF(MIN({{ranks}})={NO_FIT},{NA},MATCH(MIN({{ranks}}),{{ranks}},0))"),
        *limiter_candidate()[:-2],  # The joint and the rank serve only the choice.
        Step("code", f"IF(AND({{e}}>0,{{mass}}=0),{VALUE},{bore_code('{bore}')})"),
        _given("{code}", by_choice("{field}", fields)),
    ]


def _reducer_data() -> list[Step]:
    def figure(column: str, row: str = "{rated}") -> str:
        return f"INDEX([ratings.{column}],{row})"

    gear = ["[ratings.size]={size}", IS_RATIO]
    slower, faster = figure("efficiency", "{rated}-1"), figure("efficiency")
    share = f"({{worm_rpm}}-{{slower_rpm}})/({figure('worm_rpm')}-{{slower_rpm}})"
    fields = {"t2n": figure("t2n_nm"), "t2max": figure("t2max_nm"), "input_kw": figure("input_kw")}
    fields |= {each: figure(each, "{gear}") for each in ("actual_ratio", "lead_angle_deg")}
    fields["efficiency"] = f"IF({{slower_rpm}}=0,{faster},{slower}+{share}*({faster}-{slower}))"
    return [
        _known("[reducers.size]", "{size}"),
        Step("gear", first_row(*gear, otherwise=NUM)),
        Step("rated", first_row(*gear, at_most("{worm_rpm}", "[ratings.worm_rpm]"), otherwise=NUM)),
        Step("slower_rpm", figure("above_rpm")),
        _given("{row}", by_choice("{field}", fields)),
    ]


def _reducer_size() -> list[Step]:
    speed = "{cam_rpm}*[ratings.actual_ratio]"
    row = first_row(
        IS_RATIO,
        f"[ratings.above_rpm]*(1+1E-12)<{speed}",
        at_most(speed, "[ratings.worm_rpm]"),
        at_most(speed, "[ratings.max_rpm]"),
        below("{tce}", "[ratings.t2n_nm]"),
        "{fits}",
    )
    return [
        Step("indexer_row", indexer_row("{indexer}")),
        Step("fits", for_each("[ratings.size]", [Step("fits", f"1*{fits_indexer('{row}')}")])),
        Step("gear", first_row(IS_RATIO, otherwise=NUM)),
        _given("{indexer_row}&{gear}", f"INDEX([ratings.size],{row})"),
    ]


def look_ups(catalog: Catalog) -> dict[str, list[Step]]:
    smallest = "INDEX([limiters.model],MATCH(1,{fits},0))"
    lightest = "{fits}*([limiters.lighter_max]*(1+1E-12)<{trip_torque})"
    unrated = ",".join(f"{{{each}}}*(1-INDEX([series.{each}],{{row}}))>0" for each in DUTY)
    no_fit = f"IF(OR({unrated}),{VALUE},{NA})"
    series = _known("[series.series]", "{series}")
    model_or_unit = either("[limiters.model]={model}", "[limiters.unit]={model}")
    limiter_or_unit = either("[limiters.model]={limiter}", "[limiters.unit]={limiter}")
    of_model = first_row("[limiters.model]={model}", otherwise=VALUE)
    limiter_fields = {each: f"INDEX([limiters.trip_{each}],{of_model})" for each in ("min", "max")}
    limiter_fields |= {each: listed(f"[limiters.{each}]", "{row}") for each in UNIT_FIELDS}
    clutch = first_row("[clutches.size]={size}")
    clutch_fields = {each: listed(f"[clutches.{each}]", "{clutch}") for each in CLUTCH_FIELDS}
    machine = first_row(
        either("[machines.name]={machine}", "[machines.name_ja]={machine}"), otherwise=VALUE
    )
    is_class = "OR([classes.load_class]={machine})"
    load_class = f"IF({is_class},{{machine}},INDEX([machines.load_class],{machine}))"
    hours = at_most("{hours_per_day}", "[classes.hours_per_day]")
    class_row = first_row("[classes.load_class]={load_class}", hours, otherwise=NUM)
    reducer = _known("[reducers.size]", "{size}")
    gear = first_row("[ratings.size]={size}", IS_RATIO, otherwise=NUM)
    mountings = '" "&{mounting}&"/"&{indexer_mounting}'
    curve = {each: curve_figure(each).formula for each in ("Vm", "Am", "Qm")}
    return {
        "CAM_DATA": [Step("result", by_choice("{field}", curve))],
        "TF_SIZE": [*_fitting_limiters('"TF"'), Step("result", smallest)],
        "TF_CHOICE": _limiter_choice(catalog),
        "LIMITER_SIZE": [
            series,
            *_fitting_limiters("{series}"),
            _given("{row}", f"_xlfn.IFNA({smallest},{no_fit})"),
        ],
        "LIMITER_LIST": [
            series,
            *_fitting_limiters("{series}"),
            _given("{row}", f"_xlfn._xlws.FILTER([limiters.model],{lightest},{no_fit})"),
        ],
        "LIMITER_DATA": [
            Step("row", first_row(model_or_unit, otherwise=VALUE)),
            _given("{row}", by_choice("{field}", limiter_fields)),
        ],
        "LIMITER_F": [series, _given("{row}", limiter_factor("{series}", "{position}", "{rpm}"))],
        "BORE_CODE": [
            Step("row", first_row(limiter_or_unit, "[limiters.shaft_max]>0", otherwise=VALUE)),
            Step("entry", bore_entry("INDEX([limiters.unit],{row})")),
            _given("{row}", bore_code("{entry}")),
        ],
        "REDUCER_F": [
            reducer,
            *duty_factors(),
            *size_factors("{fan}"),
            _given("{row}", f"IF({{worm_rpm}}>INDEX([reducers.max_rpm],{{row}}),{NUM},{{f}})"),
        ],
        "REDUCER_SIZE": _reducer_size(),
        "REDUCER_DATA": _reducer_data(),
        "REDUCER_CODE": [
            reducer,
            _given("{row}", f"INDEX([ratings.code],{gear})&UPPER({{clutch_brake}})&{mountings}"),
        ],
        "CLUTCH_DATA": [
            reducer,
            Step("clutch", clutch),
            _given("{row}", by_choice("{field}", clutch_fields)),
        ],
        "GEARMOTOR_SF": [
            Step("load_class", load_class),
            _given(
                "{load_class}",
                f"INDEX([classes.factor],{class_row})",
            ),
        ],
    }
