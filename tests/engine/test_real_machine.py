"""The events that a real machine meets, and the margin that a design leaves for it."""

import math
import random
from pathlib import Path

import pytest

from indexdrive import InputError
from indexdrive.core.notices import NoticeKind
from indexdrive.selection.settled import settled_job
from jobs import BEARING, CLUTCH_BRAKE, TAKT, check, compared, sized, values, varied, warnings
from random_drives import drive

INDEXER = {"model": "11D", "mounting": 1, "rated_torque_nm": 1000, "dynamic_torque_nm": 480}
INDEXER |= {"cam_friction_nm": 11, "cam_inertia_kgm2": 0.009, "output_inertia_kgm2": 0.03} | BEARING
# A 270° cam at 1450/31.5 rpm or so. Every part is named, so that nothing is chosen.
NAMED = {
    "motion": {"stops": 8, "index_angle_deg": 270, "cam_rpm": 45},
    "load": {"inertia_kgm2": 10, "mass_kg": 100, "unbalance_mm": 0},
    "indexer": INDEXER,
    "duty": {"hours_per_day": 8, "starts_per_hour": 0, "duty_percent": 100, "ambient_c": 20},
    "reducer": {"size": "R80", "ratio": 20, "clutch_brake": "A", "mounting": 3},
    "motor": {"supply_hz": 50, "drive": "inverter", "power_kw": 0.75},
}
OFTEN = {"starts_per_hour": 300, "duty_percent": 20}
LIMITER = {"shaft_mm": 45, "bore": "keyed", "radial_n": 0}
# 1450 rpm through R65-40, whose worm locks below about 20 rpm.
LOCKING = varied(
    NAMED,
    motion={"cam_rpm": 36},
    load={"inertia_kgm2": 80},
    reducer={"size": "R65", "ratio": 40},
    motor={"drive": "direct", "power_kw": 0.4},
)


def failed(result):
    return [each.id for each in result.checks if each.status == "fail"]


def notices(result, kind):
    return [str(each) for each in result.warnings if each.kind is kind]


def saved(result):
    return settled_job(result, Path(), [], Path())


def test_a_drive_that_never_stops_is_checked_in_every_other_event():
    events = {each.event.value for each in sized(NAMED, limiter=LIMITER).checks}
    assert events == {"running", "start", "emergency_stop", "power_cut", "restart", "jam"}


def test_a_power_cut_has_no_ramp():
    job = varied(NAMED, load={"inertia_kgm2": 30}, motor={"stop_time_s": 3})
    ramped, cut = values(sized(job), "Td1_peak", "Tp1_peak")
    assert cut > 1.2 * ramped
    between = sized(job, indexer={"rated_torque_nm": 1.1 * ramped})
    assert failed(between) == ["train.power_cut_indexer"]


def test_a_power_cut_releases_the_reducers_brake_but_not_the_motors():
    weak, strong = (
        sized(CLUTCH_BRAKE, reducer={"size": "R80", "brake_torque_nm": x}) for x in (5, 20)
    )
    assert values(weak, "Tp1_peak") == values(strong, "Tp1_peak")
    braked = sized(NAMED, motor={"brake_torque_nm": 7.5})
    assert values(braked, "Tp1_peak") == values(braked, "Td1_peak")
    assert values(braked, "Tp1_peak") > values(sized(NAMED), "Tp1_peak")


def test_a_worm_that_binds_is_bounded_by_the_limiter_or_the_stiffness_or_is_not_checked():
    unbounded = check(sized(LOCKING), "train.power_cut_indexer")
    assert (unbounded.status, unbounded.required) == ("not checked", None)
    assert "binds" in str(unbounded.note)
    limited = sized(LOCKING, limiter=LIMITER | {"trip_torque_nm": 500})
    assert check(limited, "train.power_cut_indexer").required == pytest.approx(550, rel=1e-3)
    assert "binds" in notices(limited, NoticeKind.HAZARD)[0]
    # The spring takes the table's energy at its peak speed: T = ω·√(K·J).
    stiff = sized(LOCKING, indexer={"stiffness_nm_rad": 1e6})
    speed = values(stiff, "Nd")[0] * 1500 / 1450 * math.tau / 60
    assert compared(check(stiff, "train.power_cut_indexer"))[:2] == (
        "fail",
        pytest.approx(speed * math.sqrt(1e6 * 80.03), rel=1e-3),
    )


