"""Why operators, tools, ovens and transfers cannot be planned as they are given."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from tsga.shop.checks.names import unknown
from tsga.shop.model import Job, Operation, Route, Shop
from tsga.shop.plant import Plant, member_names
from tsga.shop.staffing.helpers import helper_names, staff_of
from tsga.shop.staffing.ways import ways_of


class Fault(NamedTuple):
    job: Job
    route: str
    operation: str
    field: str  # the column that is at fault
    cause: str

    def __str__(self) -> str:
        return f"{self.job.made_as}, route {self.route}, operation {self.operation}: {self.cause}"


def table_faults(plant: Plant) -> Iterator[str]:
    for kind, posts in (("operator", plant.operators), ("tool", plant.tools)):
        its = [(post.name, post.number) for post in posts]
        yield from (f"{kind} {name}: the count must be at least 1" for name, number in its if number < 1)
        names = Counter(name.casefold() for post in its for name in {post[0], *member_names(*post)})
        yield from (f"two {kind}s are called {name!r}" for name, count in names.items() if count > 1)
    for name, batch in plant.ovens.items():
        if batch <= 0 or name in plant.unlimited:
            yield f"machine {name}: a batch must be above 0, and its machine cannot be unlimited"


def ambiguous_downtime(shop: Shop) -> Iterator[str]:
    plant = shop.plant
    machines = {*shop.machines, *(name for its in plant.machines for name in (its.name, *its.groups))}
    for name in sorted(machines & {*helper_names(plant)} & {row.machine or "" for row in plant.downtime}):
        yield f"the downtime of {name} could be a machine's, or an operator's or a tool's. Rename one"


def step_faults(shop: Shop) -> Iterator[Fault]:
    """The calendars must be sound."""
    for job in shop.jobs if shop.is_staffed else ():
        for route in job.routes:
            for place, step in enumerate(route.operations):
                faults = [*_unknown_helpers(shop.plant, step), *_clashes(shop.plant, route, place)]
                for field, cause in faults or _never_open(shop, job, step):
                    yield Fault(job, route.name, step.name, field, cause)


def _unknown_helpers(plant: Plant, step: Operation) -> Iterator[tuple[str, str]]:
    if not (step.operators or step.tool):
        return
    operators, tools = staff_of(plant)
    for name in filter(None, dict.fromkeys(step.operators)):
        if not any(operator.answers_to(name) for operator in operators.values()):
            known = dict.fromkeys(known for its in plant.operators for known in (its.name, *its.skills))
            yield "operator", unknown("operator or skill", name, known)
    if step.tool and not any(tool.answers_to(step.tool) for tool in tools.values()):
        yield "tool", unknown("tool", step.tool, [tool.name for tool in plant.tools])


def _clashes(plant: Plant, route: Route, place: int) -> Iterator[tuple[str, str]]:
    step, following = route.operations[place], route.operations[place + 1 : place + 2]
    for row, (machine, _) in enumerate(step.options):
        if machine in plant.ovens:
            given = {
                "operator": step.operators and step.operators[row],
                "tool": step.tool,
                "transfer": step.transfer,
            }
            yield from (
                (its, f"{machine} is an oven, whose steps take no {its}") for its in given if given[its]
            )
    if step.transfer is None:
        return
    if any(its.needs is not None for its in route.operations):
        yield "transfer", "a route with `needs` takes no transfer"
    elif ovens := [machine for its in following for machine, _ in its.options if machine in plant.ovens]:
        yield "transfer", f"no transfer can lead into an oven, and the next step is on {ovens[0]}"


def _never_open(shop: Shop, job: Job, step: Operation) -> Iterator[tuple[str, str]]:
    """One way that will do is enough: the others are simply never chosen."""
    machines = dict(step.options)
    is_staffed = step.operators or not shop.plant.ovens.keys().isdisjoint(machines)
    if not is_staffed or ways_of(shop).of(job, step):
        return
    where, who = " or ".join(machines), " or ".join(filter(None, dict.fromkeys(step.operators)))
    if not ways_of(shop).of(job, step._replace(unbroken=False)):
        yield "operator", f"the hours of {who} never meet those of {where}"
    elif who:
        yield "operator", f"it is unbroken, and {who} and {where} are never both there for long enough"
    else:
        yield "machine", f"it is unbroken, and {where} is never open long enough for all of its loads"
