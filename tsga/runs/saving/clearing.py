"""Remove all of an earlier run's files, or none."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from tsga.errors import InputError
from tsga.runs.atomic import discard, draft_of, move


@contextmanager
def set_aside(paths: list[Path]) -> Iterator[None]:
    """The files are gone if the block succeeds, and back in place if it does not or if one is held."""
    with ExitStack() as undoing:
        for path in paths:
            try:
                move(path, _aside(path))
            except PermissionError as error:
                raise InputError(
                    f"{path}: cannot be removed: {error.strerror}. If another program has it open, close it "
                    "there; or choose another --out. The run in this folder is as it was."
                ) from error
            undoing.callback(move, _aside(path), path)
        yield
        undoing.pop_all()
    for path in paths:
        discard(_aside(path))
        discard(draft_of(path))


def _aside(path: Path) -> Path:
    return path.with_name(f".{path.name}.old")
