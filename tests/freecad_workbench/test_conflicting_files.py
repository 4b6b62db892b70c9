"""Files that hold two answers for a material, or objects that this FreeCAD does not have."""

import zipfile

import pytest

from freecad_workbench.closed_forms import close, disc, warned
from indexdrive.surface.measuring import PartOverride
from indexdrive.surface.messages import InputError


def fused(m, weights, kind="Fuse"):
    def body(name, diameter, height, at, density):
        made = m.add("PartDesign::Body", name)
        solid = made.newObject("PartDesign::AdditiveCylinder", f"{name}Solid")
        solid.Radius, solid.Height, solid.Placement.Base = diameter / 2, height, m.V(*at)
        m.doc.recompute()
        return m.weigh(made, density=density)

    dial = body("Dial", 600, 20, (0, 0, 0), 2700)
    weight = body("Weight", 120, 100, (220, 0, 20), weights)
    boolean = dial.newObject("PartDesign::Boolean", "Boolean")
    boolean.addObjects([weight])
    boolean.Type = kind


def test_bodies_of_two_densities_in_a_boolean_are_refused(inside, measure):
    inside(fused, weights=7850)
    with pytest.raises(InputError, match="fuses Weight into “Dial”"):
        measure()
    assert measure(overrides=(PartOverride("Dial", mass_kg=24),)).mass_kg == close(24)


@pytest.mark.parametrize(
    ("weights", "kind", "added"), [(2700, "Fuse", 1), (None, "Fuse", 1), (7850, "Cut", 0)]
)
def test_a_boolean_of_one_density_is_measured(inside, measure, weights, kind, added):
    inside(fused, weights=weights, kind=kind)
    expected = disc(600, 20, density=2700) + added * disc(120, 100, 220, density=2700)
    assert measure().inertia_kgm2 == close(expected)


def derived(m, kind, source, result):
    dial = m.disc("Dial", 600, 20)
    inputs = {
        "Part::Cut": lambda: {"Base": dial, "Tool": m.disc("Bore", 50, 20)},
        "Part::Mirroring": lambda: {"Source": dial},
        "Part::Compound": lambda: {"Links": [dial, m.disc("Ring", 600, 20, at=(0, 0, 20))]},
    }[kind]()
    made = m.add(kind, "Result", **inputs)
    m.doc.recompute()
    m.material(dial, source)
    m.material(made, result)


@pytest.mark.parametrize("kind", ["Part::Cut", "Part::Mirroring", "Part::Compound"])
def test_a_result_whose_material_differs_from_its_sources_is_flagged(inside, measure, kind):
    steel, aluminium = "Steel-Generic", "AlMgSi1F31"
    inside(derived, kind=kind, source=steel, result=aluminium)
    assert "at 2700 kg/m³, but its source has 7900" in str(measure().doubts[0])
    assert measure(overrides=(PartOverride("Result", density_kg_m3=2700),)).doubts == ()
    inside(derived, kind=kind, source=aluminium, result=steel)
    assert (bool(warned(measure(), "Two materials")), measure().doubts) == (True, ())
    inside(derived, kind=kind, source=steel, result=steel)
    assert not warned(measure(), "Two materials")


def step_with_density(inside, folder, value, mass, length):
    def model(m):
        import Import

        table = m.disc("Table", 400, 10)
        m.doc.recompute()
        Import.export([table], str(m.path.with_suffix(".step")))

    inside(model)
    path = folder / "model.step"
    text = path.read_text(encoding="ascii")
    product = text[: text.index("= PRODUCT_DEFINITION(")].rpartition("#")[2].strip()
    added = f"""#9001=(MASS_UNIT()NAMED_UNIT(*){mass});
#9002=(LENGTH_UNIT()NAMED_UNIT(*){length});
#9003=DERIVED_UNIT_ELEMENT(#9001,1.);
#9004=DERIVED_UNIT_ELEMENT(#9002,-3.);
#9005=DERIVED_UNIT((#9003,#9004));
#9006=MEASURE_REPRESENTATION_ITEM('density measure',POSITIVE_RATIO_MEASURE({value}),#9005);
#9007=REPRESENTATION('density',(#9006),#1);
#9008=PROPERTY_DEFINITION('material property','density of part',#{product});
#9009=PROPERTY_DEFINITION_REPRESENTATION(#9008,#9007);
"""
    head, end, tail = text.rpartition("ENDSEC;")
    path.write_text(head + added + end + tail, encoding="ascii")


@pytest.mark.parametrize(
    ("value", "mass", "length"),
    [
        ("2700.", "SI_UNIT(.KILO.,.GRAM.)", "SI_UNIT($,.METRE.)"),
        ("2.7", "SI_UNIT($,.GRAM.)", "SI_UNIT(.CENTI.,.METRE.)"),
        ("2.7E-06", "SI_UNIT(.KILO.,.GRAM.)", "SI_UNIT(.MILLI.,.METRE.)"),
    ],
)
def test_a_step_files_density_is_offered(inside, measure, tmp_path, value, mass, length):
    step_with_density(inside, tmp_path, value, mass, length)
    with pytest.raises(InputError, match=r"Table 2700 kg/m³.*--step-densities"):
        measure("model.step", density_kg_m3=None)
    offered, taken = (measure("model.step", step_densities=each) for each in (False, True))
    assert (offered.inertia_kgm2, bool(warned(offered, "Table 2700"))) == (
        close(disc(400, 10)),
        True,
    )
    assert (taken.inertia_kgm2, taken.warnings) == (close(disc(400, 10, density=2700)), ())


def test_a_step_density_that_no_material_has_is_not_offered(inside, measure, tmp_path):
    step_with_density(inside, tmp_path, "7.85", "SI_UNIT($,.GRAM.)", "SI_UNIT(.MILLI.,.METRE.)")
    with pytest.raises(InputError, match="carries no density"):
        measure("model.step", step_densities=True)


def test_an_object_that_did_not_load_is_named_and_blocks_a_pass(inside, measure, tmp_path):
    def model(m):
        m.disc("Dial", 600, 20)
        m.add("App::FeaturePython", "Jigs")

    inside(model)
    with zipfile.ZipFile(tmp_path / "model.FCStd") as old:
        entries = {name: old.read(name) for name in old.namelist()}
    text = entries["Document.xml"].replace(b"App::FeaturePython", b"Part::FutureArray")
    entries["Document.xml"] = text.replace(b'ProgramVersion="', b'ProgramVersion="99.3 ')
    with zipfile.ZipFile(tmp_path / "newer.FCStd", "w", zipfile.ZIP_DEFLATED) as new:
        for name, content in entries.items():
            new.writestr(name, content)
    found = measure("newer.FCStd")
    assert found.not_loaded == ("Jigs (Part::FutureArray)",)
    assert "could not load Jigs" in str(found.doubts[0])
    assert warned(found, "from FreeCAD 99.3")
    assert measure().not_loaded == ()
