"""Replace a file so that a crash or a full disk leaves the old one whole.

Windows will not replace a file that another program has open, as Excel and virus scanners do. The new
content then goes beside it, as `NAME.new.EXT`, until a later write gets through.
"""

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

RETRY_PAUSES = (0.01, 0.04, 0.15)  # seconds; a scanner lets go soon


def draft_of(path: Path) -> Path:
    """Hidden and without the extension, so that readers of Parquet folders pass it by."""
    return path.with_name(f".{path.name}.tmp")


def names_of(path: Path) -> list[Path]:
    """Where its content may be. The first one beside it can be opened in Excel too."""
    return [path, path.with_stem(f"{path.stem}.new"), path.with_stem(f"{path.stem}.newer")]


def latest(path: Path) -> Path:
    """The file to read: this one, unless another was written beside it since."""
    written = {}
    for name in reversed(names_of(path)):
        with suppress(OSError):
            written[name] = name.stat().st_mtime_ns
    return max(written, key=written.__getitem__, default=path)


@contextmanager
def replacing(path: Path, *, or_beside: bool = True) -> Iterator[BinaryIO]:
    """The caller must hold the folder's lock."""
    draft = draft_of(path)
    try:
        with draft.open("wb") as file:
            yield file
            file.flush()
            os.fsync(file.fileno())
        names = names_of(path) if or_beside else [path]
        taken = _move_to_first_free(draft, names)
        for outdated in set(names[1:]) - {taken}:
            discard(outdated)
    finally:
        discard(draft)


def replace(path: Path, content: bytes) -> None:
    with replacing(path) as file:
        file.write(content)


def move(source: Path, target: Path) -> None:
    """Raises PermissionError only if one of the two stays held."""
    for pause in RETRY_PAUSES:
        with suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(pause)
    source.replace(target)


def discard(path: Path) -> None:
    """Remove a file that does no harm if it stays."""
    with suppress(OSError):
        path.unlink()


def _move_to_first_free(draft: Path, names: list[Path]) -> Path:
    for name in names[:-1]:
        with suppress(PermissionError):
            move(draft, name)
            return name
    move(draft, names[-1])
    return names[-1]
