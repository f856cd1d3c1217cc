"""What the page's scripts are given. Jobs and machines are numbered; times are in the input's unit."""

from collections.abc import Callable
from functools import cache
from typing import Any

from tsga.report.changes import changes_json
from tsga.report.lateness.time_spent import CAUSES
from tsga.report.left_out import HEADLINE, REMEDY, proof_scope
from tsga.report.page.history import Trace
from tsga.report.page.plant_data import calendars_data, downtime_data, load_data, orders_data
from tsga.report.page.staffing_data import staffing_data
from tsga.report.plan.critical_path import critical_path
from tsga.report.plan.plan import Plan
from tsga.report.plan.steps import RUNNING, Step
from tsga.report.plan.work_lists import READ_BACK, state_text
from tsga.report.review import Review
from tsga.report.summary import run_facts, tally_of, verdict_of
from tsga.runs.record import Record
from tsga.shop.model import Job, Option, Route
from tsga.shop.timescale import SECONDS_IN, Timescale


def page_data(review: Review, record: Record, traces: list[Trace]) -> dict[str, Any]:
    plan, orders, loads, differences = review
    start, unit = plan.timescale.start, plan.timescale.unit
    machines = {queue.machine: number for number, queue in enumerate(plan.queues)}
    calendars = list(dict.fromkeys(queue.calendar for queue in plan.queues))
    places = {step: place for place, step in enumerate(plan.steps)}

    @cache
    def options_data(options: tuple[Option, ...]) -> list[tuple[str, float]]:
        return [(machine, plan.timescale.number(ticks)) for machine, ticks in options]

    return {
        "name": record["instance"],
        "left_out": _left_out(record["left_out"]),
        "verdict": verdict_of(plan, record)._asdict(),
        "tally": tally_of(plan)._asdict(),
        "facts": run_facts(record),
        "objective": plan.shop.plant.objective,
        "clock": {"start": start and start.isoformat(), "unit": unit, "seconds": unit and SECONDS_IN[unit]},
        "begin": plan.timescale.number(plan.begin),
        "now": plan.timescale.number(plan.now),
        "makespan": plan.timescale.number(plan.makespan),
        "has_products": plan.has_products,
        "jobs": [_job(plan, job, options_data) for job in plan.shop.jobs],
        "machines": [
            {
                "name": queue.machine,
                "calendar": calendars.index(queue.calendar),
                "busy": plan.timescale.number(queue.busy),
                "changeovers": plan.timescale.number(queue.changeovers),
                "open": plan.timescale.number(queue.open),
                "utilisation": queue.utilisation,
                "unlimited": queue.unlimited,
                "oven": queue.machine in plan.shop.plant.ovens,
                "downtime": downtime_data(plan, queue),
            }
            for queue in plan.queues
        ],
        "calendars": calendars_data(plan, calendars),
        # A column a field, by job and in time order.
        "bookings": {
            "operation": [step.operation.name for step in plan.steps],
            "machine": [machines.get(step.machine) for step in plan.steps],
            "start": [plan.timescale.number(step.start) for step in plan.steps],
            "end": [plan.timescale.number(step.end) for step in plan.steps],
            "details": {
                place: details
                for step, place in places.items()
                if (details := _details(step, plan.timescale))
            },
        },
        "staffing": staffing_data(plan, places),
        "critical_path": [places[step] for step in critical_path(plan)],
        "read_back": READ_BACK,
        "causes": CAUSES,
        "orders": orders_data(plan, orders),
        "load": loads and load_data(loads, plan.timescale),
        "changes": differences and changes_json(differences, plan.timescale),
        "history": {
            "traces": traces,
            # [seconds, value]. The best may come from a task that the time limit kept from being a step.
            "opening": [record["search_started"] or record["time_to_best"], record["opening_value"]],
            "best": [record["time_to_best"], record["value"]],
            "ended_at": record["elapsed"],
        },
    }


def _left_out(entries: list[str]) -> dict[str, Any] | None:
    if not entries:
        return None
    return {"headline": HEADLINE, "entries": entries, "remedy": REMEDY, "scope": proof_scope(entries)}


def _details(step: Step, timescale: Timescale) -> dict[str, Any]:
    """What a step of a plain shop never has."""
    details: dict[str, Any] = {}
    if step.state is not None:
        details["state"] = state_text(step)
    if step.state == RUNNING:
        details["left"] = timescale.number(step.work_left)
    if step.operation.pieces is not None:
        details["pieces"] = float(step.operation.pieces)
    if step.work < step.end - step.start:
        details["work"] = timescale.number(step.work)
    details |= {field: name for field in ("operator", "tool") if (name := getattr(step, field))}
    if step.operator and step.released < step.end:
        details["released"] = timescale.number(step.released)
    if step.operation.wait:
        details["wait"] = timescale.number(step.operation.wait)
    if step.changeover:
        start, end, work = map(timescale.number, (*step.changeover_span, step.changeover))
        details["changeover"] = {"start": start, "end": end, "work": work, "text": step.changeover_text}
    return details


def _job(plan: Plan, job: Job, options_data: Callable[[tuple[Option, ...]], object]) -> dict[str, Any]:
    booked = plan.by_job[job.name]

    def described(route: Route) -> dict[str, Any]:
        if route.name == booked[0].route:  # its steps are in the bookings
            return {"name": route.name, "work": plan.timescale.number(sum(step.work for step in booked))}
        steps = [(step.name, options_data(step.options)) for step in route.operations]
        return {"name": route.name, "work": plan.timescale.number(route.least_ticks), "steps": steps}

    return {
        "name": job.name,
        "product": job.product or job.name,
        "quantity": float(job.quantity),
        "due": None if job.due is None else plan.timescale.number(job.due),
        "completion": plan.timescale.number(plan.completions[job.name]),
        "count": len(booked),
        "routes": [described(route) for route in job.routes],
    }
