"""The inertia of single shapes, and the shapes that have none."""

from math import hypot, pi, sqrt

import pytest

from freecad_workbench.closed_forms import STEEL, box, close, disc, disc_across, disc_mass, warned
from indexdrive.core.errors import InputError


def test_units_and_the_parallel_axis_term(inside, measure):
    inside(offset_disc)
    result = measure()
    assert result.inertia_kgm2 == close(disc(100, 20, offset=50))
    assert result.mass_kg == close(disc_mass(100, 20))
    assert (result.unbalance_mm, result.axial_position_mm) == close((50, 17))
    assert warned(result, "50 mm off the axis")
    assert measure(axis="x").inertia_kgm2 == close(disc_across(100, 20, hypot(40, 17)))


def offset_disc(m):
    m.disc("Disc", 100, 20, at=(30, 40, 7))


def test_a_cut_is_a_compound_and_its_visible_operands_do_not_count(inside, measure):
    def model(m):
        base, tool = m.box("Base", 10, 10, 10), m.box("Tool", 10, 10, 10, at=(5, 0, 0))
        m.add("Part::Cut", "Cut", Base=base, Tool=tool)
        base.Visibility = tool.Visibility = True

    inside(model)
    result = measure()
    assert result.mass_kg == close(STEEL * 500e-9)
    assert result.inertia_kgm2 == close(box((0, 5), (0, 10), 10))
    assert {each.label: each.reason for each in result.left_out} == {
        "Base": "construction",
        "Tool": "construction",
    }
    assert not warned(result, "left out")


def test_a_tube_and_a_compound_of_two_solids(inside, measure):
    def model(m):
        m.shape("Tube", m.Part.makeCylinder(50, 10).cut(m.Part.makeCylinder(40, 10)))
        pins = [m.Part.makeCylinder(5, 10, m.V(x, 0, 0)) for x in (-100, 100)]
        m.shape("Pins", m.Part.makeCompound(pins))

    inside(model)
    result = measure()
    assert result.inertia_kgm2 == close(disc(100, 10) - disc(80, 10) + 2 * disc(10, 10, 100))
    assert result.warnings == ()


@pytest.mark.parametrize("as_spline", [False, True])
def test_a_reversed_solid_adds_like_any_other(inside, measure, as_spline):
    def model(m, as_spline):
        solid = m.Part.makeCylinder(50, 10)
        solid = solid.toNurbs() if as_spline else solid
        solid.reverse()
        m.shape("Reversed", solid)
        m.disc("Plain", 60, 10, at=(0, 0, 10))
        return solid.Volume

    assert inside(model, as_spline=as_spline) < 0
    result = measure()
    assert result.inertia_kgm2 == close(disc(100, 10) + disc(60, 10))
    assert result.parts[0].cross_check.is_exact != as_spline


def test_a_closed_shell_is_filled_and_said_to_be(inside, measure):
    def model(m):
        m.shape("Skin", m.Part.makeCylinder(50, 10).Shells[0])

    inside(model)
    result = measure()
    assert result.inertia_kgm2 == close(disc(100, 10))
    assert warned(result, "Skin", "closed shell")


@pytest.mark.parametrize("wrapped", ["shell", "solid", "beside a solid"])
def test_an_open_shell_that_could_matter_is_refused(inside, measure, wrapped):
    def model(m, wrapped):
        shape = m.Part.Shell(m.Part.makeBox(30, 30, 30).Faces[:5])
        if wrapped == "solid":
            shape = m.Part.Solid(shape)
        if wrapped == "beside a solid":
            shape = m.Part.makeCompound([shape, m.Part.makeSphere(3)])
        m.shape("Cup", shape)
        m.disc("Table", 100, 10)

    inside(model, wrapped=wrapped)
    with pytest.raises(InputError, match=r"enclose no volume in Cup.*up to 17%"):
        measure()
    assert measure(objects=("Table",)).inertia_kgm2 == close(disc(100, 10))


