"""The sheets of an xlsx report, by which a report is also told from a job."""

from __future__ import annotations

from collections.abc import Collection

from indexdrive.core.text import LANGUAGES, Text

REPORT_SHEETS = (
    *(Text("Summary"), Text("Working"), Text("Checks"), Text("Plots"), Text("Details")),
    *(Text("Enquiry to the maker"), Text("Hand-over"), Text("Plotted points")),
)


def is_report(sheet_names: Collection[str]) -> bool:
    """Whether a workbook has a report's hidden sheet, and no sheet of the user's."""
    titles = ([title.render(lang) for title in REPORT_SHEETS] for lang in LANGUAGES)
    return any(each[-1] in sheet_names and set(sheet_names) <= set(each) for each in titles)
