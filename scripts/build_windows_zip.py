"""Builds the zip that installs indexdrive on Windows by a double click. See docs/windows.md."""

from __future__ import annotations

import argparse
import re
import shutil
import subprocess
import sys
import tempfile
import zipfile
from importlib import metadata
from itertools import product
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import windows_python

ROOT = Path(__file__).resolve().parents[1]
FILES = Path(__file__).with_name("windows_zip")
BUTTONS = {"Install.cmd": "install", "Check.cmd": "check", "Remove.cmd": "remove"}
# With no `import site`, nothing of another Python on that machine can get in.
SEARCH_PATH = (".", "packages", r"packages\win32", r"packages\win32\lib")
# Later versions call functions that Wine lacks. Python 3.13 has no wheels of these.
TESTED_LIBRARIES = ("numpy==1.26.4", "rpds-py==0.18.0")
PROGRAM_SUFFIXES = (".exe", ".dll", ".pyd", ".zip", "._pth")
ONLY_FOR_CALLS = ("pythonw", "xlwings", "pythoncom", "pywintypes")
UNUSED = (
    *("bin", "Scripts", "pythonwin", "adodbapi", "isapi", "win32comext", "PyWin32.chm"),
    *("win32/[Dd]emos", "win32/test", "win32com/test", "**/tests", "**/__pycache__"),
    *("xlwings/pro", "xlwings/xlwingslib*"),  # not free
)


def build(python: Path | None, target: Path, wheels: Path | None) -> None:
    """`python` is python.org's embeddable package, or a folder that windows_python.py made."""
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        home = scratch / "indexdrive"
        version = add_python(python, home / "python")
        run("hatchling", "build", "-t", "wheel", "-d", scratch, cwd=ROOT)
        install(next(scratch.glob("*.whl")), home / "python" / "packages", version, wheels)
        arrange(home / "python", version)
        add_own_files(home)
        target.parent.mkdir(parents=True, exist_ok=True)
        draft = shutil.make_archive(
            str(target.with_name(f".{target.stem}")), "zip", scratch, home.name
        )
        Path(draft).replace(target)


def add_python(python: Path | None, folder: Path) -> str:
    """Returns its version, such as 3.12."""
    if python is None:
        windows_python.fetch(folder)
    elif (python / "licenses").is_dir():
        shutil.copytree(python, folder)
    else:
        return unpack_python(python, folder)
    return windows_python.VERSION


def unpack_python(embeddable: Path, folder: Path) -> str:
    try:
        with zipfile.ZipFile(embeddable) as archive:
            archive.extractall(folder)
        (minor,) = (int(each.stem.removeprefix("python3")) for each in folder.glob("python3*._pth"))
        program = (folder / "python.exe").read_bytes()
    except (OSError, ValueError, zipfile.BadZipFile) as error:
        sys.exit(f"{embeddable} is not python.org's embeddable package: {error}")
    header = int.from_bytes(program[0x3C:0x40], "little")
    if program[header + 4 : header + 6] != b"\x64\x86":
        sys.exit(f"{embeddable} is not for amd64, and xlwings has no DLL for any other Python.")
    if minor < 11:
        sys.exit(f"{embeddable} is Python 3.{minor}, but 3.11 or later is needed.")
    return f"3.{minor}"


def install(project: Path, folder: Path, version: str, wheels: Path | None) -> None:
    """pip judges a requirement's conditions by this machine, so Windows' own are added by name."""
    options = ["--quiet", "--no-compile", "--only-binary", ":all:", "--target", str(folder)]
    options += ["--platform", "win_amd64", "--python-version", version]
    options += ["--no-index", "--find-links", str(wheels)] if wheels else []
    wanted = [str(project), "pywin32", "typing_extensions"]
    if version in ("3.11", "3.12"):
        wanted += TESTED_LIBRARIES
    while True:
        shutil.rmtree(folder, ignore_errors=True)
        run("pip", "install", *options, *wanted)
        if not (more := lacking(folder, version)):
            return
        wanted += more


