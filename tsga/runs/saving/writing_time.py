"""About how long the last writes of a run take, so that they fit in its time limit."""

from typing import NamedTuple

from tsga.shop.model import Shop

# Seconds, as measured on one core of a busy machine.
EXIT = 0.45
REPORTS = 0.3
PER_TASK = 2e-6
VERIFYING_PER_STEP = 30e-6
PAGE_PER_STEP = 30e-6
WORKBOOK_PER_STEP = 200e-6
LATENESS_PER_STEP = 25e-6  # why orders are late: for the reports, and again for the closing lines
PLANT_FACTOR = 2.3  # with dates, orders and changeovers

# The workbook is left out if it would take over this share of the run, and over a second.
WORKBOOK_SHARE = 0.5


class WritingTime(NamedTuple):
    fixed_seconds: float
    with_workbook: bool

    def seconds(self, tasks: int) -> float:
        return self.fixed_seconds + PER_TASK * tasks


def writing_time(shop: Shop, seconds_left: float, *, has_folder: bool) -> WritingTime:
    steps = sum(len(job.routes[0].operations) for job in shop.jobs) * (
        1 if shop.is_plain and shop.plant.timescale.start is None else PLANT_FACTOR
    )
    seconds = EXIT + VERIFYING_PER_STEP * steps
    if shop.plant.timescale.start is not None or any(job.due is not None for job in shop.jobs):
        seconds += LATENESS_PER_STEP * steps
    if not has_folder:
        return WritingTime(seconds, with_workbook=False)
    workbook = WORKBOOK_PER_STEP * steps
    fits = workbook <= max(1.0, WORKBOOK_SHARE * seconds_left)
    return WritingTime(seconds + REPORTS + PAGE_PER_STEP * steps + (workbook if fits else 0), fits)
