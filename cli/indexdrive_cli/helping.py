"""--help in either language. argparse has its own words only in English."""

from __future__ import annotations

import argparse
import ctypes
import os
import re
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from indexdrive.surface.messages import Text, render

_JAPANESE = 0x11  # among Windows' primary languages


def system_language() -> str:
    if sys.platform == "win32":
        return (
            "ja" if ctypes.windll.kernel32.GetUserDefaultUILanguage() & 0x3FF == _JAPANESE else "en"
        )
    name = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
    return "ja" if name.startswith("ja") else "en"


def help_language(words: Sequence[str]) -> str:
    """That of --lang, wherever it stands; or else the system's."""
    asked = re.findall(r"(?:^| )--lang[ =](en|ja)\b", " ".join(words))
    return str(asked[-1]) if asked else system_language()


class Parser(argparse.ArgumentParser):
    """It takes a `Text` wherever argparse takes a help string."""

    def __init__(self, lang: str, **settings: Any) -> None:
        class Formatter(_Formatter):
            usage = Text("usage: ").render(lang)

        # Abbreviated flags would stop working whenever a new flag began the same way.
        super().__init__(add_help=False, allow_abbrev=False, formatter_class=Formatter, **settings)
        self.lang = lang
        self._positionals.title = Text("arguments").render(lang)
        self._optionals.title = Text("options").render(lang)
        self.add("-h", "--help", action="help", help=Text("show this help"))

    def add(self, *names: str, help: Text | None = None, **settings: Any) -> None:
        if settings.get("type") is Path:
            settings.setdefault("action", _OneFile)
        self.add_argument(*names, help=render(help or "", self.lang), **settings)


class _OneFile(argparse.Action):
    """Refuses a flag that is given twice. argparse would drop the first file without a word."""

    def __call__(self, parser: Any, options: Any, path: Any, flag: str | None = None) -> None:
        if getattr(options, self.dest, None) is not None:
            problem = Text("{flag} is given twice. Run the command once for each file.", flag=flag)
            parser.error(problem.render(parser.lang))
        setattr(options, self.dest, path)


class _Formatter(argparse.HelpFormatter):
    usage = ""

    def add_usage(self, usage: Any, actions: Any, groups: Any, prefix: str | None = None) -> None:
        super().add_usage(usage, actions, groups, self.usage if prefix is None else prefix)

    def _split_lines(self, text: str, width: int) -> list[str]:
        # Loaded only for help, since it brings the whole engine.
        from indexdrive.surface.outputs import wrapped

        return wrapped(text, width)

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        return "\n".join(indent + line for line in self._split_lines(text, width))
