"""A fault in each step of measuring: which ones the cross-check sees, as the manual lists them."""

import pytest

from freecad_workbench.closed_forms import STEEL, box, close, disc, warned

# The module, and the function in it.
STEPS = {
    "kernel": ("integrating.pieces", "by_kernel"),
    "quadrature": ("integrating.moments", "from_surface"),
    "moving the moments": ("integrating.moments", "transformed"),
    "inertia about the axis": ("integrating.moments", "about"),
    "mesher": ("integrating.meshing", "_triangles"),
    "placement": ("reading.walk", "_placement"),
}


def with_fault(m, shape, step, scale, has_formula=True):
    from importlib import import_module
    from unittest import mock

    import Mesh

    from freecad.indexdrive.measuring import measure_document
    from freecad.indexdrive.measuring.cross_checking import cross_check

    solid = m.Part.makeCylinder(100, 20)
    if shape == "mesh":
        m.mesh("Part", Mesh.Mesh(solid.tessellate(0.05)), at=(50, 0, 0))
    else:
        keyed = solid.cut([m.Part.makeCylinder(15, 20), m.Part.makeBox(12, 24, 20)])
        kinds = {"exact": solid, "keyed": keyed, "spline": solid.toNurbs()}
        m.shape("Part", kinds[shape]).Placement.Base.x = 50
    m.doc.recompute()
    module = import_module(f"freecad.indexdrive.measuring.{step[0]}")
    sound = getattr(module, step[1])

    def faulty(*arguments):
        found = sound(*arguments)
        if step[1] == "_placement":
            return found * [1, 1, 1, scale] * [[1], [1], [1], [1 / scale]]
        return found * scale

    idealised = cross_check.idealised if has_formula else lambda triangles: None
    with (
        mock.patch.object(module, step[1], faulty),
        mock.patch.object(cross_check, "idealised", idealised),
    ):
        return measure_document(m.doc, density_kg_m3=7850).to_dict()


def is_caught(result):
    return any("the catalog formulas give" in each for each in result["warnings"])


@pytest.mark.parametrize("scale", [0.5, 0.85, 1.15, 1.5])
@pytest.mark.parametrize(
    ("shape", "step", "has_formula"),
    [
        ("exact", "kernel", True),
        ("keyed", "kernel", True),
        ("keyed", "kernel", False),
        ("spline", "quadrature", True),
        ("spline", "quadrature", False),
        ("mesh", "quadrature", True),
        ("keyed", "mesher", True),
        ("spline", "mesher", False),
        *(
            (shape, step, shape != "spline")
            for shape in ("exact", "keyed", "spline")
            for step in ("moving the moments", "inertia about the axis")
        ),
    ],
)
def test_a_fault_in_one_step_is_caught(inside, shape, step, has_formula, scale):
    result = inside(with_fault, shape=shape, step=STEPS[step], scale=scale, has_formula=has_formula)
    assert is_caught(result)
    # Only a figure that may be too low keeps a job from passing.
    assert bool(result["doubts"]) == ((scale < 1) != (step == "mesher"))


def test_a_wrong_placement_is_not_seen(inside):
    result = inside(with_fault, shape="exact", step=STEPS["placement"], scale=2)
    assert (result["inertia_kgm2"], is_caught(result)) == (close(disc(200, 20, 100)), False)


@pytest.mark.parametrize("shape", ["keyed", "spline", "mesh"])
def test_a_heavy_part_without_a_formula_is_bounded_and_named(inside, shape):
    result = inside(with_fault, shape=shape, step=STEPS["kernel"], scale=1, has_formula=False)
    check, inertia = result["parts"][0]["cross_check"], result["inertia_kgm2"]
    assert 0.9 * inertia < check["lower_bound_kgm2"] < inertia < check["upper_bound_kgm2"]
    assert check["upper_bound_kgm2"] < 1.1 * inertia
    assert any("No formula covers Part" in each for each in result["warnings"])
    assert not is_caught(result)


def test_a_ring_whose_bore_is_added_is_repaired_and_blocks_a_pass(inside, measure):
    def model(m):
        outlines = [m.Part.Wire(m.Part.makeCircle(radius)) for radius in (300, 250)]
        m.shape("Ring", m.Part.Face(m.Part.Plane(), outlines).extrude(m.V(0, 0, 20)))

    inside(model)
    found = measure()
    assert found.inertia_kgm2 == close(disc(600, 20) - disc(500, 20))
    assert "geometry check fails for Ring" in str(found.doubts[0])


def test_holes_that_cross_are_never_called_exact(inside, measure):
    def model(m):
        face = m.Part.Face(m.Part.Wire(m.Part.makeCircle(100)))
        for x in (40, 60):
            face.addWire(m.Part.Wire(m.Part.makeCircle(30, m.V(x, 0, 0))).reversed())
        m.shape("Plate", face.extrude(m.V(0, 0, 10)))

    inside(model)
    found = measure()
    assert warned(found, "geometry check fails for Plate")
    assert not found.to_dict()["parts"][0]["cross_check"]["exact"]


def test_the_shells_of_one_mesh_are_tested_for_overlap(inside, measure):
    def model(m):
        import Mesh

        mesh = Mesh.Mesh()
        for z in (0, 10):
            mesh.addMesh(Mesh.Mesh(m.Part.makeBox(400, 400, 20, m.V(0, 0, z)).tessellate(1)))
        m.mesh("Plates", mesh)

    inside(model)
    found = measure()
    assert found.inertia_kgm2 == close(box((0, 400), (0, 400), 40))
    assert warned(found, "Solids of “Plates” overlap each other by 1600000 mm³")


def test_a_plate_with_many_tapered_holes_is_idealised(inside, measure):
    def model(m):
        holes = [m.Part.makeCone(5, 7, 20, m.V(x, 0, 0)) for x in range(-80, 81, 20)]
        keyway = m.Part.makeBox(12, 24, 20, m.V(0, 50, 0))
        m.shape("Plate", m.Part.makeCylinder(100, 20).cut([*holes, keyway]))

    inside(model)
    [part] = measure(density_kg_m3=STEEL).parts
    assert abs(part.difference_percent) < 3
