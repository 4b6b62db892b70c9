"""What counts as a part, how often, and where it stands."""

from math import hypot, pi

import pytest

from freecad_workbench.closed_forms import (
    STEEL,
    bored_disc,
    box,
    close,
    counts,
    disc,
    disc_across,
    warned,
)
from indexdrive.core.errors import InputError


def nested(m):
    """The body stands at (0, 300, 0), and its linked copy at (500, 100, 0)."""
    inner = m.group("Inner", [m.body("Body", at=(60, 0, 0))], at=(40, 0, 0))
    outer = m.group("Outer", [inner], at=(0, 200, 0), turn=((0, 0, 1), 90))
    m.link("Copy", outer, at=(400, 100, 0))


def test_parent_placements_apply_directly_and_through_links(inside, measure):
    inside(nested)
    result = measure()
    assert result.inertia_kgm2 == close(bored_disc(300) + bored_disc(hypot(500, 100)))
    assert result.parts[0].paths == ("Outer.Inner.Body.", "Copy.Inner.Body.")


@pytest.mark.parametrize(
    ("objects", "offsets"),
    [
        (["Body"], [300]),
        (["Pad"], [300]),
        (["Outer", "Body", "Pad", "Outer.Inner.Body.Bore."], [300]),
        (["Inner.Body."], [300]),
        (["Copy"], [hypot(500, 100)]),
        (["Copy.Inner.Body.Pad.Face1"], [hypot(500, 100)]),
        (["Copy.Inner.", "Body"], [300, hypot(500, 100)]),
    ],
)
def test_features_mean_their_body_and_each_path_counts_once(inside, measure, objects, offsets):
    inside(nested)
    assert measure(objects=tuple(objects)).inertia_kgm2 == close(sum(map(bored_disc, offsets)))


def test_naming_only_an_original_tells_of_its_copies(inside, measure):
    inside(nested)
    assert warned(measure(objects=("Body",)), "Only the original of Inner")
    assert not warned(measure(objects=("Copy",)), "Only the original")


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("Outer.Body.Nothing.", "is unknown"),
        ("Bodi", "Did you mean Body"),
        ("", "is unknown"),
        ("Bo\0dy", "is unknown"),
        ("Sketch", "“Sketch” holds no solid"),
    ],
)
def test_a_bad_name_or_path_is_refused(inside, measure, name, message):
    inside(nested)
    with pytest.raises(InputError, match=message):
        measure(objects=(name,))


def test_a_label_that_two_objects_share_is_refused(inside, measure):
    def model(m):
        settings = m.App.ParamGet("User parameter:BaseApp/Preferences/Document")
        settings.SetBool("DuplicateLabels", True)
        for name, diameter in (("Small", 10), ("Large", 20)):
            m.disc(name, diameter, 10).Label = "Pin"
        settings.RemBool("DuplicateLabels")

    inside(model)
    with pytest.raises(InputError, match="labelled “Pin”: Small, Large"):
        measure(objects=("Pin",))
    assert measure(objects=("Large.",)).inertia_kgm2 == close(disc(20, 10))


def test_hidden_parts_are_listed_with_their_inertia(inside, measure):
    def model(m):
        guard = m.disc("Guard", 200, 5, at=(0, 0, 10), Visibility=False)
        m.group("Rotor", [m.disc("Table", 100, 10), guard])
        m.group("Spare", [m.disc("Lid", 50, 5, at=(0, 0, 20))], Visibility=False)
        m.doc.Lid.Visibility = True

    inside(model)
    result = measure()
    assert result.inertia_kgm2 == close(disc(100, 10))
    listed = {each.label: each.inertia_kgm2 for each in result.left_out if each.reason == "hidden"}
    assert listed == close({"Guard": disc(200, 5), "Lid": disc(50, 5)})
    assert warned(result, "Hidden", "Guard, Lid")
    everything = disc(100, 10) + disc(200, 5) + disc(50, 5)
    assert measure(include_hidden=True).inertia_kgm2 == close(everything)
    assert counts(measure(objects=("Rotor", "Spare"))) == {"Table": 1, "Lid": 1}


def test_operands_and_folders_inside_a_container_count_once(inside, measure):
    def model(m):
        base, tool = m.disc("Blank", 100, 10), m.disc("Drill", 20, 10)
        cut = m.add("Part::Cut", "Hub", Base=base, Tool=tool)
        folder = m.group("Folder", [cut], kind="App::DocumentObjectGroup")
        m.group("Rotor", [folder], at=(70, 0, 0))
        tool.Visibility = False

    inside(model)
    for options in ({}, {"include_hidden": True}, {"objects": ("Folder", "Rotor.Hub.")}):
        assert measure(**options).inertia_kgm2 == close(bored_disc(70))


