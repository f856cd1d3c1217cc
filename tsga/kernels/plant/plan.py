"""A plant's schedule as a graph, with the journals by which a move is taken back.

Each job and each machine is a ring of nodes through its head. A job's head is over when the job may start,
and a machine's head is done when the machine is free. So the first step of either needs no case of its own.
"""

from typing import NamedTuple

import numpy as np

from tsga.kernels.plant.tables import INDEX, TICKS, Plant, record_type

NODE = record_type(
    time=TICKS,
    wait=TICKS,
    gap=TICKS,  # the changeover before it
    previous=INDEX,
    next=INDEX,
    job_previous=INDEX,
    job_next=INDEX,
    job=INDEX,
    step=INDEX,  # 0 in a slot that the job's route leaves empty
    option=INDEX,  # in a job's head, its route
    machine=INDEX,
    calendar=INDEX,
    family=INDEX,
    number=INDEX,
    is_special=np.bool_,  # pinned or unbroken
    saved_in=TICKS,  # the last move that saved it
)
TIMING = record_type(
    done=TICKS,  # in working time
    over=TICKS,  # the moment at which its wait ends
    charge=np.float64,  # its share of the cost
)
PRESSURE = record_type(
    latest=TICKS,  # the working time by which it must begin, if no job is to cost more
    latest_start=TICKS,  # the same as a moment
    price=np.float64,  # what a tick's gain here would save
)
TALLY = record_type(
    move=TICKS,
    saved=TICKS,
    timed=TICKS,
    low=TICKS,  # the places that this move reordered
    high=TICKS,
    listed=TICKS,
    pressed=TICKS,
    blocked=TICKS,
    effort=TICKS,
)


class Plan(NamedTuple):
    nodes: np.ndarray
    timings: np.ndarray
    pressures: np.ndarray
    # Topological: none, then the slots and the heads of jobs with parents. All other heads have place 0.
    order: np.ndarray
    place: np.ndarray
    stale_in: np.ndarray  # by place: the last move that called for timing it again
    saved_nodes: np.ndarray
    saved_timings: np.ndarray
    timed_nodes: np.ndarray  # whose those timings are
    saved_order: np.ndarray
    stack: np.ndarray
    cursor: np.ndarray  # by machine: where it was last looked at
    listed: np.ndarray  # the steps that moves may begin with
    pressed: np.ndarray  # those of them on longest paths into costly jobs
    blocked: np.ndarray  # those of them that wait for their machine
    tally: np.ndarray
    random: np.ndarray


class Snapshot(NamedTuple):
    """A schedule, in a form from which a plan is built."""

    routes: np.ndarray  # by job, counted within the job
    options: np.ndarray  # in an order in which they can be carried out; 0s are passed over


class Prices(NamedTuple):
    """What the search is charged. It is smoother than the objective, to show the way across plateaus."""

    allowance: int = 0  # added to every due date
    lateness: float = 0.0  # for a weighted tick
    square: float = 0.0  # for its square
    late_job: float = 0.0  # half of it at once, and half as lateness grows past `softness`
    softness: float = 1.0
    horizon: int = 0
    overrun: float = 0.0  # for a tick of a job past the horizon
    completion: float = 0.0
    work: float = 0.0
    change: float = 0.0
    pin: float = 0.0  # for a tick by which a pinned step is late


def new_plan(plant: Plant, random: np.ndarray) -> Plan:
    count = plant.first_machine_node + len(plant.machines)
    size = plant.first_job_node + np.count_nonzero(plant.jobs["first_child"] > plant.jobs["first_parent"])
    return Plan(
        nodes=np.zeros(count, NODE),
        timings=np.zeros(count, TIMING),
        pressures=np.zeros(count, PRESSURE),
        order=np.zeros(size, INDEX),
        place=np.zeros(count, INDEX),
        stale_in=np.zeros(size, TICKS),
        saved_nodes=np.zeros(count, NODE),
        saved_timings=np.zeros(
            3 * count, TIMING
        ),  # a move may time a node roughly twice before it is settled
        timed_nodes=np.zeros(3 * count, INDEX),
        saved_order=np.zeros(size, INDEX),
        stack=np.zeros(size, INDEX),
        cursor=np.zeros(len(plant.machines), INDEX),
        listed=np.zeros(size, INDEX),
        pressed=np.zeros(size, INDEX),
        blocked=np.zeros(size, INDEX),
        tally=np.zeros(1, TALLY),
        random=random,
    )


def new_snapshot(plant: Plant, routes: np.ndarray, options: np.ndarray) -> Snapshot:
    padded = np.zeros(plant.first_job_node, INDEX)
    padded[: len(options)] = options
    return Snapshot(routes.astype(INDEX), padded)
