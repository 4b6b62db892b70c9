"""After insertion, edits judge the drive as it is. Only “Choose again” changes it."""


def test_a_lighter_load_keeps_the_drive_until_it_is_chosen_again(d):
    doc = d.inserted("plain", d.takt | {"motion.index_time_s": "0.4", "motion.cycle_time_s": "1.2"})
    sizing = doc.Sizing
    order = d.order()
    with d.editing():
        for obj in doc.Objects:
            if hasattr(obj, "Indexdrive_DensityKgM3"):
                obj.Indexdrive_DensityKgM3 = 1200
    assert sizing.InertiaKgM2 == near(d.inertia * 1200 / 7850, 1e-3)
    assert (d.order(), sizing.Verdict, doc.Reducer.Verdict) == (order, "incomplete", "incomplete")
    steps = doc.UndoCount
    d.command("Update")
    assert d.text("changes").startswith("“Change the drive” would") and "→" in d.text("changes")
    d.click("choose")
    assert (d.text("changes"), d.text("kept")) == ("", "The inserted drive is kept.")
    d.cancel()
    assert (d.order(), doc.UndoCount) == (order, steps)
    d.choose_again()
    assert d.order() != order and sizing.Verdict == "incomplete"
    d.command("Std_Undo")
    doc.recompute()
    assert d.order() == order


def test_the_cam_changes_only_after_that_has_been_shown(d):
    doc = d.inserted("plain")
    sizing = doc.Sizing
    angle, order = sizing.IndexAngleDeg, d.order()
    with d.editing():
        sizing.motion_index_time_s = 2
    # If the kept drive misses the new time, its motor and belt are no longer offered.
    assert (sizing.IndexAngleDeg, d.order()[2:]) == (angle, order[2:])
    changes = d.choose_again()
    assert sizing.IndexAngleDeg != angle
    assert f"{angle:g}° → {sizing.IndexAngleDeg:g}°" in changes


def test_times_that_the_kept_drive_cannot_give_bar_the_order(d):
    doc = d.inserted("plain")
    d.command("Bom")
    for name, time in (("motion_index_time_s", 0.5), ("motion_cycle_time_s", 2)):
        with d.editing():
            setattr(doc.Sizing, name, time)
        assert doc.Sizing.Verdict in ("fail", "error")
        assert all(row[5].startswith("Do not order") for row in d.cells(doc.Bom)[1:])


def test_deleting_the_parts_lets_the_drive_go(d):
    doc = d.inserted("plain")
    with d.editing():
        doc.Sizing.motion_index_time_s, doc.Sizing.motion_cycle_time_s = 0.5, 2
    count = len(doc.Objects)
    d.select("Reducer.", "Limiter.")
    d.command("Std_Delete")
    assert (doc.Sizing.Verdict, doc.Sizing.CycleTimeS) == ("incomplete", near(2, 0.03))
    assert len(doc.Objects) <= count - 5  # with their three datums


def test_a_typed_rating_counts_only_for_the_cam_that_was_shown(d):
    doc = d.sized("plain")
    d.command("Size")
    angle = doc.Sizing.IndexAngleDeg
    d.widget("more_questions").setChecked(True)
    d.focus("answer.indexer.dynamic_torque_nm")
    for digit in "5000":  # No drive passes with a rating of 5.
        d.press(d.widget("answer.indexer.dynamic_torque_nm"), 0x01FFFFFF, digit)
        d.settle()
    d.ok()
    sizing = doc.Sizing
    assert "indexer.output_torque" not in d.open_checks()
    rated = (sizing.indexer_rated_stops, sizing.indexer_rated_angle_deg, sizing.indexer_rated_curve)
    assert rated == (sizing.motion_stops, angle, "MS")
    assert sizing.indexer_rated_rpm == near(sizing.CamSpeedRpm, 1e-4)
    with d.editing():
        sizing.motion_index_time_s, sizing.motion_cycle_time_s = 0.5, 2
    assert "indexer.output_torque" in d.open_checks()


def test_a_rating_from_the_property_editor_is_tied_to_its_cam_too(d):
    import machine as m

    doc = m.fitted(d.folder)
    with d.editing():
        m.set_keys(doc, {"indexer.dynamic_torque_nm": 5000.0})
    assert "indexer.output_torque" not in d.open_checks()
    with d.editing():
        doc.Sizing.motion_cam_rpm = 81
    assert "indexer.output_torque" in d.open_checks()


def test_a_released_design_keeps_its_cam_motor_and_belt(d):
    doc = d.open("tests/fixtures/format1/a51687c/document.FCStd")
    sizing = doc.Sizing
    saved = (
        sizing.IndexAngleDeg,
        near(sizing.CamSpeedRpm),
        sizing.MotorRatedKw,
        sizing.ReducerCode,
    )
    sizing.motion_index_time_s *= 1.5  # A new design would take another cam.
    doc.recompute()
    assert saved == (
        sizing.IndexAngleDeg,
        sizing.CamSpeedRpm,
        sizing.MotorRatedKw,
        sizing.ReducerCode,
    )
    assert "36T : 56T" in sizing.Belt
    assert (sizing.LimiterCode, sizing.Verdict) == (doc.Limiter.OrderCode, "incomplete")


def test_each_other_size_has_the_verdict_that_pinning_it_gives(d):
    import re

    d.sized("plain")
    d.command("Size")
    listed = re.findall(r"(R\d+|\d+TF-\w+) ((?:(?!R\d+ |\d+TF-).)+?) Pin", d.other_sizes())
    assert len(listed) > 8
    for model, reason in listed[::2]:
        key = "limiter.model" if "TF" in model else "reducer.size"
        d.widget("more_results").setChecked(False)
        d.fill({key: model})
        assert reason.lower() in " ".join(d.said().lower().split()), (model, reason, d.said())
        d.fill({key: "("})