def test_the_indexer_bears_its_own_inertia_beside_the_limiters_trip():
    """Friction slows the table too, so the limiter trips at (330 + 50)/J, and J0 is J/5."""
    job = varied(LOCKING, load={"friction_torque_nm": 50}, indexer={"output_inertia_kgm2": 16})
    result = sized(job, limiter=LIMITER | {"trip_torque_nm": 300})
    assert check(result, "train.power_cut_indexer").required == pytest.approx(406, rel=1e-3)


def test_a_design_without_a_limiter_does_not_bind():
    result = sized(TAKT, load={"inertia_kgm2": 20}, limiter=None)
    assert values(result, "Td1_peak", "Tp1_peak")[0] < 20 * values(result, "Tt")[0]


def test_a_limiter_that_may_not_trip_fails_on_the_torque_that_the_warning_gives():
    job = varied(NAMED, motor={"brake_torque_nm": 7.5}, limiter=LIMITER | {"trip_torque_nm": 150})
    allowed, barred = sized(job), sized(job, limiter={"may_trip_on_stop": False})
    assert failed(allowed) == []
    found = check(barred, "train.trip_above_stop")
    assert (found.status, found.allowed) == ("fail", pytest.approx(135))
    assert f"reaches {found.required:.4g} N·m" in notices(allowed, NoticeKind.HAZARD)[0]


def test_a_design_finds_a_drive_that_never_trips_its_limiter():
    result = sized(TAKT, limiter={"may_trip_on_stop": False})
    assert failed(result) == [] and notices(result, NoticeKind.HAZARD) == []
    assert max(values(result, "Td1_peak", "Tp1_peak", "Tr1_peak")) < values(result, "trip_low")[0]


def test_a_process_torque_in_the_dwell_loads_the_indexer_and_sets_the_limiter():
    result = sized(NAMED, load={"dwell_torque_nm": 200}, limiter=LIMITER)
    assert compared(check(result, "indexer.dwell_torque")) == ("pass", 200, 1000)
    assert values(result, "trip_torque") == pytest.approx([1.75 * 200])
    low = sized(NAMED, load={"dwell_torque_nm": 200}, limiter=LIMITER | {"trip_torque_nm": 210})
    assert failed(low) == ["train.trip_above_running"]
    geared = {"ratio": 4, "efficiency_percent": 100}
    assert values(sized(NAMED, load={"dwell_torque_nm": 200}, gearing=geared), "T_dwell") == [50]


def test_the_control_delay_the_stop_and_the_start_share_the_dwell():
    """At 45 × 1500/1450 rpm the cam turns 279.3° a second. A ramp covers half of that."""
    job = varied(NAMED, duty=OFTEN, motor={"stop_time_s": 0.25})
    needed = 279.3 * (0.02 + 1.15 * 0.125 + 0.125)
    assert compared(check(sized(job), "train.stop_and_start_in_dwell")) == (
        "pass",
        pytest.approx(needed, rel=1e-3),
        90,
    )
    late = sized(job, motion={"control_delay_s": 0.06})
    assert failed(late) == ["train.stop_and_start_in_dwell"]
    assert values(late, "t_standstill") == pytest.approx([0.06 + 0.25 * 1500 / 1450])


def test_a_brakes_delay_follows_its_wiring():
    job = varied(NAMED, duty=OFTEN, motor={"brake_torque_nm": 7.5})
    on_dc, on_ac = (sized(job, motor={"brake_wiring": side}) for side in ("dc_side", "ac_side"))
    assert (on_dc.verdict, values(on_dc, "t1_stop")) == ("pass", [0.031])
    assert "DC-side switching, brake delay up to 0.031 s" in on_dc.order["motor"]
    assert "reducer.stop_angle" in failed(on_ac)
    unsaid = sized(job)
    assert [each.key for each in unsaid.questions] == ["motor.brake_wiring"]
    assert unsaid.questions[0].limit is None
    assert values(unsaid, "t_standstill") == values(on_ac, "t_standstill")
    # A dwell of 2.25 s has room for either wiring.
    assert (
        sized(job, motion={"index_angle_deg": 90, "cam_rpm": 20}, load={"inertia_kgm2": 3}).verdict
        == "pass"
    )


