"""Names that stand for nothing."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from difflib import get_close_matches

from tsga.shop.model import Operation, Route
from tsga.shop.plant import ANY_FAMILY, FIRST, Plant
from tsga.shop.staffing.helpers import helper_names

Products = Mapping[str, Iterable[Route]]

_MOST_LISTED = 6


def unknown(kind: str, name: str, known: Collection[str]) -> str:
    """`there is no machine 'Lath'; did you mean 'Lathe'?`"""
    spellings = {other.casefold(): other for other in known}
    nearest = get_close_matches(name.casefold(), spellings, n=1)
    if nearest:
        return f"there is no {kind} {name!r}; did you mean {spellings[nearest[0]]!r}?"
    choices = f", only {', '.join(known)}" if 0 < len(known) <= _MOST_LISTED else ""
    return f"there is no {kind} {name!r}{choices}"


def unknown_machines(plant: Plant, products: Products) -> list[str]:
    """Those that only downtime or changeovers name. A shop cannot tell: it forgets what nobody ordered."""
    known = dict.fromkeys(name for machine in plant.machines for name in (machine.name, *machine.groups))
    known.update(dict.fromkeys(option.machine for _, step in _steps(products) for option in step.options))
    closable = known | dict.fromkeys(helper_names(plant))
    return [
        f"{table}: {unknown('machine', name, names)}"
        for table, rows, names in (
            ("downtime", plant.downtime, closable),
            ("changeovers", plant.changeovers, known),
        )
        for name in dict.fromkeys(row.machine for row in rows)
        if name is not None and name not in names
    ]


def unknown_families(plant: Plant, products: Products) -> list[str]:
    """Those that only changeovers name."""
    known = dict.fromkeys(step.family or product for product, step in _steps(products))
    return [
        f"changeovers: {unknown('family', name, known)}"
        for name in dict.fromkeys(name for row in plant.changeovers for name in (row.before, row.after))
        if name not in known and name not in (ANY_FAMILY, FIRST)
    ]


def _steps(products: Products) -> Iterator[tuple[str, Operation]]:
    return (
        (name, step) for name, routes in products.items() for route in routes for step in route.operations
    )
