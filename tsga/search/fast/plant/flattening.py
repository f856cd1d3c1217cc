"""From a shop to the plant kernels' tables. History is left out; what it leaves behind is not."""

import math
from collections import defaultdict
from graphlib import TopologicalSorter

import numpy as np

from tsga.kernels.arrays import NEVER
from tsga.kernels.plant import tables
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.machine_tables import CalendarTables, ChangeoverTables
from tsga.search.fast.plant.option_table import OptionTable
from tsga.search.fast.plant.rows import Rows
from tsga.search.fast.plant.staffed.way_table import WayTable
from tsga.shop.calendars import calendars_of
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.placing import earlier_placements
from tsga.shop.plant import FIRST
from tsga.shop.remaining import JobLeft, jobs_left, machines_left
from tsga.shop.situation import Placement
from tsga.shop.ticks import TICKS_PER_UNIT

NOT_DUE = NEVER // 2
KINDS = {"tardiness": tables.SUM, "flow-time": tables.SUM, "late-jobs": tables.COUNT}


class _Flattening:
    def __init__(self, shop: Shop) -> None:
        self.shop, self.left = shop, jobs_left(shop)
        self.calendars = calendars_of(shop.plant, shop.machines)
        self.families = {FIRST: 0}
        self.jobs, self.routes = Rows(tables.JOB), Rows(tables.ROUTE)
        self.steps = Rows(tables.STEP)
        self.options = (WayTable if shop.is_staffed else OptionTable)(shop, self.calendars)
        self.steps.add(pin=tables.UNPINNED)
        self.needs: list[int] = []
        self.relatives: list[int] = []
        self.slots = 1
        self.earlier = _ranked_earlier_steps(shop)
        self.parents, children = _kinship(shop, self.left)
        for number, job in enumerate(shop.jobs):
            self._add_job(job, self.left[number], self.parents[number], children[number])

    def family(self, name: str) -> int:
        return self.families.setdefault(name, len(self.families))

    def _add_job(self, job: Job, left: JobLeft, parents: list[int], children: list[int]) -> None:
        first_route, first_parent = len(self.routes), len(self.relatives)
        routes = self.shop.ranked_routes[len(self.jobs)]
        longest = max(self._add_route(job, left, route) for route in routes)
        self.relatives += parents + children
        objective = self.shop.plant.objective
        self.jobs.add(
            ready=left.ready,
            due={"makespan": 0, "flow-time": max(0, job.release)}.get(
                objective, NOT_DUE if job.due is None else job.due
            ),
            weight=float(job.weight) if objective in KINDS else 1.0,
            first_route=first_route,
            end_route=len(self.routes),
            first_slot=self.slots,
            end_slot=self.slots + longest,
            first_parent=first_parent,
            first_child=first_parent + len(parents),
            end_child=len(self.relatives),
        )
        self.slots += longest

    def _add_route(self, job: Job, left: JobLeft, route: Route) -> int:
        """Gives the number of its steps."""
        steps, first_step = route.operations, len(self.steps)
        places = [place for place in range(len(steps)) if place not in left.begun]
        menus = [self.options.menu(job, route, place, left.pinned.get(place)) for place in places]
        if not (all(menus) and any(route is held for held in left.routes)):
            self.routes.add(first_step=first_step, end_step=first_step, is_allowed=False)
            return 0
        slots = {place: slot for slot, place in enumerate(places, self.slots)}
        for number, (place, menu) in enumerate(zip(places, menus, strict=True), first_step):
            step, first_need, first_option = steps[place], len(self.needs), self.options.count
            self.needs += [slots[need] for need in route.needs_of(place) if need in slots]
            key = job.name, route.name, place
            self.options.add(menu, number, key, self.earlier.get(key))
            self.steps.add(
                wait=step.wait,
                pin=self._pinned_at(step, left.pinned[place]) if place in left.pinned else tables.UNPINNED,
                job=len(self.jobs),
                slot=slots[place],
                place=place,
                family=self.family(job.family_of(step)),
                first_option=first_option,
                end_option=self.options.count,
                first_need=first_need,
                end_need=len(self.needs),
                is_unbroken=step.unbroken,
            )
        is_free_order = any(step.needs is not None for step in steps)
        self.routes.add(
            first_step=first_step, end_step=len(self.steps), is_allowed=True, is_free_order=is_free_order
        )
        return len(places)

    def _pinned_at(self, step: Operation, pin: Placement) -> int:
        """A line is timed by the wall clock, and a plan in working time."""
        occupies = not self.shop.is_staffed and Option(pin.machine, dict(step.options)[pin.machine]).occupies
        return self.calendars[pin.machine].open_between(0, pin.start) if occupies else pin.start

    def plant(self, calendars: CalendarTables) -> tables.Plant:
        left = machines_left(self.shop)
        last_families = {name: self.family(left[name].family) for name in self.shop.machines}
        changeovers = ChangeoverTables(self.shop.plant, self.families)
        machines = Rows(tables.MACHINE)
        for name, _ in self.options.machines:
            matrix, first_changeover, kinds = changeovers.matrix_of(name)
            machines.add(
                free=self.calendars[name].open_between(0, left[name].free),
                family=last_families[name],
                calendar=calendars.numbers[self.calendars[name]],
                matrix=matrix,
                first_changeover=first_changeover,
                kinds=kinds,
            )
        machines.add()
        return tables.Plant(
            jobs=self.jobs.array(),
            routes=self.routes.array(),
            steps=self.steps.array(),
            options=self.options.array(),
            machines=machines.array(),
            relatives=np.array(self.relatives, tables.INDEX),
            needs=np.array(self.needs, tables.INDEX),
            **calendars.arrays(),
            **changeovers.arrays(),
            first_job_node=self.slots,
            first_machine_node=self.slots + len(self.jobs),
            objective=KINDS.get(self.shop.plant.objective, tables.GREATEST),
            earlier_steps=len(self.earlier),
            change_cost=_change_cost(self.shop),
        )


