"""Where each part's density comes from. FreeCAD's cards give steel 7900 and aluminium 2700."""

import zipfile

import pytest

from freecad_workbench.closed_forms import bored_disc, close, counts, disc, disc_mass, warned
from indexdrive.core.errors import InputError
from indexdrive.core.measurement import PartOverride


def densities(measurement):
    return {part.label: round(part.density_kg_m3) for part in measurement.parts}


def test_mass_or_density_then_material_then_default(inside, measure):
    def model(m):
        a, b, c, _ = (m.disc(n, 100, 10, at=(0, 0, 10 * i)) for i, n in enumerate("ABCD"))
        m.weigh(m.material(a, "Steel-Generic"), mass=3)
        m.weigh(m.material(b, "Steel-Generic"), mass=0, density=1200)
        m.material(c, "Steel-Generic")

    inside(model)
    result = measure(density_kg_m3=2000)
    assert result.inertia_kgm2 == close(3 * 0.05**2 / 2 + disc(100, 10, density=1200 + 7900 + 2000))
    assert {part.label: (part.density_source, part.material) for part in result.parts} == {
        "A": ("part_mass", None),
        "B": ("part_density", None),
        "C": ("material", "Steel-Generic"),
        "D": ("default", None),
    }
    # On FreeCAD 1.0, D has the material "Default", of 1 kg/m³.
    with pytest.raises(InputError, match=r"No density is known for D\. "):
        measure(density_kg_m3=None)


def test_a_card_without_a_density_is_unset(inside, measure):
    def model(m):
        table = m.disc("Table", 100, 10)
        if hasattr(table, "ShapeMaterial"):
            m.material(table, "Gold")  # A card of colours only.
        else:
            table.addProperty("App::PropertyMap", "Material").Material = {"Name": "Gold"}

    inside(model)
    result = measure()
    assert result.inertia_kgm2 == close(disc(100, 10))
    assert warned(result, "material of Table has no density")
    with pytest.raises(InputError, match="No density is known for Table"):
        measure(density_kg_m3=None)


@pytest.mark.parametrize("text", ["7900 kg/m^3", "7.9 g/cm^3", "7.9e-06 kg/mm^3"])
def test_a_card_held_as_text_is_read_with_its_unit(inside, measure, text):
    def model(m, text):
        m.disc("Table", 100, 10).addProperty("App::PropertyMap", "Material")
        m.doc.Table.Material = {"Name": "Steel", "Density": text}

    inside(model, text=text)
    assert measure(density_kg_m3=None).inertia_kgm2 == close(disc(100, 10, density=7900))


def test_a_material_that_this_freecad_lacks_is_told(inside, measure, tmp_path, has_materials):
    def model(m):
        table = m.disc("Table", 100, 10)
        if hasattr(table, "ShapeMaterial"):
            return table.ShapeMaterial.UUID
        table.addProperty("App::PropertyString", "ShapeMaterial").ShapeMaterial = "mark"
        return None

    default, unknown = inside(model), "00000000-1111-2222-3333-444444444444"
    with (
        zipfile.ZipFile(tmp_path / "model.FCStd") as old,
        zipfile.ZipFile(tmp_path / "foreign.FCStd", "w", zipfile.ZIP_DEFLATED) as new,
    ):
        for name in old.namelist():
            text = old.read(name).decode("utf-8", "surrogateescape")
            if has_materials:
                text = text.replace(default, unknown)
            else:  # As FreeCAD 1.0 would have written it.
                text = text.replace('ProgramVersion="0.20', 'ProgramVersion="1.0')
                text = text.replace(
                    '<String value="mark"/>', f'<PropertyMaterial uuid="{unknown}"/>'
                )
                text = text.replace(
                    '"ShapeMaterial" type="App::PropertyString"',
                    '"ShapeMaterial" type="Materials::PropertyMaterial"',
                )
            new.writestr(name, text.encode("utf-8", "surrogateescape"))
    assert warned(measure("foreign.FCStd"), "material of Table is not known")


@pytest.mark.parametrize("use_link", [False, True])
def test_an_array_takes_each_density_from_its_source(inside, measure, use_link):
    def model(m, use_link):
        import Draft

        steel = m.material(m.disc("Pin", 10, 30, at=(200, 0, 0)), "Steel-Generic")
        light = m.material(m.disc("Cap", 20, 5, at=(200, 0, 30)), "AlMg3F24")
        plain = m.disc("Shim", 20, 2, at=(200, 0, -2))
        pair = m.add("Part::Compound", "Station", Links=[steel, light, plain])
        m.doc.recompute()
        Draft.make_polar_array(pair, 4, 360, m.V(), use_link=use_link)

    inside(model, use_link=use_link)
    result = measure(density_kg_m3=1000)
    station = disc(10, 30, 200, 7900) + disc(20, 5, 200, 2700) + disc(20, 2, 200, 1000)
    assert result.inertia_kgm2 == close(4 * station)
    assert counts(result) == {"Pin": 4, "Cap": 4, "Shim": 4}


