"""Each way of giving the axis, and the warnings about a doubtful one."""

import pytest

from freecad_workbench.closed_forms import bored_disc, close, disc, disc_mass, warned
from indexdrive.core.errors import InputError


def lying_rotor(m):
    """The hub's axis runs along x, through (0, 100, 50)."""
    body = m.body("Hub", at=(0, 100, 0))
    body.newObject("PartDesign::Line", "Datum")
    ring = m.add("Part::Circle", "Pitch", at=(0, 100, 0))
    m.group("Rotor", [body, ring], at=(0, 0, 50), turn=((0, 1, 0), 90))
    m.link("Copy", m.doc.Rotor, Visibility=False, at=(0, 100, 50))
    m.box("Frame", 10, 10, 10, Visibility=False)
    m.add("Part::Line", "Line", X2=1, Y2=0, Z2=0, at=(0, 100, 50))
    m.doc.recompute()
    return {each.Role: each.Label for each in body.Origin.OriginFeatures}


@pytest.mark.parametrize(
    "axis",
    [
        "0,100,50:1,0,0",
        " 7, 100, 50 : -2e3, 0, 0 ",
        "０，１００，５０：１，０，０",
        "Hub",
        "Pad",
        "Rotor",
        "Datum",
        "Pitch",
        "Line",
        "Z_Axis",
        "Hub.Face1",
        "Pad.Face2",
        "Pad.Edge2",
        "Rotor.Hub.Pad.Face1",
    ],
)
def test_forms_of_one_axis(inside, measure, axis):
    origin = inside(lying_rotor)
    result = measure(axis=origin.get(axis, axis))
    assert result.inertia_kgm2 == close(bored_disc())
    assert [abs(each) for each in result.axis.direction] == pytest.approx([1, 0, 0])
    assert result.warnings == () or all("Hidden" in str(each) for each in result.warnings)


def test_a_datum_reached_through_a_link(inside, measure):
    inside(lying_rotor)
    axis = measure(axis="Copy.Hub.Datum.").axis
    assert (*axis.point_mm, *axis.direction) == pytest.approx((0, 200, 50, 0, 0, 1))


@pytest.mark.parametrize(
    ("axis", "message"),
    [
        ("0,0,0:0,0,0", "cannot be used"),
        ("0,0:0,1", "cannot be used"),
        ("0,0,1", "cannot be used"),
        ("nan,0,0:0,0,1", "cannot be used"),
        ("0,0,0:0,0,inf", "cannot be used"),
        ("", "cannot be used"),
        ("w", "x, y, z.*“w” is unknown"),
        ("Frame", "“Frame” has no single axis"),
        ("Frame.Face1", "has no single axis"),
        ("Hub.Face99", "has no single axis"),
    ],
)
def test_a_bad_axis_is_refused(inside, measure, axis, message):
    inside(lying_rotor)
    with pytest.raises(InputError, match=message):
        measure(axis=axis)


def test_a_plate_with_a_hole_off_its_centre_does_not_name_an_axis(inside, measure):
    def model(m):
        hole = m.Part.makeCylinder(5, 10, m.V(20, 20, 0))
        m.shape("Plate", m.Part.makeBox(200, 200, 10).cut(hole))

    inside(model)
    with pytest.raises(InputError, match="no single axis"):
        measure(axis="Plate")


def test_a_balanced_table_that_stands_on_edge_is_doubted(inside, measure):
    def model(m):
        m.disc("Table", 500, 20, at=(0, -10, 0), turn=((1, 0, 0), -90))

    inside(model)
    [warning] = measure().warnings
    assert "turns about the direction (0, 1, 0) through (0, 0, 0) mm" in str(warning)
    assert measure(axis="Y").warnings == ()


def test_a_small_unbalance_is_given_but_not_warned_of(inside, measure):
    def model(m):
        m.disc("Table", 500, 20)
        m.disc("Dog", 20, 20, at=(200, 0, 20))

    inside(model)
    result = measure()
    dog, table = disc_mass(20, 20), disc_mass(500, 20)
    assert result.inertia_kgm2 == close(disc(500, 20) + disc(20, 20, 200))
    assert result.unbalance_mm == close(200 * dog / (dog + table))
    assert not warned(result, "off the axis")


@pytest.mark.parametrize(
    ("turn", "text"), [([[0, 0, 1], 0], "300,-40,0:0,0,1"), ([[1, 0, 0], 90], "300,0,25:0,1,0")]
)
def test_the_warning_gives_the_models_own_axis(inside, measure, turn, text):
    def model(m, turn):
        parts = [m.disc("Dial", 400, 20), m.disc("Weight", 40, 30, at=(150, 0, 20))]
        m.group("Rotor", parts, at=(300, -40, 25), turn=turn)

    inside(model, turn=turn)
    assert any(str(each).endswith(f"give the axis as {text}") for each in measure().warnings)
    result = measure(axis=text)
    assert result.inertia_kgm2 == close(disc(400, 20) + disc(40, 30, 150))
    assert result.warnings == ()
