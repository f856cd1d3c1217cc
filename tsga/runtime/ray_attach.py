"""Attach to a running cluster. Ray takes minutes to give up on one, so check first what can go wrong."""

import ipaddress
import os
import socket
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

import ray
from ray._private import services
from ray._private.authentication.authentication_token_setup import ensure_token_if_auth_enabled
from ray._raylet import GcsClient
from ray.exceptions import AuthenticationError

from tsga.errors import InputError, RunError
from tsga.runtime.ray_driver import connection, ray_settings
from tsga.runtime.ray_scopes import signals_held

DEFAULT_PORT = 6379
PATIENCE_SECONDS = 5
_HTTP2_PREFACE = b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n"
_HTTP2_SETTINGS_FRAME = b"\x04"
_GIVE_THE_TOKEN = (
    "Run `ray get-auth-token` on the head node, and put the token in RAY_AUTH_TOKEN or in a file named by "
    "RAY_AUTH_TOKEN_PATH. If the cluster has no authentication, set RAY_AUTH_MODE=disabled."
)
_CHECK_THE_ADDRESS = (
    f"Check that the cluster is running and that this is its head's host and port (usually {DEFAULT_PORT}). "
    "To run on this machine alone, pass --address local."
)


def attach(address: str, stack: ExitStack) -> None:
    """Connect, and leave on the stack what disconnects."""
    host, port = split_address(_found_address() if address == "auto" else address)
    address = f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
    loopback = _reach(host, port, address)
    with signals_held():
        stack.enter_context(ray_settings(RAY_USAGE_STATS_ENABLED="0"))
        with _explained(address):
            _check_cluster(address)
            stack.enter_context(connection(address, loopback=loopback))


def refuse_another_cluster(address: str | None) -> None:
    connected = ray.get_runtime_context().gcs_address
    # One host has many names, so only the port can be compared.
    if (
        address not in (None, "auto", "local")
        and split_address(str(address))[1] != split_address(connected)[1]
    ):
        raise InputError(
            f"address is {address}, but this process is connected to the Ray at {connected}. "
            "Drop the address, or call ray.shutdown() first."
        )


def split_address(address: str) -> tuple[str, int]:
    if "://" in address:
        raise InputError(
            f"address {address!r} is a URL. Run tsga on a node of the cluster, or through `ray job submit`, "
            f"and give the head's HOST:PORT (usually port {DEFAULT_PORT}) or 'auto'."
        )
    host, _, port = address.strip().rpartition(":")
    if not (host and port.isascii() and port.isdecimal() and 0 < int(port) < 2**16):
        raise InputError(f"address must be HOST:PORT, 'auto' or 'local', not {address!r}.")
    return host.strip("[]"), int(port)


def _found_address() -> str:
    try:
        found = services.get_ray_address_from_environment("auto", None)
    except ConnectionError:
        found = None
    if found is None:
        raise RunError("No Ray cluster runs on this machine. Start one, or give its HOST:PORT as --address.")
    return found


def _reach(host: str, port: int, address: str) -> bool:
    """Fail unless something listens there. Return whether that is on loopback."""
    try:
        with socket.create_connection((host, port), PATIENCE_SECONDS) as probe:
            loopback = ipaddress.ip_address(probe.getpeername()[0]).is_loopback
            if "RAY_USE_TLS" not in os.environ and not _speaks_http2(probe):
                raise _not_ray(address)
            return loopback
    except (OSError, UnicodeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise RunError(f"Cannot reach a Ray cluster at {address}: {cause}. {_CHECK_THE_ADDRESS}") from None


def _speaks_http2(probe: socket.socket) -> bool:
    """Ray's port does. Its dashboard's, the usual mistake, does not."""
    try:
        probe.sendall(_HTTP2_PREFACE)
        with probe.makefile("rb") as answer:
            return answer.read(4)[3:] == _HTTP2_SETTINGS_FRAME
    except OSError:
        return False


def _not_ray(address: str) -> RunError:
    return RunError(f"What listens at {address} does not answer as Ray. {_CHECK_THE_ADDRESS}")


def _check_cluster(address: str) -> None:
    try:
        ensure_token_if_auth_enabled(create_token_if_missing=False)
    except AuthenticationError:
        raise RunError(f"There is no token for the Ray cluster at {address}. {_GIVE_THE_TOKEN}") from None
    patience = str(PATIENCE_SECONDS)
    with ray_settings(RAY_py_gcs_connect_timeout_s=patience, RAY_gcs_rpc_server_connect_timeout_s=patience):
        try:
            with _native_log_hidden():
                nodes = GcsClient(address=address).get_all_node_info(timeout=PATIENCE_SECONDS)
        except AuthenticationError:
            raise RunError(f"The Ray cluster at {address} refused the token. {_GIVE_THE_TOKEN}") from None
        except Exception as error:
            raise _not_ray(address) from error
    if not {node.hex() for node in nodes} & set(services.find_node_ids()):
        raise RunError(
            f"This machine is not a node of the Ray cluster at {address}. Run tsga on one that is, or join "
            f"first with `ray start --address {address} --num-cpus 0`."
        )


@contextmanager
def _explained(address: str) -> Iterator[None]:
    try:
        yield
    except RunError:
        raise
    except Exception as error:  # above all, Ray's account of versions that differ
        raise RunError(f"Cannot join the Ray cluster at {address}: {error}") from error


@contextmanager
def _native_log_hidden() -> Iterator[None]:
    """Until it is connected, Ray's C++ logs straight to standard output and standard error."""
    with ExitStack() as stack:
        nowhere = os.open(os.devnull, os.O_WRONLY)
        stack.callback(os.close, nowhere)
        for stream in (1, 2):
            original = os.dup(stream)
            stack.callback(os.close, original)
            stack.callback(os.dup2, original, stream)
            os.dup2(nowhere, stream)
        yield
