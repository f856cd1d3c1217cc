"""Begin a new run."""

from contextlib import nullcontext

from tsga.driver.brief import Brief
from tsga.driver.keeper import Keeper
from tsga.driver.run import Run
from tsga.driver.running import carry_out
from tsga.driver.watcher import Watcher
from tsga.result import Result
from tsga.runs.checkpoint import Checkpoint
from tsga.runs.figures import first_record
from tsga.runs.folder import Destination, new_folder
from tsga.search.settings import Settings, with_address
from tsga.shop.model import Shop


def start_run(shop: Shop, settings: Settings, destination: Destination | None, watcher: Watcher) -> Result:
    """With no destination, nothing is written."""
    brief = Brief.of(shop, with_address(settings))
    record = first_record(shop, brief.settings)
    with nullcontext() if destination is None else new_folder(destination, shop, record) as folder:
        keeper = Keeper(brief, watcher.clock, record, Checkpoint(record["input_hash"]), folder)
        return carry_out(Run(brief, keeper, watcher))
