"""A private Ray for one run: on loopback, behind a fresh token, and gone without trace afterwards."""

import os
import secrets
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING

from tsga.errors import RunError
from tsga.runtime.ray_folder import temporary_folder
from tsga.runtime.ray_fork_server import SOCKET_NAME, fork_server

if TYPE_CHECKING:
    from ray._private.node import Node

ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}


def loopback_variables(token: str) -> dict[str, str | None]:
    """What a loopback node needs set, and unset: what the caller meant for some other Ray."""
    return {
        "RAY_AUTH_MODE": "token",
        "RAY_AUTH_TOKEN": token,
        "RAY_ENABLE_WINDOWS_OR_OSX_CLUSTER": "0",
        "RAY_USAGE_STATS_ENABLED": "0",
        "RAY_AUTH_TOKEN_PATH": None,
        "RAY_ENABLE_K8S_TOKEN_AUTH": None,
        "RAY_GCS_SERVER_PORT": None,
        "RAY_JOB_CONFIG_JSON_ENV_VAR": None,
        "RAY_OVERRIDE_RESOURCES": None,
        "RAY_REDIS_ADDRESS": None,
        "RAY_RUNTIME_ENV_HOOK": None,
    }


@contextmanager
def local_ray(cpus: int) -> Iterator["Node"]:
    """Start it and connect to it."""
    with ExitStack() as stack:
        try:
            node = _start(cpus, stack)
        except Exception as error:
            raise RunError(f"Ray could not start: {error}\n--executor serial runs without Ray.") from error
        yield node


def _start(cpus: int, stack: ExitStack) -> "Node":
    variables = loopback_variables(secrets.token_hex(32))
    # Workers import what this process imports, wherever it found it.
    search_path = {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)), "PYTHONSAFEPATH": "1"}
    for_workers = ONE_THREAD | search_path
    folder = stack.enter_context(temporary_folder())
    server = None
    if sys.platform == "linux":  # elsewhere system libraries do not survive a fork
        for_server = {**os.environ, **variables, **for_workers}
        kept = {name: value for name, value in for_server.items() if value is not None}
        server = stack.enter_context(fork_server(folder, kept))

    # Imported only now, so that the server does its own importing meanwhile.
    from tsga.runtime.ray_driver import connection, ray_settings
    from tsga.runtime.ray_node import kill_with_children, loopback_node

    stack.enter_context(ray_settings(**variables))
    if server is not None:
        stack.callback(kill_with_children, server)
    fork_socket = None if server is None else folder / SOCKET_NAME
    node = stack.enter_context(
        loopback_node(folder, cpus, for_workers, private=True, fork_socket=fork_socket)
    )
    stack.enter_context(connection(node.gcs_address, loopback=True))
    return node
