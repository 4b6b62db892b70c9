"""Drives that once passed for want of a check. The figures are worked by hand."""

import math

import pytest

from indexdrive import InputError
from indexdrive.report.terminal import result_text
from jobs import BEARING, CLUTCH_BRAKE, check, compared, sized, values, varied, warnings

G = 9.80665
# Ti = 3 × 5.528 × (2π/6)/0.5² = 69.47 N·m. Every figure that a running drive needs is given.
TABLE = {
    "motion": {"stops": 6, "index_angle_deg": 180, "cam_rpm": 60},
    "load": {"inertia_kgm2": 3.0, "mass_kg": 60, "unbalance_mm": 0},
    "indexer": {
        "model": "11D",
        "mounting": 1,
        "cam_friction_nm": 10,
        "cam_inertia_kgm2": 0.01,
        "output_inertia_kgm2": 0.02,
        "rated_torque_nm": 900,
        "dynamic_torque_nm": 600,
        **BEARING,
    },
    "duty": {"hours_per_day": 8, "starts_per_hour": 0, "duty_percent": 100, "ambient_c": 20},
    "reducer": {"ratio": 20, "mounting": 3, "input_radial_n": 0, "input_thrust_n": 0},
}
STOPPING = varied(TABLE, duty={"starts_per_hour": 360, "duty_percent": 20})
FLANGE = {"shaft_mm": 35, "bore": "keyed", "radial_n": 0}
COUPLING = {"series": "TC", "shaft_mm": 35, "flange_shaft_mm": 35, "bore": "keyed"} | dict.fromkeys(
    ("angular_error_deg", "axial_error_mm", "parallel_error_mm"), 0
)
# Without a supply, a motor is checked as it stands and nothing is designed.
MOTOR = {"drive": "belt", "power_kw": 0.75}
DRIVEN = varied(TABLE, motor=MOTOR)
BRAKE = {"brake_torque_nm": 7.5, "brake_wiring": "dc_side"}
GEARING = {"ratio": 2, "efficiency_percent": 95, "inertia_kgm2": 0.01, "radial_n": 900}
ONLY_PARTS = dict.fromkeys(("inertia_kgm2", "mass_kg", "unbalance_mm"))


def unmade(result):
    return {each.id: each.status for each in result.checks if each.status != "pass"}


@pytest.mark.parametrize(
    "job",
    [
        DRIVEN,
        varied(TABLE, limiter=FLANGE, motor=MOTOR),
        varied(TABLE, limiter=COUPLING | {"carries_load": False}),
        varied(DRIVEN, gearing=GEARING),
        varied(STOPPING, reducer={"clutch_brake": "CB", "size": "R80"}, limiter=FLANGE),
        varied(STOPPING, motor=MOTOR | BRAKE),
        varied(STOPPING, motor=MOTOR | {"drive": "inverter", "stop_time_s": 0.3}),
    ],
)
def test_a_job_that_gives_every_figure_passes(job):
    result = sized(job)
    assert (unmade(result), result.verdict, result.questions) == ({}, "pass", ())


def test_a_pass_names_what_the_job_left_out():
    result = sized(DRIVEN)
    assert result.to_dict()["left_out"] == ["limiter"]
    assert "so not checked: limiter" in result_text(result, "en")


def test_a_restart_waits_for_the_motor_unless_a_limiter_bounds_it():
    assert unmade(sized(TABLE)) == dict.fromkeys(
        ("train.restart_indexer", "train.restart_reducer"), "not checked"
    )
    assert sized(TABLE, limiter=FLANGE).verdict == "pass"


def test_running_is_held_against_the_dynamic_rating():
    unrated = sized(DRIVEN, indexer={"dynamic_torque_nm": None})
    assert unmade(unrated) == {"indexer.output_torque": "not checked"}
    wanted = "Indexer's dynamic rating of 139 N·m or more at 60 rpm"
    assert str(check(unrated, "indexer.output_torque").passes_if) == wanted
    assert unrated.to_dict()["ask_maker"] == [
        "11D: 6 stops, an index angle of 180° and curve MS, at 60 rpm",
        wanted,
    ]
    assert sized(DRIVEN, indexer={"dynamic_torque_nm": 139}).verdict == "pass"
    assert sized(DRIVEN, indexer={"dynamic_torque_nm": 138}).verdict == "fail"
    assert (
        sized(DRIVEN, indexer={"dynamic_torque_nm": 105, "service_factor": 1.5}).verdict == "pass"
    )


