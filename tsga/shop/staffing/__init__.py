"""Operators, tools, ovens and transfers: what a step needs besides a machine of its own."""
