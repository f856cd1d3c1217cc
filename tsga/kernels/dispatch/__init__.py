"""First schedules of a plain shop."""
