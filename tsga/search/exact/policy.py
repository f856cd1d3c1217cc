"""When to attempt a proof, and how hard. It counts iterations, so the clock has no say."""

from dataclasses import astuple, dataclass

import numpy as np

# In CP-SAT's deterministic time, of which one takes several seconds.
FIRST_EFFORT = 0.075
GREATEST_EFFORT = 4.8
GROWTH = 4
GAIN = 1 / 3  # of the gap
# With operators or tools the search is slower, and in a small shop a long attempt often passes it.
CREWED_EFFORT, CREWED_UP_TO = 1.2, 160  # steps

# An attempt waits until the search has gone some iterations without a better value.
FIRST_STALL = 8
STALL_AFTER_GAIN = 3
STALL_PER_EFFORT = 150  # after an attempt that gained less
# In steps. A large shop improves for longer. A small one that stalls has nearly always reached its optimum.
LARGE_FROM = 150
SMALL_UP_TO = 100
LEAST_STALL_SHARE = 1 / 8


@dataclass
class ProofPolicy:
    steps: int  # in a schedule
    value: int  # the best so far
    bound: int
    stall: int = 0
    attempts: int = 0
    has_gained: int = False  # the last attempt
    has_crews: int = False

    @property
    def is_due(self) -> bool:
        return self.bound < self.value and self.stall >= self._patience()

    @property
    def effort(self) -> float:
        """Of the next attempt."""
        return min(GREATEST_EFFORT, self._uncapped_effort())

    def note_iteration(self, value: int) -> None:
        self.stall = 0 if value < self.value else self.stall + 1
        self.value = min(value, self.value)

    def note_attempt(self, value: int, bound: int) -> None:
        self.has_gained = value - bound <= (1 - GAIN) * (self.value - self.bound)
        self.value, self.bound, self.stall = value, bound, 0
        self.attempts += 1

    @property
    def stored(self) -> np.ndarray:
        """As text: a weighted sum of ticks may not fit 64 bits."""
        return np.array([int(each) for each in astuple(self)], str)

    @classmethod
    def from_stored(cls, stored: np.ndarray) -> "ProofPolicy":
        return cls(*map(int, stored))

    def _patience(self) -> int:
        if not self.attempts:
            return round(FIRST_STALL * max(1, self.steps / LARGE_FROM))
        if self.has_gained:
            return STALL_AFTER_GAIN
        share = min(1, max(LEAST_STALL_SHARE, (self.steps / SMALL_UP_TO) ** 3))
        return round(share * STALL_PER_EFFORT * self._uncapped_effort())

    def _uncapped_effort(self) -> float:
        is_long = self.has_crews and self.steps <= CREWED_UP_TO
        return (CREWED_EFFORT if is_long else FIRST_EFFORT) * GROWTH**self.attempts
