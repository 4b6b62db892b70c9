"""The figures from which a CAD model's limiter and reducer are drawn."""

import math

import pytest

from indexdrive.catalog.store import Catalog, shipped_catalog
from indexdrive.core.errors import InputError
from indexdrive.parts.limiter.codes import variants
from indexdrive.parts.limiter.outline import bore_cuts, clamp_seat, limiter_outline
from indexdrive.parts.limiter.rows import LimiterUnit
from indexdrive.parts.reducer_outline import reducer_outline, wheel_diameter
from indexdrive.parts.solids import Block
from indexdrive.selection.fitted import reducer_of

CATALOG = shipped_catalog()
ROTARY = [unit for unit in CATALOG[LimiterUnit] if unit.inertia_kgm2]


def with_outline(**row):
    own = {"name": "Own", "version": "1", "outlines": {"rows": [row]}}
    return Catalog([*CATALOG.documents, own])


@pytest.mark.parametrize("unit", ROTARY, ids=lambda unit: unit.unit)
def test_an_estimate_has_the_published_mass_and_inertia_and_room_for_every_bore(unit):
    outline, bores = limiter_outline(CATALOG, unit), variants.listed_bores(CATALOG, unit)
    hole = min((bore.shaft_mm for bore in bores), default=0) / 1000
    mass = inertia = 0
    for step in outline.solids:
        outer = step.diameter / 1000
        ring = 7850 * math.pi / 4 * (outer**2 - hole**2) * step.length / 1000
        mass, inertia = mass + ring, inertia + ring * (outer**2 + hole**2) / 8
    assert outline.is_estimate
    assert inertia / mass == pytest.approx(unit.inertia_kgm2 / unit.mass_kg)
    length = sum(step.length for step in outline.solids)
    deepest = max((bore.depth_mm or 0 for bore in bores), default=0)
    assert mass == pytest.approx(unit.mass_kg) or length == pytest.approx(1.1 * deepest)
    for bore in bores:
        cuts = bore_cuts(CATALOG, bore, outline.solids[-1].diameter, length)
        assert cuts[0].diameter == bore.shaft_mm


def test_only_both_of_a_users_dimensions_end_the_estimate():
    unit = CATALOG[LimiterUnit].get("8TF")
    assert limiter_outline(with_outline(model="8TF", diameter_mm=145), unit).is_estimate
    outline = limiter_outline(with_outline(model="8TF", diameter_mm=145, length_mm=75), unit)
    assert [(each.diameter, each.length) for each in outline.solids] == [(145, 75)]
    assert not outline.is_estimate


def test_a_bore_that_would_break_out_of_the_body_is_refused():
    with pytest.raises(InputError, match="does not fit"):
        bore_cuts(CATALOG, variants.named_bore(CATALOG, "08TF-45K14J"), 52, 75)  # 45 + 2 × 3.8
    with pytest.raises(InputError, match="does not fit"):
        bore_cuts(CATALOG, variants.named_bore(CATALOG, "06TF-S202535"), 90, 35)


@pytest.mark.parametrize(("kind", "sides"), [("A", []), ("B", [-1]), ("C", [1]), ("CB", [1, -1])])
def test_clutch_and_brake_are_discs_as_wide_as_their_armatures(kind, sides):
    solids = reducer_outline(CATALOG, reducer_of(CATALOG, f"R80-20 R{kind}")).solids
    on_worm = [each for each in solids if getattr(each, "direction", None) == (1, 0, 0)]
    assert {each.start[1:] for each in on_worm} == {(-80, 0)}
    discs = on_worm[:-1]
    assert [math.copysign(1, each.start[0]) for each in discs] == sides
    # √(8 × 0.000478 / 0.24) m, from table R80-1.
    assert [each.diameter for each in discs] == pytest.approx([126.23] * len(sides), abs=0.01)


def test_a_users_dimensions_size_the_housing():
    catalog = with_outline(model="R80", width_mm=170, height_mm=230, length_mm=120)
    solids = reducer_outline(catalog, reducer_of(catalog, "R80-20 RA")).solids
    assert [each.size for each in solids if isinstance(each, Block)] == [(170, 230, 120)]


def test_a_bore_is_carried_to_another_size_or_bars_it():
    bore = variants.named_bore(CATALOG, "06TF-20K7J")
    assert (
        variants.carried_over(CATALOG, bore, CATALOG[LimiterUnit].get("7TF")).code == "07TF-20K7J"
    )
    models = variants.limiter_models(CATALOG, bore)
    assert ("7TF-40B" in models, "8TF-40B" in models) == (True, False)  # 8TF starts at 30 mm.
    assert not any("LM" in model for model in variants.limiter_models(CATALOG, None))


@pytest.mark.parametrize(("form", "end"), [("S", 0), ("G", -60)])
def test_a_tapped_bore_has_the_bolt_circle_of_its_clamp_flange(form, end):
    """Table 4-2, Ø40: eight M6 on Ø57, in a flange of Ø70."""
    bore = variants.named_bore(CATALOG, f"08TF-{form}404519B0")
    holes = [cut for cut in bore_cuts(CATALOG, bore, 140, 60) if cut.diameter == 6]
    assert [2 * math.hypot(*hole.start[:2]) for hole in holes] == pytest.approx([57] * 8)
    assert all(hole.start[2] < end < hole.start[2] + hole.length for hole in holes)
    assert [seat.diameter for seat in clamp_seat(CATALOG, bore, 60)] == [70] * (form == "G")


def test_the_wheel_is_as_large_as_its_lead_angle_makes_it():
    code = reducer_of(CATALOG, "R80-20 RA")
    wheel = wheel_diameter(CATALOG, code)
    lead = math.degrees(math.atan(wheel / 20.5 / (160 - wheel)))  # tan γ = d2 / (i·d1)
    assert (lead, 100 < wheel < 150) == (pytest.approx(code.gear.lead_angle_deg), True)
