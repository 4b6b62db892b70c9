"""Recalculating workbooks in real, headless LibreOffice."""

import subprocess
import warnings

import openpyxl

from indexdrive_excel.calc.profile import find_office, profile_option


def convert(profile, path, suffix="xlsx"):
    folder = path.parent / "converted"
    command = [find_office(), profile_option(profile), "--headless", "--convert-to", suffix]
    subprocess.run(
        [*command, "--outdir", folder, path], check=True, capture_output=True, timeout=300
    )
    return folder / f"{path.stem}.{suffix}"


def recalculated(profile, path):
    """openpyxl stores no values, so LibreOffice has to calculate every formula."""
    with warnings.catch_warnings(action="ignore"):  # of formats that openpyxl cannot keep
        return openpyxl.load_workbook(convert(profile, path), data_only=True)
