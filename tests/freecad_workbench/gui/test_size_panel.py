"""Figures are those of the catalogs' examples: the dial, and the 14DT with a clutch/brake."""

import pytest


def test_results_follow_the_fields_and_no_old_one_shows_meanwhile(d):
    d.size_dial()
    assert "Reducer continuous torque 147.3 / 196 N·m pass 75%" in d.text("checks")
    assert "Highest trip is below the reducer's peak rating" in d.text("checks")
    assert "give “Indexer's rated torque”" in d.text("checks")
    assert "315 N·m or more at 80 rpm" in d.text("question.indexer.dynamic_torque_nm")
    d.fill({"indexer.rated_torque_nm": "300"}, settle=False)
    assert (d.said(), d.text("order"), d.text("checks")) == ("Calculating…", "", "")
    d.settle()
    assert d.said().startswith("FAIL")  # The trip may scatter to 346 N·m.
    d.fill(
        {
            "indexer.rated_torque_nm": "420",
            "indexer.dynamic_torque_nm": "350",
            "indexer.output_inertia_kgm2": "0",
            "indexer.rated_thrust_n": "5000",
            "indexer.cam_inertia_kgm2": "0.005",
        }
    )
    assert d.said().startswith("PASS"), d.text("checks")
    assert "Highest cam speed" in d.text("headroom")


def test_a_new_sizing_asks_for_what_it_needs_and_cancel_leaves_nothing(d):
    App.newDocument()
    d.command("Size")
    assert d.said().startswith("Fill in the yellow fields\nStill needed: Stations, Move time")
    d.fill({"motion.cam_rpm": "80"})
    assert "Still needed: Stations, Cam angle for" in d.said()
    assert not d.widget("insert").isEnabled()
    d.fill(d.dial_inputs | {"load.inertia_kgm2": "1.683"})
    assert "R80-20 RA 3/1" in d.text("order")
    d.press(d.widget("motion.stops"), d.enter)
    d.cancel()
    assert (d.doc.Objects, d.doc.UndoNames) == ([], [])


def test_the_clutch_brake_example_with_its_worst_stop(d):
    import indexdrive

    d.command("ImportJob")
    d.choose_file(d.root / "examples/clutch-brake.toml")
    assert "R80-10 RCB 3/1" in d.text("order")
    assert "Td1_peak" in d.text("headroom")
    d.ok()
    assert d.doc.Sizing.Td1Nm == near(904, 0.02)
    worst = indexdrive.size(d.root / "examples/clutch-brake.toml").values["Td1_peak"].value
    assert d.doc.Sizing.Td1Nm < d.doc.Sizing.Td1PeakNm == near(worst)


def test_units_are_converted(d):
    d.size_dial()
    typed = {
        "indexer.rated_torque_nm": ("５０ kgf・m", 490.3325),
        "indexer.cam_friction_nm": ("10 ft*lbf", 13.55818),
        "indexer.cam_inertia_kgm2": ("175 kg*cm^2", 0.0175),
        "motion.index_angle_deg": ("360/3", 120),
        "motion.cam_rpm": ("1.25 s^-1", 75),
    }
    d.fill({key: text for key, (text, _) in typed.items()})
    d.activate()
    d.widget("motion.cam_rpm").editingFinished.emit()
    assert d.text("motion.cam_rpm") == "75"
    d.ok()
    for key, (_, value) in typed.items():
        assert getattr(d.doc.Sizing, key.replace(".", "_")) == near(value, 1e-5)


@pytest.mark.parametrize(
    ("key", "typed", "words"),
    [
        ("motion.cam_rpm", "80 mm", "“Cam speed” takes rpm"),
        ("motion.cam_rpm", "1,450", "reads two ways"),
        ("motion.cam_rpm", "120-80", "“Cam speed” takes rpm"),
        ("limiter.radial_n", "1万", "“Radial load” takes N"),
        ("motion.stops", "6.5", "“Stations” must be a whole number"),
        ("motion.stops", "=Nowhere.x", "cannot be used"),
    ],
)
def test_a_bad_entry_is_named_and_no_old_result_stays(d, key, typed, words):
    d.size_dial()
    d.fill({key: typed})
    assert words in d.said()
    assert "#ffc7ce" in d.widget(key).styleSheet()
    assert (d.text("order"), d.text("checks")) == ("", "")
    d.ok()
    assert d.text(key) == typed
    assert d.doc.getObject("Sizing") is None


