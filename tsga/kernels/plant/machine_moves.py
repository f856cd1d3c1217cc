"""Moves that begin with a step which waits for its machine, and change that machine's order."""

from tsga.kernels.arrays import NONE
from tsga.kernels.compiled import as_index, as_int, inner, routine
from tsga.kernels.plant.editing import drop, guess_timing, is_slot, lift
from tsga.kernels.plant.fitting import fit, lift_steps
from tsga.kernels.plant.leanings import Leanings, draw_manner, few, happens
from tsga.kernels.plant.plan import Plan
from tsga.kernels.plant.tables import Plant
from tsga.kernels.plant.timing import earliest_times, update_gap


@routine
def _swap_runs(plant: Plant, plan: Plan, first: int, middle: int, last: int) -> None:
    """On one machine, move the steps from `middle` to `last` in front of `first`."""
    previous = plan.nodes[first].previous
    while previous != last:
        following = plan.nodes[middle].next
        lift(plant, plan, middle)
        drop(plant, plan, middle, plan.nodes[middle].option, previous)
        previous, middle = middle, following


@inner
def steps_back(plant: Plant, plan: Plan, number: int, count: int) -> int:
    while count and is_slot(plant, plan.nodes[number].previous):
        number, count = plan.nodes[number].previous, count - 1
    return number


@inner
def _steps_on(plant: Plant, plan: Plan, number: int, count: int) -> int:
    while count and is_slot(plant, plan.nodes[number].next):
        number, count = plan.nodes[number].next, count - 1
    return number


@inner
def hop(plant: Plant, plan: Plan, number: int, leanings: Leanings) -> None:
    """The step passes a few before it, or the one before it lets a few pass."""
    count, blocker = few(plan, leanings.more_passed), plan.nodes[number].previous
    if happens(plan, 0.5):
        _swap_runs(plant, plan, steps_back(plant, plan, number, count), number, number)
    else:
        _swap_runs(plant, plan, blocker, number, _steps_on(plant, plan, blocker, count))


@inner
def _end_of_run(plant: Plant, plan: Plan, number: int, runs: int, is_forwards: bool) -> int:
    """The far end of so many runs of one family, the first of which holds this step."""
    while True:
        node = plan.nodes[number]
        beyond = node.next if is_forwards else node.previous
        runs -= plan.nodes[beyond].family != node.family
        if runs == 0 or not is_slot(plant, beyond):
            return number
        number = beyond


@inner
def hop_families(plant: Plant, plan: Plan, number: int) -> None:
    """The same with whole runs of one family, which pass one step or a run."""
    blocker, runs, is_forwards = plan.nodes[number].previous, few(plan, 0.5), happens(plan, 0.5)
    first = _end_of_run(plant, plan, blocker, 1 if is_forwards else runs, False)
    last = _end_of_run(plant, plan, number, runs if is_forwards else 1, True)
    if happens(plan, 0.5):
        first, last = (blocker, last) if is_forwards else (first, number)
    _swap_runs(plant, plan, first, number, last)


@inner
def overtake(plant: Plant, plan: Plan, number: int, leanings: Leanings) -> None:
    """The step passes the one before it, and the next steps of both jobs follow suit."""
    blocker = plan.nodes[number].previous
    if plan.nodes[blocker].job == plan.nodes[number].job:
        return
    _swap_runs(plant, plan, blocker, number, number)
    followers = (number, few(plan, leanings.more_ahead) - 1), (blocker, few(plan, leanings.more_behind))
    for leader, count in followers:
        node = plan.nodes[leader]
        update_gap(plant, plan, node)
        done, over = earliest_times(plant, plan, node)
        guess_timing(plant, plan, leader, done, over)
        lift_steps(plant, plan, node.job_next, count)
    manner = draw_manner(plan, leanings)
    for leader, count in followers:
        fit(plant, plan, plan.nodes[leader].job_next, count, as_int(0), manner, as_index(NONE))
