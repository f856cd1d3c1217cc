"""A run, from its first schedule to its result."""

from contextlib import closing

from tsga.driver.ending import conclude, polish, write
from tsga.driver.keeper import Keeper
from tsga.driver.preparation import Preparation
from tsga.driver.run import Run
from tsga.driver.searching import search, start_executor
from tsga.errors import InputError, cause_of
from tsga.result import Failed, Interrupted, Result, source_of
from tsga.shop.checks.hours import beyond_the_shifts


def carry_out(run: Run) -> Result:
    """Prepare, start, search, polish, write. However one step ends, the best schedule is written."""
    trouble = _Trouble(run.keeper)
    with run.signals:
        with trouble, closing(run.executor):
            preparation = Preparation(run)
            settings = start_executor(run)
            run.keeper.stop(search(run, settings) if preparation.wait() else "time_limit")
        with trouble:
            polish(run)
        with trouble:
            write(run)
        result = conclude(run)

    if isinstance(trouble.failure, InputError):
        raise trouble.failure
    if trouble.failure is not None:
        raise Failed(cause_of(trouble.failure), result) from trouble.failure
    if trouble.interrupted or run.signals.received:
        raise Interrupted(result)
    assert result is not None
    if no_room := beyond_the_shifts(run.brief.shop, source_of(result).schedule):
        raise InputError(*no_room)
    return result


class _Trouble:
    """Makes an interruption or a failure the run's stop reason, and lets the next step go ahead."""

    def __init__(self, keeper: Keeper) -> None:
        self.interrupted = False
        self.failure: Exception | None = None  # the first
        self._keeper = keeper

    def __enter__(self) -> None:
        pass

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> bool:
        if isinstance(error, Exception):
            self.failure = self.failure or error
        elif isinstance(error, KeyboardInterrupt):
            self.interrupted = True
        else:
            return False
        if self.failure is None:
            self._keeper.stop("interrupted")
        else:
            self._keeper.stop("failed", cause_of(self.failure))
        return True
