"""From the drawn machine to its order codes, in the first view of the sizing panel."""

from random import Random

import pytest
from benchmarks.invented_maker import Form, fill_in


def drawing_to_pass(d):
    d.window.setGeometry(0, 0, 1366, 728)  # Less a task bar.
    doc = d.machine()
    d.activate()
    Gui.runCommand("Indexdrive_Size")  # Click 1
    d.wait(0.6)  # FreeCAD 1.1 lays out its overlay after a pause.
    d.settle()
    assert (d.text("motion.stops"), d.focused()) == ("8", "motion.index_time_s")
    assert d.turning() > 16
    for name, typed in (("motion.index_time_s", "0.5"), ("motion.cycle_time_s", "2")):
        assert d.focused() == name
        d.type_slowly(typed)
        d.press(d.widget(name), d.enter)
    assert d.focused() == "motor.supply_hz"
    d.fill({"motor.supply_hz": "50"})  # Click 2
    for name in ("load", "motion.stops", "limiter.bore", "verdict", "details", "insert"):
        assert d.is_in_view(name), name
    shown = [d.text("verdict"), d.text("order")]
    for heading in d.panel().findChildren(d.widgets.QToolButton):
        heading.setChecked(True)
    d.settle()
    assert d.panel().minimumSizeHint().width() <= 365  # in an overlay of 400, with its scroll bar
    d.insert()  # Clicks 3 and 4
    assert d.turning() == 0
    d.command("Bom")  # Click 5
    billed = " ".join(row[2] for row in d.cells(doc.Bom))
    for code in (doc.Reducer.OrderCode, doc.Limiter.OrderCode, doc.Limiter.BoreCode):
        assert code in shown[1] and code in billed
    d.command("Enquiry")
    d.choose_file("enquiry.xlsx")
    d.message()
    doc.save()
    return shown


def read_reply(d):
    doc = d.open("machine.FCStd")
    d.command("Reply")
    d.choose_file("reply.xlsx")
    if (box := d.dialog(d.widgets.QMessageBox)) and len(box.buttons()) > 1:  # to change the drive
        accepting = d.widgets.QMessageBox.ButtonRole.AcceptRole
        next(b for b in box.buttons() if box.buttonRole(b) == accepting).click()
        d.wait(0.1)
    said = d.message()
    assert [obj.Verdict for obj in (doc.Sizing, doc.Reducer, doc.Limiter)] == ["pass"] * 3, said
    assert "/" in doc.Reducer.OrderCode  # It has its mounting numbers.
    d.command("Std_Undo")
    doc.recompute()
    assert doc.Sizing.Verdict == "incomplete"
    return said


@pytest.mark.parametrize(
    ("language", "words"),
    [
        ("English", ["INCOMPLETE", "Reducer:", "PASS"]),
        ("Japanese", ["未確認", "レデューサ", "合格"]),
    ],
)
def test_from_the_drawing_to_pass_at_1366_by_768(start_desktop, tmp_path, language, words):
    with start_desktop(language) as desktop:
        shown = desktop.run(drawing_to_pass, tmp_path)
        fill_in(form := Form(tmp_path / "enquiry.xlsx"), Random(1), may_offer_other_angle=False)
        form.save(tmp_path / "reply.xlsx")
        shown.append(desktop.run(read_reply, tmp_path))
    for word, text in zip(words, shown, strict=True):
        assert word in text


def test_cancel_takes_the_proposed_load_back_whatever_was_selected(d):
    doc = d.machine()
    doc.recompute()
    before = doc.Objects
    d.command("Size")
    whole = doc.Load.InertiaKgM2
    d.cancel()
    assert (doc.Objects, doc.UndoNames, d.turning()) == (before, [], 0)
    d.select(f"{doc.RootObjects[0].Name}.")
    d.command("Size")
    assert doc.Load.InertiaKgM2 == whole


def test_parts_without_a_material_are_given_one_from_the_picker(d):
    d.open("examples/dial.FCStd")
    d.command("Size")
    assert "Table" in d.said()
    assert "density_kg_m3" not in d.said()
    d.fill({"motion.index_time_s": "0.5"})
    d.click("edit_load")
    d.edit_part("Table")
    d.fill({"material": "SUS304"})
    d.click("size")
    assert (d.text("motion.stops"), d.text("motion.index_time_s")) == ("6", "0.5")
    assert d.doc.Table.Indexdrive_Material == "SUS304"
    assert d.doc.Load.InertiaKgM2 == near(0.96334 * 7930 / 7850 + 0.72014, 1e-4)


def test_an_open_panel_follows_the_document(d):
    d.size_dial()
    d.ok()
    doc = d.doc
    d.command("Size")
    d.fill({"indexer.rated_torque_nm": "420"})
    doc.Table.addProperty("App::PropertyString", "Indexdrive_Material")
    doc.Table.Indexdrive_Material = "A5052"  # With no recompute.
    d.settle()
    assert "1.049 kg·m²" in d.widget("load").currentText()  # 0.9633 × 2680 / 7850 + 0.7201
    with d.editing():
        doc.Sizing.motion_cam_rpm, doc.Shaft.Radius = 60, 20
    d.settle()
    assert (d.text("motion.cam_rpm"), d.text("limiter.shaft_mm")) == ("60", "40")
    doc.undo()
    d.settle()
    assert (d.text("motion.cam_rpm"), d.text("indexer.rated_torque_nm")) == ("80", "420")
    doc.removeObject("Load")
    d.settle()
    assert ("has been deleted" in d.said(), d.text("order")) == (True, "")


