"""The terms on which a window hands its jobs, machines and helpers on, from the last step backwards."""

from typing import Any, NamedTuple

from tsga.kernels.arrays import NEVER, NONE
from tsga.kernels.compiled import as_int, inner, routine
from tsga.kernels.plant.clock import start_at, worked_by
from tsga.kernels.plant.costs import job_charge
from tsga.kernels.plant.editing import no_machine
from tsga.kernels.plant.plan import Prices
from tsga.kernels.plant.tables import GREATEST, UNPINNED, Plant
from tsga.kernels.staffed.booking import slot_of
from tsga.kernels.staffed.tables import Line, Staffing

MOST_SLACK = 100  # typical steps


class Foresight(NamedTuple):
    """A step's *pressure* is what all that follows would gain if it started a tick sooner."""

    unit: int  # a typical step's time
    blur: float  # what a step nearly waits for, within this time, shares its pressure
    haste: float  # the share of the pressure that a window is paid; other delays take the rest
    overdue: float  # the multiple of it that a window pays past a deadline


@routine
def _before(plant: Plant, calendar: int, moment: int, work: int) -> int:
    """The latest start from which so much work is done by that moment."""
    if work == 0:
        return moment
    return start_at(plant, calendar, max(0, worked_by(plant, calendar, max(0, moment)) - work))


@inner
def _clear(terms: Any) -> None:
    for term in terms:
        term.deadline = term.awaited = term.haste = term.overdue = 0
        term.is_set = term.is_first = False


@routine
def clear_terms(line: Line) -> None:
    _clear(line.terms.jobs)
    _clear(line.terms.machines)
    _clear(line.terms.helpers)


@inner
def _join(term: Any, deadline: int, haste: float, overdue: float) -> None:
    if not term.is_set or deadline < term.deadline:
        term.deadline, term.awaited, term.overdue = deadline, deadline, overdue
    term.haste, term.is_set = term.haste + haste, True


@routine
def _answer_to_children(plant: Plant, line: Line, number: int) -> None:
    job = plant.jobs[number]
    for row in range(job.first_child, job.end_child):
        child, its = plant.jobs[plant.relatives[row]], line.terms.jobs[plant.relatives[row]]
        if its.is_first:
            is_awaited = line.kept.booked[child.first_slot].before == line.floor.jobs[number].last
            _join(line.terms.jobs[number], its.deadline, its.haste * is_awaited, its.overdue)


@routine
def _end_job(plant: Plant, line: Line, prices: Prices, unit: int, number: int) -> None:
    job, over = plant.jobs[number], line.floor.jobs[number].over
    deadline = min(job.due + prices.allowance, prices.horizon if prices.overrun else NEVER)
    deadline, haste = min(deadline, over + MOST_SLACK * unit), prices.completion
    if plant.objective != GREATEST:
        deadline, little = max(deadline, over), 1 + unit // 10
        haste = (job_charge(job, prices, over) - job_charge(job, prices, over - little)) / little
    overdue = (job_charge(job, prices, deadline + unit) - job_charge(job, prices, deadline)) / unit
    _join(line.terms.jobs[number], deadline, haste, overdue)
    _answer_to_children(plant, line, number)


@inner
def _nearness(booked: Any, ready: int, blur: float) -> float:
    return max(0.0, 1 - (booked.earliest - ready) / blur)


@inner
def _tighter(deadline: int, overdue: float, term: Any, its_deadline: int) -> tuple[int, float]:
    return (its_deadline, term.overdue) if term.is_set and its_deadline < deadline else (deadline, overdue)


@inner
def _set(term: Any, deadline: int, haste: float, overdue: float) -> None:
    term.deadline, term.haste, term.overdue, term.is_set = deadline, haste, overdue, True


