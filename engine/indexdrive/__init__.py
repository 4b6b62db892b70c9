"""Sizes the drive train of a cam-indexed rotary table. Only the names in `__all__` are public."""

from indexdrive.version import __version__

# Not imported from `typing`, which alone takes longer to load than this package.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from indexdrive.api import bore_code, explain_code, size
    from indexdrive.core.errors import InputError
    from indexdrive.drive.result import Result
    from indexdrive.parts.order_codes import CodeInfo

__all__ = ["CodeInfo", "InputError", "Result", "__version__", "bore_code", "explain_code", "size"]

_HOMES = {"CodeInfo": "parts.order_codes", "InputError": "core.errors", "Result": "drive.result"}


def __getattr__(name: str) -> object:
    """Load the engine on first use, so that FreeCAD and Excel start no slower for having it."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from importlib import import_module

    globals()[name] = getattr(import_module(f"{__name__}.{_HOMES.get(name, 'api')}"), name)
    return globals()[name]
