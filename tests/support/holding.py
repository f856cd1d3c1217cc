"""Files that behave as they do on Windows while another program has them open."""

import errno
import os
from pathlib import Path

from tsga.runs import atomic
from tsga.runs.saving import log, pace


def hold_files(monkeypatch):
    """Returns a set. While a path is in it, that file cannot be replaced, renamed or removed."""
    held = set()

    def guarded(action):
        def act(*paths, **options):
            if blocked := held.intersection(map(Path, paths)):
                raise PermissionError(errno.EACCES, "Access is denied", str(min(blocked)))
            return action(*paths, **options)

        return act

    for name in ("replace", "rename", "unlink"):
        monkeypatch.setattr(os, name, guarded(getattr(os, name)))
    monkeypatch.setattr(atomic, "RETRY_PAUSES", (0, 0))
    return held


def save_always(monkeypatch):
    monkeypatch.setattr(pace, "LEAST_PAUSE_SECONDS", 0)
    monkeypatch.setattr(pace, "SAVING_SHARE", float("inf"))
    monkeypatch.setattr(pace, "BLOCKED_SHARE", float("inf"))
    monkeypatch.setattr(log, "PART_BYTES", 2000)