def test_a_designed_brake_is_from_stock_and_is_checked_at_both_ends():
    job = varied(TAKT, motion={"cycle_time_s": 6}, reducer={"clutch_brake": "A"})
    result = sized(job, motor={"drive": "belt"})
    rated, least, most = values(result, "T_rated", "TB", "TB_max")
    assert (least, most) == pytest.approx((1.5 * rated, 2 * rated), rel=0.05)
    assert f"brake {least:g} to {most:g} N·m" in result.order["motor"]
    strongest = sized(saved(result), motor={"brake_torque_nm": most})
    assert values(strongest, "Td1") == values(result, "Td1")
    assert values(strongest, "theta_c") < values(result, "theta_c")
    with pytest.raises(InputError, match="cannot be below"):
        sized(NAMED, motor={"brake_torque_nm": 7.5, "brake_torque_max_nm": 5})


def test_a_restart_has_the_motors_breakdown_torque():
    usual, stated = (sized(NAMED, motor={"breakdown_percent": x}) for x in (None, 220))
    assert values(usual, "T_motor_peak") == pytest.approx([3 * 9550 * 0.75 / 1450])
    assert values(stated, "Tr2_peak")[0] < 0.8 * values(usual, "Tr2_peak")[0]


def test_a_clutch_drags_the_motor_down_and_heats_it():
    """A separate simulation left the motor 24% of its speed, and gave a C·Z of 3600 to 4100."""
    result = sized(
        NAMED,
        motion={"stops": 12, "index_angle_deg": 210, "cam_rpm": 35},
        duty={"starts_per_hour": 720, "duty_percent": 34},
        reducer={"ratio": 50, "clutch_brake": "CB", "worm_load_inertia_kgm2": 0.014},
        motor={"supply_hz": 60, "drive": "direct"},
    )
    assert values(result, "x_engaged") == pytest.approx([0.24], abs=0.03)
    assert compared(check(result, "motor.heat")) == ("fail", pytest.approx(3850, abs=250), 1400)


def test_a_steep_ramp_needs_a_braking_resistor():
    gentle = sized(NAMED, load={"inertia_kgm2": 2}, motor={"stop_time_s": 2})
    assert "resistor" not in gentle.order
    steep, at_400_v = (sized(NAMED, motor={"stop_time_s": 0.2, "voltage_v": v}) for v in (200, 400))
    torque, rated, rpm = values(steep, "T_regen", "T_rated", "Nw")
    ohms = 60 * 362.5**2 / (math.tau * (torque - 0.2 * rated) * rpm * 1500 / 1450)
    assert values(steep, "R_brake") == pytest.approx([ohms])
    assert values(at_400_v, "R_brake") == pytest.approx([4 * ohms])
    assert "Ω or less" in steep.order["resistor"]
    assert "motor.inverter_braking" in failed(sized(NAMED, motor={"stop_time_s": 0.05}))


def test_a_design_has_the_reserve_and_the_allowances_of_its_frame():
    """Tt is 73 N·m, and 84 with the reserve. Frame 8 carries 56, and frame 11 carries 146."""
    result = sized(TAKT)
    assert values(result, "reserve", "frame_estimate", "Tx") == [15, 11, 0]
    assert values(result, "Tx_allowance", "J0_allowance") == pytest.approx([10.31, 0.03743], 1e-3)
    assert result.values["Tx_allowance"].estimated
    assert "15% more load" in notices(result, NoticeKind.MARGIN)[0]
    real = {"cam_friction_nm": 10.3, "output_inertia_kgm2": 0.037, "cam_inertia_kgm2": 0.005}
    assert failed(sized(saved(result), load={"inertia_kgm2": 1.15 * 4.2}, indexer=real)) == []
    assert values(sized(TAKT, indexer={"model": "14DF"}), "frame_estimate") == [14]
    assert values(sized(TAKT, indexer={"model": "P100"}), "frame_estimate") == [11]


