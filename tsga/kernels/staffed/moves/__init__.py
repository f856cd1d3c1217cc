"""Edits of the trial line. Each gives the first and the last place that it has changed."""
