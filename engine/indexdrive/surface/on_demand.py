"""Loads each name of a surface module when it is first asked for."""

from __future__ import annotations

import re
import sys
from collections.abc import Callable
from importlib import import_module
from pathlib import Path

_IMPORT = re.compile(r"^ +from (indexdrive[\w.]*) import (\([^)]*\)|.*)", re.MULTILINE)


def name_loader(surface_name: str) -> Callable[[str], object]:
    """Returns the `__getattr__` of a module that lists its imports under `if TYPE_CHECKING`.

    The list is read from the module's source, so that mypy, the import linter and this loader
    all follow one list.
    """
    surface = sys.modules[surface_name]
    source = Path(str(surface.__file__)).read_text(encoding="utf-8")
    homes = {
        name: home for home, names in _IMPORT.findall(source) for name in re.findall(r"\w+", names)
    }

    def load(name: str) -> object:
        if name not in homes:
            raise AttributeError(f"module {surface_name!r} has no attribute {name!r}")
        home = import_module(homes[name])
        # As in an import statement, the name may also be a module of a package.
        found = (
            getattr(home, name) if hasattr(home, name) else import_module(f"{homes[name]}.{name}")
        )
        setattr(surface, name, found)
        return found

    return load
