"""Whatever a file holds, its reader gives cells or a clear refusal."""

import csv
import io
import json
import zipfile
from contextlib import suppress

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import indexdrive
from indexdrive import InputError
from indexdrive.drive.job_forms import flatten
from indexdrive.files.sheets.reading import read_sheets
from indexdrive.report.job_workbook import write_job_workbook
from indexdrive_excel.workbooks.batch import size_rows, write_outcomes
from indexdrive_excel.workbooks.job_table import read_job_table
from jobs import DIAL, EXAMPLES, sized

PIECES = [b",", b";", b"\t", b'"', b"\n", b"\r", b"\0", b".", b"=", b"[", b"]", b"{", b"-", b"#"]
PIECES += [b"1e999", b"nan", b"9" * 5000, b"true", b"null", b".1.", b"\\ud800", "１²".encode()]
edits = st.lists(
    st.tuples(st.floats(0, 1), st.integers(0, 6), st.sampled_from(PIECES) | st.binary(max_size=3)),
    min_size=1,
    max_size=4,
)
SAMPLES = {
    "job.toml": (EXAMPLES / "clutch-brake.toml").read_bytes(),
    "job.json": json.dumps(DIAL).encode(),
    "job.csv": "".join(f"{key},{value}\n" for key, value in flatten(DIAL)).encode(),
}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("fuzzed")


@pytest.fixture(scope="module")
def workbook_parts(folder):
    write_job_workbook(sized(DIAL), folder / "whole.xlsx", "en")
    with zipfile.ZipFile(folder / "whole.xlsx") as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def edited(content, changes):
    for place, length, piece in changes:
        start = int(place * len(content))
        content = content[:start] + piece + content[start + length :]
    return content


def sized_or_refused(job, **options):
    try:
        result = indexdrive.size(job, quick=True, **options)
    except InputError as error:
        return error.text.render("ja")
    return json.dumps(result.to_dict("ja"), allow_nan=False)


@given(st.sampled_from(sorted(SAMPLES)), edits)
def test_job_files(folder, name, changes):
    (folder / name).write_bytes(edited(SAMPLES[name], changes))
    assert sized_or_refused(folder / name)


@given(edits)
def test_catalogs(folder, changes):
    path = folder / f"catalog{hash(tuple(changes))}.json"
    path.write_bytes(edited((EXAMPLES / "my-catalog.json").read_bytes(), changes))
    assert sized_or_refused(DIAL, catalogs=[path])
    path.unlink()


@given(st.sampled_from(["xl/worksheets/sheet1.xml", "xl/workbook.xml", "xl/styles.xml"]), edits)
def test_workbooks(folder, workbook_parts, part, changes):
    with zipfile.ZipFile(folder / "job.xlsx", "w") as archive:
        for name, content in workbook_parts.items():
            archive.writestr(name, edited(content, changes) if name == part else content)
    assert sized_or_refused(folder / "job.xlsx")


@given(edits, st.sampled_from(["out.csv", "out.xlsx"]))
def test_tables_of_jobs(folder, changes, output):
    (folder / "jobs.csv").write_bytes(edited((EXAMPLES / "jobs.csv").read_bytes(), changes))
    with suppress(InputError):
        table = read_job_table(folder / "jobs.csv")
        outcomes = list(size_rows(table, folder, [], None, "ja"))
        write_outcomes(table, outcomes, folder / output)
        assert len(read_sheets(folder / output)[0].rows) <= len(outcomes) + 1


@given(
    st.lists(st.lists(st.text('a1あ,;"\n\t.', max_size=5), min_size=3, max_size=3), max_size=4),
    st.sampled_from(",;\t"),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp932"]),
)
@example([["a", ";a", ";a"], ["a;a;a;a", "", ""]], "\t", "utf-8")
def test_csv_reads_back_as_written(folder, rows, delimiter, encoding):
    rows = [["name", "motion.stops", "motion.cam_rpm"], *rows]
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=delimiter).writerows(rows)
    (folder / "table.csv").write_bytes(buffer.getvalue().encode(encoding))
    assert read_sheets(folder / "table.csv")[0].rows == [tuple(row) for row in rows]
