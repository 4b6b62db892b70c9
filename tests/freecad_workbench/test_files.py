"""Model files that are missing, damaged or old."""

import pytest

from freecad_workbench.closed_forms import close, disc
from freecad_workbench.saved_models import rewrite, two_discs
from indexdrive.core.errors import InputError

HIDDEN_IN_VIEW = b"""<?xml version='1.0' encoding='utf-8'?>
<Document SchemaVersion="1"><ViewProviderData Count="1"><ViewProvider name="Guard">
<Properties Count="1"><Property name="Visibility" type="App::PropertyBool"><Bool value="false"/>
</Property></Properties></ViewProvider></ViewProviderData></Document>"""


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
