import csv
import io
import subprocess
import sys

import openpyxl
import pytest

from indexdrive.drive.job_forms import flatten
from indexdrive_cli import batch as batch_command
from indexdrive_excel.workbooks import parallel
from jobs import EXAMPLES, TAKT, TAKT_ORDER

HEADER = [
    *("name", "motion.cam_rpm", "indexer.cam_torque_nm", "reducer.ratio"),
    *("duty.hours_per_day", "duty.starts_per_hour", "duty.duty_percent", "duty.ambient_c"),
]
# The reducer catalog's two examples in 1-3-2. Both take R65.
ROWS = [["例1", 150, 49, 10, 24, 0, 50, 20], ["例2", 40, 58.8, 31.5, 8, 360, 15, 20]]
CODES = ["R65-10 RA", "R65-31.5 RA"]


def text(rows, delimiter=",", decimal="."):
    cells = (
        [str(c).replace(".", decimal) if isinstance(c, float) else c for c in row] for row in rows
    )
    buffer = io.StringIO()
    csv.writer(buffer, delimiter=delimiter).writerows(cells)
    return buffer.getvalue()


def workbook(path, rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(path)
    return path


def results(path):
    if path.suffix == ".csv":
        assert path.read_bytes().startswith(b"\xef\xbb\xbf")
        return list(csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig"))))
    header, *rows = openpyxl.load_workbook(path).active.values
    return [dict(zip(header, row, strict=True)) for row in rows]


@pytest.fixture
def sized(run, tmp_path):
    """Runs a table, given as rows or as a CSV file's bytes. Gives status, results and messages."""

    def sized(table, *flags, suffix=".xlsx"):
        if isinstance(table, bytes):
            (source := tmp_path / "jobs.csv").write_bytes(table)
        else:
            source = workbook(tmp_path / "jobs.xlsx", table)
        output = tmp_path / f"out{suffix}"
        status, out, err = run("batch", source, "-o", output, *flags)
        return status, results(output) if output.exists() else None, out + err

    return sized


def test_results_are_appended(sized):
    status, rows, said = sized([HEADER, *ROWS])
    assert (status, [row["reducer"] for row in rows]) == (0, CODES)
    assert list(rows[0])[: len(HEADER) + 2] == [*HEADER, "verdict", "reducer"]
    assert (rows[0]["verdict"], rows[0]["governing_check"]) == (
        "incomplete",
        "reducer.continuous_torque",
    )
    assert rows[0]["utilisation"] == round(73.5 / 102.9, 3)
    assert "Reducer mounting" in rows[0]["message"] and "2 incomplete" in said


@pytest.mark.parametrize(
    "content",
    [
        text([HEADER, *ROWS]).encode("cp932"),
        text([HEADER, *ROWS]).encode("utf-8-sig"),
        text([HEADER, *ROWS], "\t").encode("utf-16"),
        text([HEADER, *ROWS], ";", ",").encode(),
        ("sep=;\n" + text([HEADER, *ROWS], ";", ",")).encode(),
        text([["選定一覧, motion.cam_rpm"], [], HEADER, [], ROWS[0], [""] * 8, ROWS[1]]).encode(),
        text([[f" {name.upper()} " for name in HEADER], *ROWS]).encode(),
        text(
            [HEADER, ["例1", "１５０ r/min", "49 N·m", 10, "24h", 0, "50%", "20℃"], ROWS[1]]
        ).encode(),
    ],
    ids=["sjis", "bom", "utf16", "semicolons", "sep", "title", "capitals", "units"],
)
def test_files_as_users_save_them_give_the_same_results(sized, content):
    plain, saved = sized([HEADER, *ROWS])[1], sized(content)[1]
    assert [list(row.values()) for row in saved] == [list(row.values()) for row in plain]


def test_a_bad_row_gets_its_message_and_the_rest_go_on(sized):
    bad, heavy = ["bad", -5, *ROWS[0][2:]], ["heavy", 150, 99999, *ROWS[0][3:]]
    uncalculated = ["formula", 150, "=40+9", *ROWS[0][3:]]
    status, rows, said = sized([HEADER, bad, heavy, uncalculated, ROWS[1]])
    assert [row["verdict"] for row in rows] == ["error", "fail", "error", "incomplete"]
    assert "motion.cam_rpm must be" in rows[0]["message"] and "row 2: cell B2: motion" in said
    assert "indexer.cam_torque_nm: its formula has no stored value" in rows[2]["message"]
    assert (status, rows[1]["reducer"], rows[3]["reducer"]) == (2, None, CODES[1])
    assert sized([HEADER, heavy])[0] == 1


def test_a_stray_comma_shifts_no_value_into_another_column(sized):
    rows = sized((text([HEADER]) + "x,40,58,8,31.5,8,360,15,20\n").encode())[1]
    assert "more cells than the header" in rows[0]["message"]


def test_own_columns_are_copied_but_a_mistyped_key_is_refused(sized):
    status, rows, said = sized([[*HEADER, "担当", "#ratio"], [*ROWS[0], "設計1課", 5]])
    assert (status, rows[0]["担当"], rows[0]["#ratio"], "担当" in said) == (0, "設計1課", 5, True)
    for column, hint in (
        ("reducer.fann", "reducer.fan"),
        ("NAME", "twice"),
        ("bath", "reducer.bath"),
    ):
        status, _, said = sized([[*HEADER, column], [*ROWS[0], "wheel"]])
        assert (status, hint in said) == (2, True)


def test_text_stays_text(sized, tmp_path):
    table = text([HEADER, ["=1+1", *ROWS[0][1:]], ["#N/A\x01", *ROWS[0][1:]]]).encode()
    assert sized(table, suffix=".csv")[1][0]["name"] == "'=1+1"
    sized(table)
    sheet = openpyxl.load_workbook(tmp_path / "out.xlsx").active
    assert [(c.value[:4], c.data_type) for c in sheet["A"][1:]] == [("=1+1", "s"), ("#N/A", "s")]


def test_an_output_can_be_run_again(run, sized, tmp_path):
    first = sized([HEADER, *ROWS])[1]
    assert run("batch", tmp_path / "out.xlsx", "-o", tmp_path / "again.xlsx")[0] == 0
    assert results(tmp_path / "again.xlsx") == first


def test_no_users_file_is_written_over(run, tmp_path):
    source, theirs = (workbook(tmp_path / name, [HEADER, *ROWS]) for name in ("a.xlsx", "b.xlsx"))
    before = source.read_bytes(), theirs.read_bytes()
    assert [run("batch", source, "-o", each)[0] for each in (source, theirs)] == [2, 2]
    assert (source.read_bytes(), theirs.read_bytes()) == before


def test_several_sheets_need_a_choice(run, tmp_path):
    book = openpyxl.load_workbook(workbook(tmp_path / "a.xlsx", [HEADER, *ROWS]))
    book.copy_worksheet(book.active).title = "案2"
    book.save(tmp_path / "a.xlsx")
    command = ["batch", tmp_path / "a.xlsx", "-o", tmp_path / "out.csv"]
    assert "--sheet" in run(*command)[2]
    assert run(*command, "--sheet", "案２")[0] == 0


def test_a_table_without_jobs_is_refused(sized):
    assert sized([HEADER])[:2] == sized([["a", "b"], [1, 2]])[:2] == (2, None)


def test_progress_goes_to_the_error_stream(sized, monkeypatch):
    monkeypatch.setattr(batch_command, "PROGRESS_EVERY_S", 0)
    assert "Row 3 of 3" in sized([HEADER, *ROWS])[2]


def no_processes(*_):
    raise OSError


@pytest.mark.parametrize("can_start", [True, False])
def test_a_long_batch_is_shared_among_processes_with_the_same_results(
    sized, monkeypatch, can_start
):
    rows = [[f"job {n}", 150, 30 + n if n % 7 else -1, *ROWS[0][3:]] for n in range(40)]
    alone, pools = sized([HEADER, *rows]), []
    start = parallel.ProcessPoolExecutor if can_start else no_processes
    monkeypatch.setattr(parallel, "ProcessPoolExecutor", lambda *a: pools.append(a) or start(*a))
    for name, value in (("TRIAL_S", 0), ("LONG_RUN_S", 0), ("_CHUNK_S", 0.005)):
        monkeypatch.setattr(parallel, name, value)
    monkeypatch.setattr(parallel, "process_count", lambda: 2)
    assert sized([HEADER, *rows])[:2] == alone[:2] and len(pools) == 1
    assert [row["name"] for row in alone[1] if row["verdict"] == "error"][:2] == ["job 0", "job 7"]


def test_sharing_does_not_run_the_callers_script_again(tmp_path):
    (tmp_path / "mine.py").write_text(
        "from indexdrive_excel.workbooks import parallel as p\n"
        "p.TRIAL_S, p.LONG_RUN_S, p.process_count = 0, 0, lambda: 2\n"
        "print(sum(p.answers(abs, [-1] * 9, 9)))\n",
        encoding="utf-8",
    )
    assert subprocess.check_output([sys.executable, tmp_path / "mine.py"], text=True) == "9\n"


def test_rows_may_name_a_model(sized, freecad):
    header = ["load.model", "load.density_kg_m3", "motion.stops", "motion.index_angle_deg"]
    row = [str(EXAMPLES / "dial.FCStd"), 7850, 6, 120]
    rows = sized([[*header, "motion.cam_rpm", "limiter.service_factor"], [*row, 80, 2]])[1]
    assert rows[0]["limiter"] == "7TF-40B"


@pytest.mark.parametrize(
    ("delimiter", "typed", "read"),
    [
        *((";", "1,683", 1.683), (";", "1.683", None), ("\t", "1.683", 1.683)),
        *(("\t", "1,683", None), (",", "1.683", 1.683), (",", "1,683", 1683)),
    ],
)
def test_where_only_the_delimiter_tells_of_the_decimal_mark(sized, delimiter, typed, read):
    table = text([["name", "limiter.trip_torque_nm"], ["a", typed]], delimiter)
    (row,) = sized(table.encode("utf-16"))[1]
    assert row["limiter.trip_torque_nm"] == (read or typed)
    assert ("reads two ways" in row["message"]) == (read is None)


def test_a_remark_beyond_the_header_is_kept(sized):
    assert "ask sales" in sized([HEADER, [*ROWS[0], "ask sales"]])[1][0].values()


def test_a_merged_cell_counts_in_every_row_that_shows_it(run, tmp_path):
    book = openpyxl.Workbook()
    header = [*HEADER[:4], "reducer.service_factor", "reducer.mounting", "indexer.mounting", "#"]
    rows = [["a", 150, 49, 10, 1.5, 3], ["b", 150, 49, 10], [], ["c", 150, 49, 10]]
    for row in (["Title"], header, *rows):
        book.active.append(row)
    for cells in ("A1:H1", "E3:E6", "F3:G6"):
        book.active.merge_cells(cells)
    book.save(tmp_path / "jobs.xlsx")
    status, _, _ = run("batch", tmp_path / "jobs.xlsx", "-o", tmp_path / "out.csv")
    codes = [row["reducer"] for row in results(tmp_path / "out.csv")]
    assert (status, codes) == (0, ["R65-10 RA 3/3"] * 3)


def test_values_under_no_header_are_pointed_out(sized):
    _, _, said = sized([[*HEADER, None, None, "＃ mine"], [*ROWS[0], None, "ask", "x"]])
    assert "are only copied: J\n" in said


def test_designed_rows_give_the_whole_order_and_their_times(sized, tmp_path):
    job = dict(flatten(TAKT)) | {"motion.index_angles_deg": "90; 120"}
    heavy = job | {"load.inertia_kgm2": 3000}
    _, rows, _ = sized([list(job), list(job.values()), list(heavy.values())])
    good, bad = rows
    assert {part: good[part] for part in TAKT_ORDER} == TAKT_ORDER
    assert (good["theta"], good["t_cycle"]) == (90, round(60 * 41 * 26 / (1450 * 22), 4))
    assert good["left_out"] is None and "8 stops" in good["ask"]
    assert (bad["verdict"], bad["t_cycle"]) == ("fail", None)
    assert sized([list(good), *(list(row.values()) for row in rows)])[1] == rows


def test_a_table_with_no_design_keeps_its_columns_and_the_users_own(sized):
    results = ["verdict", "reducer", "limiter", "bore", "governing_check", "utilisation"]
    results += ["message", "warnings"]
    _, (row,), _ = sized([[*HEADER, *results, "ask"], [*ROWS[0], "fail", *["old"] * 7, "Sato"]])
    assert list(row) == [*HEADER, "ask", *results] and row["ask"] == "Sato"


def test_the_users_columns_are_kept_whatever_their_names(sized):
    own = {"verdict": "approved", "reducer": "R80-40 (ordered)", "bore": "35", "message": "x"}
    own |= {"model": "Labeller", "machine": "Line 3"}
    _, (row,), _ = sized([[*HEADER, *own], [*ROWS[0], *own.values()]])
    assert {name: row[name] for name in own} == own
    assert (row["verdict (indexdrive)"], row["reducer (indexdrive)"]) == ("incomplete", CODES[0])
    assert sized([list(row), list(row.values())])[1] == [row]


def test_results_that_the_user_has_typed_over_are_kept(sized):
    (row,) = sized([HEADER, ROWS[0]])[1]
    (again,) = sized([list(row), list((row | {"verdict": "approved"}).values())])[1]
    assert (again["verdict"], again["verdict (indexdrive)"]) == ("approved", "incomplete")


def test_every_row_is_counted(sized):
    table = [
        ["Line 3"],
        HEADER,
        ROWS[0],
        ["# old", *ROWS[0][1:]],
        HEADER,
        ["Line 4"],
        ["#2", *ROWS[1][1:]],
    ]
    _, rows, said = sized(table)
    assert [row["reducer"] for row in rows] == [CODES[0], None, None, None, CODES[1]]
    assert "Not read: “Sheet” row 1." in said and "only copied: 3 (row 4–6)" in said


def test_an_empty_cell_under_a_value_is_pointed_out(sized):
    assert (
        "value above it: I3." in sized([[*HEADER, "reducer.mounting"], [*ROWS[0], 3], ROWS[1]])[2]
    )


def test_dashes_are_empty_and_ditto_marks_repeat(sized):
    again = ["again", "〃", "同上", *ROWS[0][3:], "N/A"]
    _, rows, _ = sized([[*HEADER, "reducer.mounting"], [*ROWS[0], "-"], again])
    assert [(row["motion.cam_rpm"], row["reducer"]) for row in rows] == [(150, CODES[0])] * 2


@pytest.mark.parametrize(
    ("table", "place"),
    [
        ([["reducer.fan", "yes"], HEADER, ROWS[0]], "Sheet!A1"),
        ([HEADER, ROWS[0], [HEADER[0], HEADER[2], HEADER[1], *HEADER[3:]], ROWS[1]], "Sheet!B3"),
        ([HEADER, [*ROWS[0], None, 10]], "cell J2"),
    ],
)
def test_a_cell_that_has_no_role_is_refused(sized, table, place):
    status, _, said = sized(table)
    assert status == 2 and place in said


def test_a_row_longer_than_its_header_is_copied_whole(sized):
    (row,) = sized((text([HEADER]) + "x,40,58,8,31.5,8,360,15,20\n").encode())[1]
    assert "20" in row.values()
