"""A board's folder, which one process holds at a time."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock, Timeout

from tsga.board.store.database import Database
from tsga.board.store.journal import Journal
from tsga.board.store.plans import Plans
from tsga.errors import InputError


class Store(NamedTuple):
    name: str
    database: Database
    journal: Journal
    plans: Plans
    cache: Path  # all that is in it can be made again


@contextmanager
def opened(folder: Path) -> Iterator[Store]:
    """The system releases the lock when its process dies."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: is a file. Name a folder for the board, and drop the file on its page.")
    lock = FileLock(folder / "board.lock", blocking=False, thread_local=False)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        lock.acquire()
    except Timeout:
        raise InputError(
            f"{folder}: another board is open on this folder. Use its page, or end it."
        ) from None
    except OSError as error:
        raise InputError(f"{folder}: cannot hold a board: {error.strerror or error}.") from error
    folder = folder.resolve()
    name = folder.name.encode(errors="replace").decode() or "board"
    try:
        with closing(Database(folder / "board.sqlite")) as database:
            plans = Plans(database, folder / "plans")
            yield Store(name, database, Journal(database), plans, folder / "board-cache")
    finally:
        lock.release()
