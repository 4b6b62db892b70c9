"""The parts follow their shafts. The machine's dimensions are in `small_machine.py`."""

import pytest


@pytest.mark.parametrize("is_linked", [False, True])
def test_shafts_picked_later_take_their_parts_and_undo_puts_them_back(d, is_linked):
    from small_machine import Machine

    m = Machine(d, is_linked=is_linked).fit()
    by_load = m.where("Reducer")
    assert (m.where("Limiter"), m.where("Limiter", (0, 0, 1))) == (near((0, 0, 0)), near((0, 0, 1)))
    with d.editing():
        m.doc.Shaft.Placement.Base.z = -200
    m.change(shaft="Machine.Shaft.Face1", camshaft="Machine.Camshaft.Face1")
    reducer = m.doc.Reducer.Shape.copy()
    reducer.Placement = App.Placement()
    centre = 400 - max(each.Z for each in reducer.Vertexes)  # Flush with the camshaft's end.
    for _ in range(2):
        assert m.where("Limiter") == near((0, 0, -20))
        assert m.where("Reducer") == near((centre, 80, -250))
        assert m.where("Reducer", (0, -1, 1)) == near((centre + 1, 80, -251))  # The worm is below.
        assert m.unsettled() == []
        d.command("Std_Undo")
        m.doc.recompute()
        assert (m.where("Limiter"), m.where("Reducer")) == (near((0, 0, 0)), near(by_load))
        d.command("Std_Redo")
        m.doc.recompute()
    m.change(camshaft=None)
    assert m.where("Reducer") == near(by_load)


@pytest.mark.parametrize("holder", ["Assembly::AssemblyObject", "App::Part"])
@pytest.mark.parametrize("shafts", [{}, {"camshaft": "Machine.Camshaft.Face1"}])
def test_the_parts_go_with_their_assembly(d, holder, shafts):
    from small_machine import Machine

    m = Machine(d, holder=holder).fit(shaft="Machine.Shaft.Face1" if shafts else None, **shafts)
    points = [(name, point) for name in ("Limiter", "Reducer") for point in ((0, 0, 0), (5, 6, 7))]
    before, inertia = [near(m.where(*each)) for each in points], m.doc.Load.InertiaKgM2
    with d.editing():
        m.holder.Placement = App.Placement(App.Vector(-500, 9, 40), App.Rotation(20, 30, 40))
    assert [m.where(*each) for each in points] == before
    assert (m.unsettled(), m.doc.Load.InertiaKgM2) == ([], near(inertia))
    d.command("Std_Undo")
    m.doc.recompute()
    assert [m.where(*each) for each in points] == before
    assert m.doc.Limiter.Follows and m.doc.Reducer.Follows


@pytest.mark.parametrize("parts", [("Machine.Table.",), ("Machine.Table.", "Machine.Shaft.")])
def test_the_limiter_stops_at_the_tables_underside_or_its_hub(d, parts):
    from small_machine import Machine

    m = Machine(d)
    hub = m.holder.newObject("Part::Cylinder", "Hub")
    hub.Radius, hub.Height, hub.Placement.Base = 45, 10, (0, 0, 0)
    m.doc.recompute()
    m.fit(parts=(*parts, "Machine.Hub."), shaft="Machine.Shaft.Face1")
    assert m.where("Limiter") == near((0, 0, 0))
    with d.editing():
        hub.Placement.Base, m.doc.Table.Visibility = (0, 0, -10), False
        m.doc.Shaft.Height = 320  # It now stands well out of the table's top.
    assert m.where("Limiter", (0, 0, 1)) == near((0, 0, -9))


def test_a_drag_without_a_recompute_is_followed_within_its_undo_step(d):
    from small_machine import Machine

    m = Machine(d).fit(shaft="Machine.Shaft.Face1", camshaft="Machine.Camshaft.Face1")
    steps, (x, _, _) = m.doc.UndoCount, m.where("Reducer")
    m.doc.openTransaction("Drag")
    spun = App.Rotation(App.Vector(1, 0, 0), 40).multiply(m.doc.Camshaft.Placement.Rotation)
    m.doc.Camshaft.Placement = App.Placement(App.Vector(100, 95, -250), spun)
    m.doc.commitTransaction()
    assert (m.where("Reducer", (0, -1, 0)), m.doc.UndoCount) == (near((x, 95, -251)), steps + 1)
    d.command("Std_Undo")
    assert m.where("Reducer") == near((x, 80, -250))


def test_a_shaft_that_changes_in_its_own_file_is_followed(d):
    from small_machine import Machine

    m = Machine(d, is_linked=True).fit(shaft="Machine.Shaft.Face1")
    library = App.getDocument("Library")
    library.Shaft.Height = 120
    library.recompute()
    m.doc.recompute()
    assert (m.where("Limiter"), m.unsettled()) == (near((0, 0, -30)), [])


