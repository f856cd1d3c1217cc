"""A schedule by job and by machine."""

from collections import defaultdict
from functools import cached_property
from itertools import pairwise

from tsga.report.plan.queues import queues_of
from tsga.report.plan.staffing import duties_of, hold_ups, oven_loads
from tsga.report.plan.steps import DONE, Step, steps_by_job
from tsga.shop.model import Job, Shop
from tsga.shop.objectives import completions_at, value_of
from tsga.shop.placing import placements_of
from tsga.shop.schedule import Schedule


class Plan:
    """The schedule must be feasible."""

    def __init__(self, shop: Shop, schedule: Schedule) -> None:
        self.shop, self.schedule = shop, schedule
        self.timescale, self.now = shop.plant.timescale, shop.situation.now
        placements = placements_of(shop, schedule.bookings)
        self.by_job = steps_by_job(shop, placements)
        self.steps = [step for steps in self.by_job.values() for step in steps]
        self.completions = completions_at(shop, placements)
        self.begin = min(0, min(step.start for step in self.steps))  # history may precede the plan's start
        self.makespan = max(self.completions.values())
        self.value = value_of(shop, [self.completions[job.name] for job in shop.jobs])
        self.queues = queues_of(shop, self.steps, self.begin, self.makespan)
        self.queue_of = {queue.machine: queue for queue in self.queues}
        for job in shop.jobs:
            self._link(job)
        self.duties = (
            duties_of(shop, self.steps, self.begin, self.makespan) if shop.plant.helper_fields else []
        )
        self.hold_ups = hold_ups(self.steps) if self.duties else []
        self.oven_loads = oven_loads(shop, self.queues)

    @property
    def is_dated(self) -> bool:
        return self.timescale.start is not None

    @cached_property
    def has_products(self) -> bool:
        return any(job.product not in (None, job.name) or job.quantity != 1 for job in self.shop.jobs)

    @cached_property
    def has_routes_to_choose(self) -> bool:
        return any(len(job.routes) > 1 for job in self.shop.jobs)

    @cached_property
    def has_due_dates(self) -> bool:
        return any(job.due is not None for job in self.shop.jobs)

    @cached_property
    def following(self) -> dict[Step, Step]:
        """By step: the next of its job."""
        return {step: following for steps in self.by_job.values() for step, following in pairwise(steps)}

    @cached_property
    def assemblies(self) -> dict[str, list[str]]:
        """By job: the jobs that come after it."""
        assemblies = defaultdict(list)
        for job in self.shop.jobs:
            for part in job.after:
                assemblies[part].append(job.name)
        return dict(assemblies)

    def late_by(self, job: Job) -> int:
        return late_by(self.completions[job.name], job.due)

    def is_finished(self, job: Job) -> bool:
        """Then it is history, and no plan can change it."""
        return all(step.state == DONE for step in self.by_job[job.name])

    def soonest_start(self, job: Job) -> int:
        """If it has not begun, and were its parts complete."""
        return max(0, self.now, job.release)

    def last_part(self, job: Job) -> str | None:
        """Of the jobs that this one comes after, the one to be complete last."""
        return max(job.after, key=self.completions.__getitem__, default=None)

    def _link(self, job: Job) -> None:
        part, now = self.last_part(job), max(0, self.now)
        before: Step | None = None if part is None else self.by_job[part][-1]
        ready = max(self.soonest_start(job), 0 if part is None else self.completions[part])
        for step in self.by_job[job.name]:
            step.before, step.ready = before, now if step.begun else ready
            if before is not None and before.operation.transfer and before.job is job:
                step.ready = min(ready, step.start)
            # History may overlap. The job goes on from the step that ends last.
            if before is None or before.job is not job or step.end >= before.end:
                before, ready = step, max(now, step.over)


def late_by(completion: int, due: int | None) -> int:
    return 0 if due is None else max(0, completion - due)
