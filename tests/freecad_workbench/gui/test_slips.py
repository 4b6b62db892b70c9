"""Everyday actions that must not leave a wrong order."""


def test_a_changed_bore_flags_the_limiter_until_it_is_updated(d):
    doc = d.fitted_dial()
    with d.editing():
        doc.Sizing.limiter_bore = "straight"
    assert (doc.Limiter.Verdict, doc.Limiter.BoreCode) == ("fail", "08TF-45K14J")
    assert "08TF-45H7" in d.choose_again()
    assert (doc.Limiter.Verdict, doc.Limiter.BoreCode) == ("incomplete", "08TF-45H7")


def test_a_sizing_whose_load_is_gone_is_an_error_until_that_is_confirmed(d):
    d.size_dial()
    d.fill({"load.inertia_kgm2": "0.2"})
    d.ok()
    doc = d.reopen()
    with d.editing():
        doc.removeObject("Load")
    assert (doc.Sizing.Verdict, doc.Sizing.ReducerCode) == ("error", "")
    assert "measured load has been deleted" in doc.Sizing.Message
    d.select("Sizing.")
    d.command("Size")
    d.ok()
    assert doc.Sizing.InertiaKgM2 == near(0.2)


def test_a_density_that_is_typed_slowly_goes_whole_to_every_link(d):
    other = App.newDocument()
    pin = other.addObject("Part::Cylinder", "Pin")
    pin.Radius, pin.Height = 10, 100
    other.recompute()
    other.saveAs(str(d.folder / "pin.FCStd"))
    doc = App.newDocument()
    doc.saveAs(str(d.folder / "table.FCStd"))
    for number, (x, y) in enumerate([(100, 0), (0, 100), (-100, 0), (0, -100)]):
        link = doc.addObject("App::Link", f"Station{number}")
        link.LinkedObject, link.Placement.Base = pin, App.Vector(x, y, 0)
    doc.recompute()
    d.command("Measure")
    d.edit_part("Pin")
    field = d.widget("load.overrides.1.density_kg_m3")
    for digit in "7850":
        assert field.isEnabled()
        d.press(field, 0x01FFFFFF, digit)
        d.settle()
    d.ok()
    assert [doc.getObject(f"Station{n}").Indexdrive_DensityKgM3 for n in range(4)] == [7850] * 4


def test_enter_closes_nothing(d):
    enter = 0x01000004
    d.size_dial()
    d.press(d.widget("motion.curve"), enter)
    d.settle()
    assert d.panel() is not None
    d.cancel()
    d.command("BoreCode")
    d.press(d.widget("typed_code"), enter)
    d.settle()
    assert d.widget("typed_code").isVisible()


def test_hiding_and_showing_change_no_load_until_its_parts_are_chosen_again(d):
    from freecad.indexdrive.editing import jobs

    doc = d.open("examples/dial.FCStd")
    rotor = doc.addObject("App::Part", "Rotor")
    rotor.addObjects([each for each in doc.Objects if each.Name.startswith(("Table", "Station"))])
    spare = rotor.newObject("Part::Cylinder", "Spare")
    spare.Radius, spare.Visibility = 400, False
    doc.recompute()
    d.select("Rotor.")
    d.command("Measure")
    d.click("steel")
    d.click("size")
    d.fill({"motion.stops": "6", "motion.index_time_s": "0.5", "motion.cycle_time_s": "2"})
    d.fill({"motor.supply_hz": "50"})
    d.ok()
    whole = 0.96334 + 0.72014
    doc.Table.Visibility, spare.Visibility = False, True
    doc = d.reopen()
    for command in ("Size", "Measure"):
        d.command(command)
        d.ok()
        assert doc.Sizing.InertiaKgM2 == near(whole, 1e-4)
    [note] = jobs.export_job(doc.Sizing, d.folder / "job.toml", is_saved=True)
    assert "hidden or shown since" in str(note)
    assert "\nmodel = " not in (d.folder / "job.toml").read_text("utf-8")

    doc.Spare.Visibility = False
    d.command("Measure")
    d.click("use_all")
    d.ok()
    assert doc.Sizing.InertiaKgM2 == near(0.72014, 1e-4)
