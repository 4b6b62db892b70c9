"""What was chosen on installing: the language of messages, and the user's own catalogs."""

from __future__ import annotations

import base64
import json
import os
from dataclasses import dataclass
from pathlib import Path

from indexdrive.surface import parts
from indexdrive.surface.messages import LANGUAGES

_LANG, _CATALOGS = "INDEXDRIVE_LANG", "INDEXDRIVE_CATALOGS"


@dataclass(frozen=True)
class Settings:
    lang: str = "en"
    catalogs: tuple[str, ...] = ()

    def as_word(self) -> str:
        """One ASCII word, which survives any command line and code page."""
        text = json.dumps([self.lang, self.catalogs], ensure_ascii=False)
        return base64.b64encode(text.encode("utf-8", "surrogatepass")).decode("ascii")

    @classmethod
    def from_word(cls, word: str) -> Settings:
        lang, catalogs = json.loads(base64.b64decode(word))
        return cls(lang, tuple(catalogs))


def python_command(program: str, module: str) -> list[str]:
    """Neither the environment nor the current folder, which may be a workbook's, adds code."""
    return [program, "-E", "-P", "-m", module]


def adopt_settings(word: str) -> None:
    settings = Settings.from_word(word)
    os.environ[_LANG], os.environ[_CATALOGS] = settings.lang, os.pathsep.join(settings.catalogs)


def language() -> str:
    lang = os.environ.get(_LANG, "")
    return lang if lang in LANGUAGES else "en"


def catalog_files() -> list[Path]:
    return [Path(each) for each in os.environ.get(_CATALOGS, "").split(os.pathsep) if each]


def current_catalog() -> parts.Catalog:
    files = catalog_files()
    # Without files of the user's, the readers of files need not be loaded.
    return parts.load_catalog(files) if files else parts.shipped_catalog()
