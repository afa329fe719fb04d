"""`hvcheck-app`, which Windows starts by a double click and without a console."""

import sys
from pathlib import Path

from compliance.app.server import serve


def main() -> None:
    """Open the folder that was dropped on the program, or that of a file; or else ask for one."""
    dropped = Path(sys.argv[1]) if sys.argv[1:] else None
    serve(dropped.parent if dropped and dropped.is_file() else dropped)
