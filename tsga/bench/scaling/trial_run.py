"""A real run, made only to be measured."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from tsga.driver.starting import start_run
from tsga.driver.watcher import Watcher
from tsga.errors import InputError
from tsga.runs.folder import Destination
from tsga.runs.reader import StoredRun, open_run
from tsga.search.settings import Settings
from tsga.shop.model import Shop


@contextmanager
def finished_run(shop: Shop, settings: Settings, watcher: Watcher | None = None) -> Iterator[StoredRun]:
    """A whole run, its folder included, as the command makes it. The folder goes afterwards."""
    settings = replace(settings, insists_on_ray=True)  # the figures are Ray's, from the first task
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "run")
        start_run(shop, settings, Destination(folder), watcher or Watcher())
        yield open_run(folder)


def solved_early(shop: Shop) -> InputError:
    return InputError(f"{shop.name}: the run ended too soon to measure. Give a harder shop or a longer run.")
