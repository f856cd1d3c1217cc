"""Bring a run folder up to date, in an order that `kill -9` cannot make inconsistent."""

from pathlib import Path

from tsga.formats.schedules.schedule_file import schedule_csv
from tsga.runs import schemas
from tsga.runs.atomic import replace
from tsga.runs.checkpoint import Checkpoint, write_checkpoint
from tsga.runs.folder import write_record
from tsga.runs.log import Log
from tsga.runs.record import Record
from tsga.runs.rows import Rows
from tsga.runtime.ledger import Entries
from tsga.shop.model import Shop
from tsga.shop.schedule import Schedule


class RunWriter:
    def __init__(self, folder: Path, searched: Shop, checkpoint: Checkpoint) -> None:
        self.folder = folder
        self._evaluations = Log(folder / "evaluations", schemas.EVALUATIONS, checkpoint.evaluations)
        self._steps = Log(folder / "steps", schemas.STEPS, checkpoint.steps)
        self._searched = searched
        self._rows = Rows(searched)
        self._schedule: Schedule | None = None

    def add(self, entries: Entries) -> None:
        self._rows.add(entries)

    def save(
        self, checkpoint: Checkpoint, schedule: Schedule | None, record: Record, tail: Entries | None
    ) -> None:
        """The logs are never behind the checkpoint, nor the checkpoint behind the schedule and the record."""
        evaluations = self._evaluations.append(self._rows.evaluation_table())
        self._rows.evaluations.clear()
        steps = self._steps.append(self._rows.step_table())
        self._rows.steps.clear()
        if checkpoint.position is not None:
            marked = checkpoint._replace(evaluations=evaluations, steps=steps)
            write_checkpoint(self.folder / "checkpoint.npz", marked)
        if tail is not None:
            rows = Rows(self._searched)
            rows.add(tail)
            self._evaluations.write_tail(rows.evaluation_table())
            self._steps.write_tail(rows.step_table())
        if schedule is not None and schedule is not self._schedule:
            replace(self.folder / "schedule.csv", schedule_csv(schedule))
            self._schedule = schedule
        write_record(self.folder, record)
