"""Refusals that are not the fault of the input."""


class Conflict(Exception):
    """The board is not in the state that the request takes for granted."""


class NotFound(Exception):
    """The board has no such scenario, table, plan or upload."""
