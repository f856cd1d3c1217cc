"""A benchmark's folder: results.parquet, a row a run, replaced whole after every run."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import NamedTuple

import pyarrow as pa
import pyarrow.parquet as pq
from filelock import FileLock, Timeout

from tsga.errors import InputError, RunError
from tsga.runs.atomic import replace


class Key(NamedTuple):
    instance: str
    input_hash: str
    solver: str
    seed: int
    time_limit: float


@dataclass(frozen=True)
class Row:
    instance: str  # folder/file
    input_hash: str
    solver: str
    seed: int
    time_limit: float
    status: str  # "optimal", "feasible", "none" (no schedule in the time) or "failed"
    value: float | None = None  # of the objective, verified
    value_bound: float | None = None
    objective: str = "makespan"
    makespan: float | None = None
    lower_bound: float | None = None
    seconds: float = 0.0  # wall time, from the process's start to its end
    peak_bytes: int = 0  # of all its processes together
    workers: int | None = None
    search_seconds: float | None = None  # from the first task to the search's end
    kernel_seconds: float | None = None  # summed over the evaluations log
    cores: int | None = None
    version: str = ""  # of the solver
    error: str | None = None

    @property
    def key(self) -> Key:
        return Key(self.instance, self.input_hash, self.solver, self.seed, self.time_limit)


_TYPES = {str: pa.string(), int: pa.int64(), float: pa.float64()}
SCHEMA = pa.schema(
    (name, _TYPES[getattr(kind, "__args__", [kind])[0]]) for name, kind in Row.__annotations__.items()
)


class Results:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.path = folder / "results.parquet"
        self.rows = {row.key: row for row in _read(self.path)} if self.path.exists() else {}

    def add(self, row: Row) -> None:
        self.rows[row.key] = row
        self._save()

    def forget(self, keys: list[Key]) -> None:
        self.rows = {key: row for key, row in self.rows.items() if key not in keys}
        self._save()

    def write(self, name: str, content: bytes) -> None:
        try:
            replace(self.folder / name, content)
        except OSError as error:
            raise RunError(f"{self.folder / name}: cannot be written: {error.strerror}") from error

    def _save(self) -> None:
        content = pa.BufferOutputStream()
        pq.write_table(pa.Table.from_pylist(list(map(asdict, self.rows.values())), SCHEMA), content)
        self.write(self.path.name, content.getvalue().to_pybytes())


@contextmanager
def open_results(folder: Path) -> Iterator[Results]:
    """With whatever the folder already holds. Only one benchmark at a time may have it."""
    lock = FileLock(folder / ".lock")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock.acquire(blocking=False)
    except Timeout as error:
        raise InputError(f"{folder}: another benchmark is using this folder") from error
    except OSError as error:
        raise InputError(f"{folder}: cannot be used as a folder: {error.strerror}") from error
    try:
        yield Results(folder)
    finally:
        lock.release()


def _read(path: Path) -> list[Row]:
    try:
        with pq.ParquetFile(path) as file:
            table = file.read()
        if "value" not in table.column_names:  # from before there were other objectives
            table = table.append_column("value", table["makespan"])
            table = table.append_column("value_bound", table["lower_bound"])
            table = table.append_column("objective", pa.repeat("makespan", len(table)))
        return [Row(**row) for row in table.select(SCHEMA.names).cast(SCHEMA).to_pylist()]
    except (OSError, KeyError, ValueError, pa.ArrowException) as error:
        raise InputError(f"{path}: not a benchmark's results, or damaged. Choose another --out.") from error
