"""The add-in as a LibreOffice extension, made from the function table without the SDK."""

from __future__ import annotations

import ast
import io
import zipfile
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from xml.sax.saxutils import escape

from indexdrive.surface.messages import LANGUAGES, Text, __version__
from indexdrive_excel.calc.arguments import uno_type
from indexdrive_excel.calc.bridge import INTERFACE, SERVICE
from indexdrive_excel.calc.rebinding import JOB, OPENED
from indexdrive_excel.formatted import STRUCK, SUPERSCRIPT
from indexdrive_excel.functions.spec import Function
from indexdrive_excel.functions.table import NAMES
from indexdrive_excel.functions.wording import argument_help, function_help
from indexdrive_excel.grids import MAX_CELLS

IDENTIFIER, FILE_NAME = "indexdrive.calc", "indexdrive.oxt"

_FUNCTIONS = {name: each for name, each in NAMES.items() if name != "TD1"}  # a cell address
_XML = '<?xml version="1.0" encoding="UTF-8"?>\n'
_MEDIA_TYPES = {
    # LibreOffice reads a type library as source if its name ends in .idl.
    "functions.idl": "uno-typelibrary;type=RDB",
    "functions.components": "uno-components",
    "functions.xcu": "configuration-data",
    "jobs.xcu": "configuration-data",
}
# Not offered as com.sun.star.sheet.AddIn, for which Calc would load Python at every start.
_COMPONENTS = f"""{_XML}<components xmlns="http://openoffice.org/2010/uno-components">
 <component loader="com.sun.star.loader.Python" uri="bridge.py">
  <implementation name="{SERVICE}"><service name="{SERVICE}"/></implementation>
 </component>
 <component loader="com.sun.star.loader.Python" uri="rebinding.py">
  <implementation name="{JOB}"><service name="{JOB}"/></implementation>
 </component>
</components>
"""
_DESCRIPTION = f"""{_XML}<description xmlns="http://openoffice.org/extensions/description/2006">
 <identifier value="{IDENTIFIER}"/>
 <version value="{__version__}"/>
 <display-name><name lang="en">indexdrive</name></display-name>
</description>
"""


def extension(
    command: Sequence[str], lang: str, plain_names: Collection[str], *, always_rows: bool = False
) -> bytes:
    """`command` starts the server. A name that is not plain gets the service's before it."""
    cure = Text("Python did not answer. Run indexdrive doctor, or install the add-in again.")
    rebound = {name: f"{SERVICE}.{name}" for name in _FUNCTIONS if name in plain_names}
    files = {
        "META-INF/manifest.xml": _manifest(),
        "description.xml": _DESCRIPTION,
        "functions.components": _COMPONENTS,
        "functions.idl": _interface("sequence< sequence< any > >" if always_rows else "any"),
        "functions.xcu": _descriptions(lang, plain_names),
        "jobs.xcu": _jobs([OPENED, *["OnSave", "OnSaveAs", "OnCopyTo"] * bool(rebound)]),
        "bridge.py": script(
            "bridge.py",
            COMMAND=command,
            MAX_CELLS=MAX_CELLS,
            CURE=cure.render(lang),
            FUNCTIONS=list(_FUNCTIONS),
            ALWAYS_ROWS=always_rows,
            STRUCK=STRUCK,
            SUPERSCRIPT=SUPERSCRIPT,
        ),
        "rebinding.py": script("rebinding.py", FUNCTIONS=list(_FUNCTIONS), NAMES=rebound),
    }
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text.encode("utf-8"))
    return buffer.getvalue()


def lost_files(folder: Path) -> list[Path]:
    """What a deployed extension needs and lacks, the Python that it starts included."""
    paths = [folder / name for name in (*_MEDIA_TYPES, "bridge.py", "rebinding.py")]
    with suppress(OSError, ValueError, SyntaxError):
        source = (folder / "bridge.py").read_text(encoding="utf-8")
        command = source.rpartition("\nCOMMAND = ")[2].partition("\n")[0]
        paths.append(Path(ast.literal_eval(command)[0]))
    return [each for each in paths if not each.is_file()]


