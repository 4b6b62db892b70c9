#!/usr/bin/env bash
# Installs what is missing, then sizes the example machine from its FreeCAD model.
# The makers' reply is invented, and stands for the form that --enquiry writes.
set -euo pipefail
cd "$(dirname "$0")/.."
scripts/setup.sh
exec .venv/bin/indexdrive size examples/machine.toml --reply examples/machine-reply-invented.xlsx "$@"
