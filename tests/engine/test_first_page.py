"""The report's first page, which gets signed."""

import os
import re
import subprocess
from dataclasses import replace
from functools import cache

import pytest

from indexdrive.core.notices import Notice, NoticeKind
from indexdrive.core.text import Text
from indexdrive.report.confirming import enquiry_questions, own_points
from indexdrive.report.printed import printed_report
from indexdrive.report.report_file import html_report
from indexdrive.report.to_html import PAGE_LINES
from jobs import example, sized, studied, varied
from random_drives import drive
from reports import JOBS, Page

TAKT = example("takt")
BUSY = varied(
    TAKT,
    name="組立ライン第三工程の割出テーブル" * 9,
    motion={"cycle_time_s": 6, "index_time_s": 0.6},
    gearing={"ratio": 2},
    motor={"drive": "belt"},
    reducer={"clutch_brake": "CB"},
    limiter={"series": "TC", "flange_shaft_mm": 40},
)
A4_MM = 297 - 14 - 16  # less the margins


@cache
def busy():
    return studied(BUSY)


def lists_to_confirm(result, lang):
    [table] = printed_report(result, lang, PAGE_LINES).summary[-1].blocks
    return [bullets.items for _, bullets in table.rows]


def test_it_fits_one_sheet_in_a_real_browser(chromium, tmp_path, monkeypatch):
    monkeypatch.setattr("indexdrive.report.to_html.plots", lambda *_: [])
    warnings = tuple(Text("{name}: {problem}", name=n, problem="長い警告 " * n) for n in range(40))
    crowded = replace(busy(), warnings=warnings, left_out=("motor", "brake", "limiter"))
    failing = studied(TAKT, load={"inertia_kgm2": 900})
    results = [busy(), crowded, failing, studied(TAKT), *map(studied, JOBS.values())]
    pages = [html_report(result, lang) for result in results for lang in ("en", "ja")]
    script = """<script>document.title = [...document.querySelectorAll(".first")]
        .map(page => page.offsetHeight * 25.4 / 96).join(" ")</script>"""
    (tmp_path / "all.html").write_text("".join(pages) + script, encoding="utf-8")
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking "
    flags += "disable-component-update disable-sync dump-dom window-size=1200,900"
    flags += " no-sandbox" * (os.geteuid() == 0)
    command = [chromium, *(f"--{flag}" for flag in flags.split()), f"--user-data-dir={tmp_path}"]
    run = subprocess.run([*command, tmp_path / "all.html"], capture_output=True, timeout=120)
    heights = [float(mm) for mm in re.search(rb"<title>(.*?)</title>", run.stdout)[1].split()]
    assert len(heights) == len(pages) and 200 < max(heights) < A4_MM, heights


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_an_ordinary_job_has_the_designers_own_questions_on_it(lang):
    result = studied(TAKT)
    shown = [item for items in lists_to_confirm(result, lang) for item in items]
    assert set(own_points(result)) <= set(shown)


@pytest.mark.parametrize("lang", ["en", "ja"])
def test_no_hazard_and_no_margin_is_ever_cut(lang):
    kinds = (NoticeKind.HAZARD, NoticeKind.SLIP, NoticeKind.MARGIN)
    advice = tuple(Text("{name}: {problem}", name=n, problem="odd") for n in range(60))
    pressing = [Notice(kind, Text("{name}: {problem}", name=kind, problem="!")) for kind in kinds]
    result = replace(busy(), warnings=(*advice, *pressing))
    first = html_report(result, lang).partition('class="hand_over"')[0]
    assert all(notice.render(lang) in first for notice in pressing)


def test_a_list_that_is_cut_says_how_many_more_and_where():
    warnings = tuple(Text("{name}: {problem}", name=n, problem="odd") for n in range(60))
    result = replace(busy(), warnings=warnings)
    *shown, last = next(items for items in lists_to_confirm(result, "en") if warnings[0] in items)
    assert str(last) == f"And {60 - len(shown)} more: see “Warnings”."
    assert "59: odd" in Page(html_report(result, "en")).text.rpartition("Warnings")[2]


def test_power_is_kept_from_shaft_to_shaft_but_for_the_losses():
    result = busy()
    figure = {symbol: value.value for symbol, value in result.values.items()}
    assert [str(stage.name) for stage in result.stages] == [
        *("Motor", "Belt", "Reducer", "Indexer", "Torque limiter", "Gearing", "Load")
    ]
    at_motor = figure["T_motor_shaft"] * figure["n_motor"]
    assert 0.95 * at_motor == pytest.approx(figure["T1"] * figure["Nw"])
    # The load's 4.2 kg·m² on a modified sine, through a sixteenth of a turn.
    assert figure["T_table"] == pytest.approx(4.2 * 5.528 * 0.3927 / figure["t_index"] ** 2, 1e-3)
    assert figure["n_table"] == pytest.approx(1.76 * 60 / 16 / figure["t_index"], 1e-3)


def test_a_figure_that_many_checks_wait_for_is_asked_once():
    points = [str(each) for each in own_points(busy())]
    assert sum("Efficiency of the gearing" in each for each in points) == 1
    assert not any("rated torque" in each for each in points)
    assert sum("Camshaft friction" in str(each) for each in enquiry_questions(busy())) == 1


def test_a_specification_reads_in_japanese_with_the_same_figures():
    results = (sized(drive(seed)) for seed in range(40))
    lines = [line for result in (busy(), *results) for line in result.order_lines if line.words]
    assert {line.part for line in lines} >= {"motor", "belt"}
    for line in lines:
        said = line.in_words("ja")
        assert re.findall(r"[a-z]{3,}", said.replace("rpm", "")) == []
        assert re.findall(r"[\d.]+", said) == re.findall(r"[\d.]+", line.code)
