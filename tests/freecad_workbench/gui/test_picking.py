"""One pick in the window: questions, edits that decide a part again, and playing one index."""


def test_a_lone_workpiece_is_asked_about_and_counted_at_every_station(d):
    import machine

    doc = d.drawn("plain")
    d.command("Size")
    assert (d.text("turns_with"), d.text("motion.stops")) == ("Turns with: Table", "8")
    assert d.widget("load.orientation").currentText() == "(vertical)"
    assert "Not counted, as they stand: Base, Indexer" in d.said()
    assert "1 of “Work”, for 8 stations" in d.text("question")
    d.fill(d.takt)
    d.ok()
    assert "load.workpieces" in d.open_checks()
    d.command("Size")
    d.click("answer_yes")
    assert not d.widget("answer_yes").isVisible()
    d.ok()
    doc = d.reopen()
    assert doc.Work.Indexdrive_Workpiece
    assert doc.Sizing.InertiaKgM2 == near(d.inertia + 7 * machine.inertia(25, 60, 240))
    assert "load.workpieces" not in d.open_checks()


def test_cancel_takes_the_proposal_and_the_answers_back(d):
    doc = d.drawn("plain")
    before = doc.Objects
    d.command("Size")
    d.click("answer_no")
    d.cancel()
    assert (doc.Objects, doc.UndoNames) == (before, [])
    assert "Indexdrive_Workpiece" not in doc.Work.PropertiesList


def test_a_trunnion_is_horizontal_and_a_shaft_off_its_axis_is_refused(d):
    doc = d.drawn("trunnion_with_face_plates")
    stray = doc.addObject("Part::Cylinder", "Stray")
    stray.Radius, stray.Height, stray.Placement.Base = 20, 90, (500, 260, -300)
    doc.recompute()
    d.command("Size")
    d.select("Shaft.Face1")
    d.click("pick_table")
    assert (d.text("turns_with"), d.text("limiter.shaft_mm")) == ("Turns with: Shaft", "45")
    assert d.widget("load.orientation").currentText() == "(horizontal)"
    assert doc.Load.InertiaKgM2 == near(d.inertia)
    d.fill(d.takt | {"limiter.bore": "straight"})
    d.select("Stray.Face1")
    d.click("pick_shaft")
    assert "“Stray Face1” is not on the load's axis" in d.said()


def test_one_click_settles_all_like_parts_and_an_edit_reopens_the_question(d):
    doc = d.drawn("works_drawn_loosely")
    d.command("Size")
    assert (d.turning(), d.turning("Undecided")) == (10, 8)
    assert "(violet, 8 in all)" in d.text("question")
    d.fill(d.takt)
    d.click("answer_yes")
    assert (d.turning(), d.turning("Undecided")) == (18, 0)
    d.ok()
    assert "load.undecided" not in d.open_checks()
    with d.editing():
        doc.Work003.Placement.Base.z += 900
    assert (doc.Load.Undecided, doc.Load.InertiaKgM2) == (["Work003"], near(d.inertia))
    doc.undo()
    assert doc.Load.Undecided == []


def test_a_moved_resized_or_pasted_part_is_decided_again_at_once(d):
    import machine
    import machines

    doc = d.sized("hanging_works")
    punch = doc.addObject("Part::Cylinder", "Punch")
    punch.Radius, punch.Height, punch.Placement.Base = 10, 80, (450, 0, 0)
    punch.addProperty("App::PropertyFloat", "Indexdrive_DensityKgM3")
    punch.Indexdrive_DensityKgM3 = 7850
    doc.recompute()
    assert doc.Sizing.InertiaKgM2 == near(d.inertia)
    d.select("Punch.")
    d.command("IgnoreAdded")
    with d.editing():
        punch.Radius, punch.Placement.Base = 40, (200, 0, 320)
    added = machine.inertia(40, 80, 200)
    assert doc.Sizing.InertiaKgM2 == near(d.inertia + added)
    punch.Placement.Base.x = 100  # As a drag does, with no recompute.
    d.wait(0.8)
    added = machine.inertia(40, 80, 100)
    assert doc.Sizing.InertiaKgM2 == near(d.inertia + added)
    d.select("Punch.")
    d.command("Std_DuplicateSelection")
    d.wait(0.8)  # FreeCAD 1.1 does not recompute after it duplicates.
    assert doc.Sizing.InertiaKgM2 == near(d.inertia + 2 * added)
    with d.editing():
        doc.addObject("Part::Feature", "Guard").Shape = machines.block(10, 900, 700, 0, 480)
    for name in ("Base", "Indexer", "Work", "Gripper"):
        doc.getObject(name).Visibility = False
    doc.recompute()
    assert (doc.Sizing.InertiaKgM2, doc.Load.Undecided) == (near(d.inertia + 2 * added), [])
    doc = d.reopen()
    d.wait(0.8)
    assert (doc.Sizing.InertiaKgM2, doc.Load.Undecided) == (near(d.inertia + 2 * added), [])


