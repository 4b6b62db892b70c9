"""Whole workbooks in pyOpenVBA's model of Excel, with each call going through the add-in's VBA."""

import re
import zipfile

import openpyxl
from pyopenvba._a1 import Area
from pyopenvba.apps.excel import Range
from pyopenvba.apps.excel._engine_book import _VOLATILE, scalar
from pyopenvba.apps.excel._worksheet_functions import _given_array, answer
from pyopenvba.formula._calc import values
from pyopenvba.formula._calc.evaluator import Context
from pyopenvba.formula._calc.nodes import Call, Missing, walk
from pyopenvba.interpreter import _values as vba

from indexdrive_excel.functions.table import NAMES

_NOW = 46380.90404795561


def respell_empty_values(path):
    """The model takes <v></v>, as lxml spells <v/>, for a stored result."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in parts.items():
            archive.writestr(name, content.replace(b"<v></v>", b"<v/>"))


class Workbook:
    """`has_add_in` may be switched off. `calls` lists the calls that reached the VBA."""

    def __init__(self, excel, path, monkeypatch, has_add_in=True):
        respell_empty_values(path)
        self.excel, self.has_add_in, self.calls = excel, has_add_in, []
        self.book = excel.application.open_workbook(path)
        self.names = openpyxl.load_workbook(path).defined_names
        built_in = Context._call

        def call(context, node):
            if node.function == "CELL" and node.args[0].value == "format":
                return self._format_code(context, node)
            # Excel reads the clock once in a calculation. The model reads it again for the VBA.
            if node.function == "NOW":
                return _NOW
            if node.function in NAMES and self.has_add_in:
                return self._through_vba(context, node)
            return built_in(context, node)

        monkeypatch.setattr(Context, "_call", call)

    def range(self, address, sheet=0):
        """`address` may be a name."""
        if address in self.names:
            ((sheet, address),) = self.names[address].destinations
        return self._sheet(sheet).vba_get("Range", [address])

    def value(self, address, sheet=0):
        value = self.range(address, sheet).vba_get("Value2")
        return None if value is vba.EMPTY else value

    def column(self, address, sheet=0):
        cells = self.range(address, sheet).vba_get("Value2").elements()
        return [each for each in cells if each not in (vba.EMPTY, "")]

    def type(self, address, value, number_format=None):
        if number_format:
            self.range(address).vba_set("NumberFormat", number_format)
        self.range(address).vba_set("Value2", value)

    def volatile_calls(self):
        """The cells with a call that Excel would calculate again on any edit."""
        calculator = self.book.calculator
        calculator.build()
        used = {
            key: {node.function for node in walk(each.node) if isinstance(node, Call)}
            for key, each in calculator.compiled.items()
        }
        volatile = {key for key, functions in used.items() if functions & _VOLATILE}
        new = set(volatile)
        while new:
            new = {reader for key in new for reader in calculator._reading(*key)} - volatile
            new |= {member for key in new for member in calculator._members(key)}
            volatile |= new
        return sorted(key for key in volatile if used.get(key, set()) & NAMES.keys())

    def _sheet(self, which):
        sheets = self.book.sheets_
        return sheets[which] if isinstance(which, int) else self.book.calculator._worksheet(which)

    def _range_of(self, reference):
        areas = [Area(a.top, a.left, a.bottom, a.right, a.sheet) for a in reference.areas]
        return Range(self._sheet(areas[0].sheet), areas)

    def _through_vba(self, context, node):
        arguments = []
        for argument in node.args:
            value = vba.MISSING if isinstance(argument, Missing) else context.evaluate(argument)
            if isinstance(value, values.Reference):
                context.array_of(value)  # Excel calculates the cells before it calls.
                value = self._range_of(value)
            elif value is not vba.MISSING:
                value = answer(value)
            arguments.append(value)
        self.calls.append(node.function)
        result = self.excel.application.interpreter.run(node.function, arguments)
        return _given_array(result) if isinstance(result, vba.VBAArray) else scalar(result)

    def _format_code(self, context, node):
        """CELL("format"), which the model lacks, by the table in Excel's help."""
        code = self._range_of(context.evaluate(node.args[1])).vba_get("NumberFormat")
        return "D9" if re.match("[dhmy]", code) else "P0" if code.endswith("%") else "G"
