"""Building the .xlam, on any system. Excel is not needed."""

from __future__ import annotations

import io
import re
import struct
import tempfile
import zipfile
from pathlib import Path

from indexdrive.surface.sheets import missing_library, need_library
from indexdrive_excel.excel.launch import xlwings_package
from indexdrive_excel.excel.vba import MODULE, source_file

# VBA does not allow a module to have its project's name.
PROJECT = "IndexdriveAddIn"

# The shell's own modules let any opened workbook choose the interpreter, so none is kept.
_STOCK_MODULES = ("xlwings", "Dictionary", "Module1")
_OWN_PARTS = {
    "xl/workbook.xml": (
        (rb'name="_myaddin\.conf"', b'name="indexdrive"'),
        (rb"<mc:AlternateContent.*</mc:AlternateContent>", b""),
    ),
    "xl/worksheets/sheet1.xml": ((rb"<sheetData>.*</sheetData>", b"<sheetData/>"),),
    "docProps/core.xml": (
        (rb"<dc:title ?/>", b"<dc:title>indexdrive</dc:title>"),
        (rb"<dc:creator>.*</dc:creator>", b"<dc:creator>indexdrive</dc:creator>"),
        (rb"<cp:lastModifiedBy>.*</cp:lastModifiedBy>", b""),
    ),
}


def build_add_in(module: str) -> bytes:
    """`module` is the source from `vba_module`."""
    folder = Path(str(xlwings_package().locate_file("xlwings")))
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "built.xlam"
        with need_library("pyopenvba").ExcelFile(folder / "quickstart_addin.xlam") as shell:
            project = shell.vba_project()
            for name in _STOCK_MODULES:
                project.delete_module(name)
            project.dir_raw = project.dir_raw.replace(
                *map(_name_record, (project.name, PROJECT)), 1
            )
            # It points into its author's TEMP folder. Removing it also measures the records anew.
            shell.remove_reference("MSForms")
            project.add_module(MODULE, module)
            project.add_module("License", _licence_module())
            events = source_file("workbook_events.bas").replace("\n", "\r\n")
            shell.set_module("ThisWorkbook", shell.get_module("ThisWorkbook") + events)
            shell.save(path)
        return _made_ours(path)


def read_module(add_in: Path) -> str:
    """The source that `build_add_in` was given."""
    with need_library("pyopenvba").ExcelFile(add_in) as file:
        return str(file.get_module(MODULE))


def _licence_module() -> str:
    """From the package's metadata, the one place where every platform's wheel has it."""
    package = xlwings_package()
    text = package.read_text("licenses/LICENSE.txt") or package.read_text("LICENSE.txt")
    if not text:
        raise missing_library("xlwings")
    lines = ['Attribute VB_Name = "License"', *(f"'{line}" for line in text.splitlines())]
    return "".join(f"{line}\r\n" for line in lines).encode("ascii", "replace").decode("ascii")


def _name_record(name: str) -> bytes:
    """Returns the PROJECTNAME record of [MS-OVBA]. pyOpenVBA cannot rename a project."""
    return struct.pack("<HI", 4, len(name)) + name.encode("ascii")


def _with_our_name(vba_project: bytes) -> bytes:
    """The name also stands in the text stream PROJECT."""
    storage = need_library("pyopenvba.cfb").CFB.from_bytes(vba_project)
    name = f'Name="{PROJECT}"'.encode("ascii")
    storage.write_stream(
        "PROJECT", re.sub(rb'(?m)^Name="\w+"', name, storage.get_stream("PROJECT"))
    )
    return bytes(storage.to_bytes())


def _made_ours(path: Path) -> bytes:
    """Without the shell's settings sheet, which nothing here reads."""
    buffer = io.BytesIO()
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(buffer, "w") as target:
        for entry in source.infolist():
            content = source.read(entry)
            for pattern, replacement in _OWN_PARTS.get(entry.filename, ()):
                content = re.sub(pattern, replacement, content, flags=re.DOTALL)
            if entry.filename == "xl/vbaProject.bin":
                content = _with_our_name(content)
            target.writestr(entry, content)
    return buffer.getvalue()
