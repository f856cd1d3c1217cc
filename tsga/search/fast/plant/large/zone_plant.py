"""A zone as a small plant of its own. Each unbroken run of a job's steps in it is a job."""

from typing import NamedTuple

import numpy as np

from tsga.kernels.arrays import NEVER
from tsga.kernels.plant.plan import Plan, Snapshot, new_snapshot
from tsga.kernels.plant.tables import INDEX, ROUTE, Plant
from tsga.search.fast.plant.large.runs_of_rows import ends_of, spans
from tsga.search.fast.plant.large.zones import OVERDUE_PRICE, Zone

NOT_DUE = NEVER // 2


class ZonePlant(NamedTuple):
    plant: Plant
    start: Snapshot
    origins: np.ndarray  # by option: its number in the whole plant
    jobs: np.ndarray  # likewise, by job


def zone_plant(plant: Plant, plan: Plan, zone: Zone) -> ZonePlant:
    runs = _Runs(plant, plan, zone.nodes)
    steps, routes, route_jobs, chosen = _routes(plant, plan, runs)
    jobs, relatives = _jobs(plant, runs, zone)
    jobs["first_route"], jobs["end_route"] = ends_of(np.bincount(route_jobs))
    lengths = routes["end_step"].astype(np.int64) - routes["first_step"]
    jobs["first_slot"], jobs["end_slot"] = ends_of(np.maximum.reduceat(lengths, jobs["first_route"]), 1)

    steps = np.r_[0, steps]
    rows = plant.steps[steps]
    rows["job"][1:] = np.repeat(route_jobs, lengths)
    rows["slot"][1:] = spans(jobs["first_slot"][route_jobs], lengths)
    needs = _needs(plant, steps, rows)
    counts = np.r_[1, (rows["end_option"] - rows["first_option"])[1:]]
    origins = spans(rows["first_option"], counts)
    rows["first_option"], rows["end_option"] = ends_of(counts)
    options = plant.options[origins]
    options["step"] = np.repeat(np.arange(len(rows)), counts)

    slots = int(jobs["end_slot"][-1])
    part = plant._replace(
        jobs=jobs,
        routes=routes,
        steps=rows,
        options=options,
        machines=zone.machines,
        relatives=relatives,
        needs=needs,
        first_job_node=slots,
        first_machine_node=slots + len(jobs),
    )
    for array in (jobs, routes, rows, options, zone.machines, relatives, needs):
        array.setflags(write=False)
    by_origin = np.argsort(origins)
    taken = by_origin[np.searchsorted(origins[by_origin], plan.nodes["option"][zone.nodes])]
    return ZonePlant(part, new_snapshot(part, chosen, taken), origins, runs.jobs)


class _Runs:
    def __init__(self, plant: Plant, plan: Plan, nodes: np.ndarray) -> None:
        links = plan.nodes
        self.nodes = nodes[np.argsort(links["job"][nodes], kind="stable")]
        begins = np.flatnonzero(links["job_previous"][self.nodes] != np.r_[0, self.nodes[:-1]])
        self.lengths = np.diff(begins, append=len(nodes))
        self.firsts, self.lasts = self.nodes[begins], self.nodes[begins + self.lengths - 1]
        self.jobs = links["job"][self.firsts]
        self.opens_job = links["job_previous"][self.firsts] >= plant.first_job_node
        self.closes_job = links["job_next"][self.lasts] >= plant.first_job_node


def _routes(plant: Plant, plan: Plan, runs: _Runs) -> tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray]:
    """Each run's own route, then the others of each job that lies wholly in the zone.

    Gives their steps, the routes, the run of each, and each run's present choice.
    """
    whole = np.flatnonzero(runs.opens_job & runs.closes_job)
    firsts = plant.jobs["first_route"][runs.jobs[whole]]
    counts = plant.jobs["end_route"][runs.jobs[whole]] - firsts
    others, owners = spans(firsts, counts), np.repeat(whole, counts)
    present = plan.nodes["option"][plant.first_job_node + runs.jobs]
    kept = plant.routes["is_allowed"][others] & (others != present[owners])
    others, owners = plant.routes[others[kept]], owners[kept]
    lengths = others["end_step"].astype(np.int64) - others["first_step"]

    steps = np.r_[plan.nodes["step"][runs.nodes], spans(others["first_step"], lengths)]
    owners, lengths = np.r_[np.arange(len(present)), owners], np.r_[runs.lengths, lengths]
    by_run = np.argsort(owners, kind="stable")
    routes = np.zeros(len(owners), ROUTE)
    routes["first_step"], routes["end_step"] = ends_of(lengths[by_run], 1)
    routes["is_allowed"] = True
    routes["is_free_order"] = np.r_[plant.routes["is_free_order"][present], others["is_free_order"]][by_run]
    steps = steps[spans(ends_of(lengths)[0][by_run], lengths[by_run])]
    return steps, routes, owners[by_run], np.zeros(len(present), INDEX)


def _jobs(plant: Plant, runs: _Runs, zone: Zone) -> tuple[np.ndarray, np.ndarray]:
    jobs = plant.jobs[runs.jobs]
    jobs["ready"] = zone.ready[runs.firsts]
    jobs["due"][~runs.closes_job] = NOT_DUE
    goes_on = np.flatnonzero(zone.deadline[runs.lasts] < NEVER)
    lasts = runs.lasts[goes_on]
    jobs["deadline"][goes_on], jobs["haste"][goes_on] = zone.deadline[lasts], zone.haste[lasts]
    jobs["overdue"][goes_on] = OVERDUE_PRICE

    closing_run = np.full(len(plant.jobs), -1)
    closing_run[runs.jobs[runs.closes_job]] = np.flatnonzero(runs.closes_job)
    counts = (jobs["first_child"] - jobs["first_parent"]) * runs.opens_job
    parents = closing_run[plant.relatives[spans(jobs["first_parent"], counts)]]
    children = np.repeat(np.arange(len(jobs)), counts)[parents >= 0]
    parents = parents[parents >= 0]
    lists = np.r_[2 * children, 2 * parents + 1]  # a job's parents, then its children
    firsts, ends = ends_of(np.bincount(lists, minlength=2 * len(jobs)))
    jobs["first_parent"], jobs["first_child"], jobs["end_child"] = firsts[::2], firsts[1::2], ends[1::2]
    return jobs, np.r_[parents, children][np.argsort(lists, kind="stable")].astype(INDEX)


def _needs(plant: Plant, steps: np.ndarray, rows: np.ndarray) -> np.ndarray:
    """The needs within each run. `rows` is told where they stand."""
    counts = rows["end_need"] - rows["first_need"]
    owners = np.repeat(np.arange(len(rows)), counts)
    needed = (
        steps[owners] - plant.steps["slot"][steps[owners]] + plant.needs[spans(rows["first_need"], counts)]
    )
    row_of = np.zeros(len(plant.steps), np.int64)
    row_of[steps] = np.arange(len(steps))
    needed = row_of[needed]
    kept = (needed > 0) & (rows["job"][needed] == rows["job"][owners])
    rows["first_need"], rows["end_need"] = ends_of(np.bincount(owners[kept], minlength=len(rows)))
    return rows["slot"][needed[kept]]
