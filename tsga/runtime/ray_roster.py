"""Keeps up with a shared cluster's nodes, and checks that each has the driver's tsga."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any

import ray
from ray.util.scheduling_strategies import NodeAffinitySchedulingStrategy

from tsga.errors import RunError
from tsga.runtime.ray_remote import fingerprint, node_name

REFRESH_SECONDS = 0.5
FIRST_CHECK_SECONDS = 10
# Ray ends the driver's process, with no clean-up, after 60 s without its head.
SILENT_HEAD_SECONDS = 30


def _inspector() -> Callable[[], str]:
    # Ray ships a nested function whole, so this one runs even where tsga is missing.
    def installed_tsga() -> str:
        try:
            from tsga.runtime.ray_remote import fingerprint

            return f"tsga {fingerprint()}"
        except Exception as error:
            return f"no working tsga ({type(error).__name__}: {error})"

    return installed_tsga


class Roster:
    """Asks the head from a thread of its own, because that call blocks while the head is away."""

    def __init__(self) -> None:
        self.cores = 0
        self.node_ids: list[str] = []  # of the living nodes that have cores
        self.checked_at = 0.0  # every node that had joined by then has the right tsga
        self._heard_at = time.monotonic()
        self._inspect = ray.remote(num_cpus=0, max_retries=0)(_inspector())
        self._inspections: dict[str, Future] = {}
        self._problem: str | None = None
        self._closing = threading.Event()
        self._refresh()
        self._thread = threading.Thread(target=self._keep_fresh, name="tsga-roster", daemon=True)
        self._thread.start()

    def raise_any_problem(self) -> None:
        if self._problem is not None:
            raise RunError(self._problem)
        if time.monotonic() - self._heard_at > SILENT_HEAD_SECONDS:
            raise RunError("The Ray cluster's head stopped answering. Start it again, then resume the run.")

    def await_first_check(self) -> None:
        """So that a wrong tsga is reported before any work is sent."""
        give_up = time.monotonic() + FIRST_CHECK_SECONDS
        while not self.checked_at and time.monotonic() < give_up:
            self.raise_any_problem()
            time.sleep(0.02)

    def close(self) -> None:
        self._closing.set()
        self._thread.join(timeout=2)

    def _keep_fresh(self) -> None:
        while not self._closing.wait(REFRESH_SECONDS):
            try:
                self._refresh()
            except Exception as error:
                self._problem = f"The Ray cluster was lost: {error}"
                return

    def _refresh(self) -> None:
        asked_at = time.monotonic()
        nodes = [node for node in ray.nodes() if node["Alive"] and node["Resources"].get("CPU", 0) >= 1]
        if self._closing.is_set():  # a call to a Ray that has been shut down would start a new one
            return
        self._heard_at = time.monotonic()
        self.node_ids = sorted(node["NodeID"] for node in nodes)
        self.cores = sum(int(node["Resources"]["CPU"]) for node in nodes)
        passed = [self._has_passed(node) for node in nodes]
        if all(passed):
            self.checked_at = asked_at

    def _has_passed(self, node: dict[str, Any]) -> bool:
        node_id = node["NodeID"]
        inspection = self._inspections.get(node_id)
        if inspection is None or (inspection.done() and inspection.exception()):  # its worker was killed
            there = NodeAffinitySchedulingStrategy(node_id, soft=False)
            self._inspections[node_id] = self._inspect.options(scheduling_strategy=there).remote().future()
            return False
        if not inspection.done():
            return False
        if inspection.result() == f"tsga {fingerprint()}":
            return True
        self._problem = (
            f"Node {node_name(node['NodeManagerHostname'], node_id)} at {node['NodeManagerAddress']} has "
            f"{inspection.result()}, but this machine has tsga {fingerprint()}. Install the same tsga in "
            "the Python that runs Ray on every node, and restart Ray there, or take that node out."
        )
        return False
