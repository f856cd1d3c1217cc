"""About how long the last writes of a run take, so that they fit in its time limit."""

from typing import NamedTuple

from tsga.shop.model import Shop


class _PerStep(NamedTuple):
    verifying: float  # and making the schedule's table
    page: float  # with all that it and the closing lines say
    workbook: float


# Seconds, as measured on one core. They hold no margin, since the search would lose it.
EXIT = 0.2
REPORTS = 0.15
PER_TASK = 2e-6
PLAIN = _PerStep(8e-6, 12e-6, 180e-6)
WITH_RULES = _PerStep(25e-6, 12e-6, 190e-6)
WITH_DUE_DATES = _PerStep(25e-6, 45e-6, 190e-6)
DATED = _PerStep(32e-6, 75e-6, 350e-6)
# Past this many steps each takes longer, by these powers, as they outgrow the processor's caches.
STEPS_MEASURED = 10_000
GROWTH = _PerStep(0.27, 0.27, 0.1)
LEAST_TIMED = 0.02  # a shorter verification says little of the machine
MOST_SLOWNESS = 4.0

# The workbook is left out if it would take over this share of the run, and over a second.
WORKBOOK_SHARE = 1 / 3


class WritingTime(NamedTuple):
    fixed_seconds: float
    with_workbook: bool
    workbook_seconds: float

    def given(self, spare_seconds: float) -> "WritingTime":
        """A search that ends early may leave time for the workbook after all."""
        return self._replace(with_workbook=self.with_workbook or self.workbook_seconds <= spare_seconds)

    def seconds(self, tasks: int) -> float:
        return self.fixed_seconds + PER_TASK * tasks


def writing_time(
    shop: Shop, seconds_left: float, *, has_folder: bool, verified_in: float | None = None
) -> WritingTime:
    """`verified_in` is the seconds that a schedule took to verify here, which shows this machine's speed."""
    steps = sum(len(job.routes[0].operations) for job in shop.jobs)
    verifying, page, workbook = (
        steps * seconds * max(1.0, steps / STEPS_MEASURED) ** power
        for seconds, power in zip(_per_step(shop), GROWTH, strict=True)
    )
    if verified_in is not None and verifying >= LEAST_TIMED:
        slowness = min(max(1.0, verified_in / verifying), MOST_SLOWNESS)
        verifying, page, workbook = slowness * verifying, slowness * page, slowness * workbook
    if not has_folder:
        return WritingTime(EXIT + verifying, False, workbook)
    fits = workbook <= max(1.0, WORKBOOK_SHARE * seconds_left)
    return WritingTime(EXIT + verifying + REPORTS + page + (workbook if fits else 0), fits, workbook)


def _per_step(shop: Shop) -> _PerStep:
    if shop.plant.timescale.start is not None:
        return DATED
    if any(job.due is not None for job in shop.jobs):
        return WITH_DUE_DATES
    return PLAIN if shop.is_plain else WITH_RULES
