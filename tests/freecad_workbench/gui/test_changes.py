"""The load changes only when the designer means it to. The inertias are closed forms."""

import pytest


@pytest.mark.parametrize("is_within", [True, False])
def test_an_added_plate_stops_the_order_until_one_click_settles_it(d, is_within):
    import machine as m

    doc = m.fitted(d.folder)
    command = Gui.Command.get("Indexdrive_CountAdded")
    assert not command.isActive()
    with d.editing():
        m.cylinder(doc, "Plate", 240, 20, (0, 0, 80), doc.Rotor if is_within else None)
    m.assert_unsettled(doc, "Added", "Plate")
    d.command("Std_Undo")
    m.assert_settled(doc, m.WHOLE)
    d.command("Std_Redo")
    m.assert_unsettled(doc, "Plate")
    doc.Plate.Visibility = False
    doc = d.reopen()
    m.assert_unsettled(doc, "Plate")
    for name, file in (("Report", "report.html"), ("ExportJob", "job.toml")):
        d.command(name)
        assert not d.choose_file(file).exists()
        assert "Plate" in d.message()
    assert command.isActive()
    d.command("CountAdded")
    m.assert_settled(doc, m.WHOLE + m.inertia(240, 20))
    assert (doc.UndoNames, command.isActive()) == (["These parts turn"], False)
    d.command("Std_Undo")
    m.assert_unsettled(doc, "Plate")
    d.command("IgnoreAdded")
    m.assert_settled(doc, m.WHOLE)
    doc.Plate.Visibility = True
    doc = d.reopen()
    with d.editing():
        doc.Table.Height = 10
    m.assert_settled(doc, m.WHOLE - m.TABLE / 2)


@pytest.mark.parametrize("by_path", [True, False])
def test_a_deleted_station_is_named_and_the_rest_is_still_listed(d, by_path):
    import machine as m

    from freecad.indexdrive.objects import changes, load

    names = ["Table", *(f"Station{n}" for n in range(4))]
    doc = m.fitted(d.folder, [f"Rotor.{each}." for each in names] if by_path else ["Rotor."])
    d.select("Rotor.Station2.")
    with d.editing():
        doc.removeObject("Station2")
    m.assert_unsettled(doc, "Deleted", "Station2")
    for ask in (load.measure, load.last_measurement):
        try:
            ask(doc.Load)
        except changes.UnsettledError as error:
            assert error.changes == changes.Changes(deleted=("Station2",))
        else:
            raise AssertionError(ask)
    rest = load.measure_request(doc, load.read_request(doc.Load), load.cache_of(doc.Load))
    assert rest.inertia_kgm2 == near(m.WHOLE - m.PIN)
    d.command("IgnoreAdded")
    m.assert_settled(doc, m.WHOLE - m.PIN)


def test_a_link_that_is_made_without_a_recompute_is_seen_and_settled_in_the_tree(d):
    import machine as m

    doc = m.fitted(d.folder)
    d.select("Rotor.Table.")
    d.command("Std_LinkMake")
    m.assert_unsettled(doc, "Added")
    menu = d.widgets.QMenu()
    doc.Load.ViewObject.Proxy.setupContextMenu(doc.Load.ViewObject, menu)
    count, ignore = menu.actions()
    assert (count.text(), ignore.text()) == ("These parts turn", "These parts stand")
    ignore.trigger()
    m.assert_settled(doc, m.WHOLE)


@pytest.mark.parametrize("is_expanded", [True, False])
def test_each_new_element_of_an_array_is_a_new_part(d, is_expanded):
    import machine as m

    doc = m.drawn(d.folder)
    array = doc.Rotor.newObject("App::Link", "Array")
    array.LinkedObject, array.ShowElement, array.ElementCount = doc.Pin, is_expanded, 1
    doc.recompute()
    m.fit(doc)
    before = doc.Load.InertiaKgM2
    for count, command in ((2, "IgnoreAdded"), (3, "CountAdded")):
        with d.editing():
            array.ElementCount = count
            places = [
                App.Placement(App.Vector(100 * n, 0, 20), App.Rotation()) for n in range(count)
            ]
            for element, place in zip(array.ElementList, places, strict=False):
                element.Placement = place
            if not is_expanded:
                array.PlacementList = places
        m.assert_unsettled(doc, "Added", "Array")
        d.command(command)
    assert (doc.Load.Message, doc.Load.InertiaKgM2) == ("", near(before + m.PIN))


