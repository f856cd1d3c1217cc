"""A plant as arrays of records. Times are in ticks.

A machine's *working time* is its open time since the plan's start. In it a step is an ordinary interval and a
changeover an ordinary gap. Each pair of `first_*` and `end_*` fields gives a run of rows of another array.
"""

from typing import NamedTuple

import numpy as np

INDEX, TICKS = np.uint32, np.int64
ALWAYS_OPEN = 0  # the calendar whose working time is the wall clock
UNPINNED = -1
UNRANKED = -1
# How lateness makes the value. For the makespan every job is due at 0, and for flow time at its release.
SUM, COUNT, GREATEST = range(3)


def record_type(**fields: type) -> np.dtype:
    return np.dtype((np.record, np.dtype(list(fields.items()), align=True)))


# In a zone of a larger plant, a job or a machine may have more to do elsewhere. All 0 if it has not.
_HANDED_ON = {
    "deadline": TICKS,  # for a machine, in working time
    "haste": np.float64,  # the price of any tick until it is handed on
    "overdue": np.float64,  # and what a tick past the deadline costs besides
}
JOB = record_type(
    ready=TICKS,
    due=TICKS,
    weight=np.float64,
    first_route=INDEX,
    end_route=INDEX,
    first_slot=INDEX,  # it has a slot for each step of its longest route
    end_slot=INDEX,
    first_parent=INDEX,  # in `relatives`: the jobs that it comes after
    first_child=INDEX,  # and those that come after it
    end_child=INDEX,
    **_HANDED_ON,
)
ROUTE = record_type(first_step=INDEX, end_step=INDEX, is_allowed=np.bool_, is_free_order=np.bool_)
STEP = record_type(
    wait=TICKS,
    pin=TICKS,  # its fixed start, in working time
    job=INDEX,
    slot=INDEX,
    place=INDEX,  # in the user's route, which may hold history too
    family=INDEX,
    first_option=INDEX,
    end_option=INDEX,
    first_need=INDEX,
    end_need=INDEX,
    is_unbroken=np.bool_,
)
OPTION = record_type(
    time=TICKS,
    step=INDEX,
    machine=INDEX,
    choice=INDEX,  # among the user's options
    rank=np.int32,  # by start in the earlier schedule, if that used this option
)
MACHINE = record_type(
    free=TICKS,  # in working time
    family=INDEX,
    calendar=INDEX,
    matrix=INDEX,  # its row of `family_kinds`; 0 with no changeovers
    first_changeover=INDEX,
    kinds=INDEX,
    next_family=INDEX,  # that it is handed on in
    toll=np.float64,  # for a tick of its work, where it is crowded
    **_HANDED_ON,
)
STRETCH = record_type(begin=TICKS, end=TICKS, worked=TICKS)
CALENDAR = record_type(
    # From here on the last week of stretches repeats.
    end=TICKS,
    worked=TICKS,
    period=TICKS,
    worked_in_period=TICKS,
    # A moment or a working time, shifted right by these, is a row of `buckets`.
    moment_shift=TICKS,
    worked_shift=TICKS,
    first_bucket=TICKS,
    last_bucket=TICKS,
)
BUCKET = record_type(by_moment=INDEX, by_worked=INDEX)  # the stretch from which to look


class Plant(NamedTuple):
    """Step 0 and option 0 stand for none. The last machine is for the steps that occupy no machine."""

    jobs: np.ndarray
    routes: np.ndarray  # a job's stand shortest first
    steps: np.ndarray
    options: np.ndarray
    machines: np.ndarray
    relatives: np.ndarray  # jobs
    needs: np.ndarray  # slots
    calendars: np.ndarray
    stretches: np.ndarray
    buckets: np.ndarray
    family_kinds: np.ndarray  # by matrix and family. The families that no row names share the last kind
    changeovers: np.ndarray  # the matrices, by kind before and kind after
    first_job_node: int  # nodes are: none, the slots, a head for each job, a head for each machine
    first_machine_node: int
    objective: int
    earlier_steps: int  # how many can count as changed
    change_cost: float
