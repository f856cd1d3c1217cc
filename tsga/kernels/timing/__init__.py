"""The graph of a plain shop's schedule, and its timing."""
