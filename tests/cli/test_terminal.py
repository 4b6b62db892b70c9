"""What a terminal gets: one screen, and help in its own language."""

import re
import sys
import unicodedata

import pytest

import indexdrive
from indexdrive.drive.job_forms import to_toml
from indexdrive_cli.main import main
from jobs import EXAMPLES, example, examples_without_a_model, varied


def width(line):
    return sum(1 + (unicodedata.east_asian_width(each) in "WF") for each in line)


@pytest.fixture
def terminal(capsys, monkeypatch):
    def run(*words):
        monkeypatch.setenv("COLUMNS", "80")
        monkeypatch.setenv("LINES", "24")
        monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
        main(["size", *map(str, words)])
        return capsys.readouterr().out

    return run


@pytest.mark.parametrize("lang", ["en", "ja"])
@pytest.mark.parametrize("name", examples_without_a_model())
def test_each_example_fits_80_by_24_with_its_whole_order(terminal, name, lang):
    path = EXAMPLES / f"{name}.toml"
    shown = terminal(path, "--lang", lang)
    assert len(shown.splitlines()) < 24
    assert max(map(width, shown.splitlines())) < 80
    said = "".join(shown.split())
    for line in indexdrive.size(path).order_lines:
        assert "".join((line.code if lang == "en" else line.in_words(lang)).split()) in said
    assert "--working" in shown


def test_a_failure_is_named_and_what_is_left_off_is_counted(terminal, tmp_path):
    job = varied(example("clutch-brake"), reducer={"size": "R80"}, load={"inertia_kgm2": 60})
    (tmp_path / "job.toml").write_text(to_toml(job), encoding="utf-8")
    shown, result = terminal(tmp_path / "job.toml"), indexdrive.size(job)
    assert str(result.governing.name) in shown
    assert "FAIL" in shown and "Do not order" in shown
    left = re.search(r"Warnings \((\d+) more", shown)
    assert shown.count("  ! ") + (int(left[1]) if left else 0) == len(result.warnings)


def test_working_and_a_pipe_get_all(terminal, capsys):
    main(["size", str(EXAMPLES / "takt.toml")])
    piped = capsys.readouterr().out
    assert "Tce" in piped
    assert terminal(EXAMPLES / "takt.toml", "--working") == piped


@pytest.mark.parametrize(
    "command",
    ["", "size", "measure", "code", "template", "batch", "install", "uninstall", "doctor"],
)
def test_help_in_japanese_has_no_english_sentence(capsys, monkeypatch, command):
    monkeypatch.setenv("COLUMNS", "80")
    with pytest.raises(SystemExit):
        main([*command.split(), "--help", "--lang", "ja"])
    shown = capsys.readouterr().out
    assert shown.startswith("使い方: indexdrive")
    assert not re.search(r"\b(the|and|for|of|show|options)\b", shown)
    assert max(map(width, shown.partition("\n\n")[2].splitlines())) <= 80


def test_doctor_in_japanese_names_the_table_of_materials_in_japanese(capsys):
    main(["doctor", "--lang", "ja"])
    shown = capsys.readouterr().out
    assert "一般的な材料" in shown and "Common materials" not in shown
