"""Cutting a schedule in time. No zone may hand a job or a machine on later than its border allows."""

from typing import NamedTuple

import numpy as np

from tsga.kernels.arrays import NEVER
from tsga.kernels.plant.bordering import BORDER, HANDOVER, Sharing, find_borders, hand_machines_over
from tsga.kernels.plant.plan import Plan, Prices
from tsga.kernels.plant.tables import Plant
from tsga.search.fast.plant.arrays import PlantArrays
from tsga.search.fast.plant.large.runs_of_rows import spans
from tsga.search.fast.plant.solutions import job_heads
from tsga.search.messages import Stint

OVERDUE_PRICE = 1e6  # a wall: where borders only charge, delays pile up from zone to zone
HASTE = 0.2  # the share of a tick's worth beyond the border that a zone is paid; other delays take the rest
EARLIER_SHARE = 0.7
MOST_SLACK, BLUR, REACH = 10.0, 0.3, 2.0  # in mean steps; see `Sharing`


class Zone(NamedTuple):
    """Nodes are those of the whole plan, in its order."""

    before: np.ndarray
    nodes: np.ndarray
    after: np.ndarray
    machines: np.ndarray  # their records, with what the borders ask of them
    ready: np.ndarray  # these are by node, for a step whose job comes from another zone or goes on to one
    deadline: np.ndarray
    haste: np.ndarray


def zone_of(arrays: PlantArrays, plan: Plan, prices: Prices, stint: Stint) -> Zone:
    """For a plan that is loaded. Each task of an iteration finds the same borders."""
    plant, unit, borders = arrays.plant, arrays.mean_time, np.zeros(len(plan.nodes), BORDER)
    sharing = Sharing(EARLIER_SHARE, int(MOST_SLACK * unit), BLUR * unit, 1 + int(REACH * unit))
    find_borders(plant, plan, prices, sharing, borders)
    ends = plan.timings["over"] - plan.nodes["wait"]
    plan.order[1:] = plan.order[1:][np.argsort(ends[plan.order[1:]], kind="stable")]
    plan.place[plan.order] = np.arange(len(plan.order))
    steps = plan.order[plan.nodes["step"][plan.order] > 0]
    places = _border_places(plan, steps, stint)
    zones = np.searchsorted(places, plan.place, side="right") - 1

    earlier, later = _job_arcs(plant, plan, steps)
    crosses = zones[earlier] != zones[later]
    earlier, later = earlier[crosses], later[crosses]
    border_moments = ends[plan.order[places - 1]]
    meetings = np.clip(border_moments[zones[later]], borders["over"][earlier], borders["start"][later])
    ready, deadline = plant.jobs["ready"][plan.nodes["job"]], np.full(len(plan.nodes), NEVER)
    np.maximum.at(ready, later, meetings)
    np.minimum.at(deadline, earlier, meetings)

    before, own, after = np.split(steps, np.searchsorted(zones[steps], [stint.zone, stint.zone + 1]))
    machines = _machines(plant, plan, borders, places[stint.zone : stint.zone + 2])
    return Zone(before, own, after, machines, ready, deadline, HASTE * borders["job_haste"])


def _border_places(plan: Plan, steps: np.ndarray, stint: Stint) -> np.ndarray:
    """In the plan's order, with both its ends. Zones are narrower where the steps' time has a price."""
    pressed = np.minimum(1, plan.pressures["price"][steps])
    sizes = np.cumsum(pressed + max(1e-9, pressed.mean()))
    shares = (np.arange(1, stint.zones) + stint.sway) / stint.zones
    firsts = steps[np.searchsorted(sizes, shares * sizes[-1])]
    return np.r_[1, plan.place[firsts], len(plan.order)].astype(np.int64)


def _machines(plant: Plant, plan: Plan, borders: np.ndarray, places: np.ndarray) -> np.ndarray:
    handovers, machines = np.zeros((len(plant.machines), 2), HANDOVER), plant.machines.copy()
    hand_machines_over(plant, plan, borders, places, handovers)
    real, (taken, given) = machines[:-1], handovers[:-1].T
    real["free"], real["family"] = taken["worked"], taken["family"]
    if places[1] < len(plan.order):
        real["deadline"], real["next_family"] = given["worked"], given["family"]
        real["haste"], real["overdue"] = HASTE * given["haste"], OVERDUE_PRICE
    return machines


def _job_arcs(plant: Plant, plan: Plan, steps: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Pairs of steps that follow one another in a job, or from a job to one that comes after it."""
    heads, counts = job_heads(plant, plan), plant.jobs["first_child"] - plant.jobs["first_parent"]
    parents = plant.relatives[spans(plant.jobs["first_parent"], counts)]
    earlier = np.r_[steps, heads["job_previous"][parents]]
    later = np.r_[plan.nodes["job_next"][steps], np.repeat(heads["job_next"], counts)]
    are_steps = np.maximum(earlier, later) < plant.first_job_node
    return earlier[are_steps], later[are_steps]
