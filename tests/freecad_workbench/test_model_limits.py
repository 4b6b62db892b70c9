"""Models that are too large or go round in circles end in a message."""

import os
import struct

import pytest

from freecad_workbench.closed_forms import close, disc
from freecad_workbench.saved_models import rewrite, two_discs
from indexdrive.core.errors import InputError


@pytest.mark.parametrize("name", ["model.FCStd", "model.step"])
def test_a_file_over_500_mb(inside, measure, tmp_path, name):
    inside(two_discs)
    os.truncate(tmp_path / name, 501_000_000)
    with pytest.raises(InputError, match="has 501 MB, and the limit is 500 MB"):
        measure(name)
    (tmp_path / name).unlink()


def declare_size(path, size):
    """Changes what the archive's list says of its last entry."""
    data = bytearray(path.read_bytes())
    struct.pack_into("<I", data, data.rindex(b"PK\x01\x02") + 24, size)
    path.write_bytes(data)


@pytest.mark.parametrize(
    "sizes", [{"model": 2001}, {"jig": 2001}, {"model": 1100, "jig": 1100}], ids=str
)
def test_files_that_unpack_to_over_2000_mb(inside, measure, tmp_path, sizes):
    def model(m):
        parts = m.other("jig.FCStd")
        pin = parts.disc("Pin", 10, 30)
        parts.save()
        m.link("Link", pin)

    inside(model)
    for name, size in sizes.items():
        declare_size(tmp_path / f"{name}.FCStd", size * 10**6)
    with pytest.raises(InputError, match=r"model\.FCStd unpacks to more than 2000 MB"):
        measure()


def test_a_file_that_unpacks_to_more_than_it_says(inside, measure, tmp_path):
    inside(two_discs)
    declare_size(tmp_path / "model.FCStd", 1)
    with pytest.raises(InputError, match="cannot be read"):
        measure()


@pytest.mark.parametrize(
    ("solids", "counts"), [(1, [200_001]), (1, [1000, 1000, 1000]), (500, [401])], ids=str
)
def test_over_200_000_parts(inside, measure, solids, counts):
    def model(m, solids, counts):
        cube = m.Part.makeBox(1, 1, 1)
        row = [cube.translated(m.V(2 * i, 0, 0)) for i in range(solids)]
        obj, m.recomputes = m.shape("Cubes", m.Part.makeCompound(row)), False
        for count in counts:
            obj.Visibility = False
            obj = m.link("Array", obj, ShowElement=False, ElementCount=count)

    inside(model, solids=solids, counts=counts)
    with pytest.raises(InputError, match="more than 200000 parts"):
        measure()


@pytest.mark.parametrize("kind", ["groups", "links"])
def test_a_hundred_levels_and_no_more(inside, measure, kind):
    def model(m, kind, levels):
        obj = m.disc("Pin", 10, 30)
        for _ in range(levels):
            if kind == "links":
                obj.Visibility = False
            obj = m.link("Link", obj) if kind == "links" else m.group("Group", [obj])

    inside(model, kind=kind, levels=100)
    assert measure().inertia_kgm2 == close(disc(10, 30))
    inside(model, kind=kind, levels=101)
    with pytest.raises(InputError, match="“Pin” lies more than 100 groups and links deep"):
        measure()


@pytest.mark.parametrize(
    ("inner", "outer"),
    [
        ("App::Link", "App::Link"),
        ("App::Link", "App::Part"),
        ("App::Part", "App::Part"),
        ("App::DocumentObjectGroup", "App::DocumentObjectGroup"),
        ("Part::Compound", "Part::Compound"),
    ],
)
def test_a_cycle(inside, measure, tmp_path, inner, outer):
    def model(m, kinds):
        m.disc("Table", 100, 10)
        obj = m.disc("Pin", 10, 30)
        for label, kind in zip(("Inner", "Outer"), kinds, strict=True):
            if kind == "App::Link":
                obj = m.link(label, obj)
            elif kind == "Part::Compound":
                obj = m.add(kind, label, Links=[obj])
            else:
                obj = m.group(label, [obj], kind)

    def close_the_loop(entries):
        text = entries["Document.xml"].replace(b'<Link value="Pin"/>', b'<Link value="Outer"/>')
        text = text.replace(b'stamp="" name="Pin"', b'stamp="" name="Outer"')
        return entries | {"Document.xml": text}

    inside(model, kinds=[inner, outer])
    rewrite(tmp_path, close_the_loop)
    with pytest.raises(InputError, match=r"“(Inner|Outer)” contains a link to itself"):
        measure()


def test_a_cycle_through_two_files(inside, measure):
    def model(m):
        other = m.other("jig.FCStd")
        jig = other.group("Jig", [other.disc("Pin", 10, 30)])
        other.save()
        rotor = m.group("Rotor", [m.link("Link", jig)])
        m.save()
        m.recomputes = other.recomputes = False
        jig.addObject(other.link("Back", rotor))
        other.save()

    inside(model)
    with pytest.raises(InputError, match="“Rotor” contains a link to itself"):
        measure()
