"""Recalculating workbooks in real, headless LibreOffice."""

import os
import subprocess
import warnings
from pathlib import Path

import openpyxl

from indexdrive_excel.calc.profile import find_office, profile_option


def recalculated(profile, path, active=None):
    """openpyxl stores no values, so LibreOffice has to calculate every formula.

    No virtual environment is on its PATH but `active`.
    """
    folder = path.parent / "converted"
    places = [each for each in os.get_exec_path() if not Path(each, "..", "pyvenv.cfg").exists()]
    places[:0] = [str(active / "bin")] if active else []
    command = [find_office(), profile_option(profile), "--headless", "--convert-to", "xlsx"]
    subprocess.run(
        [*command, "--outdir", folder, path],
        env=os.environ | {"PATH": os.pathsep.join(places)},
        check=True,
        capture_output=True,
        timeout=300,
    )
    with warnings.catch_warnings(action="ignore"):  # of formats that openpyxl cannot keep
        return openpyxl.load_workbook(folder / path.name, data_only=True)
