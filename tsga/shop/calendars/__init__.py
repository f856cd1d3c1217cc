"""When machines are open."""

from tsga.shop.calendars.from_shifts import calendars_of, closing_time, dates_from
from tsga.shop.calendars.meeting import meeting
from tsga.shop.calendars.open_time import DAY_SECONDS, FOREVER, WEEK_SECONDS, Calendar, Span, merged

__all__ = [
    "DAY_SECONDS",
    "FOREVER",
    "WEEK_SECONDS",
    "Calendar",
    "Span",
    "calendars_of",
    "closing_time",
    "dates_from",
    "meeting",
    "merged",
]
