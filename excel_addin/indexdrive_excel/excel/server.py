"""The process that the add-in starts: `python -m indexdrive_excel.excel.server CLSID SETTINGS`."""

from __future__ import annotations

import sys

from xlwings import com_server

from indexdrive_excel.settings import adopt_settings


def main(class_id: str, settings: str) -> None:
    adopt_settings(settings)
    com_server.serve(class_id)


if __name__ == "__main__":
    main(*sys.argv[1:])
