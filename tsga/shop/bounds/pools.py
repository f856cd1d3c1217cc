"""The work that a set of machines cannot escape, and how fast they could do it if they worked as one."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache, lru_cache
from math import gcd

from tsga.shop.bounds.alone import Alone, RouteAlone
from tsga.shop.bounds.one_machine import Piece, Triple, divide_up
from tsga.shop.model import Operation, Option, Shop
from tsga.shop.remaining import helpers_left
from tsga.shop.staffing.helpers import Helper, staff_of
from tsga.shop.staffing.transfers import last_lot_of, lead_of

Group = frozenset[str] | frozenset[Helper]  # machines, operators or tools

_MOST_WIDER_GROUPS = 24  # that also count the work of the groups within them
_MOST_ROUNDS = 12


class Pool:
    """Its clock is the open time of all its machines together, from when each is free."""

    def __init__(self, machines: Group, alone: Alone, grain: int) -> None:
        self.pieces: dict[str, list[Piece]] = {}  # by job
        now = max(0, alone.shop.situation.now)
        members = Counter(
            (its.calendar, now)
            if isinstance(its, Helper)
            else (alone.calendars[its], max(now, alone.machines[its].free))
            for its in machines
        )
        self._members = [(calendar, free, count) for (calendar, free), count in members.items()]
        self._size, self._grain = len(machines), grain
        self.clock_at = cache(self._clock_at)

    def _clock_at(self, moment: int) -> int:
        members = self._members
        return sum(
            [
                count * calendar.open_between(free, moment)
                for calendar, free, count in members
                if moment > free
            ]
        )

    def on_clock(self, pieces: Iterable[Triple]) -> list[Triple]:
        """With heads on the pool's clock. Tails stay in plain time."""
        return [(self.clock_at(head), work, tail) for head, work, tail in pieces]

    def moment_at(self, clock: int, not_before: int = 0) -> int:
        """No step ends sooner than this with the clock so far on. It is approached from below."""
        moment = not_before
        for _ in range(_MOST_ROUNDS):
            share = divide_up(clock - self.clock_at(moment), self._size)
            if share <= 0:
                break
            moment = min(calendar.finish(max(moment, free), share) for calendar, free, _ in self._members)
            moment = divide_up(moment, self._grain) * self._grain
        return moment


@lru_cache(maxsize=1)
def pools_of(alone: Alone) -> list[Pool]:
    """One for each set of machines or helpers that a step chooses among, and one of all of a kind."""

    @cache
    def asked_by(options: tuple[Option, ...]) -> tuple[Group | None, int]:
        queues = all(map(alone.shop.queues_for, options))
        return frozenset(dict(options)) if queues else None, min([ticks for _, ticks in options])

    demands = {
        name: [list(_demands(route, alone, name, asked_by)) for route in routes]
        for name, routes in alone.routes.items()
    }
    groups = Counter(group for routes in demands.values() for route in routes for group, _ in route)
    wider = [group for group, _ in groups.most_common() if len(group) > 1][:_MOST_WIDER_GROUPS]
    wider.append(frozenset(alone.shop.machines) - alone.shop.plant.unlimited)
    wider.append(frozenset(staff_of(alone.shop.plant).operators.values()))
    within = {group: {group, *(other for other in wider if group < other)} for group in groups}
    grain = grain_of(alone)
    pools: dict[Group, Pool] = {}
    for name, routes in demands.items():
        asked: list[defaultdict[Group, list[Piece]]] = [defaultdict(list) for _ in routes]
        for route, by_group in zip(routes, asked, strict=True):
            for own, piece in route:
                for group in within[own]:
                    by_group[group].append(piece)
        for group, pieces in asked[0].items():
            if all(group in by_group for by_group in asked):
                if group not in pools:
                    pools[group] = Pool(group, alone, grain)
                if len(asked) > 1:
                    visits = [Piece.of_all(by_group[group]) for by_group in asked]
                    pieces = [Piece(*map(min, zip(*visits, strict=True)))]
                pools[group].pieces[name] = pieces
    return list(pools.values())


def _demands(
    timed: RouteAlone,
    alone: Alone,
    job: str,
    asked_by: Callable[[tuple[Option, ...]], tuple[Group | None, int]],
) -> Iterator[tuple[Group, Piece]]:
    """`asked_by` gives the group that some options must queue for, if any, and their least work."""
    route, pinned = timed.route, alone.left[job].pinned
    following: defaultdict[int, int] = defaultdict(int)  # the longest chain of steps that need each
    for place, head in reversed(timed.heads.items()):
        step = route.operations[place]
        options = step.usable_options(alone.calendars)
        if place in pinned:
            options = tuple(option for option in options if option.machine == pinned[place].machine)
        (group, work), tail = asked_by(options), step.wait + following[place]
        for needed in route.needs_of(place):
            overlaps = route.operations[needed].transfer is not None
            following[needed] = max(following[needed], tail if overlaps else work + tail)
        if group:
            yield group, Piece(head, work, tail)
        if step.operators or step.tool:
            yield from (
                (helpers, Piece(head, held, tail)) for helpers, held in _helpers_for(step, alone) if held
            )


def _helpers_for(step: Operation, alone: Alone) -> Iterator[tuple[Group, int]]:
    """Those of whom it must hold one, and for how long at the least."""
    operators, tools = staff_of(alone.shop.plant)
    names = set(filter(None, step.operators))
    able = frozenset(its for its in operators.values() if any(map(its.answers_to, names)))
    yield able, min(map(step.attended_ticks, range(len(step.options))))
    if step.tool:
        yield frozenset(its for its in tools.values() if its.answers_to(step.tool)), step.least_ticks


def grain_of(alone: Alone) -> int:
    """With each step as early as can be, every moment is a multiple of this."""
    shop = alone.shop
    times = {shop.situation.now, *(row.ticks for row in shop.plant.changeovers)}
    times.update(moment for left in alone.left.values() for moment in (left.ready, left.awaited))
    times.update(helpers_left(shop).values())
    times.update(left.free for left in alone.machines.values())
    times.update(pin.start for pin in shop.situation.pinned)
    times.update([step.wait for step in shop.operations()])
    times.update([ticks for options in shop.choices for _, ticks in options])
    helpers = (helper for kind in staff_of(shop.plant) for helper in kind.values())
    for calendar in {*alone.calendars.values(), *(helper.calendar for helper in helpers)}:
        times.update(calendar.edges)
    return gcd(*times, *(set(_parts_of_steps(shop)) if shop.is_staffed else ())) or 1


def _parts_of_steps(shop: Shop) -> Iterator[int]:
    for job in shop.jobs:
        for route in job.routes:
            for before, step in zip([None, *route.operations], route.operations, strict=False):
                yield from filter(None, step.attended)
                for row in range(len(step.options)) if step.transfer or (before and before.transfer) else ():
                    yield from (lead_of(job, step, row), last_lot_of(job, before, step, row))
