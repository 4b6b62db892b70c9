"""Runs the add-in's VBA in pyOpenVBA's model of Excel. Only the DLL and COM are stand-ins."""

import re

from pyopenvba import ExcelFile
from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter import _values as vba
from pyopenvba.interpreter._objects import VBAObject, member, method

_COM_ERROR = -2146828288
_WINDOWS = """
Private Function LoadLibraryW(ByVal fileName As Variant) As Long
    LoadLibraryW = windows.Load(fileName)
End Function
Private Function StrPtr(ByVal text As String) As String
    StrPtr = text
End Function
Private Function XLPyDLLActivateAuto(ByRef server As Variant, ByVal line As String, ByVal mode As Long) As Long
    If windows.Start(line) Then
        Set server = windows
    Else
        server = "Python process exited"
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
    """What lies between VBA and xlwings' server object. It converts values as pywin32 does."""

    def __init__(self, com_server, dll_folder):
        self.com_server, self.dll_folder = com_server, dll_folder
        self.starts, self.commands, self.described = True, [], {}

    @method
    def Load(self, path):
        return int(to_python(path).startswith(f"{self.dll_folder}\\xlwings"))

    @method
    def Start(self, command):
        self.commands.append(to_python(command))
        return self.starts

    @method
    def CallUDF(self, module, name, cells):
        return to_vba(self.com_server.CallUDF(module, name, to_python(cells)))

    @member(kind="method")
    def MacroOptions(self, Macro, Description, Category, ArgumentDescriptions):
        self.described[Macro.partition("!")[2]] = Description, to_python(ArgumentDescriptions)


class Excel:
    def __init__(self, add_in, windows):
        source = read_modules(add_in)["indexdrive"]
        source = re.sub(r"(?m)^(Attribute |Private Declare ).*\n", "", source)
        source = source.replace("Option Explicit", "Option Explicit\r\nPrivate windows As Object")
        self.application = ExcelApplication()
        self.application.add_workbook()
        self.module = self.application.add_module(
            source.replace("Application.MacroOptions", "windows.MacroOptions") + _WINDOWS,
            name="indexdrive",
        )
        self.application.run("Attach", windows)
        self.count = 0

    def run(self, statements, expression="Empty"):
        """The value of a VBA expression, with an error value as its name in COM."""
        self.count += 1
        name = f"Probe{self.count}"
        source = f"Function {name}()\n{statements}\n{name} = {expression}\nEnd Function"
        self.application.add_module(source, name=f"Test{self.count}")
        return to_python(self.application.interpreter.run(name, []))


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
    if isinstance(value, list) and isinstance(value[0], list):
        items = [to_vba(row[column]) for column in range(len(value[0])) for row in value]
        return vba.VBAArray([(0, len(value) - 1), (0, len(value[0]) - 1)], items=items)
    if isinstance(value, list):
        return vba.VBAArray([(0, len(value) - 1)], items=[to_vba(each) for each in value])
    return vba.to_integer(value, "Long") if type(value) is int else value
