"""Between ticks and the plant's wall clock, which knows no zones and no daylight saving."""

from dataclasses import dataclass
from datetime import datetime, time, timedelta
from fractions import Fraction

from tsga.shop.ticks import TICKS_PER_UNIT, to_number, to_text

SECONDS_IN = {"seconds": 1, "minutes": 60, "hours": 3600, "days": 86_400}

_LAST_SECOND = datetime.max.replace(microsecond=0)


@dataclass(frozen=True)
class Timescale:
    """With no `start`, moments are plain numbers. With one, there is a unit too."""

    start: datetime | None = None
    unit: str | None = None  # a key of SECONDS_IN

    @property
    def per_unit(self) -> int:
        """The ticks in one unit."""
        return TICKS_PER_UNIT

    def number(self, ticks: int) -> int | float:
        """In the plan's unit: an int when it is whole."""
        return to_number(ticks)

    def text(self, ticks: int) -> str:
        """That number as files hold it."""
        return to_text(ticks)

    def ticks_in(self, seconds: int | Fraction) -> int:
        assert self.unit is not None
        return round(Fraction(seconds * TICKS_PER_UNIT, SECONDS_IN[self.unit]))

    def ticks_at(self, moment: datetime) -> int:
        assert self.start is not None
        return self.ticks_in(Fraction((moment - self.start) // timedelta(microseconds=1), 10**6))

    def seconds_in(self, ticks: int) -> int:
        """To the nearest second."""
        assert self.unit is not None
        return (2 * ticks * SECONDS_IN[self.unit] + TICKS_PER_UNIT) // (2 * TICKS_PER_UNIT)

    def date_at(self, ticks: int) -> datetime:
        assert self.start is not None
        # The end of 9999-12-31, which planning systems write for "never", is beyond the last datetime.
        return self.start + min(timedelta(seconds=self.seconds_in(ticks)), _LAST_SECOND - self.start)

    def moment_text(self, ticks: int) -> str:
        """As people are shown it: `Mon 2027-01-04 07:00`, or the number."""
        if self.start is None:
            return to_text(ticks)
        date = self.date_at(ticks)
        return f"{date:%a %Y-%m-%d %H:%M:%S}".removesuffix(":00")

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
