"""From a job's rows to its turns on the machines, and to the rests that are still to be made.

Rows of one step that follow each other on one machine are one turn, with pauses.
"""

from collections import defaultdict
from dataclasses import replace

from tsga.shop.model import Job, Operation, Shop
from tsga.shop.replanning.past.rests import earlier_for, with_further_turns
from tsga.shop.replanning.past.tally import Tally
from tsga.shop.replanning.reports import Report
from tsga.shop.situation import Row


def in_turns(shop: Shop, reports: list[Report], notes: list[str]) -> tuple[Shop, list[Report]]:
    """The shop with a step for each further turn and each rest, and a report for each turn and pin."""
    by_job: defaultdict[str, list[Report]] = defaultdict(list)
    for report in reports:
        by_job[report.job.name].append(report)
    jobs, turns = [], []
    for job in shop.jobs:
        its_turns = by_job[job.name]
        if len({turn.place for turn in its_turns}) < len(its_turns) or any(map(_has_amounts, its_turns)):
            job, its_turns = _split(shop, job, its_turns, notes)
        jobs.append(job)
        turns += its_turns
    shop = replace(shop, jobs=tuple(jobs))
    return replace(shop, situation=replace(shop.situation, earlier=earlier_for(shop))), turns


def _has_amounts(report: Report) -> bool:
    said = report.said
    return said is not None and (
        bool(said.scrap) or (said.pieces, said.left, said.pieces_left) != (None,) * 3
    )


def _split(shop: Shop, job: Job, reports: list[Report], notes: list[str]) -> tuple[Job, list[Report]]:
    route = reports[0].route
    begun = sorted((report for report in reports if not report.is_pin), key=lambda report: report.start)
    tallies: dict[int, Tally] = {}
    for place in sorted({report.place for report in begun}):
        tallies[place] = Tally(shop, place, begun, tallies.get(place - 1), notes)
    further: dict[int, list[Operation]] = {place: tally.further_steps() for place, tally in tallies.items()}
    unbegun = {place for place, tally in tallies.items() if tally.rest}
    new_route, places = with_further_turns(route, further, unbegun)
    job = job._replace(routes=tuple(new_route if its is route else its for its in job.routes))
    turns = [
        turn._replace(job=job, route=new_route, place=places[place] + number)
        for place, tally in tallies.items()
        for number, turn in enumerate(tally.turns)
    ]
    for pin in (report for report in reports if report.is_pin):
        if (tally := tallies.get(pin.place)) and tally.turns[-1].said and not tally.rest:
            assert pin.said is not None
            raise Row(pin.source, pin.said).refused(
                "it is pinned, but is also reported as done. If it broke off, give the pieces that were made"
            )
        turns.append(
            pin._replace(job=job, route=new_route, place=places[pin.place] + len(further.get(pin.place, ())))
        )
    return job, turns
