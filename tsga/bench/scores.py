"""How one solver did on one instance, over its seeds."""

from dataclasses import dataclass
from statistics import mean

from tsga.bench.results import Row


@dataclass(frozen=True)
class Score:
    runs: list[Row]
    best_known: float | None = None
    baseline: float | None = None

    @property
    def values(self) -> list[float]:
        return [run.value for run in self.runs if run.value is not None]

    @property
    def value(self) -> float | None:
        """The mean over the runs that found a schedule."""
        return mean(self.values) if self.values else None

    @property
    def proved(self) -> bool:
        return bool(self.runs) and all(run.status == "optimal" for run in self.runs)

    @property
    def gap(self) -> float | None:
        return None if self.value is None or not self.best_known else self.value / self.best_known - 1

    @property
    def to_baseline(self) -> float | None:
        return None if self.value is None or not self.baseline else self.value / self.baseline

    @property
    def kernel_share(self) -> float | None:
        """Of the workers' time once the search had started. Runs that ended early say little of it."""
        long = [run for run in self.runs if (run.search_seconds or 0) >= run.time_limit / 2]
        offered = sum((run.search_seconds or 0) * (run.workers or 0) for run in long)
        return sum(run.kernel_seconds or 0 for run in long) / offered if offered else None

    def ratio(self, peer: "Score") -> float | None:
        return None if self.value is None or not peer.value else self.value / peer.value

    def verdict(self, peer: "Score") -> str:
        """A run without a schedule is a loss, whatever the other seeds did. A peer that crashed is no win."""
        if not self.runs or all(run.status == "failed" for run in peer.runs):
            return ""
        if self.value is None or len(self.values) < len(self.runs):
            return "LOSS"
        if peer.value is None or self.value < peer.value:
            return "win"
        return "tie" if self.value == peer.value else "LOSS"
