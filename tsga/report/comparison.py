"""What differs between two runs, which need not share their orders, start, unit or objective."""

import warnings

from tsga.errors import InputError, InputWarning
from tsga.report.plan.differences import Differences, differences
from tsga.report.plan.plan import Plan
from tsga.report.rewriting import check_feasible
from tsga.runs.earlier import converter
from tsga.runs.reader import StoredRun
from tsga.shop.objectives import completions_of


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

    moved = converter(old.timescale, new.timescale)
    jobs = [
        job._replace(release=moved(job.release), due=None if job.due is None else moved(job.due))
        for job in first.shop.jobs
    ]
    completions = {job: moved(end) for job, end in completions_of(first.shop, first.schedule).items()}
    bookings = (its._replace(start=moved(its.start), end=moved(its.end)) for its in first.schedule.bookings)
    return differences(jobs, completions, tuple(bookings), Plan(second.shop, second.schedule))
