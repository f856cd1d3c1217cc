"""What became of every row of a file."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

from tsga.formats.findings import quoted
from tsga.shop.model import Route


@dataclass(frozen=True)
class Account:
    """`rows` are `used` or `skipped`. A header is not counted, and a file without rows has None."""

    steps: int
    alternatives: int  # machines for a step beyond its first
    rows: int | None = None
    used: int | None = None
    skipped: Mapping[str, int] = field(default_factory=dict)  # by cause

    @classmethod
    def of_routes(cls, routes: Iterable[Route], rows: int | None = None) -> "Account":
        sizes = [len(step.options) for route in routes for step in route.operations]
        return cls(len(sizes), sum(sizes) - len(sizes), rows, rows)

    def __str__(self) -> str:
        made = f"{counted(self.steps, 'step')} and {counted(self.alternatives, 'alternative machine')}"
        if self.rows is None:
            return made
        causes = ", ".join(f"{cause}: {count:,}" for cause, count in self.skipped.items())
        skipped = f"{sum(self.skipped.values()):,} skipped ({causes})" if self.skipped else "none skipped"
        return f"{counted(self.rows, 'row')} gave {made}, {skipped}"


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"


def roles_text(columns: Mapping[str, str]) -> str:
    """A column that is headed by its field's own name needs no explaining."""
    return ", ".join(
        header if header == name or (name, header) == ("job", "product") else f"{name} = {quoted(header)}"
        for name, header in columns.items()
    )
