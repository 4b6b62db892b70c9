"""Models as designers build them."""


def test_a_sketched_table_and_shaft_stay_linked_through_edits(d):
    doc = App.newDocument()

    def padded(name, radius, length):
        body = doc.addObject("PartDesign::Body", name)
        sketch = body.newObject("Sketcher::SketchObject", f"{name}Sketch")
        sketch.addGeometry(Part.Circle(App.Vector(), App.Vector(0, 0, 1), radius))
        pad = body.newObject("PartDesign::Pad", f"{name}Pad")
        pad.Profile, pad.Length = sketch, length
        return pad

    padded("Table", 250, 35)
    padded("Shaft", 22.5, 150).Reversed = True
    doc.recompute()
    d.command("Measure")
    d.select("Table.TablePad.Face1")
    d.click("use_parts")
    d.edit_part("Table", density_kg_m3="7850")
    d.click("size")
    d.fill(d.dial_inputs)
    d.select("Shaft.ShaftPad.Face1")
    d.click("pick_shaft")
    d.insert()
    doc.saveAs(str(d.folder / "sketched.FCStd"))
    doc = d.reopen()
    doc.TablePad.Length, doc.ShaftPad.Length = 20, 100
    doc.recompute()
    assert doc.Load.InertiaKgM2 == near(math.pi * 7850 * 0.25**4 * 0.02 / 2)
    assert (doc.Sizing.BoreCode, doc.Limiter.Follows) == ("08TF-45K14J", True)
    assert doc.Limiter.Placement.Base == near((0, 0, 0))


def test_a_double_click_on_a_part_opens_the_attachment_editor(d):
    view = d.fitted_dial().Reducer.ViewObject
    view.Proxy.doubleClicked(view)
    d.settle()
    assert Gui.Control.activeDialog()
    d.window.findChildren(d.widgets.QDialogButtonBox)[-1].rejected.emit()
    d.settle()
    assert not Gui.Control.activeDialog()


def test_a_label_does_not_stand_in_for_the_picked_axis(d):
    doc = d.dial()
    doc.Shaft.Placement.Base = (300, 0, -150)
    doc.Shaft.Label = "Pin"
    doc.Table.Label = "Shaft"
    doc.recompute()
    d.command("Measure")
    d.select("Table.")
    d.click("use_parts")
    d.click("steel")
    d.select("Shaft.Face1")
    d.click("use_axis")
    d.ok()
    assert doc.Load.InertiaKgM2 == near(0.96334 + 30.827 * 0.3**2, 1e-4)
