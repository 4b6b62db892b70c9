"""examples/machine.FCStd, against its drawing's sizes."""

import pytest

import indexdrive
from freecad.indexdrive import measure_model
from freecad_workbench.closed_forms import close, disc, disc_mass
from indexdrive.core.measurement import MeasureRequest
from jobs import EXAMPLES

A5052, S45C, POM, SUS304 = 2680, 7850, 1410, 7930
# Diameter, length, distance from the axis, density, and count, which is negative for holes.
DISCS = {
    "Dial": [(700, 20, 0, A5052, 1), (110, 14, 165, A5052, -8), (9, 20, 45, A5052, -6)],
    "Nest": [(70, 30, 285, POM, 8), (40, 15, 285, POM, -8)],
    "Workpiece": [(40, 45, 285, SUS304, 8), (22, 45, 285, SUS304, -8)],
}
PLATES_KG = 8 * 0.090 * 0.110 * 0.016 * S45C
INERTIAS = {
    **{name: sum(n * disc(*row) for *row, n in rows) for name, rows in DISCS.items()},
    "Fixture plate": PLATES_KG * ((0.090**2 + 0.110**2) / 12 + 0.285**2),
    "Output shaft": disc(40, 200),  # Its keyway takes 2.5% of that, and 0.0004% of the whole.
}

pytestmark = pytest.mark.usefixtures("freecad")


def test_its_table_has_the_inertia_worked_by_hand():
    found = measure_model(MeasureRequest(EXAMPLES / "machine.FCStd", objects=("Table",)))
    assert found.inertia_kgm2 == close(sum(INERTIAS.values()))
    assert {part.label: part.inertia_kgm2 for part in found.parts} == pytest.approx(
        INERTIAS, rel=1e-3, abs=2e-5
    )
    discs = [n * disc_mass(d, t, rho) for rows in DISCS.values() for d, t, _, rho, n in rows]
    assert found.mass_kg == close(sum(discs) + PLATES_KG + disc_mass(40, 200))
    assert [each for each in map(str, found.warnings) if "a typical figure" not in each] == []


def test_every_part_has_its_material():
    found = measure_model(MeasureRequest(EXAMPLES / "machine.FCStd"))
    assert sum(part.count for part in found.parts) == 37
    assert {part.density_source for part in found.parts} == {"part_density"}


def test_its_job_gets_a_whole_drive():
    result = indexdrive.size(EXAMPLES / "machine.toml", measure=measure_model)
    assert result.verdict == "incomplete"  # No indexer is named.
    assert {"motor", "reducer", "limiter", "bore"} <= set(result.order)
    assert result.order["bore"].endswith("-40K12J")  # JIS B 1301 gives Ø40 a key 12 mm wide.
