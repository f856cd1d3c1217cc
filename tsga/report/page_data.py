"""What the page's scripts are given. Jobs and machines are numbered; times are in the input's unit."""

from typing import Any

from tsga.report.history import Trace
from tsga.report.plan import Plan
from tsga.report.summary import run_facts, verdict_of
from tsga.runs.record import Record
from tsga.shop.model import Job, Route
from tsga.shop.ticks import to_number


def page_data(plan: Plan, record: Record, traces: list[Trace]) -> dict[str, Any]:
    machine_numbers = {queue.machine: number for number, queue in enumerate(plan.queues)}
    return {
        "name": record["instance"],
        "verdict": verdict_of(plan, record)._asdict(),
        "facts": run_facts(record),
        "jobs": [_job(plan, job, machine_numbers) for job in plan.shop.jobs],
        "machines": [
            {"name": queue.machine, "busy": to_number(queue.busy), "utilisation": plan.utilisation(queue)}
            for queue in plan.queues
        ],
        # A column a field, by job and in route order.
        "bookings": {
            "operation": [booking.operation for booking in plan.bookings],
            "machine": [machine_numbers[booking.machine] for booking in plan.bookings],
            "start": plan.starts,
            "end": plan.ends,
        },
        "critical_path": plan.critical_path,
        "history": {
            "traces": traces,
            "opening": record["opening_makespan"],
            "opened_at": record["search_started"] or record["time_to_best"] or 0,
            "ended_at": record["elapsed"],
        },
    }


def _job(plan: Plan, job: Job, machine_numbers: dict[str, int]) -> dict[str, Any]:
    booked = plan.by_job[job.name]

    def described(route: Route) -> dict[str, Any]:
        if route.name == plan.routes[job.name]:  # its steps are in the bookings
            return {"name": route.name, "work": to_number(sum(step.end - step.start for step in booked))}
        steps = [
            (step.name, [(machine_numbers[machine], to_number(ticks)) for machine, ticks in step.options])
            for step in route.operations
        ]
        return {"name": route.name, "work": to_number(route.least_ticks), "steps": steps}

    return {"name": job.name, "count": len(booked), "routes": [described(route) for route in job.routes]}
