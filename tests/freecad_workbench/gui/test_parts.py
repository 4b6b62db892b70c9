"""The inserted solids. Bore figures are from the Sankyo limiter catalog, 2-2 and table 8TF-3."""

import pytest


def test_the_parts_carry_the_catalogs_figures(d):
    doc = d.fitted_dial()
    limiter, reducer = doc.Limiter, doc.Reducer
    assert (limiter.TripMinNm, limiter.TripMaxNm) == (120, 400)
    assert (limiter.MassKg, limiter.InertiaKgM2) == (6.2, 0.015)
    assert (reducer.ActualRatio, reducer.ContinuousTorqueNm, reducer.MassKg) == (20.5, 196, 18)
    assert "MotorPowerKw" in doc.Sizing.Estimated  # The efficiency charts are lost.
    assert (
        "“Allowed peak torque, N·m” is taken as" in reducer.TorqueNotes
    )  # The catalog's cell is lost.
    assert limiter.Catalog.startswith("Sankyo limiter catalog ")
    assert "is an estimate" in limiter.Outline
    assert "is an estimate" in reducer.Outline
    assert limiter.Shape.Volume * 7850e-9 == near(6.2, 0.15)


@pytest.mark.parametrize(
    ("model", "bore", "hollow", "solid"),
    [
        # Points are x, y and the depth from the mounting face; a negative one, from the other end.
        ("8TF-40B", "08TF-45H7", [(22.49, 0, 9)], [(22.51, 0, 9), (0, 22.51, -9)]),
        ("8TF-40B", "08TF-45K14J", [(6.99, 26.29, -1)], [(7.01, 26, 9), (0, 26.31, 9)]),
        ("6TF-5C", "06TF-S202535", [(12.49, 0, 34.99)], [(12.51, 0, 9), (10.01, 0, 35.01)]),
        ("6TF-5C", "06TF-G202515B1", [(12.49, 0, -14.99)], [(10.01, 0, -15.01), (11, 0, 1)]),
    ],
)
def test_the_bore_is_cut_as_its_code_says(d, model, bore, hollow, solid):
    shape = d.changed_limiter(model, bore)
    assert (shape.isValid(), len(shape.Solids)) == (True, 1)
    for points, is_inside in ((hollow, False), (solid, True)):
        for x, y, depth in points:
            point = App.Vector(x, y, -depth if depth > 0 else shape.BoundBox.ZMin - depth)
            assert shape.isInside(point, 1e-4, False) == is_inside, point


def test_set_screws_stand_on_the_key_and_at_right_angles(d):
    shape = d.changed_limiter("6TF-5C", "06TF-20K6JM52")
    surfaces = [face.Surface for face in shape.Faces if isinstance(face.Surface, Part.Cylinder)]
    holes = {tuple(round(x, 6) + 0 for x in s.Axis) for s in surfaces if s.Radius == near(2.5)}
    assert holes == {(0, 1, 0), (1, 0, 0)}


def test_every_limiter_size_and_reducer_builds_a_sound_solid(d):
    doc = d.fitted_dial()
    limiter, reducer = doc.Limiter, doc.Reducer
    limiter.Bore = "pilot"
    doc.recompute()
    units = {model.partition("-")[0]: model for model in limiter.getEnumerationsOfProperty("Model")}
    assert len(units) == 34  # All but the three linear ones.
    for model in units.values():
        limiter.Bore, limiter.Model = "pilot", model
        doc.recompute()
        limiter.Bore = limiter.getEnumerationsOfProperty("Bore")[-1]
        doc.recompute()
        assert (limiter.Fault, limiter.OrderCode, limiter.Shape.isValid()) == ("", model, True)
        limiter.Bore = "pilot"
        doc.recompute()
    reducer.ClutchBrake, reducer.Placement = "CB", App.Placement()
    for distance in (48, 65, 80, 100, 125, 160):
        reducer.Model = f"R{distance}-10"
        doc.recompute()
        rounds = [f.Surface for f in reducer.Shape.Faces if isinstance(f.Surface, Part.Cylinder)]
        wheel = {(s.Center.x, s.Center.y) for s in rounds if abs(s.Axis.z) == 1}
        worm = {(s.Center.y, s.Center.z) for s in rounds if abs(s.Axis.x) == 1}
        assert (wheel, worm) == ({(0, 0)}, {(-distance, 0)})
        assert (reducer.OrderCode, reducer.Shape.isValid()) == (f"R{distance}-10 RCB 3/1", True)


def test_the_property_editor_offers_only_what_goes_together(d):
    limiter = d.fitted_dial().Limiter
    models = limiter.getEnumerationsOfProperty("Model")
    assert "11TC-65B" in models
    assert "7TF-40B" not in models  # It takes 40 mm at most.
    assert {code[:4] for code in limiter.getEnumerationsOfProperty("Bore")} == {"pilo", "08TF"}
    small = limiter.Shape.Volume
    d.choose_property(limiter, "Model", "11TF-35A")
    assert (limiter.OrderCode, limiter.BoreCode) == ("11TF-35A", "11TF-45K14J")
    assert limiter.Shape.Volume > 1.5 * small
    assert (d.doc.Sizing.LimiterCode, limiter.Verdict) == ("11TF-35A", "incomplete")
    d.command("Std_Undo")
    assert (limiter.Model, limiter.Bore) == ("8TF-40B", "08TF-45K14J")
    assert limiter.Shape.Volume == near(small)


