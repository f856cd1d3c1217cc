"""Each trajectory's value over time, thinned so that a run of days draws as fast as one of seconds."""

from typing import TYPE_CHECKING, TypedDict

import numpy as np

if TYPE_CHECKING:
    import pyarrow as pa

COLUMNS = ["trajectory", "iteration", "elapsed", "current_value", "best_value"]
POINTS_IN_ALL = 8000
MOST_POINTS_A_LINE = 400


class Trace(TypedDict):
    """Points are [seconds, value]."""

    trajectory: int
    best: list[list[float]]
    current: list[list[float]]


def traces(steps: "pa.Table") -> list[Trace]:
    if not len(steps):
        return []
    trajectory, iteration, elapsed, current, best = (
        np.from_dlpack(steps[name].combine_chunks()) for name in COLUMNS
    )
    order = np.lexsort((iteration, trajectory))
    groups = np.split(order, np.flatnonzero(np.diff(trajectory[order])) + 1)
    most = max(2, min(MOST_POINTS_A_LINE, POINTS_IN_ALL // len(groups)))

    def line(rows: np.ndarray, values: np.ndarray) -> list[list[float]]:
        return np.column_stack((elapsed[rows].round(4), values[rows])).tolist()

    def trace(rows: np.ndarray) -> Trace:
        improvements = _thinned(rows[np.diff(best[rows], prepend=np.inf) != 0], most)
        if improvements[-1] != rows[-1]:
            improvements = np.append(improvements, rows[-1])
        return Trace(
            trajectory=int(trajectory[rows[0]]),
            best=line(improvements, best),
            current=line(_thinned(rows, most), current),
        )

    return [trace(rows) for rows in groups]


def _thinned(rows: np.ndarray, most: int) -> np.ndarray:
    """Evenly spaced, and always with the first and the last."""
    return rows[np.linspace(0, len(rows) - 1, min(most, len(rows))).round().astype(int)]
