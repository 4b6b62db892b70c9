"""The formulas' figure for each kind of shape, against closed forms."""

from math import hypot, pi

import pytest

from freecad_workbench.closed_forms import STEEL, box, close, disc, disc_across, warned


def shapes(m, name):
    part, v = m.Part, m.V

    def rod(diameter, length, x=0, y=0, z=0):
        return part.makeCylinder(diameter / 2, length, v(x, y, z))

    plate = part.makeBox(200, 100, 10, v(-100, -50, 0))
    halves = [part.makeCircle(50, v(), v(0, 0, 1), a, a + 180) for a in (0, 180)]
    shape = {
        "disc": lambda: rod(100, 10),
        "halves": lambda: part.Face(part.Wire(halves)).extrude(v(0, 0, 10)),
        "ring": lambda: rod(100, 10).cut(rod(60, 10)),
        "stepped": lambda: rod(100, 10).fuse(rod(40, 30, z=10)).cut(rod(20, 25)),
        "tapered": lambda: part.makeCone(50, 20, 30).fuse(part.makeCone(20, 0, 9, v(0, 0, 30))),
        "dial": lambda: rod(300, 10).cut([rod(30, 10, x=100), rod(20, 4, y=80)]),
        "block": lambda: plate,
        "plate": lambda: plate.cut([rod(30, 10, x=60), rod(20, 10, x=-30, y=20)]),
        "pocket": lambda: plate.cut(part.makeBox(30, 20, 6, v(10, 10, 4))),
        "angle": lambda: plate.cut(part.makeBox(100, 50, 10)),
        "cross hole": lambda: plate.cut(part.makeCylinder(3, 200, v(-100, 0, 5), v(1, 0, 0))),
        "keyed": lambda: rod(300, 10).cut([rod(40, 10), part.makeBox(12, 24, 10, v(-6, 0, 0))]),
        "half": lambda: part.makeCylinder(50, 10, v(), v(0, 0, 1), 180),
        "sphere": lambda: part.makeSphere(50),
        "wedge": lambda: part.makeWedge(0, 0, 0, 0, 0, 50, 20, 30, 30, 10),
    }[name]()
    m.shape("Part", shape)


def taper(radius, end_radius, length):
    return STEEL * pi / 10 * length * (radius**5 - end_radius**5) / (radius - end_radius) * 1e-15


PLATE = box((-100, 100), (-50, 50), 10)


@pytest.mark.parametrize(
    ("name", "shape", "expected"),
    [
        ("disc", "disc or cylinder", disc(100, 10)),
        ("halves", "disc or cylinder", disc(100, 10)),
        ("ring", "ring", disc(100, 10) - disc(60, 10)),
        ("stepped", "turned part", disc(100, 10) + disc(40, 30) - disc(20, 25)),
        ("tapered", "turned part", taper(50, 20, 30) + taper(20, 0, 9)),
        ("dial", "round part with", disc(300, 10) - disc(30, 10, 100) - disc(20, 4, 80)),
        ("block", "block", PLATE),
        ("plate", "plate with holes", PLATE - disc(30, 10, 60) - disc(20, 10, hypot(30, 20))),
        ("pocket", "sum of blocks", PLATE - box((10, 40), (10, 30), 6)),
        ("angle", "sum of blocks", PLATE * 3 / 4),
        ("cross hole", "plate with holes", PLATE - disc_across(6, 200)),
    ],
)
def test_shapes_that_the_formulas_cover(inside, measure, name, shape, expected):
    inside(shapes, name=name)
    [part] = measure().parts
    assert str(part.cross_check.shape).startswith(shape)
    assert part.cross_check.inertia_kgm2 == pytest.approx(expected, rel=1e-9)
    assert part.inertia_kgm2 == close(expected)
    # About a skew axis, the kernel and the formulas are each other's only witness.
    [skew] = measure(axis="70,-20,35:1,2,3").parts
    assert skew.difference_percent == pytest.approx(0, abs=1e-4)


@pytest.mark.parametrize("name", ["keyed", "half", "sphere", "wedge"])
def test_other_shapes_say_so_and_get_a_bound(inside, measure, name):
    inside(shapes, name=name)
    for axis in ("z", "70,-20,35:1,2,3"):
        result = measure(axis=axis)
        [part] = result.parts
        assert "no formula" in str(part.cross_check.shape)
        assert part.difference_percent is None
        assert part.inertia_kgm2 < part.cross_check.inertia_kgm2 < 4 * part.inertia_kgm2
        assert not warned(result, "catalog formulas")


def test_a_keyed_dial_is_bounded_by_its_plain_disc(inside, measure):
    inside(shapes, name="keyed")
    bound = measure().parts[0].cross_check.inertia_kgm2
    assert disc(300, 10) < bound < disc(301, 11)


def test_a_known_mass_is_bounded_by_its_farthest_point(inside, measure):
    def model(m):
        m.weigh(m.add("Part::Sphere", "Ball", Radius=50, at=(200, 0, 0)), mass=3)

    inside(model)
    assert 3 * 0.25**2 < measure().parts[0].cross_check.inertia_kgm2 < 3 * 0.251**2


@pytest.mark.parametrize("mass", [None, 2])
def test_a_wrong_integral_is_caught_because_the_formulas_do_not_use_it(inside, mass):
    def model(m, mass):
        from freecad.indexdrive.measuring import PieceCache, measure_document

        table = m.weigh(m.disc("Table", 100, 10), mass=mass)
        m.doc.recompute()
        cache = PieceCache()
        piece = cache.placed(table.Shape).piece
        piece.moments[:3, :3] *= 1.03
        piece.moments *= 1.5 if mass else 1
        piece.volume *= 1.5 if mass else 1
        return measure_document(m.doc, density_kg_m3=7850, cache=cache).to_dict()

    result = inside(model, mass=mass)
    check = result["parts"][0]["cross_check"]
    assert check["inertia_kgm2"] == close(2 * 0.05**2 / 2 if mass else disc(100, 10))
    assert check["difference_percent"] == close(3)
    assert any("the catalog formulas give" in each for each in result["warnings"])
