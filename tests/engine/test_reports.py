import csv

import openpyxl
import pytest

import indexdrive
from indexdrive.core.errors import InputError
from indexdrive.core.glossary.key_labels import in_labels
from indexdrive.report.bom import bom_rows, write_bom
from indexdrive.report.cycle import cycle_trace
from indexdrive.report.notation import split_symbol
from indexdrive.report.report_file import html_report, write_report
from jobs import (
    CLUTCH_BRAKE,
    DIAL,
    DIAL_ORDER,
    EXAMPLES,
    studied,
)
from office import recalculated
from reports import JOBS, LIMITER, RAW_KEY, Page

HOSTILE = '=1+1<script>alert("x")</script>&{a}$b$'


def test_the_page_in_order():
    page = Page(html_report(studied(DIAL), "en"))
    expected = [
        *("Approved by", "INCOMPLETE", "6 stops, index angle 120°", *DIAL_ORDER.values()),
        *("What to do next", "Camshaft80 rpm117.9 N·m", "Still to confirm", "Bill of materials"),
        *("For the electrician", "For the fitter", "320 N·m", "For maintenance"),
        *("Protection window", "Inputs and defaults", "Dwells", "give “Indexer's rated torque”"),
        *("Working", "Reducer", "Tce = Tc × f = 117.9 × 1.25 = 147.3 N·m", "Alternatives"),
        *("Versions", "Enquiry to the maker", "Cam speed80 rpm", "Answer"),
    ]
    at = 0
    for words in expected:
        at = page.text.index(words, at)
    assert "[2] Sankyo limiter catalog" in page.text and "[2] C-3" in page.text


def test_the_page_needs_no_other_file_and_has_three_plots():
    page = Page(html_report(studied(CLUTCH_BRAKE, limiter=LIMITER), "ja"))
    assert page.tags.count("svg") == 3 and all(link.startswith("#") for link in page.links)
    assert "等価出力トルク" in page.text and "θworst" in page.text


def test_every_estimate_and_unchecked_item_is_listed_together():
    result = studied(CLUTCH_BRAKE, limiter=LIMITER, reducer={"efficiency_percent": None})
    text = Page(html_report(result, "en")).text
    listed = text.partition("Estimates, corrected data")[2].partition("Commissioning")[0]
    estimates = {symbol: value for symbol, value in result.values.items() if value.estimated}
    assert {"eta", "Td1"} <= estimates.keys()
    for symbol, value in estimates.items():
        assert str(value.name) in listed or "".join(split_symbol(symbol)) in listed
    assert all(str(c.name) in listed for c in result.checks if c.status == "not checked")
    assert "printed as 1392" in text.partition("Warnings")[2]


@pytest.mark.parametrize("name", JOBS)
def test_every_kind_of_job_has_a_page(name):
    result = studied(JOBS[name])
    text = Page(html_report(result, "ja")).text
    assert all("".join(split_symbol(symbol)) + " = " in text for symbol in result.values)
    assert not RAW_KEY.findall(text)


def test_no_two_symbols_of_a_result_look_alike():
    for job in JOBS.values():
        symbols = {key.rpartition(".")[2] for key in studied(job).values}
        assert len({split_symbol(symbol) for symbol in symbols}) == len(symbols)


def test_users_text_stays_text(tmp_path):
    parts = [DIAL["load"]["parts"][0] | {"name": HOSTILE}]
    result = studied(DIAL, name=HOSTILE, load={"parts": parts})
    page = Page(html_report(result, "en"))
    assert "script" not in page.tags and page.text.count(HOSTILE) == 9
    write_report(result, tmp_path / "r.xlsx", "en")
    workbook = openpyxl.load_workbook(tmp_path / "r.xlsx")
    cells = [c for sheet in workbook for row in sheet for c in row if HOSTILE in str(c.value)]
    assert {cell.data_type for cell in cells} == {"s"}


def test_the_bill_of_materials(tmp_path):
    result = indexdrive.size(DIAL, catalogs=[EXAMPLES / "my-catalog.json"])
    write_bom(bom_rows(result, "en"), tmp_path / "bom.csv")
    rows = list(csv.DictReader((tmp_path / "bom.csv").read_text("utf-8-sig").splitlines()))
    assert [(row["Order code"], row["Quantity"], row["Part number"]) for row in rows[1:3]] == [
        ("R80-20 RA 3/1", "1", "P-10231"),
        ("8TF-40B 08TF-45K14J", "1", "P-10544"),
    ]
    assert rows[2]["Remarks"].startswith("Incomplete: do not order yet. Set to 320 N·m.")


def test_a_bill_carries_its_doubts():
    failing = bom_rows(studied(DIAL, indexer={"rated_torque_nm": 320}), "en")
    assert all(row[-1].startswith("Do not order") for row in failing[1:] if row[0])
    assert "confirm 08TF-42K12J" in bom_rows(studied(DIAL, limiter={"shaft_mm": 42}), "en")[3][-1]


def test_a_limiter_without_a_bore_code_says_so_on_its_own_line():
    ring = studied({"limiter": {"series": "To", "trip_torque_nm": 300, "shaft_mm": 50}})
    assert "lists no bores" in bom_rows(ring, "en")[1][-1]
    pilot = studied({"limiter": {"trip_torque_nm": 300}})
    assert "give “Shaft diameter”" in bom_rows(pilot, "en")[1][-1]


def test_a_report_replaces_an_earlier_one_but_not_once_a_user_has_saved_it(libreoffice, tmp_path):
    result, path = studied(DIAL), tmp_path / "report.xlsx"
    write_report(result, path, "en")
    write_report(result, path, "en")
    recalculated(libreoffice, path)
    saved = tmp_path / "converted" / path.name
    before = saved.read_bytes()
    with pytest.raises(InputError, match="saved by another program"):
        write_report(result, saved, "en")
    assert saved.read_bytes() == before


def test_messages_can_be_put_into_the_fields_labels():
    message = "Give limiter.shaft_mm and set_screw_mm, or [motor]. The name is shaft.step."
    assert in_labels(message, "en") == (
        "Give “Shaft diameter” and “Set-screw thread, M”, or “Motor”. The name is shaft.step."
    )


def test_a_cycle_is_traced_in_time():
    """A modified sine peaks at ±Ti: 4.205 kg·m² × 5.528 × (π/4) / 0.5013² s²."""
    trace = cycle_trace(indexdrive.size(EXAMPLES / "takt.toml", quick=True))
    assert (trace.move_s, trace.cycle_s) == pytest.approx((0.5013, 2.005), rel=1e-3)
    assert (trace.table_deg, trace.travel[0], trace.travel[-1]) == pytest.approx((45, 0, 1))
    peaks = min(trace.torques_nm), max(trace.torques_nm)
    assert peaks == pytest.approx((-72.65, 72.65), rel=2e-3)
