"""STEP files: their names, their units and their faults."""

import re

import pytest

from freecad_workbench.closed_forms import box, close, counts, disc, disc_mass, warned
from freecad_workbench.saved_models import two_discs
from indexdrive.core.errors import InputError
from indexdrive.core.measurement import PartOverride


def assembly(m, twin=False):
    import Import

    pin = m.disc("Pin", 10, 30, Visibility=False)
    parts = [m.link(f"Pin{x}", pin, at=(x, 0, 10)) for x in (-100, 100, 150)]
    parts.append(m.disc("Table", 400, 10))
    if twin:
        parts.append(m.disc("Dowel", 10, 30, at=(0, 50, 10)))
    m.group("Top", parts)
    m.doc.recompute()
    Import.export([m.doc.Top], str(m.path.with_suffix(".step")))


def replace(folder, old, new):
    text = (folder / "model.step").read_bytes()
    assert old in text
    (folder / "model.step").write_bytes(text.replace(old, new))


def test_parts_bear_their_names_and_a_mass_is_that_of_each_copy(inside, measure):
    inside(assembly)
    result = measure("model.step", overrides=(PartOverride("Pin", mass_kg=2),))
    assert counts(result) == {"Table": 1, "Pin": 3}
    pins = sum(disc(10, 30, x) for x in (100, 100, 150)) * 2 / disc_mass(10, 30)
    assert result.inertia_kgm2 == close(disc(400, 10) + pins)
    assert warned(measure("model.step", objects=("Pin",)), "Only the original of Pin")
    copies = [measure("model.step", objects=(each,)) for each in ("Pin", "Pin (2)", "Pin (3)")]
    assert sorted(each.unbalance_mm for each in copies) == close([100, 100, 150])


@pytest.mark.parametrize(
    "written", [b"\\X2\\8868793A76E4\\X0\\", "表示盤".encode(), "表示盤".encode("cp932")]
)
def test_japanese_names(inside, measure, tmp_path, written):
    inside(assembly)
    replace(tmp_path, b"'Table'", b"'" + written + b"'")
    assert measure("model.step", objects=("表示盤",)).inertia_kgm2 == close(disc(400, 10))


def test_a_name_with_the_marks_of_the_format(inside, measure, tmp_path):
    inside(assembly)
    replace(tmp_path, b"'Table'", b"'Bob''s #99999 table; A'")
    assert "Bob's #99999 table; A" in counts(measure("model.step"))


def test_parts_that_cannot_be_told_apart_are_numbered_and_never_misnamed(inside, measure):
    inside(assembly, twin=True)
    found = counts(measure("model.step"))
    assert found.pop("Table") == 1
    assert sorted(found.values()) == [1, 3]
    assert all(re.fullmatch(r"Solid\d", each) for each in found)


def test_different_parts_of_one_name(inside, measure, tmp_path):
    inside(assembly)
    replace(tmp_path, b"'Table'", b"'Pin'")
    assert set(counts(measure("model.step"))) == {"Pin-1", "Pin-2"}


def test_a_part_of_facets_alone_is_refused(inside, measure, tmp_path):
    inside(two_discs)
    replace(tmp_path, b"DATA;", b"DATA;\n#9001 = TESSELLATED_SOLID('Jig',(#9002),$);")
    with pytest.raises(InputError, match="facets alone"):
        measure("model.step")


def test_a_solid_that_the_kernel_drops_is_missed(inside, measure, tmp_path):
    inside(two_discs)
    text = (tmp_path / "model.step").read_text(encoding="ascii")
    text = re.sub(r"(MANIFOLD_SOLID_BREP\('',)#\d+", r"\1$", text, count=1)
    (tmp_path / "model.step").write_text(text, encoding="ascii")
    with pytest.raises(InputError, match="holds 2 different solids, but FreeCAD read only 1"):
        measure("model.step")


@pytest.mark.parametrize("entity", ["CYLINDRICAL_SURFACE", "MANIFOLD_SOLID_BREP", "CLOSED_SHELL"])
def test_a_step_file_that_lost_a_line(inside, measure, tmp_path, entity):
    inside(two_discs)
    text = (tmp_path / "model.step").read_text(encoding="ascii")
    text = re.sub(rf"#\d+ = {entity}\([^;]*;", "", text, count=1)
    (tmp_path / "model.step").write_text(text, encoding="ascii")
    with pytest.raises(InputError, match=r"cannot be read|open shell"):
        measure("model.step")


def test_a_step_assembly_whose_parts_are_in_other_files(inside, measure, tmp_path):
    inside(two_discs)
    text = (tmp_path / "model.step").read_text(encoding="ascii")
    reference = "DATA;\n#9001 = DOCUMENT_FILE('jig.stp','',$,#1,'',$);\n"
    (tmp_path / "model.step").write_text(text.replace("DATA;\n", reference), encoding="ascii")
    with pytest.raises(InputError, match=r"keeps parts in other files, such as jig\.stp"):
        measure("model.step")


def test_a_step_files_loose_faces_are_sewn(inside, measure):
    def model(m):
        faces = [each.copy() for each in m.Part.makeBox(10, 10, 10, m.V(0, 0, 10)).Faces]
        shape = m.Part.makeCompound([m.Part.makeCylinder(50, 10), *faces])
        shape.exportStep(str(m.path.with_suffix(".step")))

    inside(model)
    assert measure("model.step").inertia_kgm2 == close(disc(100, 10) + box((0, 10), (0, 10), 10))
    assert measure("model.step", objects=("Solid1",)).inertia_kgm2 == close(disc(100, 10))


def test_a_step_file_in_inches(inside, measure, tmp_path):
    inside(two_discs)
    text = (tmp_path / "model.step").read_text(encoding="ascii")
    inch = (
        "( CONVERSION_BASED_UNIT('INCH',#9001) LENGTH_UNIT() NAMED_UNIT(#9003) )",
        "#9001 = LENGTH_MEASURE_WITH_UNIT(LENGTH_MEASURE(25.4),#9002);\n"
        "#9002 = ( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) );\n"
        "#9003 = DIMENSIONAL_EXPONENTS(1.,0.,0.,0.,0.,0.,0.);\n",
    )
    text = text.replace("( LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.) )", inch[0])
    (tmp_path / "model.step").write_text(text.replace("DATA;\n", "DATA;\n" + inch[1]), "ascii")
    assert measure("model.step").inertia_kgm2 == close(disc(2540, 254) + disc(5080, 254))
