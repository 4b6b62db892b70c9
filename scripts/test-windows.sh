#!/usr/bin/env bash
# Runs the tests on Windows' Python under Wine, in cp932 and a Japanese path with a space.
# Usage: scripts/test-windows.sh [PYTEST ARGUMENTS | --benchmark]. See docs/windows.md.
set -euo pipefail
cd "$(dirname "$0")/.."
scripts/setup.sh wine
. scripts/wine.sh
set_up_windows

# Some tests read the source, but the code under test is the installed wheel's.
tree="$WINEPREFIX/drive_c/設計 部/試験 用"
rm -rf "$tree"
mkdir -p "$tree"
cp -r catalogs engine freecad_workbench excel_addin cli tests examples benchmarks scripts pyproject.toml "$tree"

# There is no Windows FreeCAD or LibreOffice here, so without CI their tests skip.
# faulthandler would report every exception that COM handles by itself.
unset CI
run_tests() {
    local name=$1
    shift
    (cd "$tree" && windows_python -m pytest -q -p no:cacheprovider -p no:faulthandler \
        --hypothesis-profile brief --basetemp "C:\\設計 部\\一時 $name" "$@")
}

if [[ ${1:-} == --benchmark ]]; then
    cd "$tree" && windows_python -m benchmarks.first_cell
    exit
fi

# Of the tests that Linux runs too, only those of files, encodings and paths.
file_tests=(
    tests/engine/test_text_files.py tests/engine/test_job_files.py tests/test_format_1.py
    tests/cli/test_hard_to_break.py tests/cli/test_replacing.py tests/cli/test_save_job.py
)
engine=
if (($# == 0)); then
    run_tests files "${file_tests[@]}" >"$work/engine.log" &
    engine=$!
    set -- tests/windows
fi
status=0
if [[ $* == *tests/windows* ]]; then
    .venv/bin/python scripts/build_windows_zip.py "$cache/python" \
        --wheels "$cache/wheels" -o "$tree/indexdrive.zip" >/dev/null
fi
run_tests add-in "$@" || status=1
if [[ $engine ]]; then
    wait "$engine" || status=1
    cat "$work/engine.log"
fi
exit $status
