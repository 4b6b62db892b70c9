"""What counts is what the window draws, whichever workbench or add-on made it."""

import re
import zipfile
from math import pi

import pytest

from freecad_workbench.closed_forms import STEEL, bored_disc, box, close, counts, disc, warned
from indexdrive.core.errors import InputError


def rewrite(path, view=None, version=None):
    """As a window, or another version of FreeCAD, would have saved it."""
    with zipfile.ZipFile(path) as archive:
        entries = {name: archive.read(name) for name in archive.namelist()}
    if view is not None:
        entries["GuiDocument.xml"] = f"<Document>{view}</Document>".encode()
    if version:
        stated = f'ProgramVersion="{version}R1"'.encode()
        entries["Document.xml"] = re.sub(
            rb'ProgramVersion="[^"]*"', stated, entries["Document.xml"]
        )
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in entries.items():
            archive.writestr(name, data)


def reasons(result):
    return {each.label: each.reason for each in result.left_out}


def spare_body(m, shown):
    m.disc("Table", 100, 10, at=(0, 0, -20))
    body = m.body("Spare")
    m.link("Copy", body, at=(0, 0, 20))
    for each in body.Group:
        each.Visibility = each.Name in shown


def test_a_body_with_no_visible_feature_is_hidden_and_so_are_its_links(inside, measure):
    inside(spare_body, shown=["Sketch"])
    result = measure()
    assert (result.inertia_kgm2, reasons(result)) == (close(disc(100, 10)), {"Spare": "hidden"})
    assert measure(objects=("Spare",)).inertia_kgm2 == close(bored_disc())
    assert counts(measure(include_hidden=True))["Spare"] == 2


def test_a_body_may_be_set_to_draw_its_tip_regardless(inside, measure, tmp_path):
    inside(spare_body, shown=[])
    mode = '<Property name="DisplayModeBody"><Integer value="1"/></Property>'
    view = f'<ViewProvider name="Spare"><Properties>{mode}</Properties></ViewProvider>'
    rewrite(tmp_path / "model.FCStd", view)
    assert counts(measure())["Spare"] == 2


def test_a_body_that_shows_an_earlier_step_counts_as_finished_and_says_so(inside, measure):
    inside(spare_body, shown=["Pad"])
    result = measure()
    assert result.inertia_kgm2 == close(disc(100, 10) + 2 * bored_disc())
    assert warned(result, "an earlier step of Spare")


def test_a_solid_that_lends_an_edge_stays_a_part(inside, measure):
    def model(m):
        plate = m.disc("Plate", 120, 8)
        circle = m.Part.makeCircle(2, m.V(62, 0, 0), m.V(0, 1, 0))
        wire = m.shape("Wire", m.Part.Wire(circle))
        m.doc.recompute()
        rim = next(n for n, e in enumerate(plate.Shape.Edges, 1) if e.BoundBox.ZMax < 1)
        m.add("Part::Sweep", "Seal", Sections=[wire], Spine=(plate, [f"Edge{rim}"]), Solid=True)

    inside(model)
    seal = STEEL * 2 * pi**2 * 62 * 2**2 * (62**2 + 3) * 1e-15
    assert measure().inertia_kgm2 == close(disc(120, 8) + seal)


def test_an_input_that_is_shown_in_place_of_its_result_counts(inside, measure, tmp_path):
    def model(m):
        blank, drill = m.disc("Blank", 100, 10), m.disc("Drill", 20, 10, Visibility=False)
        m.add("Part::Cut", "Ring", Base=blank, Tool=drill, Visibility=False)
        m.disc("Hub", 30, 10, at=(0, 0, 10))

    inside(model)
    assert counts(measure()) == {"Hub": 1}  # A script leaves every input visible.
    rewrite(tmp_path / "model.FCStd", "")
    assert counts(measure()) == {"Blank": 1, "Hub": 1}


@pytest.mark.parametrize("is_original_shown", [False, True])
def test_a_machined_part_counts_once_and_its_stock_never(inside, measure, is_original_shown):
    def model(m, is_original_shown):
        try:
            from Path.Main import Job
        except ImportError:
            from PathScripts import PathJob as Job

        plate = m.disc("Plate", 80, 6)
        m.doc.recompute()
        Job.Create("Job", [plate])
        for each in m.doc.Objects:
            each.Visibility = each is not plate or is_original_shown

    inside(model, is_original_shown=is_original_shown)
    result = measure()
    assert (result.inertia_kgm2, result.warnings) == (close(disc(80, 6)), ())


