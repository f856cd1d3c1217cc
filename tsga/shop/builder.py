"""Build a shop in code."""

import warnings
from collections.abc import Iterable, Mapping, Set
from decimal import Decimal
from fractions import Fraction
from numbers import Integral, Real
from typing import Self

from tsga.errors import InputError, InputWarning
from tsga.shop.limits import MAX_OPERATIONS, MAX_OPTIONS
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.ticks import DECIMALS, MAX_TOTAL_TICKS, TICKS_PER_UNIT, to_text

Label = str | int
Duration = float | Decimal | Fraction
Step = tuple[Label, Duration] | Mapping[str, Duration] | Mapping[int, Duration]

_MAX_TIME = MAX_TOTAL_TICKS // TICKS_PER_UNIT


class ShopBuilder:
    """Collects routes and checks each as it comes. A route that is refused leaves the builder as it was.

    Example:
        builder = tsga.ShopBuilder("monday")
        builder.add_route("shaft", [("saw", 5), {"lathe 1": 12, "lathe 2": 15}], route="turned")
        builder.add_route("shaft", [("saw", 5), ("mill", 20)], route="milled")
        shop = builder.build()
    """

    def __init__(self, name: str = "shop") -> None:
        self._name = _label(name, "the shop")
        self._jobs: dict[str, dict[str, Route]] = {}

    def add_route(self, job: Label, steps: Iterable[Step], route: Label | None = None) -> Self:
        """Add one way to make a job. The first route creates the job.

        Args:
            job: The job's name.
            steps: In order, each `(machine, duration)`, or `{machine: duration, ...}` for alternatives.
            route: The route's name. Default: its number within the job, from 1.
        """
        job = _label(job, "a job")
        routes = self._jobs.get(job, {})
        if route is None:
            route = len(routes) + 1
            while str(route) in routes:
                route += 1
        route = _label(route, f"job {job}: a route")
        if route in routes:
            raise InputError(f"job {job} already has a route {route}")
        operations = _operations(steps, f"job {job}, route {route}")
        self._jobs.setdefault(job, routes)[route] = Route(route, operations)
        return self

    def build(self) -> Shop:
        """The shop so far. Routes that are added later do not change it."""
        if not self._jobs:
            raise InputError("the shop has no jobs: call add_route first")
        shop = Shop(tuple(Job(job, tuple(routes.values())) for job, routes in self._jobs.items()), self._name)
        problems = _lookalikes(self._jobs, "jobs") + _lookalikes(shop.machines, "machines")
        for job, routes in self._jobs.items():
            problems += _lookalikes(routes, f"job {job}: routes")
        durations = [ticks for step in shop.operations() for _, ticks in step.options]
        if shop.operation_count > MAX_OPERATIONS:
            problems.append(
                f"the shop has {shop.operation_count:,} operations; the limit is {MAX_OPERATIONS:,}"
            )
        if len(durations) > MAX_OPTIONS:
            problems.append(f"the shop has {len(durations):,} options; the limit is {MAX_OPTIONS:,}")
        if sum(durations) > MAX_TOTAL_TICKS:
            problems.append(f"the durations add up to more than {_MAX_TIME:,}: use a larger unit")
        if problems:
            raise InputError(*problems)
        return shop


def _operations(steps: Iterable[Step], place: str) -> tuple[Operation, ...]:
    if isinstance(steps, str | Mapping | Set) or not isinstance(steps, Iterable):
        raise InputError(f"{place}: the steps must be a list, such as [('saw', 5), ('mill', 20)]")
    operations: list[Operation] = []
    problems: list[str] = []
    rounded: list[str] = []
    for number, step in enumerate(steps, 1):
        try:
            operations.append(Operation(str(number), _options(step, f"{place}, step {number}", rounded)))
        except InputError as error:
            problems += error.problems
    if problems or not operations:
        raise InputError(*problems or [f"{place} has no steps"])
    if rounded:
        more = f" (and {len(rounded) - 1} more on this route)" if len(rounded) > 1 else ""
        warnings.warn(rounded[0] + more, InputWarning, stacklevel=3)
    return tuple(operations)


def _options(step: object, place: str, rounded: list[str]) -> tuple[Option, ...]:
    if isinstance(step, Mapping) and step:
        pairs = list(step.items())
    elif isinstance(step, tuple | list) and len(step) == 2:
        pairs = [(step[0], step[1])]
    else:
        raise InputError(f"{place}: expected (machine, duration) or {{machine: duration}}, not {step!r}")
    options: dict[str, Option] = {}
    for label, duration in pairs:
        machine = _label(label, f"{place}: a machine")
        if machine in options:
            raise InputError(f"{place}: machine {machine} is listed twice")
        options[machine] = Option(machine, _ticks(duration, f"{place}, machine {machine}", rounded))
    return tuple(options.values())


def _ticks(duration: object, place: str, rounded: list[str]) -> int:
    if isinstance(duration, bool) or not isinstance(duration, Real | Decimal):
        raise InputError(f"{place}: the duration must be a number, not {duration!r}")
    # Through text, so that 0.1 is a tenth exactly and numpy's small integers cannot overflow.
    value = duration if isinstance(duration, Fraction) else Decimal(str(duration))
    if (isinstance(value, Decimal) and value.is_nan()) or not 0 <= value <= _MAX_TIME:
        raise InputError(f"{place}: the duration must be from 0 to {_MAX_TIME:,}, not {duration}")
    exact = value * TICKS_PER_UNIT
    ticks = int(2 * exact + 1) // 2
    if ticks != exact:
        rounded.append(f"{place}: {duration} has over {DECIMALS} decimals; rounded to {to_text(ticks)}")
    return ticks


def _label(label: object, what: str) -> str:
    text = str(label).strip() if isinstance(label, str | Integral) and not isinstance(label, bool) else ""
    if not text or text != text.encode(errors="replace").decode():
        raise InputError(f"{what} needs a name (text or a whole number), not {label!r}")
    return text


def _lookalikes(names: Iterable[str], what: str) -> list[str]:
    """Files match names regardless of case, so these would merge once the shop was saved and read."""
    first: dict[str, str] = {}
    return [
        f"{what} {first[name.casefold()]!r} and {name!r} differ only in case: use one spelling, or two names"
        for name in names
        if first.setdefault(name.casefold(), name) != name
    ]
