"""Runs inside FreeCAD: a steel table made through the documents' own functions, with no panel."""

import math

import FreeCAD

STEEL = 7850
JOB = {
    **{"motion.stops": 6, "motion.index_angle_deg": 120.0, "motion.cam_rpm": 80.0},
    **{"indexer.model": "11D", "indexer.cam_friction_nm": 10.0, "indexer.mounting": 1},
    **{"duty.hours_per_day": 8.0, "duty.starts_per_hour": 0.0, "duty.duty_percent": 100.0},
    **{"duty.ambient_c": 20.0, "reducer.ratio": 20.0, "reducer.mounting": 3},
    **{"reducer.input_radial_n": 0.0, "reducer.input_thrust_n": 0.0},
    **{"limiter.service_factor": 2.0, "limiter.radial_n": 0.0},
    **{"limiter.shaft_mm": 40, "limiter.bore": "keyed"},
}


def inertia(radius, height, off_axis=0, density=STEEL):
    """Of an upright cylinder, from millimetres."""
    return density * math.pi * radius**2 * height * (radius**2 / 2 + off_axis**2) * 1e-15


TABLE, PIN = inertia(250, 20), inertia(30, 60, 200)
WHOLE = TABLE + 4 * PIN


def cylinder(doc, name, radius, height, at=(0, 0, 0), within=None):
    obj = doc.addObject("Part::Cylinder", name)
    obj.Radius, obj.Height, obj.Placement.Base = radius, height, FreeCAD.Vector(*at)
    if within:
        within.addObject(obj)
    return obj


def drawn(folder):
    """A Part with a table and four linked pins, the pins' hidden original, and a base."""
    doc = FreeCAD.newDocument()
    rotor = doc.addObject("App::Part", "Rotor")
    cylinder(doc, "Table", 250, 20, within=rotor)
    cylinder(doc, "Pin", 30, 60).Visibility = False
    for number, (x, y) in enumerate([(200, 0), (0, 200), (-200, 0), (0, -200)]):
        link = rotor.newObject("App::Link", f"Station{number}")
        link.LinkedObject, link.Placement.Base = doc.Pin, FreeCAD.Vector(x, y, 20)
    cylinder(doc, "Base", 300, 30, (0, 0, -400))
    doc.recompute()
    doc.saveAs(str(folder / "machine.FCStd"))
    return doc


def fit(doc, parts=("Rotor.",), job=JOB):
    # Not at the top: this module is also loaded where the workbench is not.
    from freecad.indexdrive.editing import creating, inserting
    from freecad.indexdrive.editing.choosing import choose_parts
    from freecad.indexdrive.objects import bill, load
    from freecad.indexdrive.objects.inputs import Inputs, write_inputs

    measured, sizing = creating.create_load(doc), creating.create_sizing(doc)
    choose_parts(measured, load.Request(tuple(parts), "z", STEEL))
    write_inputs(sizing, Inputs(job, load=measured, with_reducer=True, with_limiter=True))
    doc.recompute()
    inserting.insert_parts(sizing)
    bill.sheet_of(doc)
    doc.recompute()
    return doc


def fitted(folder, parts=("Rotor.",)):
    return fit(drawn(folder), parts)


def set_keys(doc, keys):
    """None takes a key out."""
    from dataclasses import replace

    from freecad.indexdrive.objects.inputs import read_inputs, write_inputs

    inputs = read_inputs(doc.Sizing)
    values = {key: value for key, value in {**inputs.values, **keys}.items() if value is not None}
    write_inputs(doc.Sizing, replace(inputs, values=values))


def unwrapped(sheet):
    """The values in columns A to F. A text that goes on in the rows below is joined."""
    rows = []
    for number in range(1, 120):
        cells = [f"{column}{number}" for column in "ABCDEF"]
        texts = [sheet.getContents(cell).removeprefix("'") for cell in cells]
        row = [int(t) if n in (0, 3) and t.isdigit() else t for n, t in enumerate(texts)]
        if any(row[:2]):
            rows.append(row)
        elif rows:
            rows[-1] = [f"{a} {b}" if b else a for a, b in zip(rows[-1], row, strict=True)]
    return rows


def sheet_rows(doc):
    """As the sheet stands, without the header."""
    return unwrapped(doc.Bom)[1:]


def items(doc):
    return [row for row in sheet_rows(doc) if row[0]]


def is_marked(obj):
    return obj.ViewObject.Proxy.getIcon().endswith("flagged.svg")


def assert_unsettled(doc, *words):
    assert all(map(is_marked, (doc.Load, doc.Sizing, doc.Reducer, doc.Limiter))), doc.Load.Message
    assert [each.Verdict for each in (doc.Sizing, doc.Reducer, doc.Limiter)] == ["error"] * 3
    assert items(doc)
    for said in (doc.Load.Message, doc.Sizing.Message, sheet_rows(doc)[-1][5]):
        assert all(word in said for word in words), said
    assert all(row[5].startswith("Do not order") for row in items(doc))


def assert_settled(doc, expected):
    assert (doc.Load.Message, is_marked(doc.Load)) == ("", False), doc.Load.Message
    assert math.isclose(doc.Sizing.InertiaKgM2, expected, rel_tol=1e-6), (
        doc.Sizing.InertiaKgM2,
        expected,
    )
    assert "error" not in (doc.Reducer.Verdict, doc.Limiter.Verdict)
    assert not any("Load:" in row[5] for row in sheet_rows(doc))


def as_released(doc, unselected=("Base",)):
    """Takes off what the first release did not store, and saves it. Nothing is recomputed."""
    for name in ("Record", "IsUnsettled", "Followed"):
        doc.Load.removeProperty(name)
    doc.Load.addProperty("App::PropertyStringList", "Unselected", "Indexdrive", "", 12)
    doc.Load.Unselected = list(unselected)
    doc.save()
    FreeCAD.closeDocument(doc.Name)