def test_aids_and_edits_are_no_change(d):
    import machine as m

    doc = m.drawn(d.folder)
    body = doc.Rotor.newObject("PartDesign::Body", "Hub")
    first = body.newObject("PartDesign::AdditiveCylinder", "First")
    first.Radius, first.Height, body.Placement.Base = 50, 10, (0, 0, 20)
    doc.recompute()
    m.fit(doc)
    with d.editing():
        doc.Rotor.newObject("Sketcher::SketchObject", "Sketch")
        body.newObject("PartDesign::Line", "Line")
        doc.addObject("PartDesign::Body", "Empty")
        doc.addObject("App::Link", "Second").LinkedObject = doc.Limiter
        doc.addObject("App::DocumentObjectGroup", "Folder").addObject(doc.Base)
        second = body.newObject("PartDesign::AdditiveCylinder", "Taller")
        second.Radius, second.Height, first.Visibility = 50, 40, False
        doc.Table.Label, doc.Table.Visibility = "Dial", False
    m.assert_settled(doc, m.WHOLE + m.inertia(50, 40))
    with d.editing():
        doc.removeObject("Base")
    m.assert_settled(doc, m.WHOLE + m.inertia(50, 40))
    with d.editing():
        m.cylinder(doc, "Base", 10, 10)  # The name is free again, but it is another part.
    m.assert_unsettled(doc, "Base")


@pytest.mark.parametrize("is_within", [True, False])
def test_a_cut_takes_the_place_of_the_solid_that_it_is_made_from(d, is_within):
    import machine as m

    doc = m.drawn(d.folder)
    if not is_within:
        doc.Rotor.removeObject(doc.Table)
    m.fit(doc, ["Rotor."] if is_within else ["Rotor.", "Table."])
    holder = doc.Rotor if is_within else None
    with d.editing():
        hole = m.cylinder(doc, "Hole", 100, 40, (0, 0, -10), holder)
    m.assert_unsettled(doc, "Hole")
    with d.editing():
        cut = doc.addObject("Part::Cut", "Cut")
        if holder:
            holder.addObject(cut)
        cut.Base, cut.Tool = doc.Table, hole
    m.assert_settled(doc, m.WHOLE - m.inertia(100, 20))
    with d.editing():
        hole.Radius = 150
    m.assert_settled(doc, m.WHOLE - m.inertia(150, 20))
    for _ in range(2):
        d.command("Std_Undo")
    m.assert_unsettled(doc, "Hole")
    d.command("Std_Undo")
    m.assert_settled(doc, m.WHOLE)


def test_a_fusion_with_a_new_solid_is_asked_about_and_counted_once(d):
    import machine as m

    doc = m.drawn(d.folder)
    doc.Rotor.removeObject(doc.Table)
    m.fit(doc, ["Rotor.", "Table."])
    with d.editing():
        boss = m.cylinder(doc, "Boss", 100, 30, (0, 0, 20))
        doc.addObject("Part::MultiFuse", "Fusion").Shapes = [doc.Table, boss]
    m.assert_unsettled(doc, "Fusion", "Table")
    d.command("CountAdded")
    m.assert_settled(doc, m.WHOLE + m.inertia(100, 30))


def test_deleting_a_measured_fillet_offers_its_stock(d):
    import machine as m

    doc = m.drawn(d.folder)
    doc.Rotor.removeObject(doc.Table)
    [rim, _] = [n for n, edge in enumerate(doc.Table.Shape.Edges, 1) if edge.Closed]
    fillet = doc.addObject("Part::Fillet", "Fillet")
    fillet.Base, fillet.Edges, doc.Table.Visibility = doc.Table, [(rim, 5.0, 5.0)], False
    doc.recompute()
    assert fillet.isValid(), fillet.getStatusString()
    m.fit(doc, ["Rotor.", "Fillet."])
    with d.editing():
        doc.removeObject("Fillet")
    m.assert_unsettled(doc, "measured: Table", "out: Fillet")
    d.command("CountAdded")
    m.assert_settled(doc, m.WHOLE)


def test_moving_a_part_in_the_tree_matters_only_if_it_stops_or_starts_turning(d):
    import machine as m

    doc = m.drawn(d.folder)
    for name, is_shown in (("Stations", True), ("Spares", False)):
        doc.Rotor.newObject("App::Part", name).Visibility = is_shown
    m.cylinder(doc, "Spare", 10, 10, within=doc.Spares)
    doc.recompute()
    m.fit(doc)
    for name, holder, said in (
        ("Station0", doc.Stations, ""),
        ("Station1", doc.Spares, "taken out: Station1"),
        ("Base", doc.Stations, "measured: Base"),
    ):
        with d.editing():
            doc.Rotor.removeObject(doc.getObject(name))
            holder.addObject(doc.getObject(name))
        if said:
            m.assert_unsettled(doc, said)
            d.command("Std_Undo")
        m.assert_settled(doc, m.WHOLE)


