"""Times of day, as seconds after midnight."""

import re

from tsga.formats.cells.names import folded
from tsga.formats.findings import quoted
from tsga.shop.calendars import DAY_SECONDS

# 0.25 is no time: it is what a time cell shows for 06:00 when it has lost its format.
_CLOCK = re.compile(
    r"(?!0\.)(?P<hour>\d{1,2})(?:[:.h]?(?P<minute>[0-5]\d)(?::(?P<second>[0-5]\d(?:[.,]\d+)?))?)?"
    r" ?(?:(?P<half>[ap])\.?m?\.?|h|hrs|uhr)?",
    re.ASCII,
)
_WORDS = {"noon": "12:00", "midnight": "0:00"}


def parse_clock(cell: str) -> int:
    """`7:30`, `07.30`, `0730`, `7`, `7:30 pm` or `24:00`. Raises ValueError with the cause."""
    text = folded(cell)
    if found := _CLOCK.fullmatch(_WORDS.get(text, text)):
        hour, half = int(found["hour"]), found["half"]
        hours = hour % 12 + 12 * (half == "p") if half else hour
        seconds = hours * 3600 + int(found["minute"] or 0) * 60
        seconds += round(float((found["second"] or "0").replace(",", ".")))
        if seconds <= DAY_SECONDS and (not half or 1 <= hour <= 12):
            return seconds
    raise ValueError(f"{quoted(cell)} is not a time of day, such as 07:30")


def clock_text(seconds: int) -> str:
    text = f"{seconds // 3600:02}:{seconds // 60 % 60:02}"
    return f"{text}:{seconds % 60:02}" if seconds % 60 else text