def test_drawing_aids_are_not_parts(inside, measure):
    def model(m):
        m.disc("Table", 100, 10)
        m.add("Part::Plane", "Sheet")
        m.add("Part::Circle", "Pitch")
        m.add("PartDesign::Body", "Empty").newObject("PartDesign::Plane", "Datum")

    inside(model)
    result = measure()
    assert result.inertia_kgm2 == close(disc(100, 10))
    assert {each.label for each in result.left_out} == {"Sheet", "Empty"}
    assert warned(result, "no solid", "Sheet")


def test_a_mesh_in_a_container_is_measured(inside, measure):
    def model(m, is_open):
        import Mesh

        mesh = Mesh.createBox(20, 40, 10)
        if is_open:
            mesh.removeFacets([0])
        m.group("Holder", [m.mesh("Scan", mesh, at=(100, 0, 0))], at=(0, 50, 0))

    inside(model, is_open=False)
    result = measure()
    assert result.inertia_kgm2 == close(box((90, 110), (30, 70), 10))
    assert warned(result, "A mesh was measured", "Scan")
    inside(model, is_open=True)
    with pytest.raises(InputError, match="“Scan” has an open shell"):
        measure()


@pytest.mark.parametrize("flipped", [0, 1, 2])
def test_a_mesh_of_two_bodies_that_face_different_ways_is_refused(inside, measure, flipped):
    def model(m, flipped):
        import Mesh

        bodies = [Mesh.createBox(4, 4, 4), Mesh.createBox(40, 40, 10)]
        bodies[0].translate(30, 0, 0)
        for each in bodies[:flipped]:
            each.flipNormals()
        bodies[0].addMesh(bodies[1])
        m.mesh("Scan", bodies[0])

    inside(model, flipped=flipped)
    if flipped == 1:
        with pytest.raises(InputError, match="“Scan” faces inward"):
            measure()
    else:
        expected = box((28, 32), (-2, 2), 4) + box((-20, 20), (-20, 20), 10)
        assert measure().inertia_kgm2 == close(expected)


def test_a_failed_recompute_is_refused_though_it_keeps_its_shape(inside, measure):
    def model(m):
        disc = m.disc("Disc", 100, 10)
        cut = m.add("Part::Cut", "Table", Base=disc, Tool=m.disc("Bore", 20, 10))
        m.doc.recompute()
        disc.Radius = 0
        m.doc.recompute()
        return cut.Shape.Volume

    assert inside(model) == close(pi * (50**2 - 10**2) * 10)
    with pytest.raises(InputError, match=r"“Table” shows an outdated shape.*“Disc” failed"):
        measure()


def test_a_failed_feature_spoils_its_body(inside, measure):
    def model(m):
        m.body("Hub")
        m.doc.Pad.Length = 0

    inside(model)
    with pytest.raises(InputError, match=r"“Hub” shows an outdated shape.*“Pad” failed"):
        measure()


def test_a_failure_beyond_a_bodys_tip_does_no_harm(inside, measure):
    def model(m):
        hub = m.body("Hub")
        hub.Tip = m.doc.Pad
        m.doc.Bore.Radius = 0

    inside(model)
    assert measure().inertia_kgm2 == close(disc(100, 10))


def test_changes_that_were_never_computed_are_told(inside, measure):
    def model(m):
        disc = m.disc("Disc", 100, 10)
        m.add("Part::Cut", "Table", Base=disc, Tool=m.disc("Bore", 20, 10))
        m.doc.recompute()
        disc.Radius, m.recomputes = 200, False

    inside(model)
    assert warned(measure(), "Changes to Table were not recomputed")


def test_a_nurbs_cylinder(inside, measure):
    def model(m):
        m.shape("Disc", m.Part.makeCylinder(50, 20).toNurbs()).Placement = m.placement((80, 0, 0))

    inside(model)
    assert measure(axis="80,0,0:0,0,1").inertia_kgm2 == close(disc(100, 20))
    result = measure(axis="y")
    assert result.inertia_kgm2 == close(disc_across(100, 20, hypot(80, 10)))
    assert not warned(result, "do not join")


