"""Which row of the changeover table applies."""

from collections import defaultdict

from tsga.shop.plant import ANY_FAMILY, FIRST, Plant

Rows = dict[tuple[str, str], int]


class Changeovers:
    def __init__(self, plant: Plant) -> None:
        self._rows: defaultdict[str | None, Rows] = defaultdict(dict)
        for scope, before, after, ticks in plant.changeovers:
            self._rows[scope].setdefault((before, after), ticks)
        self._groups = {machine.name: machine.groups for machine in plant.machines}
        self._unlimited = plant.unlimited
        self._known: dict[tuple[str, str, str], int] = {}

    def scopes(self, machine: str) -> tuple[str | None, ...]:
        """Whose rows count for the machine, in order. None stands for those of all machines."""
        if machine in self._unlimited:
            return ()
        return tuple(
            scope for scope in (machine, *self._groups.get(machine, ()), None) if scope in self._rows
        )

    def between(self, machine: str, before: str, after: str) -> int:
        """The open time that must lie between two families. `before` is FIRST for a machine's first step."""
        if (key := (machine, before, after)) not in self._known:
            self._known[key] = self._first_match(machine, before, after)
        return self._known[key]

    def _first_match(self, machine: str, before: str, after: str) -> int:
        keys = [(before, after)]
        if before == FIRST:  # it is no family, so `*` does not stand for it
            keys.append((FIRST, ANY_FAMILY))
        elif before != after:
            keys += [(ANY_FAMILY, after), (before, ANY_FAMILY), (ANY_FAMILY, ANY_FAMILY)]
        for scope in self.scopes(machine):
            for key in keys:
                if key in self._rows[scope]:
                    return self._rows[scope][key]
        return 0
