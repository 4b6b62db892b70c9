"""An output replaces our own earlier one, and nothing else."""

import openpyxl
import pytest

from indexdrive import InputError
from indexdrive.files.sheets.replacing import replacing_confirmed, write_new, write_output
from indexdrive_cli.main import main
from jobs import EXAMPLES

SIZE, BATCH = ["size", EXAMPLES / "clutch-brake.toml"], ["batch", EXAMPLES / "jobs.csv", "-o"]
OUTPUTS = {
    "bill.csv": [*SIZE, "--bom"],
    "bill.xlsx": [*SIZE, "--bom"],
    "report.html": [*SIZE, "--report"],
    "job.toml": [*SIZE, "--save-job"],
    "sized.csv": BATCH,
    "sized.xlsx": BATCH,
}
# As the first release wrote them, but shorter.
RELEASED = {
    "bill.csv": "\ufeff番号,部品,製品コード,数量,社内品番,備考\r\n1,レデューサ,R80,1,,\r\n",
    "sized.csv": "\ufeffname,verdict,reducer,limiter,bore,governing_check,utilisation,message,"
    'warnings\r\n"a, b",pass,,,,,,,\r\n',
    "report.html": '<!DOCTYPE html>\n<html lang="en"><head><meta charset="utf-8"><title>a</title>'
    '</head><body>\n<table class="sign"></table><td>indexdrive</td>\n</body></html>\n',
}


def is_refused(run, path):
    before = path.read_bytes()
    status, _, err = run(*OUTPUTS[path.name], path)
    return status == 2 and "not written over" in err and path.read_bytes() == before


@pytest.mark.parametrize("name", OUTPUTS)
def test_a_users_file_stays(run, tmp_path, name):
    (tmp_path / name).write_text("\ufeffItem,Price\r\n1,200\r\n", "utf-8", newline="")
    assert is_refused(run, tmp_path / name)


@pytest.mark.parametrize("name", OUTPUTS)
def test_our_own_is_replaced_until_it_is_edited(run, tmp_path, name):
    path, moved = tmp_path / name, tmp_path / "moved" / name
    path.touch()
    assert [run(*OUTPUTS[name], path)[0] for _ in range(2)] == [0, 0]
    moved.parent.mkdir()
    moved.write_bytes(path.read_bytes())
    assert run(*OUTPUTS[name], moved)[0] == 0
    if path.suffix == ".xlsx":
        workbook = openpyxl.load_workbook(path)
        workbook.active["A2"] = "mine"
        workbook.save(path)
    else:
        path.write_bytes(path.read_bytes().replace(b"1", b"3", 1))
    assert is_refused(run, path)


@pytest.mark.parametrize("name", RELEASED)
def test_an_output_of_the_release(run, tmp_path, name):
    path = tmp_path / name
    path.write_bytes(RELEASED[name].replace("\n", ",mine\n").encode())
    assert is_refused(run, path)
    path.write_bytes(RELEASED[name].encode())
    assert run(*OUTPUTS[name], path)[0] == 0


def test_with_nowhere_to_keep_notes(run, tmp_path, monkeypatch):
    (tmp_path / "file").touch()
    monkeypatch.setenv("INDEXDRIVE_NOTES", str(tmp_path / "file" / "notes"))
    assert [run(*BATCH, tmp_path / "out.csv")[0] for _ in range(2)] == [0, 0]


def test_a_confirmation_holds_for_that_file_and_that_time(tmp_path):
    path, other = tmp_path / "a.csv", tmp_path / "b.csv"
    for each in (path, other):
        each.write_bytes(b"mine")
    with replacing_confirmed(path):
        with pytest.raises(InputError, match="is an input"):
            write_output(path, b"new", path)
        with pytest.raises(InputError, match="not written over"):
            write_output(other, b"new")
        write_output(path, b"new")
        write_new(path, b"newer")
    assert path.read_bytes() == b"newer"
    with pytest.raises(InputError, match="not written over"):
        write_output(path, b"newest")


@pytest.mark.parametrize("flag", ["--bom", "--report", "--workbook"])
def test_an_output_flag_that_is_given_twice_is_refused(tmp_path, capsys, flag):
    first, second = (str(tmp_path / name) for name in ("a.xlsx", "b.xlsx"))
    with pytest.raises(SystemExit, match="2"):
        main(["size", str(EXAMPLES / "dial.toml"), "--lang", "en", flag, first, flag, second])
    assert f"{flag} is given twice" in capsys.readouterr().err and not list(tmp_path.iterdir())
