"""A Ray's temporary folder and processes, and the removal of both."""

import os
import shutil
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path

import psutil
from filelock import FileLock

PRIVATE_PREFIX = "tsga-ray-"
# Ray's sockets lie 68 bytes below the folder, macOS allows a socket 103, and the folder's name takes 18.
LONGEST_PARENT = 17
DYING_SECONDS = 5


class Folder:
    """Locked while in use, so that one left by a power cut can be told and swept."""

    def __init__(self, prefix: str = PRIVATE_PREFIX) -> None:
        parent = Path(os.environ.get("RAY_TMPDIR") or tempfile.gettempdir()).absolute()
        if os.name != "nt" and not (len(bytes(parent)) <= LONGEST_PARENT and parent.is_dir()):
            parent = Path("/tmp")
        for other in parent.glob(prefix + "*"):
            with suppress(OSError):  # in use, someone else's, or just gone
                mine = os.name == "nt" or other.lstat().st_uid == os.getuid()
                if mine and not other.is_symlink() and (other / "claimed").exists():
                    with FileLock(other / "lock", timeout=0):
                        (other / "claimed").unlink()
                    shutil.rmtree(other)
        self.path = Path(tempfile.mkdtemp(prefix=prefix, dir=parent))
        self._lock = FileLock(self.path / "lock", thread_local=False)
        self._lock.acquire()
        (self.path / "claimed").touch()

    def remove(self) -> None:
        self._lock.release()
        shutil.rmtree(self.path, ignore_errors=True)


def kill_family(ancestor: int) -> None:
    """All but this process. Ray's graceful exit takes over a second, and it holds nothing worth saving."""
    family: set[psutil.Process] = set()
    with suppress(psutil.NoSuchProcess):
        first = psutil.Process(ancestor)
        while newcomers := {first, *first.children(recursive=True)} - family - {psutil.Process()}:
            family |= newcomers
            for process in newcomers:
                with suppress(psutil.Error):
                    process.suspend()  # so that it starts no more
    for process in family:
        with suppress(psutil.Error):
            process.kill()
    give_up = time.monotonic() + DYING_SECONDS
    for process in family:
        with suppress(psutil.Error):
            while process.status() != psutil.STATUS_ZOMBIE and time.monotonic() < give_up:
                time.sleep(0.002)


if __name__ == "__main__":
    kill_family(int(sys.argv[1]))
    shutil.rmtree(sys.argv[2], ignore_errors=True)