def script(file_name: str, **constants: object) -> str:
    """One of our files that runs inside LibreOffice, with last lines that set its constants."""
    source = (Path(__file__).parent / file_name).read_text(encoding="utf-8")
    return source + "".join(f"{name} = {each!a}\n" for name, each in constants.items())


def _manifest() -> str:
    entries = "".join(
        f' <manifest:file-entry manifest:full-path="{name}" '
        f'manifest:media-type="application/vnd.sun.star.{kind}"/>\n'
        for name, kind in _MEDIA_TYPES.items()
    )
    return (
        f'{_XML}<manifest:manifest xmlns:manifest="http://openoffice.org/2001/manifest">\n'
        f"{entries}</manifest:manifest>\n"
    )


def _interface(result: str) -> str:
    module, interface = INTERFACE.split(".")
    methods = "".join(_method(result, name, each) for name, each in _FUNCTIONS.items())
    methods += " any callFromBasic([in] string name, [in] sequence< any > cells);\n"
    methods += " long usedRows();\n"
    return f"module {module} {{ interface {interface} {{\n{methods}}}; }};\n"


def _method(result: str, name: str, function: Function) -> str:
    parameters = [f"[in] {uno_type(each)} p{n}" for n, each in enumerate(function.arguments)]
    # Calc fills a parameter of this type with the document, and hides it from formulas.
    parameters.insert(0, "[in] com::sun::star::beans::XPropertySet document")
    return f" {result} {name}({', '.join(parameters)});\n"


def _descriptions(lang: str, plain_names: Collection[str]) -> str:
    # The help is in LibreOffice's language if we have it and it is not English, else in `lang`.
    languages = {"en-US": lang} | {each: each for each in LANGUAGES if each != "en"}
    nodes = "\n".join(_function(name, name in plain_names, languages) for name in _FUNCTIONS)
    add_in = _item(SERVICE, f'<node oor:name="AddInFunctions">\n{nodes}\n</node>')
    return _configuration("CalcAddIns", f'<node oor:name="AddInInfo">{add_in}</node>')


def _jobs(events: Sequence[str]) -> str:
    job = _item(
        JOB,
        _property("Service", JOB),
        _property("Context", "com.sun.star.sheet.SpreadsheetDocument"),
    )
    listed = f'<node oor:name="JobList">{_item(JOB)}</node>'
    hooks = "".join(f'<node oor:name="{each}" oor:op="fuse">{listed}</node>' for each in events)
    return _configuration(
        "Jobs", f'<node oor:name="Jobs">{job}</node><node oor:name="Events">{hooks}</node>'
    )


def _configuration(name: str, contents: str) -> str:
    return (
        f'{_XML}<oor:component-data xmlns:oor="http://openoffice.org/2001/registry" '
        f'oor:name="{name}" oor:package="org.openoffice.Office">\n'
        f"{contents}\n</oor:component-data>\n"
    )


def _function(name: str, is_plain: bool, languages: Mapping[str, str]) -> str:
    function, shown = _FUNCTIONS[name], name if is_plain else f"{SERVICE}.{name}".upper()
    parameters = "".join(
        _item(
            f"p{n}",
            _texts("DisplayName", {"en-US": each.name}),
            _texts("Description", {at: argument_help(each, to) for at, to in languages.items()}),
        )
        for n, each in enumerate(function.arguments)
    )
    return _item(
        name,
        _texts("DisplayName", {"en-US": shown}),
        _texts("Description", {at: function_help(function, to) for at, to in languages.items()}),
        _property("Category", "Add-In"),
        _texts("CompatibilityName", {"en-US": shown}),  # what an xlsx file holds
        f'<node oor:name="Parameters">{parameters}</node>',
    )


def _item(name: str, *contents: str) -> str:
    return f'<node oor:name="{name}" oor:op="replace">{"".join(contents)}</node>'


def _property(name: str, text: str) -> str:
    return f'<prop oor:name="{name}"><value>{text}</value></prop>'


def _texts(name: str, by_locale: Mapping[str, str]) -> str:
    values = (f'<value xml:lang="{at}">{escape(text)}</value>' for at, text in by_locale.items())
    return f'<prop oor:name="{name}">{"".join(values)}</prop>'
