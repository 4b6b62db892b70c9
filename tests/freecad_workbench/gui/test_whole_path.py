"""The dial of the limiter catalog's example, from the drawn table to a reopened document.

By hand, with J = ρπr⁴h/2 and 3 kg pins at R200: 20 mm of table give 1.6835 kg·m², and 30 mm give
2.1652. Tt is 157.32 N·m for the first, with the 8TF's own 0.015, and follows that sum.
"""

import pytest

from jobs import DIAL_ORDER


def whole_path(d):
    d.measure_dial()
    assert "1.683" in d.text("banner")
    d.click("size")
    d.fill(d.dial_inputs | {"limiter.bore": d.keyed})
    d.select("Shaft.Face1")
    d.click("pick_shaft")
    shown = [d.said(), d.text("order"), d.text("checks")]
    d.insert()
    doc = d.doc
    assert len(doc.UndoNames) == 2
    assert doc.Load.InertiaKgM2 == near(1.6835, 1e-4)
    assert (doc.Sizing.TtNm, doc.Sizing.TceNm) == (near(157.3, 1e-3), near(147.3, 1e-3))
    assert (doc.Reducer.Verdict, doc.Limiter.Verdict) == ("incomplete", "incomplete")
    volume = doc.Limiter.Shape.Volume

    with d.editing():
        doc.Table.Height = 30
    assert doc.Sizing.InertiaKgM2 == near(2.1652, 1e-4)
    assert doc.Sizing.TripTorqueNm == near(2 * 157.32 * 2.1802 / 1.6985, 1e-3)  # 404, over 400
    assert (doc.Sizing.LimiterCode, doc.Limiter.OrderCode) == ("", "8TF-40B")
    assert doc.Limiter.Verdict == "fail"
    shown.append(doc.Limiter.Message)
    assert doc.Limiter.ViewObject.Proxy.getIcon().endswith("flagged.svg")

    assert "8TF-40B → 8TF-60B" in d.choose_again()
    assert doc.Reducer.Verdict == "fail"  # No reducer for this indexer takes the higher trip.
    assert (doc.Limiter.OrderCode, doc.Limiter.TripMaxNm) == ("8TF-60B", 600)
    d.command("Std_Undo")
    assert (doc.Limiter.Model, doc.Limiter.OrderCode) == ("8TF-40B", "8TF-40B")
    assert doc.Limiter.Verdict == "fail"
    d.command("Std_Undo")
    assert (doc.Table.Height, doc.Limiter.Verdict) == (20, "incomplete")
    d.command("Std_Undo")
    assert [doc.getObject(name) for name in ("Sizing", "Reducer", "Limiter")] == [None] * 3
    d.command("Std_Redo")

    doc = d.reopen()
    assert doc.Limiter.Shape.Volume == near(volume)
    assert doc.Limiter.ViewObject.isVisible()
    order = [doc.Reducer.OrderCode, doc.Limiter.OrderCode, doc.Limiter.BoreCode]
    doc.Sizing.motion_cam_rpm = 40
    doc.recompute()
    assert doc.Sizing.TtNm == near(157.32 / 4, 1e-3)
    assert (doc.Limiter.Verdict, doc.Limiter.TripTorqueNm) == ("incomplete", 120)  # its lowest
    return order, shown


@pytest.mark.parametrize(
    ("language", "words"),
    [
        ("English", ["INCOMPLETE", "Reducer:  R80", "147.3 / 196 N·m", "Do not order"]),
        ("Japanese", ["未確認", "レデューサ:  R80", "遮断トルク", "発注"]),
    ],
)
def test_measure_size_insert_edit_undo_save_and_reopen(start_desktop, tmp_path, language, words):
    with start_desktop(language) as desktop:
        order, shown = desktop.run(whole_path, tmp_path)
    assert order == list(DIAL_ORDER.values())
    for word, text in zip(words, shown, strict=True):
        assert word in text
