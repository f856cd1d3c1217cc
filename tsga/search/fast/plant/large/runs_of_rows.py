"""Runs of an array's rows, many at a time."""

import numpy as np


def ends_of(counts: np.ndarray, first: int = 0) -> tuple[np.ndarray, np.ndarray]:
    """Where runs of these lengths begin and end, laid one after another."""
    ends = first + np.cumsum(counts, dtype=np.int64)
    return ends - counts, ends


def spans(firsts: np.ndarray, counts: np.ndarray) -> np.ndarray:
    """So many numbers from each first one on."""
    counts = counts.astype(np.int64)
    return np.repeat(firsts - ends_of(counts)[0], counts) + np.arange(counts.sum())
