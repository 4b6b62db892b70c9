"""Limits, full disks and interruptions: a clear message, and existing files left whole."""

import signal
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from indexdrive.files.sheets.replacing import write_output
from jobs import EXAMPLES
from office import in_office

JOB, TABLE = EXAMPLES / "clutch-brake.toml", EXAMPLES / "jobs.csv"
COMMAND = [sys.executable, "-m", "indexdrive_cli"]


def many_jobs(path, count):
    header, row, *_ = TABLE.read_text(encoding="utf-8").splitlines()
    path.write_text("\n".join([header, *[row] * count]), encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("big.toml", "#" * (5 << 20), "larger than 4 MB"),
        ("deep.json", "[" * 100_000, "not valid JSON"),
        ("deep.toml", "name = " + "[" * 100_000, "not valid TOML"),
        ("key.toml", "[name" + ".a" * 1_000_000 + "]", "deeper than 20 levels"),
        ("list.json", "[" * 500 + "]" * 500, "deeper than 20 levels"),
        ("long.csv", "a\n" * 200_001, "over 200000 rows"),
    ],
    ids=lambda value: value[:11],
)
def test_a_file_past_a_limit_is_refused(run, tmp_path, name, content, message):
    (tmp_path / name).write_text(content, encoding="utf-8")
    status, _, err = run("size", tmp_path / name)
    assert (status, message in err) == (2, True), err


def test_a_workbook_that_unpacks_too_far_is_refused(run, tmp_path):
    with (
        zipfile.ZipFile(tmp_path / "a.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
        archive.open("xl/worksheets/sheet1.xml", "w") as part,
    ):
        for _ in range(513):
            part.write(bytes(1 << 20))
    assert "unpacks to over 512 MB" in run("size", tmp_path / "a.xlsx")[2]


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("r.html", ["size", JOB, "--report"]),
        ("r.xlsx", ["size", JOB, "--report"]),
        ("o.csv", ["batch", "jobs.csv", "-o"]),
        ("o.xlsx", ["batch", "jobs.csv", "-o"]),
    ],
)
def test_a_full_disk(run, tmp_path, monkeypatch, name, arguments):
    resource = pytest.importorskip("resource", reason="Windows has no limit on a file's size")
    monkeypatch.chdir(tmp_path)
    many_jobs(tmp_path / "jobs.csv", 100)
    assert run(*arguments, name)[0] == 0
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    done = subprocess.run(
        [*COMMAND, *arguments, name],
        capture_output=True,
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000)),
    )
    assert done.returncode == 2 and "cannot be written" in done.stderr
    assert "Traceback" not in done.stderr
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_an_output_that_excel_holds_open(run, tmp_path, monkeypatch):
    """Only Windows locks files, so its refusal is played here."""

    def refuse(*_):
        raise PermissionError(13, "Access is denied")

    write_output(tmp_path / "out.csv", b"earlier")
    monkeypatch.setattr(Path, "replace", refuse)
    assert "open in another program" in run("batch", TABLE, "-o", tmp_path / "out.csv")[2]
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"earlier"]


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl+C needs a console there")
def test_ctrl_c_in_a_batch(tmp_path):
    write_output(tmp_path / "out.csv", b"earlier")
    command = [
        *COMMAND,
        "batch",
        many_jobs(tmp_path / "jobs.csv", 100_000),
        "-o",
        tmp_path / "out.csv",
    ]
    with subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        assert process.stderr.readline().startswith("Row ")
        process.send_signal(signal.SIGINT)
        assert "Interrupted" in process.stderr.read()
    assert (process.returncode, (tmp_path / "out.csv").read_bytes()) == (130, b"earlier")


def test_text_that_looks_like_code_is_only_text(run, tmp_path):
    code = f"__import__('pathlib').Path('{tmp_path}/ran').touch()"
    for key in ("name", "indexer.model", "motion.cam_rpm", "limiter.series", "catalogs"):
        (tmp_path / "job.csv").write_text(f'load.inertia_kgm2,1\n{key},"{{0.__class__}}{code}"\n')
        _, out, err = run("size", tmp_path / "job.csv")
        assert "{0.__class__}" in out + err
    assert not (tmp_path / "ran").exists()


@pytest.mark.parametrize(
    ("outputs", "message"),
    [
        (["--report", "a.xlsx", "--bom", "a.xlsx"], "two outputs"),
        (["--report", "a.xlsx", "--workbook", "folder/../a.xlsx"], "two outputs"),
        (["--report", "a.html", "--save-job", "missing/a.toml"], "folder does not exist"),
        (["--report", "a.html", "--bom", "folder.csv"], "is no file"),
    ],
)
def test_outputs_are_checked_before_any_work(run, tmp_path, monkeypatch, outputs, message):
    monkeypatch.chdir(tmp_path)
    for name in ("folder", "folder.csv"):
        (tmp_path / name).mkdir()
    status, _, err = run("size", "no such job.toml", *outputs)
    assert (status, message in err) == (2, True), err
    assert len(list(tmp_path.iterdir())) == 2


@pytest.mark.parametrize("lock", ["~$out.xlsx", ".~lock.out.xlsx#"])
def test_an_output_that_has_a_lock_file(run, tmp_path, lock):
    write_output(tmp_path / "out.xlsx", b"earlier")
    (tmp_path / lock).touch()
    assert "is open in Excel or Calc" in run("batch", TABLE, "-o", tmp_path / "out.xlsx")[2]
    assert (tmp_path / "out.xlsx").read_bytes() == b"earlier"


def test_an_output_that_calc_has_open(run, libreoffice, tmp_path):
    run("batch", TABLE, "-o", tmp_path / "out.xlsx")
    steps = """
    import subprocess
    document = load(output)
    command = [python, "-Im", "indexdrive_cli", "batch", table, "-o", output]
    subprocess.run(command, stderr=open(said, "w"))
    """
    paths = {"output": tmp_path / "out.xlsx", "table": TABLE, "said": tmp_path / "said.txt"}
    in_office(libreoffice, steps, python=sys.executable, **paths)
    assert "is open in Excel or Calc" in paths["said"].read_text(encoding="utf-8")


@pytest.mark.skipif(sys.platform == "win32", reason="A link needs an administrator there")
def test_the_target_of_a_link_is_written(run, tmp_path):
    link, target = tmp_path / "link.csv", tmp_path / "target.csv"
    link.symlink_to(target)
    for _ in range(2):
        assert run("batch", TABLE, "-o", link)[0] == 0
    assert link.is_symlink() and b"verdict" in target.read_bytes()


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no limit on a file's size")
def test_a_full_disk_behind_the_printed_result(tmp_path):
    import resource

    with (tmp_path / "result.txt").open("w") as file:
        done = subprocess.run(
            [*COMMAND, "size", JOB],
            stdout=file,
            stderr=subprocess.PIPE,
            text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)),
        )
    assert done.returncode == 2 and done.stderr.startswith("Error: The output cannot be written")
    assert done.stderr.count("\n") == 1


def test_a_fault_of_ours_is_no_failed_check(run, monkeypatch):
    monkeypatch.setattr("indexdrive.size", lambda *_, **__: 1 / 0)
    status, _, err = run("size", JOB)
    assert status == 3 and "fault in indexdrive" in err and "ZeroDivisionError" in err