def flatten_plant(shop: Shop, lower_bound: int = 0) -> PlantArrays:
    flat = _Flattening(shop)
    ways = flat.options if isinstance(flat.options, WayTable) else None
    calendars = CalendarTables([*flat.calendars.values(), *(ways.calendars if ways else ())])
    plant = flat.plant(calendars)
    weight_unit = math.lcm(*(job.weight.denominator for job in shop.jobs))
    weights = [job.weight.numerator * (weight_unit // job.weight.denominator) for job in shop.jobs]
    lengths = plant.routes["end_step"].astype(np.int64) - plant.routes["first_step"]
    allowed = np.add.reduceat(plant.routes["is_allowed"].astype(np.int64), plant.jobs["first_route"])
    times = plant.options["time"]
    return PlantArrays(
        plant=plant,
        job_order=np.array(list(TopologicalSorter(dict(enumerate(flat.parents))).static_order())),
        weights=np.array(weights, object),
        weight_unit=weight_unit,
        late_job=shop.plant.timescale.per_unit,
        change_cost=shop.situation.change_cost,
        schedule_size=max(1, int((np.add.reduceat(lengths, plant.jobs["first_route"]) / allowed).sum())),
        mean_time=float(times[times > 0].mean()) if times.any() else 1.0,
        lower_bound=lower_bound,
        staffing=ways.staffing(plant, calendars, flat.left) if ways else None,
    ).read_only()


def _change_cost(shop: Shop) -> float:
    """The kernels count a late job as a fixed number of ticks."""
    is_count = KINDS.get(shop.plant.objective) == tables.COUNT
    return shop.situation.change_cost * (TICKS_PER_UNIT / shop.plant.timescale.per_unit if is_count else 1.0)


def _kinship(shop: Shop, left: list[JobLeft]) -> tuple[list[list[int]], defaultdict[int, list[int]]]:
    """By job: those that it still waits for, and those that wait for it."""
    numbers = {job.name: number for number, job in enumerate(shop.jobs)}
    parents = [
        [] if its.begun else [numbers[name] for name in dict.fromkeys(job.after)]
        for job, its in zip(shop.jobs, left, strict=True)
    ]
    children = defaultdict(list)
    for child, its_parents in enumerate(parents):
        for parent in its_parents:
            children[parent].append(child)
    return parents, children


def _ranked_earlier_steps(shop: Shop) -> dict[tuple[str, str, int], tuple[int, Placement]]:
    """Each is ranked on its machine. The steps of a load share a rank."""
    situation = shop.situation
    history = {step[:3] for step in (*situation.done, *situation.running)}
    steps = [step for step in earlier_placements(shop) if step[:3] not in history]
    ranked: dict[tuple[str, str, int], tuple[int, Placement]] = {}
    last: dict[str, tuple[int, int]] = {}  # by machine: a rank, and its start
    for step in sorted(steps, key=lambda step: step.start):
        rank, start = last.get(step.machine, (-1, None))
        rank += step.machine not in shop.plant.ovens or step.start != start
        ranked[step[:3]], last[step.machine] = (rank, step), (rank, step.start)
    return ranked
