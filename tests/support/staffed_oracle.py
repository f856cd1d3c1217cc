"""The optimum of such a plant, from a CP-SAT model in whole hours. Of tsga's it uses only the calendars."""

from itertools import combinations, product
from math import ceil
from types import SimpleNamespace

from ortools.sat.python import cp_model

from tests.support.plants import HOUR
from tsga.shop.calendars import calendars_of
from tsga.shop.staffing.helpers import staff_of


def staffed_optimum(shop, horizon):
    """In ticks, among schedules whose steps start within so many hours. Changeovers must be even.

    What has begun must have kept every rule.
    """
    model = cp_model.CpModel()
    uses, completions = [], {job.name: model.new_int_var(0, 4 * horizon, "") for job in shop.jobs}
    for job in shop.jobs:
        taken = [model.new_bool_var("") for _ in job.routes]
        model.add_exactly_one(taken)
        for route, is_taken in zip(job.routes, taken, strict=True):
            steps = [
                _step(model, shop, job, route, at, is_taken, horizon, uses)
                for at in range(len(route.operations))
            ]
            _order(model, job, route, steps, is_taken, completions)
    _share(model, shop, uses)
    _minimise(model, shop, completions, horizon)
    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    assert solver.solve(model) == cp_model.OPTIMAL
    return round(solver.objective_value * HOUR / 2)


