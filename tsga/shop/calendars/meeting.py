"""The time in which two calendars are both open."""

from collections.abc import Sequence
from functools import lru_cache

from tsga.shop.calendars.open_time import Calendar, Span, merged


@lru_cache(maxsize=1024)
def meeting(one: Calendar, other: Calendar) -> Calendar | None:
    """None if their weekly hours never meet."""
    if Calendar() in (one, other) or one == other:
        return other if one == Calendar() else one
    week, period = one.week or other.week, one.period or other.period
    if one.week and other.week:
        around = _open_in(
            Calendar(other.week, period), [*Calendar(week, period).stretches(-period, 2 * period)]
        )
        if not (week := tuple(span for span in around if 0 <= span[0] < period)):
            return None
    downtime = merged([*one.downtime, *other.downtime])
    overtime = merged([*_open_in(one, other.overtime), *_open_in(other, one.overtime)])
    return Calendar(week, period, tuple(downtime), tuple(overtime), min(one.runs_out, other.runs_out))


def _open_in(calendar: Calendar, spans: Sequence[Span]) -> list[Span]:
    """In one pass, since overtime can have thousands of spans. They are in order, and apart."""
    parts, at = [], 0
    for opens, closes in calendar.stretches(spans[0][0], spans[-1][1]) if spans else ():
        while at < len(spans) and spans[at][0] < closes:
            if max(opens, spans[at][0]) < min(closes, spans[at][1]):
                parts.append((max(opens, spans[at][0]), min(closes, spans[at][1])))
            if spans[at][1] > closes:
                break
            at += 1
    return parts
