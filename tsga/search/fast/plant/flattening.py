"""From a shop to the plant kernels' tables. History is left out; what it leaves behind is not."""

import math
from collections import defaultdict
from graphlib import TopologicalSorter
from typing import Any

import numpy as np

from tsga.kernels.arrays import NEVER
from tsga.kernels.plant import tables
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.machine_tables import CalendarTables, ChangeoverTables
from tsga.search.route_vectors import ranked_routes
from tsga.shop.calendars import calendars_of
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.placing import placements_of
from tsga.shop.plant import FIRST
from tsga.shop.remaining import JobLeft, jobs_left, machines_left
from tsga.shop.replanning.reports import Key
from tsga.shop.situation import Placement
from tsga.shop.ticks import TICKS_PER_UNIT

NOT_DUE = NEVER // 2
KINDS = {"tardiness": tables.SUM, "flow-time": tables.SUM, "late-jobs": tables.COUNT}


class _Rows:
    """Rows of records, given by the names of their fields."""

    def __init__(self, kind: np.dtype) -> None:
        self._kind = kind
        self._names = kind.names or ()
        self._rows: list[tuple[Any, ...]] = []

    def __len__(self) -> int:
        return len(self._rows)

    def add(self, **fields: Any) -> None:
        self._rows.append(tuple([fields.get(name, 0) for name in self._names]))

    def array(self) -> np.ndarray:
        return np.array(self._rows, self._kind)


class _Flattening:
    def __init__(self, shop: Shop) -> None:
        self.shop, self.left = shop, jobs_left(shop)
        self.machines = {queue: number for number, queue in enumerate(_queues(shop))}
        self.calendars = calendars_of(shop.plant, shop.machines)
        self.families = {FIRST: 0}
        self.jobs, self.routes = _Rows(tables.JOB), _Rows(tables.ROUTE)
        self.steps, self.options = _Rows(tables.STEP), _Rows(tables.OPTION)
        self.steps.add(pin=tables.UNPINNED)
        self.options.add(machine=len(self.machines), rank=tables.UNRANKED)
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
        longest = max(self._add_route(job, left, route) for route in ranked_routes(job))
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
        places = [place for place in range(len(route.operations)) if place not in left.begun]
        choices = [self._choices(route.operations[place], left.pinned.get(place)) for place in places]
        if not (all(choices) and any(route is held for held in left.routes)):
            self.routes.add(first_step=len(self.steps), end_step=len(self.steps), is_allowed=False)
            return 0
        is_free_order = any(step.needs is not None for step in route.operations)
        first_step = len(self.steps)
        slots = {place: slot for slot, place in enumerate(places, self.slots)}
        for place, usable in zip(places, choices, strict=True):
            first_need = len(self.needs)
            self.needs += [slots[need] for need in _needs_left(route, place, slots)]
            self._add_step(
                job, route, place, usable, left.pinned.get(place), slot=slots[place], first_need=first_need
            )
        self.routes.add(
            first_step=first_step, end_step=len(self.steps), is_allowed=True, is_free_order=is_free_order
        )
        return len(places)

    def _choices(self, step: Operation, pin: Placement | None) -> list[int]:
        usable = step.usable_options(self.calendars)
        return [
            choice
            for choice, option in enumerate(step.options)
            if option in usable and (pin is None or option.machine == pin.machine)
        ]

    def _add_step(
        self, job: Job, route: Route, place: int, choices: list[int], pin: Placement | None, **fields: int
    ) -> None:
        step, first_option, pinned_at = route.operations[place], len(self.options), tables.UNPINNED
        rank, earlier = self.earlier.get((job.name, route.name, place), (tables.UNRANKED, None))
        for choice in choices:
            option = step.options[choice]
            self.options.add(
                time=option.ticks,
                step=len(self.steps),
                machine=self._machine(option, (job.name, route.name, place)),
                choice=choice,
                rank=rank if earlier and earlier.machine == option.machine else tables.UNRANKED,
            )
            if pin is not None:
                pinned_at = (
                    self.calendars[pin.machine].open_between(0, pin.start) if option.occupies else pin.start
                )
        self.steps.add(
            wait=step.wait,
            pin=pinned_at,
            job=len(self.jobs),
            place=place,
            family=self.family(job.family_of(step)),
            first_option=first_option,
            end_option=len(self.options),
            end_need=len(self.needs),
            is_unbroken=step.unbroken,
            **fields,
        )

    def _machine(self, option: Option, step: Key) -> int:
        if not option.occupies:
            return len(self.machines)
        return self.machines[option.machine, step if option.machine in self.shop.plant.unlimited else None]

    def plant(self) -> tables.Plant:
        left = machines_left(self.shop)
        last_families = {name: self.family(left[name].family) for name in self.shop.machines}
        calendars = CalendarTables(self.calendars.values())
        changeovers = ChangeoverTables(self.shop.plant, self.families)
        machines = _Rows(tables.MACHINE)
        for name, _ in self.machines:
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
    plant = flat.plant()
    weight_unit = math.lcm(*(job.weight.denominator for job in shop.jobs))
    weights = [int(job.weight * weight_unit) for job in shop.jobs]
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
    ).read_only()


def _queues(shop: Shop) -> list[tuple[str, Key | None]]:
    """To the kernels, an unlimited machine is one machine for each step that may use it."""
    unlimited = shop.plant.unlimited
    queues: list[tuple[str, Key | None]] = [(name, None) for name in shop.machines if name not in unlimited]
    return queues + [
        (machine, (job.name, route.name, place))
        for job in (shop.jobs if unlimited else ())
        for route in job.routes
        for place, step in enumerate(route.operations)
        for machine, _ in step.options
        if machine in unlimited
    ]


def _change_cost(shop: Shop) -> float:
    """The kernels count a late job as a fixed number of ticks."""
    is_count = KINDS.get(shop.plant.objective) == tables.COUNT
    return shop.situation.change_cost * (TICKS_PER_UNIT / shop.plant.timescale.per_unit if is_count else 1.0)


def _needs_left(route: Route, place: int, left: dict[int, int]) -> list[int]:
    return [need for need in route.needs_of(place) if need in left]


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
    situation = shop.situation
    history = {step[:3] for step in (*situation.done, *situation.running)}
    steps = [step for step in placements_of(shop, situation.earlier) if step[:3] not in history]
    return {step[:3]: (rank, step) for rank, step in enumerate(sorted(steps, key=lambda step: step.start))}
