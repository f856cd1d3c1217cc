"""What has happened by now: from what was known, what is reported today, and what went as planned."""

from dataclasses import replace

from tsga.shop.model import Shop
from tsga.shop.replanning.crewing import with_loads
from tsga.shop.replanning.earlier import Earlier
from tsga.shop.replanning.past.assuming import carried_out, finished_as_planned, went_as_planned
from tsga.shop.replanning.past.doubts import note_doubts
from tsga.shop.replanning.past.history import history_of, known_from, with_implied
from tsga.shop.replanning.past.news import has_actuals, rows_for_today, todays_rows, with_pins_marked
from tsga.shop.replanning.past.progress import understood
from tsga.shop.replanning.past.turns import in_turns
from tsga.shop.replanning.reports import Report


def with_its_past(
    shop: Shop, earlier: Earlier, as_planned: bool, notes: list[str]
) -> tuple[Shop, list[Report]]:
    """The shop with all that is done or running, and any rests that are to be made; and the user's pins."""
    shop, now = with_pins_marked(shop, earlier), shop.situation.now
    is_silent = not shop.situation.progress and not has_actuals(earlier, now)
    rows = rows_for_today(shop, todays_rows(shop, earlier, notes), earlier, as_planned or is_silent, notes)
    reports = understood(shop, [row for row in rows if row.said.has_begun], notes)
    not_begun = [row for row in rows if not row.said.has_begun]
    if as_planned or is_silent:
        reports = finished_as_planned(shop, reports)
        split, turns = in_turns(shop, with_implied(shop, reports), [])
        assumed = went_as_planned(split, turns, not_begun) if as_planned else carried_out(split, turns, notes)
        reports += _on_whole_routes(shop, assumed)
    reports = with_implied(shop, reports)
    shop, turns = in_turns(shop, reports, notes)
    begun = with_loads([turn for turn in turns if not turn.is_pin])
    pins = [turn for turn in turns if turn.is_pin]
    turns, (done, running) = begun + pins, history_of(shop, begun)
    situation = replace(shop.situation, done=done, running=running, known=known_from(shop, reports, turns))
    shop = replace(shop, situation=situation)
    note_doubts(shop, earlier, turns, not_begun, as_planned or is_silent, notes)
    return shop, pins


def _on_whole_routes(shop: Shop, turns: list[Report]) -> list[Report]:
    jobs = {job.name: job for job in shop.jobs}
    return [
        turn._replace(
            job=(job := jobs[turn.job.name]),
            route=job.route_named(turn.route.name),
            place=sum(step.pieces is None for step in turn.route.operations[: turn.place + 1]) - 1,
        )
        for turn in turns
    ]
