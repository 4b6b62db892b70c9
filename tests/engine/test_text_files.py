"""Code pages, text jobs and Windows paths."""

import random

import pytest

import indexdrive
from indexdrive import InputError
from indexdrive.files.disk import read_text
from indexdrive.files.job_reading import read_job_file

# Model-written words of the trade, and the code pages that each language is saved in.
WORDS = {
    "cp932": "回転テーブル 割出装置 検査機 組立機 搬送 治具 円盤 試作 案 軸 号機 ライン "
    "カム ワーク "
    "φ500 Φ700 120° N・m ①組立 洗浄 溶接 圧入 加工 インデックス ねじ締め 改 新型 第２工場 髙橋",
    "cp932 ": "ﾃｰﾌﾞﾙ ﾀｰﾝﾃｰﾌﾞﾙ ｲﾝﾃﾞｯｸｽ ﾀﾞｲﾔﾙ ﾜｰｸ ﾓｰﾀ ｶﾑ ﾃｽﾄ ｽﾃｰｼｮﾝ ｺﾝﾍﾞｱ ﾊﾟﾚｯﾄ ﾌﾟﾚｽ ｷｬｯﾌﾟ ﾎﾞﾄﾙ "
    "ｸﾐﾀﾃ ﾗｲﾝ ｶｼﾒ ﾊﾞﾙﾌﾞ ﾍﾞｱﾘﾝｸﾞ ﾛｰﾀﾘｰ ｺﾈｸﾀ ﾉｽﾞﾙ kgf･m",
    "cp1252 mac_roman cp850": "Ø500 ø80 120° 20°C N·m kg·m² ±0.1 5µm 4×Ø10 Rundtisch Prüfstation "
    "Größe Zuführung Förderer Träger Maß pièce système équipé contrôle étoile arrêt estación "
    "línea diseño rotação unità Sato’s Drehteller Större",
    "cp1250 iso8859_2": "stół obrotowy płyta część napęd głowica otočný stůl přípravek měření "
    "točna díl klíč več forgó mérő körasztal maşină ploča",
    "cp866": "стол Поворотный привод Диск узел Линия вал тест",
    "cp874": "โต๊ะหมุน จาน มอเตอร์ ทดสอบ สถานี แกน งาน เพลา",
    "cp1251 koi8_r": "стол Поворотный СТОЛ привод Диск ПРИВОД сборка узел Линия вал ОСЬ тест",
    "gbk": "转盘 分度盘 工作台 六工位 装配 检测 夹具 凸轮 电机 测试 方案 轴 转台 回转 轉盤 组装机",
    "big5": "轉盤 分度盤 工作台 六工位 裝配 檢測 夾具 凸輪 馬達 測試 方案 軸 分割器 治具",
    "euc_kr": "회전 테이블 인덱스 조립 검사 지그 모터 시험 축 원판 라인 공정 턴테이블 설비",
    "euc_jp iso2022_jp": "回転テーブル 割出装置 検査機 組立機 搬送 治具 円盤 試作 案 カム ねじ締め",
    "euc_jp": "ﾃｰﾌﾞﾙ ｲﾝﾃﾞｯｸｽ ﾀﾞｲﾔﾙ ﾜｰｸ ﾓｰﾀ",
    "cp1257": "plokštė įrenginys detalė greitį pārbaude dzinējs",
    "cp1253": "τραπέζι ΔΙΣΚΟΣ άξονας Κινητήρας",
    "cp1254": "döner tablası bağlantı dişli ölçüm şanzıman",
}
SHAPES = ("{}", "{} {}", "Dial {}", "{} 6", "{} No.2", "A-{}", "{} ({})", "{} {} {}")
PAGES = [(page, words.split()) for pages, words in WORDS.items() for page in pages.split()]


def outcomes(path, page, words, count):
    """How many of a seeded set of names are read right, and those that are read wrong."""
    chance, right, wrong = random.Random(page), 0, []
    for _ in range(count):
        name = chance.choice(SHAPES).format(*chance.choices(words, k=3))
        raw = f"name,{name}\r\nmotion.stops,6\r\n".encode(page, "ignore")
        path.write_bytes(raw)
        try:
            text = read_text(path)
        except InputError as error:
            assert "Save it as UTF-8" in str(error)
            continue
        if text == raw.decode(page).replace("\r", ""):
            right += 1
        else:
            wrong.append((name, text))
    return right, wrong


