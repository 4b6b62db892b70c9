"""The xlsx report, in real LibreOffice."""

import zipfile
from itertools import cycle
from xml.etree import ElementTree

import openpyxl
import pytest

from indexdrive.core.glossary.words import STATUSES
from indexdrive.report.phrases import verdict_text
from indexdrive.report.report_file import write_report
from jobs import DIAL, DIAL_ORDER, TAKT, example, studied
from office import in_office, read_workbook, recalculated
from reports import JOBS, RAW_KEY


@pytest.mark.parametrize(("name", "lang"), list(zip(JOBS, cycle(["en", "ja"]))))
def test_the_workbook_recalculates_to_the_engines_figures(libreoffice, tmp_path, name, lang):
    result, path = studied(JOBS[name]), tmp_path / "report.xlsx"
    write_report(result, path, lang)
    saved, workbook = read_workbook(path, data_only=True), openpyxl.load_workbook(path)
    written = {row[0].value: row[2].data_type == "f" for row in workbook.worksheets[1]}
    assert all(written[symbol] == bool(value.formula) for symbol, value in result.values.items())
    workbook.save(path)  # Now without values, so that LibreOffice calculates them all.
    summary, working, checks = sheets = recalculated(libreoffice, path).worksheets[:3]
    figures = {row[0]: row[2] for row in working.values}
    for symbol, value in result.values.items():
        assert figures[symbol] == pytest.approx(value.value, rel=1e-9)
    statuses = [row[1] for row in list(checks.values)[1:] if row[0]]
    assert statuses == [STATUSES[check.status].render(lang) for check in result.checks]
    assert summary["A3"].value == (verdict_text(result).render(lang) if result.checks else None)
    for sheet in sheets:  # What a preview shows is the same.
        for cell in (cell for row in saved[sheet.title] for cell in row):
            assert (cell.value or 0) == pytest.approx(sheet[cell.coordinate].value or 0, abs=1e-6)
    shown = [
        str(cell.value)
        for sheet in saved
        for row in sheet
        for cell in row
        if cell.value
        and not sheet.row_dimensions[cell.row].hidden
        and not sheet.column_dimensions[cell.column_letter].hidden
    ]
    assert not RAW_KEY.findall(" ".join(shown))


def test_the_verdict_follows_an_edit_and_never_passes_one(libreoffice, tmp_path):
    """At ten times the inertia a part is overloaded. At 1.01 none is, but the stop is stale."""
    result, path = studied(example("geared-table")), tmp_path / "report.xlsx"
    write_report(result, path, "en")
    row = [cell.value for cell in read_workbook(path)["Working"]["A"]].index("J_given") + 1
    given, most = result.values["J_given"].value, 10 * result.values["J_given"].value
    steps = f"""
        document = load(path)
        edited = document.Sheets.getByName("Working").getCellRangeByName("C{row}")
        for number, inertia in enumerate(({most}, {1.01 * given}, {given})):
            edited.Value = inertia
            save(document, folder + f"/{{number}}.xlsx")
    """
    in_office(libreoffice, steps, path=path, folder=tmp_path)
    heavy, slight, undone = (read_workbook(tmp_path / f"{n}.xlsx", True) for n in range(3))
    verdicts = [each["Summary"]["A3"].value.partition(":")[0] for each in (heavy, slight, undone)]
    assert verdicts == ["FAIL", "EDITED", "PASS"]
    statuses = {row[0]: row[1] for row in slight["Checks"].values}
    assert statuses["Worst stop on the reducer"] == "out of date"
    figures = {row[0]: row[2] for row in heavy["Working"].values}
    assert figures["J_load"] == pytest.approx(most)


def test_what_users_formulas_look_up_is_where_it_was(tmp_path):
    write_report(studied(DIAL), tmp_path / "report.xlsx", "en")
    workbook = read_workbook(tmp_path / "report.xlsx", data_only=True)
    assert workbook.sheetnames[:3] == ["Summary", "Working", "Checks"]
    summary = {row[0]: row[1] for row in reversed(list(workbook["Summary"].values))}
    assert [summary[name] for name in ("Reducer", "Torque limiter", "Bore")] == [
        *DIAL_ORDER.values()
    ]
    assert (summary["motion.cam_rpm"], summary["Trip torque to set"]) == ("80", "314.6 N·m")
    working = {row[0]: row for row in workbook["Working"].values}
    assert working["Tce"][2:5] == pytest.approx((147.3, "N·m", 147.3), abs=0.05)


def test_charts_are_as_the_schema_demands_and_keep_their_labels_off_the_plot(tmp_path):
    write_report(studied(TAKT), tmp_path / "report.xlsx", "en")
    with zipfile.ZipFile(tmp_path / "report.xlsx") as archive:
        names = [name for name in archive.namelist() if name.startswith("xl/charts/")]
        charts = [ElementTree.fromstring(archive.read(name)) for name in names]
    scatters = [each for chart in charts for each in chart.findall(".//{*}scatterChart")]
    assert scatters and all(each[0].tag.endswith("}scatterStyle") for each in scatters)
    labels = [
        e
        for chart in charts
        for kind in ("title", "legend")
        for e in chart.findall(f".//{{*}}{kind}")
    ]
    assert labels and {each.find("{*}overlay").get("val") for each in labels} == {"0"}