@pytest.mark.parametrize("how", ["moved", "attached", "expression"])
def test_a_part_that_the_user_has_placed_stays_until_it_is_told_to_follow(d, how):
    from small_machine import Machine

    m = Machine(d).fit(shaft="Machine.Shaft.Face1")
    limiter = m.doc.Limiter
    with d.editing():
        if how == "moved":
            limiter.Placement.Base = (0, 0, 35)
        elif how == "expression":
            limiter.setExpression(".Placement.Base.z", "Table.Height")
        else:
            support = "AttachmentSupport" if hasattr(limiter, "AttachmentSupport") else "Support"
            setattr(limiter, support, [(m.doc.Table, "Face3")])
            limiter.MapMode = "FlatFace"
    with d.editing():
        m.doc.Shaft.Placement.Base.z = -200
    assert (m.where("Limiter"), limiter.Follows) == (near((0, 0, 35)), False)
    with d.editing():
        limiter.Follows = True
    assert (m.where("Limiter"), limiter.Follows, m.unsettled()) == (near((0, 0, -20)), True, [])
    d.command("Std_Undo")
    m.doc.recompute()
    assert (m.where("Limiter"), limiter.Follows) == (near((0, 0, 35)), False)


def test_a_part_follows_after_reopening_and_takes_along_what_is_built_on_it(d):
    from small_machine import Machine

    m = Machine(d).fit(shaft="Machine.Shaft.Face1")
    guard = m.holder.newObject("Part::Sphere", "Guard")
    guard.setExpression(".Placement.Base.z", "Limiter.Placement.Base.z - 100 mm")
    m.doc.recompute()
    m.doc = d.reopen()
    m.holder = m.doc.Machine
    with d.editing():
        m.doc.Shaft.Height = 140
    assert (m.where("Limiter"), m.where("Guard")) == (near((0, 0, -10)), near((0, 0, -110)))
    assert m.unsettled() == []


def test_a_shaft_within_a_linked_part_is_followed_and_its_part_is_left_alone(d):
    from small_machine import Machine

    m = Machine(d)
    unit = m.doc.addObject("App::Part", "Indexer")
    m.holder.removeObject(m.doc.Shaft)
    unit.addObject(m.doc.Shaft)
    link = m.holder.newObject("App::Link", "Unit")
    link.LinkedObject = unit
    m.doc.recompute()
    m.fit(shaft="Machine.Unit.Shaft.Face1")
    with d.editing():
        link.Placement = App.Placement(App.Vector(0, 0, -45), App.Rotation(90, 0, 0))
    assert m.where("Limiter", (1, 0, 0)) == near((0, 1, -15))  # Its keyway turns with the shaft.
    assert (unit.Group, m.unsettled()) == ([m.doc.Shaft], [])


def test_released_parts_stay_until_they_are_told_to_follow(d):
    doc = d.open("tests/fixtures/format1/document.FCStd")
    saved = near((0, -202.1925906, -202.1925906))
    doc.Table.Placement.Base.z = -20
    doc.recompute()
    assert (doc.Reducer.Placement.Base, doc.Reducer.Follows) == (saved, False)
    assert (doc.Limiter.Placement.Base, doc.Limiter.MapMode) == (near((0, 0, 0)), "Concentric")
    doc.Limiter.Follows = True
    doc.recompute()
    assert (doc.Limiter.Placement.Base, doc.Limiter.MapMode) == (near((0, 0, -20)), "Deactivated")


def freecad_version(d):
    from small_machine import version

    return version()


def require(desktop, folder, version):
    if tuple(desktop.run(freecad_version, folder)) < version:
        pytest.skip("This FreeCAD has no such feature")


def solved(d):
    import JointObject
    from small_machine import Machine

    m = Machine(d, is_linked=True)
    joints = m.holder.newObject("Assembly::JointGroup", "Joints")
    JointObject.GroundedJoint(joints.newObject("App::FeaturePython", "Ground"), m.doc.Table)
    joint = joints.newObject("App::FeaturePython", "Fixed")
    JointObject.Joint(joint, 0)
    for name, part in (("Reference1", m.doc.Table), ("Reference2", m.doc.Shaft)):
        is_by_path = App.Version()[1] == "0"
        face = f"{part.Name}.Face2" if is_by_path else "Face2"
        setattr(joint, name, (m.holder if is_by_path else part, [face, face]))
    joint.Offset2 = App.Placement(App.Vector(0, 0, 200), App.Rotation())
    m.doc.recompute()
    m.fit(shaft="Machine.Shaft.Face1")
    assert m.doc.Limiter in m.holder.Group
    # Across the axis the solver leaves the shaft a fraction of a micron out.
    head = m.where("Shaft", (0, 0, 180))
    assert (head[2], m.where("Limiter")) == (near(-20), near(head))
    with d.editing():
        joint.Offset2 = App.Placement(App.Vector(0, 0, 230), App.Rotation())
    head = m.where("Shaft", (0, 0, 180))
    assert (head[2], m.where("Limiter")) == (near(-50), near(head))
    assert (m.holder.solve(), m.doc.Limiter.Follows) == (0, True)
    with d.editing():
        JointObject.GroundedJoint(joints.newObject("App::FeaturePython", "Held"), m.doc.Limiter)
        joint.Offset2 = App.Placement(App.Vector(0, 0, 200), App.Rotation())
    assert (m.where("Limiter"), m.doc.Limiter.Follows) == (near(head), False)


