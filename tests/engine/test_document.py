"""One list of blocks, in the terminal, HTML and xlsx."""

import io

import openpyxl
import pytest

from indexdrive.core.text import Text
from indexdrive.report.document import Bullets, Document, LiveValue, Paragraph, Section, Table
from indexdrive.report.printed import printed_report
from indexdrive.report.to_html import PAGE_LINES, to_html
from indexdrive.report.to_terminal import to_terminal
from indexdrive.report.to_xlsx import to_xlsx
from jobs import DIAL, sized
from reports import Page


def in_terminal(result, blocks):
    return "\n".join(to_terminal(blocks, "en"))


def in_html(result, blocks):
    return Page(to_html(Document(result, "", blocks, [], [], [], []), "en")).text


def in_xlsx(result, blocks):
    data = to_xlsx(Document(result, "", blocks, [], [], [], []), "en")
    rows = openpyxl.load_workbook(io.BytesIO(data), data_only=True)["Summary"].values
    cells = (cell for row in rows for cell in row if cell)
    return " ".join(cell if isinstance(cell, str) else f"{cell:.4g}" for cell in cells)


@pytest.mark.parametrize("shown", [in_terminal, in_html, in_xlsx])
def test_a_new_section_needs_no_change_to_a_renderer(shown):
    result = sized(DIAL)
    rows = [("a<b", LiveValue("Tce", result.values["Tce"])), ("=1+1", Bullets(["inner"]))]
    blocks = [Paragraph("opening"), Table(rows, header=("left", "right")), Bullets(["last"])]
    text = shown(result, [Section(Text("Order"), blocks)])
    words = ["Order", "opening", "left", "right", "a<b", "147.3", "=1+1", "inner", "last"]
    assert sorted(words, key=text.index) == words


def test_a_section_without_content_has_no_heading():
    empty = Section(Text("Order"), [Table([]), Section(Text("Times"), [Paragraph("")])])
    assert to_terminal([empty, Paragraph("kept")], "en") == ["kept"]
    report = printed_report(sized({"load": DIAL["load"]}), "en", PAGE_LINES)
    titles = [str(section.title) for section in report.details]
    assert "Working" in titles and "Checks" not in titles and report.enquiry == []