def test_the_commands_act_on_the_selection(d):
    import machine

    doc = d.sized("four_punches_under_slim_chucks")
    punch = machine.inertia(8, 140, 240)
    assert (len(doc.Load.Undecided), doc.Load.InertiaKgM2) == (4, near(d.inertia + 4 * punch))
    d.select()
    d.command("IgnoreAdded")
    assert "First select the parts" in d.message()
    d.select("Punch.Face1", "Punch001.")
    d.command("IgnoreAdded")
    d.select("Punch002.")
    d.command("CountAdded")
    assert (doc.Load.Undecided, doc.Load.InertiaKgM2) == (["Punch003"], near(d.inertia + 2 * punch))


def test_of_parts_chosen_by_hand_only_the_selected_new_one_is_settled(d):
    import machine

    doc = machine.fitted(d.folder)
    with d.editing():
        machine.cylinder(doc, "Guard", 20, 300, (400, 0, 0))
        machine.cylinder(doc, "Work", 30, 60, (100, 0, 20))
    d.select("Guard.")
    d.command("IgnoreAdded")
    machine.assert_unsettled(doc, "Work")
    d.select("Work.")
    d.command("CountAdded")
    machine.assert_settled(doc, machine.WHOLE + machine.inertia(30, 60, 100))


def test_the_measuring_panel_lists_each_side_and_settles_a_row(d):
    import machine

    doc = d.drawn("four_punches_under_slim_chucks")
    d.select("Shaft.Face1")
    d.command("Measure")
    assert d.text("turns_with") == "Shaft"
    assert "Undecided: it touches both" in d.rows()["Punch"][1]
    assert "taken to stand" in d.rows()["Guard"][1]
    d.tick("Punch", False)
    assert d.turning("Undecided") == 0
    d.widget("like_parts").setChecked(False)
    d.select("Punch001.")
    d.click("turns")
    d.edit_part("Work")
    d.click("workpiece")
    d.ok()
    assert doc.Load.InertiaKgM2 == near(d.inertia + machine.inertia(8, 140, 240))
    assert (doc.Work.Indexdrive_Workpiece, doc.UndoNames) == (True, ["Measure the load"])


def test_a_deleted_pick_gives_no_figure(d):
    doc = d.sized("hanging_works")
    with d.editing():
        doc.removeObject("Table")
    assert (doc.Load.InertiaKgM2, doc.Sizing.Verdict) == (0, "error")
    assert "Pick it again" in doc.Load.Message
    doc.undo()
    doc.recompute()
    assert doc.Sizing.InertiaKgM2 == near(d.inertia)


def test_a_pasted_reducer_or_limiter_is_flagged_and_stops_the_bill(d):
    import machine

    doc = machine.fitted(d.folder)
    copies = doc.copyObject([doc.Reducer, doc.Limiter])
    d.wait(0.8)  # FreeCAD 1.1 does not recompute after it pastes.
    assert [each.Verdict for each in copies] == ["fail", "fail"]
    assert all(row[5].startswith("Do not order") for row in machine.items(doc))
    assert "already has a part of this kind" in d.bill()["Verdict"][5]
    for each in copies:
        doc.removeObject(each.Name)
    d.settle()
    machine.assert_settled(doc, machine.WHOLE)
    assert not any("Do not order" in row[5] for row in machine.items(doc))


