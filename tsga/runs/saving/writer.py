"""Bring a run folder up to date, in an order that `kill -9` cannot make inconsistent."""

from contextlib import suppress
from pathlib import Path

from tsga.errors import RunError
from tsga.formats.schedules.schedule_file import schedule_csv
from tsga.runs import schemas
from tsga.runs.atomic import latest, replace
from tsga.runs.checkpoint import Checkpoint, write_checkpoint
from tsga.runs.folder import held_files, write_record
from tsga.runs.record import Record
from tsga.runs.saving.log import Log
from tsga.runs.saving.rows import Rows
from tsga.runtime.ledger import Entries
from tsga.shop.model import Shop
from tsga.shop.schedule import Schedule


class RunWriter:
    def __init__(self, folder: Path, searched: Shop, checkpoint: Checkpoint, record: Record) -> None:
        """Refuses damaged logs, and changes nothing yet."""
        self.folder = folder
        self.record = record.copy()  # as last saved
        self.schedule: Schedule | None = None  # likewise
        self._evaluations = Log(folder / "evaluations", schemas.EVALUATIONS, checkpoint.evaluations)
        self._steps = Log(folder / "steps", schemas.STEPS, checkpoint.steps)
        self._searched = searched
        self._rows = Rows(searched)
        self._logs_held: PermissionError | None = None

    def add(self, entries: Entries, checkpoint: Checkpoint) -> None:
        self._rows.add(entries, checkpoint)

    def save(
        self, checkpoint: Checkpoint, schedule: Schedule | None, record: Record, tail: Entries | None = None
    ) -> None:
        """The logs are never behind the checkpoint, and the schedule never behind the record.

        The last save has a tail, empty or not. Before it, what cannot be replaced waits for the next one.
        """
        try:
            self._save_search(checkpoint, tail)
            self._save_schedule(schedule)
            write_record(self.folder, record)
            self.record = record.copy()
        except OSError as error:
            if tail is not None or not isinstance(error, PermissionError):
                cause = error.strerror or error
                raise RunError(f"{self.folder}: cannot write the run folder: {cause}.") from error

    def seal(self, record: Record) -> None:
        """Put down how and when the run ended, if the disk allows, even if its last save failed."""
        for key in ("stop_reason", "error", "elapsed", "compile_seconds"):
            self.record[key] = record[key]
        with suppress(OSError):
            write_record(self.folder, self.record)

    def hindrances(self) -> list[str]:
        """What other programs have kept it from writing."""
        found = held_files(self.folder)
        if self._logs_held is not None:
            found.append(
                f"{self.folder}: another program holds the logs or the checkpoint ({self._logs_held}). They "
                "are left as they were last saved, and a resume goes on from there."
            )
        return found

    def _save_search(self, checkpoint: Checkpoint, tail: Entries | None) -> None:
        try:
            evaluations = self._evaluations.append(self._rows.evaluation_table())
            self._rows.evaluations.clear()
            steps = self._steps.append(self._rows.step_table())
            self._rows.steps.clear()
            if checkpoint.position is not None:
                marked = checkpoint._replace(evaluations=evaluations, steps=steps)
                write_checkpoint(self.folder / "checkpoint.npz", marked)
            if tail is not None:
                rows = Rows(self._searched)
                rows.add(tail, checkpoint)
                self._evaluations.write_tail(rows.evaluation_table())
                self._steps.write_tail(rows.step_table())
            self._logs_held = None
        except PermissionError as error:  # the schedule must not wait for them
            self._logs_held = error

    def _save_schedule(self, schedule: Schedule | None) -> None:
        path = self.folder / "schedule.csv"
        if schedule is not None and (schedule is not self.schedule or latest(path) != path):
            plant = self._searched.plant
            replace(path, schedule_csv(schedule, plant.timescale, plant.helper_fields))
            self.schedule = schedule
