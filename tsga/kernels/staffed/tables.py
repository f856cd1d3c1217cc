"""What such a plant adds to the tables of any other, and the line with all that times it."""

from typing import NamedTuple

import numpy as np

from tsga.kernels.plant.tables import INDEX, TICKS, Plant, record_type

# An option's `choice` is a row of these. Each option on an oven is followed by its twin that waits.
WAY = record_type(
    attended=TICKS,
    lead=TICKS,  # the work after which the job's next step may start
    last_lot=TICKS,  # the work at its end that waits until the step before is over
    work=TICKS,  # what it counts for in the score
    size=TICKS,
    capacity=TICKS,  # 0 unless it is on an oven
    longest=TICKS,  # of its calendar's stretches
    calendar=INDEX,
    attended_calendar=INDEX,
    first_operator=INDEX,  # it takes one helper from each of these two runs, unless that is empty
    end_operator=INDEX,
    first_tool=INDEX,
    end_tool=INDEX,
    is_waiting=np.bool_,  # it makes the load just before it in the line wait for it, and last as long
)
BOOKED = record_type(
    earliest=TICKS,  # the option and these two decide the next four
    awaited=TICKS,
    start=TICKS,
    released=TICKS,  # its operator
    passed=TICKS,  # its first pieces
    end=TICKS,
    gap=TICKS,
    length=TICKS,  # these two are its load's, with it inside
    room=TICKS,
    option=INDEX,
    place=INDEX,
    operator=INDEX,
    tool=INDEX,
    previous=INDEX,  # these three are slots: on its machine
    before=INDEX,  # in its job, or its last part's last
    blocker=INDEX,  # whose machine or helper it waits for
    is_pressed=np.bool_,
)
JOB_STATE = record_type(
    passed=TICKS,
    over=TICKS,
    steps_left=TICKS,  # in the line
    work=TICKS,
    gaps=TICKS,
    kept=TICKS,  # about how many of its steps are as in the earlier schedule
    past_pins=TICKS,
    tolls=np.float64,
    load=TICKS,
    last=INDEX,
    first_step=INDEX,  # in the line
    is_whole=np.bool_,  # all its steps are in the line, so it may take another route
    goes_on=np.bool_,  # after the line
)
MACHINE_STATE = record_type(
    free=TICKS, start=TICKS, length=TICKS, room=TICKS, rank=TICKS, family=INDEX, last=INDEX
)
HELPER_STATE = record_type(free=TICKS, last=INDEX)
HELPER = record_type(calendar=INDEX, first_of_crew=INDEX)
# What the steps after a window ask of a job, a machine or a helper.
TERM = record_type(
    deadline=TICKS,  # the latest start of its next step
    awaited=TICKS,  # and the latest moment for that step's last pieces to arrive
    haste=np.float64,  # the price of any tick until it is handed on
    overdue=np.float64,  # and what a tick past the deadline costs besides
    family=INDEX,
    is_set=np.bool_,
    is_first=np.bool_,  # that step begins its job
)
TALLY = record_type(
    count=TICKS,
    trial_count=TICKS,
    members=TICKS,
    move=TICKS,
    mark=TICKS,
    effort=TICKS,
    pressed=TICKS,
    repairs=TICKS,  # how many of the steps that this move holds up may choose anew
    loyalty=np.float64,  # what a choice gives for staying as in the earlier schedule
    border=np.float64,  # the charge for the machines and helpers that a window hands on
    trial_border=np.float64,
    peak_price=np.float64,  # for a tick of the greatest lateness, which counts into those two
    is_window=np.bool_,
)


class Floor(NamedTuple):
    """The jobs, machines and helpers, as some steps leave them. Helper 0 stands for none."""

    jobs: np.ndarray
    machines: np.ndarray
    helpers: np.ndarray


class Staffing(NamedTuple):
    ways: np.ndarray
    helpers: np.ndarray
    history: Floor
    earlier_operators: np.ndarray  # by step
    grain: int  # every time is a multiple of it


class Version(NamedTuple):
    options: np.ndarray  # the line
    routes: np.ndarray  # by job, counted within the job
    booked: np.ndarray  # by slot
    charges: np.ndarray  # by job


class Line(NamedTuple):
    """A move edits the trial, which is then timed, and kept or made like the kept one again.

    The line is the whole schedule, or for a while one window of it.
    """

    kept: Version
    trial: Version
    floor: Floor  # as the steps timed so far leave it
    opening: Floor  # as those before the line do
    terms: Floor  # of `TERM`s
    members: np.ndarray  # the jobs with a step in the line
    tolls: np.ndarray  # by machine: for a tick of its work
    undecided: np.ndarray  # by slot: the move in which it is to choose its option
    shunned: np.ndarray  # and the option that it is not to choose
    marks: np.ndarray  # by node: the last mark that it was given
    spare: np.ndarray
    spare_times: np.ndarray  # by helper
    pressed: np.ndarray  # slots on longest paths into costly jobs
    tally: np.ndarray
    random: np.ndarray


def new_line(plant: Plant, staffing: Staffing, random: np.ndarray) -> Line:
    slots, jobs, history = plant.first_job_node, len(plant.jobs), staffing.history
    kept, trial = (
        Version(np.zeros(slots, INDEX), np.zeros(jobs, INDEX), np.zeros(slots, BOOKED), np.zeros(jobs))
        for _ in range(2)
    )
    return Line(
        kept,
        trial,
        floor=Floor(*(states.copy() for states in history)),
        opening=Floor(*(states.copy() for states in history)),
        terms=Floor(*(np.zeros(len(states), TERM) for states in history)),
        members=np.zeros(jobs, INDEX),
        tolls=np.zeros(len(plant.machines)),
        undecided=np.zeros(slots, TICKS),
        shunned=np.zeros(slots, INDEX),
        marks=np.zeros(plant.first_machine_node + len(plant.machines), TICKS),
        spare=np.zeros(slots, INDEX),
        spare_times=np.zeros(len(history.helpers), TICKS),
        pressed=np.zeros(slots, INDEX),
        tally=np.zeros(1, TALLY),
        random=random,
    )
