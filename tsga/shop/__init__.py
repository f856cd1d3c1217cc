"""The problem and its answer."""
