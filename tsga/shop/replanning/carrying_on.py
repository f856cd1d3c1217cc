"""Carry an earlier schedule on: keep its routes, machines and order where possible, and repair the rest.

Whether all that must come before some pins can be fitted in is as hard as scheduling itself. A few seeded
attempts decide it, and the same attempts later give the search a schedule that holds every pin.
"""

from collections.abc import Iterator, Sequence
from random import Random

from tsga.errors import InputError
from tsga.shop.model import Job, Route, Shop
from tsga.shop.placing import bookings_of
from tsga.shop.replanning.agenda import Agenda, Node
from tsga.shop.replanning.draft import Draft
from tsga.shop.replanning.history import as_planned
from tsga.shop.replanning.reports import Report
from tsga.shop.schedule import Schedule

# Random attempts times the shop's operations, and the most attempts however small it is.
_EFFORT, _MOST_ATTEMPTS = 40_000, 300


def carried_on(shop: Shop) -> Schedule:
    """A feasible schedule for a settled shop. With nothing changed, no step moves but to start sooner."""
    jobs, situation = {job.name: job for job in shop.jobs}, shop.situation
    pins = [
        Report(jobs[name], jobs[name].route_named(route), place, machine, start, None)
        for name, route, place, machine, start, _ in situation.pinned
    ]
    for draft in Attempts(shop).drafts(pins, whole=True):
        if not draft.failures:
            return Schedule(bookings_of(shop, (*situation.done, *situation.running, *draft.placed)))
    raise InputError(*(f"{pin.label} cannot stay pinned: {cause}" for pin, cause, *_ in draft.failures))


class Attempts:
    def __init__(self, shop: Shop) -> None:
        self._shop = shop
        self._planned = {report.key: report for report in as_planned(shop)}
        self._planned_routes = {report.job.name: report.route for report in self._planned.values()}

    def drafts(self, pins: Sequence[Report], *, whole: bool) -> Iterator[Draft]:
        """First in the earlier order, then with the pins' needs first, then so with chance added.

        Unless `whole`, the later drafts stop once the pins are decided.
        """
        yield self._draft(pins, urgent=False, whole=True)
        yield self._draft(pins, urgent=True, whole=whole)
        for seed in range(min(_MOST_ATTEMPTS, _EFFORT // self._shop.operation_count)):
            yield self._draft(pins, urgent=True, whole=whole, chance=Random(seed))

    def _draft(
        self, pins: Sequence[Report], *, urgent: bool, whole: bool, chance: Random | None = None
    ) -> Draft:
        draft = Draft(self._shop, pins)
        held = {pin.job.name: pin.route for pin in pins}
        routes = {job.name: held.get(job.name) or self._route(job, draft, None) for job in self._shop.jobs}
        agenda = Agenda(self._shop.jobs, routes, draft)
        pins = [pin for pin in pins if (pin.job.name, pin.place) in agenda.before]
        if chance:
            for name in sorted({name for name, _ in agenda.latest_starts(pins)} - held.keys()):
                routes[name] = self._route(agenda.jobs[name], draft, chance)
            agenda = Agenda(self._shop.jobs, routes, draft)
        pinned = {(pin.job.name, pin.place): pin for pin in pins}
        first: dict[Node, float] = dict(agenda.latest_starts(pins)) if urgent else {}
        if chance:
            now, spread = self._shop.situation.now, chance.random()
            for node in sorted(first.keys() - pinned.keys()):
                first[node] -= spread * chance.random() * (first[node] - now)

        def planned(node: Node) -> Report | None:
            return self._planned.get((node[0], routes[node[0]].name, node[1]))

        def rank(node: Node) -> tuple[float, ...]:
            step, report = routes[node[0]].operations[node[1]], pinned.get(node) or planned(node)
            length = dict(step.options).get(report.machine, 1) if report else 1
            if node in first:
                return 0, first[node], length > 0, step.wait
            if report:
                return 1, report.start, length > 0, step.wait
            job = agenda.jobs[node[0]]
            # A new step of a planned job goes in at once. New jobs come last, the most urgent first.
            is_new = self._planned_routes.get(job.name) is not routes[job.name]
            return (2, job.due is None, job.due or 0) if is_new else (1,)

        for node in agenda.in_order(rank):
            (name, place), report = node, planned(node)
            if node not in first and not whole:
                if draft.failures or not draft.short_changeovers():
                    break
                whole = True
            machine = report.machine if report and node not in first else None
            if chance and node in first and chance.random() < 0.5:
                machine = chance.choice(routes[name].operations[place].options).machine
            draft.place(agenda.jobs[name], routes[name], place, machine, in_turn=not urgent)
        draft.failures += draft.short_changeovers()
        return draft

    def _route(self, job: Job, draft: Draft, chance: Random | None) -> Route:
        routes = draft.left[job.name].routes
        if chance:
            return chance.choice(routes)
        planned = self._planned_routes.get(job.name)
        return min(routes, key=lambda route: (route is not planned, route.least_ticks))
