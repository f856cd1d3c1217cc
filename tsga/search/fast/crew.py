"""How many trajectories and candidates a large shop gets, unless the user says."""

from dataclasses import replace

from tsga.search.encoding import Arrays
from tsga.search.fast.scales import is_large, zone_count
from tsga.search.settings import Settings

MOST_RIVALS = 32  # each result is a whole schedule, and all pass through one actor


def with_crew(settings: Settings, arrays: Arrays, cores: int) -> Settings:
    """A large shop gains most when all cores work on one schedule, and so in one trajectory."""
    if settings.trajectories is not None or settings.preset != "fast" or not is_large(arrays):
        return settings
    if (zones := zone_count(arrays)) > 1:
        return replace(settings, trajectories=max(1, cores // zones))
    rivals = max(settings.fast.neighbours, min(cores, MOST_RIVALS))
    fast = replace(settings.fast, neighbours=rivals)
    return replace(settings, trajectories=max(1, cores // rivals), fast=fast)
