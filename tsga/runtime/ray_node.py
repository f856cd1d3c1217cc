"""A Ray node that listens on loopback alone, calls out to nothing, and runs only the processes tsga needs.

`ray.init` and `ray start` cannot do that, so this uses Ray's private `Node`, and pyproject.toml pins Ray.
"""

import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Any

import psutil
from ray import _raylet
from ray._private import accelerators, ray_constants, services
from ray._private.node import Node
from ray._private.parameter import RayParams

from tsga.runtime.ray_scopes import do_nothing, replaced

LOOPBACK = "127.0.0.1"
MEBIBYTE = 2**20

_HEAD_CONFIG = {
    "enable_metrics_collection": False,
    "task_events_report_interval_ms": 0,
    "enable_timeline": False,
    "event_stats": False,
    "debug_dump_period_milliseconds": 0,
    "memory_monitor_refresh_ms": 0,
    # An idle worker holds loaded kernels, which take a second to load again.
    "idle_worker_killing_time_threshold_ms": 60_000,
    # The agents' stand-ins learn through this pipe that the node is gone.
    "enable_pipe_based_agent_to_parent_health_check": True,
}
_PRIVATE_CONFIG = {
    # With one node there is no one to report to, and a suspended laptop is not a dead node.
    "raylet_report_resources_period_milliseconds": 1000,
    "health_check_failure_threshold": 10**6,
    "prestart_worker_first_driver": False,  # else connecting waits for the first workers
}
_CLUSTER_CONFIG = {"health_check_initial_delay_ms": 0, "health_check_period_ms": 500}
_STAND_IN = subprocess.list2cmdline([sys.executable, "-I", "-S", "-c", "import sys; sys.stdin.read()"])


@contextmanager
def loopback_node(
    folder: Path,
    cpus: int,
    variables: dict[str, str],
    *,
    head_address: str | None = None,
    private: bool = False,
    fork_socket: Path | None = None,
) -> Iterator[Node]:
    """Run a node, a head unless given one to join. A private head serves this process alone."""
    started: list[subprocess.Popen] = []
    start_process = services.start_ray_process
    # A signal to the driver's whole group must not end Ray under it. Only Linux ties the two in another way.
    apart = partial(services.ConsolePopen, start_new_session=sys.platform == "linux")

    def start_trimmed(command: list[str], process_type: str, **options: Any) -> Any:
        if process_type == ray_constants.PROCESS_TYPE_RAYLET:
            command = _without_agents(command, private)
            if fork_socket is not None:
                command = _with_forked_workers(command, fork_socket)
        info = start_process(command, process_type, **options)
        started.append(info.process)
        return info

    try:
        with (
            replaced(services, start_ray_process=start_trimmed, ConsolePopen=apart),
            replaced(ray_constants, ENABLE_RAY_CLUSTER=False),
            # Even with the dashboard off, the API server asks cloud metadata addresses what it runs on.
            replaced(Node, start_api_server=do_nothing),
        ):
            parameters = _parameters(folder, cpus, variables, head_address, private)
            node = Node(parameters, head=head_address is None, shutdown_at_exit=False)
        yield node
    finally:
        for process in reversed(started):
            kill_with_children(process)


def _parameters(
    folder: Path, cpus: int, variables: dict[str, str], head_address: str | None, private: bool
) -> RayParams:
    config = _HEAD_CONFIG | (_PRIVATE_CONFIG if private else _CLUSTER_CONFIG)
    return RayParams(
        gcs_address=head_address,
        node_ip_address=LOOPBACK,
        temp_dir=str(folder),
        num_cpus=cpus,
        num_gpus=0,
        # Left to count accelerators, Ray would ask the cloud about any that it found.
        resources={name: 0 for name in accelerators.get_all_accelerator_resource_names() if name != "GPU"},
        object_store_memory=(200 + 16 * cpus) * MEBIBYTE,
        no_monitor=True,
        include_log_monitor=False,
        env_vars=variables,
        _system_config=None if head_address else config,
    )


def _without_agents(command: list[str], private: bool) -> list[str]:
    """The raylet insists on two agents that each load all of Ray. Give it idle processes in their place."""
    flags = dict(argument.split("=", 1) for argument in command if "=" in argument)
    changes = {"--dashboard_agent_command": _STAND_IN}
    ports = [
        _raylet.METRICS_AGENT_PORT_NAME,
        _raylet.METRICS_EXPORT_PORT_NAME,
        _raylet.DASHBOARD_AGENT_LISTEN_PORT_NAME,
    ]
    if private:  # tsga asks for no runtime environment, but a shared cluster's other users may
        changes["--runtime_env_agent_command"] = _STAND_IN
        ports.append(_raylet.RUNTIME_ENV_AGENT_PORT_NAME)
    for port in ports:
        _raylet.persist_port(flags["--session_dir"], flags["--node_id"], port, -1)
    kept = [argument for argument in command if argument.split("=")[0] not in changes]
    return kept + [f"{flag}={value}" for flag, value in changes.items()]


def _with_forked_workers(command: list[str], fork_socket: Path) -> list[str]:
    worker = subprocess.list2cmdline(
        [str(Path(services.RAY_PATH, "_private", "workers", "default_worker.py"))]
    )
    client = subprocess.list2cmdline(
        ["-I", "-S", str(Path(__file__).with_name("ray_fork_client.py")), str(fork_socket)]
    )
    return [argument.replace(worker, f"{client} {worker}") for argument in command]


def kill_with_children(process: subprocess.Popen) -> None:
    """Ray's graceful exit takes over a second, and a node holds nothing worth saving."""
    children = []
    if process.poll() is None:
        with suppress(psutil.Error):
            parent = psutil.Process(process.pid)
            parent.suspend()  # so that it starts no more
            children = parent.children(recursive=True)
    for child in children:
        with suppress(psutil.Error):
            child.kill()
    process.kill()
    process.wait()
    give_up = time.monotonic() + 5
    while any(map(is_alive, children)) and time.monotonic() < give_up:
        time.sleep(0.002)


def is_alive(process: psutil.Process) -> bool:
    try:
        return process.is_running() and process.status() != psutil.STATUS_ZOMBIE
    except psutil.Error:
        return False
