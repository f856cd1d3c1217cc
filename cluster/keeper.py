"""Keeps a loopback cluster running until SIGTERM, and adds the nodes that local.py asks for.

Use: keeper.py STATE_FOLDER
"""

import json
import os
import signal
import sys
import time
import traceback
from pathlib import Path
from typing import Any

from tsga.runtime.ray.startup import forbid_api_server, node_resources, use_loopback
from tsga.runtime.ray.traces import Folder, kill_family

QUICK_TO_MISS_A_NODE = {"RAY_health_check_initial_delay_ms": "0", "RAY_health_check_period_ms": "500"}


def main(state: Path) -> None:
    folder = Folder("tsga-own-")
    use_loopback(folder.path, (state / "token").read_text())
    os.environ.update(QUICK_TO_MISS_A_NODE)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        forbid_api_server()
        from ray.cluster_utils import Cluster

        cluster = Cluster(shutdown_at_exit=False)
        cluster.add_node(include_dashboard=False, **options(0))
        (state / "nodes" / "head").write_text(cluster.address)
        (state / "nodes" / "head").rename(state / "address")
        while True:
            for request in sorted(state.glob("nodes/*.json")):
                cores, search_path = json.loads(request.read_text())
                cluster.add_node(env_vars={"PYTHONPATH": search_path}, **options(cores))
                request.unlink()
            time.sleep(0.1)
    except Exception:
        traceback.print_exc()
    finally:
        kill_family(os.getpid())
        folder.remove()
        os._exit(0)  # Ray's own exit would wait for the processes that are gone


def options(cores: int) -> dict[str, Any]:
    # Several nodes share this machine, so none may take Ray's usual ports.
    return {"dashboard_agent_listen_port": 0, "include_log_monitor": False, **node_resources(cores)}


if __name__ == "__main__":
    main(Path(sys.argv[1]))
