#!/usr/bin/env bash
# Installs what is missing, then runs the tests on every core.
# Usage: scripts/test.sh [quick] [PYTEST ARGUMENTS]
# `quick` runs only the tests of the engine and the catalogs that are not marked slow.
set -euo pipefail
cd "$(dirname "$0")/.."
scripts/setup.sh dev
if [[ ${1:-} == quick ]]; then
    set -- -q -m "not slow" tests/engine tests/catalogs engine "${@:2}"
fi
# worksteal keeps neighbouring tests on one worker, so FreeCAD and LibreOffice are seldom set up twice.
exec .venv/bin/python -m pytest --numprocesses auto --dist worksteal "$@"