def test_one_line_asks_for_the_highest_of_a_ratings_demands():
    job = varied(CLUTCH_BRAKE, indexer={"model": "11D", "rated_torque_nm": None})
    result = sized(job)
    asked = [str(each) for each in result.ask_maker if "rated torque" in str(each)]
    highest = max(values(result, "Tt", "Td1", "Td1_peak", "Tp1_peak", "Tr1_peak"))
    assert asked == [f"Indexer's rated torque of {10 * math.ceil(highest / 10)} N·m or more"]


@pytest.mark.parametrize(
    ("tables", "figure"),
    [
        # R65 allows 147 N·m, at f = 1.25, and Tc is 31.96 without its friction.
        ({"indexer": {"cam_friction_nm": None}}, "Camshaft friction torque of 85.6 N·m or less"),
        ({"duty": {"starts_per_hour": 720}}, "Factor for starts an hour of 2.8 or less"),
    ],
)
def test_how_far_a_stand_in_may_go(tables, figure):
    assert str(check(sized(TABLE, **tables), "reducer.continuous_torque").passes_if) == figure


GEARED = {
    "motion": {"stops": 4, "index_angle_deg": 270, "cam_rpm": 60},
    "gearing": {"ratio": 3, "efficiency_percent": 100, "inertia_kgm2": 0.02},
    "load": {"inertia_kgm2": 18, "friction_torque_nm": 30, "work_torque_nm": 12},
}


def test_a_geared_table():
    figures = values(sized(GEARED), "J", "Ti", "Tf", "Tw", "stations")
    assert figures == pytest.approx([2.02, 31.18, 10, 4, 12], abs=0.005)
    lossy = sized(GEARED, gearing={"efficiency_percent": 80})
    assert values(lossy, "J", "Tf", "Tw") == pytest.approx([2.52, 12.5, 5])
    assert "no whole number" in warnings(sized(GEARED, gearing={"ratio": 1 / 3}))


def test_gearing_of_unknown_figures_cannot_pass():
    result = sized(DRIVEN, gearing={"ratio": 2})
    assert {question.key for question in result.questions} == {f"gearing.{k}" for k in GEARING} - {
        "gearing.ratio"
    }


def test_the_output_bearing_takes_the_work_force_and_the_centrifugal_force():
    """6 kg·m at 60 × 60/180 × 1.76 rpm, which is 3.686 rad/s."""
    load = {"work_force_n": 2000, "work_radius_mm": 10, "unbalance_mm": 100}
    assert values(sized(TABLE, load=load), "Fr_output") == pytest.approx([2000 + 81.5], abs=0.1)
    assert values(sized(TABLE, load=load | {"has_own_bearing": True}), "Fr_output") == [0]
    assert values(sized(TABLE, gearing=GEARING), "Fr_output") == [900]


def test_weights_are_geared_and_rest_on_their_own_bearing():
    load = {"orientation": "horizontal", "unbalance_mm": 100}
    result = sized(
        TABLE, load=load, gearing={"ratio": 2, "efficiency_percent": 100}, limiter=FLANGE
    )
    assert values(result, "T_gravity", "Fr") == pytest.approx([3 * G, 0])


def test_the_weight_of_a_geared_part():
    parts = [
        {"shape": "disc", "diameter_mm": 100, "mass_kg": 3},
        {"shape": "point", "mass_kg": 80, "offset_mm": 400, "speed_ratio": 0.5},
    ]
    result = sized(TABLE, load=ONLY_PARTS | {"orientation": "horizontal", "parts": parts})
    assert values(result, "T_gravity") == pytest.approx([80 * G * 0.4 * 0.5])


def test_a_conveyor_by_its_pitch():
    def conveyor(tables=(), **keys):
        part = {"shape": "linear", "mass_kg": 300} | keys
        return sized(TABLE, load=ONLY_PARTS | {"parts": [part]}, **dict(tables))

    by_pitch = conveyor(pitch_mm=200)
    assert values(by_pitch, "J", "Ti") == pytest.approx([300 * (1.2 / math.tau) ** 2, 253.4], 1e-3)
    geared = conveyor({"gearing": {"ratio": 3, "efficiency_percent": 100}}, pitch_mm=200)
    assert values(geared, "J", "pitch_part1") == pytest.approx([by_pitch.values["J"].value, 200])
    assert "its pitch is 33.33 mm an index" in warnings(conveyor(travel_mm=200))
    with pytest.raises(InputError, match="speed_ratio has no effect"):
        conveyor(pitch_mm=200, speed_ratio=2)
    with pytest.raises(InputError, match=r"pitch_mm needs motion\.stops"):
        conveyor({"motion": None, "reducer": None}, pitch_mm=200)


