"""Which steps stay pinned: all that the user pinned, and as many of the frozen ones as can."""

from itertools import islice

from tsga.errors import InputError
from tsga.shop.calendars import calendars_of
from tsga.shop.model import Shop
from tsga.shop.replanning.carrying_on import Attempts
from tsga.shop.replanning.crewing import with_ways
from tsga.shop.replanning.draft import Draft, Failure
from tsga.shop.replanning.reports import Key, Report, some_of
from tsga.shop.replanning.tight_pins import Solver, way_to_hold
from tsga.shop.situation import EARLIER_PLAN, Placement


def settled_pins(
    shop: Shop, written: list[Report], to_freeze: list[Report], notes: list[str], solver: Solver | None
) -> tuple[Placement, ...]:
    freed: list[Failure] = []
    frozen = _frozen(shop, written, to_freeze, freed)
    attempts = Attempts(shop) if written or frozen else None
    while attempts and (failures := _best_draft(attempts, [*written, *frozen.values()]).failures):
        giving_way = _giving_way(failures, frozen)
        if not giving_way and way_to_hold(shop, [*written, *frozen.values()], solver):
            break
        giving_way = giving_way or _in_the_way(shop, attempts, written, frozen, solver)
        freed += [failure for failure in giving_way if frozen.pop(failure.pin.key, None)]
    if freed:
        named = [f"{pin.label} ({cause})" for pin, cause, *_ in sorted(freed, key=lambda f: f.pin.start)]
        count = "1 frozen step is" if len(freed) == 1 else f"{len(freed):,} frozen steps are"
        notes.append(f"{count} no longer possible, and so freed: {some_of(named, '; ')}")
    calendars = calendars_of(shop.plant, {pin.machine for pin in (*written, *frozen.values())})
    return tuple(pin.placement(calendars) for pin in with_ways(shop, [*written, *frozen.values()]))


def _frozen(
    shop: Shop, written: list[Report], to_freeze: list[Report], freed: list[Failure]
) -> dict[Key, Report]:
    situation = shop.situation
    settled = {step[:3] for step in (*situation.done, *situation.running)} | {pin.key for pin in written}
    routes = {job: route for job, route, _ in settled}
    frozen = {}
    for report in to_freeze:
        if report.key in settled:
            continue
        if routes.get(report.job.name, report.route.name) == report.route.name:
            frozen[report.key] = report._replace(end=None, is_pin=True)
        else:
            freed.append(Failure(report, "its job has taken another route"))
    return frozen


def _best_draft(attempts: Attempts, pins: list[Report]) -> Draft:
    """Chance is spent only for the sake of the user's own pins."""
    drafts = attempts.drafts(pins, whole=False)
    best = next(drafts)
    if best.failures:
        best = min(best, *islice(drafts, 1), key=lambda draft: len(draft.failures))
    if best.failures and all(failure.pin.said for failure in best.failures):
        return next((draft for draft in drafts if not draft.failures), best)
    return best


def _giving_way(failures: list[Failure], frozen: dict[Key, Report]) -> list[Failure]:
    """The frozen steps that failed, or that a written pin ran into."""
    giving_way = []
    for failure in failures:
        if failure.pin.key in frozen:
            giving_way.append(failure)
        elif failure.rival and failure.rival.key in frozen:
            giving_way.append(Failure(failure.rival, f"{failure.pin.label} is pinned in its place"))
    # A failure that is certain may be the cause of others that are not.
    return [failure for failure in giving_way if failure.certain] or giving_way


def _in_the_way(
    shop: Shop, attempts: Attempts, written: list[Report], frozen: dict[Key, Report], solver: Solver | None
) -> list[Failure]:
    """The frozen steps that leave no room for what must come before the written pins, if those can hold."""
    alone = _best_draft(attempts, written)
    placed = [step[:5] for step in alone.placed]
    if alone.failures:
        if not frozen or (way := way_to_hold(shop, written, solver)) is None:
            raise InputError(*(_refusal(shop, failure) for failure in alone.failures))
        placed = [(*step.key, step.machine, step.start) for step in way]
    moved = {step[:3] for step in placed if (pin := frozen.get(step[:3])) and step[3:5] != pin[3:5]}
    last = max(pin.start for pin in written)
    early = [pin for pin in frozen.values() if pin.start <= last]
    pins = [pin for pin in early if pin.key in moved] or early or frozen.values()
    return [Failure(pin, "it is in the way of a pinned step") for pin in pins]


def _refusal(shop: Shop, failure: Failure) -> str:
    pin, rival = failure.pin, failure.rival
    cause = failure.cause if failure.certain else f"in the best plan found, {failure.cause}"
    other = f", for {rival.label} ({rival.source or EARLIER_PLAN})" if rival else ""
    start = shop.plant.timescale.moment_text(pin.start)
    advice = "" if pin.source else ". Pin it anew in a row of progress, or write `free` as its start there"
    source = pin.source or f"a pin of {EARLIER_PLAN}"
    return f"{source}: {pin.label} cannot start at {start}: {cause}{other}{advice}"
