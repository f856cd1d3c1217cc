"""Open a run folder, finished or not, without changing it."""

from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from tsga.errors import InputError
from tsga.formats.containers.arrow_arrays import empty_table
from tsga.runs import migration, schemas
from tsga.runs.atomic import latest
from tsga.runs.record import Record, damaged, read_record
from tsga.shop.model import Shop
from tsga.shop.schedule import Schedule


@dataclass(frozen=True)
class StoredRun:
    """Each part is read when first asked for, and raises `InputError` if it is damaged."""

    path: Path
    record: Record

    @cached_property
    def shop(self) -> Shop:
        """The shop as it was read, with all its routes."""
        return migration.upgraded_shop(self.shop_as_stored) if self._is_old else self.shop_as_stored

    @cached_property
    def shop_as_stored(self) -> Shop:
        """The one that `input_hash` is of."""
        from tsga.formats.shop_json import loads

        path = latest(self.path / "shop.json")
        try:
            shop = loads(path.read_text(encoding="utf-8"), is_coarse=self.record["shop_format"] <= 2)
            return replace(shop, name=self.record["instance"], left_out=tuple(self.record["left_out"]))
        except (OSError, ValueError) as error:
            raise damaged(path, error) from error

    @cached_property
    def schedule(self) -> Schedule:
        from tsga.formats.schedules.schedule_file import read_schedule

        schedule = read_schedule(self.schedule_path, self.shop_as_stored)
        return migration.upgraded_schedule(schedule) if self._is_old else schedule

    @property
    def schedule_path(self) -> Path:
        path = latest(self.path / "schedule.csv")
        if not path.exists():
            raise InputError(f"{self.path}: the run has no schedule yet. `tsga resume` continues it.")
        return path

    @property
    def _is_old(self) -> bool:
        return self.record["shop_format"] == 1

    def knowing(self, shop: Shop, schedule: Schedule) -> "StoredRun":
        """For the run's own writer, which need not read these two back."""
        vars(self).update(shop=shop, schedule=schedule)
        return self

    def evaluations(self, columns: list[str] | None = None) -> pa.Table:
        """Name the columns to leave out `routes`, by far the largest."""
        return _read_log(self.path / "evaluations", schemas.EVALUATIONS, columns)

    def steps(self, columns: list[str] | None = None) -> pa.Table:
        return _read_log(self.path / "steps", schemas.STEPS, columns)


def open_run(path: str | Path) -> StoredRun:
    return StoredRun(Path(path), read_record(Path(path)))


def read_part(path: Path, schema: pa.Schema, columns: list[str] | None = None) -> pa.Table:
    wanted = pa.schema([schema.field(name) for name in columns or schema.names])
    try:
        with pq.ParquetFile(path, page_checksum_verification=True) as part:
            if migration.is_old_log(part.schema_arrow.names):
                return migration.upgraded_log(part.read(), wanted).cast(wanted)
            return part.read(wanted.names).cast(wanted)
    except (OSError, KeyError, ValueError, pa.ArrowException) as error:
        raise damaged(path, error) from error


def _read_log(folder: Path, schema: pa.Schema, columns: list[str] | None) -> pa.Table:
    parts = [read_part(path, schema, columns) for path in sorted(folder.glob("*.parquet"))]
    return pa.concat_tables(parts) if parts else empty_table(schema).select(columns or schema.names)
