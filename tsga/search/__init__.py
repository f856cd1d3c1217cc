"""The method: trajectories, their neighbours, the GAs and when to stop. No Ray."""

# Raise this whenever a seed leads to another search path, or a trajectory's state changes its layout.
SEARCH_VERSION = 1
