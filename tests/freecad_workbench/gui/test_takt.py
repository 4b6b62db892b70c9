"""A drive from its times. By hand, 1450 rpm through 22:26 teeth and 41:1 turn the cam at 29.925."""

import tomllib

import pytest
from indexdrive_cli.main import main

import indexdrive
from indexdrive.drive.job_forms import to_toml
from jobs import EXAMPLES, example, varied


def from_the_times(d):
    App.newDocument()
    d.command("Size")
    shown = [d.text("banner")]
    d.fill({"motion.stops": "8", "motion.index_time_s": "500 ms", "motion.cycle_time_s": "2"})
    d.fill({"load.inertia_kgm2": "4.2", "limiter.shaft_mm": "35", "limiter.bore": d.keyed})
    shown.append(d.text("banner"))
    d.fill({"motor.supply_hz": "50"})
    shown += [d.text("order"), d.widget("diagram").accessibleDescription()]
    d.click("insert")
    d.command("Bom")
    sizing = d.doc.Sizing
    assert (sizing.Motor, sizing.MotorRatedKw) == ("0.4 kW 4P 50 Hz 1450 rpm", 0.4)
    assert (sizing.CamSpeedRpm, sizing.CycleTimeS) == (near(29.925, 1e-4), near(2.005, 1e-4))
    assert [row[2] for row in d.cells(d.doc.Bom)[1:4]] == [sizing.Motor, sizing.Belt, "R65-40 RA"]
    assert d.doc.Reducer.Verdict == "incomplete"
    return [*shown, d.doc.Bom.F2]


@pytest.mark.parametrize(
    ("language", "words"),
    [
        (
            "English",
            [
                "fields: Stations, Move time, Cycle time, Supply frequency, Inertia",
                "fields: Supply frequency.",
                "Belt:  timing 8 mm, 22T : 26T",
                "Move 0.5013 s + rest 1.504 s = 2.005 s",
                "Incomplete",
            ],
        ),
        ("Japanese", ["サイクルタイム", "電源周波数", "ベルト:  timing", "2.005 s", "未確認あり"]),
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
    assert after == {"reducer": {}} | before  # which [motor] implies
    order = indexdrive.size(source, quick=True).order
    assert "motor" in order
    assert all(code in shown for code in order.values())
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
    assert d.text("order").startswith("Torque limiter")
    assert not d.widget("motor.supply_hz").isEnabled()
    d.ok()
    sizing = d.doc.Sizing
    assert (sizing.ReducerCode, sizing.Motor, sizing.motor_supply_hz) == ("", "", 60)


def test_another_drive_can_be_pinned_and_let_go(d):
    d.command("ImportJob")
    d.choose_file(d.root / "examples/takt.toml")
    d.fill({"motion.index_angles_deg": "90,210"})
    assert ("Cam angles to choose from" in d.text("banner"), d.text("order")) == (True, "")
    d.fill({"motion.index_angles_deg": "90 210、270"})
    first = d.text("order")
    d.fill({"drives": "R65-20 RCB"})
    d.fill({"drives": "R48-10 RCB"})
    assert "R48-10 RCB" in d.text("order")
    assert "brake set to" in d.text("order")
    d.ok()
    d.doc.saveAs(str(d.folder / "pinned.FCStd"))
    d.reopen()
    d.command("Size")
    assert d.widget("drives").currentText().startswith("R48-10 RCB")
    d.fill({"drives": "First choice"})
    assert (d.text("order"), d.text("motion.index_angles_deg")) == (first, "90, 210, 270")
    d.fill({"drives": "R48-10 RCB"})
    d.click("insert")
    d.command("Bom")
    assert d.doc.Reducer.OrderCode == "R48-10 RCB"
    assert ["Clutch/brake supply", d.doc.Sizing.CoilSupply] in [r[1:3] for r in d.cells(d.doc.Bom)]


def test_the_reducer_is_flagged_when_the_design_moves(d):
    d.command("ImportJob")
    d.choose_file(d.root / "examples/takt.toml")
    d.click("insert")
    d.command("Bom")
    d.doc.saveAs(str(d.folder / "takt.FCStd"))
    doc = d.reopen()
    assert doc.Reducer.Verdict == "incomplete"
    with d.editing():
        doc.Sizing.motion_cycle_time_s = 1.9
    assert doc.Sizing.ReducerCode == doc.Reducer.OrderCode
    assert "Belt has changed from “timing 8 mm, 22T : 26T" in doc.Reducer.Message
    assert all(row[5].startswith("Do not order") for row in d.cells(doc.Bom)[1:])
    d.command("Update")
    assert "Belt has changed" in d.message()
    assert doc.Reducer.Verdict == "incomplete"
    d.command("Std_Undo")
    assert doc.Reducer.Verdict == "fail"
    doc.Sizing.motion_cycle_time_s = 8
    doc.recompute()
    assert "but the model has R65-40 RA" in doc.Bom.F2
    d.command("Update")
    d.message()
    assert doc.Reducer.OrderCode == doc.Sizing.ReducerCode != "R65-40 RA"
    assert not any("Do not order" in row[5] for row in d.cells(doc.Bom))


def test_a_released_document_gains_the_new_properties(d):
    doc = d.open("tests/fixtures/format1/document.FCStd")
    before = doc.Sizing.TtNm, doc.Sizing.ReducerCode
    d.command("Bom")
    assert (doc.Sizing.TtNm, doc.Sizing.ReducerCode) == (near(before[0]), before[1])
    assert (doc.Sizing.Motor, doc.Sizing.CamSpeedRpm) == ("", doc.Sizing.motion_cam_rpm)
    d.select("Reducer.")
    d.command("Update")
    assert "choice already" in d.message()
