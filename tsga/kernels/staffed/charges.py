"""What a line costs the search."""

from tsga.kernels.compiled import as_int, inner, routine
from tsga.kernels.plant.clock import changeover
from tsga.kernels.plant.costs import handing_on, job_charge
from tsga.kernels.plant.plan import Prices
from tsga.kernels.plant.tables import Plant
from tsga.kernels.staffed.hours import changed_over
from tsga.kernels.staffed.tables import Line, Staffing


@inner
def charge_of(plant: Plant, line: Line, prices: Prices, number: int) -> float:
    """For a job whose last step in the line has been booked."""
    job = line.floor.jobs[number]
    charge = prices.work * (job.work + job.gaps) + job.tolls
    charge += prices.pin * job.past_pins - prices.change * job.kept
    if job.goes_on:
        return charge + handing_on(line.terms.jobs[number], job.passed)
    return (
        charge
        + job_charge(plant.jobs[number], prices, job.over)
        + handing_on(line.terms.jobs[number], job.over)
    )


@inner
def ready_for_next(plant: Plant, line: Line, number: int) -> int:
    """When the machine has changed over for its first step after the window."""
    machine, state = plant.machines[number], line.floor.machines[number]
    gap = changeover(plant, machine, state.family, line.terms.machines[number].family)
    return changed_over(plant, machine.calendar, state.free, gap) if gap else state.free


@routine
def border_charge(plant: Plant, staffing: Staffing, line: Line) -> float:
    """A crew's terms stand in the order of their deadlines, and the first to be free meets the first."""
    charge, frees = 0.0, line.spare_times
    for number in range(len(plant.machines) - 1):
        if line.terms.machines[number].is_set:
            charge += handing_on(line.terms.machines[number], ready_for_next(plant, line, number))
    for number in range(1, len(frees)):
        place, free = number, line.floor.helpers[number].free
        while place > as_int(staffing.helpers[number].first_of_crew) and frees[place - 1] > free:
            frees[place], place = frees[place - 1], place - 1
        frees[place] = free
    for number in range(1, len(frees)):
        charge += handing_on(line.terms.helpers[number], frees[number])
    line.tally[0].effort += 4 * (len(plant.machines) + len(frees))
    return charge


@routine
def peak_charge(plant: Plant, line: Line, prices: Prices) -> float:
    """For the greatest lateness. After `border_charge`, in a window.

    Where all jobs draw on one crew, a sum would gain by finishing most of them early and a few very late.
    """
    tally, terms, worst = line.tally[0], line.terms, 0
    for number in line.members[: tally.members]:
        job, term = line.floor.jobs[number], terms.jobs[number]
        if term.is_set:
            worst = max(worst, (job.passed if job.goes_on else job.over) - term.deadline)
        if not job.goes_on:
            worst = max(worst, job.over - plant.jobs[number].due - prices.allowance)
    if tally.is_window:
        for machine in range(len(plant.machines) - 1):
            if terms.machines[machine].is_set:
                worst = max(worst, ready_for_next(plant, line, machine) - terms.machines[machine].deadline)
        for helper in range(1, len(terms.helpers)):
            worst = max(worst, line.spare_times[helper] - terms.helpers[helper].deadline)
    tally.effort += 2 * (tally.members + len(plant.machines))
    return tally.peak_price * worst


@routine
def total_charge(line: Line) -> float:
    charge = line.tally[0].border
    for number in line.members[: line.tally[0].members]:
        charge += line.kept.charges[number]
    return charge
