"""A comparison of runs as a table, CSV or JSON."""

import csv
import sys
from collections import Counter
from typing import Any

from rich.table import Column

from tsga.cli.console import new_table, out, plain, print_json, print_uncut
from tsga.formats.cells.formulas import as_text
from tsga.runs.comparing.comparison import Group, differing_settings, setting_names

FIGURES = ("Runs", "Best", "Mean", "Worst", "SD", "Bound", "To best", "Tasks/s")


def print_as_json(groups: list[Group]) -> None:
    print_json([{key: _tidy(value) for key, value in group._asdict().items()} for group in groups])


def print_as_csv(groups: list[Group]) -> None:
    figures = [field for field in Group._fields if field not in ("settings", "folders")]
    writer = csv.DictWriter(sys.stdout, [*figures, *setting_names(groups)], lineterminator="\n")
    writer.writeheader()
    for group in groups:
        row = {field: getattr(group, field) for field in figures} | group.settings
        writer.writerow({key: as_text(v) if isinstance(v, str) else _tidy(v) for key, v in row.items()})


def print_as_table(groups: list[Group]) -> None:
    differing = differing_settings(groups)
    shows_objective = any(group.objective != "makespan" for group in groups)
    table = new_table(
        "Instance",
        *(["Objective"] if shows_objective else []),
        *(["Settings"] if differing else []),
        *(Column(header, justify="right") for header in FIGURES),
    )
    shops = {(group.instance, group.objective, group.input_hash) for group in groups}
    namesakes = Counter(shop[:2] for shop in shops)
    for group in groups:
        is_ambiguous = namesakes[group.instance, group.objective] > 1
        name = group.instance + (f" #{group.input_hash[:6]}" if is_ambiguous else "")
        objective = [group.objective] if shows_objective else []
        settings = [_listed(group.settings, differing)] if differing else []
        table.add_row(*map(plain, (name, *objective, *settings, *_figures(group))))
    print_uncut(table)

    shared = {name: value for group in groups for name, value in group.settings.items()}
    names = [name for name in shared if name not in differing and all(name in g.settings for g in groups)]
    if listed := _listed(shared, names):
        out.print(plain(f"\nIn all runs: {listed}", "dim"))
    if unfinished := sum(group.unfinished for group in groups):
        out.print(
            plain(f"* Counts runs that were interrupted, failed or are still going: {unfinished} in all.")
        )
    if partial := sum(group.partial for group in groups):
        out.print(
            f"! Counts runs that were made from part of their input: {partial} in all. Their values and "
            "bounds are only for what was read; report.html lists what is left out."
        )


def _figures(group: Group) -> list[str]:
    decimals = 1 if group.mean >= 100 else 3
    return [
        f"{group.runs}{'*' if group.unfinished else ''}{'!' if group.partial else ''}",
        str(_tidy(group.best)),
        f"{group.mean:.{decimals}f}",
        str(_tidy(group.worst)),
        "-" if group.stdev is None else f"{group.stdev:.{decimals}f}",
        str(_tidy(group.value_bound)),
        "-" if group.time_to_best is None else f"{group.time_to_best:.1f} s",
        "-" if group.tasks_per_second is None else f"{group.tasks_per_second:.1f}",
    ]


def _listed(settings: dict[str, Any], names: list[str]) -> str:
    return " ".join(f"{name}={_tidy(settings[name])}" for name in names if settings.get(name) is not None)


def _tidy(value: Any) -> Any:
    """A float to six decimals, and as an int when it is whole."""
    if not isinstance(value, float):
        return value
    return int(value) if value.is_integer() else round(value, 6)
