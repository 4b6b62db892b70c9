"""What the model shows and what the sizing is for never part in silence."""

import pytest


def test_fewer_stations_in_the_model_hold_the_sizing_until_it_is_confirmed(d):
    doc = d.fitted_dial()
    with d.editing():
        doc.Fixture.Radius = 20  # Three thin pins would pass for bolts.
        for number in (2, 4, 6):
            doc.removeObject(f"Station{number}")
    d.command("CountAdded")
    assert (doc.Load.Stations, doc.Sizing.Verdict) == (3, "error")
    assert "shows 3 stations, but the sizing is for 6" in doc.Sizing.Message
    d.command("Size")
    assert "The model shows 3 stations" in d.said()
    d.ok()
    assert doc.Sizing.Verdict == "incomplete"


def test_hidden_fixtures_on_the_dial_are_counted_and_named(d):
    doc = d.open("examples/dial.FCStd")
    doc.Table.addProperty("App::PropertyString", "Indexdrive_Material")
    doc.Table.Indexdrive_Material = "SS400"
    for number in range(1, 7):
        doc.getObject(f"Station{number}").Visibility = False
    d.command("Size")
    assert doc.Load.InertiaKgM2 == near(1.6835, 1e-4)
    assert "Does “Fixture” (violet, 6 in all) turn? It is hidden" in d.text("question")
    assert (d.turning(), d.turning("Undecided")) == (1, 6)


def test_retyping_the_diameter_keeps_the_shaft(d):
    doc = d.fitted_dial()
    d.command("Size")
    d.fill({"limiter.shaft_mm": "45"})
    d.ok()
    with d.editing():
        doc.Shaft.Radius = 25
    assert doc.Sizing.BoreCode == "08TF-50K14J"


def test_the_key_is_as_wide_as_the_drawn_keyway(d):
    def keyed(width):
        rod = Part.makeCylinder(22.5, 150, App.Vector(0, 0, -150))
        return rod.cut(Part.makeBox(10, width, 60, App.Vector(17, -width / 2, -70)))

    doc = d.open("examples/dial.FCStd")
    shaft = doc.addObject("Part::Feature", "Shaft")
    shaft.Shape = keyed(14)
    d.command("Measure")
    d.click("steel")
    d.click("size")
    d.fill(d.dial_inputs)
    d.fill({"limiter.key_mm": "12"})
    assert "drawn with a keyway of 14 mm" in d.said()
    d.fill({"limiter.key_mm": ""})
    d.insert()
    assert doc.Limiter.BoreCode == "08TF-45K14J"
    with d.editing():
        shaft.Shape = keyed(12)
    assert (doc.Sizing.BoreCode, doc.Limiter.Verdict) == ("", "error")
    assert doc.Sizing.Message.startswith("The shaft's keyway is drawn 12 mm wide.")
    assert "takes a key width of 14 mm, not 12" in doc.Sizing.Message


def test_an_edit_that_freecad_does_not_recompute_reaches_the_bill(d):
    doc = d.fitted_dial()
    d.command("Bom")
    doc.Table.Height = 30
    d.wait(0.8)
    assert doc.Load.InertiaKgM2 == near(2.1652, 1e-4)
    assert all(row[5].startswith("Do not order") for row in d.cells(doc.Bom)[1:])


@pytest.mark.parametrize("is_open", [True, False])
def test_a_change_in_a_linked_file_reaches_the_sizing(d, is_open):
    source = App.newDocument()
    disc = source.addObject("Part::Cylinder", "Disc")
    disc.Radius, disc.Height = 250, 20
    source.recompute()
    source.saveAs(str(d.folder / "disc.FCStd"))
    doc = App.newDocument()
    doc.saveAs(str(d.folder / "machine.FCStd"))
    doc.addObject("App::Link", "Link").LinkedObject = disc
    doc.recompute()
    d.command("Measure")
    d.click("steel")
    d.click("size")
    d.fill(d.dial_inputs)
    d.ok()
    if not is_open:
        doc.save()
        App.closeDocument(doc.Name)
    disc.Height = 40
    source.recompute()
    if not is_open:
        source.save()
        App.closeDocument(source.Name)
        doc = d.open("machine.FCStd")
    d.wait(0.8)
    assert doc.Sizing.InertiaKgM2 == near(2 * 0.96334, 1e-4)


def test_a_material_that_is_chosen_later_replaces_a_typed_density(d):
    d.measure_dial()
    d.edit_part("Table", density_kg_m3="2700")
    d.ok()
    table = d.doc.Table
    assert table.Indexdrive_DensityKgM3 == 2700
    if hasattr(table, "ShapeMaterial"):  # From FreeCAD 1.0 on.
        import Materials

        cards = Materials.MaterialManager().Materials.values()
        with d.editing():
            table.ShapeMaterial = next(each for each in cards if each.Name == "Steel-Generic")
        assert d.doc.Load.InertiaKgM2 == near(0.96334 * 7900 / 7850 + 0.72014, 1e-4)
        d.doc.undo()
        assert table.Indexdrive_DensityKgM3 == 2700


def test_a_digit_chooses_the_frequency_and_is_no_shortcut(d):
    from PySide import QtCore, QtGui

    d.size_dial()
    box, kind = d.widget("motor.supply_hz").focusProxy(), QtCore.QEvent.Type.ShortcutOverride
    asked = QtGui.QKeyEvent(kind, QtCore.Qt.Key.Key_6, QtCore.Qt.NoModifier, "6")
    asked.ignore()
    QtGui.QApplication.sendEvent(box, asked)
    assert asked.isAccepted()
    d.press(box, QtCore.Qt.Key.Key_6, "6")
    d.ok()
    assert d.doc.Sizing.motor_supply_hz == 60


def test_no_job_key_stands_on_the_bill_or_the_parts(d):
    import re

    doc = d.machine()
    d.command("Size")
    d.fill({"motion.index_time_s": "0.5", "motion.cycle_time_s": "2", "motor.supply_hz": "50"})
    d.insert()
    d.command("Bom")
    cells = [doc.Bom.getContents(f"F{row}") for row in range(2, 60)]
    said = " ".join([*cells, doc.Reducer.Message, doc.Limiter.Message, *doc.Sizing.Warnings])
    assert re.findall(r"\b[a-z]+[._][a-z]\w+", said) == []


def test_the_bill_warns_of_a_shape_whose_recompute_is_skipped(d):
    doc = d.fitted_dial()
    d.command("Bom")
    doc.RecomputesFrozen = True
    doc.Table.Height = 30
    d.wait(0.8)
    remarks = [row[5] for row in d.sheet_rows(doc.Bom)]
    is_followed = doc.Load.InertiaKgM2 == near(2.1652, 1e-4)  # Some versions rebuild it at once.
    assert is_followed or any("Table" in each and "recomputed" in each for each in remarks), remarks
