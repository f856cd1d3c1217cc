"""When to attempt a proof, and how hard. It counts iterations, so the clock has no say."""

from dataclasses import dataclass

import numpy as np

# In CP-SAT's deterministic time, of which one takes several seconds.
FIRST_EFFORT = 0.075
GREATEST_EFFORT = 4.8
GROWTH = 4
# An attempt waits until the search has gone some iterations without a better value.
FIRST_STALL = 8
STEPS_AT_FIRST_STALL = 150  # a larger shop waits longer, as it improves for longer
STALL_AFTER_GAIN = 3
STALL_PER_EFFORT = 150  # after an attempt that gained little
GAIN = 1 / 3  # of the gap


@dataclass
class ProofPolicy:
    value: int  # the best so far
    bound: int
    patience: int  # the stall that the next attempt waits for
    stall: int = 0
    attempts: int = 0

    @classmethod
    def opening(cls, value: int, bound: int, steps: int) -> "ProofPolicy":
        return cls(value, bound, FIRST_STALL * max(steps, STEPS_AT_FIRST_STALL) // STEPS_AT_FIRST_STALL)

    @property
    def is_due(self) -> bool:
        return self.stall >= self.patience and self.bound < self.value

    @property
    def effort(self) -> float:
        """Of the next attempt."""
        return min(GREATEST_EFFORT, FIRST_EFFORT * GROWTH ** min(self.attempts, 16))

    def note_iteration(self, value: int) -> None:
        self.stall = 0 if value < self.value else self.stall + 1
        self.value = min(value, self.value)

    def note_attempt(self, value: int, bound: int) -> None:
        has_gained = value - bound <= (1 - GAIN) * (self.value - self.bound)
        self.value, self.bound, self.stall = value, bound, 0
        self.attempts += 1
        self.patience = STALL_AFTER_GAIN if has_gained else round(STALL_PER_EFFORT * self.effort)

    @property
    def stored(self) -> np.ndarray:
        """As text: a weighted sum of ticks may not fit 64 bits."""
        return np.array([self.value, self.bound, self.patience, self.stall, self.attempts], str)

    @classmethod
    def from_stored(cls, stored: np.ndarray) -> "ProofPolicy":
        return cls(*map(int, stored))
