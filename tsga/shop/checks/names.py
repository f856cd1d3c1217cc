"""Names that stand for nothing."""

from collections.abc import Collection, Iterable, Mapping
from difflib import get_close_matches

from tsga.shop.model import Route
from tsga.shop.plant import ANY_FAMILY, FIRST, Plant

_MOST_LISTED = 6


def unknown(kind: str, name: str, known: Collection[str]) -> str:
    """`there is no machine 'Lath'; did you mean 'Lathe'?`"""
    spellings = {other.casefold(): other for other in known}
    nearest = get_close_matches(name.casefold(), spellings, n=1)
    if nearest:
        return f"there is no {kind} {name!r}; did you mean {spellings[nearest[0]]!r}?"
    choices = f", only {', '.join(known)}" if 0 < len(known) <= _MOST_LISTED else ""
    return f"there is no {kind} {name!r}{choices}"


def unknown_names(plant: Plant, products: Mapping[str, Iterable[Route]]) -> list[str]:
    """The machines and families that only downtime or changeovers name.

    A shop cannot tell: it has forgotten the products that nobody ordered, and their names are no slips.
    """
    steps = [
        (name, step) for name, routes in products.items() for route in routes for step in route.operations
    ]
    machines = dict.fromkeys(name for machine in plant.machines for name in (machine.name, *machine.groups))
    machines.update(dict.fromkeys(option.machine for _, step in steps for option in step.options))
    families = dict.fromkeys(step.family or product for product, step in steps)
    named_families = dict.fromkeys(name for row in plant.changeovers for name in (row.before, row.after))
    return [
        f"{table}: {unknown(kind, name, known)}"
        for table, kind, names, known in (
            ("downtime", "machine", dict.fromkeys(row.machine for row in plant.downtime), machines),
            ("changeovers", "machine", dict.fromkeys(row.machine for row in plant.changeovers), machines),
            ("changeovers", "family", named_families, families),
        )
        for name in names
        if name is not None and name not in known and name not in (ANY_FAMILY, FIRST)
    ]