def test_assembly3_needs_no_add_on(inside, measure):
    def model(m):
        def group(label, members, shown, **more):
            obj = m.add("Part::FeaturePython", label, Visibility=False, **more)
            obj.addExtension("App::LinkBaseExtensionPython")
            obj.addProperty("App::PropertyLinkList", "Group")
            obj.addProperty("App::PropertyBoolList", "VisibilityList")
            obj.Group, obj.VisibilityList = members, shown
            return obj

        pin, spare = m.disc("Pin", 20, 30, at=(50, 0, 0)), m.disc("Spare", 90, 5)
        mark = m.add("Part::FeaturePython", "Element")
        mark.addExtension("App::LinkBaseExtensionPython")
        mark.addProperty("App::PropertyXLink", "LinkedObject")
        mark.LinkedObject = pin, "Face1"
        marks, parts = group("Elements", [mark], []), group("Parts", [pin, spare], [True, False])
        inner = group("Jig", [marks, parts], [True, True], at=(0, 120, 0))
        held = group("Parts", [inner, m.link("Second", inner, at=(100, 0, 0))], [])
        group("Machine", [held], [True], at=(100, 0, 0)).Visibility = True

    inside(model)
    result = measure()
    assert result.inertia_kgm2 == close(disc(20, 30, (150**2 + 120**2) ** 0.5) + disc(20, 30, 250))
    assert reasons(result) == {"Spare": "hidden"}
    assert measure(objects=("Pin",)).inertia_kgm2 == close(disc(20, 30, (150**2 + 120**2) ** 0.5))


def test_an_unknown_add_ons_object_that_may_replace_a_solid_is_named(inside, measure):
    def model(m):
        sheet = m.box("Sheet", 100, 50, 2)
        for label, shape in (("Bend", (100, 50, 2)), ("Screw", (3, 3, 9))):
            made = m.add("Part::FeaturePython", label, Shape=m.Part.makeBox(*shape))
            made.addProperty("App::PropertyLinkSub", "baseObject")
            made.baseObject = sheet, ["Face1"]

    inside(model)
    result = measure()
    assert warned(result, "“Bend” and “Sheet”", "add-on")
    assert not warned(result, "Screw", "add-on")


def test_rows_bear_the_names_of_links_parts_and_files(inside, measure):
    def model(m):
        for number, (name, labels) in enumerate(
            [("a", ["Dial"]), ("b", ["Jig", "Jig001"]), ("Washer", ["Link"])]
        ):
            other = m.other(f"{name}.FCStd")
            body = other.body("Body")
            other.save()
            for level, label in enumerate(labels):
                m.link(label, body, at=(0, 0, 40 * number + 10 * level))
        m.group("Hub", [m.body("Body")], at=(0, 0, -20))

    inside(model)
    assert counts(measure()) == {"Dial": 1, "Jig": 2, "Washer": 1, "Hub": 1}


def test_a_file_from_a_newer_freecad_says_so(inside, measure, tmp_path):
    def model(m):
        m.disc("Table", 100, 10)
        m.add("App::Link", "Sizes")

    inside(model)
    rewrite(tmp_path / "model.FCStd", version="99.1")
    with pytest.raises(InputError, match=r"“Sizes”.*the newer FreeCAD 99\.1"):
        measure()
    assert warned(measure(objects=("Table",)), "FreeCAD 99.1, which is newer")


def test_like_warnings_are_one(inside, measure):
    def model(m):
        for number in range(3):
            skin = m.Part.makeCylinder(50, 10, m.V(0, 0, 10 * number)).Shells[0]
            m.shape(f"Skin{number}", skin)

    inside(model)
    [warning] = measure().warnings
    assert "Skin0, Skin1, Skin2" in str(warning)


