"""How one solver did on one instance, over its seeds."""

from dataclasses import dataclass
from statistics import mean

from tsga.bench.results import Row


@dataclass(frozen=True)
class Score:
    runs: list[Row]
    best_known: float | None = None

    @property
    def makespans(self) -> list[float]:
        return [run.makespan for run in self.runs if run.makespan is not None]

    @property
    def makespan(self) -> float | None:
        """The mean over the runs that found a schedule."""
        return mean(self.makespans) if self.makespans else None

    @property
    def proved(self) -> bool:
        return bool(self.runs) and all(run.status == "optimal" for run in self.runs)

    @property
    def gap(self) -> float | None:
        return None if self.makespan is None or not self.best_known else self.makespan / self.best_known - 1

    @property
    def kernel_share(self) -> float | None:
        """Of the workers' time once the search had started. Runs that ended early say little of it."""
        long = [run for run in self.runs if (run.search_seconds or 0) >= run.time_limit / 2]
        offered = sum((run.search_seconds or 0) * (run.workers or 0) for run in long)
        return sum(run.kernel_seconds or 0 for run in long) / offered if offered else None

    def ratio(self, peer: "Score") -> float | None:
        return None if self.makespan is None or not peer.makespan else self.makespan / peer.makespan

    def verdict(self, peer: "Score") -> str:
        """A run without a schedule is a loss, whatever the other seeds did. A peer that crashed is no win."""
        if not self.runs or all(run.status == "failed" for run in peer.runs):
            return ""
        if self.makespan is None or len(self.makespans) < len(self.runs):
            return "LOSS"
        if peer.makespan is None or self.makespan < peer.makespan:
            return "win"
        return "tie" if self.makespan == peer.makespan else "LOSS"
