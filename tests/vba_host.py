"""Runs the add-in's VBA in pyOpenVBA's model of Excel, with stand-ins for what that model lacks."""

import re
from functools import cache

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import Application, ExcelApplication, Workbook, Worksheet
from pyopenvba.interpreter import _runtime
from pyopenvba.interpreter import _values as vba
from pyopenvba.interpreter._objects import MemberSpec, VBAObject, member, method

from indexdrive_excel.excel.vba import literal

_runtime.parse_module = cache(_runtime.parse_module)  # It takes most of a test's time.

HOME = "C:\\Users\\山田 太郎 & Co\\100% 𠮷"
PYTHON = f"{HOME}\\Scripts\\pythonw.exe"

_COM_ERROR = -2146828288
# The interpreter cannot call a Declare, so these hand each one to `windows`.
_DECLARES = """
Private Function LoadLibraryW(ByVal fileName As Variant) As Long
    LoadLibraryW = windows.Load(fileName)
End Function
Private Function StrPtr(ByVal text As String) As String
    StrPtr = text
End Function
Private Function XLPyDLLActivateAuto(ByRef server As Variant, ByVal line As String, ByVal mode As Long) As Long
    Dim said As String
    said = windows.Activate("{library}", line, mode)
    If said = "running" Then
        Set server = windows
    ElseIf said = "" Then
        Set server = Nothing
    Else
        server = said
        XLPyDLLActivateAuto = -1
    End If
End Function
Public Sub Attach(ByVal standIn As Object)
    Set windows = standIn
End Sub
"""  # noqa: E501


def read_modules(path):
    with ExcelFile(path) as file:
        return {name: file.get_module(name) for name in file.module_names()}


class Windows(VBAObject):
    """In place of the DLL and COM, for other systems. It converts values as pywin32 does."""

    def __init__(self, com_server, dll_folder):
        self.com_server, self.dll_folder = com_server, dll_folder
        self.starts, self.survives, self.is_running, self.commands = True, True, False, []

    @method
    def Load(self, path):
        return int(to_python(path).startswith(f"{self.dll_folder}\\xlwings"))

    @method
    def Activate(self, library, command, mode):
        if mode == 1:
            self.commands.append(to_python(command))
            if not self.starts:
                return "Python process exited"
            self.is_running = True
        return "running" if self.is_running else ""

    @method
    def CallUDF(self, module, name, cells):
        if not self.survives:
            self.is_running = False
            raise vba.error(462, "The remote procedure call failed.")
        return to_vba(self.com_server.CallUDF(module, name, to_python(cells)))


class Excel:
    """With the add-in loaded, and an empty workbook."""

    def __init__(self, add_in, windows):
        installed = read_modules(add_in)
        modules = {
            name: re.sub(r"(?m)^(Attribute |Private Declare ).*\n|WithEvents ", "", source)
            for name, source in installed.items()
        }
        library = re.search(r'Win64.*? Lib "(.*?)"', installed["indexdrive"], re.S)[1]
        self.application = ExcelApplication()
        self.host = self.application.application
        self.add_in = self.host._this_workbook = self.application.open_workbook(add_in)
        self.add_in.is_add_in = True
        self.host.workbooks_.books.remove(self.add_in)  # as Excel lists no add-in
        self.host.described, self.host.refuses_macro_options = {}, False
        self.application.add_workbook()
        source = modules["indexdrive"].replace(
            "Option Explicit", "Option Explicit\r\nPrivate windows As Object"
        )
        self.application.add_module(source + _DECLARES.format(library=library), name="indexdrive")
        self.application.add_module(modules["ThisWorkbook"], name="ThisWorkbook", kind="document")
        self.application.run("Attach", windows)
        self.count = 0

    def run(self, statements, expression="Empty"):
        """The value of a VBA expression, with an error value as its name in COM."""
        self.count += 1
        name = f"Probe{self.count}"
        source = f"Function {name}()\n{statements}\n{name} = {expression}\nEnd Function"
        self.application.add_module(source, name=f"Test{self.count}")
        return to_python(self.application.interpreter.run(name, []))

    def example(self, name, function):
        """A function's answer, with its example's arguments in cells."""
        statements, ranges = ['Range("A1:Z9").ClearContents'], []
        for number, cell in enumerate(function.example.cells):
            grid = cell if isinstance(cell, list) else [cell]
            grid = [row if isinstance(row, list) else [row] for row in grid]
            left = 3 * number + 1
            for r, row in enumerate(grid, 1):
                for c, value in enumerate(row, left):
                    text = literal(value) if isinstance(value, str) else repr(float(value))
                    statements.append(f"Cells({r}, {c}).Value = {text}")
            ranges.append(f"Cells(1, {left}).Resize({len(grid)}, {len(grid[0])})")
        return self.run("\n".join(statements), f"{name}({', '.join(ranges)})")

    def start(self):
        self.application.interpreter.run("ThisWorkbook.Workbook_Open")

    def send(self, event, book):
        """The interpreter connects no WithEvents variable, so this does as Excel would."""
        if self.add_in.vba_document.variables["host"].get() is self.host:
            self.application.interpreter.run(f"ThisWorkbook.host_{event}", [book])


