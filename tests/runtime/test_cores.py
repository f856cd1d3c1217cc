import os

import pytest

from tsga.runtime.cores import local_cores

V1 = "3:cpuset:/\n2:cpu,cpuacct:/docker/abc\n0::/\n"


def v1(folder, quota):
    return {f"{folder}/cpu.cfs_quota_us": f"{quota}\n", f"{folder}/cpu.cfs_period_us": "100000\n"}


@pytest.mark.parametrize(
    ("groups", "files", "cores"),
    [
        ("0::/\n", {"cpu.max": "200000 100000\n"}, 2),
        ("0::/\n", {"cpu.max": "150000 100000\n"}, 2),
        ("0::/\n", {"cpu.max": "10000 100000\n"}, 1),
        ("0::/\n", {"cpu.max": "max 100000\n"}, 8),
        ("0::/\n", {"cpu.max": "6400000 100000\n"}, 8),
        ("0::/pod/box\n", {"pod/cpu.max": "150000 50000\n", "pod/box/cpu.max": "max 100000\n"}, 3),
        ("0::/mine\n", {"other/cpu.max": "100000 100000\n"}, 8),
        (V1, v1("cpu", 400000), 4),  # inside the container, whose own group is mounted as the top
        (V1, v1("cpu", -1) | v1("cpu/docker/abc", 300000), 3),
        (V1, v1("cpu", -1), 8),
        (None, {}, 8),  # not Linux
    ],
)
def test_a_quota_limits_the_cores(groups, files, cores, tmp_path, monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: set(range(8)), raising=False)
    texts = {f"sys/fs/cgroup/{name}": text for name, text in files.items()}
    for name, text in (texts | ({"proc/self/cgroup": groups} if groups else {})).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    assert local_cores(tmp_path) == cores