def test_choosing_again_changes_a_larger_part(d):
    doc = d.fitted_dial()
    d.command("Insert")
    assert "already inserted" in d.message()
    doc.Limiter.Model = "11TF-35A"
    doc.recompute()
    assert "Torque limiter: 11TF-35A → 8TF-40B" in d.choose_again()
    assert (doc.Limiter.OrderCode, doc.Limiter.BoreCode) == ("8TF-40B", "08TF-45K14J")


def test_nothing_is_inserted_or_swapped_when_nothing_fits(d):
    d.size_dial()
    d.click("with_limiter")
    d.ok()
    d.command("Insert")
    assert "No camshaft is picked" in d.message()
    doc = d.doc
    assert doc.UndoNames[0] == "Insert the parts"
    doc.Table.Height = 200
    doc.recompute()
    d.command("Update")
    assert (d.said()[:4], d.widget("insert").isEnabled()) == ("FAIL", False)
    d.cancel()
    assert (doc.Reducer.OrderCode, doc.Reducer.Verdict) == ("R80-20 RA 3/1", "fail")
    doc.removeObject("Reducer")
    d.command("Insert")
    assert "no size can be ordered (Reducer continuous torque" in d.message()
    assert doc.getObject("Reducer") is None


@pytest.mark.parametrize("holder", ["none", "App::Part", "App::Link", "PartDesign::Body"])
def test_the_limiter_sits_on_the_shafts_end_and_is_not_counted_twice(d, holder):
    doc = App.newDocument()
    rotor = doc.addObject("App::Part", "Rotor")
    table = rotor.newObject("Part::Cylinder", "Table")
    table.Radius, table.Height = 250, 35
    rotor.Placement = App.Placement(App.Vector(70, 80, 90), App.Rotation(App.Vector(1, 1, 0), 130))
    place = App.Placement(App.Vector(0, 0, -150), App.Rotation())
    if holder == "PartDesign::Body":
        owner = rotor.newObject(holder, "Body")
        shaft, path = owner.newObject("PartDesign::AdditiveCylinder", "Shaft"), "Rotor.Body.Shaft."
    else:
        owner = shaft = doc.addObject("Part::Cylinder", "Shaft")
        path = {"none": "Shaft.", "App::Part": "Rotor.Shaft.", "App::Link": "Rotor.Link."}[holder]
    if holder == "App::Part":
        rotor.addObject(shaft)
    if holder == "App::Link":
        owner = rotor.newObject(holder, "Link")
        owner.LinkedObject = shaft
    shaft.Radius, shaft.Height = 22.5, 150
    owner.Placement = rotor.Placement.multiply(place) if holder == "none" else place
    doc.recompute()
    d.select("Rotor.", "Rotor.Table.Face1")
    d.command("Measure")
    d.click("steel")
    d.click("size")
    inertia = doc.Load.InertiaKgM2
    assert inertia == near(0.96334 * 35 / 20, 1e-3)
    d.fill(d.dial_inputs)
    d.select(path + "Face1")
    d.click("pick_shaft")
    d.insert()
    where = doc.Limiter.getGlobalPlacement()
    assert where.Base == near((70, 80, 90))
    up = App.Vector(0, 0, 1)
    assert where.Rotation.multVec(up) == near(tuple(rotor.Placement.Rotation.multVec(up)))
    owner.Placement = owner.Placement.multiply(App.Placement(up * -10, App.Rotation()))
    doc.recompute()
    assert (doc.Limiter.getGlobalPlacement().Base - where.Base).Length == near(10)

    if holder != "none":
        rotor.addObject(doc.Reducer)
    rotor.newObject("App::Link", "Spare").LinkedObject = doc.Reducer
    doc.recompute()
    assert doc.Load.InertiaKgM2 == near(inertia)
    assert [
        obj.Name for obj in doc.Objects if obj.State not in (["Up-to-date"], ["Expanded"])
    ] == []


def test_a_users_catalog_or_step_file_replaces_the_estimate(d):
    d.size_dial()
    d.fill({"indexer.cam_inertia_kgm2": "0.005"})
    d.click("add_catalog")
    d.choose_file(d.root / "examples/my-catalog.json")
    assert d.said().startswith("PASS")  # It rates the indexer.
    d.insert()
    limiter = d.doc.Limiter
    hole = math.pi * 22.5**2 + 14 * 26.3 - 7 * 21.3834 - 22.5**2 * math.asin(7 / 22.5)
    assert limiter.Shape.Volume == near(75 * (math.pi * 72.5**2 - hole), 1e-5)
    assert limiter.Outline == "The outer dimensions are from your catalog."

    def use_step(hole_radius):
        start, axis = App.Vector(5, 6, 7), App.Vector(1, 0, 0)
        body, pilot = (Part.makeCylinder(r, 90, start, axis) for r in (80, hole_radius))
        body.cut(pilot).exportStep(str(d.folder / "maker.step"))
        limiter.StepFile = str(d.folder / "maker.step")
        limiter.touch()
        d.doc.recompute()

    use_step(10)
    assert limiter.Shape.Volume == near(90 * (math.pi * 80**2 - hole), 1e-5)
    assert limiter.Shape.BoundBox.ZMin == near(-90)
    assert limiter.Outline == "From the STEP file maker.step."
    use_step(30)
    assert "is wider than 45 mm" in limiter.Outline
    limiter.Model = "11TF-35A"
    d.doc.recompute()
    assert (limiter.StepFile, "estimate" in limiter.Outline) == ("", True)
