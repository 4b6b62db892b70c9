"""Fetches conda-forge's Python for Windows, and keeps what indexdrive needs of it.

The zip and the tests under Wine both use this Python, so that the tests run what users get.
"""

from __future__ import annotations

import argparse
import asyncio
import json
import shutil
import sys
import tempfile
from pathlib import Path

import rattler

VERSION = "3.12"  # The last one with a wheel of the numpy that Wine can run.

# As in python.org's embeddable package, every program and DLL stands in the top folder.
_PROGRAMS = (
    *("python*.exe", "python*.dll", "vcruntime140.dll", "vcruntime140_1.dll", "msvcp140.dll"),
    *("zlib.dll", "DLLs/*.pyd", "Library/bin/lib*.dll", "Library/bin/ffi*.dll"),
)
# Without _wmi, the module platform reads the registry instead. Wine crashes in that one.
_UNUSED_PROGRAMS = ("_wmi*", "*test*", "xxlimited*", "_tkinter*", "_sqlite3*", "_msi*")
_UNUSED_MODULES = (
    *("__pycache__", "test", "idlelib", "tkinter", "turtledemo", "lib2to3", "ensurepip"),
    *("sqlite3", "msilib", "pydoc_data", "venv", "site-packages"),
)
# Windows 10 has its own ucrt, and nothing of the others is kept.
_UNUSED_PACKAGES = ("ucrt", "tk", "libsqlite", "tzdata", "ca-certificates", "vc", "vcomp14")


def fetch(folder: Path) -> None:
    """Makes `folder`, which must not exist, a Python with only its standard library."""
    with tempfile.TemporaryDirectory() as name:
        whole = Path(name)
        try:
            asyncio.run(_install(whole))
        except Exception as error:  # rattler's errors have no common base class.
            sys.exit(f"Python for Windows could not be fetched from conda-forge: {error}")
        shutil.copytree(
            whole / "Lib", folder / "Lib", ignore=shutil.ignore_patterns(*_UNUSED_MODULES)
        )
        for path in (path for pattern in _PROGRAMS for path in whole.glob(pattern)):
            if not any(map(path.match, _UNUSED_PROGRAMS)):
                shutil.copy(path, folder)
        shutil.copy(whole / "LICENSE_PYTHON.txt", folder / "LICENSE.txt")
        for path in whole.glob("conda-meta/*.json"):
            _copy_licences(json.loads(path.read_text(encoding="utf-8")), folder / "licenses")


async def _install(folder: Path) -> None:
    windows = rattler.GenericVirtualPackage(
        rattler.PackageName("__win"), rattler.Version("10"), rattler.BuildString("0")
    )
    packages = await rattler.solve(
        ["conda-forge"],
        [f"python {VERSION}.* *_cpython"],
        platforms=["win-64", "noarch"],
        virtual_packages=[windows],
    )
    await rattler.install(packages, folder, platform=rattler.Subdir("win-64"), show_progress=False)


def _copy_licences(package: dict[str, str], folder: Path) -> None:
    if package["name"] not in _UNUSED_PACKAGES:
        licences = Path(package["extracted_package_dir"], "info", "licenses")
        shutil.copytree(licences, folder / f"{package['name']}-{package['version']}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    fetch(parser.parse_args().folder)
