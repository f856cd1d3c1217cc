"""What differs between two runs, which need not share their orders, start, unit or objective."""

import warnings
from collections.abc import Callable
from fractions import Fraction

from tsga.errors import InputError, InputWarning
from tsga.report.plan.differences import Differences, differences
from tsga.report.plan.plan import Plan
from tsga.report.rewriting import check_feasible
from tsga.runs.reader import StoredRun
from tsga.shop.objectives import completions_of
from tsga.shop.timescale import SECONDS_IN, Timescale


def compare_runs(first: StoredRun, second: StoredRun) -> Differences:
    """On the second's timescale and by its objective. Each run keeps its own due dates and weights."""
    old, new = first.shop.plant, second.shop.plant
    if (old.timescale.start is None) != (new.timescale.start is None):
        dated, undated = (first, second) if old.timescale.start else (second, first)
        raise InputError(
            f"{dated.path} is in dates and {undated.path} is not, so their times cannot be compared. "
            "Give both a --start."
        )
    if old.objective != new.objective:
        warnings.warn(
            f"{first.path} was planned for {old.objective}. Both runs are judged by {new.objective}.",
            InputWarning,
            stacklevel=1,
        )
    check_feasible(first)
    check_feasible(second)

    moved = _converter(old.timescale, new.timescale)
    jobs = [
        job._replace(release=moved(job.release), due=None if job.due is None else moved(job.due))
        for job in first.shop.jobs
    ]
    completions = {job: moved(end) for job, end in completions_of(first.shop, first.schedule).items()}
    bookings = (old._replace(start=moved(old.start), end=moved(old.end)) for old in first.schedule.bookings)
    return differences(jobs, completions, tuple(bookings), Plan(second.shop, second.schedule))


def _converter(old: Timescale, new: Timescale) -> Callable[[int], int]:
    """Where either unit is not known, the two are taken to be the same."""
    if old == new or old.unit is None or new.unit is None:
        return lambda ticks: ticks
    if old.start is not None:
        return lambda ticks: new.ticks_at(old.date_at(ticks))
    scale = Fraction(SECONDS_IN[old.unit], SECONDS_IN[new.unit])
    return lambda ticks: round(ticks * scale)
