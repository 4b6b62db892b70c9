"""Documents that travel between machines and versions."""

import subprocess
import sys
import zipfile

from jobs import DIAL_ORDER, ROOT


def save_dial(d):
    d.fitted_dial().save()
    return d.doc.Limiter.Shape.Volume


def edit_without_addon(d, volume):
    assert "IndexdriveWorkbench" not in Gui.listWorkbenches()
    doc = d.open("dial.FCStd")
    doc.Table.Height = 30
    doc.recompute()
    assert (doc.Limiter.Shape.Volume, doc.Limiter.ViewObject.isVisible()) == (near(volume), True)
    assert (doc.Reducer.OrderCode, doc.Limiter.BoreCode) == ("R80-20 RA 3/1", "08TF-45K14J")
    doc.save()
    d.clear_console()  # FreeCAD reports the missing module.


def revive(d):
    doc = d.open("dial.FCStd")
    doc.recompute()
    assert (doc.Sizing.LimiterCode, doc.Limiter.Verdict) == ("", "fail")
    assert doc.Limiter.ViewObject.Proxy.getIcon().endswith("flagged.svg")
    assert "8TF-60B" in d.choose_again()
    assert (len(d.axis_lines()), doc.Limiter.ViewObject.DisplayMode) == (1, "Flat Lines")


def test_a_document_survives_a_machine_without_the_addon(start_desktop, desktop, tmp_path):
    volume = desktop.run(save_dial, tmp_path)
    with start_desktop(add_workbench=None) as plain:
        plain.run(edit_without_addon, tmp_path, volume=volume)
    with zipfile.ZipFile(tmp_path / "dial.FCStd") as archive:
        assert b"indexdrive.proxies" not in archive.read("Document.xml")
    desktop.run(revive, tmp_path)


def test_a_format_1_document_is_still_alive(d):
    """The fixture was saved by the first release. Never save it again."""
    doc = d.open("tests/fixtures/format1/document.FCStd")
    assert (doc.Limiter.OrderCode, doc.Limiter.BoreCode) == ("8TF-40B", "08TF-45K14J")
    assert (doc.Reducer.OrderCode, doc.Sizing.TceNm) == ("R80-20 RA 3/1", near(147.3, 1e-3))
    doc.Shaft.Radius = 25
    doc.Given.set("A1", "40")
    doc.recompute()
    assert doc.Sizing.TtNm == near(157.32 / 4, 1e-3)
    assert (doc.Sizing.BoreCode, doc.Limiter.Verdict) == ("08TF-50K14J", "fail")
    assert (doc.Sizing.ReducerCode, doc.Reducer.Verdict) == ("R80-20 RA 3/1", "incomplete")
    assert d.bill()["Reducer"][2:5] == ["R80-20 RA 3/1", 2, "P-10231"]
    assert "Torque limiter: 8TF-40B → 8TF-12A" in d.choose_again()
    assert (d.bill()["Reducer"][2:5], doc.Limiter.BoreCode) == (
        ["R65-20 RA 3/1", 2, ""],
        "08TF-50K14J",
    )
    doc.Shaft.Placement.Base = (0, 0, -160)
    doc.recompute()
    assert doc.Limiter.Placement.Base == near((0, 0, -10))


def test_a_document_of_a_later_format_is_refused_and_left_alone(d):
    doc = d.fitted_dial()
    doc.Sizing.Indexdrive_Format = 2
    before = d.content()
    for command in ("Size", "Update", "Bom"):
        d.command(command)
        assert "Update indexdrive" in d.message()
    assert d.content() == before


def headless_copy(d):
    doc = d.open("with parts.FCStd")
    assert doc.Limiter.Placement.Base == near((0, 0, 0))
    shown = {obj.Name: obj.ViewObject.isVisible() for obj in doc.Objects}
    assert [name for name in shown if not shown[name]] == [
        "Fixture",
        "WheelAxis",
        "WormAxis",
        "MountingFace",
    ]
    assert doc.Fixture.ViewObject.ShapeColor[:3] == near((0.9, 0.45, 0.1), 0.01)
    assert doc.Limiter.ViewObject.Proxy.getIcon().endswith("limiter.svg")
    order = [doc.Reducer.OrderCode, doc.Limiter.OrderCode, doc.Limiter.BoreCode]
    doc.Table.Height = 30
    doc.recompute()
    assert doc.Limiter.Verdict == "fail"
    return order


def test_what_the_command_inserts_opens_visible_and_alive(desktop, tmp_path):
    command = [sys.executable, "-m", "indexdrive_cli", "size", ROOT / "examples/dial.toml"]
    subprocess.run(
        [*command, "--insert", tmp_path / "with parts.FCStd"], check=True, stdout=subprocess.DEVNULL
    )
    assert desktop.run(headless_copy, tmp_path) == list(DIAL_ORDER.values())
