"""Copying the plant, and adopting or dropping the copy."""

from tsga.board.data.merging import merged
from tsga.board.store.journal import Journal
from tsga.board.store.scenario import MAIN, Scenarios
from tsga.errors import InputError
from tsga.formats.cells.names import folded


def with_copy(scenarios: Scenarios, key: str, name: str) -> Scenarios:
    main = scenarios[MAIN]
    if any(folded(scenario.name) == folded(name) for scenario in scenarios.values()):
        raise InputError(f"The name {name!r} is taken.")
    return scenarios | {key: main._replace(name=name, copied_tables=main.tables, copied_plan=main.plan)}


def without(scenarios: Scenarios, key: str) -> Scenarios:
    if key == MAIN:
        raise InputError("Only a what-if can be adopted or dropped.")
    return {other: scenario for other, scenario in scenarios.items() if other != key}


def with_adopted(scenarios: Scenarios, key: str, journal: Journal) -> Scenarios:
    """The plant keeps its own edits since the copy, and a plan that it has made since."""
    others, main, copy = without(scenarios, key), scenarios[MAIN], scenarios[key]
    tables = merged(*map(journal.tables, (copy.copied_tables, main.tables, copy.tables)))
    is_untouched = main.tables == copy.copied_tables
    plan = copy.plan if is_untouched or main.plan == copy.copied_plan else main.plan
    source = copy if is_untouched else main
    return others | {MAIN: source._replace(tables=journal.stored(tables), plan=plan).in_place_of(main)}