@pytest.mark.parametrize("position", ["reducer_shaft", "motor_shaft"])
def test_a_limiter_anywhere_is_compared_with_what_it_protects(position):
    """3.7 kW at 60 rpm is 588.9 N·m at the camshaft, wherever it is measured."""
    rpm, factor = {"reducer_shaft": (60, 1.8), "motor_shaft": (1230, 2.5)}[position]
    keys = {"position": position, "rpm": rpm, "power_kw": 3.7, "service_factor": factor}
    result = sized(TABLE, limiter={"series": "TC"} | keys)
    found = check(result, "train.trip_below_reducer")
    assert compared(found) == ("fail", pytest.approx(588.9 * factor * 1.1, rel=1e-4), 259.7)
    weak = sized(TABLE, limiter={"series": "TC"} | keys | {"power_kw": 0.1})
    assert check(weak, "train.trip_above_driven").status == "fail"


def test_a_limiter_where_the_reducer_mounts_is_to_be_confirmed():
    keys = FLANGE | {"position": "indexer_input", "thrust_n": 0, "moment_nm": 0}
    result = sized(DRIVEN, limiter=keys)
    assert unmade(result) == {"train.room_for_limiter": "not checked"}
    assert "mounts directly" in str(result.ask_maker[0])


def test_a_coupling_carries_no_table():
    assert unmade(sized(TABLE, limiter=COUPLING)) == {"limiter.own_bearing": "not checked"}
    assert "limiter" not in sized(TABLE, limiter=COUPLING | {"carries_load": True}).order


@pytest.mark.parametrize(
    "load",
    [
        {"parts": [{"shape": "hoist", "mass_kg": 60, "diameter_mm": 300}]},
        {"orientation": "horizontal", "unbalance_mm": 150, "overhang_mm": 0},
    ],
)
def test_a_load_that_falls_when_the_limiter_trips(load):
    assert "limiter trips, the load falls" in warnings(sized(TABLE, load=load, limiter=FLANGE))
    assert "falls" not in warnings(sized(TABLE, limiter=FLANGE))


def test_a_demand_below_the_range_takes_the_lowest_setting():
    job = varied(
        TABLE, load={"inertia_kgm2": 0.03, "mass_kg": 5}, limiter=FLANGE | {"shaft_mm": 25}
    )
    result = sized(job)
    assert (result.order["limiter"], values(result, "trip_torque")) == ("6TF-07C", [2])
    assert result.verdict == "pass"
    assert "train.trip_below_indexer" in unmade(sized(job, indexer={"rated_torque_nm": 2.1}))
    alone = {"limiter": {"position": "motor_shaft", "rpm": 500, "power_kw": 0.001}}
    assert check(sized(alone), "limiter.torque_range").status == "not checked"


def test_a_listed_bore_is_preferred_to_a_smaller_size():
    """7TF has room for a 38 mm keyed bore, but only 8TF lists one."""
    result = sized(TABLE, limiter=FLANGE | {"shaft_mm": 38})
    assert (result.order["bore"], result.verdict) == ("08TF-38K10J", "pass")
    reasons = {each.model: str(each.reason) for each in result.alternatives}
    assert reasons["7TF-25B"] == "passes too, but its bore is not listed"


@pytest.mark.parametrize("kind", ["A", "C"])
@pytest.mark.parametrize("duty", [{}, {"starts_per_hour": None}])
def test_something_must_stop_the_cam(kind, duty):
    keys = {"clutch_brake": kind, "f2": 1.2, "size": "R80"}
    owed = unmade(sized(STOPPING, reducer=keys, duty=duty, motion={"dwell_angle_deg": 30}))
    for check_id in ("motor.stop", "train.worst_stop_indexer", "train.worst_stop_reducer"):
        assert owed[check_id] == "not checked"


