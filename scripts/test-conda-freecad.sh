#!/usr/bin/env bash
# Runs tests on conda-forge's FreeCAD 1.1.3, or on its newest weekly build.
# Usage: scripts/test-conda-freecad.sh [--weekly] [PYTEST ARGUMENTS]
# Without arguments for pytest, it runs the workbench's tests.
set -euo pipefail
cd "$(dirname "$0")/.."
build=release
if [[ ${1:-} == --weekly ]]; then
    build=weekly
    shift
fi
scripts/setup.sh dev
INDEXDRIVE_FREECAD=$(.venv/bin/python scripts/conda_freecad.py "$build")
export INDEXDRIVE_FREECAD
exec scripts/test.sh "${@:-tests/freecad_workbench}"
