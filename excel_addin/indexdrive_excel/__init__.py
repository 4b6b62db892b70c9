"""The spreadsheet functions of indexdrive. Only the names in `__all__` are public."""

from indexdrive_excel.calling import call
from indexdrive_excel.cell_errors import CellError

__all__ = ["CellError", "call"]
