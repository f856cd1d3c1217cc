"""How many trajectories and candidates a run gets, unless the user says."""

import math
from dataclasses import replace

from tsga.search.encoding import Arrays
from tsga.search.fast.scales import is_large, zone_count
from tsga.search.settings import Settings

CANDIDATES_IN_FLIGHT_PER_CORE = 2
MOST_RIVALS = 32  # each result is a whole schedule, and all pass through one actor


def with_crew(settings: Settings, arrays: Arrays, cores: int) -> Settings:
    """`cores` is the machine's or the cluster's, whatever the workers."""
    if settings.trajectories is not None:
        return settings
    if settings.preset == "paper":
        return replace(settings, trajectories=len(arrays.route_counts))  # one a job
    if not is_large(arrays):
        return filling(settings, cores)
    # A large shop gains most when all cores work on one schedule, and so in one trajectory.
    if (zones := zone_count(arrays)) > 1:
        return replace(settings, trajectories=max(1, cores // zones))
    rivals = max(settings.fast.neighbours, min(cores, MOST_RIVALS))
    fast = replace(settings.fast, neighbours=rivals)
    return replace(settings, trajectories=max(1, cores // rivals), fast=fast)


def filling(settings: Settings, cores: int) -> Settings:
    """With enough trajectories to keep the cores busy."""
    count = math.ceil(CANDIDATES_IN_FLIGHT_PER_CORE * cores / settings.neighbours)
    return replace(settings, trajectories=max(2, count))
