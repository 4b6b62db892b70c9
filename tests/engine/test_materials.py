"""Materials by name. A disc of 500 × 20 mm has J = ρπ × 0.25⁴ × 0.02/2."""

import json
import math

import openpyxl
import pytest

import indexdrive
import indexdrive_excel
from indexdrive.catalog.materials import shipped_materials
from indexdrive.core.errors import InputError
from indexdrive.core.measurement import Measurement
from indexdrive_cli.main import main

DISC = {"shape": "disc", "diameter_mm": 500, "length_mm": 20}


def disc(density):
    return pytest.approx(density * math.pi * 0.25**4 * 0.02 / 2)


def inertia(load, **options):
    return indexdrive.size({"load": load}, **options).values["J"]


@pytest.mark.parametrize(
    ("name", "density", "is_typical"),
    [
        *(("SS400", 7850, False), ("s45c", 7850, False), ("ＳＵＳー３０４", 7930, False)),
        *(("sus 316", 7980, False), ("SUS-430", 7700, False), ("A5052", 2680, True)),
        *(("pom", 1410, True), ("MCﾅｲﾛﾝ", 1160, True), ("鉄", 7850, True)),
        *(("ステンレス", 7930, True), ("Aluminum", 2700, True)),
    ],
)
def test_a_name_gives_its_density_and_a_typical_one_is_marked(name, density, is_typical):
    for load in ({"parts": [DISC | {"material": name}]}, {"parts": [DISC], "material": name}):
        result = indexdrive.size({"load": load})
        assert (result.values["J"].value, result.values["J"].estimated) == (
            disc(density),
            is_typical,
        )
        assert any("typical figure" in str(each) for each in result.warnings) == is_typical


def test_no_shipped_name_means_two_materials():
    for row in shipped_materials():
        for name in (row.name, *row.aliases):
            assert shipped_materials().find(name).material == row


def test_a_default_that_no_part_takes_marks_nothing():
    parts = [DISC | {"mass_kg": 8}, {"shape": "point", "mass_kg": 1, "offset_mm": 100}]
    assert not inertia({"material": "POM", "parts": parts}).estimated


@pytest.mark.parametrize(
    ("load", "words"),
    [
        ({"material": "SUS340", "parts": [DISC]}, "load.material: “SUS340” .* mean SUS430, SUS304"),
        ({"material": "", "parts": [DISC]}, "unknown"),
        ({"material": "POM", "density_kg_m3": 1400, "parts": [DISC]}, "only one"),
        ({"parts": [DISC | {"material": "POM", "density_kg_m3": 1400}]}, "only one"),
        ({"parts": [DISC | {"material": "POM", "mass_kg": 1}]}, "only one"),
        ({"parts": [{"shape": "point", "material": "POM"}]}, "material has no effect"),
        ({"overrides": [{"object": "A", "material": "POM", "exclude": True}]}, "only one"),
    ],
)
def test_refusals(load, words):
    with pytest.raises(InputError, match=words):
        inertia(load)


def test_a_model_is_asked_for_with_the_densities():
    asked = []
    load = {
        "model": "a.step",
        "material": "S45C",
        "overrides": [{"object": "A", "material": "POM"}],
    }
    inertia(load, measure=lambda request: asked.append(request) or Measurement(1, 1))
    assert (asked[0].density_kg_m3, asked[0].overrides[0].density_kg_m3) == (7850, 1410)


def test_a_users_rows_add_and_amend(tmp_path):
    path = tmp_path / "mine.xlsx"
    assert main(["template", "catalog", str(path)]) == 0
    book = openpyxl.load_workbook(path)
    book["materials"].append(["Works resin", 1200, "樹脂, steel plate"])
    book["materials"].append(["a5052", 2690, None, False])
    book.save(path)
    for name, density in (("樹脂", 1200), ("Steel-Plate", 1200), ("A5052P", 2690)):
        found = inertia({"material": name, "parts": [DISC]}, catalogs=[path])
        assert (found.value, found.estimated) == (disc(density), False)
    book["materials"].append(["Slip", 7.85])
    book.save(path)
    with pytest.raises(InputError, match="materials, row 4: density_kg_m3"):
        inertia({"inertia_kgm2": 1}, catalogs=[path])


def test_the_name_goes_through_every_form_of_a_job(tmp_path, capsys):
    cells = {f"load.parts.1.{k}": v for k, v in DISC.items()} | {"load.material": "アルミ"}
    job, saved, book = (tmp_path / name for name in ("job.csv", "saved.toml", "job.xlsx"))
    job.write_text("".join(f"{k},{v}\n" for k, v in cells.items()), encoding="utf-8")
    assert main(["size", str(job), "--save-job", str(saved), "--workbook", str(book)]) == 0
    assert 'material = "アルミ"' in saved.read_text(encoding="utf-8")
    for each in (job, saved, book):
        capsys.readouterr()
        main(["size", str(each), "--json"])
        assert json.loads(capsys.readouterr().out)["values"]["J"]["value"] == disc(2700)
    table, out = tmp_path / "table.csv", tmp_path / "out.csv"
    rows = (cells, map(str, cells.values()))
    table.write_text("\n".join(map(",".join, rows)), encoding="utf-8")
    assert main(["batch", str(table), "-o", str(out)]) == 0
    assert "Aluminium is taken as 2700" in out.read_text(encoding="utf-8-sig")


def test_spreadsheet_functions_take_a_name_or_a_figure():
    call = indexdrive_excel.call
    for cell in ("SUS304", 7930, "7930", "7.93 g/cm3"):
        assert call("J_DISC", 500, 20, cell) == disc(7930)
    assert call("J_HOLES", 4, 100, 38, 290, "SS400") == pytest.approx(0.2087, abs=5e-5)
    assert "typical figure" in call("DRIVE_WHY", "J_BLOCK", 400, 300, 20, "POM")
    why = call("DRIVE_WHY", "J_ROD", 40, 600, "SUS340")
    assert why.startswith("#VALUE!")
    assert "SUS304" in why


@pytest.mark.parametrize("is_typical", [False, True])
def test_a_model_with_a_typical_density_gives_an_estimated_inertia(is_typical):
    measured = Measurement(2.0, 40.0, has_typical_density=is_typical)
    result = indexdrive.size({"load": {"model": "table.FCStd"}}, measure=lambda _: measured)
    assert result.values["J"].estimated == is_typical
