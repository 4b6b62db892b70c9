"""Model files that are missing, damaged or old."""

import re
import zipfile

import pytest

from freecad_workbench.closed_forms import close, disc
from indexdrive.errors import InputError

HIDDEN_IN_VIEW = b"""<?xml version='1.0' encoding='utf-8'?>
<Document SchemaVersion="1"><ViewProviderData Count="1"><ViewProvider name="Guard">
<Properties Count="1"><Property name="Visibility" type="App::PropertyBool"><Bool value="false"/>
</Property></Properties></ViewProvider></ViewProviderData></Document>"""


def two_discs(m):
    m.disc("Table", 100, 10)
    m.disc("Guard", 200, 10, at=(0, 0, 10))
    m.doc.recompute()
    m.Part.export(m.doc.Objects, str(m.path.with_suffix(".step")))


def rewrite(folder, change):
    """Passes the model's entries, by name, through `change`."""
    with zipfile.ZipFile(folder / "model.FCStd") as archive:
        entries = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(folder / "model.FCStd", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in change(entries).items():
            archive.writestr(name, content)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("gone.FCStd", None, "gone.FCStd does not exist"),
        ("empty.FCStd", b"", "empty.FCStd cannot be read"),
        ("text.FCStd", b"not a model", "text.FCStd cannot be read"),
        ("text.step", b"not a model", "text.step cannot be read"),
        ("bare.step", b"ISO-10303-21;\nEND-ISO-10303-21;\n", "cannot be read|has no solid"),
        ("macro.py", b"print()", r"must be an \.FCStd, \.step or \.stp file"),
    ],
)
def test_a_file_that_is_no_model(measure, tmp_path, name, content, message):
    if content is not None:
        (tmp_path / name).write_bytes(content)
    with pytest.raises(InputError, match=message):
        measure(name)


@pytest.mark.parametrize("name", ["model.FCStd", "model.step"])
def test_a_file_cut_short(inside, measure, tmp_path, name):
    inside(two_discs)
    whole = (tmp_path / name).read_bytes()
    (tmp_path / name).write_bytes(whole[: len(whole) * 9 // 10])
    with pytest.raises(InputError, match="cannot be read"):
        measure(name)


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


def test_a_step_file_with_a_part_of_unsewn_flat_faces(inside, measure):
    def model(m):
        faces = [each.copy() for each in m.Part.makeBox(10, 10, 10, m.V(0, 0, 10)).Faces]
        shape = m.Part.makeCompound([m.Part.makeCylinder(50, 10), *faces])
        shape.exportStep(str(m.path.with_suffix(".step")))

    inside(model)
    with pytest.raises(InputError, match="“Surfaces” has an open shell"):
        measure("model.step")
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


@pytest.mark.parametrize("harm", ["missing", "garbled"])
def test_a_document_that_lost_one_shape(inside, measure, tmp_path, harm):
    def change(entries):
        name = next(each for each in entries if each.endswith(".brp"))
        entries[name] = b"garbage"
        return {k: v for k, v in entries.items() if k != name or harm == "garbled"}

    inside(two_discs)
    rewrite(tmp_path, change)
    with pytest.raises(InputError, match=r"cannot be read|“Table” has no shape"):
        measure()


def test_an_object_of_a_type_that_this_freecad_lacks(inside, measure, tmp_path):
    def change(entries):
        text = entries["Document.xml"].replace(b"Part::Cylinder", b"Part::FromTheFuture", 1)
        return entries | {"Document.xml": text}

    inside(two_discs)
    rewrite(tmp_path, change)
    with pytest.raises(InputError, match="This FreeCAD cannot load Table"):
        measure()


def test_an_old_file_keeps_visibility_only_in_its_view(inside, measure, tmp_path):
    def change(entries):
        text = entries["Document.xml"].replace(b'name="Visibility"', b'name="Unknown"')
        return entries | {"Document.xml": text, "GuiDocument.xml": HIDDEN_IN_VIEW}

    inside(two_discs)
    rewrite(tmp_path, change)
    assert measure().inertia_kgm2 == close(disc(100, 10))
