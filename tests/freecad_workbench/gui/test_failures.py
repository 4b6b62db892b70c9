"""No old figure or verdict outlives a recompute. The dial's J is 1.6835 kg·m² in closed form."""

import pytest


@pytest.mark.parametrize(
    ("name", "key", "expression", "cause"),
    [
        ("Table", "Height", "0", "“Table” failed to recompute"),
        ("Shaft", "Height", "0", "“Shaft” failed to recompute"),
        ("Spare", "Height", "0", "“Spare” failed to recompute"),
        ("Sizing", "motion_stops", "Table.Nothing", "Table.Nothing"),
        ("Sizing", "Quantity", "Table.Nothing", "Table.Nothing"),
        ("Load", "DensityKgM3", "Table.Nothing", "Table.Nothing"),
    ],
)
def test_a_failure_reaches_verdicts_and_sheets_without_a_command(d, name, key, expression, cause):
    doc = d.fitted_dial()
    doc.addObject("Part::Box", "Spare")
    sheet = doc.addObject("Spreadsheet::Sheet", "Mine")
    sheet.set("A1", "=Sizing.InertiaKgM2")
    doc.recompute()
    d.command("IgnoreAdded")
    doc.Sizing.setExpression("motion_cam_rpm", "Spare.Shape.Volume * 0.08")
    d.command("Bom")
    with d.editing():
        doc.getObject(name).setExpression(key, expression)
    assert [each.Verdict for each in (doc.Sizing, doc.Reducer, doc.Limiter)] == ["error"] * 3
    assert cause in doc.Sizing.Message
    assert (doc.Sizing.LimiterCode, doc.Limiter.TripTorqueNm, sheet.get("A1")) == ("", 0, 0)
    assert [row[5][:12] for row in d.cells(doc.Bom)[1:]] == ["Do not order"] * 2
    d.command("Std_Undo")
    doc.recompute()
    assert (doc.Reducer.Verdict, d.bill()["Reducer"][5][:10]) == ("incomplete", "Incomplete")
    assert sheet.get("A1") == near(1.6835, 1e-4)


def test_the_bill_follows_copies_and_deletions_that_recompute_nothing(d):
    doc = d.fitted_dial()
    d.command("Bom")
    copy = doc.copyObject(doc.Limiter)
    doc.recompute()
    assert [row[2] for row in d.cells(doc.Bom)].count("8TF-40B 08TF-45K14J") == 2
    for name in (copy.Name, "Limiter", "Reducer", "Sizing"):
        doc.removeObject(name)
        doc.recompute()
    assert d.cells(doc.Bom)[1:] == []


def test_a_part_that_cannot_be_rebuilt_keeps_no_rating_of_the_model_before(d):
    doc = d.fitted_dial()
    doc.Limiter.Model = ["9TF-99B"]  # As of a user's catalog that no longer has it.
    doc.recompute()
    assert (doc.Limiter.Verdict, doc.Limiter.TripMaxNm) == ("error", 0)


@pytest.mark.parametrize(
    "picks", [["Rotor.", "Rotor.Shaft.Face1"], ["Rotor.Shaft.Face1", "Rotor."]]
)
def test_a_selected_part_still_counts_when_a_face_within_it_gives_the_axis(d, picks):
    doc = App.newDocument()
    rotor = doc.addObject("App::Part", "Rotor")
    for name, radius, height, z in (("Table", 250, 20, 0), ("Shaft", 22.5, 150, -150)):
        solid = rotor.newObject("Part::Cylinder", name)
        solid.Radius, solid.Height, solid.Placement.Base = radius, height, (0, 0, z)
    rotor.Placement.Base = (100, 50, 300)
    doc.recompute()
    d.select(*picks)
    d.command("Measure")
    d.click("steel")
    d.ok()
    assert doc.Load.InertiaKgM2 == near(7850 * math.pi / 2 * (0.25**4 * 0.02 + 0.0225**4 * 0.15))


def test_a_failed_spare_feature_matters_only_once_it_holds_its_body_back(d):
    doc = App.newDocument()
    body = doc.addObject("PartDesign::Body", "Body")
    disc = body.newObject("PartDesign::AdditiveCylinder", "Disc")
    disc.Radius, disc.Height = 250, 20
    spare = body.newObject("Sketcher::SketchObject", "Spare")
    body.Placement.Base = (0, 0, 70)
    doc.recompute()
    d.select("Body.")
    d.command("Measure")
    d.click("steel")
    d.ok()
    spare.setExpression("Placement.Base.x", "Disc.Nothing")
    doc.recompute()
    assert doc.Load.InertiaKgM2 == near(7850 * math.pi / 2 * 0.25**4 * 0.02)
    disc.Height = 40
    doc.recompute()
    assert (doc.Load.InertiaKgM2, "“Spare” failed" in doc.Load.Message) == (0, True)
    doc.removeObject("Spare")
    doc.recompute()
    assert doc.Load.InertiaKgM2 == near(7850 * math.pi / 2 * 0.25**4 * 0.04)
