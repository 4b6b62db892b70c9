"""The installed command's outputs, in cp932 and a Japanese folder."""

import json
import operator
import os
import re
import shutil

import openpyxl

from indexdrive_excel.workbooks import parallel
from jobs import EXAMPLES
from windows_host import held_open, indexdrive

ORDER = "R80-10 RCB 3/1"


def test_every_kind_of_output(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(EXAMPLES / "clutch-brake.toml", "ジョブ 表.toml")
    files = ["--report", "計算 書.html", "--bom", "部品 表.csv", "--workbook", "選定 表.xlsx"]
    status, said = indexdrive("size", "ジョブ 表.toml", "--lang", "ja", *files)
    assert status == 0 and re.search(f"レデューサ +{ORDER}", said)
    assert "\\u" not in said and "\\x" not in said
    page = (tmp_path / "計算 書.html").read_text(encoding="utf-8")
    assert ORDER in page and "<svg" in page
    bill = (tmp_path / "部品 表.csv").read_bytes()
    assert ORDER in bill.decode("utf-8-sig") and b"\r\r" not in bill
    status, said = indexdrive("size", "選定 表.xlsx", "--json", "--report", "計算 書.xlsx")
    assert json.loads(said)["order"]["reducer"] == ORDER
    assert openpyxl.load_workbook("計算 書.xlsx").sheetnames
    with held_open(tmp_path / "部品 表.csv"):
        status, said = indexdrive("size", "ジョブ 表.toml", "--bom", "部品 表.csv")
    assert status == 2 and "open in another program" in said
    assert not list(tmp_path.glob(".*"))


def test_work_is_shared_among_processes(monkeypatch):
    monkeypatch.setattr(parallel, "TRIAL_S", 0)
    monkeypatch.setattr(parallel, "LONG_RUN_S", 0)
    monkeypatch.setattr(parallel, "process_count", lambda: 2)
    processes = list(parallel.answers(operator.call, [os.getpid] * 9, 9))
    assert len(processes) == 9 and processes[0] == os.getpid() != processes[-1]
