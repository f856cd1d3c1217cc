"""A shop: jobs, their alternative routes, each route's operations, each operation's alternative machines."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple


class Option(NamedTuple):
    """One machine that can do an operation, and how long it takes there."""

    machine: str
    ticks: int


class Operation(NamedTuple):
    """A step of a route. Its name may return later in the same route."""

    name: str
    options: tuple[Option, ...]

    @property
    def least_ticks(self) -> int:
        return min(option.ticks for option in self.options)


class Route(NamedTuple):
    name: str
    operations: tuple[Operation, ...]

    @property
    def least_ticks(self) -> int:
        """The route's length with every step on its fastest machine."""
        return sum(operation.least_ticks for operation in self.operations)


class Job(NamedTuple):
    name: str
    routes: tuple[Route, ...]


@dataclass(frozen=True, repr=False)
class Shop:
    """A scheduling problem under the user's own labels. Get one from `tsga.read` or `tsga.ShopBuilder`."""

    jobs: tuple[Job, ...]
    name: str = field(default="shop", compare=False)

    def operations(self) -> Iterator[Operation]:
        """The operations of every route, chosen or not."""
        for job in self.jobs:
            for route in job.routes:
                yield from route.operations

    @cached_property
    def machines(self) -> tuple[str, ...]:
        """The machines in order of first mention."""
        return tuple(
            dict.fromkeys(option.machine for operation in self.operations() for option in operation.options)
        )

    @cached_property
    def operation_count(self) -> int:
        return sum(len(route.operations) for job in self.jobs for route in job.routes)

    def __repr__(self) -> str:
        return (
            f"<Shop {self.name!r}: {len(self.jobs)} jobs, {len(self.machines)} machines, "
            f"{self.operation_count} operations>"
        )
