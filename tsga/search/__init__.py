"""The method: trajectories, their neighbours, the GAs and when to stop. No Ray."""
