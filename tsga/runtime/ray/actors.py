"""The actors that keep a run's trajectories, and the nodes that they live on."""

import time
from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

import ray

from tsga.runtime.ray.remote import TrajectoryActor, fingerprint
from tsga.runtime.ray.roster import on_node

STARTING_SECONDS = 60


@dataclass(eq=False)
class Actor:
    number: int
    handle: Any
    node: str | None
    created_at: float
    has_answered: bool = False

    def may_be_starting(self, silent_nodes: Collection[str]) -> bool:
        is_new = not self.has_answered and time.monotonic() < self.created_at + STARTING_SECONDS
        return is_new and self.node not in silent_nodes


class Actors:
    def __init__(self) -> None:
        # They take no core, or they would starve their own tasks.
        self._class: Any = ray.remote(num_cpus=0, enable_task_events=False)(TrajectoryActor)
        self._living: dict[int, Actor] = {}
        self._losses: Counter[int] = Counter()

    def numbered(self, number: int, problem: ray.ObjectRef, nodes: Sequence[str]) -> Actor:
        """If it has to be created, then on one of these nodes, and on another than last time."""
        if number not in self._living:
            node = nodes[(number + self._losses[number]) % len(nodes)] if nodes else None
            placed = self._class.options(scheduling_strategy=on_node(node) if node else "DEFAULT")
            handle = placed.remote(problem, fingerprint())
            self._living[number] = Actor(number, handle, node, time.monotonic())
        return self._living[number]

    def drop(self, actor: Actor) -> None:
        if self._living.get(actor.number) is actor:
            del self._living[actor.number]
            self._losses[actor.number] += 1
            ray.kill(actor.handle)

    def close(self) -> None:
        for actor in list(self._living.values()):
            self.drop(actor)
