"""A shop: jobs, their alternative routes, each route's operations, each operation's alternative machines."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from operator import attrgetter
from typing import Any, NamedTuple

from tsga.shop.calendars import Calendar
from tsga.shop.plant import NO_MACHINE as NO_MACHINE
from tsga.shop.plant import Plant
from tsga.shop.situation import Situation

_TICKS = attrgetter("ticks")


class Option(NamedTuple):
    """One machine that can do an operation, and the open time that the job's whole quantity takes there."""

    machine: str
    ticks: int

    @property
    def occupies(self) -> bool:
        """Otherwise the step needs no machine, no open time and no changeover."""
        return self.ticks > 0 and self.machine != NO_MACHINE


class Operation(NamedTuple):
    """A step of a route. Its name may return later in the same route."""

    name: str
    options: tuple[Option, ...]  # a group stands as its members
    family: str | None = None  # None: the job's product
    wait: int = 0
    unbroken: bool = False
    needs: tuple[int, ...] | None = None  # places in the route, all before its own; None: the step before
    # By option, if known. It is already in the option's ticks, and kept unrounded for writing files.
    per_piece: tuple[int | Fraction, ...] = ()
    # Set on a further turn of a namesake, which makes up for pieces that were left undone or scrapped.
    pieces: Fraction | None = None
    # These two are by option, if any has an operator. A machine may then be among the options twice.
    operators: tuple[str | None, ...] = ()  # a name or a skill
    attended: tuple[int | None, ...] = ()  # the first ticks, which need the operator. None: all
    tool: str | None = None
    space: Fraction | None = None  # that a piece takes in an oven. None: the whole step takes 1
    transfer: Fraction | None = None  # the next step may start on so many pieces

    def with_rows(self, rows: Sequence[int], options: tuple[Option, ...]) -> "Operation":
        """With other options, each of which takes over all else from the present option in that row."""
        by_option = {"per_piece": self.per_piece, "operators": self.operators, "attended": self.attended}
        taken: dict[str, Any] = {
            name: tuple([its[row] for row in rows]) for name, its in by_option.items() if its
        }
        return self._replace(options=options, **taken)

    def attended_ticks(self, row: int) -> int:
        """For how much of that option's work it holds an operator."""
        if not self.operators or self.operators[row] is None:
            return 0
        ticks, attended = self.options[row].ticks, self.attended[row] if self.attended else None
        return ticks if attended is None else min(ticks, attended)

    @property
    def least_ticks(self) -> int:
        return min(map(_TICKS, self.options))

    def usable_options(self, calendars: Mapping[str, Calendar]) -> tuple[Option, ...]:
        """Without the machines that are never open long enough for an unbroken step."""
        if not self.unbroken:
            return self.options
        return tuple(
            option
            for option in self.options
            if not option.occupies or option.ticks <= calendars[option.machine].longest_stretch
        )


class Route(NamedTuple):
    name: str
    operations: tuple[Operation, ...]

    @property
    def least_ticks(self) -> int:
        """The route's length with every step on its fastest machine."""
        return sum([operation.least_ticks for operation in self.operations])

    def needs_of(self, place: int) -> tuple[int, ...]:
        """The places of the steps that must be over before this one starts."""
        needs = self.operations[place].needs
        if needs is None:
            return (place - 1,) if place else ()
        return needs


class Job(NamedTuple):
    """An order, with its product's routes timed for its quantity."""

    name: str
    routes: tuple[Route, ...]
    product: str | None = None  # None: the product of the job's name
    quantity: Fraction = Fraction(1)
    release: int = 0
    due: int | None = None
    weight: Fraction = Fraction(1)
    after: tuple[str, ...] = ()

    @property
    def made_as(self) -> str:
        """What a message calls the owner of its routes."""
        return f"job {self.name}" if self.product is None else f"product {self.product}"

    def ranked_routes(self) -> list[Route]:
        """The shortest first, and ties in input order."""
        if len(self.routes) == 1:
            return list(self.routes)
        return sorted(self.routes, key=lambda route: route.least_ticks)

    def route_named(self, name: str) -> Route:
        return next(route for route in self.routes if route.name == name)

    def family_of(self, operation: Operation) -> str:
        return operation.family or self.product or self.name

    def size_of(self, operation: Operation) -> Fraction:
        """In an oven."""
        return (
            Fraction(1) if operation.space is None else (operation.pieces or self.quantity) * operation.space
        )


@dataclass(frozen=True, repr=False)
class Shop:
    """A scheduling problem under the user's own labels. Get one from `tsga.read` or `tsga.ShopBuilder`."""

    jobs: tuple[Job, ...]
    name: str = field(default="shop", compare=False)
    plant: Plant = field(default_factory=Plant)
    situation: Situation = field(default_factory=Situation)
    left_out: tuple[str, ...] = field(default=(), compare=False)  # of the input that it was read from

    def operations(self) -> Iterator[Operation]:
        """The operations of every route, chosen or not."""
        for job in self.jobs:
            for route in job.routes:
                yield from route.operations

    def takes_up(self, option: Option) -> bool:
        """Whether the step then keeps others from its machine, alone or in a load."""
        return option.occupies and option.machine not in self.plant.unlimited

    def queues_for(self, option: Option) -> bool:
        """Whether the step then has to take turns with others, one at a time."""
        return self.takes_up(option) and option.machine not in self.plant.ovens

    @cached_property
    def choices(self) -> Counter[tuple[Option, ...]]:
        """The operations' options, and how many have each set. In a large plant few of them differ."""
        return Counter(step.options for step in self.operations())

    @cached_property
    def ranked_routes(self) -> list[list[Route]]:
        """By job: see `Job.ranked_routes`."""
        return [job.ranked_routes() for job in self.jobs]

    @cached_property
    def machines(self) -> tuple[str, ...]:
        """The machines that some step can use, in order of first mention."""
        names = dict.fromkeys([machine for options in self.choices for machine, _ in options])
        names.pop(NO_MACHINE, None)
        return tuple(names)

    @cached_property
    def is_plain(self) -> bool:
        """Whether it asks only for the shortest makespan of steps in a row, on machines that never close."""
        plant = self.plant
        return not (
            plant.objective != "makespan"
            or plant.downtime
            or plant.changeovers
            or any(machine.calendars or machine.unlimited for machine in plant.machines)
            or self.situation != Situation()
            or self.is_staffed
            or any(job.release > 0 or job.after for job in self.jobs)
            or any(
                step.wait or step.needs is not None or any(name == NO_MACHINE for name, _ in step.options)
                for step in self.operations()
            )
        )

    @cached_property
    def is_staffed(self) -> bool:
        """Whether any step has an operator, a tool, an oven or a transfer."""
        if self.plant.ovens and not self.plant.ovens.keys().isdisjoint(self.machines):
            return True
        return any(step.operators or step.tool or step.transfer for step in self.operations())

    @cached_property
    def operation_count(self) -> int:
        return sum(len(route.operations) for job in self.jobs for route in job.routes)

    def __hash__(self) -> int:
        """Caches take a shop as their key, and hashing all of a large one is slow."""
        return hash((len(self.jobs), self.operation_count, self.plant.objective))

    def __repr__(self) -> str:
        return (
            f"<Shop {self.name!r}: {len(self.jobs)} jobs, {len(self.machines)} machines, "
            f"{self.operation_count} operations>"
        )