def test_parts_are_judged_without_the_reserve():
    first = sized(TAKT, indexer={"cam_friction_nm": 10})
    most = (
        0.99 * 4.2 * (check(first, "motor.torque").allowed - 0.9) / (values(first, "T1")[0] - 0.9)
    )
    kept = sized(saved(first), load={"inertia_kgm2": most})
    assert (kept.order, failed(kept)) == (first.order, [])
    assert "little margin" in warnings(kept)
    chosen = sized(TAKT, indexer={"cam_friction_nm": 10}, load={"inertia_kgm2": most})
    assert "little margin" not in warnings(chosen)


def test_a_job_that_gives_its_cam_has_a_reserve_only_if_it_asks():
    job = varied(NAMED, reducer={"size": None}, motor=None, load={"inertia_kgm2": 50})
    assert sized(job).checked["reducer"] == "R65" and "reserve" not in sized(job).values
    generous = sized(job, load={"reserve_percent": 200})
    assert generous.checked["reducer"] == "R80"
    assert values(generous, "Tt") == values(sized(job), "Tt")


@pytest.mark.parametrize("key", ["dynamic_torque_nm", "rated_thrust_n"])
def test_an_indexer_that_is_too_weak_does_not_change_the_other_parts(key):
    job = varied(TAKT, motion={"index_angle_deg": 90})
    weak, strong = (sized(job, indexer={key: rating}) for rating in (10, 5000))
    assert (weak.verdict, weak.checked["drive"]) == ("fail", strong.checked["drive"])


def test_a_saved_drive_gets_no_further_part():
    job = saved(sized(TAKT, limiter=None))
    weak = sized(job, indexer={"rated_torque_nm": 90})
    assert weak.verdict == "fail" and weak.choices == {}
    assert "The parts that the job names fail" in warnings(weak)


def test_the_reducer_fits_the_estimated_frame_though_a_larger_one_would_need_no_belt():
    result = sized(
        TAKT, motion={"cycle_time_s": 3}, load={"inertia_kgm2": 3.5}, motor={"supply_hz": 60}
    )
    assert result.checked["reducer"] in ("R48", "R65")


def test_a_belt_beside_an_inverter_keeps_the_motor_near_its_speed():
    times = {"stops": 4, "index_time_s": 1.2, "cycle_time_s": 8}
    result = sized(
        TAKT,
        motion=times,
        load={"inertia_kgm2": 34},
        motor={"drive": "inverter"},
        reducer={"ratio": 10},
        limiter={"shaft_mm": 60},
    )
    motor, worm, needed, power = values(result, "n_motor", "Nw", "P_motor", "P_rated")
    teeth = result.choices["belt.worm_teeth"] / result.choices["belt.motor_teeth"]
    assert motor == pytest.approx(worm * teeth) and power < 3 * needed
    assert sized(saved(result)).order == result.order


def test_a_cam_that_turns_less_than_its_output_is_not_chosen_unasked():
    job = varied(TAKT, motion={"stops": 2}, load={"inertia_kgm2": 0.5})
    assert sized(job).choices["motion.index_angle_deg"] >= 180
    asked = sized(job, motion={"mode": "continuous"})
    assert values(asked, "theta") == [90] and "may not be made" in warnings(asked)


DESCRIBING = {
    "indexer": [*INDEXER.keys() - {"model", "mounting"}],
    "motor": ["brake_delay_s", "brake_wiring", "breakdown_percent", "brake_heat_j_per_min"],
    "reducer": ["heat_j_per_min"],
}


@pytest.mark.slow
def test_no_failing_drive_passes_for_want_of_a_figure():
    failing = 0
    for seed in range(120):
        rng, job = random.Random(seed), drive(seed)
        job = varied(job, indexer={"rated_torque_nm": 10 ** rng.uniform(1.5, 3.5)})
        if "motor" in job:
            job = varied(job, motor={"breakdown_percent": rng.randint(220, 300)})
        if "brake_delay_s" in job.get("motor", {}):
            job = varied(job, motor={"brake_delay_s": rng.uniform(0.1, 0.5)})
        if sized(job).verdict != "fail":
            continue
        failing += 1
        for table, keys in DESCRIBING.items():
            for key in job.get(table, {}).keys() & keys:
                assert sized(job, **{table: {key: None}}).verdict != "pass", (seed, key)
    assert failing > 40
