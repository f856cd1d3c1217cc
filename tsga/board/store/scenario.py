"""The plant, or a what-if: its tables and its plan."""

# ruff: noqa: RUF012  (no field is ever changed in place)

from typing import Any, NamedTuple

MAIN = "main"

Digests = dict[str, str]  # by table: the key of its content in the journal


class Scenario(NamedTuple):
    """It is stored as a JSON object, so a new field needs a default."""

    name: str = "The plant"
    tables: Digests = {}
    plan: int | None = None
    # These three are of the last import.
    imported: Digests = {}
    mapping: dict[str, Any] = {}
    left_out: list[str] = []
    # And these of the plant, when a what-if was copied from it.
    copied_tables: Digests = {}
    copied_plan: int | None = None

    @property
    def key(self) -> tuple[object, ...]:
        """All that its shop follows from."""
        return *sorted(self.tables.items()), self.plan, *self.left_out

    def in_place_of(self, other: "Scenario") -> "Scenario":
        """It takes over the other's name and origin."""
        return self._replace(
            name=other.name, copied_tables=other.copied_tables, copied_plan=other.copied_plan
        )


Scenarios = dict[str, Scenario]  # by id
