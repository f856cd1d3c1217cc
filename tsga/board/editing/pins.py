"""Whether a step can be pinned where it was dropped. It is answered without reading the tables again."""

from copy import copy
from dataclasses import replace

from tsga.board.data.tables import Row, Tables, moment_in, moment_text, records_in, with_records
from tsga.board.editing.edits import Pin, Step
from tsga.board.editing.progress import StepName, is_start_alone, name_of, step_in
from tsga.errors import InputError
from tsga.formats.cells.names import folded
from tsga.shop.checks.names import unknown
from tsga.shop.model import Job, Route, Shop
from tsga.shop.replanning.carrying_on import Attempts
from tsga.shop.replanning.crewing import with_helpers
from tsga.shop.replanning.draft import Failure
from tsga.shop.replanning.reports import Report
from tsga.shop.schedule import Booking
from tsga.shop.situation import Placement, Progress


class Pins:
    """Those of a settled shop."""

    def __init__(self, shop: Shop) -> None:
        situation = shop.situation
        self._shop = replace(shop, situation=replace(situation, pinned=()))
        self._attempts, self._jobs = Attempts(self._shop), {job.name: job for job in shop.jobs}
        self._begun = {step[:3] for step in (*situation.done, *situation.running)}
        self._held = {_name(pin): pin for pin in map(self._report, situation.pinned)}

    def adding(self, pin: Pin) -> tuple["Pins", Row]:
        """With its row of progress. Raises InputError, with the cause, if it cannot hold."""
        shop, name = self._shop, name_of(pin.job, pin.operation)
        start, timescale = moment_in(pin.start, shop.plant.timescale, "start"), shop.plant.timescale
        others = [other for key, other in self._held.items() if key != name]
        try:
            report = self._crewed(self._dropped(pin, start), others)
            if failures := self._attempts.failures([*others, report]):
                raise InputError(_cause(failures, report))
        except InputError as error:
            where = f"on {pin.machine} at {timescale.moment_text(start)}"
            raise InputError(f"{pin.job} step {pin.operation} cannot start {where}: {error}.") from None
        row = {"job": pin.job, "route": report.route.name, "operation": pin.operation, "machine": pin.machine}
        row |= {
            "start": moment_text(start, timescale),
            "operator": report.operator or "",
            "tool": report.tool or "",
        }
        pins = copy(self)
        pins._held = self._held | {name: report}
        return pins, row

    def _dropped(self, pin: Pin, start: int) -> Report:
        if (job := self._jobs.get(pin.job)) is None:
            raise InputError(unknown("order", pin.job, self._jobs))
        route, now = self._route(job, pin.operation), self._shop.situation.now
        named = [place for place, step in enumerate(route.operations) if step.name == pin.operation]
        places = [place for place in named if (job.name, route.name, place) not in self._begun]
        if not named:
            raise InputError(unknown("step", pin.operation, [step.name for step in route.operations]))
        if len(places) != 1:
            raise InputError("several steps of its route have that name" if places else "it has begun")
        if pin.machine not in (machines := dict(route.operations[places[0]].options)):
            raise InputError(f"only {', '.join(machines)} can do it")
        if start <= now:
            raise InputError(f"a pin must be later than now, {self._shop.plant.timescale.moment_text(now)}")
        planned = self._attempts.planned.get((job.name, route.name, places[0]))
        helpers = (planned.operator, planned.tool) if planned else (None, None)
        said = Progress(job.name, route.name, pin.operation, pin.machine, start, None, operator=pin.operator)
        report = Report(job, route, places[0], pin.machine, start, None, is_pin=True, said=said)
        return report._replace(operator=pin.operator or helpers[0], tool=helpers[1])

    def _route(self, job: Job, operation: str) -> Route:
        """The one that it has begun, or else is pinned or planned on, or else the shortest with that step."""
        for steps in (self._begun, {pin.key for pin in self._held.values()}, self._attempts.planned):
            for route in job.routes:
                if any((job.name, route.name, place) in steps for place in range(len(route.operations))):
                    return route
        return max(
            job.ranked_routes(), key=lambda route: any(step.name == operation for step in route.operations)
        )

    def _crewed(self, report: Report, others: list[Report]) -> Report:
        if not self._shop.is_staffed:
            return report
        running = [self._report(step)._replace(end=step.end) for step in self._shop.situation.running]
        named = [
            its._replace(said=Progress.of(_booked(its), ended=False, as_of=0)) for its in (*running, *others)
        ]
        return with_helpers(self._shop, [*named, report])[-1]

    def _report(self, step: Placement) -> Report:
        job = self._jobs[step.job]
        return Report.of(job, job.route_named(step.route), step)._replace(end=None, is_pin=True)


def with_pin(tables: Tables, step: Step, row: Row | None) -> Tables:
    """In place of the step's pin, or of a row that says that it has not begun."""
    name, rows = name_of(step.job, step.operation), records_in(tables, "progress")
    kept = [
        its
        for its in rows
        if step_in(its) != name or not (is_start_alone(its) or (row and folded(its.get("done", "")) == "no"))
    ]
    if row is None and len(kept) == len(rows):
        raise InputError(f"{step.job} step {step.operation} is not pinned.")
    return with_records(tables, "progress", [*kept, row] if row else kept)


def _name(pin: Report) -> StepName:
    return name_of(pin.job.name, pin.operation.name)


def _booked(step: Report) -> Booking:
    labels = step.job.name, step.route.name, step.operation.name, step.machine
    return Booking(*labels, step.start, step.start, step.operator, step.tool)


def _cause(failures: list[Failure], dropped: Report) -> str:
    pin, cause, rival, _ = min(failures, key=lambda failure: failure.pin.key != dropped.key)
    if pin.key != dropped.key:
        return f"{pin.job.name} step {pin.operation.name} is pinned, and then {cause}"
    return f"{cause}, for the pinned {rival.job.name} step {rival.operation.name}" if rival else cause