def test_a_known_mass_goes_to_every_link_mirror_and_clone(inside, measure):
    def model(m):
        import Draft

        pin = m.weigh(m.disc("Pin", 10, 30, at=(200, 0, 0)), mass=3)
        m.link("Link", pin, at=(0, 200, 0))
        m.add("Part::Mirroring", "Mirror", Source=pin, Normal=m.V(1, 0, 0))
        Draft.make_clone(pin).Placement = m.placement((0, -200, 0))
        m.weigh(m.link("Heavy", pin), mass=5)

    inside(model)
    result = measure(density_kg_m3=None)
    assert counts(result) == {"Pin": 4, "Heavy": 1}
    assert result.inertia_kgm2 == close(12 * 0.2**2 + 17 * 0.005**2 / 2)


def test_a_body_and_a_cut_have_the_material_that_they_are_made_from(inside, measure):
    def model(m):
        m.material(m.body("Hub"), "AlMg3F24")
        blank = m.material(m.disc("Blank", 100, 10), "AlMg3F24")
        drill = m.material(m.disc("Drill", 20, 10), "Steel-Generic")
        m.add("Part::Cut", "Ring", Base=blank, Tool=drill, at=(0, 0, 10))
        m.link("Early", m.weigh(m.body("Disc", Visibility=False), density=900).Group[1])

    inside(model)
    assert densities(measure(density_kg_m3=None)) == {"Hub": 2700, "Ring": 2700, "Early": 900}


def test_a_fusion_of_two_materials_is_refused_until_it_has_its_own(inside, measure):
    def model(m):
        steel = m.material(m.disc("Shaft", 20, 10), "Steel-Generic")
        light = m.material(m.disc("Plate", 100, 10, at=(0, 0, 10)), "AlMg3F24")
        m.add("Part::MultiFuse", "Rotor", Shapes=[steel, light])

    inside(model)
    with pytest.raises(InputError, match="“Rotor” joins Shaft, Plate, which differ in density"):
        measure()
    result = measure(overrides=(PartOverride("Rotor", density_kg_m3=7850),))
    assert result.inertia_kgm2 == close(disc(20, 10) + disc(100, 10))


def test_a_mass_on_a_blank_is_not_taken_for_the_finished_part(inside, measure):
    def model(m):
        blank = m.weigh(m.disc("Blank", 100, 10), mass=3)
        m.add("Part::Cut", "Ring", Base=blank, Tool=m.disc("Drill", 20, 10))

    inside(model)
    with pytest.raises(InputError, match="“Ring” is built from “Blank”"):
        measure()


def unit(m):
    cap = m.weigh(m.disc("Cap", 100, 10, at=(0, 0, 10)), density=1000)
    m.group("Unit", [m.body("Hub"), cap])
    m.weigh(m.disc("Limiter", 200, 10, at=(0, 0, 20)), exclude=True)
    row = m.link("Row", m.disc("Pin", 10, 10, Visibility=False), ElementCount=2, Visibility=False)
    row.ShowElement = False


def test_overrides_beat_what_the_document_stores(inside, measure):
    inside(unit)
    stored = measure()
    assert stored.inertia_kgm2 == close(bored_disc() + disc(100, 10, density=1000))
    [limiter] = [each for each in stored.left_out if each.reason == "excluded"]
    assert limiter.inertia_kgm2 == close(disc(200, 10))
    overrides = PartOverride("Pad", exclude=True), PartOverride("Cap", mass_kg=2)
    result = measure(overrides=(*overrides, PartOverride("Limiter")))
    assert result.inertia_kgm2 == close(2 * 0.05**2 / 2 + disc(200, 10))


def test_an_assemblys_density_fills_in_and_its_mass_is_the_total(inside, measure):
    inside(unit)
    filled = measure(overrides=(PartOverride("Unit", density_kg_m3=2700),))
    assert densities(filled) == {"Hub": 2700, "Cap": 1000}
    weighed = measure(overrides=(PartOverride("Unit", mass_kg=5),))
    steel_mass = 2 * disc_mass(100, 10) - disc_mass(20, 10)
    assert weighed.mass_kg == close(5)
    assert weighed.inertia_kgm2 == close((bored_disc() + disc(100, 10)) * 5 / steel_mass)


@pytest.mark.parametrize(
    ("override", "message"),
    [
        (PartOverride("Hub", mass_kg=-1), "Hub: mass_kg must be a number above 0"),
        (PartOverride("Hub", density_kg_m3=float("nan")), "Hub: density_kg_m3 must be"),
        (PartOverride("Hub", mass_kg=1, density_kg_m3=1000), "both a mass and a density"),
        (PartOverride("Hubb", mass_kg=1), "Did you mean Hub"),
        (PartOverride("Sketch", mass_kg=1), "“Sketch” holds no solid"),
        (PartOverride("Row", mass_kg=1), "“Row” is an array"),
        (PartOverride("Unit.Hub.", mass_kg=1), "Name it by its label"),
    ],
)
def test_an_override_that_cannot_be_used_is_refused(inside, measure, override, message):
    inside(unit)
    with pytest.raises(InputError, match=message):
        measure(overrides=(override,))


def test_a_default_density_is_checked(inside, measure):
    inside(unit)
    assert warned(measure(density_kg_m3=7.85), "7.85 kg/m³ is unusual", "Hub")
    for density in (0, -1, float("nan"), float("inf")):
        with pytest.raises(InputError, match="density_kg_m3 must be a number above 0"):
            measure(density_kg_m3=density)
