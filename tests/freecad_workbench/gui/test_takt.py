"""A drive from its times."""

import tomllib

import pytest
from indexdrive_cli.main import main

import indexdrive
from indexdrive.drive.job_forms import to_toml
from jobs import EXAMPLES, example, varied


def from_the_times(d):
    App.newDocument()
    d.command("Size")
    shown = [d.said()]
    d.fill({"motion.stops": "8", "motion.index_time_s": "500 ms", "motion.cycle_time_s": "2"})
    d.fill({"load.inertia_kgm2": "4.2", "limiter.shaft_mm": "35", "limiter.bore": d.keyed})
    shown.append(d.said())
    d.fill({"motor.supply_hz": "50"})
    shown += [d.text("order"), d.widget("diagram").accessibleDescription()]
    d.insert()
    d.command("Bom")
    sizing = d.doc.Sizing
    assert sizing.Motor.startswith(f"{sizing.MotorRatedKw:g} kW 4P 50 Hz")
    assert 2 <= sizing.CycleTimeS <= 2.06 and sizing.MoveTimeS <= 0.515
    assert sizing.ReducerCode in [row[2] for row in d.cells(d.doc.Bom)]
    assert d.doc.Reducer.Verdict == "incomplete"
    return [*shown, d.doc.Bom.F2]


@pytest.mark.parametrize(
    ("language", "words"),
    [
        (
            "English",
            [
                "needed: Stations, Move time, Cycle time, Supply frequency, Inertia",
                "needed: Supply frequency.",
                "Reducer:  R",
                "The table turns 45°",
                "Incomplete",
            ],
        ),
        ("Japanese", ["サイクルタイム", "電源周波数", "レデューサ:  R", "45°", "未確認"]),
    ],
)
def test_the_times_alone_give_a_whole_drive(start_desktop, tmp_path, language, words):
    with start_desktop(language) as desktop:
        shown = desktop.run(from_the_times, tmp_path)
    for word, text in zip(words, shown, strict=True):
        assert word in text


def through_the_form(d):
    d.command("ImportJob")
    d.choose_file("in.toml")
    order = d.text("order")
    d.ok()
    for name in ("out.toml", "out.xlsx"):
        d.command("ExportJob")
        d.choose_file(name)
    return order


@pytest.mark.parametrize("name", ["takt", "saved", "geared-table", "listed"])
def test_a_job_passes_through_the_form_whole(desktop, tmp_path, name):
    source = tmp_path / "in.toml"
    if name == "saved":
        main(["size", str(EXAMPLES / "takt.toml"), "--save-job", str(source)])
    elif name == "listed":
        job = varied(example("takt"), motion={"index_angles_deg": [82.5, 270]})
        source.write_text(to_toml(job), "utf-8")
    else:
        source.write_bytes((EXAMPLES / f"{name}.toml").read_bytes())
    shown = desktop.run(through_the_form, tmp_path)
    before, after = (tomllib.loads(p.read_text("utf-8")) for p in (source, tmp_path / "out.toml"))
    indexer = after.get("indexer", {})
    for name in (
        ("stops", "angle_deg", "curve", "rpm", "dwells") if "dynamic_torque_nm" in indexer else ()
    ):
        assert indexer.pop(f"rated_{name}")  # The workbench records the rated cam.
    assert after == {"reducer": {}} | before  # which [motor] implies
    order = indexdrive.size(source, quick=True).order
    assert "motor" in order
    assert all(order[part] in shown for part in ("reducer", "limiter") if part in order)
    assert indexdrive.size(tmp_path / "out.xlsx", quick=True).order == order


def test_tables_that_are_only_implied_keep_their_meaning(d):
    start = "[motion]\nstops = 8\nindex_time_s = 0.5\ncycle_time_s = 2\n[load]\ninertia_kgm2 = 4\n"
    (d.folder / "empty.toml").write_text(start + "[motor]\n", "utf-8")
    d.command("ImportJob")
    d.choose_file("empty.toml")
    assert "[motor] is empty" in d.message()
    (d.folder / "belt.toml").write_text(start + "[motor]\nsupply_hz = 60\n[belt]\n", "utf-8")
    d.command("ImportJob")
    d.choose_file("belt.toml")
    assert d.widget("with_reducer").isChecked()
    assert d.widget("belt.kind").currentText() == "timing belt"
    d.click("with_limiter")
    d.click("with_reducer")
    assert "Torque limiter" in d.text("order") and "Reducer" not in d.text("order")
    assert not d.widget("motor.supply_hz").isEnabled()
    d.ok()
    sizing = d.doc.Sizing
    assert (sizing.ReducerCode, sizing.Motor, sizing.motor_supply_hz) == ("", "", 60)


def test_another_drive_can_be_pinned_and_let_go(d):
    d.command("ImportJob")
    d.choose_file(d.root / "examples/takt.toml")
    d.fill({"motion.index_angles_deg": "90,210"})
    assert ("Cam angles to choose from" in d.said(), d.text("order")) == (True, "")
    d.fill({"motion.index_angles_deg": "90 210、270"})
    first = d.text("order")
    drives = d.widget("drives")
    other = drives.itemText(drives.count() - 1)
    d.fill({"drives": drives.itemText(1)})
    d.fill({"drives": other})
    assert d.text("order") != first
    d.ok()
    d.doc.saveAs(str(d.folder / "pinned.FCStd"))
    d.reopen()
    d.command("Size")
    assert d.widget("drives").currentText() == other
    d.fill({"drives": "First choice"})
    assert (d.text("order"), d.text("motion.index_angles_deg")) == (first, "90, 210, 270")
    d.fill({"drives": other})
    d.insert()
    assert other.startswith(d.doc.Reducer.OrderCode)


def test_a_released_document_gains_the_new_properties(d):
    doc = d.open("tests/fixtures/format1/document.FCStd")
    before = doc.Sizing.TtNm, doc.Sizing.ReducerCode
    d.command("Bom")
    assert (doc.Sizing.TtNm, doc.Sizing.ReducerCode) == (near(before[0]), before[1])
    assert (doc.Sizing.Motor, doc.Sizing.CamSpeedRpm) == ("", doc.Sizing.motion_cam_rpm)
    d.select("Reducer.")
    assert d.choose_again().startswith("Nothing would change.")
