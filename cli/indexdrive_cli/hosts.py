"""`indexdrive install` and `uninstall`."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Callable
from pathlib import Path

from freecad.indexdrive import installing as freecad
from indexdrive.surface.messages import InputError, Text
from indexdrive.surface.parts import load_catalog
from indexdrive_cli.output import OK, print_warnings, print_wrote
from indexdrive_excel.calc import installing as calc
from indexdrive_excel.excel import installing as excel
from indexdrive_excel.excel.obstacles import NO_EXCEL, has_excel, obstacles
from indexdrive_excel.settings import Settings

_FLAGS = {"freecad": (), "excel": ("to", "python", "catalog"), "calc": ("to", "catalog")}
_NEXT_STEPS = {
    "freecad": Text("Restart FreeCAD, and choose the indexdrive workbench."),
    "excel": Text("Restart Excel. =TCE(49,1.5) should give 73.5."),
    "calc": Text("Restart LibreOffice. =TCE(49,1.5) should give 73.5."),
}


def install(options: Namespace) -> int:
    _refuse_unused_flags(options)
    load_catalog(options.catalog)
    settings = Settings(options.lang, tuple(str(each.absolute()) for each in options.catalog))
    if options.host == "freecad":
        paths = freecad.install(_warner(options))
    elif options.host == "excel":
        paths = excel.install(settings, options.to, options.python, _warner(options))
        print_warnings(_excel_warnings(paths[0], options), options.lang)
    else:
        paths = calc.install(settings, options.to)
        if taken := calc.names_taken(options.to):
            text = Text(
                "Your own macros already use the names {names}. To call our functions, put "
                "IDX_ before the name.",
                names=taken,
            )
            print_warnings([text], options.lang)
    print_wrote(paths, options.lang)
    print(_NEXT_STEPS[options.host].render(options.lang))
    return OK


def uninstall(options: Namespace) -> int:
    _refuse_unused_flags(options)
    if options.host == "freecad":
        paths = freecad.uninstall(_warner(options))
    elif options.host == "excel":
        paths = excel.uninstall(options.to, _warner(options))
    else:
        paths = calc.uninstall(options.to)
    texts = [Text("Removed {path}", path=path) for path in paths] or [
        Text("indexdrive is not installed in this program.")
    ]
    print("\n".join(text.render(options.lang) for text in texts))
    return OK


def _warner(options: Namespace) -> Callable[[Text], None]:
    return lambda text: print_warnings([text], options.lang)


def _excel_warnings(add_in: Path, options: Namespace) -> list[Text]:
    if not excel.can_try(options.to, options.python):
        return [
            Text(
                "The add-in was not tested here. Run indexdrive doctor on the computer that "
                "has Excel."
            )
        ]
    return [*obstacles(add_in), *([] if has_excel() else [NO_EXCEL])]


def _refuse_unused_flags(options: Namespace) -> None:
    for flag in _FLAGS["excel"]:
        if getattr(options, flag, None) and flag not in _FLAGS[options.host]:
            raise InputError(
                Text(
                    "{key} has no effect with {context}. Remove it.",
                    key=f"--{flag}",
                    context=options.host,
                )
            )
