"""The bill of materials, the report, and jobs out and in."""

import csv
import tomllib

import openpyxl
import pytest

import indexdrive
from freecad.indexdrive import measure_model
from jobs import DIAL_ORDER


def test_the_sheet_lists_what_is_in_the_model_and_follows_it(d):
    doc = d.fitted_dial()
    doc.Sizing.Quantity = 3
    d.command("Bom")
    assert d.cells(doc.Bom)[0][:4] == ["Item", "Part", "Order code", "Quantity"]
    assert d.bill()["Reducer"][2:4] == ["R80-20 RA 3/1", 3]
    assert Gui.activeWorkbench().name() == "IndexdriveWorkbench"
    d.type_part_number("Torque limiter", "=1+1")

    def limiter():
        _, _, code, _, number, _ = d.bill()["Torque limiter"]
        return code.split()[0], number

    doc.Sizing.motion_cam_rpm = 40
    doc.recompute()
    assert limiter() == ("8TF-40B", "=1+1")
    d.choose_again()
    assert limiter() == ("8TF-12A", "")  # The number was that of the old code.
    doc.Sizing.motion_cam_rpm = 80
    d.choose_again()
    assert limiter() == ("8TF-40B", "=1+1")
    doc.Sizing.motion_stops = 0
    doc.recompute()
    assert all(row[5].startswith("Do not order") for row in d.cells(doc.Bom)[1:])
    d.command("Bom")
    assert len(doc.findObjects("Spreadsheet::Sheet")) == 1


def export_all(d):
    d.size_dial()
    d.fill({"name": "<b>割出し</b>", "indexer.cam_inertia_kgm2": "0.005"})
    d.click("add_catalog")
    d.choose_file(d.copy("examples/my-catalog.json"))
    d.insert()
    d.command("Bom")
    d.type_part_number(d.cells(d.doc.Bom)[-1][1], "=1+1")
    d.command("ExportJob")
    d.choose_file("unsaved.toml")
    assert "unsaved changes" in d.message()
    d.doc.recompute()
    d.save()
    for command, names in (("ExportBom", "bom.csv bom"), ("ExportJob", "job job.json job.xlsx")):
        for name in names.split():
            d.command(command)
            d.choose_file(name)
    d.doc.Limiter.Model = "11TF-35A"
    d.doc.recompute()
    d.doc.Limiter.Bore = "11TF-45H7"
    d.command("Report")
    assert not d.choose_file("report.html").exists()
    assert "Use “Choose again” first" in d.message()
    d.doc.Limiter.Bore = "11TF-45K14J"
    d.command("Report")
    d.choose_file("report")
    assert "report.html" in d.message()


@pytest.fixture(scope="module")
def exported(desktop, tmp_path_factory):
    folder = tmp_path_factory.mktemp("書き出し")
    desktop.run(export_all, folder)
    return folder


