"""The default method's tasks for the makespan of a plain shop."""
