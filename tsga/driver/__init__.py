"""One run from start to end: start-up, the search loop, saving, and the clock and signals that stop it."""