def with_surfaces(m, height):
    import Import

    m.disc("Table", 200, 10)
    arc = (
        m.Part.makeCylinder(101, height, m.V(), m.V(0, 0, 1), 15)
        .Faces[0]
        .rotated(m.V(), m.V(0, 0, 1), 40)
    )
    m.shape("Label", m.Part.Shell([arc]))
    m.doc.recompute()
    Import.export(m.doc.Objects, str(m.path.with_suffix(".step")))


@pytest.mark.parametrize("name", ["model.FCStd", "model.step"])
def test_a_surface_is_left_out_by_name_unless_it_could_matter(inside, measure, name):
    inside(with_surfaces, height=8)
    result = measure(name)
    assert (result.inertia_kgm2, reasons(result)) == (close(disc(200, 10)), {"Label": "no_solid"})
    assert warned(result, "left out: Label", "at most 0.")

    inside(with_surfaces, height=400)
    with pytest.raises(InputError, match="no volume in Label"):
        measure(name)
    result = measure(name, exclude=("Label",))
    assert (result.inertia_kgm2, reasons(result)) == (close(disc(200, 10)), {"Label": "excluded"})


def test_faces_that_close_are_sewn(inside, measure):
    def model(m):
        faces = [each.copy() for each in m.Part.makeBox(40, 20, 10).Faces]
        m.shape("Block", m.Part.makeCompound(faces))

    inside(model)
    assert measure().inertia_kgm2 == close(box((0, 40), (0, 20), 10))


def test_a_part_design_clone_stands_beside_its_original(inside, measure):
    def model(m):
        jig, second = m.body("Jig", at=(100, 0, 0)), m.add("PartDesign::Body", "Second")
        clone = m.doc.addObject("PartDesign::FeatureBase", "Clone")
        second.Group, second.Tip, clone.BaseFeature = [clone], clone, jig
        second.Placement = m.placement((-100, 0, 0))

    inside(model)
    assert measure().inertia_kgm2 == close(2 * bored_disc(100))


def test_a_binder_or_a_users_own_link_uses_nothing_up(inside, measure):
    def model(m):
        dial, jig = m.body("Dial"), m.body("Jig", at=(0, 0, 10))
        binder = jig.newObject("PartDesign::SubShapeBinder", "Reference")
        binder.Support, binder.Visibility = [(dial, "")], False
        pin = m.disc("Pin", 20, 10)
        pin.addProperty("App::PropertyLink", "MountedOn")
        pin.MountedOn = dial

    inside(model)
    assert counts(measure()) == {"Dial": 1, "Jig": 1, "Pin": 1}


def test_an_empty_test_for_interference_uses_nothing_up(inside, measure):
    def model(m):
        parts = [m.disc("Dial", 100, 10), m.disc("Jig", 20, 10, at=(0, 0, 11))]
        m.add("Part::MultiCommon", "Check", Shapes=parts)

    inside(model)
    assert counts(measure()) == {"Dial": 1, "Jig": 1}


def test_a_tool_that_a_script_shows_on_purpose_is_warned_of(inside, measure):
    def model(m):
        blank = m.disc("Blank", 100, 10, Visibility=False)
        m.add("Part::Cut", "Dial", Base=blank, Tool=m.disc("Pin", 20, 40))

    inside(model)
    assert warned(measure(), "Visible, but left out", "Pin")


@pytest.mark.parametrize("name", ["model.FCStd", "model.step"])
def test_a_shell_within_another_is_its_cavity(inside, measure, name):
    def model(m):
        walls = m.Part.makeBox(40, 40, 40), m.Part.makeBox(30, 30, 30, m.V(5, 5, 5))
        shape = m.Part.makeCompound([face.copy() for each in walls for face in each.Faces])
        m.shape("Tank", shape)
        shape.exportStep(str(m.path.with_suffix(".step")))

    inside(model)
    hollow = box((0, 40), (0, 40), 40) - box((5, 35), (5, 35), 30)
    assert measure(name).inertia_kgm2 == close(hollow)


def test_a_part_that_lies_about_as_separate_faces_is_refused(inside, measure):
    def model(m):
        m.disc("Hub", 40, 10)
        for number, face in enumerate(m.Part.makeBox(200, 100, 10).Faces):
            m.shape(f"Side{number}", face.copy())

    inside(model)
    with pytest.raises(InputError, match="no volume in Side0, Side1"):
        measure()
