"""The times that a row of `progress` leaves open."""

from datetime import datetime, time, timedelta

from tsga.shop.calendars import Calendar
from tsga.shop.schedule import Booking
from tsga.shop.situation import Progress, TimeOfDay
from tsga.shop.timescale import Timescale


def with_dates(said: Progress, now: int, timescale: Timescale) -> Progress:
    """A time of day is the latest such time by now. A start is by its end, too."""
    if isinstance(said.end, TimeOfDay):
        said = said._replace(end=_latest(said.end, now, timescale))
    if isinstance(said.start, TimeOfDay):
        by = min(now, said.end) if isinstance(said.end, int) else now
        said = said._replace(start=_latest(said.start, by, timescale))
    return said


def span_of(
    said: Progress, plan: Booking | None, calendar: Calendar, ticks: int, after: int | None, by: int
) -> tuple[int, int | None]:
    """The planned times where they fit between `after` and `by`, and else those that its work suggests."""
    start, end = (at if isinstance(at, int) else None for at in (said.start, said.end))
    if end is None and said.done:
        by = by if start is None else max(by, start)
        if plan and (plan.start if start is None else start) <= plan.end <= by:
            end = plan.end
        else:
            end = by if start is None else min(by, calendar.finish(start, ticks))
    if start is None:
        last = by if end is None else end
        if plan and (plan.start < last or plan.end == last):
            return plan.start, end
        worked = ticks if end is not None or said.left is None else max(0, ticks - said.left)
        start = min(last, max(calendar.latest_start(last, worked), 0 if after is None else after))
    return start, end


def _latest(clock: TimeOfDay, by: int, timescale: Timescale) -> int:
    limit = timescale.date_at(by)
    moment = datetime.combine(limit.date(), time()) + timedelta(seconds=clock.seconds % 86_400)
    return timescale.ticks_at(moment if moment <= limit else moment - timedelta(days=1))