def test_a_part_added_while_the_panel_is_open_is_settled_there(d):
    d.size_dial()
    plate = d.doc.addObject("Part::Cylinder", "Plate")
    plate.Radius, plate.Height, plate.Placement.Base.z = 150, 50, 20
    d.doc.recompute()
    d.settle()
    assert ("Plate" in d.said(), d.text("order")) == (True, "")
    d.click("count_new")
    assert "1.996 kg·m²" in d.widget("load").currentText()  # 27.74 kg × 0.15² / 2 more


def test_hiding_a_part_while_it_is_being_measured_leaves_it_in(d):
    doc = d.open("examples/dial.FCStd")
    doc.addObject("App::Part", "Rotor").addObjects([doc.Table])
    doc.Rotor.addObjects([each for each in doc.Objects if each.Name.startswith("Station")])
    doc.recompute()
    d.select("Rotor.")
    d.command("Measure")
    doc.Table.Visibility = False
    d.click("steel")
    assert d.turning() == 7
    d.ok()
    assert doc.Load.InertiaKgM2 == near(1.6835, 1e-4)


def test_deleting_a_station_while_it_is_being_measured_leaves_the_rest(d):
    d.measure_dial()
    d.edit_part("Fixture", mass_kg="4")
    d.doc.removeObject("Station3")
    d.settle()
    assert d.rows()["Fixture"][1].startswith("5 | 20 |")


def test_parts_selected_in_the_tree_turn_about_their_own_axis(d):
    doc = d.open("examples/dial.FCStd")
    names = ["Table", *(f"Station{n}" for n in range(1, 7))]
    frame = doc.addObject("App::Part", "Frame")
    frame.addObjects([doc.getObject(name) for name in names])
    frame.Placement = App.Placement(
        App.Vector(500, 300, 800), App.Rotation(App.Vector(1, 0, 0), 90)
    )
    doc.recompute()
    d.select(*(f"Frame.{name}." for name in names))
    d.command("Measure")
    d.click("steel")
    assert "Inertia 1.683 kg·m²" in d.text("banner")


def test_a_panel_shows_in_front_of_the_bill(d):
    d.fitted_dial()
    for command in ("Size", "Measure"):
        d.command("Bom")
        d.command(command)
        d.wait(0.6)
        assert d.panel().isVisible() and not d.panel().visibleRegion().isEmpty()
        d.cancel()


@pytest.mark.parametrize("command", ["Size", "Measure"])
def test_keys_and_ok_are_taken_in_the_middle_of_the_work(d, command):
    import traceback

    from freecad.indexdrive.gui import preview, qt

    d.size_dial()
    d.ok()
    d.command(command)
    name = {"Size": "indexer.rated_torque_nm", "Measure": "load.density_kg_m3"}[command]
    keys = list("700")

    def interrupt():
        if any(frame.name == "_breathe" for frame in traceback.extract_stack()):
            if keys:
                d.press(d.widget(name), 0x01FFFFFF, keys.pop(0))
            elif d.panel():
                d.ok()

    timer = qt.QtCore.QTimer()
    timer.timeout.connect(interrupt)
    timer.start(0)
    breath, preview.BREATH_S = preview.BREATH_S, 0
    try:
        d.fill({name: "2"})
        d.wait(0.3)
    finally:
        timer.stop()
        preview.BREATH_S = breath
    assert (keys, d.panel()) == ([], None)
    doc = d.doc
    assert (
        doc.Sizing.indexer_rated_torque_nm if command == "Size" else doc.Load.DensityKgM3
    ) == 2700


def test_no_fold_opens_above_the_field_that_is_being_typed_in(d):
    d.size_dial()
    d.fill({"duty.starts_per_hour": ""}, settle=False)
    d.widget("more_settings").setChecked(True)
    d.widget("more_duty").setChecked(False)
    d.widget("more_limiter").setChecked(True)
    d.widget("limiter.radial_n").selectAll()
    d.widget("limiter.radial_n").setFocus()
    d.focus("limiter.radial_n")
    d.type_slowly("150")
    d.wait(1.6)  # The lines under the verdict appear once the user pauses.
    assert "Starts an hour" in d.said()


def test_the_panel_flags_a_part_that_differs_from_the_form_and_changes_it(d):
    doc = d.fitted_dial()
    d.command("Size")
    assert not d.widget("insert").isEnabled()
    d.fill({"limiter.bore": "straight"})
    assert d.said().startswith("FAIL") and "(8TF-40B 08TF-45K14J) differs" in d.said()
    d.click("choose")
    assert "08TF-45K14J → 08TF-45H7" in d.text("changes")
    assert d.text("insert") == "Change the drive"
    d.insert()
    assert (doc.Limiter.BoreCode, doc.Limiter.Verdict) == ("08TF-45H7", "incomplete")
