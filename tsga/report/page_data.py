"""What the page's scripts are given. Jobs and machines are numbered; times are in the input's unit."""

from typing import Any

from tsga.report.history import Trace
from tsga.report.plan import Plan
from tsga.report.summary import run_facts, verdict_of
from tsga.runs.record import Record
from tsga.shop.model import Job, Route
from tsga.shop.ticks import to_number


def page_data(plan: Plan, record: Record, traces: list[Trace]) -> dict[str, Any]:
    return {
        "name": record["instance"],
        "verdict": verdict_of(plan, record)._asdict(),
        "facts": run_facts(record),
        "jobs": [_job(plan, job) for job in plan.shop.jobs],
        "machines": [
            {"name": queue.machine, "busy": to_number(queue.busy), "utilisation": plan.utilisation(queue)}
            for queue in plan.queues
        ],
        # A column a field, by job and in route order.
        "bookings": {
            "operation": plan.columns["operation"].tolist(),
            "machine": plan.booked_machines.tolist(),
            "start": plan.columns["start"].tolist(),
            "end": plan.columns["end"].tolist(),
        },
        "critical_path": plan.critical_path,
        "history": {
            "traces": traces,
            # [seconds, makespan]. The best may come from a task that the time limit kept from being a step.
            "opening": [record["search_started"] or record["time_to_best"], record["opening_makespan"]],
            "best": [record["time_to_best"], record["makespan"]],
            "ended_at": record["elapsed"],
        },
    }


def _job(plan: Plan, job: Job) -> dict[str, Any]:
    booked, machine_numbers = plan.by_job[job.name], plan.machine_numbers

    def described(route: Route) -> dict[str, Any]:
        if route.name == booked[0].route:  # its steps are in the bookings
            return {"name": route.name, "work": to_number(sum(step.end - step.start for step in booked))}
        steps = [
            (step.name, [(machine_numbers[machine], to_number(ticks)) for machine, ticks in step.options])
            for step in route.operations
        ]
        return {"name": route.name, "work": to_number(route.least_ticks), "steps": steps}

    return {"name": job.name, "count": len(booked), "routes": [described(route) for route in job.routes]}
