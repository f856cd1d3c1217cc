import threading
import time
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import ray

from tsga.runtime.ray_remote import load_kernels
from tsga.search import evaluation


def test_one_worker_of_a_node_compiles_while_the_others_wait(tmp_path, monkeypatch):
    cached, compilers = threading.Event(), []

    def compile_kernels(_preset):
        if not cached.is_set():
            compilers.append(threading.get_ident())
            time.sleep(0.2)  # room for the others to barge in
            cached.set()

    node = SimpleNamespace(get_session_dir_path=lambda: tmp_path)
    monkeypatch.setattr(ray._private.worker.global_worker, "node", node)
    monkeypatch.setattr(ray, "get_runtime_context", lambda: SimpleNamespace(get_node_id=lambda: "node"))
    monkeypatch.setattr(evaluation, "compile_kernels", compile_kernels)
    monkeypatch.setattr("gc.freeze", lambda: None)
    with ThreadPoolExecutor(4) as workers:
        list(workers.map(lambda _: load_kernels.__wrapped__("fast", "code"), range(4)))
    assert len(compilers) == 1
