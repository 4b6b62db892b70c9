"""Catalog workbooks with remarks, read-me sheets and units."""

import openpyxl
import pytest

from indexdrive import InputError
from indexdrive.files.user_catalogs.user_files import load_catalog
from indexdrive.parts.indexer.rows import IndexerRating
from indexdrive.parts.limiter.rows import Limiter

HEADER, ROW = ["model", "stops", "rated_torque_nm"], ["11D", 6, 100]


@pytest.fixture
def catalog(tmp_path):
    def catalog(formats=(), **sheets):
        book = openpyxl.Workbook()
        book.active.title = "about"
        book.active.append(["name", "Mine"])
        book.active.append([None, "version", None, 1])
        for name, rows in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
            for address, code in dict(formats).items():
                sheet[address].number_format = code
        book.save(tmp_path / "mine.xlsx")
        return load_catalog([tmp_path / "mine.xlsx"])

    return catalog


def rating(catalog):
    (row,) = catalog[IndexerRating].where(model="11D", stops=6)
    return row.rated_torque_nm


@pytest.mark.parametrize(
    "heading", ["備考", "備 考", "Notes", "Remarks (internal)", "ﾒﾓ", "#price"]
)
def test_a_remarks_column_is_passed_over(catalog, heading):
    rows = [[heading, *HEADER, heading], ["old", *ROW, 5], ["checked in May"]]
    assert rating(catalog(indexer_ratings=rows)) == 100


@pytest.mark.parametrize(
    ("name", "rows"),
    [
        *((each, [["model", "The maker's name"]]) for each in ("Read me", "はじめに", "#old")),
        ("改訂履歴", [[1, "初版"]]),
        ("Sheet1", [["Ask Sato before changing this."]]),
    ],
)
def test_a_read_me_sheet_is_passed_over(catalog, name, rows):
    assert rating(catalog(**{name: rows}, indexer_ratings=[HEADER, ROW])) == 100


@pytest.mark.parametrize(
    ("sheets", "said"),
    [
        ({"indexer_rating": [HEADER, ROW]}, "Did you mean indexer_ratings"),
        ({"定格": [["型式", "トルク"], ["11D", 100]]}, "sheet of your own"),
        ({"indexer_ratings": [["model", "rated_torqe_nm"], ["11D", 100]]}, "rated_torque_nm"),
        ({"indexer_ratings": [["model", "定格トルク"], ["11D", 100]]}, "column of your own"),
        ({"indexer_ratings": [HEADER, [None, None, "kW"], ROW]}, "not in such a unit"),
        ({"indexer_ratings": [HEADER, ["11D", "x", 1], ["11D", 6, "y"]]}, "(?s)row 2.*row 3"),
    ],
)
def test_what_may_hold_ratings_is_refused(catalog, sheets, said):
    with pytest.raises(InputError, match=said):
        catalog(**sheets)


@pytest.mark.parametrize(
    ("rows", "formats"),
    [
        ([["model", "stops", "rated_torque_nm [kgf·m]"], ROW], {}),
        ([HEADER, [None, "-", "kgf·m"], ROW], {}),
        ([["型式", "割出数", "定格トルク (kgf·m)"], HEADER, ROW], {}),
        ([[*HEADER, "単位"], [*ROW, "kgf·m"]], {}),
        ([HEADER, [*ROW, "kgf·m"]], {}),
        ([[*HEADER, "単位"], ["-", "-", "-"], [*ROW, "kgf·m"]], {}),
        ([HEADER, ROW], {"C2": '0" kgf·m"'}),
    ],
)
def test_a_unit_counts_wherever_it_stands(catalog, rows, formats):
    assert rating(catalog(formats, indexer_ratings=rows)) == 980.665


def test_a_trip_torque_takes_a_unit(catalog):
    rows = [["model", "unit", "trip_min [kgf·m]", "trip_max [N·m]"], ["8TF-X", "8TF", 10, 300]]
    row = catalog(limiters=rows)[Limiter].get("8TF-X")
    assert (row.trip_min, row.trip_max) == (98.0665, 300)


def test_a_part_number_is_read_as_it_shows(catalog):
    mine = catalog({"B2": "00000"}, part_numbers=[["code", "part_number"], ["8TF-40B", 123]])
    assert mine.part_numbers.get("8TF-40B").part_number == "00123"