def test_parts_that_a_hidden_boolean_uses_are_not_dropped_in_silence(inside, measure):
    def model(m):
        pair = [m.disc("Shaft", 20, 50), m.disc("Hub", 60, 10)]
        m.add("Part::MultiCommon", "Clash", Shapes=pair, Visibility=False)
        m.disc("Table", 300, 10, at=(0, 0, 50))

    inside(model)
    assert warned(measure(), "Visible, but left out", "Shaft, Hub")


def test_sections_and_expressions_do_not_use_a_part_up(inside, measure):
    def model(m):
        table = m.disc("Table", 100, 10)
        m.add("Part::Section", "Cut", Base=table, Tool=m.add("Part::Plane", "Knife", at=(45, 0, 5)))
        m.disc("Lid", 50, 1, at=(0, 0, 10)).setExpression("Height", "Table.Height")

    inside(model)
    assert measure().inertia_kgm2 == close(disc(100, 10) + disc(50, 10))


def test_a_base_feature_is_used_up_by_its_body(inside, measure):
    def model(m):
        body = m.add("PartDesign::Body", "Hub", BaseFeature=m.disc("Blank", 100, 10))
        bore = body.newObject("PartDesign::SubtractiveCylinder", "Bore")
        bore.Radius, bore.Height = 10, 10

    inside(model)
    assert measure().inertia_kgm2 == close(bored_disc())


def test_a_body_that_a_boolean_feature_takes_in_is_used_up(inside, measure):
    def model(m):
        hub, boss = m.body("Hub"), m.body("Boss", at=(0, 0, 10))
        hub.newObject("PartDesign::Boolean", "Join").addObjects([boss])

    inside(model)
    result = measure()
    assert counts(result) == {"Hub": 1}
    assert result.inertia_kgm2 == close(2 * bored_disc())


def test_a_long_chain_of_operations(inside, measure):
    def model(m):
        plate = m.weigh(m.disc("Blank", 100, 10), density=2700)
        for number in range(300):
            plate.Visibility = False
            plate = m.add("Part::Refine", f"Step{number}", Source=plate)

    inside(model)
    assert measure().inertia_kgm2 == close(disc(100, 10, density=2700))


def test_a_link_replaces_or_adds_to_its_sources_placement(inside, measure):
    def model(m):
        pin = m.disc("Pin", 10, 30, at=(100, 0, 0), Visibility=False)
        m.link("Replacing", pin, at=(0, 50, 0))
        m.link("Adding", pin, LinkTransform=True, at=(0, 50, 0))
        m.link("Second", m.doc.Adding, at=(0, -70, 0))

    inside(model)
    for label, offset in (
        ("Replacing", 50),
        ("Adding", hypot(100, 50)),
        ("Second", hypot(100, 70)),
    ):
        assert measure(objects=(label,)).inertia_kgm2 == close(disc(10, 30, offset))
    assert not warned(measure(), "Hidden")


def test_a_link_to_an_object_within_a_container(inside, measure):
    def model(m):
        holder = m.group("Holder", [m.disc("Pin", 10, 30, at=(100, 0, 0))], at=(0, 40, 0))
        link = m.link("Link", (holder, ["Pin."]), at=(0, 0, 50))
        m.doc.recompute()
        return list(m.Part.getShape(link).Solids[0].CenterOfMass)[:2]

    shown_at = inside(model)
    assert measure(objects=("Link",)).inertia_kgm2 == close(disc(10, 30, hypot(*shown_at)))


@pytest.mark.parametrize("expanded", [False, True])
def test_link_arrays(inside, measure, expanded):
    def model(m, expanded):
        pin = m.disc("Pin", 10, 30, at=(7, 7, 7), Visibility=False)
        array = m.link("Row", pin, ShowElement=False, ElementCount=3, at=(100, 0, 0))
        array.PlacementList = [m.placement((x, 0, 0)) for x in (0, 50, 100)]
        if expanded:
            array.ShowElement = True
        m.doc.recompute()
        array.setElementVisible("1", False)

    inside(model, expanded=expanded)
    assert measure().inertia_kgm2 == close(disc(10, 30, 100) + disc(10, 30, 200))
    assert measure(objects=("Row.2.",)).inertia_kgm2 == close(disc(10, 30, 200))
    assert counts(measure(objects=("Row",), include_hidden=True)) == {"Pin": 3}


