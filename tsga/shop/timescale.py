"""Between ticks and the plant's wall clock, which knows no zones and no daylight saving."""

from dataclasses import dataclass
from datetime import datetime, time, timedelta
from fractions import Fraction
from functools import cached_property

from tsga.shop.ticks import TICKS_PER_UNIT, ticks_holding, to_number, to_text

SECONDS_IN = {"seconds": 1, "minutes": 60, "hours": 3600, "days": 86_400}

_LAST_SECOND = datetime.max.replace(microsecond=0)


@dataclass(frozen=True)
class Timescale:
    """With no `start`, moments are plain numbers. With one, there is a unit too."""

    start: datetime | None = None
    unit: str | None = None  # a key of SECONDS_IN
    is_coarse: bool = False  # it keeps millionths, as run folders did up to format 2

    @cached_property
    def per_unit(self) -> int:
        """The ticks in one unit, and in one late job. In a dated plan, whole seconds are whole ticks."""
        if self.start is None or self.is_coarse or self.unit not in SECONDS_IN:
            return TICKS_PER_UNIT
        return ticks_holding(SECONDS_IN[self.unit])

    def number(self, ticks: int) -> int | float:
        """In the plan's unit: an int when it is whole."""
        return to_number(ticks, self.per_unit)

    def text(self, ticks: int) -> str:
        """That number as files hold it."""
        return to_text(ticks, self.per_unit)

    def ticks_in(self, seconds: int | Fraction) -> int:
        assert self.unit is not None
        ticks, rest = divmod(seconds * self.per_unit, SECONDS_IN[self.unit])
        return round(Fraction(seconds * self.per_unit, SECONDS_IN[self.unit])) if rest else ticks

    def ticks_at(self, moment: datetime) -> int:
        assert self.start is not None
        since = moment - self.start
        seconds = since.days * SECONDS_IN["days"] + since.seconds
        return self.ticks_in(seconds + Fraction(since.microseconds, 10**6) if since.microseconds else seconds)

    def seconds_in(self, ticks: int) -> int:
        """To the nearest second."""
        assert self.unit is not None
        return (2 * ticks * SECONDS_IN[self.unit] + self.per_unit) // (2 * self.per_unit)

    def as_meant(self, ticks: int) -> int:
        """Six decimals cannot spell 40 minutes in hours, so 0.666667 stands for them."""
        millionth = self.per_unit // TICKS_PER_UNIT
        if millionth == 1 or ticks % millionth:
            return ticks
        whole_seconds = self.ticks_in(self.seconds_in(ticks))
        return whole_seconds if 2 * abs(ticks - whole_seconds) <= millionth else ticks

    def date_at(self, ticks: int) -> datetime:
        assert self.start is not None
        # The end of 9999-12-31, which planning systems write for "never", is beyond the last datetime.
        return self.start + min(timedelta(seconds=self.seconds_in(ticks)), _LAST_SECOND - self.start)

    def as_closing(self, ticks: int) -> int:
        """Downtime that ends at 23:59 or 23:59:59 ends at midnight."""
        if self.start is None or (at := self.date_at(ticks)).time() not in (time(23, 59), time(23, 59, 59)):
            return ticks
        return ticks + self.ticks_in(60 - at.second)

    def moment_text(self, ticks: int) -> str:
        """As people are shown it: `Mon 2027-01-04 07:00`, or the number."""
        if self.start is None:
            return to_text(ticks)
        date = self.date_at(ticks)
        return f"{date:%a %Y-%m-%d %H:%M:%S}".removesuffix(":00")

    def release_text(self, ticks: int) -> str:
        """A midnight is shown as the day that it begins."""
        return self.moment_text(ticks).removesuffix(" 00:00")

    def due_text(self, ticks: int) -> str:
        """A midnight is shown as the day that it ends, which is how a due date is written."""
        if self.start is None or self.date_at(ticks).time() != time():
            return self.moment_text(ticks)
        return f"{self.date_at(ticks) - timedelta(days=1):%a %Y-%m-%d}"

    def span_text(self, ticks: int) -> str:
        """A length of time: `2 d 3 h 10 min` in a dated plan, else the number with any unit."""
        if self.start is None:
            unit = (self.unit or "").removesuffix("s" if ticks == TICKS_PER_UNIT else "")
            return f"{to_text(ticks)} {unit}".rstrip()
        left, parts = self.seconds_in(abs(ticks)), []
        for word, seconds in (("d", 86_400), ("h", 3600), ("min", 60), ("s", 1)):
            count, left = divmod(left, seconds)
            if count:
                parts.append(f"{count} {word}")
        return ("-" if ticks < 0 and parts else "") + (" ".join(parts) or "0 min")


UNDATED = Timescale()
