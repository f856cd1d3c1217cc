"""Carry an earlier schedule on: keep its routes, machines and order where possible, and repair the rest.

Whether all that must come before some pins can be fitted in is as hard as scheduling itself. A few seeded
attempts, and then an exact solver, decide it. The same ones later give the search its first schedule.
"""

from collections.abc import Iterator, Sequence
from random import Random

from tsga.errors import InputError
from tsga.shop.model import Route, Shop
from tsga.shop.placing import bookings_of
from tsga.shop.replanning.agenda import Agenda, Node
from tsga.shop.replanning.draft import Draft, Failure
from tsga.shop.replanning.earlier import planned_steps
from tsga.shop.replanning.reports import Report
from tsga.shop.replanning.staffed_draft import new_draft
from tsga.shop.replanning.tight_pins import Solver, way_to_hold, with_their_parts
from tsga.shop.schedule import Schedule

# Random attempts times the shop's operations, and the most attempts however small it is.
_EFFORT, _MOST_ATTEMPTS = 40_000, 300


def carried_on(shop: Shop, solver: Solver | None = None) -> Schedule:
    """A feasible schedule for a settled shop. With nothing changed, no step moves but to start sooner."""
    attempts, pins = Attempts(shop), _pins(shop)

    def drafts() -> Iterator[Draft]:
        yield from attempts.drafts(pins, whole=True)
        if way := way_to_hold(shop, pins, solver):
            yield from attempts.drafts(way, whole=True)

    for draft in drafts():
        if not draft.failures:
            return _schedule(shop, draft)
    raise InputError(*(f"{pin.label} cannot stay pinned: {cause}" for pin, cause, *_ in draft.failures))


def with_gaps_filled(shop: Shop) -> Schedule | None:
    """The same, but a step that is held up lets others pass it. None if that breaks a pin."""
    draft = next(Attempts(shop, fills_gaps=True).drafts(_pins(shop), whole=True))
    return None if draft.failures else _schedule(shop, draft)


def with_way_given(shop: Shop) -> Schedule | None:
    """A job that is held up delays no other: its rest goes into the gaps. None if that breaks a pin."""
    draft = Attempts(shop).giving_way(_pins(shop))
    return None if draft.failures else _schedule(shop, draft)


def _pins(shop: Shop) -> list[Report]:
    jobs = {job.name: job for job in shop.jobs}
    return [
        Report.of(jobs[pin.job], jobs[pin.job].route_named(pin.route), pin)._replace(end=None)
        for pin in shop.situation.pinned
    ]


def _schedule(shop: Shop, draft: Draft) -> Schedule:
    return Schedule(bookings_of(shop, (*shop.situation.done, *shop.situation.running, *draft.placed)))