def lacking(folder: Path, version: str) -> list[str]:
    windows = {"sys_platform": "win32", "platform_system": "Windows", "os_name": "nt", "extra": ""}
    windows |= {"platform_machine": "AMD64", "python_version": version}
    windows |= {"python_full_version": f"{version}.0"}
    packages = list(metadata.distributions(path=[str(folder)]))
    present = {canonicalize_name(each.name) for each in packages}
    return [
        f"{each.name}{each.specifier}"
        for package in packages
        for each in map(Requirement, package.requires or ())
        if canonicalize_name(each.name) not in present
        and (each.marker is None or each.marker.evaluate(windows))
    ]


def arrange(python: Path, version: str) -> None:
    lib = python / "packages"
    if not list(lib.glob("xlwings64-*.dll")):
        sys.exit(f"The wheel of xlwings for Python {version} has no DLL.")
    for dll in [*lib.glob("xlwings*.dll"), *lib.glob("pywin32_system32/*.dll")]:
        dll.rename(python / dll.name)
    # direct_url.json would name a folder of this machine.
    for pattern in (*UNUSED, "pywin32_system32", "*.dist-info/direct_url.json"):
        for path in list(lib.glob(pattern)):
            if path.is_dir():
                shutil.rmtree(path)
            else:
                path.unlink(missing_ok=True)
    stem = f"python{version.replace('.', '')}"
    standard_library = "Lib" if (python / "Lib").is_dir() else f"{stem}.zip"
    write(python / f"{stem}._pth", "\n".join([standard_library, *SEARCH_PATH, ""]), "ascii")


def add_own_files(home: Path) -> None:
    # cmd reads a script in the machine's code page, and only Japanese machines print the Japanese.
    for name, action in BUTTONS.items():
        script = read(FILES / "button.cmd").replace("{action}", action)
        script = script.replace("{require_files}", require_files(home / "python", action))
        write(home / name, script, "cp932")
    write(home / "indexdrive.cmd", read(FILES / "indexdrive.cmd"), "ascii")
    write(home / "README.txt", read(FILES / "README.txt"), "utf-8-sig")
    for name in ("LICENSE", "NOTICES.md"):
        write(home / re.sub(r"(\.md)?$", ".txt", name, count=1), read(ROOT / name), "utf-8-sig")
    (home / "catalogs").mkdir()
    # They are ready-made, for a machine on which no program of the zip may run.
    (home / "no-add-in").mkdir()
    for kind, lang in product(("calculator", "functions"), ("en", "ja")):
        run(
            "indexdrive_cli",
            "template",
            kind,
            home / f"no-add-in/{kind}-{lang}.xlsx",
            "--lang",
            lang,
        )


def require_files(python: Path, action: str) -> str:
    """Lines for cmd, since a Python that lacks one of its own files cannot say which."""
    names = [each.name for each in python.iterdir() if each.suffix in PROGRAM_SUFFIXES]
    if action == "remove":
        names = [name for name in names if not name.startswith(ONLY_FOR_CALLS)]
    line = 'set lost={}\nif not exist "%~dp0python\\%lost%" goto explain'
    return "\n".join(map(line.format, sorted(names)))


def read(path: Path) -> str:
    return path.read_text(encoding="utf-8")


def write(path: Path, text: str, encoding: str) -> None:
    path.write_text(text, encoding=encoding, newline="\r\n")


def run(*arguments: object, cwd: Path | None = None) -> None:
    command = [sys.executable, "-m", *map(str, arguments)]
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(f"{arguments[0]} failed:\n{done.stdout}{done.stderr}")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "python",
        nargs="?",
        type=Path,
        metavar="python-3.X.Y-embed-amd64.zip",
        help="use this package from python.org, not conda-forge's Python",
    )
    parser.add_argument("-o", "--output", type=Path, default=ROOT / "dist" / "indexdrive.zip")
    parser.add_argument("--wheels", type=Path, help="take wheels from this folder, not the index")
    options = parser.parse_args()
    build(options.python, options.output, options.wheels)
    print(f"Wrote {options.output}")
