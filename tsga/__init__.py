"""Plan a job shop: pick routes and order the work on machines, to finish soonest or on time."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from tsga.errors import InputError, InputWarning, RunError

if TYPE_CHECKING:
    from tsga.api import resume, solve
    from tsga.formats.reading import read
    from tsga.result import Result
    from tsga.runs.comparing.summaries import load_runs
    from tsga.shop.builder import ShopBuilder, Step
    from tsga.shop.model import Shop

    __version__: str

__all__ = [
    "InputError",
    "InputWarning",
    "Result",
    "RunError",
    "Shop",
    "ShopBuilder",
    "Step",
    "__version__",
    "load_runs",
    "read",
    "resume",
    "solve",
]

# Loaded on first use: every Ray worker imports this package, and so does `tsga --help`.
_HOMES = {
    "Result": "tsga.result",
    "Shop": "tsga.shop.model",
    "ShopBuilder": "tsga.shop.builder",
    "Step": "tsga.shop.builder",
    "load_runs": "tsga.runs.comparing.summaries",
    "read": "tsga.formats.reading",
    "resume": "tsga.api",
    "solve": "tsga.api",
}


def __getattr__(name: str) -> Any:
    if name == "__version__":
        return import_module("importlib.metadata").version("tsga")
    if name in _HOMES:
        return getattr(import_module(_HOMES[name]), name)
    raise AttributeError(f"module 'tsga' has no attribute {name!r}")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