def test_a_brake_motor_in_the_dwell_and_in_an_emergency():
    """The belt's 1450/1230 gives the worm 8.84 N·m of brake, and 3.586e-3 kg·m² of motor."""
    motor = MOTOR | {"brake_torque_nm": 7.5, "brake_delay_s": 0.1}
    result = sized(STOPPING, motor=motor, reducer={"size": "R65", "efficiency_percent": 80})
    inertia = 3.586e-3 + 9e-5 + 9.65e-5 + (0.01 + 0.00243) / 20.5**2
    braking = inertia * 1230 / (9.55 * (8.841 + 10 / (20.5 * 0.75) + 0.6))
    assert values(result, "Tdb", "J1") == pytest.approx([8.841, inertia], rel=1e-3)
    assert values(result, "theta_c") == pytest.approx([360 * (0.1 + braking / 2)], rel=1e-3)
    assert "motor.stop" in unmade(sized(STOPPING, motor=motor, motion={"dwell_angle_deg": 40}))
    violent = unmade(sized(STOPPING, motor=motor | {"brake_torque_nm": 150}))
    assert violent["train.worst_stop_indexer"] == "fail"


def test_a_ramp_must_fit_the_dwell_and_the_motor():
    """The dwell lasts 0.5 s, and a ramp of t turns the cam through 180·t degrees, ±15%."""
    motor = MOTOR | {"drive": "inverter"}
    assert values(sized(STOPPING, motor=motor | {"stop_time_s": 0.3}), "theta_stop") == [
        pytest.approx(62.1)
    ]
    assert unmade(sized(STOPPING, motor=motor | {"stop_time_s": 0.6}))["motor.stop"] == "fail"
    # The stop takes 99° and the start 86°. Each fits the dwell of 180°, but not both.
    assert unmade(sized(STOPPING, motor=motor | {"stop_time_s": 0.48})) == {
        "train.stop_and_start_in_dwell": "fail"
    }
    assert unmade(sized(STOPPING, motor=motor | {"stop_time_s": 0.03}))["motor.start"] == "fail"


def test_a_ramp_holds_no_weight():
    load = {"parts": [{"shape": "hoist", "mass_kg": 10, "diameter_mm": 200}]}
    motor = MOTOR | {"drive": "inverter", "stop_time_s": 0.3}
    assert check(sized(STOPPING, motor=motor, load=load), "train.holds_weight").status == "fail"
    for brake, status in ((0.2, "fail"), (4, "pass")):
        result = sized(varied(STOPPING, motor=motor), load=load, motor={"brake_torque_nm": brake})
        assert compared(check(result, "train.holds_weight"))[:2] == (
            status,
            pytest.approx(0.2806, 1e-3),
        )


def test_a_motors_power_at_a_low_speed_needs_a_belt():
    job = varied(
        TABLE, motion={"cam_rpm": 20}, load={"inertia_kgm2": 60}, reducer={"motor_kw": 0.4}
    )
    note = str(check(sized(job), "motor.torque").note)
    assert "only with a 3.5:1 belt; on an inverter the motor gives 2.634 N·m" in note
    assert check(sized(job, motor={"drive": "inverter"}), "motor.torque").status == "fail"
    assert check(sized(job, motor={"drive": "belt"}), "motor.torque").status == "pass"


def test_a_motor_too_large_for_the_reducer():
    """R48-20 takes 0.23 kW at 1500 rpm, and 2.5 times that torque on starting."""
    job = varied(TABLE, load={"inertia_kgm2": 0.1}, reducer={"size": "R48", "motor_kw": 3.7})
    found = check(sized(job, indexer={"model": "6D"}), "train.start_below_reducer")
    assert (found.status, found.allowed) == ("fail", pytest.approx(2.5 * 9550 * 0.23 / 1500))


def test_restarting_in_mid_index_after_a_rest_and_with_a_new_clutch():
    job = varied(CLUTCH_BRAKE, motion={"stops": 4, "cam_rpm": 20}, reducer={"size": "R80"})

    def with_friction(torque, **tables):
        return sized(job, load={"inertia_kgm2": 1, "friction_torque_nm": torque}, **tables)

    drag = (250 * 0.5865 + 16.7) / (10.33 * 0.68)
    assert values(with_friction(250), "T_restart", "T_restart_rested") == pytest.approx(
        [drag + 1, drag / 0.7 + 1], rel=1e-3
    )
    assert unmade(with_friction(250))["reducer.clutch_restart"] == "fail"
    rested = unmade(with_friction(150))
    assert "reducer.clutch_restart" not in rested
    assert rested["reducer.clutch_restart_rested"] == "fail"
    assert unmade(with_friction(100))["reducer.new_clutch"] == "not checked"
    assert "reducer.new_clutch" not in unmade(with_friction(100, reducer={"run_in": True}))


