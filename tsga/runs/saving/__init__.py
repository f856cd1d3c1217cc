"""Bringing a run folder up to date."""
