"""Whether this process can start another Python."""

import sys
from pathlib import Path

NO_INTERPRETER = "This application has no Python interpreter to start"


def can_start_python() -> bool:
    """In a frozen application, and in some that embed Python, `sys.executable` is the application itself."""
    if getattr(sys, "frozen", False) or not sys.executable:
        return False
    program = Path(sys.executable).resolve()
    return program.is_file() and "python" in program.name.lower()
