"""`tsga verify`: check any schedule against its shop."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from tsga.cli.console import out, plain, print_json
from tsga.cli.flag_groups import with_flag_groups
from tsga.cli.left_out import left_out_sentence, print_last_line
from tsga.cli.reading import FileFlags, PlanFlags, read_explained, request_of
from tsga.cli.replanning import AsPlannedOption, ChangeCostOption, FreezeOption, FromOption, ProgressOption
from tsga.shop.model import Shop

if TYPE_CHECKING:
    from tsga.shop.objectives import Score


@with_flag_groups
def verify(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="The shop, in any format that tsga reads.")],
    schedule: Annotated[
        Path,
        typer.Argument(
            metavar="SCHEDULE",
            help="A table of job, route, operation, machine, start and end, or a run folder.",
        ),
    ],
    *,
    as_json: Annotated[bool, typer.Option("--json", help="Print one JSON object.")] = False,
    plan: PlanFlags,
    start_from: FromOption = None,
    progress: ProgressOption = None,
    as_planned: AsPlannedOption = False,
    freeze: FreezeOption = None,
    change_cost: ChangeCostOption = None,
    reading: FileFlags,
) -> None:
    """Check a schedule, also an edited one. Lists each violation, and then exits with 1.

    Give it the flags that the schedule was solved with, and it also checks what is done, running and pinned.
    """
    from tsga.formats.schedules.schedule_reading import read_schedule
    from tsga.runs.atomic import latest
    from tsga.runs.earlier import settled
    from tsga.shop.checks.hours import beyond_the_shifts
    from tsga.shop.objectives import score_of
    from tsga.shop.replanning import Earlier
    from tsga.shop.verifier import COMPLETE, violations_by_rule

    shop, _ = read_explained(file, request_of(reading, plan, progress))
    checked = read_schedule(latest(schedule / "schedule.csv") if schedule.is_dir() else schedule, shop)
    counts_changes = bool(start_from or shop.situation.earlier)
    if shop.situation.progress and not (counts_changes or as_planned or freeze or change_cost):
        shop = settled(shop, Earlier(checked))  # it tells the routes, machines and times that rows leave out
    else:
        shop = settled(shop, start_from, as_planned=as_planned, freeze=freeze, change_cost=change_cost)
    by_rule = violations_by_rule(shop, checked)
    found = [line for lines in by_rule.values() for line in lines] + beyond_the_shifts(shop, checked)
    score = None if COMPLETE in by_rule else score_of(shop, checked)
    if as_json:
        print_json(
            {
                "feasible": not found,
                "objective": shop.plant.objective,
                "value": score and shop.plant.timescale.number(score.value),
                "makespan": shop.plant.timescale.number(score.makespan if score else checked.makespan),
                "changed": score.changed if score and counts_changes else None,
                "violations": found,
                "left_out": shop.left_out,
            }
        )
    elif found or not score:
        out.print(plain("\n".join(found)))
        out.print(f"Not feasible: {len(found):,} violation{'s' * (len(found) > 1)}", style="bold red")
        if "now" in by_rule and shop.situation.now > 0 and not shop.situation.earlier:
            out.print("For steps before now to count as done, add --from or --progress.")
        if shop.left_out:
            out.print(left_out_sentence(shop.left_out))
    else:
        line = f"Feasible: {_figures(shop, score, counts_changes)}"
        print_last_line(line, shop.left_out, "bold yellow" if shop.left_out else "bold green")
    if found:
        raise typer.Exit(1)


def _figures(shop: Shop, score: "Score", counts_changes: bool) -> str:
    from tsga.cli.outcome import value_text

    figures = {shop.plant.objective: value_text(shop, score.value)}
    figures["makespan"] = shop.plant.timescale.span_text(score.makespan)
    if counts_changes:
        figures["changed steps"] = f"{score.changed:,}"
    return ", ".join(f"{name} {figure}" for name, figure in figures.items())