HOIST = {"parts": [{"shape": "hoist", "mass_kg": 10, "diameter_mm": 200}]}


@pytest.mark.parametrize(
    "tables", [{"motor": MOTOR}, {"reducer": {"clutch_brake": "CB", "size": "R80"}}]
)
def test_only_a_brake_motor_holds_a_weight_without_power(tables):
    job = varied(TABLE, load=HOIST | {"overhang_mm": 50}, **tables)
    assert check(sized(job), "train.holds_weight").status == "fail"
    assert check(sized(job, load={"may_fall": True}), "train.holds_weight").status == "pass"


def test_a_stop_that_would_trip_and_drop_the_load_fails():
    job = varied(STOPPING, load=HOIST, motor=MOTOR | BRAKE)
    job = varied(job, limiter=FLANGE | {"moment_nm": 10}, reducer={"size": "R80"})
    dropping = (f"train.{event}_keeps_load" for event in ("stop", "power_cut", "restart"))
    assert unmade(sized(job)) == dict.fromkeys(dropping, "fail")
    assert sized(job, limiter={"trip_torque_nm": 450}).verdict == "pass"


def test_a_hoists_rope_pulls_on_the_flange():
    parts = [{"shape": "hoist", "mass_kg": 250, "diameter_mm": 60}]
    load = {"parts": parts, "mass_kg": 5, "orientation": "horizontal", "overhang_mm": 100}
    pull = 1.5 * 255 * G
    assert values(sized(TABLE, load=load, limiter=FLANGE), "Fr", "Mb") == pytest.approx(
        [pull, pull / 10]
    )
    upright = sized(TABLE, load=HOIST | {"may_fall": True}, limiter=FLANGE)
    assert [*unmade(upright)] == ["limiter.moment", "indexer.moment"]
    assert values(sized(TABLE, load=HOIST | {"overhang_mm": 50}), "Mb_output") == [
        pytest.approx(10 * G * 0.05)
    ]


def test_a_given_load_torque_does_not_replace_a_weight():
    keys = {"position": "start_stop", "rpm": 30, "time_s": 0.5, "load_torque_nm": 5}
    assert values(sized({"load": HOIST, "limiter": keys}), "T_driven") == pytest.approx([5 + G])


def test_a_limiter_on_the_motor_is_held_to_the_motors_real_speed():
    keys = {"series": "TC", "position": "motor_shaft", "rpm": 960, "power_kw": 0.75}
    result = sized(TABLE, motor=MOTOR, limiter=keys | {"trip_torque_nm": 10})
    assert values(result, "trip_cam") == pytest.approx([11.5 * 1450 / 60])
    assert check(result, "train.limiter_speed").required == 1450


def test_a_limiter_on_the_motor_must_carry_every_start():
    """With a flywheel that dwarfs the rotor, nearly all of 300% of 4.94 N·m passes through it."""
    keys = {"series": "TC", "position": "motor_shaft", "rpm": 1450, "power_kw": 0.75}
    job = varied(STOPPING, motor=MOTOR | {"brake_torque_nm": 4, "inertia_kgm2": 1e-7}, limiter=keys)
    result = sized(job, limiter={"trip_torque_nm": 7}, reducer={"worm_load_inertia_kgm2": 0.003})
    assert compared(check(result, "train.trip_above_starting"))[:2] == (
        "fail",
        pytest.approx(14.82, 1e-3),
    )


@pytest.mark.parametrize("ambient", [-5, 50])
def test_the_oil_is_to_be_confirmed_in_cold_and_heat(ambient):
    assert unmade(sized(DRIVEN, duty={"ambient_c": ambient})) == {"reducer.oil": "not checked"}


@pytest.mark.parametrize(
    ("tables", "message"),
    [
        ({"motor": {"brake_torque_nm": 4}, "reducer": {"clutch_brake": "C"}}, "has no effect"),
        ({"gearing": {"ratio": 2}, "motion": None, "reducer": None}, r"\[motion\] is missing"),
        ({"motor": {"supply_hz": 55}}, "50 or 60"),
        ({"motor": {"drive": "direct"}}, "motor.supply_hz is missing"),
        ({"motor": MOTOR, "reducer": {"motor_kw": 0.4}}, "only one of"),
        ({"motor": {"stop_time_s": 1}, "reducer": {"clutch_brake": "CB"}}, "has no effect"),
    ],
)
def test_refusals(tables, message):
    with pytest.raises(InputError, match=message):
        sized(TABLE, **tables)
