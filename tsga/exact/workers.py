"""How many workers CP-SAT can be given. Nothing here loads OR-Tools."""

import sys


def usable_workers(wanted: int) -> int:
    """0 asks for one a core.

    On macOS the wheels of pyarrow and OR-Tools each bring a copy of Abseil, and the loader mixes the two.
    Several workers then wait for each other for ever, whatever the time limit.
    """
    return 1 if sys.platform == "darwin" else wanted
