"""Whose elites a trajectory reads, and from which iteration."""

from tsga.search.settings import Settings

# Older elites let a trajectory run further ahead of a slow peer.
FAST_LAG = 3
PAPER_LAG = 1
MAX_LAG = max(FAST_LAG, PAPER_LAG)
PEERS_READ = 2


def peers_read(settings: Settings, trajectory: int, iteration: int) -> tuple[int, list[int]]:
    """The earlier iteration, and the trajectories whose elites after it feed this iteration's proposals."""
    assert settings.trajectories is not None
    others = settings.trajectories - 1
    earlier = iteration - (PAPER_LAG if settings.preset == "paper" else FAST_LAG)
    if earlier < 1:
        return 0, []
    # The offsets turn with the iteration, so that every trajectory in time hears from every other.
    offsets = [1 + (iteration * PEERS_READ + turn) % others for turn in range(min(PEERS_READ, others))]
    return earlier, [(trajectory + offset) % settings.trajectories for offset in offsets]
