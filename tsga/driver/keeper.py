"""Keeps the best schedule, verifies it, and saves the run as often as is cheap."""

import threading
import time
from typing import Any, cast

from tsga.driver.status import Status
from tsga.errors import RunError
from tsga.kernels.arrays import ShopArrays
from tsga.runs.checkpoint import Checkpoint
from tsga.runs.record import Record
from tsga.runs.writer import RunWriter
from tsga.runtime.ledger import Entries, Finding, Position
from tsga.search.encoding import to_schedule
from tsga.shop.model import Shop
from tsga.shop.schedule import Schedule
from tsga.shop.ticks import to_number
from tsga.shop.verifier import violations

LEAST_PAUSE_SECONDS = 1.0
SAVING_SHARE = 0.03  # of a core
BLOCKED_SHARE = 0.1  # of the wall time, for a slow disk


class Keeper:
    def __init__(
        self,
        searched: Shop,
        arrays: ShopArrays,
        record: Record,
        checkpoint: Checkpoint,
        status: Status,
        writer: RunWriter | None,
    ) -> None:
        self.record = record  # as last saved
        self.checkpoint = checkpoint
        self.schedule: Schedule | None = None  # as last verified
        self.verifying_seconds = 0.0  # CPU time; a yardstick for this shop on this machine
        self.writer = writer
        self._searched = searched
        self._arrays = arrays
        self._status = status
        self._verified: Finding | None = None
        self._facts: dict[str, Any] = {}
        self._due = 0.0
        # The opening schedules come from another thread, which may outlast the run.
        self._lock = threading.RLock()
        self._closed = False
        self._hold(checkpoint)

    def note(self, **facts: Any) -> None:
        """Values for run.json."""
        with self._lock:
            self._facts |= facts

    def open_with(self, opening: Finding, *, last: bool) -> None:
        with self._lock:
            if self._closed:
                return
            first = self.checkpoint.leader is None
            self._hold(
                self.checkpoint._replace(
                    leader=opening, position=Position.starting_from(opening) if last else None
                )
            )
            self.note(opening_makespan=to_number(opening.solution.makespan))
            if self.record["time_to_first"] is None and first:
                self.note(time_to_first=round(opening.elapsed, 3))
            if first:
                self.save()

    def offer(self, finding: Finding) -> None:
        leader = self.checkpoint.leader
        if leader is None or finding.rank() < leader.rank():
            self._hold(self.checkpoint._replace(leader=finding))

    def commit(self, position: Position, entries: Entries) -> None:
        self._hold(
            _counting(self.checkpoint, entries)._replace(iteration=position.iteration, position=position)
        )
        if self.writer is not None:
            self.writer.add(entries)

    def save_if_due(self) -> None:
        if self.writer is not None and time.monotonic() >= self._due:
            self.save()

    def close(self, uncommitted: Entries | None) -> None:
        """Save for the last time. With None, only committed work counts, so that timing has no say."""
        with self._lock:
            self._closed = True
            position, leader = self.checkpoint.position, self.checkpoint.leader
            if position is not None and uncommitted is None:
                self._hold(self.checkpoint._replace(leader=position.best))
            elif (
                uncommitted is not None
                and leader is not None
                and leader.iteration > self.checkpoint.iteration
            ):
                # A leader from before a resume keeps its row, even if its task has not been redone.
                others = [finding for finding in uncommitted.findings if finding.place != leader.place]
                uncommitted = uncommitted._replace(findings=sorted([*others, leader], key=lambda f: f.place))
            self.save(uncommitted)

    def save(self, tail: Entries | None = None) -> None:
        with self._lock:
            began, cpu_before = time.monotonic(), time.thread_time()
            checkpoint = self.checkpoint._replace(lower_bound=self._status.lower_bound)
            self._verify()
            record = self._record(checkpoint if tail is None else _counting(checkpoint, tail))
            if self.writer is not None:
                try:
                    self.writer.save(checkpoint, self.schedule, record, tail)
                except OSError as error:
                    cause = error.strerror or error
                    raise RunError(f"{self.writer.folder}: cannot write the run folder: {cause}.") from error
            self.record = record
            now = time.monotonic()
            pauses = (time.thread_time() - cpu_before) / SAVING_SHARE, (now - began) / BLOCKED_SHARE
            self._due = now + max(LEAST_PAUSE_SECONDS, *pauses)

    def _hold(self, checkpoint: Checkpoint) -> None:
        self.checkpoint = checkpoint
        self._status.iteration = checkpoint.iteration
        if checkpoint.leader is not None:
            self._status.makespan = checkpoint.leader.solution.makespan

    def _verify(self) -> None:
        leader = self.checkpoint.leader
        if leader is None or leader is self._verified:
            return
        began = time.thread_time()
        schedule = to_schedule(self._searched, self._arrays, leader.solution)
        faults = violations(self._searched, schedule)
        if schedule.makespan != leader.solution.makespan:
            faults.append("Its makespan is not the one that the search reported.")
        if faults:
            raise RunError(f"A schedule failed verification, which is a fault in tsga. {faults[0]}")
        self.schedule, self._verified = schedule, leader
        self.verifying_seconds = max(self.verifying_seconds, time.thread_time() - began)

    def _record(self, checkpoint: Checkpoint) -> Record:
        facts = self._facts | {
            "lower_bound": to_number(checkpoint.lower_bound),
            "iterations": checkpoint.iteration,
            "tasks": checkpoint.tasks,
            "task_seconds": round(checkpoint.task_seconds, 6),
            "elapsed": round(self._status.elapsed, 3),
        }
        if self.schedule is not None and checkpoint.leader is not None:
            facts |= {
                "makespan": to_number(self.schedule.makespan),
                "status": "optimal" if self.schedule.makespan <= checkpoint.lower_bound else "feasible",
                "routes": self.schedule.routes,
                "time_to_best": round(checkpoint.leader.elapsed, 3),
            }
        return cast(Record, {**self.record, **facts})


def _counting(checkpoint: Checkpoint, entries: Entries) -> Checkpoint:
    return checkpoint._replace(
        tasks=checkpoint.tasks + len(entries.findings),
        task_seconds=checkpoint.task_seconds + sum(each.evaluation.seconds for each in entries.findings),
    )