def test_a_link_group(inside, measure):
    def model(m):
        pins = [m.disc(name, 10, 30, at=(x, 0, 0)) for name, x in (("A", 0), ("B", 50))]
        m.add("App::LinkGroup", "Set", at=(100, 0, 0), ElementList=pins)

    inside(model)
    assert measure().inertia_kgm2 == close(disc(10, 30, 100) + disc(10, 30, 150))


def test_an_unevenly_scaled_link(inside, measure):
    def model(m):
        source = m.disc("Disc", 40, 10, Visibility=False)
        m.link("Oval", source, ScaleVector=m.V(3, 1, 2), at=(100, 0, 0))

    inside(model)
    mass = STEEL * pi * 60 * 20 * 20 * 1e-9
    result = measure()
    assert result.inertia_kgm2 == close(mass * ((60**2 + 20**2) / 4 + 100**2) * 1e-6)
    assert not result.parts[0].cross_check.is_exact
    assert abs(result.parts[0].difference_percent) < 3


@pytest.mark.parametrize("expanded", [False, True])
def test_scales_multiply_through_arrays_of_scaled_links(inside, measure, expanded):
    def model(m, expanded):
        doubled = m.link("Doubled", m.disc("Pin", 10, 30), Scale=2)
        array = m.link("Row", doubled, ShowElement=False, ElementCount=2, Scale=3)
        array.PlacementList = [m.placement((x, 0, 0)) for x in (50, 100)]
        array.ScaleList = [m.V(1, 1, 1), m.V(0.5, 0.5, 0.5)]
        if expanded:
            array.ShowElement = True

    inside(model, expanded=expanded)
    result = measure(objects=("Row",))
    assert result.inertia_kgm2 == close(disc(60, 180, 150) + disc(30, 90, 300))
    assert result.parts[0].cross_check.inertia_kgm2 == close(result.inertia_kgm2)


@pytest.mark.parametrize("kind", ["links", "expanded", "copies", "fused"])
def test_draft_arrays(inside, measure, kind):
    def model(m, kind):
        import Draft

        pin = m.disc("Pin", 10, 30, at=(200, 0, 0))
        array = Draft.make_polar_array(pin, 6, 360, m.V(), use_link=kind != "copies")
        m.doc.recompute()
        array.Fuse = kind == "fused"
        if kind == "expanded":
            array.ExpandArray = True
        array.Placement = m.placement((0, 30, 0))

    inside(model, kind=kind)
    result = measure(axis="0,30,0:0,0,1")
    assert result.inertia_kgm2 == close(6 * disc(10, 30, 200))
    assert counts(result) == {"Pin": 6}
    assert result.warnings == ()


def test_a_link_to_a_fused_array_counts_its_overlaps_once(inside, measure):
    def model(m):
        import Draft

        bar = m.box("Bar", 20, 10, 10)
        array = Draft.make_ortho_array(bar, m.V(10, 0, 0), n_x=3, n_y=1, n_z=1, use_link=True)
        array.Fuse, array.Visibility = True, False
        m.link("Rail", array, at=(100, 0, 0))

    inside(model)
    assert measure().inertia_kgm2 == close(box((100, 140), (0, 10), 10))


def test_a_mirror_of_a_placed_part_counts_beside_its_original(inside, measure):
    def model(m):
        jaw = m.box("Jaw", 30, 20, 10, at=(100, 10, 0), turn=((0, 0, 1), 90))
        m.add("Part::Mirroring", "Mirror", Source=jaw, Base=m.V(20, 0, 0), Normal=m.V(1, 0, 0))

    inside(model)
    result = measure()
    assert result.inertia_kgm2 == close(
        box((80, 100), (10, 40), 10) + box((-60, -40), (10, 40), 10)
    )
    assert result.parts[0].cross_check.inertia_kgm2 == close(result.inertia_kgm2)


def test_a_link_that_mirrors_by_a_negative_scale(inside, measure):
    def model(m):
        jaw = m.box("Jaw", 30, 20, 10, Visibility=False)
        m.link("Left", jaw, ScaleVector=m.V(-1, 1, 1), at=(100, 0, 0))

    inside(model)
    assert measure().inertia_kgm2 == close(box((70, 100), (0, 20), 10))


