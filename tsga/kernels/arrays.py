"""A shop as flat arrays."""

from typing import NamedTuple

import numpy as np

# Operations are numbered from 1. Number 0 takes no time and stands for "no operation" at the end of a chain.
NONE = 0
NEVER = 2**62
# A schedule of more than twice this many operations is searched one window of this size at a time.
WINDOW = 1500


class ShopArrays(NamedTuple):
    """Each `first_*` array cuts the next level into runs: job j owns routes first_route[j]:first_route[j+1].

    Steps of zero length are left out, so a route may be empty. Indices are unsigned, which spares numba its
    test for negative ones. Times are in steps of `step_ticks`.
    """

    first_route: np.ndarray  # by job; a job's routes stand shortest first
    first_operation: np.ndarray  # by route
    first_option: np.ndarray  # by operation
    job_of: np.ndarray  # by operation
    job_previous: np.ndarray  # by operation
    job_next: np.ndarray  # by operation
    work_from: np.ndarray  # by operation: the least time that it and the rest of its route take
    option_operation: np.ndarray
    option_machine: np.ndarray
    option_time: np.ndarray
    machine_count: int
    has_route_choice: bool
    has_machine_choice: bool
    lower_bound: int
    step_ticks: int

    @property
    def route_counts(self) -> np.ndarray:
        return np.diff(self.first_route.astype(np.int64))

    @property
    def schedule_size(self) -> int:
        """About how many operations a schedule holds."""
        lengths = np.diff(self.first_operation.astype(np.int64))
        return max(1, int((lengths / np.repeat(self.route_counts, self.route_counts)).sum()))

    def steps_of(self, options: np.ndarray) -> np.ndarray:
        return self.option_operation[options]

    def jobs_of(self, options: np.ndarray) -> np.ndarray:
        return self.job_of[self.option_operation[options]]

    def read_only(self) -> "ShopArrays":
        """Arrays from Ray's object store are read-only. Making all so saves a second compilation."""
        for field in self:
            if isinstance(field, np.ndarray):
                field.setflags(write=False)
        return self
