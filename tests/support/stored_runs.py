"""Run folders made with no search, so that every figure in them is known."""

from collections import defaultdict
from itertools import zip_longest

import pyarrow as pa
import pyarrow.parquet as pq

from tsga.formats.schedules.schedule_file import schedule_csv
from tsga.formats.shop_json import dumps
from tsga.runs import schemas
from tsga.runs.folder import input_hash, write_record
from tsga.runs.migration import record_defaults
from tsga.runs.reader import open_run
from tsga.runs.record import FORMAT_VERSION
from tsga.search.settings import Settings
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.ticks import TICKS_PER_UNIT, to_number

AWKWARD_NAMES = [
    "007",
    "1e3",
    "=1+1",
    "'=2",
    "@SUM(A1)",
    "NA",
    "<img src=x onerror=alert(1)>",
    "</script><script>alert(1)</script><!--",
    "mailto:a&b",
    "[bold]$title ${data} {0}",
    "车床 🛠",
]


def shop_of(jobs, name="shop"):
    """From {job: {route: [(machine, duration), ...]}}. Operations are named 10, 20 and so on."""

    def route(label, steps):
        options = (Option(machine, round(duration * TICKS_PER_UNIT)) for machine, duration in steps)
        return Route(label, tuple(Operation(str(10 * n), (option,)) for n, option in enumerate(options, 1)))

    return Shop(
        tuple(Job(job, tuple(map(route, routes, routes.values()))) for job, routes in jobs.items()), name
    )


def workshop():
    """Scheduled in rounds, it ends at 10, and the Laser stays idle. Capitals mark the critical path.

    time  0 1 2 3 4 5 6 7 8 9
    Saw   A A b b b
    Mill      A A A A B B B B
    Drill c c c
    """
    return shop_of(
        {
            "Axle": {"cut": [("Saw", 2), ("Mill", 4)], "burn": [("Laser", 9)]},
            "Bolt": {"only": [("Saw", 3), ("Mill", 4)]},
            "Cam": {"only": [("Drill", 3)]},
        },
        "workshop",
    )


def awkward_shop():
    """Each awkward name is a job, a route and a machine. Job n runs alone, from 0 to n."""
    return shop_of(
        {name: {name: [(name, n)], "other": [(name, 99)]} for n, name in enumerate(AWKWARD_NAMES, 1)},
        "</title><img src=x onerror=alert(1)>",
    )


def scheduled_in_rounds(shop):
    """First routes on first machines: every job's first step, then every job's second, each at once."""
    machine_free = defaultdict(int)
    booked = [[] for _ in shop.jobs]
    for operations in zip_longest(*(job.routes[0].operations for job in shop.jobs)):
        for job, steps, operation in zip(shop.jobs, booked, operations, strict=True):
            if operation is None:
                continue
            machine, ticks = operation.options[0]
            start = steps[-1].end if steps else 0
            if ticks:
                start = max(start, machine_free[machine])
                machine_free[machine] = start + ticks
            steps.append(Booking(job.name, job.routes[0].name, operation.name, machine, start, start + ticks))
    return Schedule(tuple(booking for steps in booked for booking in steps))


def steps_table(bests):
    """From each trajectory's best makespans. Iteration n ends at n seconds, and stands one above the best."""
    rows = [
        {"trajectory": t, "iteration": n, "elapsed": n, "best_makespan": best, "current_makespan": best + 1}
        for t, line in enumerate(bests)
        for n, best in enumerate(line, 1)
    ]
    for row in rows:
        row.update(best_value=row["best_makespan"], current_value=row["current_makespan"])
    return pa.Table.from_pylist(sorted(rows, key=lambda row: row["iteration"]), schemas.STEPS)


def store_run(folder, shop=None, schedule=None, *, steps=None, evaluations=None, settings=None, **facts):
    """`settings` and `facts` replace values of run.json."""
    shop = shop or workshop()
    schedule = schedule or scheduled_in_rounds(shop)
    record = {
        "format_version": FORMAT_VERSION,
        "instance": shop.name,
        "input_hash": input_hash(shop),
        "jobs": len(shop.jobs),
        "machines": len(shop.machines),
        "operations": shop.operation_count,
        "settings": Settings(trajectories=2).as_dict() | (settings or {}),
        "seed": 0,
        "versions": {"tsga": "0.1.0"},
        "started_at": "2026-01-05T08:00:00+00:00",
        "executor": "serial",
        "workers": 1,
        "cores": 2,
        "makespan": to_number(schedule.makespan),
        "lower_bound": 0,
        "status": "feasible",
        "routes": schedule.routes,
        "opening_makespan": to_number(schedule.makespan),
        "stop_reason": "iterations",
        "error": None,
        "iterations": 3,
        "tasks": 12,
        "task_seconds": 3.0,
        "elapsed": 5.0,
        "time_to_first": 0.1,
        "time_to_best": 2.0,
        "search_started": 0.5,
        "search_seconds": 4.0,
    }
    folder.mkdir(parents=True)
    record |= facts
    write_record(folder, record_defaults(record) | {"shop_format": FORMAT_VERSION} | record)
    (folder / "shop.json").write_text(dumps(shop), encoding="utf-8")
    (folder / "schedule.csv").write_bytes(schedule_csv(schedule, shop.plant.timescale))
    for name, log in {"steps": steps, "evaluations": evaluations}.items():
        if log is not None:
            (folder / name).mkdir()
            pq.write_table(log, folder / name / "part-00000.parquet")
    return open_run(folder).knowing(shop, schedule)