def test_alternatives_say_why_and_can_be_pinned(d):
    d.size_dial()
    assert "R100 Reducer fits the indexer: 11D takes R65, R80" in d.other_sizes()
    d.follow("alternatives", "11TF")
    assert "11TF-" in d.text("order")
    assert "11TF-45K14J" in d.text("order")
    d.fill({"reducer.size": "R65"})
    assert d.said().startswith("FAIL")
    assert "R65" not in d.text("drive")
    d.follow("alternatives", "Reducer: R65")
    assert "R80-20" in d.text("order")
    d.ok()
    assert d.doc.Sizing.limiter_model.startswith("11TF")
    assert not hasattr(d.doc.Sizing, "reducer_size")


def test_the_picked_shaft_stays_live_until_it_is_unpicked(d):
    d.size_dial()
    d.select("Shaft.Face2")
    d.click("pick_camshaft")
    assert "is not a shaft's cylindrical face" in d.said()
    d.ok()
    doc = d.doc
    doc.Shaft.Radius = 25
    doc.recompute()
    assert doc.Sizing.BoreCode == "08TF-50K14J"
    doc.Shaft.Radius = 22.6
    doc.recompute()
    assert (doc.Sizing.Verdict, doc.Sizing.BoreCode, doc.Sizing.TtNm) == ("error", "", 0)
    assert "Ø45.200" in doc.Sizing.Message
    d.command("Size")
    d.fill({"limiter.shaft_mm": "35"})
    assert "The picked shaft is Ø45.2" in d.said()
    d.click("pick_shaft")
    d.ok()
    assert (doc.Sizing.Shaft, doc.Sizing.BoreCode) == (None, "07TF-35K10J")


def test_clearing_a_field_and_leaving_out_a_part_can_be_undone(d):
    d.size_dial()
    d.ok()
    sizing = d.doc.Sizing
    sizing.ViewObject.Proxy.doubleClicked(sizing.ViewObject)
    d.settle()
    d.fill({"indexer.cam_friction_nm": ""})
    d.click("with_limiter")
    d.ok()
    assert (sizing.LimiterCode, hasattr(sizing, "indexer_cam_friction_nm")) == ("", False)
    d.command("Std_Undo")
    sizing.touch()
    d.doc.recompute()
    assert (sizing.LimiterCode, sizing.indexer_cam_friction_nm) == ("8TF-40B", 10)


def test_spreadsheets_drive_and_read_the_sizing(d):
    d.size_dial()
    doc = d.doc
    given, read = (doc.addObject("Spreadsheet::Sheet", name) for name in ("Given", "Read"))
    given.set("A1", "80")
    doc.recompute()
    d.fill({"motion.cam_rpm": "=Given.A1"})
    d.insert()
    for cell, formula in (("A1", "Sizing.TtNm"), ("A2", "Sizing.LimiterCode")):
        read.set(cell, f"={formula}")
    read.set("A3", "=Limiter.Verdict")
    doc.recompute()
    given.set("A1", "40")
    doc.recompute()
    assert (near(157.32 / 4, 1e-3), "8TF-40B", "incomplete") == (read.A1, read.A2, read.A3)
    doc.Limiter.Model = "8TF-12A"
    given.set("A1", "80")
    doc.recompute()
    assert (read.A2, read.A3) == ("", "fail")
    d.command("Size")
    assert d.text("motion.cam_rpm") == "=Given.A1"
    d.fill({"motion.stops": "=Read.A1 * 0 + 6"})
    d.ok()
    assert "cannot be used" in d.said()  # It would be a cycle.
    d.cancel()
    assert doc.Sizing.ExpressionEngine == [("motion_cam_rpm", "Given.A1")]
    d.clear_console()


@pytest.mark.parametrize(
    ("name", "expression", "words"),
    [
        ("motion_cam_rpm", "80 / (1 min)", "takes a plain number (rpm)"),
        ("motion_stops", "13 / 2", "whole number"),
    ],
)
def test_an_expression_that_freecad_would_misread_is_refused(d, name, expression, words):
    sizing = d.fitted_dial().Sizing
    sizing.setExpression(name, expression)
    d.doc.recompute()
    assert (sizing.Verdict, sizing.ReducerCode, d.doc.Reducer.Verdict) == ("error", "", "error")
    assert words in sizing.Message


