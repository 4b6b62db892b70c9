"""The table is ρπr⁴h/2 = 0.9633 kg·m² in steel. Each fixture is 3 × (0.2² + 0.004²/2) = 0.12002."""


def test_rows_give_each_figure_and_its_source(d):
    d.measure_dial()
    rows = {label: text for label, (_, text) in d.rows().items()}
    assert rows["Table"].startswith("1 | 30.83 | 0.9633 | 57.2% | Density 7850 kg/m³ (default)")
    assert "By formula 0.9633 (+0.00%)" in rows["Table"]
    assert rows["Fixture"].startswith("6 | 18 | 0.7201 | 42.8% |")
    assert "from its mass" in rows["Fixture"]
    assert d.text("notes").endswith("in the 3D view.\nVisible, but not selected: Shaft.")


def test_a_part_without_density_stands_out_and_gives_no_total(d):
    d.open("examples/dial.FCStd")
    d.command("Measure")
    item, text = d.rows()["Table"]
    assert (text, item.background(0).color().name()) == ("1 |  |  |  | No density", "#ffc7ce")
    d.ok()
    assert "Give the red parts a density" in d.text("banner")
    assert d.doc.getObject("Load") is None

    d.edit_part("Table", density_kg_m3="2.7 g/cm3")
    assert "set on the part" in d.rows()["Table"][1]
    d.ok()
    doc = d.reopen()
    assert doc.Table.Indexdrive_DensityKgM3 == 2700
    assert doc.Load.InertiaKgM2 == near(0.96334 * 2700 / 7850 + 0.72014, 1e-4)


def test_mass_and_exclusion_are_saved_and_undone_in_one_step(d):
    d.measure_dial()
    d.edit_part("Table", mass_kg="16")
    d.tick("Fixture", False)
    assert "Left out: excluded" in d.rows()["Fixture"][1]
    d.ok()
    assert d.doc.Load.InertiaKgM2 == near(16 * 0.25**2 / 2)
    assert d.doc.Station4.Indexdrive_Exclude

    d.command("Measure")
    d.tick("Fixture", True)
    d.edit_part("Fixture", mass_kg="5")
    d.ok()
    assert d.doc.Load.InertiaKgM2 == near(0.5 + 30 * 0.040008)
    d.command("Std_Undo")
    assert (d.doc.Fixture.Indexdrive_MassKg, d.doc.Load.InertiaKgM2) == (3, near(0.5))
    d.command("Std_Undo")
    assert d.doc.getObject("Load") is None
    assert not getattr(d.doc.Table, "Indexdrive_MassKg", 0)


def test_cancel_leaves_nothing_not_even_the_axis(d):
    d.measure_dial()
    before = d.content()
    [(low, high)] = map(sorted, d.axis_lines())
    assert (low[:2], high[:2]) == ((0, 0), (0, 0))
    assert low[2] < 0 < 80 < high[2]
    d.edit_part("Table", mass_kg="16")
    d.cancel()
    assert d.content() == before
    assert (d.doc.UndoNames, d.axis_lines()) == ([], [])


def test_bad_figures_are_named_in_the_panel(d):
    d.measure_dial()
    for typed, word in (("7.85", "steel is 7850"), ("5 mm", "kg/m³"), ("-1", "above 0")):
        d.edit_part("Table", density_kg_m3=typed)
        d.ok()
        assert word in d.text("banner")
        assert d.text("banner").startswith("Table: Density")


def test_each_kind_of_axis(d):
    doc = d.dial()
    body = doc.addObject("PartDesign::Body", "Body")
    body.newObject("PartDesign::Line", "Datum").Placement.Base = (100, 0, 0)
    doc.Shaft.Placement.Base = (0, 300, -150)
    doc.recompute()
    own, mass = 0.96334, 30.827
    d.select("Table.", "Body.Datum.")
    d.command("Measure")
    d.click("steel")
    d.ok()
    assert doc.Load.InertiaKgM2 == near(own + mass * 0.1**2, 1e-4)
    assert doc.Load.ViewObject.isVisible()
    assert [line[0][:2] for line in d.axis_lines()] == [(100, 0)]
    for path, offset in (("Shaft.Face1", 0.3), ("Station1.Edge3", 0.2)):
        d.command("Measure")
        d.select(path)
        d.click("use_axis")
        d.ok()
        assert doc.Load.InertiaKgM2 == near(own + mass * offset**2, 1e-4)
    d.command("Measure")
    d.fill({"axis": "Global X"})
    d.ok()
    assert doc.Load.InertiaKgM2 == near(own / 2 + mass * 0.02**2 / 3, 1e-4)


def test_a_deleted_axis_is_not_replaced_by_z(d):
    d.measure_dial()
    d.select("Shaft.Face1")
    d.click("use_axis")
    d.ok()
    d.doc.removeObject("Shaft")
    d.doc.recompute()
    assert d.doc.Load.InertiaKgM2 == 0
    assert "Pick the axis again" in d.doc.Load.Message
    d.command("Measure")
    d.fill({"axis": "Global Z"})
    d.ok()
    assert d.doc.Load.InertiaKgM2 == near(1.6835, 1e-4)


