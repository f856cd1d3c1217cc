"""A reason for lateness, and the words that reasons share."""

from collections.abc import Sequence
from datetime import time
from typing import NamedTuple

from tsga.report.plan.steps import PINNED, Step
from tsga.shop.plant import Downtime
from tsga.shop.timescale import Timescale

MOST_NAMED = 3
LEAST_SHARE_NAMED = 1 / 3  # of the main reason's cost, for another to be named beside it


class Reason(NamedTuple):
    kind: str
    about: str  # the machine, or else the order or the route
    ticks: int  # about what it costs, to rank it by
    text: str
    remedy: str | None = None  # None for what is past

    def is_like(self, other: "Reason") -> bool:
        return (self.kind, self.about) == (other.kind, other.about)


def downtime_reason(scale: Timescale, row: Downtime, machine: str, ticks: int, is_past: bool) -> Reason:
    tense = "was" if is_past else "is"
    what = f"The whole plant {tense} closed" if row.machine is None else f"{machine} {tense} down"
    text = f"{what} {_period(scale, row.begin, row.end)}{f' ({row.reason})' if row.reason else ''}."
    if row.machine is None:
        remedy = f"Open {machine} in that time, or make up for it with overtime."
    else:
        remedy = f"Shorten the downtime of {machine}, or give its work another machine."
    return Reason("downtime", machine, ticks, text, None if is_past else remedy)


def pin_reason(scale: Timescale, step: Step, ticks: int, whose: str = "Its") -> Reason:
    start = moment(scale, step.start)
    text = f"{whose} step {step.operation.name} is {step.state} on {step.machine} at {start}."
    return Reason("pin", step.machine, ticks, text, unpinning(step))


def unpinning(step: Step) -> str:
    if step.state == PINNED:
        return f"Move or remove the pin of {step.job.name} on {step.machine}."
    return f"Shorten --freeze, which holds {step.job.name} in its place on {step.machine}."


def listed(names: Sequence[str], *, is_whole: bool = True) -> str:
    """`A, B and C`, or `A, B, C and 5 more`."""
    more = len(names) - MOST_NAMED
    *first, last = [*names[:MOST_NAMED], f"{more} more" if is_whole else "many more"] if more > 1 else names
    return f"{', '.join(first)} and {last}" if first else last


def moment(scale: Timescale, ticks: int) -> str:
    """Short enough for a sentence: `Mon 4 Jan 07:00`."""
    if scale.start is None:
        return scale.moment_text(ticks)
    return f"{_day(scale, ticks)} {scale.date_at(ticks):%H:%M}"


def _day(scale: Timescale, ticks: int) -> str:
    date = scale.date_at(ticks)
    return f"{date:%a} {date.day} {date:%b}{'' if date.year == scale.date_at(0).year else f' {date.year}'}"


def _period(scale: Timescale, begin: int, end: int) -> str:
    if scale.start is not None:
        first, last = _day(scale, begin), _day(scale, end - scale.ticks_in(1))
        if scale.date_at(begin).time() == scale.date_at(end).time() == time():
            return f"on {first}" if first == last else f"from {first} to {last}"
        if first == last:
            return f"from {moment(scale, begin)} to {scale.date_at(end):%H:%M}"
    return f"from {moment(scale, begin)} to {moment(scale, end)}"
