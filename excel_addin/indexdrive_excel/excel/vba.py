"""The add-in's VBA: a fixed bridge to Python, and a wrapper for each name in the table."""

from __future__ import annotations

import re
import struct
from pathlib import Path
from string import Template

from indexdrive.surface.messages import Text, __version__
from indexdrive.surface.sheets import writing
from indexdrive_excel.excel.launch import Launch
from indexdrive_excel.formatted import STRUCK, SUPERSCRIPT, WITH_FORMATS
from indexdrive_excel.functions.spec import Function
from indexdrive_excel.functions.table import ALIAS_PREFIX, EXPLAINERS, FUNCTIONS, GROUPS, NAMES
from indexdrive_excel.functions.wording import argument_help, function_help
from indexdrive_excel.grids import MAX_CELLS

MODULE = "indexdrive"

_PARTS = ("bridge.bas", "cells.bas", "wizard.bas", "mending.bas")  # declarations go in the first
_WRAP_AT = 700  # VBA allows 1023 characters in a line, and 24 continuations in a statement


class _Source(Template):
    delimiter = "@"  # VBA has its own use for $


def vba_module(launch: Launch) -> str:
    """One module that needs no other, so that it can be imported by hand as a .bas file."""
    lang = launch.settings.lang
    broken = Text("Python did not answer. Run indexdrive doctor or Check.cmd, then restart Excel.")
    bridge = _Source("\n".join(map(source_file, _PARTS))).substitute(
        version=__version__,
        xlwings=launch.xlwings_version,
        max_cells=MAX_CELLS,
        command=literal(launch.command),
        folders=", _\n        ".join(map(literal, launch.dll_folders)),
        broken=literal(broken.render(lang)),
        with_formats=literal(WITH_FORMATS),
        struck=literal(STRUCK),
        superscript=literal(SUPERSCRIPT),
        alias_prefix=ALIAS_PREFIX,
        describe_calls="\n".join(f"    DescribeGroup{n}" for n in range(len(GROUPS))),
        file_name=f"{MODULE}.xlam",
        author=literal(writing.CREATOR),
        names=literal(" ".join(FUNCTIONS)),
    )
    # A procedure may compile to 64 KB at most, so each group has its own.
    groups = (
        f"Private Sub DescribeGroup{n}()\n{''.join(_description(f, lang) for f in group)}End Sub\n"
        for n, (_, group) in enumerate(GROUPS)
    )
    wrappers = (_wrapper(name, function) for name, function in NAMES.items())
    return "\n".join([bridge, *groups, *wrappers]).replace("\n", "\r\n")


def launch_in(module: str) -> Launch:
    """The inverse of `vba_module`, for the module of any release. ValueError if it is none."""
    source = module.replace("\r\n", "\n").replace(" _\n", " ")
    command = re.search(r"(?m)^ +ServerCommand = (.*)", source)
    folders = re.search(r"(?m)^ +DllFolders = Array\((.*)\)", source)
    version = re.search(r'"xlwings64-([^"]*)\.dll"', source)
    if not (command and folders and version):
        raise ValueError("no command for Python")
    return Launch(_strings(command[1])[0], _strings(folders[1]), version[1])


def source_file(name: str) -> str:
    return (Path(__file__).parent / name).read_text(encoding="ascii")


def literal(text: str) -> str:
    """An expression in ASCII, since VBA keeps its source in the machine's code page.

    >>> print(literal("a機b"))
    "a" & ChrW(27231) & "b"
    """
    lines = [""]
    for plain, other in re.findall(r"([ -~]{1,100})|(.)", text, re.DOTALL):
        units = struct.iter_unpack("<H", other.encode("utf-16-le", "surrogatepass"))
        piece = " & ".join(f"ChrW({unit})" for (unit,) in units)
        piece = piece or '"' + plain.replace('"', '""') + '"'
        if len(lines[-1]) > _WRAP_AT:
            lines.append("")
        lines[-1] += f" & {piece}" if lines[-1] else piece
    return " & _\n        ".join(lines) or '""'


def _strings(literals: str) -> tuple[str, ...]:
    """The inverse of `literal`, for several with commas between them."""
    texts = [""]
    for plain, unit, comma in re.findall(r'"((?:[^"]|"")*)"|ChrW\((\d+)\)|(,)', literals):
        if comma:
            texts.append("")
        else:
            texts[-1] += chr(int(unit)) if unit else plain.replace('""', '"')
    return tuple(each.encode("utf-16", "surrogatepass").decode("utf-16") for each in texts)


def _wrapper(name: str, function: Function) -> str:
    # VBA has one spelling for each word, so a parameter tce would rename the function TCE.
    names = [each.name + "_value" * (each.name.upper() in NAMES) for each in function.arguments]
    declared = (
        f"{'Optional ' * argument.is_optional}{each} As Variant"
        for each, argument in zip(names, function.arguments, strict=True)
    )
    cells = ", ".join(
        f"{'List' * (argument.kind is list)}Contents({each})"
        for each, argument in zip(names, function.arguments, strict=True)
    )
    explains = ", True" if function in EXPLAINERS else ""
    return (
        f"Public Function {name}({', '.join(declared)}) As Variant\n"
        f'    {name} = AskPython("{name}", Array({cells}){explains})\n'
        "End Function\n"
    )


def _description(function: Function, lang: str) -> str:
    hints = ", _\n        ".join(literal(argument_help(each, lang)) for each in function.arguments)
    summary = literal(function_help(function, lang))
    return f'    Describe "{function.name}", {summary}, Array( _\n        {hints})\n'
