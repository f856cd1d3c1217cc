"""Begin a new run."""

import platform
from contextlib import ExitStack
from datetime import UTC, datetime
from importlib.metadata import version
from pathlib import Path

from tsga.driver.placement import with_address
from tsga.driver.running import run
from tsga.driver.status import Status
from tsga.result import Result
from tsga.runs.checkpoint import Checkpoint
from tsga.runs.folder import input_hash, new_folder
from tsga.runs.record import FORMAT_VERSION, Record
from tsga.search.encoding import flatten
from tsga.search.settings import Settings
from tsga.shop.bounds.quick import quick_bound
from tsga.shop.model import Shop
from tsga.shop.restrict import hold_routes
from tsga.shop.ticks import to_number

PACKAGES = ("tsga", "ray", "numba", "numpy", "pyarrow", "highspy")


def start_run(
    shop: Shop, settings: Settings, status: Status, *, save: bool, out: Path | None, overwrite: bool
) -> Result:
    """Saving with no `out` makes a new folder under tsga-runs/."""
    settings = with_address(settings)
    searched = hold_routes(shop, settings.routes)
    status.routes_held = settings.routes != "free"
    bound = quick_bound(searched)
    arrays = flatten(searched, bound)
    record = _first_record(shop, settings, bound)
    with ExitStack() as held:
        if save:
            status.folder = held.enter_context(new_folder(out, shop, record, overwrite=overwrite))
        checkpoint = Checkpoint(record["input_hash"], lower_bound=bound)
        return run(shop, searched, arrays, settings, record, checkpoint, status)


def package_versions() -> dict[str, str]:
    return {"python": platform.python_version(), **{name: version(name) for name in PACKAGES}}


def _first_record(shop: Shop, settings: Settings, bound: int) -> Record:
    return Record(
        format_version=FORMAT_VERSION,
        instance=shop.name,
        makespan=None,
        lower_bound=to_number(bound),
        status=None,
        stop_reason=None,
        error=None,
        input_hash=input_hash(shop),
        jobs=len(shop.jobs),
        machines=len(shop.machines),
        operations=shop.operation_count,
        seed=settings.seed,
        settings=settings.as_dict(),
        versions=package_versions(),
        executor=settings.executor,
        workers=0,
        cores=0,
        started_at=datetime.now(UTC).isoformat(timespec="seconds"),
        elapsed=0.0,
        time_to_first=None,
        time_to_best=None,
        search_started=None,
        search_seconds=0.0,
        iterations=0,
        tasks=0,
        task_seconds=0.0,
        opening_makespan=None,
        routes={},
    )
