"""Lay today's rows over what an earlier plan knew. What they do not speak of stays as it was."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import replace

from tsga.shop.model import Shop
from tsga.shop.replanning.earlier import Earlier
from tsga.shop.replanning.past.missing_times import with_dates
from tsga.shop.replanning.past.step_record import StepRecord
from tsga.shop.replanning.reports import note
from tsga.shop.situation import Progress, Row, TimeOfDay

Step = tuple[str, str]  # a job and an operation, by name


def with_pins_marked(shop: Shop, earlier: Earlier) -> Shop:
    """A pin that is left in the table after its time does not say that its step is still running."""
    pins = {
        said._replace(was_pin=False) for said in earlier.said if said.was_pin or said.is_pin(earlier.now or 0)
    }
    progress = tuple(
        said._replace(was_pin=True) if said in pins else said for said in shop.situation.progress
    )
    return replace(shop, situation=replace(shop.situation, progress=progress))


def todays_rows(shop: Shop, earlier: Earlier, notes: list[str]) -> list[Row]:
    """Actuals that are given apart replace the input's history, but not its pins."""
    situation, now = shop.situation, shop.situation.now
    rows = situation.rows
    given = set(situation.progress)
    rows += [row for row in earlier.typed if row.said not in given]
    if not (any(said.apart for said in situation.progress) or has_actuals(earlier, now)):
        return rows
    replaced = [row for row in rows if not (row.said.apart or row.said.is_pin(now) or row.said.was_pin)]
    note(notes, "the progress that was given apart replaces", [row.source for row in replaced])
    return [row for row in rows if row.said.apart or row.said.is_pin(now)]


def has_actuals(earlier: Earlier, now: int) -> bool:
    """Whether more than pins were typed on its workbook."""
    return any(said.as_of is None and not (said.is_pin(now) or said.frees) for _, said in earlier.typed)


def rows_for_today(
    shop: Shop, today: list[Row], earlier: Earlier, as_planned: bool, notes: list[str]
) -> list[Row]:
    now = shop.situation.now
    records: defaultdict[Step, StepRecord] = defaultdict(lambda: StepRecord(now))
    for said in _remembered(shop, today, earlier, notes):
        records[said.job, said.operation].rows.append(Row("", said))
    for row in today:
        if row.said.as_of is not None and _is_handed_on(row.said, earlier):
            records[row.said.job, row.said.operation].hand_on(row)
    _take_news(shop, [row for row in today if row.said.as_of is None], earlier, records, notes)
    return [row for record in records.values() for row in record.result(as_planned)]


def _take_news(
    shop: Shop, typed: list[Row], earlier: Earlier, records: Mapping[Step, StepRecord], notes: list[str]
) -> None:
    """A row that the earlier plan was given too is news only if time has passed and its step still runs."""
    now, then = shop.situation.now, earlier.now or 0
    given_before = Counter(said._replace(was_pin=False) for said in earlier.said)
    repeated = []
    # What was typed apart comes last, and so has the last word.
    for source, said in sorted(typed, key=lambda row: row.said.apart):
        record, is_pin = records[said.job, said.operation], said.is_pin(now)
        if earlier.known is None and not (said.apart or is_pin) and record.shows(said):
            continue  # a workbook's word counts over a row that may have stood in the input for days
        if given_before[as_typed := said._replace(was_pin=False)]:
            given_before[as_typed] -= 1
            if record.rows and record.knows_already(Row(source, said)):
                continue
            if now == then and said.has_begun and not is_pin:
                continue
            if record.rows and isinstance(said.start, TimeOfDay):  # its day is on record
                said = said._replace(start=None)
            if record.rows and now > then and said.says_more_than_a_start:
                repeated.append(source)
        record.take(Row(source, with_dates(said, now, shop.plant.timescale)), notes)
    note(
        notes,
        "these rows are as they were for the earlier plan, and their rest is again counted from now",
        repeated,
        "If the work went on, bring them up to date, or clear them",
    )


def _remembered(shop: Shop, today: list[Row], earlier: Earlier, notes: list[str]) -> list[Progress]:
    """Without what the shop no longer has, what lies after a now that went back, and removed pins."""
    steps = {
        (job.name, route.name, step.name)
        for job in shop.jobs
        for route in job.routes
        for step in route.operations
    }
    routes = {
        said.job: said.route for _, said in today if said.route and said.as_of is None and said.has_begun
    }
    in_the_input = {(said.job, said.operation) for _, said in today if not said.apart}
    kept, gone, rerouted, now = [], [], [], shop.situation.now
    for said in earlier.known or ():
        assert isinstance(said.start, int)
        lost_its_row = said.was_pin and not said.apart and (said.job, said.operation) not in in_the_input
        if routes.get(said.job, said.route) != said.route:
            rerouted.append(said.job)
        elif said[:3] not in steps or lost_its_row:
            if said.was_pin and said.start >= now:
                gone.append(said.label)
        elif said.was_pin or (earlier.now or 0) <= now:
            kept.append(said)
        elif isinstance(said.end, int) and said.end <= now:
            kept.append(said._replace(as_of=now))
        elif said.start < now:
            kept.append(Progress(*said[:5], None, as_of=now, operator=said.operator, tool=said.tool))
    note(notes, "these pins of the earlier plan are gone from the input, and hold no longer", gone)
    note(notes, "these jobs are now on another route, so what was known of them is dropped", rerouted)
    return kept


def _is_handed_on(said: Progress, earlier: Earlier) -> bool:
    """A workbook shows what its plan knew. A later run knows better, and any run knows its own pins."""
    if earlier.known is None:
        return True
    is_own_pin = said.was_pin and any(other[:5] == said[:5] for other in earlier.known if other.was_pin)
    return (said.as_of or 0) >= (earlier.now or 0) and not is_own_pin
