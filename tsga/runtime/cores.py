"""How many cores this process may use."""

import math
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path


def local_cores(root: Path = Path("/")) -> int:
    """Every executor on one machine must report this same number."""
    allowed = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min([allowed, *map(math.ceil, _quotas(root))])


def _quotas(root: Path) -> Iterator[float]:
    """In cores. A group's parents limit it too, and a container sees its own group as the top one."""
    groups = root / "proc/self/cgroup"
    for line in os.fsdecode(groups.read_bytes()).splitlines() if groups.exists() else ():
        _, controllers, path = line.split(":", 2)
        version_1 = "cpu" in controllers.split(",")
        if controllers and not version_1:
            continue
        top = root / "sys/fs/cgroup" / ("cpu" if version_1 else "")
        names = ("cpu.cfs_quota_us", "cpu.cfs_period_us") if version_1 else ("cpu.max",)
        group = Path(path.lstrip("/"))
        for folder in (group, *group.parents):
            with suppress(OSError):
                quota, period = " ".join((top / folder / name).read_text() for name in names).split()
                if quota.isdecimal():  # no limit is "max" or -1
                    yield int(quota) / int(period)