@pytest.mark.parametrize(("page", "words"), PAGES, ids=[page for page, _ in PAGES])
def test_names_are_read_or_refused_but_not_garbled(tmp_path, page, words):
    right, wrong = outcomes(tmp_path / "a.csv", page, words, 200)
    assert wrong == []
    assert right >= 180 or page not in ("cp932", "cp1252")


@pytest.mark.parametrize("words", WORDS.values(), ids=list(WORDS))
def test_utf_8_is_never_doubted(tmp_path, words):
    assert outcomes(tmp_path / "a.csv", "utf-8", words.split(), 50) == (50, [])


@pytest.mark.parametrize(
    ("name", "encoding"),
    [
        *(
            (name, "cp1252")
            for name in (
                "Dial Ø500",
                "Ø500",
                "Citroën",
                "Bënz côté",
                "120°",
                "10 N·m",
                "“Größe” – 2",
            )
        ),
        *((name, "utf-8") for name in ("120˚", "ϕ500", "ɸ500", "č. 1", "Ø", "µΩ", "Se\u0301rie")),
        *(
            (name, "cp932")
            for name in ("ﾃｰﾌﾞﾙ", "ﾀｰﾝﾃｰﾌﾞﾙ", "ﾃｽﾄ", "A案", "6軸", "反転", "嵌合", "10 N･m", "φ500")
        ),
    ],
)
def test_a_name_in_a_code_page(tmp_path, name, encoding):
    (tmp_path / "a.csv").write_bytes(f"name,{name}\r\nload.inertia_kgm2,1\r\n".encode(encoding))
    assert indexdrive.size(tmp_path / "a.csv").name == name


@pytest.mark.parametrize(
    "text",
    [
        "name\t円盤, Ø500\nload.inertia_kgm2\t1.5\n",
        'name\t"円盤, Ø500"\t\n\t\t\nload.inertia_kgm2\t1.5\t\n',
        'name = "円盤, Ø500"\n[load]\ninertia_kgm2\t= 1.5\n',
        '{"name": "円盤, Ø500", "load": {"inertia_kgm2": 1.5}}',
    ],
    ids=["cells", "quoted cells", "TOML", "JSON"],
)
def test_a_job_named_txt(tmp_path, text):
    (tmp_path / "a.TXT").write_text(text, "utf-16", newline="\r\n")
    result = indexdrive.size(tmp_path / "a.TXT")
    assert (result.name, result.values["J"].value) == ("円盤, Ø500", 1.5)


def test_faulty_toml_named_txt_is_told_as_toml(tmp_path):
    (tmp_path / "a.txt").write_text('name = "a"\n[load\n', "utf-8")
    with pytest.raises(InputError, match=r"not valid TOML.*line 2"):
        indexdrive.size(tmp_path / "a.txt")


@pytest.mark.parametrize("form", ["toml", "json"])
@pytest.mark.parametrize("key", ["catalogs", "model"])
@pytest.mark.parametrize(
    "written",
    [
        r"C:\Users\sato\mine.xlsx",
        r"C:\temp\new.FCStd",
        r"..\table.step",
        r"models\dial.FCStd",
        r"D:\設計\円盤.step",
        r"\\nas\temp\new.step",
        r"D:\u2024.step",
    ],
)
def test_a_windows_path(tmp_path, form, key, written):
    texts = {
        "toml": {"catalogs": 'catalogs = ["@"]\n', "model": '[load]\nmodel = "@"\n'},
        "json": {"catalogs": '{"catalogs": ["@"]}', "model": '{"load":\n{"model": "@"}}'},
    }
    path = tmp_path / f"a.{form}"
    path.write_text(texts[form][key].replace("@", written), "utf-8")
    with pytest.raises(InputError, match="backslash") as refusal:
        read_job_file(path)
    assert '"{}"'.format(written.replace("\\", "/")) in str(refusal.value)


def test_backslashes_that_are_meant(tmp_path):
    text = r"""
    name = "C:\tone\n\"two\" \u00d8"  # see C:\Users
    catalogs = ['C:\temp\new.json', "C:\\temp\\new.json", "\u8868.json"]
    """
    (tmp_path / "a.toml").write_text(text, "utf-8")
    assert read_job_file(tmp_path / "a.toml") == {
        "name": 'C:\tone\n"two" Ø',
        "catalogs": [r"C:\temp\new.json", r"C:\temp\new.json", "表.json"],
    }
    (tmp_path / "a.toml").write_text('catalogs = ["C:\\\\a.json" 1]', "utf-8")
    with pytest.raises(InputError, match="not valid TOML"):
        read_job_file(tmp_path / "a.toml")
