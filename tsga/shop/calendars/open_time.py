"""When a machine is open. A calendar keeps one week, the downtime and the overtime, however long the plan."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from heapq import merge
from itertools import accumulate, count
from operator import itemgetter

Span = tuple[int, int]  # from its first tick to before its second

FOREVER = 2**62
DAY_SECONDS = 86_400
WEEK_SECONDS = 7 * DAY_SECONDS
WEEKS_LISTED = 53  # a look-up in these is several times as quick as the reckoning that any moment allows


@dataclass(frozen=True)
class Calendar:
    """The default is always open. Moments are ticks from the plan's start, and may be negative."""

    week: tuple[Span, ...] = ()  # empty: round the clock. Each begins within the first period
    period: int = 0
    downtime: tuple[Span, ...] = ()  # in order, and apart
    overtime: tuple[Span, ...] = ()  # likewise, and wholly in time that would else be closed
    # Dated shifts may run out before the work does. So that every search ends, the machine is taken for open
    # from this far-off moment, and a plan that needs it then is refused.
    runs_out: int = FOREVER

    def __hash__(self) -> int:
        """Calendars are keys in many places, and one may have thousands of spans."""
        return hash((self.week, self.downtime[:8], self.overtime[:8], self.runs_out))

    def stretches(self, begin: int, end: int = FOREVER) -> Iterator[Span]:
        """The unbroken runs of open time, cut to these moments."""
        regular = self._regular_stretches(begin, end)
        if not self.overtime:
            return regular
        first = bisect_right(self.overtime, begin, key=itemgetter(1))
        within = map(
            self.overtime.__getitem__, range(first, bisect_left(self.overtime, end, key=itemgetter(0)))
        )
        extra = ((max(begin, opens), min(end, closes)) for opens, closes in within)
        return _joined(merge(regular, extra))

    @property
    def edges(self) -> set[int]:
        """Every moment at which it opens or closes is one of these, give or take some periods."""
        return {self.period, *(edge for span in self.week + self.downtime + self.overtime for edge in span)}

    def open_between(self, begin: int, end: int) -> int:
        return self._open_before(end) - self._open_before(begin)

    def next_open(self, moment: int) -> int:
        """The first open moment from this one on."""
        begins, ends, _ = self._listed
        if moment >= 0 and (place := bisect_right(ends, moment)) < len(ends) - 1:
            return moment if moment > begins[place] else begins[place]
        return self.finish(moment, 1) - 1

    def finish(self, start: int, ticks: int) -> int:
        """The moment at which that much open time has passed."""
        if not ticks:
            return start
        begins, ends, _ = self._listed
        place = bisect_right(begins, start) - 1
        if place >= 0 and start < start + ticks <= ends[place]:  # most work needs no pause
            return start + ticks
        return self._reaching(self._open_before(start) + ticks)

    def latest_start(self, end: int, ticks: int) -> int:
        """From which that much open time has passed by the end."""
        return self._reaching(self._open_before(end) - ticks + 1) - 1 if ticks else end

    def first_fit(self, moment: int, ticks: int) -> int:
        """The first start from this moment on at which the ticks fit in one stretch. Some stretch must do."""
        assert ticks <= self.longest_stretch
        begins, ends, _ = self._listed
        for place in range(bisect_right(ends, moment), len(ends) - 1) if moment >= 0 else ():
            if ends[place] - (start := max(moment, begins[place])) >= ticks:
                return start
        return next(begin for begin, end in self.stretches(moment) if end - begin >= ticks)

    def book(self, moment: int, ticks: int, unbroken: bool = False) -> Span:
        """The earliest start and end of a step from this moment on. One of no length needs no open time."""
        if ticks == 0 or not (self.week or self.downtime):
            return moment, moment + ticks
        if unbroken:
            start = self.first_fit(moment, ticks)
            return start, start + ticks
        start = self.next_open(moment)
        return start, self.finish(start, ticks)

    @cached_property
    def pace(self) -> int:
        """How much time passes in a week for each tick of open time, rounded up."""
        return -(-self.period // self._week_marks[-1]) if self.week else 1

    @cached_property
    def longest_stretch(self) -> int:
        if self.runs_out < FOREVER:
            return max((end - begin for begin, end in self.stretches(0, self.runs_out)), default=0)
        return max((end - begin for begin, end in self.week), default=FOREVER)

    def _regular_stretches(self, begin: int, end: int) -> Iterator[Span]:
        for place in range(bisect_right(self.downtime, begin, key=itemgetter(1)), len(self.downtime)):
            closes, opens = self.downtime[place]
            if closes >= end:
                break
            yield from self._weekly_stretches(begin, closes)
            begin = opens
        yield from self._weekly_stretches(begin, end)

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
        begins, ends, marks = self._listed
        if 0 <= moment < begins[-1]:
            over = bisect_right(ends, moment)
            return marks[over] + moment - begins[over] if moment > begins[over] else marks[over]
        return self._reckoned_before(moment)

    def _reckoned_before(self, moment: int) -> int:
        if not self.overtime:
            return self._regular_before(moment)
        over = bisect_right(self.overtime, moment, key=itemgetter(1))
        under_way = max(0, moment - self.overtime[over][0]) if over < len(self.overtime) else 0
        return self._regular_before(moment) + self._overtime_marks[0][over] + under_way

    def _regular_before(self, moment: int) -> int:
        over = bisect_right(self.downtime, moment, key=itemgetter(1))
        if over < len(self.downtime):
            moment = min(moment, self.downtime[over][0])
        return self._weekly_before(moment) - self._downtime_marks[0][over]

    def _reaching(self, open_time: int) -> int:
        """The first moment with that much open time before it."""
        begins, _, marks = self._listed
        if marks[0] < open_time <= marks[-1]:
            last = bisect_left(marks, open_time) - 1
            return begins[last] + open_time - marks[last]
        if self.overtime:
            gained, open_before = self._overtime_marks
            if begun := bisect_left(open_before, open_time):
                opens, closes = self.overtime[begun - 1]
                if (moment := opens + open_time - open_before[begun - 1]) <= closes:
                    return moment
            open_time -= gained[begun]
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
    def _listed(self) -> tuple[list[int], list[int], list[int]]:
        """The first stretches' begins, ends, and the open time before each. An empty one ends the list."""
        horizon = min(FOREVER, WEEKS_LISTED * self.period) if self.week else FOREVER
        spans = list(self.stretches(0, horizon))
        marks = accumulate((end - begin for begin, end in spans), initial=self._reckoned_before(0))
        spans.append((horizon, horizon))
        return [begin for begin, _ in spans], [end for _, end in spans], list(marks)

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

    @cached_property
    def _overtime_marks(self) -> tuple[list[int], list[int]]:
        """The open time gained before each overtime and in all, and the open time that came before each."""
        gained = list(accumulate((end - begin for begin, end in self.overtime), initial=0))
        pairs = zip(self.overtime, gained, strict=False)
        return gained, [self._regular_before(begin) + more for (begin, _), more in pairs]


def merged(spans: Iterable[Span]) -> list[Span]:
    """In order, with those that touch or overlap made one."""
    return list(_joined(sorted(span for span in spans if span[0] < span[1])))


def _joined(spans: Iterable[Span]) -> Iterator[Span]:
    run = None
    for span in spans:
        if run and span[0] > run[1]:
            yield run
            run = None
        run = (run[0], max(run[1], span[1])) if run else span
    if run:
        yield run
