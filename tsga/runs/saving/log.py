"""A log as a folder of Parquet parts, readable at any moment.

The last part is rewritten with its new rows until it is full, so hours of frequent saves make few files.
"""

from pathlib import Path
from typing import NamedTuple

import pyarrow as pa
import pyarrow.parquet as pq

from tsga.formats.containers.arrow_arrays import empty_table
from tsga.runs.atomic import replacing
from tsga.runs.migration import is_old_log
from tsga.runs.reader import read_part
from tsga.runs.record import damaged

PART_BYTES = 4 * 2**20
TAIL = "tail.parquet"


class Mark(NamedTuple):
    """Where a log ended at a checkpoint."""

    part: int = 0
    rows: int = 0  # in that part


class Log:
    def __init__(self, folder: Path, schema: pa.Schema, mark: Mark) -> None:
        """Checks that the rows up to the mark are there, and changes nothing yet."""
        self._folder = folder
        self._part = mark.part
        self._rows = empty_table(schema)
        self._rewound = False
        for part in range(mark.part):
            read_part(self._path(part), schema, ["iteration"])
        if mark.rows:
            self._rows = read_part(self._path(mark.part), schema).slice(0, mark.rows)
            if len(self._rows) < mark.rows:
                raise damaged(self._path(mark.part), f"it has {len(self._rows)} rows, not {mark.rows}")

    def append(self, rows: pa.Table) -> Mark:
        """If this fails, it may be called again with the same rows."""
        if len(rows) or not self._rewound:
            self._rewind()
            part = pa.concat_tables([self._rows, rows]).combine_chunks()
            try:
                _write(self._path(self._part), part)
            except PermissionError:
                if not (self._rewound and self._path(self._part).exists()):
                    raise
                self._begin_part()  # a reader holds the last one, which is whole as it stands
                return self.append(rows)
            self._rewound = True
            self._rows = part
            if part.nbytes >= PART_BYTES:
                self._begin_part()
            # Each rewrite is a little larger than the last, so the allocator would hoard the freed blocks.
            pa.default_memory_pool().release_unused()
        return Mark(self._part, len(self._rows))

    def write_tail(self, rows: pa.Table) -> None:
        """Rows past the checkpoint. A resumed run drops them and does that work again."""
        if len(rows):
            _write(self._folder / TAIL, rows)

    def _begin_part(self) -> None:
        self._part += 1
        self._rows = empty_table(self._rows.schema)

    def _rewind(self) -> None:
        if not self._rewound:
            self._folder.mkdir(exist_ok=True)
            kept = {self._path(part) for part in range(self._part + 1)}
            for path in set(log_files(self._folder)) - kept:
                path.unlink()
            for path in map(self._path, range(self._part)):
                if is_old_log(pq.read_schema(path).names):  # plain tools need one schema for all parts
                    _write(path, read_part(path, self._rows.schema))

    def _path(self, part: int) -> Path:
        return self._folder / f"part-{part:05d}.parquet"


def log_files(folder: Path) -> list[Path]:
    return [*folder.glob("part-[0-9]*.parquet"), *folder.glob(TAIL), *folder.glob(".*.parquet.tmp")]


def _write(path: Path, rows: pa.Table) -> None:
    with replacing(path, or_beside=False) as file:
        pq.write_table(rows, file, compression="zstd", write_page_checksum=True)
