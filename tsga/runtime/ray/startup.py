"""Starts Ray or joins it. Ray reads its variables when imported, so this needs a process of its own."""

import os
import re
from pathlib import Path
from typing import Any

from tsga.errors import RunError

OLDEST_RAY = 2, 52  # the first with token authentication
# Left to count accelerators, Ray would ask the cloud about any that it found.
_ACCELERATORS = ("FURIOSA", "HPU", "MBLT", "MLU", "NPU", "RBLN", "TPU", "TTNPU", "neuron_cores")
NO_ACCELERATORS = dict.fromkeys(_ACCELERATORS, 0)

QUIET = {"RAY_ENABLE_AUTO_CONNECT": "0", "RAY_ENABLE_UV_RUN_RUNTIME_ENV": "0", "RAY_USAGE_STATS_ENABLED": "0"}
LOOPBACK_ONLY = {"RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0"}
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}
_LEAN = {
    "RAY_enable_metrics_collection": "0",
    "RAY_task_events_report_interval_ms": "0",
    "RAY_memory_monitor_refresh_ms": "0",
    # An idle worker holds loaded kernels, which take a second to load again.
    "RAY_idle_worker_killing_time_threshold_ms": "60000",
    # By default workers give way to all else, and would never get ready while the driver's threads search.
    "RAY_worker_niceness": "0",
}
# What the caller may have set for some other Ray.
_FOREIGN = re.compile("RAY_(ADDRESS|AUTH_|ENABLE_K8S_|GCS_SERVER_PORT|JOB_|OVERRIDE_|REDIS_|RUNTIME_ENV_)")


def use_loopback(folder: Path, token: str) -> None:
    for name in list(filter(_FOREIGN.match, os.environ)):
        del os.environ[name]
    os.environ.update(QUIET | LOOPBACK_ONLY | ONE_THREAD | _LEAN)
    os.environ.update(RAY_AUTH_MODE="token", RAY_AUTH_TOKEN=token, RAY_TMPDIR=str(folder))


def start_head(cores: int) -> None:
    """After `use_loopback`."""
    import ray

    forbid_api_server()
    ray.init("local", include_dashboard=False, log_to_driver=False, **node_resources(cores))


def node_resources(cores: int) -> dict[str, Any]:
    store = (200 + 16 * cores) * 2**20
    return {
        "num_cpus": cores,
        "num_gpus": 0,
        "resources": NO_ACCELERATORS.copy(),
        "object_store_memory": store,
    }


def forbid_api_server() -> None:
    """Even with the dashboard off, that server asks cloud metadata addresses what it runs on."""
    import ray

    if tuple(map(int, ray.__version__.split(".")[:2])) < OLDEST_RAY:
        raise RunError(f"Ray {ray.__version__} has no token authentication. Upgrade it.")
    try:
        from ray._private.node import Node

        Node.start_api_server  # noqa: B018
    except (ImportError, AttributeError):
        raise RunError(
            f"tsga cannot keep Ray {ray.__version__} from calling out to the network, so it did not start "
            "it. Upgrade tsga, install an earlier Ray, or use --executor serial."
        ) from None
    Node.start_api_server = lambda *_, **__: None