class _Property(VBAObject):
    def __init__(self, value):
        self.value = value

    @member(default=True)
    def Value(self):
        return self.value


def _macro_options(host, macro, description, category, hints):
    if host._this_workbook.is_add_in or host.refuses_macro_options:
        raise vba.error(1004, "Cannot edit a macro on a hidden workbook.")
    host.described[macro.partition("!")[2]] = description, to_python(hints)
    host._this_workbook.vba_set("Saved", False)


def _link_sources(book, kind):
    return to_vba(book.links) if getattr(book, "links", None) else vba.EMPTY


def _change_link(book, old, new, kind):
    if getattr(book, "refuses_changes", False):
        raise vba.error(1004, "Method 'ChangeLink' of object '_Workbook' failed")
    book.links[book.links.index(old)] = new
    book.vba_set("Saved", False)


def _add(kind, name, getter, *parameters, setter=None):
    how = "method" if parameters else "property"
    kind.vba_add_member(MemberSpec(name, how, getter, setter, parameters=parameters))


def _set_add_in(book, value):
    book.is_add_in = value


def _enable_calculation(sheet, value):
    """Switching it off and on marks every formula of the sheet to be calculated."""
    sheet.switched = [*getattr(sheet, "switched", []), value]


_add(Worksheet, "EnableCalculation", lambda sheet: True, setter=_enable_calculation)
_MACRO_OPTIONS = ("Macro", "Description", "Category", "ArgumentDescriptions")
_add(Application, "MacroOptions", _macro_options, *_MACRO_OPTIONS)
_add(Workbook, "IsAddin", lambda book: book.is_add_in, setter=_set_add_in)
_add(Workbook, "LinkSources", _link_sources, "Type")
_add(Workbook, "ChangeLink", _change_link, "Name", "NewName", "Type")
_add(
    Workbook,
    "BuiltinDocumentProperties",
    lambda book, name: _Property(getattr(book, "properties", {}).get(name, "")),
    "Index",
)


def error_value(number):
    return _COM_ERROR + number


def to_python(value):
    if isinstance(value, vba.VBAArray):
        spans = [range(low, high + 1) for low, high in value.bounds]
        if len(spans) == 1:
            return tuple(to_python(value.get([n])) for n in spans[0])
        return tuple(tuple(to_python(value.get([r, c])) for c in spans[1]) for r in spans[0])
    if isinstance(value, vba.VBAErrorValue):
        return error_value(value.number)
    if isinstance(value, str):
        return value.encode("utf-16", "surrogatepass").decode("utf-16")
    return None if value is vba.EMPTY else value


def to_vba(value):
    if isinstance(value, list | tuple) and isinstance(value[0], list | tuple):
        items = [to_vba(row[column]) for column in range(len(value[0])) for row in value]
        return vba.VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=items)
    if isinstance(value, list | tuple):
        return vba.VBAArray([(0, len(value) - 1)], items=[to_vba(each) for each in value])
    return vba.to_integer(value, "Long") if type(value) is int else value
