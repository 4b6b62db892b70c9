"""Materials by name, on objects and on the command line."""

import json

import pytest

from freecad_workbench.closed_forms import close, disc
from indexdrive.core.errors import InputError
from indexdrive_cli.main import main


def test_an_object_names_its_material(inside, measure):
    def model(m):
        a, b, c, d = (m.disc(n, 100, 10, at=(0, 0, 10 * i)) for i, n in enumerate("ABCD"))
        m.material(a, "Steel-Generic")
        a.addProperty("App::PropertyString", "Indexdrive_Material").Indexdrive_Material = "sus 316"
        b.addProperty("App::PropertyMap", "Material").Material = {"Name": "SUS430"}
        c.addProperty("App::PropertyString", "Material").Material = "ＰＯＭ"
        d.addProperty("App::PropertyMap", "Material")
        d.Material = {"Name": "A5052", "Density": "2690 kg/m^3"}

    inside(model)
    result = measure(density_kg_m3=None)
    densities = {part.label: round(part.density_kg_m3) for part in result.parts}
    assert densities == {"A": 7980, "B": 7700, "C": 1410, "D": 2690}
    assert result.inertia_kgm2 == close(disc(100, 10, density=sum(densities.values())))
    [caution] = [str(each) for each in result.warnings if "typical" in str(each)]
    assert caution.startswith("POM is taken as 1410")
    assert result.has_typical_density


@pytest.mark.parametrize(
    ("name", "density", "words"),
    [("SUS340", 0, "Table: Indexdrive_Material: .*SUS304"), ("POM", 1400, "only one")],
)
def test_an_unknown_or_contradicted_name_is_refused(inside, measure, name, density, words):
    def model(m, name, density):
        table = m.disc("Table", 100, 10)
        m.weigh(table, mass=0, density=density)
        table.addProperty("App::PropertyString", "Indexdrive_Material").Indexdrive_Material = name

    inside(model, name=name, density=density)
    with pytest.raises(InputError, match=words):
        measure()


def test_the_command_takes_a_name(inside, tmp_path, capsys):
    def model(m):
        m.disc("Table", 100, 10)

    inside(model)
    command = ["measure", str(tmp_path / "model.FCStd"), "--json"]
    for flag, name, density, warnings in (
        ("--density", "SUS304", 7930, 0),
        ("--material", "A5052", 2680, 1),
    ):
        assert main([*command, flag, name]) == 0
        result = json.loads(capsys.readouterr().out)
        assert result["inertia_kgm2"] == close(disc(100, 10, density=density))
        assert sum("typical figure" in each for each in result["warnings"]) == warnings
    assert main([*command, "--density", "SUS340"]) == 2
    assert "SUS304" in capsys.readouterr().err
