"""Takes in all that a run achieves, and saves it."""

import threading
from concurrent.futures import Future
from pathlib import Path
from typing import Any, cast

from tsga.driver.background import in_background
from tsga.driver.best import Best
from tsga.driver.brief import Brief
from tsga.driver.clock import Clock
from tsga.runs.checkpoint import Checkpoint
from tsga.runs.record import Record
from tsga.runs.saving.pace import Pace
from tsga.runs.saving.writer import RunWriter
from tsga.runtime.ledger import Entries, Finding, Ledger, Position
from tsga.search.fast.scales import is_large
from tsga.search.messages import Solution
from tsga.search.stopping import stop_reason
from tsga.shop.schedule import Schedule

# These come at any moment. The other reasons come at a commit, and then timing must have no say.
UNTIMELY = ("time_limit", "interrupted", "failed")


class Keeper:
    def __init__(
        self,
        brief: Brief,
        clock: Clock,
        record: Record,
        checkpoint: Checkpoint,
        folder: Path | None,
        saved: Schedule | None = None,
    ) -> None:
        """The folder must be locked. `saved` is the schedule in it."""
        self.best = Best(brief, checkpoint.leader, saved)
        self.checkpoint = checkpoint._replace(leader=None).raised(brief.lower_bound, brief.value_bound)
        self.record = record
        self.folder = folder
        self.writer = None if folder is None else RunWriter(folder, brief.searched, checkpoint, record)
        self.tasks_done = 0  # since the start or the resume
        self.uncommitted = Entries([], [])
        self._settings = brief.settings
        self._timescale = brief.shop.plant.timescale
        self._clock = clock
        self._compiled_earlier = record["compile_seconds"]
        self._pace = Pace()
        self._saves_aside = is_large(brief.arrays)
        self._saving: Future[None] | None = None  # which has the writer to itself
        self._unlogged: list[tuple[Entries, Checkpoint]] = []  # committed meanwhile
        self._lock = threading.RLock()  # openings and bounds come from threads that may outlast the search

    @property
    def stopped(self) -> bool:
        return self.record["stop_reason"] is not None

    def note(self, **facts: Any) -> None:
        self.record.update(cast(Record, facts))

    def open_with(self, solution: Solution, *, last: bool) -> None:
        """The first opening is saved at once, and the search starts from the last."""
        with self._lock:
            if self.stopped:
                return
            self.best.finding = opening = Finding.given(solution, self._clock.elapsed)
            number = self._timescale.number
            self.note(opening_makespan=number(solution.makespan), opening_value=number(solution.value))
            if last:
                self.checkpoint = self.checkpoint._replace(position=Position.starting_from(opening))
            if self.record["time_to_first"] is None:
                self.note(time_to_first=round(opening.elapsed, 3))
                self.save(opening)

    def raise_bounds(self, lower_bound: int, value_bound: int) -> None:
        with self._lock:
            if not self.stopped:
                self.checkpoint = self.checkpoint.raised(lower_bound, value_bound)

    def offer(self, finding: Finding) -> None:
        self.tasks_done += finding.evaluation.complete
        self.best.offer(finding)

    def commit(self, position: Position, entries: Entries) -> None:
        with self._lock:
            self.checkpoint = self.checkpoint.committing(position, entries)
            if self._saving is not None:
                self._unlogged.append((entries, self.checkpoint))
            elif self.writer is not None:
                self.writer.add(entries, self.checkpoint)

    def verdict(self) -> str | None:
        """Why the search ends at the last commit, if it does."""
        if (position := self.checkpoint.position) is None:
            return None
        return stop_reason(
            self._settings,
            iteration=position.iteration,
            best_iteration=position.best.iteration,
            best=position.best.solution,
            bound=self.checkpoint.value_bound,
        )

    def stop(self, reason: str, error: str | None = None) -> None:
        with self._lock:
            self.note(stop_reason=reason, error=error)
            position, best = self.checkpoint.position, self.best.finding
            if reason not in UNTIMELY and position is not None:
                self.best.finding, self.uncommitted = position.best, Entries([], [])
            elif best is not None and best.iteration > self.checkpoint.iteration:
                # A best from before a resume keeps its row, even if its task has not been redone.
                self.uncommitted = self.uncommitted.including(best)

    def save_if_due(self, ledger: Ledger) -> None:
        """A schedule is never taken back, so one that timing alone has put ahead is not written yet."""
        if self._saving is not None and self._saving.done():
            self.finish_saving()
        if self.writer is None or self._saving is not None or not self._pace.is_due:
            return
        finding, checkpoint = ledger.settled_best(), self.checkpoint._replace(leader=self.best.finding)
        if self._saves_aside:  # verifying and writing a large schedule would leave the cores without tasks
            self._saving = in_background(lambda: self._save(finding, checkpoint))
        else:
            self.save(finding)

    def finish_saving(self) -> None:
        """Waits for what `save_if_due` began, and raises what that raised. The search must end with this."""
        saving, self._saving = self._saving, None
        if saving is None or self.writer is None:
            return
        try:
            saving.result()
        finally:
            while self._unlogged:
                self.writer.add(*self._unlogged.pop(0))

    def save(self, finding: Finding | None = None) -> None:
        """With the finding's schedule, unless a better one is known."""
        with self._lock:
            self._save(finding, self.checkpoint._replace(leader=self.best.finding))

    def _save(self, finding: Finding | None, checkpoint: Checkpoint) -> None:
        with self._pace.saving():
            if finding is not None:
                self.best.verify(finding)
            verified = self.best.verified
            counted = checkpoint.counting(self.uncommitted)
            self.note(**counted.figures(self.record["objective"], self._timescale))
            self.note_times()
            if verified is not None:
                self.note(**verified.figures(self.record["value_bound"], self._timescale))
            if self.best.found_at is not None:
                self.note(time_to_best=round(self.best.found_at, 3))
            if self.writer is not None:
                tail = self.uncommitted if self.stopped else None
                self.writer.save(checkpoint, verified and verified.schedule, self.record.copy(), tail)

    def note_times(self) -> None:
        compiled = self._compiled_earlier + self._clock.compile_seconds
        self.note(elapsed=round(self._clock.elapsed, 3), compile_seconds=round(compiled, 3))