def test_a_part_added_in_a_linked_file_is_seen(d):
    import machine as m

    other = App.newDocument()
    nest = other.addObject("App::Part", "Nest")
    m.cylinder(other, "Ring", 80, 10, (0, 0, 20), nest)
    other.recompute()
    other.saveAs(str(d.folder / "nest.FCStd"))
    doc = m.drawn(d.folder)
    doc.Rotor.newObject("App::Link", "Nest").LinkedObject = nest
    doc.recompute()
    m.fit(doc)
    m.cylinder(other, "Clamp", 40, 10, (0, 0, 30), nest)
    other.recompute()
    d.settle()
    m.assert_unsettled(doc, "Clamp")
    d.command("IgnoreAdded")
    m.assert_settled(doc, m.WHOLE + m.inertia(80, 10))
    assert "Indexdrive_Exclude" not in other.Clamp.PropertiesList


def test_a_new_link_counts_without_the_original_that_only_serves_it(d):
    import machine as m

    doc = m.drawn(d.folder)
    has_assemblies = "AssemblyWorkbench" in Gui.listWorkbenches()
    holder = doc.addObject("Assembly::AssemblyObject" if has_assemblies else "App::Part", "Top")
    holder.newObject("App::Link", "First").LinkedObject = doc.Pin
    holder.Placement.Base = (0, 0, 100)
    doc.recompute()
    m.fit(doc, ["Rotor.", "Top."])
    with d.editing():
        original = m.cylinder(doc, "Cap", 90, 10, (0, 0, 200))
        holder.newObject("App::Link", "Second").LinkedObject = original
        original.Visibility = has_assemblies  # An Assembly leaves it lying in view.
    m.assert_unsettled(doc, "Second")
    d.command("CountAdded")
    m.assert_settled(doc, m.WHOLE + m.inertia(30, 60) + m.inertia(90, 10))


def test_a_new_part_is_counted_for_one_of_two_loads(d):
    import machine as m

    doc = m.fitted(d.folder)
    second = doc.copyObject(doc.Load)
    with d.editing():
        m.cylinder(doc, "Plate", 240, 20, (0, 0, 80))
    d.command("CountAdded")
    assert "Select one of" in d.message()
    d.select("Load.")
    d.command("CountAdded")
    assert m.is_marked(second)
    d.command("IgnoreAdded")
    m.assert_settled(doc, m.WHOLE + m.inertia(240, 20))
    assert second.InertiaKgM2 == near(m.WHOLE)


def test_an_unreadable_part_is_named_and_cannot_be_clicked_away(d):
    import machine as m

    doc = m.fitted(d.folder)
    with d.editing():
        doc.removeObject("Pin")
    m.assert_unsettled(doc, "Unreadable: Station0, Station1")
    assert "Deleted" not in doc.Load.Message and "Added" not in doc.Load.Message
    d.command("IgnoreAdded")
    assert "is broken" in d.message()
    m.assert_unsettled(doc, "Unreadable")
    d.command("Std_Undo")
    doc.recompute()
    m.assert_settled(doc, m.WHOLE)


def test_a_released_document_keeps_its_figures_whenever_a_part_is_hidden(d):
    import machine as m

    doc = m.fitted(d.folder)
    doc.Table.Visibility = False
    m.as_released(doc)
    doc = d.open("machine.FCStd")
    assert not Gui.ActiveDocument.Modified
    doc.Station0.Visibility = False
    with d.editing():
        doc.Pin.Height = 30
    m.assert_settled(doc, m.TABLE + 2 * m.PIN)


def test_the_first_releases_own_document_is_not_changed_by_hiding(d):
    doc = d.open("tests/fixtures/format1/document.FCStd")
    doc.Table.Visibility = False
    doc.Load.touch()
    doc.recompute()
    assert (doc.Load.Message, doc.Sizing.InertiaKgM2) == ("", near(0.96334 + 0.72014, 1e-4))


@pytest.mark.parametrize("slip", ["shown", "added"])
def test_a_released_document_whose_parts_cannot_be_told_is_flagged(d, slip):
    import machine as m

    doc = m.drawn(d.folder)
    doc.Table.Visibility = slip != "shown"
    saved = m.fit(doc).Load.InertiaKgM2
    doc.Table.Visibility = True
    m.as_released(doc, ["Base"] if slip == "shown" else [])
    doc = d.open("machine.FCStd")
    assert doc.Sizing.InertiaKgM2 == near(saved)
    doc.recompute()
    doc = d.reopen()
    m.assert_unsettled(doc, "was saved with" if slip == "shown" else "Base")
    d.command("IgnoreAdded")
    m.assert_settled(doc, m.WHOLE)