@routine
def _pass_load(
    plant: Plant, staffing: Staffing, line: Line, prices: Prices, foresight: Foresight, first: int, end: int
) -> None:
    """The steps between these places start together. Mostly there is one."""
    option, terms = plant.options[line.kept.options[first]], line.terms
    step, way = plant.steps[option.step], staffing.ways[option.choice]
    booked, machine = line.kept.booked[step.slot], terms.machines[option.machine]
    operator, tool = terms.helpers[booked.operator], terms.helpers[booked.tool]
    pressure, time = (
        machine.haste + operator.haste + tool.haste,
        booked.length if way.capacity else option.time,
    )
    last_end, overdue = _tighter(as_int(NEVER), 0.0, machine, machine.awaited)
    last_end, overdue = _tighter(last_end, overdue, tool, tool.deadline)
    passes = terms.jobs[step.job].is_set and way.lead < time and not way.capacity
    for place in range(first, end):
        its = plant.steps[plant.options[line.kept.options[place]].step]
        job = terms.jobs[its.job]
        if not job.is_set:
            _end_job(plant, line, prices, foresight.unit, its.job)
        last_end, overdue = _tighter(last_end, overdue, job, job.awaited - its.wait)
        pressure += job.haste
    released = _before(plant, way.calendar, last_end, time - way.attended)
    released, overdue = _tighter(released, overdue, operator, operator.deadline)
    start = _before(plant, way.attended_calendar, released, way.attended)
    if passes:
        start = min(start, _before(plant, way.calendar, terms.jobs[step.job].deadline - step.wait, way.lead))
    if plant.objective != GREATEST:
        start = max(start, booked.start)
    if step.pin != UNPINNED:
        start, overdue, pressure = step.pin, prices.pin, prices.pin * (booked.start > step.pin)
    overdue = max(overdue, pressure)

    by_machine = 0.0
    if booked.previous != NONE:
        by_machine = _nearness(booked, line.kept.booked[booked.previous].end + booked.gap, foresight.blur)
        by_machine = 1.0 if booked.blocker == booked.previous else by_machine
    by_helper = 1.0 * (booked.blocker != NONE and booked.blocker != booked.previous)
    by_job = 1.0 if booked.blocker == NONE else _nearness(booked, booked.awaited, foresight.blur)
    share = pressure / (by_machine + by_helper + min(1.0, by_job))
    by_tool = booked.tool != NONE and line.kept.booked[booked.blocker].tool == booked.tool
    if booked.tool != NONE:
        _set(tool, start, share * by_helper * by_tool, overdue)
    if booked.operator != NONE:
        _set(operator, start, share * by_helper * (not by_tool), overdue)
    if option.machine != no_machine(plant):
        _set(machine, start, share * by_machine, overdue)
        machine.family = step.family
        machine.awaited = _before(plant, plant.machines[option.machine].calendar, start, booked.gap)
    awaited = start if way.last_lot >= option.time else _before(plant, way.calendar, last_end, way.last_lot)
    for place in range(first, end):
        its = plant.steps[plant.options[line.kept.options[place]].step]
        job, before = terms.jobs[its.job], line.kept.booked[its.slot].before
        _set(job, start, share * min(1.0, by_job) / (end - first), overdue)
        job.awaited = max(start, awaited)
        job.is_first = not plant.jobs[its.job].first_slot <= before < plant.jobs[its.job].end_slot


@inner
def _scale(terms: Any, foresight: Foresight) -> None:
    for term in terms:
        term.haste, term.overdue = foresight.haste * term.haste, foresight.overdue * term.overdue


@routine
def _sort_crews(staffing: Staffing, line: Line) -> None:
    terms = line.terms.helpers
    for number in range(1, len(terms)):
        if not terms[number].is_set:
            terms[number].deadline = NEVER
        place = number
        terms[NONE] = terms[number]
        while (
            place > as_int(staffing.helpers[number].first_of_crew)
            and terms[place - 1].deadline > terms[NONE].deadline
        ):
            terms[place] = terms[place - 1]
            place -= 1
        terms[place] = terms[NONE]


@routine
def set_terms(
    plant: Plant, staffing: Staffing, line: Line, prices: Prices, foresight: Foresight, border: int
) -> None:
    """For a whole line that has just been timed, and a window that ends at this place."""
    end, options = line.tally[0].count, line.kept.options
    line.tally[0].effort += 40 * (end - border) + 4 * len(plant.jobs)
    while end > border:
        first = end - 1
        start = line.kept.booked[slot_of(plant, options[first])].start
        while (
            first > border
            and staffing.ways[plant.options[options[first]].choice].is_waiting
            and line.kept.booked[slot_of(plant, options[first - 1])].start == start
            and plant.options[options[first - 1]].machine == plant.options[options[first]].machine
        ):
            first -= 1
        _pass_load(plant, staffing, line, prices, foresight, first, end)
        end = first
    for number in range(len(plant.jobs)):
        line.opening.jobs[number].goes_on = line.terms.jobs[number].is_set
        if not line.terms.jobs[number].is_set:
            _answer_to_children(plant, line, number)
    _scale(line.terms.jobs, foresight)
    _scale(line.terms.machines, foresight)
    _scale(line.terms.helpers, foresight)
    _sort_crews(staffing, line)
