"""Joins a running cluster. Ray takes minutes to give up on one, so check first what can go wrong."""

import ipaddress
import os
import socket

import psutil

from tsga.errors import InputError, RunError
from tsga.runtime.ray.startup import LOOPBACK_ONLY, QUIET
from tsga.runtime.ray.traces import PRIVATE_PREFIX

PATIENCE_SECONDS = 5
_IMPATIENT = {"RAY_NUM_REDIS_GET_RETRIES": "1", "RAY_py_gcs_connect_timeout_s": str(PATIENCE_SECONDS)}
_NO_TOKEN = (
    "the token is missing or wrong. Run `ray get-auth-token` on the head node, and put the token in "
    "RAY_AUTH_TOKEN or in a file named by RAY_AUTH_TOKEN_PATH, with RAY_AUTH_MODE=token. If the cluster has "
    "no token, set RAY_AUTH_MODE=disabled."
)
_CHECK_THE_ADDRESS = (
    "Check that the cluster is running and that this is its head's host and port (usually 6379). "
    "To run on this machine alone, pass --address local."
)


def split_address(address: str) -> tuple[str, int]:
    host, _, port = address.strip().rpartition(":")
    if "://" in address or not (host and port.isascii() and port.isdecimal() and 0 < int(port) < 2**16):
        raise InputError(
            f"address must be HOST:PORT, 'auto' or 'local', not {address!r}. Run tsga on a node of the "
            "cluster, or through `ray job submit`, and give the head's host and port (usually 6379)."
        )
    return host.strip("[]"), int(port)


def join(address: str) -> None:
    """Before Ray is imported."""
    heads = _heads_of_this_machine()
    if address == "auto":
        if len(heads) != 1:
            count = len(heads) or "no"
            raise RunError(f"This machine is a node of {count} Ray clusters. Give a HOST:PORT as --address.")
        (address,) = heads
    # Ray swaps a loopback address for the one on the route to the internet, unless told not to.
    os.environ.update(QUIET | _IMPATIENT | (LOOPBACK_ONLY if _reach(address).is_loopback else {}))
    if not heads:
        raise RunError(
            f"This machine is not a node of the Ray cluster at {address}. Run tsga on one that is, or join "
            f"first with `ray start --address {address} --num-cpus 0`."
        )
    token_file = None if os.environ.get("RAY_AUTH_TOKEN") else os.environ.get("RAY_AUTH_TOKEN_PATH")
    if token_file and not os.access(token_file, os.R_OK):  # an older Ray would abort
        raise RunError(f"{token_file} cannot be read, so {_NO_TOKEN}")
    import ray

    try:
        ray.init(address, log_to_driver=False)
    except Exception as error:
        # An older Ray raises an empty error over the real one.
        cause = str(error) or str(error.__context__)
        advice = _NO_TOKEN if "token" in cause.lower() else f"{cause.strip()} {_CHECK_THE_ADDRESS}"
        raise RunError(f"Cannot join the Ray cluster at {address}: {advice}") from None


def _heads_of_this_machine() -> set[str]:
    commands = [process.info["cmdline"] or [] for process in psutil.process_iter(["cmdline"])]
    raylets = [command for command in commands if command and "raylet" in command[0]]
    shared = [part for command in raylets if PRIVATE_PREFIX not in "".join(command) for part in command]
    return {part.removeprefix("--gcs-address=") for part in shared if part.startswith("--gcs-address=")}


def _reach(address: str) -> ipaddress.IPv4Address | ipaddress.IPv6Address:
    try:
        with socket.create_connection(split_address(address), PATIENCE_SECONDS) as probe:
            return ipaddress.ip_address(probe.getpeername()[0])
    except (OSError, UnicodeError) as error:
        cause = getattr(error, "strerror", None) or error
        raise RunError(f"Cannot reach a Ray cluster at {address}: {cause}. {_CHECK_THE_ADDRESS}") from None