def test_one_index_is_played_on_the_cams_curve_and_names_what_is_hit(d):
    from unittest import mock

    import machines
    from pivy import coin

    from freecad.indexdrive.gui import playing

    doc = d.sized("hanging_works")
    with d.editing():
        post = machines.block(20, 20, 150, 0, 255).rotated(App.Vector(), machines.Z, 30)
        doc.addObject("Part::Feature", "Sensor").Shape = post.fuse(
            machines.block(200, 60, 20, 0, 320).rotated(App.Vector(), machines.Z, 30)
        )
    before, undone, clock = d.content(), doc.UndoNames, mock.Mock(return_value=0)

    def angle_at(share):
        clock.return_value = playing.REST_S + share * playing.MOVE_S
        d.wait(0.05)
        d.settle()
        search = coin.SoSearchAction()
        search.setName("IndexdriveIndex")
        search.apply(Gui.ActiveDocument.ActiveView.getSceneGraph())
        turn = search.getPath() and search.getPath().getTail().rotation.getValue()
        return turn and math.degrees(2 * math.acos(turn.getValue()[3]))

    with mock.patch.object(playing, "time", mock.Mock(monotonic=clock)):
        d.command("Play")
        assert (d.turning("Moving"), d.turning("Hit")) == (14, 1)
        # A modified sine curve has gone (π/8 − 1/4)/(4 + π) of its way after an eighth of the time.
        assert angle_at(1 / 8) == near(60 * (math.pi / 8 - 0.25) / (4 + math.pi), 0.01)
        assert (angle_at(0.5), angle_at(1)) == (near(30, 1e-4), near(60, 1e-4))
        assert not angle_at(2)
    assert "“Sensor” by “Work" in d.message()
    assert (d.content(), doc.UndoNames) == (before, undone)


def test_an_exported_job_keeps_the_pick_and_the_decisions(d):
    import tomllib

    doc = d.sized("four_punches_under_slim_chucks")
    d.select("Punch.", "Punch001.", "Punch002.", "Punch003.")
    d.command("IgnoreAdded")
    d.save()
    d.command("ExportJob")
    load = tomllib.loads(d.choose_file("job.toml").read_text("utf-8"))["load"]
    assert (load["turns_with"], len(load["standing"])) == ("Table.", 4)
    with d.editing():
        for name in ("Sizing", "Load"):
            doc.removeObject(name)
    d.command("ImportJob")
    d.choose_file("job.toml")
    d.ok()
    assert (doc.Sizing.InertiaKgM2, doc.Load.Undecided) == (near(d.inertia), [])


def test_a_document_of_the_second_release_opens_whole_and_can_be_given_a_pick(d):
    doc = d.open("tests/fixtures/format1/a51687c/document.FCStd")

    def figures():
        parts = doc.Reducer.OrderCode, doc.Limiter.OrderCode, doc.Limiter.BoreCode
        return parts, round(doc.Load.InertiaKgM2, 6), doc.Load.Stations, doc.Load.Message

    saved = figures()
    for each in doc.Objects:
        each.touch()
    doc.recompute()
    assert (figures(), saved[-1], doc.Sizing.Verdict == "error") == (saved, "", False)
    d.command("Size")
    assert d.text("turns_with") == "Parts chosen by hand"
    d.select("Table.")
    d.click("pick_table")
    d.ok()
    assert (figures(), doc.Load.Parts) == (saved, [])


def test_a_tool_at_the_load_is_asked_about(d):
    d.drawn("ram_in_a_guide")
    d.command("Size")
    d.fill(d.takt)
    assert "are not counted: Ram" in d.text("question")
    d.click("answer_yes")
    d.ok()
    assert "load.model" not in d.open_checks()
    assert d.doc.Load.InertiaKgM2 == near(d.inertia, 1e-3)
