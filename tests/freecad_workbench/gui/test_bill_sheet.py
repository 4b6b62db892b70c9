"""The bill's sheet is shared with the user, and goes onto a drawing."""

import pytest


@pytest.mark.parametrize("notes", [[], ["Verdict", "Warning", "To confirm"]])
def test_a_released_bill_keeps_the_users_rows_and_columns(d, notes):
    """The second release wrote notes under the items."""
    doc = d.open("tests/fixtures/format1/document.FCStd")
    sheet, below = doc.Bom, len(d.sheet_rows(doc.Bom)) + 1
    for heading in notes:
        sheet.set(f"B{below}", heading)
        sheet.set(f"F{below}", "out of date")
        below += 1
    reducer = 1 + [row[1] for row in d.sheet_rows(sheet)].index("Reducer")
    typed = {f"B{below}": "Motor bracket", f"C{below}": "DWG-7781", f"D{below}": "2"}
    typed |= {f"A{below + 5}": "my note", f"H{reducer}": "ask purchasing"}
    for cell, text in typed.items():
        sheet.set(cell, text)
    for obj in doc.Objects:
        obj.touch()
    doc.recompute()
    rows = d.sheet_rows(sheet)
    assert [row[:4] for row in rows[-2:]] == [
        ["", "Motor bracket", "DWG-7781", 2],
        ["my note", "", "", ""],
    ]
    assert (
        [row[1] for row in rows].count("Verdict") == [row[1] for row in rows].count("Reducer") == 1
    )
    number = next(n for n in range(1, 40) if sheet.getContents(f"B{n}").endswith("Reducer"))
    assert sheet.get(f"H{number}") == "ask purchasing"
    assert "out of date" not in [row[5] for row in rows]


def test_rows_and_columns_that_the_user_inserts_stay_while_the_bill_grows_and_shrinks(d):
    import machine as m

    doc = m.fitted(d.folder)
    sheet, before = doc.Bom, m.sheet_rows(doc)
    with d.editing():
        sheet.insertRows("3", 1)
        sheet.set("B3", "Key")
        sheet.set("D3", "2")
        sheet.insertColumns("C", 1)
        sheet.set("C1", "Supplier")
        sheet.set("C2", "Sankyo")
        sheet.insertRows("1", 1)
        sheet.set("A1", "Line 4")
        sheet.set("A70", "=E4 * 10")
    for keys in ({"limiter.radial_n": None}, {"motion.stops": 0}, m.JOB):
        with d.editing():
            m.set_keys(doc, keys)
    with d.editing():
        sheet.removeRows("1", 1)
    texts = [sheet.getContents(f"C{n}").lstrip("'") for n in range(1, 30)]
    assert list(filter(None, texts)) == ["Supplier", "Sankyo"]
    with d.editing():
        sheet.removeColumns("C", 1)
    *rows, [formula, *_] = m.sheet_rows(doc)
    assert [row for row in rows if row[1] != "Key"] == before
    assert [row[3] for row in rows if row[1] == "Key"] == [2]
    assert formula.startswith("=D") and sheet.evalExpression(formula[1:]) == 20


def test_text_that_is_typed_over_an_order_code_is_moved_aside(d):
    import machine as m

    doc = m.fitted(d.folder)
    before = m.sheet_rows(doc)
    with d.editing():
        doc.Bom.set("C2", "R125-10")
    assert (m.sheet_rows(doc), doc.Bom.G2) == (before, "R125-10")


def test_the_verdict_has_its_colour(d):
    import machine as m

    doc = m.fitted(d.folder)

    def colours():
        cells = (
            (doc.Bom.getContents(f"B{n}"), doc.Bom.getBackground(f"F{n}")) for n in range(1, 60)
        )
        return [
            (name.lstrip("'"), colour[0] > colour[1] + 0.15)
            for name, colour in cells
            if colour and name
        ]

    assert colours() == [("Verdict", False)]
    with d.editing():
        doc.Table.Height = 300
    assert colours() == [("Verdict", True)]


def on_a_page(d):
    import re

    doc = d.machine()
    d.command("Size")
    d.fill(d.takt)
    d.insert()
    d.command("Bom")
    page, view = doc.addObject("TechDraw::DrawPage"), doc.addObject("TechDraw::DrawViewSpreadsheet")
    page.Template = doc.addObject("TechDraw::DrawSVGTemplate")
    last = max(n for n in range(1, 200) if any(doc.Bom.getContents(f"{c}{n}") for c in "ACF"))
    view.Source, view.CellEnd = doc.Bom, f"F{last}"
    page.addView(view)
    doc.recompute()
    boxes = re.findall(r'<rect x="(.+?)" y="(.+?)" width="(.+?)" height="(.+?)"', view.Symbol)
    d.clear_console()
    return [max(float(box[n]) + float(box[n + 2]) for box in boxes) * 25.4 / 96 for n in (0, 1)]


def test_the_bill_fits_an_a3_page(desktop, tmp_path):
    width, height = desktop.run(on_a_page, tmp_path)
    assert 300 < width < 420 - 30 and height < 297 - 20
