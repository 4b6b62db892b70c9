"""What would stop the add-in inside Excel, though a call from outside works. Windows only."""

from __future__ import annotations

import ctypes
import sys
from contextlib import suppress
from pathlib import Path

from indexdrive.surface.messages import Text

NO_EXCEL = Text("Excel was not found. The add-in needs Excel for the Windows desktop.")
WITHOUT_ADD_IN = Text(
    "These workbooks need no add-in: indexdrive template calculator F.xlsx, and "
    "indexdrive template functions F.xlsx."
)

_DEFENDER = r"Microsoft\Windows Defender"
_RULES = r"Windows Defender Exploit Guard\ASR\Rules"
_BLOCKING = ("1", "6")  # 6 blocks until the user overrides it; 2 only takes notes
_DEFENDER_RULES = {
    "d4f940ab-401b-4efc-aadc-ad5f3c50688a": Text("Office may not start other programs"),
    "92e97fa1-2edf-4476-bdd6-9dd0b4dddc7b": Text("macros may not call Windows"),
}
_OFFICE = r"Microsoft\Office\16.0"  # every Office since 2016
_UNSIGNED = Text("add-ins must be signed")
_LOCATIONS = r"Excel\Security\Trusted Locations"
# The key, the value's name, the value that blocks, and what it means.
_OFFICE_SETTINGS = (
    ("Common", "vbaoff", "1", Text("VBA is switched off")),
    (r"Common\Security", "requirealwaysonmacrosig", "1", _UNSIGNED),
    (r"Excel\Security", "requireaddinsig", "1", _UNSIGNED),
    (r"Excel\Security", "disablealladdins", "1", Text("add-ins are switched off")),
    (_LOCATIONS, "alllocationsdisabled", "1", Text("no folder is trusted")),
    (
        r"Common\Security\Trusted Locations",
        "allow user locations",
        "0",
        Text("only folders that a policy names are trusted, so XLSTART is not"),
    ),
)
# The user's choice, group policy, and Microsoft 365's Cloud Policy. A later one wins.
_OFFICE_ROOTS = (
    rf"Software\{_OFFICE}",
    rf"Software\Policies\{_OFFICE}",
    r"Software\Policies\Microsoft\Cloud\Office\16.0",
)
_REMOTE_DRIVE = 4  # GetDriveType


def has_excel() -> bool:
    paths = r"Software\Microsoft\Windows\CurrentVersion\App Paths\excel.exe"
    return bool(_values(paths) or _values(r"Software\Classes\Excel.Application\CLSID"))


def obstacles(add_in: Path) -> list[Text]:
    found = [
        Text(
            "A policy may stop the add-in in Excel: {policy} ({name}). "
            "Ask your administrator for an exception.",
            policy=policy,
            name=name,
        )
        for name, policy in (_defender_rules() | _office_settings()).items()
    ]
    if _is_disabled(add_in):
        found.append(
            Text(
                "Excel has disabled the add-in, probably after a crash. In Excel, open File > "
                "Options > Add-ins, choose Disabled Items, and enable {name}.",
                name=add_in.name,
            )
        )
    if _is_on_network(add_in) and _office_setting(_LOCATIONS, "allownetworklocations") != "1":
        found.append(
            Text(
                "The add-in is on a network share, which Excel does not trust: {path}. Ask your "
                "administrator to allow trusted locations on the network (AllowNetworkLocations).",
                path=add_in,
            )
        )
    # Windows keeps what a packaged program writes to AppData in that program's own folder.
    if not _is_on_network(add_in) and "LocalCache" in add_in.resolve().parts:
        found.append(
            Text(
                "This Python is from the Microsoft Store, so Excel cannot see the add-in that it "
                "wrote. Use the zip, or Python from python.org."
            )
        )
    return found


def _defender_rules() -> dict[str, Text]:
    """As set locally, by device management, or by group policy. The later one wins."""
    managed = _values(rf"Software\Policies\{_DEFENDER}\Policy Manager").get("asrrules", "")
    modes = _values(rf"Software\{_DEFENDER}\{_RULES}")
    modes |= dict(each.partition("=")[::2] for each in managed.lower().split("|"))
    modes |= _values(rf"Software\Policies\{_DEFENDER}\{_RULES}")
    return {rule: text for rule, text in _DEFENDER_RULES.items() if modes.get(rule) in _BLOCKING}


def _office_settings() -> dict[str, Text]:
    return {
        name: text
        for key, name, blocking, text in _OFFICE_SETTINGS
        if _office_setting(key, name) == blocking
    }


def _office_setting(key: str, name: str) -> str | None:
    settings = (_values(rf"{root}\{key}").get(name) for root in reversed(_OFFICE_ROOTS))
    return next((each for each in settings if each is not None), None)


def _is_disabled(add_in: Path) -> bool:
    """Each disabled item is a binary value that holds its path."""
    items = _values(rf"Software\{_OFFICE}\Excel\Resiliency\DisabledItems").values()
    return any(str(add_in).casefold() in each.casefold() for each in items)


def _is_on_network(path: Path) -> bool:
    """By the path's form or its drive's type, so that no server is asked."""
    drive = path.drive.removeprefix("\\\\?\\")
    if drive.startswith(("\\\\", "UNC")):
        return True
    return sys.platform == "win32" and (
        ctypes.windll.kernel32.GetDriveTypeW(f"{drive}\\") == _REMOTE_DRIVE
    )


def _values(key: str) -> dict[str, str]:
    """A key's values for this user and for the machine, by their names in lower case."""
    found: dict[str, str] = {}
    if sys.platform == "win32":
        import winreg

        access = winreg.KEY_READ | winreg.KEY_WOW64_64KEY
        for hive in (winreg.HKEY_CURRENT_USER, winreg.HKEY_LOCAL_MACHINE):
            with suppress(OSError), winreg.OpenKey(hive, key, 0, access) as opened:
                for number in range(winreg.QueryInfoKey(opened)[1]):
                    name, value, _ = winreg.EnumValue(opened, number)
                    is_binary = isinstance(value, bytes)
                    found[name.lower()] = (
                        value.decode("utf-16-le", "ignore") if is_binary else str(value)
                    )
    return found