def test_exported_bills_have_the_users_numbers_as_text(exported):
    with (exported / "bom.csv").open(encoding="utf-8-sig", newline="") as file:
        _, *rows = csv.reader(file)
    numbers = {row[1]: row[4] for row in rows}
    assert (numbers["Reducer"], numbers["Torque limiter"]) == ("P-10231", "P-10544")
    assert rows[-1][4] == "'=1+1"
    cell = openpyxl.load_workbook(exported / "bom.xlsx").active[f"E{len(rows) + 1}"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


@pytest.mark.parametrize("name", ["job.toml", "job.json", "job.xlsx", "unsaved.toml"])
def test_an_exported_job_sizes_alike_outside_the_workbench(exported, name):
    result = indexdrive.size(exported / name, measure=measure_model, quick=True)
    assert (result.order, result.verdict) == (DIAL_ORDER, "pass")
    assert result.values["J"].value == pytest.approx(1.6835, abs=1e-4)
    assert (result.measurement is not None) == (name in ("job.toml", "job.json"))


def test_an_exported_job_can_travel_with_its_folder(exported):
    job = tomllib.loads((exported / "job.toml").read_text(encoding="utf-8"))
    assert (job["load"]["model"], job["catalogs"]) == ("dial.FCStd", ["my-catalog.json"])


def test_the_report_is_of_the_inserted_parts(exported):
    page = (exported / "report.html").read_text(encoding="utf-8")
    assert "11TF-45K14J" in page
    assert "08TF-45K14J" not in page
    assert "&lt;b&gt;割出し" in page
    assert "Fixture" in page and "data:image/png;base64,iVBOR" in page


def test_a_workbook_is_read_back_and_the_model_stays_live(d):
    import openpyxl

    doc = d.fitted_dial()
    d.command("ExportJob")
    path = d.choose_file("job.xlsx")
    workbook = openpyxl.load_workbook(path)
    [row] = [row for row in workbook.worksheets[0].rows if row[1].value == "motion.cam_rpm"]
    row[2].value = 40
    workbook.save(path)
    d.command("ImportJob")
    d.choose_file(path)
    assert "still comes from the model" in d.message()
    d.cancel()
    assert (doc.Sizing.Load, doc.Sizing.Shaft[0]) == (doc.Load, doc.Shaft)
    assert doc.Sizing.TtNm == near(157.32 / 4, 1e-3)
    d.command("Std_Undo")
    assert doc.Sizing.motion_cam_rpm == 80


def test_importing_a_job_opens_its_model_and_links_to_it(d):
    d.copy("examples/dial.FCStd")
    job = d.copy("examples/dial.toml")
    override = '\n[[load.overrides]]\nobject = "Fixture"\nmass_kg = 2\n'
    job.write_text(job.read_text("utf-8") + override, "utf-8")
    d.command("ImportJob")
    d.choose_file(job)
    d.ok()
    doc = d.doc
    assert doc.Sizing.InertiaKgM2 == near(0.96334 + 12 * 0.040008, 1e-4)
    doc.Table.Height = 10
    doc.recompute()
    assert doc.Sizing.InertiaKgM2 == near(0.96334 / 2 + 12 * 0.040008, 1e-4)


@pytest.mark.parametrize("name", ["ball-screw", "friction-clutch", "gearmotor", "load-cycle"])
def test_keys_that_the_form_has_no_place_for_survive_it(d, name):
    import tomllib

    source = d.root / f"examples/{name}.toml"
    d.command("ImportJob")
    d.choose_file(source)
    d.ok()
    d.command("ExportJob")
    written = d.choose_file("again.toml")
    before, after = (tomllib.loads(each.read_text("utf-8")) for each in (source, written))
    assert after == before


def test_a_file_is_replaced_once_the_dialog_has_asked(d):
    from freecad.indexdrive.gui.qt import QtCore, QtWidgets

    def answer(button):
        box = QtWidgets.QApplication.activeModalWidget()
        box.button(getattr(QtWidgets.QMessageBox.StandardButton, button)).click()

    d.fitted_dial()
    (d.folder / "mine.csv").write_bytes(b"mine")
    d.command("ExportBom")
    QtCore.QTimer.singleShot(0, lambda: answer("No"))
    assert d.choose_file("mine.csv").read_bytes() == b"mine"
    QtCore.QTimer.singleShot(0, lambda: answer("Yes"))
    assert "Order code" in d.choose_file("mine.csv").read_text("utf-8")


def test_refusals_are_messages_and_change_nothing(d):
    App.newDocument()
    d.command("Report")
    assert "no sizing yet" in d.message()
    doc = d.fitted_dial()
    before = d.content()
    (d.folder / "bad.toml").write_text("[motion]\ncam_rmp = 80\n", "utf-8")
    d.command("ImportJob")
    d.choose_file("bad.toml")
    assert "Did you mean cam_rpm" in d.message()
    assert doc.UndoNames == ["Size the drive", "Measure the load"]
    assert d.content() == before


def test_a_part_that_fails_to_recompute_leaves_no_old_figure_to_order_by(d):
    doc = d.fitted_dial()
    doc.Table.Height = 0
    doc.recompute()
    d.command("Bom")
    assert all("Do not order" in row[5] for row in d.cells(doc.Bom)[1:])
    assert (doc.Sizing.Verdict, doc.Limiter.Verdict) == ("error", "error")
    d.command("Report")
    path = d.choose_file("report.html")
    assert "“Table” failed to recompute" in d.message()
    assert not path.exists()
    doc.Table.Height = 20
    doc.recompute()
    assert (doc.Reducer.Verdict, d.bill()["Reducer"][5][:10]) == ("incomplete", "Incomplete")


def test_copied_and_deleted_objects_reach_the_bill(d):
    doc = d.fitted_dial()
    doc.Limiter.Model = "11TF-35A"
    second = doc.copyObject(doc.Sizing)
    second.Quantity = 2
    d.command("Bom")

    def listed():
        return [f"{r[3]} × {r[2].split()[0]}" for r in d.cells(doc.Bom) if r[1] == "Torque limiter"]

    assert listed() == ["1 × 11TF-35A", "2 × 8TF-40B"]
    d.command("Insert")
    assert "Select one of" in d.message()
    d.select("Limiter.")
    d.command("Std_Delete")
    doc.recompute()
    assert listed() == ["3 × 8TF-40B"]
    doc.removeObject("Sizing")
    doc.recompute()
    assert "belongs to no sizing" in d.sheet_rows(doc.Bom)[-1][5]
    assert doc.Reducer.Verdict == "incomplete"


def test_a_part_that_is_not_the_one_that_the_job_names_is_flagged_until_it_is_changed(d):
    import machine as m

    from freecad.indexdrive.editing import jobs

    doc = m.fitted(d.folder)
    with d.editing():
        m.set_keys(doc, {"limiter.model": "11TF-35A"})
    assert (m.is_marked(doc.Limiter), m.is_marked(doc.Sizing)) == (True, True)
    assert "differs from the one now selected (11TF-35A" in doc.Limiter.Message
    assert all(row[5].startswith("Do not order") for row in m.items(doc))
    assert d.bill()["Verdict"][5].startswith("Do not order. Torque limiter: the part in the model")
    for name in ("job.toml", "job.xlsx"):
        assert "11TF-35A" in str(jobs.export_job(doc.Sizing, d.folder / name, is_saved=True)[-1])
    d.choose_again()
    assert (doc.Limiter.OrderCode, m.is_marked(doc.Limiter)) == ("11TF-35A", False)


def test_the_sheet_lists_a_question_for_as_long_as_it_is_open(d):
    import machine as m

    doc = m.fitted(d.folder)
    before = m.sheet_rows(doc)
    assert d.bill()["Verdict"][5].startswith("INCOMPLETE")
    with d.editing():
        m.set_keys(doc, {"limiter.radial_n": None})
    [new] = [row for row in m.sheet_rows(doc) if row not in before and row[1] != "Verdict"]
    assert (new[:5], "Radial load" in new[5]) == (["", "To confirm", "", "", ""], True)
    with d.editing():
        m.set_keys(doc, {"limiter.radial_n": 0.0})
    assert m.sheet_rows(doc) == before


def test_a_job_with_cases_and_a_gearbox_is_imported_whole(d):
    from pathlib import Path

    from freecad.indexdrive.editing import jobs
    from indexdrive.surface.jobs import parse_job

    job = {
        "motion": {"stops": 6, "index_angle_deg": 270, "cam_rpm": 58},
        "load": {"inertia_kgm2": 5},
        "gearbox": {"ratio": 25, "rated_torque_nm": 100, "service_factor": 1},
        "cases": [{"name": "Heavy", "load": {"inertia_kgm2": 500}}],
    }
    d.measure_dial()
    d.ok()
    sizing, _ = jobs.import_job(d.doc, parse_job(job), Path(), None)
    d.doc.recompute()
    assert sizing.Verdict == "fail"
    assert sizing.Message.startswith("Gearbox rated torque (in “Heavy”)")
