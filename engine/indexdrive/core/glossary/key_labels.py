"""What a job key is called where people see it, and messages put into those words."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping

from indexdrive.core.glossary.method_labels import GROUPS, MEMBERS, item_label
from indexdrive.core.glossary.words import PARTS
from indexdrive.core.text import Text, render


def _of(table: str, **labels: Text) -> dict[str, Text]:
    return {f"{table}.{name}": label for name, label in labels.items()}


TABLE_LABELS = {
    **{"motion": Text("Motion"), "load": Text("Load"), "gearing": Text("Gearing to the table")},
    "duty": Text("Duty"),
    "document": Text("Document"),
    **{
        table: PARTS[table]
        for table in ("indexer", "reducer", "gearbox", "motor", "belt", "coupling", "limiter")
    },
}
KEY_LABELS = (
    {"name": Text("Name")}
    | _of(
        "document",
        number=Text("Document number"),
        revision=Text("Revision"),
        author=Text("Prepared by"),
        maker_remarks=Text("Remarks of the makers"),
    )
    | _of(
        "motion",
        stops=Text("Stops"),
        index_time_s=Text("Move time"),
        cycle_time_s=Text("Cycle time"),
    )
    | _of("motion", dwell_time_s=Text("Rest between moves"), mode=Text("Operation"))
    | _of(
        "motion",
        cycles_per_minute=Text("Moves a minute"),
        control_delay_s=Text("Control delay"),
        time_tolerance_percent=Text("Tolerance on the times"),
    )
    # Plain “index angle” gets read as 360° over the stations.
    | _of("motion", cam_rpm=Text("Cam speed"), index_angle_deg=Text("Cam angle for the move"))
    | _of("motion", index_angles_deg=Text("Cam angles to choose from"), curve=Text("Cam curve"))
    | _of(
        "motion",
        swing_angle_deg=Text("Swing angle"),
        dwells=Text("Dwells"),
        dwell_angle_deg=Text("Dwell angle"),
    )
    | _of(
        "motion",
        vm=Text("Peak velocity of the curve"),
        am=Text("Peak acceleration of the curve"),
        qm=Text("Torque coefficient of the curve"),
    )
    | _of(
        "load",
        inertia_kgm2=Text("Load inertia"),
        mass_kg=Text("Mass of the load"),
        gd2_kgfm2=Text("GD² of the load"),
    )
    | _of("load", friction_torque_nm=Text("Friction torque"), work_torque_nm=Text("Work torque"))
    | _of("gearing", radial_n=Text("Side force of the gearing"))
    | _of("load", reserve_percent=Text("Reserve on the load"))
    | _of("load", dwell_torque_nm=Text("Process torque in the dwell"))
    | _of("load", friction_coefficient=Text("Friction coefficient"))
    | _of("load", friction_load_n=Text("Load that rubs"))
    | _of("load", friction_radius_mm=Text("Radius at which it rubs"))
    | _of("load", work_force_n=Text("Work force"), work_radius_mm=Text("Radius of the work force"))
    | _of("load", work_angle_deg=Text("Angle of the work force"))
    | _of("load", orientation=Text("Axis direction"), overhang_mm=Text("Overhang"))
    | _of("load", has_own_bearing=Text("The table has its own bearing"))
    | _of("load", unbalance_mm=Text("Offset of the centre of mass"))
    | _of(
        "load", fixture_radius_mm=Text("Radius of the fixtures"), may_fall=Text("The load may fall")
    )
    | _of("load", density_kg_m3=Text("Default density"), material=Text("Default material"))
    | _of(
        "gearing",
        ratio=Text("Ratio of the gearing"),
        efficiency_percent=Text("Efficiency of the gearing"),
        inertia_kgm2=Text("Inertia of the pinion"),
    )
    | _of(
        "indexer",
        model=Text("Indexer model"),
        rated_torque_nm=Text("Indexer's rated torque"),
        cam_friction_nm=Text("Camshaft friction torque"),
    )
    | _of(
        "indexer",
        dynamic_torque_nm=Text("Indexer's dynamic rating"),
        mounting=Text("Indexer mounting"),
        rated_stops=Text("Stops of the rated cam"),
        rated_angle_deg=Text("Index angle of the rated cam"),
        rated_curve=Text("Curve of the rated cam"),
        rated_rpm=Text("Speed of the rated cam"),
        rated_vm=Text("Vm of the rated curve"),
        rated_am=Text("Am of the rated curve"),
        rated_model=Text("Model that the figures are for"),
        rated_dwells=Text("Dwells of the rated cam"),
        rated_swing_deg=Text("Swing angle of the rated cam"),
        rating_needs_cam=Text("The rated cam must be stated"),
    )
    | _of(
        "indexer",
        cam_inertia_kgm2=Text("Inertia of the camshaft"),
        output_inertia_kgm2=Text("Inertia of the indexer's output"),
        stiffness_nm_rad=Text("Stiffness of the output side"),
    )
    | _of(
        "indexer",
        rated_thrust_n=Text("Allowed thrust on the indexer's output"),
        rated_radial_n=Text("Allowed radial load on the indexer's output"),
        rated_moment_nm=Text("Allowed moment on the indexer's output"),
    )
    | _of(
        "indexer",
        internal_torque_nm=Text("Internal inertia torque"),
        cam_torque_nm=Text("Camshaft torque"),
        service_factor=Text("Indexer service factor"),
    )
    | _of("duty", hours_per_day=Text("Hours a day"), starts_per_hour=Text("Starts an hour"))
    | _of("duty", duty_percent=Text("Time under load"), ambient_c=Text("Ambient temperature"))
    | _of(
        "reducer",
        ratio=Text("Nominal ratio"),
        motor_rpm=Text("Speed that the motor gives the reducer"),
    )
    | _of("reducer", mounting=Text("Reducer mounting"), size=Text("Reducer size"))
    | _of(
        "reducer",
        input_radial_n=Text("Radial load on the worm shaft"),
        input_thrust_n=Text("Thrust load on the worm shaft"),
    )
    | _of("reducer", attitude=Text("Position of the worm"))
    | _of("reducer", bath=Text("In the oil"), fan=Text("Fan"))
    | _of("reducer", motor_kw=Text("Power of an existing motor"))
    | _of(
        "reducer",
        service_factor=Text("Reducer service factor"),
        f1=Text("Factor for hours a day"),
        f2=Text("Factor for starts an hour"),
        f2_starts_per_hour=Text("Starts an hour that f2 is for"),
        f3=Text("Factor for duty and temperature"),
        f4=Text("Factor for the oil bath"),
        f5=Text("Factor for cooling"),
    )
    | _of(
        "reducer",
        efficiency_percent=Text("Running efficiency"),
        start_efficiency_percent=Text("Starting efficiency"),
    )
    | _of(
        "reducer",
        input_radial_limit_n=Text("Allowed radial load on the worm shaft"),
        input_thrust_limit_n=Text("Allowed thrust load on the worm shaft"),
    )
    | _of("reducer", clutch_brake=Text("Clutch/brake"), run_in=Text("Run in first"))
    | _of(
        "reducer",
        worm_load_inertia_kgm2=Text("Other inertia on the worm shaft"),
        acceleration_factor=Text("Acceleration factor"),
        supply_v=Text("Supply voltage"),
    )
    | _of("reducer", excitation=Text("Excitation circuit"), heat_j_per_min=Text("Heat dissipation"))
    | _of(
        "reducer",
        clutch_torque_nm=Text("Clutch dynamic torque"),
        brake_torque_nm=Text("Brake dynamic torque"),
    )
    | _of("motor", supply_hz=Text("Supply frequency"), drive=Text("Motor drive"))
    | _of(
        "motor",
        power_kw=Text("Motor's rated power"),
        rpm=Text("Motor's rated speed"),
        inertia_kgm2=Text("Motor inertia"),
        allowed_cz=Text("Motor's allowed C·Z"),
    )
    | _of(
        "motor",
        brake_torque_nm=Text("Torque of the motor's brake"),
        voltage_v=Text("Motor voltage"),
        breakdown_percent=Text("Breakdown torque over rated torque"),
        brake_torque_max_nm=Text("Greatest torque of the motor's brake"),
        brake_wiring=Text("Switching of the motor's brake"),
        brake_delay_s=Text("Delay of the motor's brake"),
    )
    | _of(
        "motor",
        brake_heat_j_per_min=Text("Work that the motor's brake allows"),
        stop_time_s=Text("Inverter's ramp time"),
        slow_torque_percent=Text("Share of the rated torque that the motor gives for long"),
    )
    | _of(
        "gearbox",
        ratio=Text("Gearbox ratio"),
        efficiency_percent=Text("Efficiency of the gearbox"),
        rated_torque_nm=Text("Gearbox's rated torque"),
        peak_torque_nm=Text("Gearbox's peak torque"),
        inertia_kgm2=Text("Inertia of the gearbox, at its input"),
        service_factor=Text("Gearbox service factor"),
    )
    | _of(
        "coupling",
        rated_torque_nm=Text("Coupling's rated torque"),
        inertia_kgm2=Text("Inertia of the coupling"),
    )
    | _of("belt", kind=Text("Kind of belt"), pitch_mm=Text("Belt pitch"))
    | _of("belt", motor_teeth=Text("Teeth at the motor"), worm_teeth=Text("Teeth at the reducer"))
    | _of("belt", motor_pulley_mm=Text("V pulley at the motor"))
    | _of("belt", centre_distance_mm=Text("Centre distance"))
    | _of("belt", worm_pulley_mm=Text("V pulley at the reducer"))
    | _of(
        "belt",
        efficiency_percent=Text("Efficiency of the belt"),
        inertia_kgm2=Text("Inertia of the pulleys, at the reducer's input"),
    )
    | _of("limiter", shaft_mm=Text("Shaft diameter"), bore=Text("Bore form"), series=Text("Series"))
    | _of(
        "limiter",
        model=Text("Limiter model"),
        service_factor=Text("Limiter service factor"),
        radial_n=Text("Radial load"),
    )
    | _of("limiter", position=Text("Position"), trip_torque_nm=Text("Trip torque to set"))
    | _of("limiter", key_mm=Text("Key width"), set_screw_mm=Text("Set-screw thread, M"))
    | _of("limiter", counterbore_mm=Text("Counterbore"), depth_mm=Text("Counterbore depth"))
    | _of("limiter", clamp=Text("Clamp suffix"), flange_shaft_mm=Text("Other shaft's diameter"))
    | _of("limiter", fastening_torque_nm=Text("Holding torque of your fastening"))
    | _of("limiter", may_trip_on_stop=Text("May trip in an emergency stop"))
    | _of("limiter", carries_load=Text("Carries the table"), load_factor=Text("Load factor"))
    | _of(
        "limiter",
        thrust_n=Text("Thrust load"),
        moment_nm=Text("Bending moment"),
        angular_error_deg=Text("Angular misalignment"),
    )
    | _of(
        "limiter",
        axial_error_mm=Text("End-gap error"),
        parallel_error_mm=Text("Parallel misalignment"),
    )
)

_NAMED = re.compile(r"\[\[?[a-z_.]+\]\]?|\b[a-z][a-z0-9_]*(?:\.[a-z0-9_]+|\[\d+\])*", re.ASCII)
_IN_CASE = re.compile(r"cases(?:\.(\d+)|\[(\d+)\])(?:\.(.+))?")
_NUMBERED = re.compile(r"(load\.parts|load\.overrides|load_cycle\.segments)(?:\.(\d+)|\[(\d+)\])")
_CATALOG_FIELD = re.compile(r"\bcatalog frames(?:\.[a-z]\w*)+|catalog \w+_\w+", re.ASCII)
_UNIT = re.compile(r"_(nm|kgm2|mm|deg|percent|[njsw])$")
_ENDINGS = Counter(key.rpartition(".")[2] for key in KEY_LABELS)
# A message may leave out the table, where only one has such a key and it is no ordinary word.
_BARE = {
    name: key
    for key in KEY_LABELS
    if "_" in (name := key.rpartition(".")[2]) and _ENDINGS[name] == 1
}
_BARE_MEMBERS = {
    name: label
    for members in MEMBERS.values()
    for name, label in members.items()
    if "_" in name and all(other.get(name, label) == label for other in MEMBERS.values())
}


def table_label(table: str) -> Text | None:
    """Of a table such as `motion`, `limiter.screw` or `load.parts.2`."""
    if found := _IN_CASE.fullmatch(table):
        case = Text("Added case {number}", number=int(found[1] or found[2]))
        inner = table_label(found[3]) if found[3] else None
        return Text("{name}: {problem}", name=case, problem=inner) if inner else case
    if item := _NUMBERED.fullmatch(table):
        return item_label(item[1], int(item[2] or item[3]))
    return TABLE_LABELS.get(table) or GROUPS.get(table)


def short_label(key: str) -> Text | None:
    """For use under the label of the key's table."""
    if (found := _IN_CASE.fullmatch(key)) and found[3]:
        return short_label(found[3])
    table, _, name = key.rpartition(".")
    if name == "existing" and (part := table_label(table)):
        return Text("{part} is on the machine already", part=part)
    item = _NUMBERED.fullmatch(table)
    return KEY_LABELS.get(key) or MEMBERS.get(item[1] if item else table, {}).get(name)