def test_a_part_that_cannot_be_measured_can_be_unticked(d):
    doc = d.open("examples/dial.FCStd")
    doc.addObject("Part::Feature", "Cover").Shape = Part.Shell(
        Part.makeBox(150, 150, 150).Faces[:5]
    )
    doc.Cover.Label = "<b>Cover</b>"
    doc.recompute()
    d.command("Measure")
    d.click("steel")
    assert "enclose no volume in <b>Cover</b>" in d.text("banner")
    d.tick("<b>Cover</b>", False)
    assert "Inertia 1.683 " in d.text("banner")


def test_a_long_measurement_shows_progress_and_can_be_cancelled(d):
    from freecad.indexdrive.gui import progress, qt

    d.measure_dial()
    seen = []

    def cancel():
        bar = d.window.findChild(qt.QtWidgets.QWidget, "IndexdriveProgress")
        if bar and bar.isVisible():
            seen.append(qt.QtWidgets.QApplication.activeModalWidget() is None)
            bar.findChild(qt.QtWidgets.QPushButton).click()

    timer = qt.QtCore.QTimer()
    timer.timeout.connect(cancel)
    timer.start(0)
    patience, progress.PATIENCE_S = progress.PATIENCE_S, 0  # So that this one counts as long.
    try:
        d.ok()
    finally:
        timer.stop()
        progress.PATIENCE_S = patience
    assert seen[:1] == [True]
    assert "cancelled" in d.text("banner")
    assert d.doc.getObject("Load") is None
    d.ok()
    assert d.doc.Load.InertiaKgM2 == near(1.6835, 1e-4)


def test_the_panel_fits_an_overlay_of_400_pixels(d):
    d.machine()
    d.command("Measure")
    assert d.panel().minimumSizeHint().width() <= 365  # with the overlay's frame and scroll bar


def test_closing_the_document_closes_its_panel(d):
    d.measure_dial()
    App.closeDocument(d.doc.Name)
    d.settle()
    assert not Gui.Control.activeDialog()


def test_a_panel_closed_by_another_takes_its_axis_along(d):
    d.measure_dial()
    Gui.Control.closeDialog()
    d.settle()
    assert d.axis_lines() == []


def test_parts_of_another_file_are_weighed_on_their_links(d):
    source = App.newDocument()
    block = source.addObject("Part::Box", "Block")
    block.Length = block.Width = block.Height = 100
    source.recompute()
    source.saveAs(str(d.folder / "block.FCStd"))
    doc = App.newDocument()
    doc.saveAs(str(d.folder / "machine.FCStd"))
    doc.addObject("App::Link", "Link").LinkedObject = block
    doc.recompute()
    d.command("Measure")
    d.edit_part("Block", mass_kg="3")
    d.ok()
    assert doc.Load.InertiaKgM2 == near(3 * 2 * 0.1**2 / 3)  # About an edge.
    assert "Indexdrive_MassKg" not in block.PropertiesList


def test_a_panel_widens_its_dock_or_overlay_until_nothing_is_cut_off(d):
    import time

    d.measure_dial()
    deadline = time.monotonic() + 20
    while (shown := d.panel().visibleRegion().boundingRect().width()) < d.panel().width():
        assert time.monotonic() < deadline, shown
        d.settle()  # An overlay is laid out after a pause.
    assert shown >= d.panel().minimumSizeHint().width()
    assert "resizeDocks" not in d.console()


def test_the_panel_proposes_the_models_own_axis_until_one_is_picked(d):
    doc = d.open("examples/dial.FCStd")
    for each in doc.Objects:
        each.Visibility = each is doc.Table
    doc.Table.Placement.Base.x = 700
    doc.recompute()
    d.command("Measure")
    d.click("steel")
    assert "Inertia 0.9633 kg·m²" in d.text("banner")
    item, _ = d.rows()["Table"]
    assert "1 × cylinder Ø500 × 20, 0 mm from the axis" in item.child(1).toolTip(0)
    d.fill({"axis": "Global Z axis"})
    assert "Inertia 16.07 kg·m²" in d.text("banner")  # 0.9633 + 30.83 × 0.7²
    assert "give the axis as 700,0,0:0,0,1" in d.text("notes")


def test_a_member_that_a_part_lists_twice_counts_once(d):
    doc = App.newDocument()
    disc, hole = (doc.addObject("Part::Cylinder", name) for name in ("Disc", "Hole"))
    disc.Radius, disc.Height, hole.Radius, hole.Height = 250, 20, 125, 20
    cut = doc.addObject("Part::Cut", "Cut")
    cut.Base, cut.Tool = disc, hole
    doc.addObject("App::Part", "Rotor").addObjects([cut, disc, hole])
    doc.recompute()
    d.command("Measure")
    d.click("steel")
    d.ok()
    assert doc.Load.InertiaKgM2 == near(0.96334 * 15 / 16, 1e-4)