class Attempts:
    def __init__(self, shop: Shop, *, fills_gaps: bool = False) -> None:
        self._shop = shop
        self._fills_gaps = fills_gaps
        self.planned = {report.key: report for report in planned_steps(shop)}
        self._planned_routes = {report.job.name: report.route for report in self.planned.values()}

    def drafts(self, pins: Sequence[Report], *, whole: bool) -> Iterator[Draft]:
        """First in the earlier order, then with the pins' needs first, then so with chance added.

        Unless `whole`, a draft stops once the pins are decided.
        """
        yield self._draft(pins, whole, urgent=False)
        yield self._draft(pins, whole, urgent=True)
        for seed in range(min(_MOST_ATTEMPTS, _EFFORT // self._shop.operation_count)):
            yield self._draft(pins, whole, urgent=True, chance=Random(seed))

    def failures(self, pins: Sequence[Report]) -> list[Failure]:
        """A quick answer, from the pins' jobs and their parts alone. With none, `carried_on` holds them."""
        draft = new_draft(self._shop, pins, self.planned)
        if draft.failures:
            return draft.failures
        wanted = with_their_parts(self._shop, (pin.job.name for pin in pins))
        routes = {name: self._likeliest(name, draft.left[name].routes) for name in wanted}
        draft.routes = routes | {pin.job.name: pin.route for pin in pins}
        agenda = Agenda([job for job in self._shop.jobs if job.name in wanted], draft.routes, draft)
        return self._filled(draft, agenda, pins, False, urgent=True).failures

    def giving_way(self, pins: Sequence[Report]) -> Draft:
        draft = new_draft(self._shop, pins, self.planned)
        agenda, held_up, later = self._agenda(draft, pins, None), set[str](), list[Node]()
        pinned = {(pin.job.name, pin.place): pin for pin in pins}
        for node in agenda.in_order(lambda node: self._rank(agenda, node, pinned.get(node), None)):
            job, planned = agenda.jobs[node[0]], self._as_planned(agenda, node)
            if (
                planned
                and held_up.isdisjoint((job.name, *draft.awaited(job)))
                and draft.can_start_by(planned)
            ):
                draft.hold_turn(draft.place(job, planned.route, planned.place, planned.machine, in_turn=True))
            else:
                held_up.add(job.name)
                later.append(node)
        for name, place in later:
            draft.place(agenda.jobs[name], agenda.routes[name], place, None, in_turn=False)
        draft.failures += draft.short_changeovers()
        return draft

    def _draft(
        self, pins: Sequence[Report], whole: bool, *, urgent: bool, chance: Random | None = None
    ) -> Draft:
        draft = new_draft(self._shop, pins, self.planned)
        return self._filled(
            draft, self._agenda(draft, pins, chance), pins, whole, urgent=urgent, chance=chance
        )

    def _filled(
        self,
        draft: Draft,
        agenda: Agenda,
        pins: Sequence[Report],
        whole: bool,
        *,
        urgent: bool,
        chance: Random | None = None,
    ) -> Draft:
        pinned = {(pin.job.name, pin.place): pin for pin in pins}
        first: dict[Node, float] = dict(agenda.latest_starts(pins)) if urgent else {}
        if chance:
            now, spread = self._shop.situation.now, chance.random()
            for node in sorted(first.keys() - pinned.keys()):
                first[node] -= spread * chance.random() * (first[node] - now)

        undecided = pinned.keys() & agenda.before.keys()
        for node in agenda.in_order(lambda node: self._rank(agenda, node, pinned.get(node), first.get(node))):
            if not (undecided or whole):
                if draft.failures or not draft.short_changeovers():
                    break
                whole = True  # one of the other steps may yet shorten it
            undecided.discard(node)
            name, place = node
            route, planned = agenda.routes[name], self._as_planned(agenda, node)
            machine = planned.machine if planned and node not in first else None
            if chance and node in first and chance.random() < 0.5:
                machine = chance.choice(route.operations[place].options).machine
            placed = draft.place(agenda.jobs[name], route, place, machine, in_turn=not urgent)
            if not (self._fills_gaps and planned and placed.start > planned.start):
                draft.hold_turn(placed)
        draft.failures += draft.short_changeovers()
        return draft

    def _agenda(self, draft: Draft, pins: Sequence[Report], chance: Random | None) -> Agenda:
        """On the routes that were planned, or else the shortest. Chance may reroute what a pin waits for."""
        held = {pin.job.name: pin.route for pin in pins}
        routes = {name: self._likeliest(name, left.routes) for name, left in draft.left.items()} | held
        agenda, draft.routes = Agenda(self._shop.jobs, routes, draft), routes
        if chance is None:
            return agenda
        awaited = sorted({name for name, _ in agenda.latest_starts(pins)} - held.keys())
        rerouted = {name: chance.choice(draft.left[name].routes) for name in awaited}
        draft.routes = routes | rerouted
        return Agenda(self._shop.jobs, draft.routes, draft)

    def _likeliest(self, job: str, routes: Sequence[Route]) -> Route:
        planned = self._planned_routes.get(job)
        held = [route for route in routes if route is planned]
        return held[0] if held else min(routes, key=lambda route: route.least_ticks)

    def _as_planned(self, agenda: Agenda, node: Node) -> Report | None:
        name, place = node
        return self.planned.get((name, agenda.routes[name].name, place))

    def _rank(
        self, agenda: Agenda, node: Node, pin: Report | None, urgency: float | None
    ) -> tuple[float, ...]:
        """What pins wait for, then the earlier order, then the new jobs by their due dates."""
        name, place = node
        job, route = agenda.jobs[name], agenda.routes[name]
        step, known = route.operations[place], pin or self._as_planned(agenda, node)
        # Of steps that start together, those that take no time were over first.
        takes_time = known is None or dict(step.options).get(known.machine) != 0
        if urgency is not None:
            return 0, urgency, takes_time, step.wait
        if known:
            return 1, known.start, takes_time, step.wait
        if self._planned_routes.get(name) is route:
            return (1,)  # a new step of a planned job goes in as soon as it can
        return 2, job.due is None, job.due or 0
