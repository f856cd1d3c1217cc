"""Lower bounds on the makespan that hold over every choice of routes and machines, and cost little.

An operation's head is the least time that its route needs before it, and its tail the least time after it.
"""

from collections import Counter, defaultdict
from math import gcd
from typing import NamedTuple

from tsga.shop.bounds.alone import alone_of
from tsga.shop.bounds.latest import lateness_bound
from tsga.shop.bounds.one_machine import Triple, divide_up, longest_tail_first
from tsga.shop.bounds.pools import grain_of
from tsga.shop.model import Job, Route, Shop

Group = tuple[str, ...]  # the machines that an operation chooses among; often just one


class MachineLoad(NamedTuple):
    """Ticks of work on one machine."""

    least: int  # whichever routes and machines are chosen
    most: int  # if every job sends it all that it can


def quick_bound(shop: Shop) -> int:
    """The best of: the longest job, the mean load, and each machine or group with its heads and tails."""
    if not shop.is_plain:
        return lateness_bound(alone_of(shop), {job.name: 0 for job in shop.jobs})
    demands: dict[Group, list[Triple]] = defaultdict(list)
    lengths = [_add_unavoidable_work(job, demands) for job in shop.jobs]
    bound = max(divide_up(sum(lengths), max(1, len(shop.machines))), *lengths, 0)
    for group, pieces in demands.items():
        heads, works, tails = zip(*pieces, strict=True)
        if max(heads) + divide_up(sum(works), len(group)) + max(tails) > bound:  # else it cannot be higher
            bound = max(bound, _preemptive_bound(pieces, len(group)))
    return round_up(shop, bound)


def round_up(shop: Shop, bound: int) -> int:
    """The best makespan is a sum of the shop's times, and so a multiple of their greatest common divisor."""
    if shop.is_plain:
        grain = gcd(*{ticks for step in shop.operations() for _, ticks in step.options})
    else:
        grain = grain_of(alone_of(shop))
    return divide_up(bound, grain) * grain if grain else 0


def machine_loads(shop: Shop) -> dict[str, MachineLoad]:
    """Every machine's load, in the shop's order of machines."""
    demands: dict[Group, list[Triple]] = defaultdict(list)
    most: Counter[str] = Counter()
    for job in shop.jobs:
        _add_unavoidable_work(job, demands)
        heaviest: Counter[str] = Counter()
        for route in job.routes:
            load: Counter[str] = Counter()
            for step in route.operations:
                for machine, ticks in step.options:
                    load[machine] += ticks
            heaviest |= load
        most.update(heaviest)
    return {
        machine: MachineLoad(sum(work for _, work, _ in demands[machine,]), most[machine])
        for machine in shop.machines
    }


def _add_unavoidable_work(job: Job, demands: dict[Group, list[Triple]]) -> int:
    """Add what the job asks of each group whichever route it takes, and return its least length."""
    if len(job.routes) == 1:
        return _add_work(job.routes[0], demands)
    by_route: list[dict[Group, list[Triple]]] = [defaultdict(list) for _ in job.routes]
    length = min(_add_work(route, asked) for route, asked in zip(job.routes, by_route, strict=True))
    for group in by_route[0]:
        if all(group in asked for asked in by_route):
            visits = [asked[group] for asked in by_route]
            head = min(pieces[0][0] for pieces in visits)
            work = min(sum(work for _, work, _ in pieces) for pieces in visits)
            tail = min(pieces[-1][2] for pieces in visits)
            demands[group].append((head, work, tail))
    return length


def _add_work(route: Route, demands: dict[Group, list[Triple]]) -> int:
    steps = [
        ((options[0].machine,), options[0].ticks)
        if len(options) == 1
        else (tuple(sorted(dict(options))), min(ticks for _, ticks in options))
        for options in (step.options for step in route.operations)
    ]
    length = sum(work for _, work in steps)
    head = 0
    for group, work in steps:
        if work:  # a step of zero length needs no machine
            demands[group].append((head, work, length - head - work))
            head += work
    return length


def _preemptive_bound(pieces: list[Triple], machines: int) -> int:
    """A group counts as one machine that is as fast as all of its members together."""
    ends = longest_tail_first((head * machines, work, tail * machines) for head, work, tail in pieces)
    return divide_up(max(end + tail for end, tail in ends), machines)
