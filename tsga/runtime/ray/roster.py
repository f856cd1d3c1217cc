"""Keeps up with Ray's nodes, and has each check its tsga and get its kernels ready."""

import time
from collections.abc import Callable, Collection
from concurrent.futures import Future
from contextlib import suppress
from typing import Any

import ray
from ray.util.scheduling_strategies import NodeAffinitySchedulingStrategy

from tsga.errors import RunError
from tsga.runtime.ray.remote import fingerprint


def _inspector() -> Callable[[str, str], tuple[str, bool]]:
    # Ray ships a nested function whole, so this one runs even where tsga is missing.
    def inspect(driver_code: str, kit: str) -> tuple[str, bool]:
        """What is installed, and whether the kernels had to be compiled."""
        try:
            from tsga.runtime.ray.remote import fingerprint, load_kernels

            return fingerprint(), fingerprint() == driver_code and load_kernels(kit)
        except Exception as error:
            return f"no working tsga ({type(error).__name__}: {error})", False

    return inspect


def on_node(node_id: str) -> NodeAffinitySchedulingStrategy:
    # Ray ignores a soft wish for what takes no core. If the node dies, the call fails.
    return NodeAffinitySchedulingStrategy(node_id, soft=False)


def off_nodes(node_ids: Collection[str]) -> dict[str, str]:
    """A label selector."""
    return {"ray.io/node-id": f"!in({','.join(sorted(node_ids))})"}


class Roster:
    def __init__(self) -> None:
        self.kit: str | None = None  # if set, nodes are inspected for it
        self.compiled = False
        self.reserved: dict[str, int] = {}  # the cores of the task or actor that called tsga, if one did
        context = ray.get_runtime_context()
        self._home = context.get_node_id()
        with suppress(AssertionError):  # a driver has none
            if cores := context.get_assigned_resources().get("CPU"):
                self.reserved = {self._home: max(1, int(cores))}
        self._inspect = ray.remote(num_cpus=0, max_retries=0)(_inspector())
        self._inspections: dict[str, Future] = {}
        self.refresh()

    def refresh(self) -> None:
        self.refreshed_at = time.monotonic()
        living = {node["NodeID"]: node for node in ray.nodes() if node["Alive"]}
        if self._home not in living:
            raise RunError("Ray was lost: its node on this machine ended, perhaps for want of memory.")
        cores = {node_id: int(node["Resources"].get("CPU", 0)) for node_id, node in sorted(living.items())}
        self.cores = self.reserved or {node_id: count for node_id, count in cores.items() if count}
        kit = self.kit
        self.unready = {each for each in self.cores if kit and not self._is_ready(living[each], kit)}

    def _is_ready(self, node: dict[str, Any], kit: str) -> bool:
        node_id = node["NodeID"]
        inspection = self._inspections.get(node_id)
        if inspection is None or (inspection.done() and inspection.exception()):  # its worker was killed
            inspect = self._inspect.options(scheduling_strategy=on_node(node_id))
            inspection = self._inspections[node_id] = inspect.remote(fingerprint(), kit).future()
        if not inspection.done() or inspection.exception():
            return False
        installed, compiled = inspection.result()
        if installed != fingerprint():
            raise RunError(
                f"Node {node['NodeManagerHostname']}/{node_id[:8]} at {node['NodeManagerAddress']} has "
                f"{installed}, but this machine has {fingerprint()}. Install the same tsga in the Python "
                "that runs Ray on every node, and restart Ray there, or take that node out."
            )
        self.compiled |= compiled
        return True
