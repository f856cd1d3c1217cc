"""A plant's schedule as a graph, with the journals by which a move is taken back.

Each job and each machine is a ring of nodes through its head. A job's head is over when the job may start,
and a machine's head is done when the machine is free. So the first step of either needs no case of its own.
"""

from typing import NamedTuple

import numpy as np

from tsga.kernels.plant.tables import INDEX, TICKS, Plant, record_type

TIMINGS_A_NODE = 6  # a move that needs more on average is given up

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
    pain=np.float64,  # what a tick past the latest would cost, at the least
)
AWAITING = record_type(turn=TICKS, number=INDEX)
TALLY = record_type(
    move=TICKS,
    saved=TICKS,
    timed=TICKS,
    awaiting=TICKS,
    listed=TICKS,
    pressed=TICKS,
    blocked=TICKS,
    effort=TICKS,
)


class Plan(NamedTuple):
    nodes: np.ndarray
    timings: np.ndarray
    pressures: np.ndarray
    # None, then the slots and the heads of jobs with parents. All other heads have place 0. Moves leave it
    # as it is, so it is topological only after `put_in_order`.
    order: np.ndarray
    place: np.ndarray
    agenda: np.ndarray  # a heap of the nodes to be timed again
    awaited_in: np.ndarray  # by node: the move in whose agenda it stands
    saved_nodes: np.ndarray
    saved_timings: np.ndarray
    timed_nodes: np.ndarray  # whose those timings are
    saved_order: np.ndarray
    stack: np.ndarray
    landmarks: np.ndarray  # by machine: its nodes at even strides of its working time, as last surveyed
    strides: np.ndarray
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
    notable: float = 0.0  # a step whose time is worth less a tick is seldom moved


def new_plan(plant: Plant, random: np.ndarray) -> Plan:
    count = plant.first_machine_node + len(plant.machines)
    size = plant.first_job_node + np.count_nonzero(plant.jobs["first_child"] > plant.jobs["first_parent"])
    return Plan(
        nodes=np.zeros(count, NODE),
        timings=np.zeros(count, TIMING),
        pressures=np.zeros(count, PRESSURE),
        order=np.zeros(size, INDEX),
        place=np.zeros(count, INDEX),
        agenda=np.zeros(size + 1, AWAITING),
        awaited_in=np.zeros(count, TICKS),
        saved_nodes=np.zeros(count, NODE),
        saved_timings=np.zeros(TIMINGS_A_NODE * count, TIMING),
        timed_nodes=np.zeros(TIMINGS_A_NODE * count, INDEX),
        saved_order=np.zeros(size, INDEX),
        stack=np.zeros(size, INDEX),
        landmarks=np.zeros((len(plant.machines), 1 + size // len(plant.machines) // 2), INDEX),
        strides=np.ones(len(plant.machines), TICKS),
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
