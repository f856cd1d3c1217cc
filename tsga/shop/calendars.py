"""When a machine is open. A calendar keeps one week and the downtime, however long the plan."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import accumulate, count
from operator import itemgetter

from tsga.shop.plant import NO_MACHINE, Machine, Plant, Shift
from tsga.shop.timescale import Timescale

Span = tuple[int, int]  # from its first tick to before its second

FOREVER = 2**62
DAY_SECONDS = 86_400
WEEK_SECONDS = 7 * DAY_SECONDS


@dataclass(frozen=True)
class Calendar:
    """The default is always open. Moments are ticks from the plan's start, and may be negative."""

    week: tuple[Span, ...] = ()  # empty: round the clock. Each begins within the first period
    period: int = 0
    downtime: tuple[Span, ...] = ()  # in order, and apart

    def stretches(self, begin: int, end: int = FOREVER) -> Iterator[Span]:
        """The unbroken runs of open time, cut to these moments."""
        for place in range(bisect_right(self.downtime, begin, key=itemgetter(1)), len(self.downtime)):
            closes, opens = self.downtime[place]
            if closes >= end:
                break
            yield from self._weekly_stretches(begin, closes)
            begin = opens
        yield from self._weekly_stretches(begin, end)

    def open_between(self, begin: int, end: int) -> int:
        return self._open_before(end) - self._open_before(begin)

    def next_open(self, moment: int) -> int:
        """The first open moment from this one on."""
        return self.finish(moment, 1) - 1

    def finish(self, start: int, ticks: int) -> int:
        """The moment at which that much open time has passed."""
        return self._reaching(self._open_before(start) + ticks) if ticks else start

    def first_fit(self, moment: int, ticks: int) -> int:
        """The first start from this moment on at which the ticks fit in one stretch. Some stretch must do."""
        assert ticks <= self.longest_stretch
        return next(begin for begin, end in self.stretches(moment) if end - begin >= ticks)

    def book(self, moment: int, ticks: int, unbroken: bool = False) -> Span:
        """The earliest start and end of a step from this moment on. One of no length needs no open time."""
        if ticks == 0 or not (self.week or self.downtime):
            return moment, moment + ticks
        if unbroken:
            start = self.first_fit(moment, ticks)
            return start, start + ticks
        before = self._open_before(moment)
        return self._reaching(before + 1) - 1, self._reaching(before + ticks)

    @cached_property
    def pace(self) -> int:
        """How much time passes in a week for each tick of open time, rounded up."""
        return -(-self.period // self._week_marks[-1]) if self.week else 1

    @cached_property
    def longest_stretch(self) -> int:
        return max((end - begin for begin, end in self.week), default=FOREVER)

    def _weekly_stretches(self, begin: int, end: int) -> Iterator[Span]:
        if begin >= end:
            return
        if not self.week:
            yield begin, end
            return
        for shift in count((begin // self.period - 1) * self.period, self.period):
            for opens, closes in self.week:
                if opens + shift >= end:
                    return
                if closes + shift > begin:
                    yield max(begin, opens + shift), min(end, closes + shift)

    def _open_before(self, moment: int) -> int:
        """Open time up to the moment, from a fixed origin."""
        over = bisect_right(self.downtime, moment, key=itemgetter(1))
        if over < len(self.downtime):
            moment = min(moment, self.downtime[over][0])
        return self._weekly_before(moment) - self._downtime_marks[0][over]

    def _reaching(self, open_time: int) -> int:
        """The first moment with that much open time before it."""
        lost, open_before = self._downtime_marks
        return self._weekly_finish(open_time + lost[bisect_left(open_before, open_time)])

    def _weekly_before(self, moment: int) -> int:
        if not self.week:
            return moment
        origin = self.week[0][0]
        weeks, into = divmod(moment - origin, self.period)
        place = bisect_right(self.week, origin + into, key=itemgetter(0)) - 1
        opens, closes = self.week[place]
        return weeks * self._week_marks[-1] + self._week_marks[place] + min(origin + into, closes) - opens

    def _weekly_finish(self, open_time: int) -> int:
        if not self.week:
            return open_time
        weeks, into = divmod(open_time - 1, self._week_marks[-1])
        place = bisect_right(self._week_marks, into) - 1
        return weeks * self.period + self.week[place][0] + into - self._week_marks[place] + 1

    @cached_property
    def _week_marks(self) -> list[int]:
        """The week's open time before each of its stretches, and in all."""
        return list(accumulate((end - begin for begin, end in self.week), initial=0))

    @cached_property
    def _downtime_marks(self) -> tuple[list[int], list[int]]:
        """The open time lost before each downtime and in all, and the open time that came before each."""
        spans = [(self._weekly_before(begin), self._weekly_before(end)) for begin, end in self.downtime]
        lost = list(accumulate((end - begin for begin, end in spans), initial=0))
        return lost, [begin - gone for (begin, _), gone in zip(spans, lost, strict=False)]


def calendars_of(plant: Plant, machines: Iterable[str]) -> dict[str, Calendar]:
    """By machine. Machines that are open at the same times share one object. NO_MACHINE never closes."""
    shifts: defaultdict[str | None, list[Shift]] = defaultdict(list)
    for shift in plant.shifts:
        shifts[shift.calendar].append(shift)
    weeks = {name: _week(its_shifts, plant.timescale) for name, its_shifts in shifts.items()}
    closed: defaultdict[str | None, list[Span]] = defaultdict(list)
    for scope, begin, end, _ in plant.downtime:
        closed[scope].append((begin, end))
    listed = {machine.name: machine for machine in plant.machines}
    distinct: dict[Calendar, Calendar] = {}

    @cache
    def calendar_for(name: str | None, scopes: tuple[str | None, ...]) -> Calendar:
        week = () if name is None else weeks[name]
        downtime = merged(span for scope in scopes for span in closed[scope])
        calendar = Calendar(week, plant.timescale.ticks_in(WEEK_SECONDS) if week else 0, tuple(downtime))
        return distinct.setdefault(calendar, calendar)

    calendars = {}
    for name in machines:
        machine = listed.get(name, Machine(name))
        scopes = () if name == NO_MACHINE else (None, name, *machine.groups)
        calendars[name] = calendar_for(machine.calendar, tuple(scope for scope in scopes if scope in closed))
    return calendars


def merged(spans: Iterable[Span]) -> list[Span]:
    """In order, with those that touch or overlap made one."""
    runs: list[Span] = []
    for begin, end in sorted(spans):
        if runs and begin <= runs[-1][1]:
            runs[-1] = runs[-1][0], max(end, runs[-1][1])
        elif begin < end:
            runs.append((begin, end))
    return runs


def _week(shifts: list[Shift], timescale: Timescale) -> tuple[Span, ...]:
    start = timescale.start
    assert start is not None
    into_week = start.weekday() * DAY_SECONDS + start.hour * 3600 + start.minute * 60 + start.second
    spans = []
    for _, day, opens, closes in shifts:
        begin = (day * DAY_SECONDS + opens - into_week) % WEEK_SECONDS
        length = (closes - opens) % DAY_SECONDS or DAY_SECONDS
        # With the weeks on either side, so that shifts which touch across a week's end join too.
        spans += [(begin + turn, begin + turn + length) for turn in (-WEEK_SECONDS, 0, WEEK_SECONDS)]
    return tuple(
        (timescale.ticks_in(begin), timescale.ticks_in(end))
        for begin, end in merged(spans)
        if 0 <= begin < WEEK_SECONDS
    )