def test_the_limiter_follows_a_shaft_that_the_assemblys_solver_moves(desktop, tmp_path):
    require(desktop, tmp_path, (1, 0))
    desktop.run(solved, tmp_path)


def listed(d):
    from small_machine import Machine

    m = Machine(d, is_linked=True)
    m.holder.removeObject(m.doc.Camshaft)
    m.doc.removeObject("Camshaft")
    m.fit(parts=("Machine.",), shaft="Machine.Shaft.Face1")
    doc = m.doc
    disc, shaft = 0.25**4 * 0.035, 0.0225**4 * 0.18
    assert doc.Load.InertiaKgM2 == near(math.pi / 2 * 7850 * (disc + shaft))
    bill = m.holder.newObject("Assembly::BomGroup", "Bills").newObject("Assembly::BomObject", "Own")
    bill.columnsNames = ["Name", "Quantity", ".OrderCode", ".BoreCode"]
    doc.recompute()

    def rows():
        return {row[0]: [int(row[1]), *row[2:4]] for row in d.cells(bill)[1:]}

    assert rows()[doc.Reducer.Label][:2] == [1, doc.Sizing.ReducerCode]
    assert rows()[doc.Limiter.Label] == [1, doc.Sizing.LimiterCode, doc.Sizing.BoreCode]
    with d.editing():
        doc.Limiter.Model = "11TF-35A"
    assert (rows()[doc.Limiter.Label], m.unsettled()) == ([1, "11TF-35A", "11TF-45K14J"], [])


def test_freecads_own_assembly_bill_lists_the_order_codes(desktop, tmp_path):
    require(desktop, tmp_path, (1, 1))
    desktop.run(listed, tmp_path)


@pytest.mark.parametrize("angle", [0, 37, 180])
def test_the_limiters_keyway_lines_up_with_the_shafts(d, angle):
    from small_machine import Machine

    m = Machine(d)
    slot = Part.makeBox(10, 14, 120, App.Vector(17, -7, 30))
    slot.rotate(App.Vector(), App.Vector(0, 0, 1), angle)
    shaft = m.holder.newObject("Part::Feature", "Keyed")
    shaft.Shape = Part.makeCylinder(22.5, 180).cut(slot)
    shaft.Placement = m.doc.Shaft.Placement
    m.doc.removeObject("Shaft")
    m.fit(shaft="Machine.Keyed.Face1")
    outward = (math.cos(math.radians(angle)), math.sin(math.radians(angle)), 0)
    assert m.where("Limiter", (0, 1, 0)) == near(outward)
    assert m.where("Limiter", (0, 0, 1)) == near((0, 0, 1))


def test_the_worm_lies_where_the_user_says_and_the_datums_go_with_it(d):
    import machine
    from small_machine import Machine

    m = Machine(d).fit(shaft="Machine.Shaft.Face1", camshaft="Machine.Camshaft.Face1")
    x, a = m.where("Reducer")[0], m.doc.Reducer.CentreDistanceMm
    assert m.where("MountingFace", (0, 0, 1)) == near(m.where("Limiter", (0, 0, 1)))
    assert m.where("WheelAxis", (0, 0, 1)) == near((x + 1, 80, -250))
    places = {
        "worm_below": (80, -250 - a),
        "worm_above": (80, -250 + a),
        "worm_vertical": (80 + a, -250),
    }
    for attitude, place in places.items():
        with d.editing():
            machine.set_keys(m.doc, {"reducer.attitude": attitude})
        assert m.where("WormAxis") == near((x, *place))
        rise = m.where("WormAxis", (0, 0, 1))[2] - place[1]
        assert (round(abs(rise), 6), m.unsettled()) == (attitude == "worm_vertical", [])


def test_a_part_that_the_reducer_runs_into_is_named_until_it_is_moved_away(d):
    from small_machine import Machine

    from freecad.indexdrive.editing.inserting import placing_notes

    m = Machine(d)
    plate = m.holder.newObject("Part::Box", "Plate")
    plate.Length, plate.Width, plate.Placement.Base = 500, 500, (0, -100, -300)
    m.fit(shaft="Machine.Shaft.Face1", camshaft="Machine.Camshaft.Face1")
    assert (m.doc.Reducer.RunsInto, m.doc.Limiter.RunsInto) == (["Plate"], [])
    [note] = map(str, placing_notes(m.doc.Sizing))
    assert note.startswith("“Reducer” runs into “Plate”. Its outline is an estimate")
    with d.editing():
        plate.Placement.Base.z = -600
    assert (m.doc.Reducer.RunsInto, m.unsettled()) == ([], [])


def test_a_camshaft_that_is_thicker_than_the_wheel_is_refused(d):
    from small_machine import Machine

    m = Machine(d).fit(camshaft="Machine.Camshaft.Face1")
    with d.editing():
        m.doc.Camshaft.Radius = m.doc.Reducer.CentreDistanceMm
    assert (m.doc.Sizing.Verdict, "but the wheel of R" in m.doc.Sizing.Message) == ("error", True)
