"""What downtime costs each order, also by way of the orders ahead of it.

The plan is timed again with no downtime, each machine keeping its order of work. A step that then ends sooner
was set back, by downtime of its own or by whatever set back the step that it waits for.
"""

from typing import NamedTuple

from tsga.report.lateness.reasons import Reason, downtime_reason
from tsga.report.plan.plan import Plan
from tsga.report.plan.steps import DONE, IN_TIME_ORDER, PINNED, Step
from tsga.shop.model import Job
from tsga.shop.plant import Downtime


class Setback(NamedTuple):
    downtime: Downtime
    struck: Step  # the step that it stops or keeps from starting
    ticks: int  # of open time, as far as they are still felt


class Setbacks:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._sooner: dict[Step, int] = {}  # only the steps that would end sooner, and by how much
        self._worst: dict[Step, Setback] = {}
        if any(row.end > plan.now for row in plan.shop.plant.downtime):
            for step in sorted(plan.steps, key=IN_TIME_ORDER):
                if step.state != DONE:
                    self._time_again(step)

    def weighed_in(self, delays: list[Reason], job: Job, who: str) -> list[Reason]:
        """Downtime is a reason if the order would gain without it, whichever order it struck."""
        setback = self._worst.get(self._plan.by_job[job.name][-1])
        if setback is None:
            return [delay for delay in delays if delay.kind != "downtime"]
        row, struck, ticks = setback
        down = downtime_reason(self._plan.timescale, row, struck.machine, ticks, is_past=False)
        ticks = max([ticks, *(delay.ticks for delay in delays if delay.text == down.text)])
        others = sorted(
            (delay for delay in delays if delay.text != down.text), key=lambda delay: -delay.ticks
        )
        text = down.text
        if struck.job is not job:
            text += f" That delays {struck.job.name}, and so {job.name}."
            if others and others[0].ticks > ticks:  # what it adds to that wait is not the wait's own doing
                others[0] = others[0]._replace(ticks=max(others[0].ticks - ticks, ticks))
        return [down._replace(ticks=ticks, text=f"{text} {self._gain_text(job, who)}"), *others]

    def _gain(self, job: str) -> int:
        """How much sooner it would be complete with no downtime from now on."""
        return self._sooner.get(self._plan.by_job[job][-1], 0)

    def _gain_text(self, job: Job, who: str) -> str:
        gain, subject = self._gain(job.name), "it" if who == "It" else who
        if 0 < self._plan.late_by(job) <= gain:
            return f"With no downtime {subject} would be on time."
        return f"With no downtime {subject} would be complete {self._plan.timescale.span_text(gain)} sooner."

    def _time_again(self, step: Step) -> None:
        holder: Step | None = None
        if step.begun:
            waits_from = ready = step.ready
        elif step.state == PINNED or not step.is_prompt:
            waits_from = ready = step.start
        else:
            ready = max(self._job_ready(step), self._machine_ready(step))
            by_machine = step.machine_ready > step.ready
            holder = step.previous if by_machine else step.before
            waits_from = step.machine_free if by_machine else step.ready
        sooner = step.end - step.booked_from(ready, downtime=False)[1]
        if sooner <= 0:
            return
        self._sooner[step] = sooner
        setbacks = [self._own(step, waits_from), self._worst.get(holder) if holder else None]
        if worst := max(filter(None, setbacks), key=lambda setback: setback.ticks, default=None):
            self._worst[step] = worst._replace(ticks=min(worst.ticks, sooner))

    def _job_ready(self, step: Step) -> int:
        plan, before = self._plan, step.before
        if before is not None and before.job is step.job:
            return max(plan.now, 0, before.over - self._sooner.get(before, 0))
        parts = (plan.completions[part] - self._gain(part) for part in step.job.after)
        return max([plan.soonest_start(step.job), *parts])

    def _machine_ready(self, step: Step) -> int:
        sooner = self._sooner.get(step.previous, 0) if step.previous else 0
        return step.shifts.finish(step.machine_free - sooner, step.changeover)

    def _own(self, step: Step, waits_from: int) -> Setback | None:
        if not step.occupies:
            return None
        downtime = self._plan.queue_of[step.machine].worst_downtime(max(waits_from, self._plan.now), step.end)
        if downtime is None:
            return None
        # Not the downtime's length: a short one can cost an unbroken step a whole shift.
        changed_over = step.shifts.finish(step.machine_free, step.changeover)
        end = step.booked_from(max(waits_from, step.ready, changed_over), downtime=False)[1]
        return Setback(downtime, step, step.shifts.open_between(end, step.end))