def test_the_bore_dialog_needs_no_document(d):
    from PySide import QtGui

    d.command("BoreCode")
    d.fill({"unit": "6TF", "limiter.shaft_mm": "20", "limiter.bore": "keyed"})
    assert d.text("code") == "06TF-20K6J"
    assert not d.widget("limiter.depth_mm").isEnabled()
    d.fill({"limiter.key_mm": "7"})
    d.click("copy")
    assert QtGui.QApplication.clipboard().text() == "06TF-20K7J"
    d.fill({"limiter.shaft_mm": "45"})
    assert "from 15 to 30 mm" in d.text("code")
    assert not d.widget("copy").isEnabled()
    d.fill({"typed_code": "06 TF - S 20 25 35"})
    assert d.text("code") == "06TF-S202535"
    assert "Counterbore, mm 25" in d.text("details")
    d.dial()
    d.select("Shaft.Face1")
    d.fill({"unit": "8TF", "limiter.key_mm": ""})
    d.fill({"limiter.shaft_mm": ""})
    d.click("pick_shaft")
    assert d.text("code") == "08TF-45K14J"


def test_a_click_on_a_check_leads_to_its_field(d):
    d.size_dial()
    d.activate()
    d.follow("checks", "Indexer output torque")
    assert (d.focused(), d.text(d.focused())) == ("answer.indexer.dynamic_torque_nm", "")
    d.fill({d.focused(): "400"})
    assert d.text("indexer.dynamic_torque_nm") == "400"
    d.follow("checks", "Reducer continuous torque")
    d.wait(0.2)
    assert d.focused() == "reducer.size" and d.is_in_view("reducer.size")


def test_a_case_a_workpiece_and_an_existing_part_can_be_entered(d):
    d.size_dial()
    d.click("add_workpiece")
    d.fill({"load.parts.1.mass_kg": "0.1", "load.parts.1.offset_mm": "200"})
    d.click("add_case")
    d.fill({"cases.1.load.inertia_kgm2": "30"})
    assert d.said().startswith("FAIL") and "Case 2" in d.text("checks")
    d.click("remove_cases.1")
    d.fill({"reducer.existing": "yes", "reducer.size": "R80"})
    assert "R80-20" not in d.text("order")
    d.insert()
    assert d.doc.Sizing.InertiaKgM2 == near(1.6835 + 6 * 0.1 * 0.2**2, 1e-4)
    assert (d.doc.getObject("Reducer"), d.doc.Limiter.Verdict) == (None, "incomplete")


def test_a_danger_stands_under_the_verdict(d):
    d.command("ImportJob")
    d.choose_file(d.root / "examples/takt.toml")
    assert d.text("verdict").startswith("INCOMPLETE") and "\n" not in d.text("verdict")
    assert d.text("details").startswith("⚠") and "can trip the limiter" in d.text("details")


def test_the_window_lives_while_a_recompute_designs_the_drive(d):
    from freecad.indexdrive.gui import progress, qt

    doc, seen = d.sized("plain"), []
    timer = qt.QtCore.QTimer()
    timer.timeout.connect(lambda: seen.append(doc.Recomputing))
    timer.start(0)
    patience, progress.PATIENCE_S = progress.PATIENCE_S, 0  # So that this design counts as long.
    try:
        doc.Sizing.motion_cycle_time_s = 3.7
        doc.recompute()
    finally:
        timer.stop()
        progress.PATIENCE_S = patience
    assert (True in seen, doc.Sizing.CycleTimeS) == (True, near(3.7, 0.03))


def test_progress_leaves_the_focus_and_the_keys_with_the_field(d):
    from freecad.indexdrive.gui import progress
    from freecad.indexdrive.gui.qt import Qt, QtCore, QtGui

    d.size_dial()
    d.focus("motion.cycle_time_s")
    key = QtGui.QKeyEvent(QtCore.QEvent.Type.KeyPress, Qt.Key.Key_7, Qt.NoModifier, "7")
    with progress.progress_bar() as advance:
        d.wait(progress.PATIENCE_S)
        advance(1, 2)
        d.widgets.QApplication.sendEvent(d.window.windowHandle(), key)
        assert (progress.is_showing(), d.text("motion.cycle_time_s")) == (True, "")
    d.settle()
    assert (d.focused(), d.text("motion.cycle_time_s")) == ("motion.cycle_time_s", "7")


def close_among_outdated_wrappers(d):
    try:
        import shiboken6
    except ImportError:  # Qt 5 has no such fault.
        return False
    App.newDocument()
    outdated = []
    for _ in range(3):
        labels = [d.widgets.QLabel() for _ in range(500)]
        addresses = [shiboken6.getCppPointer(label)[0] for label in labels]
        del labels
        outdated += [shiboken6.wrapInstance(at, d.widgets.QSpacerItem) for at in addresses]
        d.command("Size")
        d.cancel()
    App.outdated = outdated
    return True


def test_closing_a_panel_does_not_crash_where_pyside_has_outdated_wrappers(start_desktop, tmp_path):
    with start_desktop() as desktop:
        if not desktop.run(close_among_outdated_wrappers, tmp_path):
            pytest.skip("This FreeCAD has Qt 5")
