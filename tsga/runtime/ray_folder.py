"""The temporary folder for a local Ray's sockets and logs."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from filelock import FileLock

PREFIX = "tsga-ray-"
# Ray's sockets lie 64 bytes below this folder, and macOS allows 103 for a socket's path.
LONGEST_PATH = 39
RANDOM_CHARACTERS = 8


@contextmanager
def temporary_folder() -> Iterator[Path]:
    parent = _parent()
    _remove_abandoned(parent)
    folder = Path(tempfile.mkdtemp(prefix=PREFIX, dir=parent))
    try:
        with FileLock(folder / "lock"):
            (folder / "claimed").touch()
            yield folder
    finally:
        shutil.rmtree(folder, ignore_errors=True)


def _parent() -> Path:
    wanted = Path(os.environ.get("RAY_TMPDIR") or tempfile.gettempdir()).absolute()
    fits = len(os.fsencode(wanted / PREFIX)) + RANDOM_CHARACTERS <= LONGEST_PATH
    return wanted if os.name == "nt" or (fits and wanted.is_dir()) else Path("/tmp")


def _remove_abandoned(parent: Path) -> None:
    """A run that was killed leaves its folder claimed but unlocked."""
    for folder in parent.glob(PREFIX + "*"):
        with suppress(OSError):  # in use, someone else's, or just gone
            mine = os.name == "nt" or folder.lstat().st_uid == os.getuid()
            if mine and not folder.is_symlink() and (folder / "claimed").exists():
                with FileLock(folder / "lock", timeout=0):
                    shutil.rmtree(folder)
