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
# test_installed.py needs the module venv, which the embeddable Python lacks.
# faulthandler would report every exception that COM handles by itself.
unset CI
run_tests() {
    local name=$1
    shift
    (cd "$tree" && windows_python -m pytest -q -p no:cacheprovider -p no:faulthandler \
        --hypothesis-profile brief --ignore tests/cli/test_installed.py \
        --basetemp "C:\\設計 部\\一時 $name" "$@")
}

if [[ ${1:-} == --benchmark ]]; then
    cd "$tree" && windows_python -m benchmarks.first_cell
    exit
fi

engine=
if (($# == 0)); then
    run_tests engine tests/engine tests/catalogs tests/cli tests/test_format_1.py >"$work/engine.log" &
    engine=$!
    set -- tests/windows
fi
status=0
if [[ $* == *tests/windows* ]]; then
    .venv/bin/python scripts/build_windows_zip.py "$cache/download/embeddable.zip" \
        --wheels "$cache/wheels" -o "$tree/indexdrive.zip" >/dev/null
fi
run_tests add-in "$@" || status=1
if [[ $engine ]]; then
    wait "$engine" || status=1
    cat "$work/engine.log"
fi
exit $status