def test_a_compound_moves_its_hidden_members(inside, measure):
    def model(m):
        pins = [m.disc(n, 10, 30, at=(x, 0, 0), Visibility=False) for n, x in (("A", 0), ("B", 50))]
        m.add("Part::Compound", "Pair", Links=pins, at=(100, 0, 0))

    inside(model)
    assert measure().inertia_kgm2 == close(disc(10, 30, 100) + disc(10, 30, 150))
    assert measure(objects=("B",)).inertia_kgm2 == close(disc(10, 30, 150))


def across_files(m):
    parts = m.other("部品 フォルダ/治具.FCStd")
    jig = parts.group("Jig", [parts.weigh(parts.body("Hub", at=(30, 0, 0)), density=2700)])
    parts.save()
    m.link("Left", jig, at=(100, 0, 0))
    m.link("Right", jig, at=(-160, 0, 0))
    m.disc("Table", 400, 10, at=(0, 0, -10))


def test_an_assembly_across_files(inside, measure):
    inside(across_files)
    hubs = 2 * bored_disc(130) * 2700 / STEEL
    result = measure()
    assert result.inertia_kgm2 == close(hubs + disc(400, 10))
    assert result.warnings == ()
    assert measure(objects=("Hub",)).inertia_kgm2 == close(hubs)


@pytest.mark.parametrize("harm", ["missing", "cut short"])
def test_a_lost_linked_file_is_refused(inside, measure, tmp_path, harm):
    inside(across_files)
    linked = tmp_path / "部品 フォルダ/治具.FCStd"
    if harm == "missing":
        linked.unlink()
    else:
        linked.write_bytes(linked.read_bytes()[:-2000])
    with pytest.raises(InputError, match=r"“Left” is broken|治具.FCStd cannot be read"):
        measure()


def test_an_assembly_of_the_assembly_workbench(inside, measure, has_materials):
    if not has_materials:
        pytest.skip("the Assembly workbench came with FreeCAD 1.0")

    def model(m):
        import AssemblyApp  # noqa: F401

        link = m.link("Hub", m.body("Body"), at=(100, 0, 0))
        assembly = m.group("Assembly", [link], kind="Assembly::AssemblyObject", at=(20, 0, 0))
        assembly.newObject("Assembly::JointGroup", "Joints")

    inside(model)
    result = measure()
    assert result.inertia_kgm2 == close(bored_disc(120))
    assert [(each.label, each.reason) for each in result.left_out] == [("Body", "original")]


def test_a_visible_original_outside_the_part_that_links_to_it_is_told(inside, measure):
    def model(m):
        m.group("Rotor", [m.link("Hub", m.body("Body"), at=(100, 0, 0))])

    inside(model)
    result = measure()
    assert result.inertia_kgm2 == close(bored_disc() + bored_disc(100))
    assert warned(result, "The original of Body stands outside")


def test_a_link_scaled_to_nothing_is_refused(inside, measure):
    def model(m):
        m.link("Flat", m.disc("Pin", 10, 30), ScaleVector=m.V(1, 0, 1))

    inside(model)
    with pytest.raises(InputError, match="scales “Pin” to nothing"):
        measure()


def test_nothing_to_measure(inside, measure):
    def model(m, hidden):
        m.add("Sketcher::SketchObject", "Sketch")
        if hidden:
            m.disc("Table", 100, 10, Visibility=False)

    inside(model, hidden=False)
    with pytest.raises(InputError, match="the model has no solid"):
        measure()
    inside(model, hidden=True)
    with pytest.raises(InputError, match=r"nothing to measure.*Table"):
        measure()


def test_a_step_file_of_several_placed_solids(inside, measure):
    def model(m):
        import Import

        pin = m.disc("Pin", 10, 30, Visibility=False)
        pins = [m.link(f"Pin{x}", pin, at=(x, 0, 10)) for x in (100, 150)]
        rotor = m.group("Rotor", [m.disc("Table", 400, 10), *pins], turn=((1, 0, 0), -90))
        m.group("Top", [rotor])
        m.doc.recompute()
        Import.export([m.doc.Top], str(m.path.with_name("回転 台.STEP")))

    inside(model)
    result = measure("回転 台.STEP", axis="y")
    assert result.inertia_kgm2 == close(disc(400, 10) + disc(10, 30, 100) + disc(10, 30, 150))
    assert not any(part.cross_check.is_upper_bound for part in result.parts)
    assert result.warnings == ()
    about_z = measure("回転 台.STEP", objects=(result.parts[0].label,))
    assert about_z.inertia_kgm2 == close(disc_across(400, 10, 5))
    assert warned(about_z, "turns about the direction (0, 1, 0)")
