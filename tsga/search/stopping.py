"""When a run ends. Only the time limit depends on the clock."""

from tsga.search.messages import Solution
from tsga.search.settings import Settings

PAPER_ITERATIONS = 50
FAST_SECONDS = 60.0
STALL_ITERATIONS = 100


def _has_limit(settings: Settings) -> bool:
    return settings.time_limit is not None or settings.iterations is not None


def effective_time_limit(settings: Settings) -> float | None:
    if settings.preset == "fast" and not _has_limit(settings):
        return FAST_SECONDS
    return settings.time_limit


def iteration_limit(settings: Settings) -> int | None:
    if settings.preset == "paper" and not _has_limit(settings):
        return PAPER_ITERATIONS
    return settings.iterations


def is_proved(solution: Solution, bound: int) -> bool:
    """Whether nothing is left to search for. While steps are changed, fewer changes might do."""
    return solution.value <= bound and not (solution.score and solution.score.changed)


def stop_reason(
    settings: Settings, *, iteration: int, best_iteration: int, best: Solution, bound: int
) -> str | None:
    """Why the run ends once every trajectory has finished `iteration`, or None if it goes on."""
    if is_proved(best, bound):
        return "optimal"
    limit = iteration_limit(settings)
    if limit is not None and iteration >= limit:
        return "iterations"
    stalled = iteration - best_iteration >= max(STALL_ITERATIONS, best_iteration)
    if settings.preset == "fast" and not _has_limit(settings) and stalled:
        return "stall"
    return None
