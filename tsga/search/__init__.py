"""The method: trajectories, their neighbours, the GAs and when to stop. No Ray."""

# Raise this when the trajectories can no longer go on from a stored state.
SEARCH_VERSION = 1
