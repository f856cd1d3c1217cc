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
    passed=TICKS, over=TICKS, steps_left=TICKS, work=TICKS, gaps=TICKS, load=TICKS, last=INDEX
)
MACHINE_STATE = record_type(free=TICKS, start=TICKS, length=TICKS, room=TICKS, family=INDEX, last=INDEX)
HELPER_STATE = record_type(free=TICKS, last=INDEX)
TALLY = record_type(
    count=TICKS, trial_count=TICKS, move=TICKS, effort=TICKS, pressed=TICKS, first=TICKS, end=TICKS
)


class Staffing(NamedTuple):
    ways: np.ndarray
    helpers: int  # how many. Helper 0 stands for none
    grain: int  # every time is a multiple of it


class Version(NamedTuple):
    options: np.ndarray  # the line
    routes: np.ndarray  # by job, counted within the job
    booked: np.ndarray  # by slot
    charges: np.ndarray  # by job


class Line(NamedTuple):
    """A move edits the trial, which is then timed, and kept or made like the kept one again."""

    kept: Version
    trial: Version
    jobs: np.ndarray  # these three are as the steps timed so far leave them
    machines: np.ndarray
    helpers: np.ndarray
    undecided: np.ndarray  # by slot: the move in which it is to choose its option
    shunned: np.ndarray  # and the option that it is not to choose
    marks: np.ndarray  # by node: the last move that marked it
    spare: np.ndarray
    pressed: np.ndarray  # slots on longest paths into costly jobs
    tally: np.ndarray
    random: np.ndarray


def new_line(plant: Plant, staffing: Staffing, random: np.ndarray) -> Line:
    slots, jobs = plant.first_job_node, len(plant.jobs)
    kept, trial = (
        Version(np.zeros(slots, INDEX), np.zeros(jobs, INDEX), np.zeros(slots, BOOKED), np.zeros(jobs))
        for _ in range(2)
    )
    return Line(
        kept,
        trial,
        jobs=np.zeros(jobs, JOB_STATE),
        machines=np.zeros(len(plant.machines), MACHINE_STATE),
        helpers=np.zeros(staffing.helpers, HELPER_STATE),
        undecided=np.zeros(slots, TICKS),
        shunned=np.zeros(slots, INDEX),
        marks=np.zeros(plant.first_machine_node + len(plant.machines), TICKS),
        spare=np.zeros(slots, INDEX),
        pressed=np.zeros(slots, INDEX),
        tally=np.zeros(1, TALLY),
        random=random,
    )
