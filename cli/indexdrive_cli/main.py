"""The entry point. It imports the rest only once it can answer Ctrl+C."""

from __future__ import annotations

import sys
from collections.abc import Sequence


def main(argv: Sequence[str] | None = None) -> int:
    try:
        from indexdrive_cli.arguments import parse
        from indexdrive_cli.running import prepare_streams, run_safely

        prepare_streams()
        return run_safely(parse(sys.argv[1:] if argv is None else argv))
    except KeyboardInterrupt:
        print("Interrupted.", file=sys.stderr)  # The language is not known yet.
        return 130
