import threading
import time
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import pytest
import ray

import tsga
from tsga.runtime.ray import remote
from tsga.search import evaluation


def test_one_worker_of_a_node_compiles_while_the_others_wait(tmp_path, monkeypatch):
    cached, compilers = threading.Event(), []

    def compile_kernels(_preset):
        if not cached.is_set():
            compilers.append(threading.get_ident())
            time.sleep(0.2)  # room for the others to barge in
            cached.set()

    monkeypatch.setenv("RAY_TMPDIR", str(tmp_path))
    monkeypatch.setattr(remote, "_loaded", set())
    monkeypatch.setattr(ray, "get_runtime_context", lambda: SimpleNamespace(get_node_id=lambda: "node"))
    monkeypatch.setattr(evaluation, "compile_kernels", compile_kernels)
    monkeypatch.setattr("gc.freeze", lambda: None)
    with ThreadPoolExecutor(4) as workers:
        list(workers.map(lambda _: remote.load_kernels("fast"), range(4)))
    assert len(compilers) == 1


@pytest.mark.parametrize(
    ("folder", "counts"),
    [
        ("kernels", True),
        ("search", True),
        ("exact", True),
        ("shop", True),
        ("runtime", True),
        ("report", False),
    ],
)
def test_the_fingerprint_covers_the_code_that_decides_a_result(folder, counts, tmp_path, monkeypatch):
    monkeypatch.setattr(tsga, "__file__", str(tmp_path / "__init__.py"))
    source = tmp_path / folder / "deeper" / "module.py"
    source.parent.mkdir(parents=True)
    prints = []
    for text in (b"a = 1\n", b"a = 1\r\n", b"a = 2\n"):
        source.write_bytes(text)
        prints.append(remote.fingerprint.__wrapped__())
    assert prints[0] == prints[1]
    assert (prints[0] != prints[2]) == counts
