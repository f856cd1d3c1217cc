"""Where the search runs."""
