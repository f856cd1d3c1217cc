"""The days on which a shift is worked: days of the week, dates, and ranges of dates."""

import re
from collections.abc import Iterable
from datetime import date
from itertools import groupby

from tsga.formats.cells.dates import settled, written_date
from tsga.formats.cells.weekdays import days_text, parse_days
from tsga.formats.findings import quoted
from tsga.shop.calendars import dates_from

_BETWEEN = re.compile(r"\.\.|[-–—~/至到]|\b(?:to|through|thru|until|bis)\b", re.IGNORECASE)
_LONGEST_RANGE = 100  # characters


def parse_shift_days(cell: str, orders: frozenset[str]) -> tuple[int | date, ...]:
    """`orders` are those that the plant's dates show. Raises ValueError with the cause."""
    if not any(map(str.isdigit, cell)):
        return parse_days(cell)
    days: list[int | date] = []
    for item in filter(None, map(str.strip, cell.split(";"))):
        if ends := _ends(item):
            first, last = (_date(end, orders) for end in (ends[0], ends[-1]))
            days += dates_from(first, last)
        elif any(map(str.isdigit, item)):
            raise ValueError(
                f"{quoted(item)} is not a list of days, such as Mon-Fri, Mon; Wed or daily, nor a date or a "
                "range of dates, such as 2027-01-09..2027-01-10"
            )
        else:
            days += parse_days(item)
    return tuple(days)


def dates_in(cell: str) -> list[str]:
    return [end for item in cell.split(";") for end in _ends(item.strip())]


def shift_days_text(days: Iterable[int | date]) -> str:
    """As `parse_shift_days` reads them."""
    days = list(days)
    dates = enumerate(sorted(day for day in days if isinstance(day, date)))
    runs = [[day for _, day in run] for _, run in groupby(dates, lambda pair: pair[1].toordinal() - pair[0])]
    texts = [days_text(sorted(day for day in days if isinstance(day, int)))]
    texts += [f"{run[0]}..{run[-1]}" if len(run) > 1 else str(run[0]) for run in runs]
    return "; ".join(filter(None, texts))


def _ends(item: str) -> list[str]:
    """A date, the two ends of a range, or nothing."""
    splits = ([item[: mark.start()], item[mark.end() :]] for mark in _BETWEEN.finditer(item[:_LONGEST_RANGE]))
    return next((ends for ends in (*splits, [item]) if all(map(_is_spelt_as_date, ends))), [])


def _is_spelt_as_date(text: str) -> bool:
    try:
        return written_date(text) is not None
    except ValueError:
        return False


def _date(text: str, orders: frozenset[str]) -> date:
    written = written_date(text)
    assert written is not None
    moment = settled(written, orders, text.strip())
    if moment.hour or moment.minute:
        raise ValueError(f"{quoted(text.strip())} has a time of day, which belongs in `from` and `to`")
    return moment.date()
