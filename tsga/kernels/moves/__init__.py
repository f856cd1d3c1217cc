"""Local search for the makespan of a plain shop."""
