"""Compiled loops over flat arrays. No Ray, no I/O."""
