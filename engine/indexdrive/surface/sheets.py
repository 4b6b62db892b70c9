"""Cells, workbooks and files, read and written safely."""

from typing import TYPE_CHECKING

from indexdrive.surface.on_demand import name_loader

if TYPE_CHECKING:
    from indexdrive.core.libraries import missing_library, need_library
    from indexdrive.core.names import relative_to
    from indexdrive.core.rounding import on_paper
    from indexdrive.core.sheet_record import SheetRecord
    from indexdrive.files.disk import (
        changing,
        make_folder,
        read_text,
        remove_file,
        require_writable,
        unreadable,
        write_atomically,
    )
    from indexdrive.files.layout.notes import workbook_notes
    from indexdrive.files.layout.page import Page, ignored_parts, ignored_sheets, row_spans
    from indexdrive.files.layout.table import Table, header_row, is_unit_heading
    from indexdrive.files.layout.words import Role, is_remark, is_totals_row
    from indexdrive.files.sheets import writing
    from indexdrive.files.sheets.cells import (
        Unreadable,
        cell_text,
        is_blank,
        list_cell,
        may_be_fraction,
        read_cell,
    )
    from indexdrive.files.sheets.quantities import parse_quantity
    from indexdrive.files.sheets.reading import WORKBOOK_SUFFIXES, Sheet, read_sheets
    from indexdrive.files.sheets.replacing import replacing_confirmed, require_no_input
    from indexdrive.files.sheets.sheet import column_letters
    from indexdrive.files.sheets.showing import shown_text, stored_value
    from indexdrive.files.sheets.stated_units import split_heading
    from indexdrive.files.sheets.stored_numbers import number_cell
    from indexdrive.files.sheets.struck import RevisedText, StruckCell, struck_cell, with_strokes
    from indexdrive.files.sheets.units import unit_of_key
    from indexdrive.files.sheets.writing import (
        require_new,
        require_replaceable,
        require_suffix,
        write_new,
        write_output,
    )
else:
    __getattr__ = name_loader(__name__)