def key_label(dotted_key: str) -> Text:
    """What any job key is called, without its unit. It can be understood on its own.

    >>> [str(key_label(key)) for key in ("motion.index_time_s", "load.parts.2.mass_kg")]
    ['Move time', 'Part 2: Mass of one']
    """
    label = short_label(dotted_key)
    if label is None:
        raise KeyError(dotted_key)
    table = dotted_key.rpartition(".")[0]
    group = None if table in TABLE_LABELS else table_label(table)
    return Text("{name}: {problem}", name=group, problem=label) if group else label


def in_labels(message: object, lang: str, labels: Mapping[str, Text] = KEY_LABELS) -> str:
    """The engine names job keys and tables, which the reader of a form knows by their labels."""

    def label_of(word: str) -> Text | None:
        if word.startswith("["):
            return table_label(word.strip("[]"))
        key = _BARE.get(word, word)
        if "." not in key:
            return _BARE_MEMBERS.get(key)
        return labels.get(key) or (key_label(key) if short_label(key) else table_label(key))

    def labelled(found: re.Match[str]) -> str:
        label = label_of(found[0])
        return found[0] if label is None else Text("“{name}”", name=label).render(lang)

    return _NAMED.sub(labelled, render(message, lang))


def in_words(message: object, lang: str) -> str:
    """For a reader who has never seen the job, such as a buyer. A catalog's field is spelt out.

    >>> in_words("give indexer.model, catalog output_radial_n", "en")
    'give “Indexer model”, “catalog output radial”'
    """

    def spelt(key: re.Match[str]) -> str:
        name = re.sub(r"[._]", " ", _UNIT.sub("", key[0]))
        return Text("“{name}”", name=name).render(lang)

    return in_labels(_CATALOG_FIELD.sub(spelt, render(message, lang)), lang)
