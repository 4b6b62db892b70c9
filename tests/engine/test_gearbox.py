"""A user's own reducer takes the worm reducer's place, and what exists is not ordered."""

import math

import pytest

import indexdrive
from indexdrive.report.report_file import html_report
from jobs import check, compared, sized, studied, varied

GEARBOX = {"ratio": 30, "efficiency_percent": 90, "inertia_kgm2": 0.0002}
GEARBOX |= {"rated_torque_nm": 140, "peak_torque_nm": 600, "service_factor": 1.5}
RETROFIT = {
    "motion": {"stops": 8, "index_angle_deg": 270, "cam_rpm": 48.3},
    "load": {"inertia_kgm2": 9, "mass_kg": 110, "unbalance_mm": 0},
    "indexer": {"model": "11D", "rated_torque_nm": 900, "dynamic_torque_nm": 300}
    | {"cam_friction_nm": 12, "cam_inertia_kgm2": 0.01, "output_inertia_kgm2": 0.02},
    "duty": {"starts_per_hour": 900, "duty_percent": 35},
    "limiter": {"shaft_mm": 40, "bore": "keyed", "radial_n": 0},
    "motor": {"power_kw": 0.75, "brake_torque_nm": 7.5, "rpm": 1450, "brake_delay_s": 0.03},
    "gearbox": GEARBOX,
}
DIAL = {
    "motion": {"stops": 8, "index_time_s": 0.5, "cycle_time_s": 6},
    "load": {"inertia_kgm2": 4, "mass_kg": 70, "unbalance_mm": 0},
    "motor": {"supply_hz": 50},
}
EXISTING = {"existing": True}


def test_speed_and_torque_pass_through_it():
    result = sized(RETROFIT)
    cam_torque = result.values["Tc"].value
    assert result.values["N"].value == pytest.approx(1450 / 30)
    assert result.values["T1"].value == pytest.approx(cam_torque / 30 / 0.9)
    assert compared(check(result, "gearbox.rated_torque")) == ("pass", 1.5 * cam_torque, 140)
    power = cam_torque / 0.9 * 1450 / 30 * 2 * math.pi / 60_000
    assert result.values["P_motor"].value == pytest.approx(power, rel=1e-3)


def test_it_is_checked_in_every_event_and_no_worm_reducer_is():
    result = studied(RETROFIT)
    events = {each.event for each in result.checks if each.part == "gearbox"}
    assert events == {"running", "emergency_stop", "power_cut", "restart", "jam"}
    assert all(each.part != "reducer" for each in result.checks)
    assert result.order["gearbox"] == "1/30, rated 140 N·m, peak 600 N·m"
    assert [str(stage.name) for stage in result.stages][:3] == ["Motor", "Gearbox", "Indexer"]
    assert "ギヤボックス" in html_report(result, "ja")


def test_a_retrofit_orders_only_the_limiter():
    result = sized(RETROFIT, motor=EXISTING, gearbox=EXISTING, indexer=EXISTING)
    assert [line.part for line in result.bill] == ["limiter", "trip_switch"]
    limiter = {"model": result.order["limiter"]} | EXISTING
    nothing = sized(RETROFIT, motor=EXISTING, gearbox=EXISTING, limiter=limiter)
    assert [line.part for line in nothing.bill] == ["indexer", "dwell_sensor"]
    assert result.checks == sized(RETROFIT).checks


@pytest.mark.parametrize("key", ["rated_torque_nm", "peak_torque_nm"])
def test_a_weak_gearbox_is_blamed(key):
    result = sized(RETROFIT, gearbox={key: 20})
    assert {each.part for each in result.checks if each.status == "fail"} == {"gearbox"}
    assert "gearbox" not in result.order
    assert any(each.kind == "failed check" for each in result.warnings)


def test_an_existing_motor_is_told_its_inverter_frequency():
    result = sized(RETROFIT, motion={"cam_rpm": 29}, motor={"drive": "inverter"} | EXISTING)
    assert any("on an inverter, at 30 Hz" in str(each) for each in result.warnings)


@pytest.mark.parametrize("key", sorted(GEARBOX.keys() - {"ratio", "service_factor"}))
def test_a_missing_figure_removes_no_check_and_is_asked_for(key):
    result = sized(RETROFIT, gearbox={key: None})
    assert [each.id for each in result.checks] == [each.id for each in sized(RETROFIT).checks]
    assert any(f"gearbox.{key}" in each.missing for each in result.checks)


def test_without_its_makers_service_factor_the_duty_gives_an_estimate():
    factor = sized(RETROFIT, gearbox={"service_factor": None}).values["f"]
    assert factor.estimated and factor.value > 1.5


def test_a_design_chooses_the_motor_for_a_gearbox():
    result = studied(DIAL, gearbox=GEARBOX)
    assert result.verdict != "fail" and set(result.order) - {"resistor"} == {"motor", "gearbox"}


def test_a_design_adds_nothing_to_a_part_that_exists():
    reducer = {"size": "R65", "ratio": 20} | EXISTING
    result = sized(DIAL, reducer=reducer)
    assert result.choices["reducer.clutch_brake"] == "A" and "reducer" not in result.order
    result = sized(DIAL, motor={"power_kw": 0.75} | EXISTING)
    assert "motor" not in result.order and result.choices["motor.drive"] != "inverter"
    assert "motor.brake_torque_nm" not in result.choices


def test_an_existing_limiter_is_still_told_its_setting():
    model = sized(RETROFIT).order["limiter"]
    result = sized(RETROFIT, limiter={"model": model} | EXISTING)
    assert result.order.keys().isdisjoint(["limiter", "bore"])
    assert any("must be set to" in str(each) for each in result.warnings)


@pytest.mark.parametrize(
    ("tables", "said"),
    [
        ({"reducer": EXISTING}, "give reducer.size"),
        ({"motor": EXISTING}, "give motor.power_kw"),
        ({"limiter": EXISTING}, "give limiter.model"),
        ({"belt": EXISTING}, "give belt.motor_teeth"),
        ({"indexer": EXISTING}, "give motion.index_angle_deg"),
        ({"reducer": {"size": "R65"}, "gearbox": GEARBOX}, r"only one of \[reducer\], \[gearbox\]"),
    ],
)
def test_refusals(tables, said):
    with pytest.raises(indexdrive.InputError, match=said):
        indexdrive.size(varied(DIAL, **tables))
