"""The command line."""

from __future__ import annotations

import argparse
import re
from collections.abc import Sequence
from importlib import import_module
from pathlib import Path

from indexdrive.surface.messages import LANGUAGES, Text, __version__
from indexdrive_cli.helping import Parser, help_language


def parse(argv: Sequence[str]) -> argparse.Namespace:
    words = list(argv)
    # argparse would take an axis such as -100,0,0:0,0,1 for a flag.
    for n in reversed(range(len(words) - 1)):
        if words[n] == "--axis" and re.match(r"-[\d.]", words[n + 1]):
            words[n : n + 2] = [f"--axis={words[n + 1]}"]
    return build_parser(help_language(words)).parse_args(words)


def build_parser(lang: str = "en") -> Parser:
    """`lang` is that of the help."""
    about = Text("Design and check the drive of a cam-indexed rotary table.")
    status = Text("Exit status: 0 when no check fails, 1 when one does, 2 for bad input.")
    parser = Parser(
        lang, prog="indexdrive", description=about.render(lang), epilog=status.render(lang)
    )
    parser.add(
        "--version",
        action="version",
        version=f"indexdrive {__version__}",
        help=Text("show the version"),
    )
    parser.add("--lang", choices=LANGUAGES, default="en", help=Text("language of the output"))
    subparsers = parser.add_subparsers(required=True, metavar="COMMAND", prog="indexdrive")

    def command(name: str, module: str, summary: Text, *, json: bool = True) -> Parser:
        said = summary.render(lang)
        sub = subparsers.add_parser(name, lang=lang, help=said, description=said)
        # Only the command that runs is loaded: all together take longer than most of them work.
        sub.set_defaults(
            run=lambda options: getattr(import_module(f"indexdrive_cli.{module}"), name)(options)
        )
        sub.add(
            "--lang",
            choices=LANGUAGES,
            default=argparse.SUPPRESS,
            help=Text("language of the output"),
        )
        if json:
            sub.add("--json", action="store_true", help=Text("print JSON"))
        return sub

    size = command("size", "commands", Text("design or check the drive of a job"))
    size.add("job", type=Path, metavar="JOB", help=Text("a job in TOML, JSON, a workbook or CSV"))
    size.add(
        "--working",
        action="store_true",
        help=Text("show every figure and check, in place of the summary"),
    )
    size.add(
        "--enquiry", type=Path, metavar="F.xlsx", help=Text("write the form to mail to the makers")
    )
    size.add(
        "--reply",
        action="append",
        default=[],
        type=Path,
        metavar="F.xlsx",
        help=Text("read the form that a maker has filled in; may be repeated"),
    )
    size.add(
        "--report", type=Path, metavar="F.html|F.xlsx", help=Text("write the calculation report")
    )
    size.add("--bom", type=Path, metavar="F.csv|F.xlsx", help=Text("write a bill of materials"))
    size.add(
        "--insert",
        type=Path,
        metavar="F.FCStd",
        help=Text("write a copy of the model with the parts"),
    )

    size.add(
        "--workbook",
        type=Path,
        metavar="F.xlsx",
        help=Text("write the job to a new sizing workbook"),
    )
    size.add(
        "--save-job",
        type=Path,
        metavar="F.toml",
        help=Text("write the job with every choice and every answer in it"),
    )

    compare = command("compare", "commands", Text("show what differs between two jobs or results"))
    compare.add("first", type=Path, metavar="A", help=Text("a job, or a result from size --json"))
    compare.add("second", type=Path, metavar="B", help=Text("the job or result to compare it with"))

    measure = command("measure", "measuring", Text("measure a model's inertia in FreeCAD"))
    measure.add("model", type=Path, metavar="MODEL", help=Text("an FCStd or STEP file"))
    measure.add(
        "--turns-with",
        metavar="LABEL",
        help=Text(
            "the output shaft or the table, from which the axis and the turning parts are found"
        ),
    )
    for flag, words in (
        ("--turning", Text("count this part as turning; may be repeated")),
        ("--standing", Text("count this part as stationary; may be repeated")),
    ):
        measure.add(flag, action="append", default=[], metavar="LABEL", help=words)
    measure.add(
        "--object",
        action="append",
        default=[],
        metavar="LABEL",
        help=Text("measure only this object; may be repeated"),
    )
    measure.add(
        "--exclude",
        action="append",
        default=[],
        metavar="LABEL",
        help=Text("leave this object out; may be repeated"),
    )
    measure.add(
        "--axis",
        help=Text("x, y, z, X,Y,Z:DX,DY,DZ in mm, or a label; default: that of --turns-with, or z"),
    )
    default = measure.add_mutually_exclusive_group()
    default.add_argument(
        "--density",
        metavar="KG_M3",
        help=Text("the density of parts that have no density; a material name also works").render(
            lang
        ),
    )
    default.add_argument(
        "--material",
        metavar="NAME",
        help=Text("the material of parts that have no density, such as SUS304").render(lang),
    )
    measure.add(
        "--step-densities", action="store_true", help=Text("use the densities in a STEP file")
    )
    measure.add("--include-hidden", action="store_true", help=Text("count hidden parts too"))

    code = command("code", "commands", Text("explain and validate an order code"))
    code.add(
        "code",
        nargs="+",
        metavar="CODE",
        help=Text("the order code as printed; spaces need no quotes"),
    )

    template = command("template", "commands", Text("write a workbook to fill in"), json=False)
    template.add(
        "kind",
        choices=["sizing", "calculator", "functions", "catalog"],
        help=Text(
            "sizing: one job, with the add-in; calculator: the catalogs' method in plain cells; "
            "functions: the functions with no add-in; catalog: for your parts"
        ),
    )
    template.add("file", type=Path, metavar="F.xlsx")

    many = command("batch", "batch", Text("size each row of a table as a job"), json=False)
    many.add(
        "table",
        type=Path,
        metavar="TABLE",
        help=Text("a workbook or CSV with job keys as its column headings"),
    )
    many.add("-o", "--output", type=Path, required=True, metavar="F.xlsx|F.csv")
    many.add("--sheet", metavar="NAME", help=Text("the sheet to read, if several sheets hold jobs"))

    install = command("install", "hosts", Text("add indexdrive to a program"), json=False)
    uninstall = command("uninstall", "hosts", Text("remove indexdrive from a program"), json=False)
    for sub in (install, uninstall):
        sub.add("host", choices=["freecad", "excel", "calc"])
        sub.add(
            "--to",
            type=Path,
            metavar="PATH",
            help=Text("the .xlam file, folder or Calc profile to use in place of the usual place"),
        )
    install.add("--python", metavar="PATH", help=Text("Python on the machine that has Excel"))

    for sub in (size, compare, measure, code, template, many, install):
        sub.add(
            "--catalog",
            action="append",
            default=[],
            type=Path,
            metavar="FILE",
            help=Text("your own catalog, JSON or a workbook; may be repeated"),
        )

    command("doctor", "doctor", Text("say what is installed and what is missing"), json=False)
    return parser
