"""The time in which two calendars are both open."""

from collections.abc import Iterable

from tsga.shop.calendars.open_time import Calendar, Span, merged


def meeting(one: Calendar, other: Calendar) -> Calendar | None:
    """None if their weekly hours never meet."""
    if Calendar() in (one, other) or one == other:
        return other if one == Calendar() else one
    week, period = one.week or other.week, one.period or other.period
    if one.week and other.week:
        around = _open_in(Calendar(other.week, period), Calendar(week, period).stretches(-period, 2 * period))
        if not (week := tuple(span for span in around if 0 <= span[0] < period)):
            return None
    downtime = merged([*one.downtime, *other.downtime])
    overtime = merged([*_open_in(one, other.overtime), *_open_in(other, one.overtime)])
    return Calendar(week, period, tuple(downtime), tuple(overtime), min(one.runs_out, other.runs_out))


def _open_in(calendar: Calendar, spans: Iterable[Span]) -> list[Span]:
    return [part for span in spans for part in calendar.stretches(*span)]
