"""A cache that is kept between measurements never gives a stale answer."""

import math
import os

import pytest

from freecad_workbench.closed_forms import box, close, disc, disc_across


def edited(m, edit):
    """Measures, edits and measures again with one cache."""
    from freecad.indexdrive.measuring import PieceCache, measure_document

    m.doc.UndoMode = 1
    table = m.disc("Table", 100, 10)
    block = m.shape("Block", m.Part.makeBox(20, 10, 10, m.V(60, 0, 0)))
    link = m.link("Link", table, at=(0, 0, 50))
    scope = {"m": m, "table": table, "block": block, "link": link, "cache": PieceCache()}

    def again():
        m.doc.recompute()
        return measure_document(m.doc, density_kg_m3=7850, cache=scope["cache"]).to_dict()

    again()
    exec(edit, scope | {"again": again})
    return again(), measure_document(m.doc, density_kg_m3=7850).to_dict()


TABLE, BLOCK = disc(100, 10), box((60, 80), (0, 10), 10)
EDITS = {
    "table.Radius = 40": 2 * disc(80, 10) + BLOCK,
    "table.Height = 10.00001; again(); table.Height = 20": 4 * TABLE + BLOCK,
    "table.Placement = m.placement((0, 200, 0))": TABLE + disc(100, 10, 200) + BLOCK,
    "block.Placement = m.placement((5, 0, 0))": 2 * TABLE + box((65, 85), (0, 10), 10),
    "link.Placement = m.placement((0, 0, 5))": 2 * TABLE + BLOCK,
    "link.Placement = m.placement((0, 0, 99), ((1, 0, 0), 90))": (
        TABLE + disc_across(100, 10, 5) + BLOCK
    ),
    "link.Scale = 2": TABLE + disc(200, 20) + BLOCK,
    "link.LinkedObject = block": TABLE + 2 * BLOCK,
    "link.Visibility = False": TABLE + BLOCK,
    "m.weigh(table, density=2700)": 2 * disc(100, 10, density=2700) + BLOCK,
    "m.doc.removeObject('Block')": 2 * TABLE,
    "m.doc.removeObject('Block'); m.disc('Block', 20, 5, at=(0, 0, 20))": 2 * TABLE + disc(20, 5),
    "block.Shape = block.Shape.cut(m.Part.makeBox(2, 2, 10, m.V(70, 4, 0)))": (
        2 * TABLE + BLOCK - box((70, 72), (4, 6), 10)
    ),
    "shape = block.Shape.Solids[0]; shape.scale(2); block.Shape = shape": (
        2 * TABLE + box((120, 160), (0, 20), 20)
    ),
    "block.Shape = block.Shape.reversed()": 2 * TABLE + BLOCK,
    # The compound is altered where it stands, and stays the same object.
    "both = m.Part.makeCompound([block.Shape]); block.Shape = both; again(); "
    "both.add(m.Part.makeBox(5, 5, 5, m.V(90, 0, 0))); block.Shape = both": (
        2 * TABLE + BLOCK + box((90, 95), (0, 5), 5)
    ),
    "m.doc.openTransaction('Edit'); table.Radius = 9; again(); m.doc.commitTransaction(); "
    "m.doc.undo()": 2 * TABLE + BLOCK,
}


@pytest.mark.parametrize("edit", EDITS)
def test_after_an_edit_the_answer_is_that_of_a_fresh_measurement(inside, edit):
    kept, fresh = inside(edited, edit=edit)
    assert kept["inertia_kgm2"] == close(EDITS[edit])
    assert kept == fresh


def test_an_overlap_follows_the_parts(inside):
    def model(m):
        from freecad.indexdrive.measuring import PieceCache, measure_document

        m.box("Left", 10, 10, 10)
        right, cache, said = m.box("Right", 10, 10, 10), PieceCache(), []
        for x, height in ((6, 10), (8, 10), (8, 5), (10, 5)):
            right.Placement, right.Height = m.placement((x, 0, 0)), height
            m.doc.recompute()
            warnings = measure_document(m.doc, density_kg_m3=7850, cache=cache).warnings
            said.append(sum(each.arguments.get("volume", 0) for each in warnings))
        return said

    assert inside(model) == close([400, 200, 100, 0])


def test_it_reuses_what_stayed_and_does_not_grow_with_the_edits(inside):
    def model(m):
        from freecad.indexdrive.measuring import PieceCache, measure_document

        table, hub = m.disc("Table", 100, 10), m.disc("Hub", 40, 10, at=(0, 0, -10))
        cache, inertias, hubs = PieceCache(), [], set()
        for height in range(1, 101):  # Freed solids give their addresses to new ones.
            table.Height = height
            m.doc.recompute()
            inertias.append(measure_document(m.doc, density_kg_m3=7850, cache=cache).inertia_kgm2)
            hubs.add(cache.placed(hub.Shape).piece)
        return inertias, len(hubs), len(cache)

    inertias, hubs, kept = inside(model)
    assert inertias == close([disc(100, height) + disc(40, 10) for height in range(1, 101)])
    assert (hubs, kept) == (1, 2)


def test_a_file_that_is_replaced_under_the_same_date_is_read_again(inside, measure, tmp_path):
    def model(m, name):
        m.disc(name, 100, 10)

    for name in ("First", "Second"):
        inside(model, name=name)
        os.utime(tmp_path / "model.FCStd", (1e9, 1e9))
        assert measure().parts[0].label == name


def test_pasted_copies_are_worked_out_once_but_a_hidden_difference_counts(inside):
    def model(m):
        from freecad.indexdrive.measuring import measure_document

        def plate(last_hole):
            # Each hole's seam, and so each vertex, stays where it is.
            radii = [2] * 29 + [last_hole]
            holes = [
                m.Part.makeCylinder(r, 10, m.V(20 + 10 * n - r, 10, 0)) for n, r in enumerate(radii)
            ]
            return m.Part.makeBox(330, 20, 10).cut(holes)

        for level, radius in enumerate((2, 2, 3)):
            m.shape("Plate", plate(radius)).Placement = m.placement((0, 0, 20 * level))
        m.doc.recompute()
        kept = []
        found = measure_document(m.doc, density_kg_m3=7850, keep_solids=kept.append)
        return len(kept[0].distinct[0]), found.mass_kg

    volume = 10 * (3 * 330 * 20 - math.pi * (89 * 2**2 + 3**2))
    assert list(inside(model)) == [2, pytest.approx(7850e-9 * volume, rel=1e-6)]
