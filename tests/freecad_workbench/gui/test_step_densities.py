"""A STEP file's densities are offered after FreeCAD's own import, which drops them."""

import pytest

DENSITY = """#9001=(MASS_UNIT()NAMED_UNIT(*)SI_UNIT(.KILO.,.GRAM.));
#9002=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT($,.METRE.));
#9003=DERIVED_UNIT_ELEMENT(#9001,1.);
#9004=DERIVED_UNIT_ELEMENT(#9002,-3.);
#9005=DERIVED_UNIT((#9003,#9004));
#9006=MEASURE_REPRESENTATION_ITEM('density measure',POSITIVE_RATIO_MEASURE(2700.),#9005);
#9007=REPRESENTATION('density',(#9006),#1);
#9008=PROPERTY_DEFINITION('material property','density of part',#PRODUCT);
#9009=PROPERTY_DEFINITION_REPRESENTATION(#9008,#9007);
"""


@pytest.mark.parametrize("added", [DENSITY], ids=["aluminium"])
@pytest.mark.parametrize("is_recent", [True, False])
def test_imported_parts_get_the_files_densities(d, is_recent, added):
    import Import

    doc, path = App.newDocument(), d.folder / "dial.step"
    table = doc.addObject("Part::Feature", "Table")
    table.Shape = Part.makeCylinder(200, 10)
    doc.recompute()
    Import.export([table], str(path))
    App.closeDocument(doc.Name)
    text = path.read_text(encoding="ascii")
    product = text[: text.index("= PRODUCT_DEFINITION(")].rpartition("#")[2].strip()
    head, end, tail = text.rpartition("ENDSEC;")
    path.write_text(head + added.replace("#PRODUCT", f"#{product}") + end + tail, encoding="ascii")

    doc = App.newDocument()
    if is_recent:
        d.import_file("dial.step")
    else:
        App.ParamGet("User parameter:BaseApp/Preferences/RecentFiles").Clear()
        Import.insert(str(path), doc.Name)
    d.settle()
    d.command("Measure")
    assert ("dial.step has these densities: Table 2700 kg/m³" in d.text("notes")) == is_recent
    d.click("step_densities")
    if not is_recent:
        d.choose_file("dial.step")
    d.ok()
    assert doc.Load.InertiaKgM2 == near(2700 * math.pi * 0.2**4 * 0.01 / 2)
