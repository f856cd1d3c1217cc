"""Schedules as tables, in and out."""
