"""Units as designers write them on their own sheets: each is converted or refused."""

import pytest

from indexdrive.drive.job_forms import flatten
from indexdrive.files.job_sheet import job_from_sheets, read_job_sheet
from indexdrive.files.sheets.reading import Sheet
from indexdrive.files.sheets.sheet import uncalculated_cell

TW, TF, J = "load.work_torque_nm", "load.friction_torque_nm", "load.inertia_kgm2"
RPM, ANGLE, MASS = "motion.cam_rpm", "motion.index_angle_deg", "load.mass_kg"
RADIUS, GD2 = "load.work_radius_mm", "load.gd2_kgfm2"
_ = None


def sheet(rows, name="S", **more):
    return Sheet(name, list(map(tuple, rows)), **more)


def given(*sheets):
    job = job_from_sheets(sheets, "job.xlsx")
    assert [str(fault) for _, fault in job.faults] == []
    return pytest.approx(dict(flatten(job)))


def refusal(*sheets):
    return "\n".join(str(fault) for _, fault in job_from_sheets(sheets, "job.xlsx").faults)


@pytest.mark.parametrize(
    ("key", "unit", "ten"),
    [
        *[
            (TW, each, 98.0665)
            for each in ("kg重・m", "重量キログラムメートル", "キログラムメートル")
        ],
        (TW, "フィートポンド", 13.55818),
        (TW, "mN·m", 0.01),
        ("load.work_force_n", "重量キロ", 98.0665),
        *[(RPM, each, 600) for each in ("毎秒", "回転毎秒", "回/秒")],
        *[(RADIUS, "吋", 254), (RADIUS, "糎", 100), (RADIUS, "m/m", 10)],
        (ANGLE, "ラジアン", 572.9578),
        ("duty.ambient_c", "華氏", -12.22222),
        *[(MASS, "kgf", 10), (MASS, "グラム", 0.01)],
        *[(J, "×10⁻⁴ kg·m²", 0.001), (GD2, "kg·m²", 10)],
        *[(J, each, 10) for each in ("GD²/4", "GD²から換算", "要確認?", "重量から計算")],
    ],
)
def test_words_beside_a_value(key, unit, ten):
    assert given(sheet([[key, 10, unit]])) == {key: ten}


@pytest.mark.parametrize(
    ("rows", "values"),
    [
        ([["作業トルク Tw/kgf·m", TW, 10]], {TW: 98.0665}),
        ([["取付半径 r/m", RADIUS, 0.2]], {RADIUS: 200}),
        ([["J ×10⁻² (kg·m²)", J, 8]], {J: 0.08}),
        ([["質量 m", MASS, 8]], {MASS: 8}),
        ([["m", RADIUS, 200, "mm"]], {RADIUS: 200}),
        ([["項目", "GD²"], [_, "kg·m²"], [J, 8]], {J: 2}),
        ([["GD²", J, "GD² = 8 kgf·m²"]], {J: 2}),
        ([[RADIUS, "R200"], ["limiter.shaft_mm", "φ40"]], {RADIUS: 200, "limiter.shaft_mm": 40}),
        ([["■負荷トルク（kgf·m）"], [TW, 10], [RPM, 60], [J, 2]], {TW: 98.0665, RPM: 60, J: 2}),
        ([[TW, 10, "N·m"], [TF, 2], [RPM, 60, "カタログ値"]], {TW: 10, TF: 2, RPM: 60}),
    ],
)
def test_what_reads_one_way(rows, values):
    assert given(sheet(rows)) == values


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([["motion.index_time_s", 1, "×0.5秒"]], "takes s"),
        ([[TW, 1, "オンスヤード"]], "takes N·m"),
        ([[TW, 1, "N·m"], [J, 2, "kg·m²"], [RPM, 60, "whatsits"]], "S!C3 says “whatsits”"),
        *[([[each, J, 8]], "is J") for each in ("GD² (kg·m²)", "慣性モーメント GD²", "GD?の値")],
        ([["はずみ車効果", J, 8, "kg·m²"]], "is J"),
        ([[_, "GD² (kg·m²)"], [J, 8]], "is J"),
        ([[J, 8, "kg·m²", "GD²の値"]], "is J"),
        ([["J ×10⁻²", J, 8]], "takes kg·m²"),
        *[([[each, RADIUS, 200]], "has no unit") for each in ("取付半径 m", "m")],
        ([["Converted from kgf·m", TW, 10]], "has no unit"),
        ([[TF, 2, "kgf·m"], [TW, 10]], f"{TW} has no unit"),
        ([["荷重 (kg)"], [MASS, 5], ["load.work_force_n", 10]], "takes N"),
        ([["慣性 kgf·m²", J, 8]], "four times J"),
        ([["作業力 kg", "load.work_force_n", 8]], "takes N"),
        ([["Table, t", MASS, 8]], "has no unit"),
        ([["出力 W", "motor.power_kw", 200]], "has no unit"),
        ([[RADIUS, "φ400"]], "is a diameter"),
        ([[TW, "①"]], "must be a number"),
    ],
)
def test_what_does_not_is_refused(rows, message):
    assert message in refusal(sheet(rows))


def test_a_diameter_sign_in_the_number_format():
    assert "is a diameter" in refusal(sheet([[RADIUS, 400]], formats={(0, 1): '"φ"0'}))


@pytest.mark.parametrize("row", [f"{J},1,kgf・m・s²", f"{TW},1,kgf·m", f"{J},1,×10⁻⁴ kg·cm²"])
def test_a_unit_that_shift_jis_has_spoilt(row, tmp_path):
    (tmp_path / "job.csv").write_bytes(f"name,割出テーブル\n{row}".encode("cp932", "replace"))
    ((_, fault),) = read_job_sheet(tmp_path / "job.csv").faults
    assert "Shift-JIS" in str(fault)


def test_a_hidden_sheet_counts_only_alone():
    hidden = sheet([[TF, 50]], "Old", hidden=True)
    assert f"Old!B1: {TF} stands on a hidden sheet" in refusal(sheet([[TW, 10]]), hidden)
    assert given(sheet([["Results"]]), hidden) == {TF: 50}


def test_the_labels_of_a_form():
    names = {"job": (0, 1)}
    assert "two units" in refusal(sheet([["トルク (kgf·m)", TW, 2, "N·m"]], names=names))
    assert given(sheet([["トルク [N·m]", TW, 10, "kgf·m"]], names=names)) == {TW: 98.0665}
    spare = [["Work", TW, 2], [GD2, uncalculated_cell("=A2"), 8]]
    assert refusal(sheet(spare, names=names)) == f"S!B2: {spare[1][1].reason}"