def test_a_nurbs_sphere_with_a_trimmed_face(inside, measure):
    def model(m):
        drill = m.Part.makeCylinder(30, 200, m.V(0, -100, 0), m.V(0, 1, 0))
        m.shape("Bead", m.Part.makeSphere(50).toNurbs().cut(drill))

    inside(model)
    # Slices at y are rings between radii 30 and √(50² − y²), for |y| ≤ 40.
    integral = pi / 2 * 2 * ((50**4 - 30**4) * 40 - 2 * 50**2 * 40**3 / 3 + 40**5 / 5)
    result = measure(axis="y")
    assert result.inertia_kgm2 == close(STEEL * integral * 1e-15)
    assert not warned(result, "do not join")


def test_an_elliptic_prism_with_a_hole(inside, measure):
    def model(m):
        outline = m.Part.Wire(m.Part.Ellipse(m.V(), 60, 20).toShape())
        m.shape("Cam", m.Part.Face(outline).extrude(m.V(0, 0, 10)).cut(m.Part.makeCylinder(15, 10)))

    inside(model)
    whole = STEEL * pi * 60 * 20 * 10 * (60**2 + 20**2) / 4 * 1e-15
    result = measure()
    assert result.inertia_kgm2 == close(whole - disc(30, 10))
    assert not warned(result, "do not join")


def test_a_spline_solid_cut_across_its_seam(inside, measure):
    def model(m):
        rod = m.Part.makeCylinder(10, 40, m.V(0, 0, -20))
        across = m.Part.makeCylinder(10, 40, m.V(-20, 0, 0), m.V(1, 0, 0))
        m.shape("Bicylinder", rod.common(across).toNurbs())

    inside(model)
    # Slices at y are squares of side 2·√(10² − y²).
    result = measure(axis="y")
    assert result.inertia_kgm2 == close(STEEL * 128 / 45 * 10**5 * 1e-15)
    assert not warned(result, "do not join")


def test_a_thin_tube_with_a_large_cross_hole(inside, measure):
    def model(m):
        tube = m.Part.makeCylinder(50, 100).cut(m.Part.makeCylinder(49, 100))
        m.shape("Drum", tube.cut(m.Part.makeCylinder(40, 200, m.V(-100, 9, 50), m.V(1, 0, 0))))

    def removed(y):
        """At y, the hole takes two strips of the wall, each as high as the hole is there."""
        height = 2 * sqrt(40**2 - (y - 9) ** 2)
        outer, inner = sqrt(50**2 - y**2), sqrt(49**2 - y**2)
        return 2 * height * ((outer**3 - inner**3) / 3 + (outer - inner) * y**2)

    inside(model)
    hole = sum(removed(-31 + (i + 0.5) / 1000) for i in range(80_000)) / 1000
    result = measure()
    assert result.inertia_kgm2 == close(disc(100, 100) - disc(98, 100) - STEEL * hole * 1e-15)
    assert not warned(result, "do not join")


def test_a_helix_of_twenty_turns(inside, measure):
    def model(m):
        path = m.Part.Wire(m.Part.makeHelix(10, 200, 20).Edges)
        section = m.Part.Wire(m.Part.makeCircle(2, m.V(20, 0, 0), m.V(0, 1, 0)))
        m.shape("Spring", path.makePipeShell([section], True, True))

    inside(model)
    # Screwing a section about z sweeps the same radii as turning it does: twenty tori.
    mass = STEEL * 20 * 2 * pi**2 * 20 * 2**2 * 1e-9
    result = measure()
    assert result.mass_kg == close(mass)
    assert result.inertia_kgm2 == close(mass * (20**2 + 3 / 4 * 2**2) * 1e-6)
    assert not warned(result, "do not join")


def test_the_tessellation_that_stands_in_when_faces_do_not_join(inside):
    def model(m):
        from freecad.indexdrive.measuring.integrating import meshing, moments

        found = moments.from_triangles(
            meshing.fine_triangles(m.Part.makeCylinder(50, 20).toNurbs())
        )
        return found[0, 0] + found[1, 1]

    assert STEEL * inside(model) * 1e-15 == close(disc(100, 20))
