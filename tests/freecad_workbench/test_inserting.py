"""`indexdrive size JOB --insert F.FCStd`. The GUI tests open what it writes."""

import shutil
import zipfile
from xml.etree import ElementTree

import pytest

from freecad.indexdrive import measure_model
from indexdrive.core.measurement import MeasureRequest
from indexdrive.drive.job_forms import to_toml
from indexdrive_cli.main import main
from jobs import DIAL, DIAL_ORDER, EXAMPLES, example, varied


@pytest.fixture
def insert(freecad, tmp_path):
    shutil.copy(EXAMPLES / "dial.FCStd", tmp_path)

    def run(job, target="out.FCStd", *options):
        (tmp_path / "job.toml").write_text(to_toml(job), encoding="utf-8")
        arguments = ["size", tmp_path / "job.toml", "--insert", tmp_path / target, *options]
        return main(list(map(str, arguments)))

    return run


def saved(path, name):
    """The values of every text property of this name."""
    with zipfile.ZipFile(path) as archive:
        root = ElementTree.fromstring(archive.read("Document.xml"))
    return [each.get("value") for each in root.iterfind(f".//Property[@name='{name}']/String")]


def test_the_copy_has_the_parts_and_still_measures_the_same(insert, tmp_path):
    source = (tmp_path / "dial.FCStd").read_bytes()
    assert insert(example("dial"), "部品 入り.FCStd", "--lang", "ja") == 0
    target = tmp_path / "部品 入り.FCStd"
    assert saved(target, "OrderCode") == [DIAL_ORDER["reducer"], DIAL_ORDER["limiter"]]
    assert "トルクリミッタ" in saved(target, "Label")
    assert (tmp_path / "dial.FCStd").read_bytes() == source
    assert {each.name for each in tmp_path.iterdir()} == {"dial.FCStd", "job.toml", target.name}
    measured = measure_model(MeasureRequest(target, density_kg_m3=7850))
    assert measured.inertia_kgm2 == pytest.approx(1.6835, abs=1e-4)


def test_a_model_that_has_its_parts_gets_them_updated(insert, tmp_path):
    insert(example("dial"))
    again = varied(example("dial"), load={"model": "out.FCStd"}, motion={"cam_rpm": 40})
    assert insert(again) == 2  # It is the source now.
    assert insert(again, "next.FCStd") == 0
    assert saved(tmp_path / "next.FCStd", "OrderCode") == ["R65-20 RA 3/1", "8TF-12A"]


def test_only_an_untouched_output_is_written_over(insert, tmp_path, capsys):
    source = (tmp_path / "dial.FCStd").read_bytes()
    assert insert(DIAL, "dial.FCStd") == 2
    assert "exists already" in capsys.readouterr().err
    assert (tmp_path / "dial.FCStd").read_bytes() == source
    assert insert(DIAL) == insert(example("clutch-brake")) == 0
    assert saved(tmp_path / "out.FCStd", "OrderCode") == ["R80-10 RCB 3/1"]


@pytest.mark.parametrize(
    ("job", "target", "status", "words"),
    [
        (varied(DIAL, load={"inertia_kgm2": 500}), "out.FCStd", 1, "was not written"),
        (example("gearmotor"), "out.FCStd", 2, "no reducer or limiter"),
        (DIAL, "nowhere/out.FCStd", 2, "out.FCStd cannot be written"),
        (DIAL, "out.step", 2, "must end in"),
    ],
)
def test_refusals_leave_no_file(insert, tmp_path, capsys, job, target, status, words):
    assert insert(job, target) == status
    assert words in capsys.readouterr().err
    assert {each.name for each in tmp_path.iterdir()} == {"dial.FCStd", "job.toml"}


def test_a_copy_goes_only_where_its_links_to_other_files_hold(insert, inside, tmp_path):
    def build(m, folder):
        import FreeCAD

        source = FreeCAD.openDocument(f"{folder}/dial.FCStd")
        machine = FreeCAD.newDocument()
        machine.saveAs(f"{folder}/machine.FCStd")
        machine.addObject("App::Link", "Link").LinkedObject = source.Table
        machine.recompute()
        machine.save()

    inside(build, folder=str(tmp_path))
    (tmp_path / "sub").mkdir()
    job = varied(example("dial"), load={"model": "machine.FCStd", "objects": ["Table"]})
    assert (insert(job, "sub/out.FCStd"), insert(job)) == (2, 0)
    measured = measure_model(MeasureRequest(tmp_path / "out.FCStd", density_kg_m3=7850))
    assert measured.inertia_kgm2 == pytest.approx(0.96334, abs=1e-5)


def test_a_step_model_becomes_a_document(insert, inside, tmp_path):
    def build(m, path):
        import FreeCAD
        import Part

        Part.makeCylinder(250, 35, FreeCAD.Vector(), FreeCAD.Vector(0, 1, 0)).exportStep(path)

    inside(build, path=str(tmp_path / "table.step"))
    job = varied(example("dial"), load={"model": "table.step", "axis": "0,0,0:0,1,0"})
    assert insert(job) == 0
    assert saved(tmp_path / "out.FCStd", "BoreCode") == [DIAL_ORDER["bore"]] * 2


def test_a_model_gets_the_drive_that_its_times_ask_for(insert, tmp_path):
    job = example("takt") | {"load": example("dial")["load"]}
    assert insert(job, "out.FCStd", "--bom", tmp_path / "bom.csv") != 2
    bill = (tmp_path / "bom.csv").read_text(encoding="utf-8-sig")
    codes = saved(tmp_path / "out.FCStd", "OrderCode")
    assert codes and all(code and code in bill for code in codes)
    assert all(saved(tmp_path / "out.FCStd", "Motor") + saved(tmp_path / "out.FCStd", "Belt"))
    assert "fail" not in saved(tmp_path / "out.FCStd", "Verdict")
