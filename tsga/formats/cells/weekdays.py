"""Days of the week as people list them: `Mon-Fri`, `Mon; Wed`, `daily`. Monday is 0."""

import re
from collections.abc import Iterable
from itertools import groupby

from tsga.formats.cells.names import folded
from tsga.formats.findings import quoted

DAY_NAMES = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")

_SPELLINGS = (
    "monday mondays montag lundi lunes 周一 星期一",
    "tuesday tuesdays dienstag mardi martes 周二 星期二",
    "wednesday wednesdays weds mittwoch mercredi miércoles miercoles 周三 星期三",
    "thursday thursdays donnerstag jeudi jueves 周四 星期四",
    "friday fridays freitag vendredi viernes 周五 星期五",
    "saturday saturdays samstag samedi sábado sabado 周六 星期六",
    "sunday sundays sonntag dimanche domingo 周日 周天 星期日 星期天",
)
_SETS = {
    r"daily|every ?day|all( days| week)?|täglich|每天": "mon-sun",
    r"(week|work|working) ?days?|工作日": "mon-fri",
    r"week-?ends?|wochenende|周末": "sat-sun",
}
_RANGE = re.compile(r"\s*(?:[-–—~至到]|\.\.|\b(?:to|through|thru|bis)\b)\s*")
_SEPARATOR = re.compile(r"(?:[\s;,/+&、]|\band\b)+")


def day_named(word: str) -> int | None:
    """Two letters or more of a day's name will do."""
    word = folded(word).rstrip(".")
    days = [
        day for day, names in enumerate(_SPELLINGS) if any(name.startswith(word) for name in names.split())
    ]
    # 'Do' is a German Thursday before it is the start of domingo, and 'Di' its Tuesday.
    return days[0] if len(word) > 1 and (len(days) == 1 or word in ("do", "di")) else None


def parse_days(cell: str) -> tuple[int, ...]:
    """Raises ValueError with the cause. A range may run over the week's end, as `Sun-Thu` does."""
    text = folded(cell)
    for words, meaning in _SETS.items():
        text = re.sub(rf"\b(?:{words})\b", meaning, text)
    days: set[int] = set()
    for item in _SEPARATOR.split(_RANGE.sub("-", text).strip(";, ")):
        ends = [day for word in item.split("-") if (day := day_named(word)) is not None]
        if len(ends) != item.count("-") + 1:
            raise ValueError(f"{quoted(cell)} is not a list of days, such as Mon-Fri, Mon; Wed or daily")
        if len(ends) == 2:
            ends = [(ends[0] + step) % 7 for step in range((ends[1] - ends[0]) % 7 + 1)]
        days.update(ends)
    return tuple(sorted(days))


def days_text(days: Iterable[int]) -> str:
    """Days in rising order, as `parse_days` reads them."""
    runs = [
        [DAY_NAMES[day] for _, day in run]
        for _, run in groupby(enumerate(days), lambda pair: pair[1] - pair[0])
    ]
    text = "; ".join(f"{run[0]}-{run[-1]}" if len(run) > 2 else "; ".join(run) for run in runs)
    return "daily" if text == "Mon-Sun" else text
