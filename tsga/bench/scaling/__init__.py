"""Measures how a run scales. `scripts/scaling` runs the parts; each prints Markdown."""
