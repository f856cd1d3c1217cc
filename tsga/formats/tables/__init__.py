"""Grids to a shop."""