def _step(model, shop, job, route, place, is_taken, horizon, uses):
    operation, before = route.operations[place], route.operations[place - 1] if place else None
    names = ("start", "end", "released", "passed", "last", "opened", "closed")
    step = SimpleNamespace(**{name: model.new_int_var(0, 4 * horizon, "") for name in names})
    own, situation = [], shop.situation
    begun = {its[:3]: its for its in (*situation.done, *situation.running)}.get((job.name, route.name, place))
    if begun:
        model.add_bool_and(is_taken)
        model.add(step.end == begun.end // HOUR)
    starts = [begun.start // HOUR] if begun else range(situation.now // HOUR, horizon)
    for use in _uses(shop, job, operation):
        taken = use.machine, use.person and use.person.name, use.tool and use.tool.name
        if begun and taken != (begun.machine, begun.operator, begun.tool):
            continue
        hours = use.length
        lead = hours - (job.quantity - min(operation.transfer or job.quantity, job.quantity)) * use.rate
        lot = min(before.transfer, job.quantity) * use.rate if before and before.transfer else hours
        rows = [its for at in starts if (its := _times(use, at, int(lead), int(lot), operation.unbroken))]
        if rows:
            use.chosen, use.step, use.family = model.new_bool_var(""), step, job.family_of(operation)
            model.add_allowed_assignments(list(vars(step).values()), rows).only_enforce_if(use.chosen)
            own.append(use)
    model.add(sum(use.chosen for use in own) == is_taken)
    uses += own
    return step


def _uses(shop, job, operation):
    """On an oven, one for each length that its load may have."""
    operators, tools = staff_of(shop.plant)
    lengths = {ticks // HOUR for step in shop.operations() for name, ticks in step.options if name == "Oven"}
    for row, (machine, ticks) in enumerate(operation.options):
        hours, wanted = ticks // HOUR, operation.operators[row] if operation.operators else None
        size = job.quantity * operation.space if operation.space else 1
        hours *= ceil(size / 3) if machine == "Oven" else 1
        people = [its for its in operators.values() if its.answers_to(wanted)] if wanted and hours else [None]
        units = [its for its in tools.values() if its.post == operation.tool] if hours else []
        longer = {length for length in lengths if length > hours and machine == "Oven"}
        for person, tool, length in product(people, units or [None], {hours, *longer}):
            attended = operation.attended[row] // HOUR if operation.attended else hours
            yield SimpleNamespace(
                machine=machine,
                calendar=calendars_of(shop.plant, [machine])[machine],
                person=person,
                tool=tool,
                hours=hours,
                length=length,
                size=int(2 * size),
                attended=min(hours, attended) if person else 0,
                rate=operation.per_piece[row] // HOUR if operation.per_piece else 0,
            )


def _times(use, start, lead, lot, unbroken):
    """None if it cannot start then."""
    worked, hour = [], start
    while len(worked) < use.length:
        helpers = [use.tool, use.person if len(worked) < use.attended else None]
        calendars = [use.calendar, *(helper.calendar for helper in helpers if helper)]
        if all(calendar.next_open(hour * HOUR) == hour * HOUR for calendar in calendars):
            worked.append(hour)
        elif unbroken or not worked:
            return None
        hour += 1
    released, passed = (worked[work - 1] + 1 if work else start for work in (use.attended, lead))
    clock = [use.calendar.open_between(0, at * HOUR) // HOUR for at in (start, hour)]
    return start, hour, released, passed, worked[-lot] if lot and worked else hour, *clock


def _order(model, job, route, steps, is_taken, completions):
    waits = [operation.wait // HOUR for operation in route.operations]
    for place, step in enumerate(steps):
        model.add(completions[job.name] >= step.end + waits[place]).only_enforce_if(is_taken)
        for ready in (job.release // HOUR, *map(completions.get, job.after)):
            model.add(step.start >= ready).only_enforce_if(is_taken)
        for needed in route.needs_of(place):
            model.add(step.start >= steps[needed].passed + waits[needed]).only_enforce_if(is_taken)
            model.add(step.last >= steps[needed].end + waits[needed]).only_enforce_if(is_taken)
    if any(operation.needs is not None for operation in route.operations):
        for one, other in combinations(range(len(steps)), 2):
            first = model.new_bool_var("")
            model.add(steps[other].start >= steps[one].end + waits[one]).only_enforce_if(is_taken, first)
            model.add(steps[one].start >= steps[other].end + waits[other]).only_enforce_if(is_taken, ~first)


def _share(model, shop, uses):
    changeover = shop.plant.changeovers[0].ticks // HOUR
    mates = {id(use): [] for use in uses}
    for one, other in combinations((use for use in uses if use.hours), 2):
        if one.step is other.step:
            continue
        both = [one.chosen, other.chosen]
        if one.person and one.person == other.person:
            _apart(model, both, one.step, other.step, "start", "released")
        if one.tool and one.tool == other.tool:
            _apart(model, both, one.step, other.step, "start", "end")
        if one.machine == other.machine == "Oven" and (one.family, one.length) == (
            other.family,
            other.length,
        ):
            together = model.new_bool_var("")
            model.add_bool_and(both).only_enforce_if(together)
            model.add(one.step.start == other.step.start).only_enforce_if(together)
            mates[id(one)].append((together, other))
            mates[id(other)].append((together, one))
            both.append(~together)
        if one.machine == other.machine != "none":
            _apart(
                model,
                both,
                one.step,
                other.step,
                "opened",
                "closed",
                changeover * (one.family != other.family),
            )
    for use in (use for use in uses if use.machine == "Oven"):
        model.add(sum(together * mate.size for together, mate in mates[id(use)]) <= max(0, 6 - use.size))
        if use.length > use.hours:
            longest = [together for together, mate in mates[id(use)] if mate.hours == use.length]
            model.add_bool_or(longest).only_enforce_if(use.chosen)


def _apart(model, conditions, one, other, begin, end, gap=0):
    first = model.new_bool_var("")
    model.add(getattr(other, begin) >= getattr(one, end) + gap).only_enforce_if(*conditions, first)
    model.add(getattr(one, begin) >= getattr(other, end) + gap).only_enforce_if(*conditions, ~first)


def _minimise(model, shop, completions, horizon):
    """In half hours, since a weight may be a half."""
    objective, terms = shop.plant.objective, []
    greatest = model.new_int_var(0, 8 * horizon, "")
    for job in shop.jobs:
        due = {"makespan": 0, "flow-time": job.release}.get(objective, job.due)
        if due is not None:
            late, is_late = model.new_int_var(0, 8 * horizon, ""), model.new_bool_var("")
            model.add(late >= completions[job.name] - due // HOUR)
            model.add(late == 0).only_enforce_if(~is_late)
            model.add(greatest >= late)
            terms.append(int(2 * job.weight) * (is_late if objective == "late-jobs" else late))
    model.minimize(2 * greatest if objective in ("makespan", "max-tardiness") else sum(terms))
