"""Random streams. Each follows from the seed and a place in the search, never from timing."""

import numpy as np

from tsga.search.messages import Candidate

_OPENING, _TRAJECTORY, _TASK, _POLISHING = range(4)


def trajectory_stream(seed: int, trajectory: int, iteration: int) -> np.random.Generator:
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(_TRAJECTORY, trajectory, iteration)))


def task_stream(seed: int, candidate: Candidate) -> np.random.Generator:
    place = (_TASK, candidate.trajectory, candidate.iteration, candidate.number)
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=place))


def opening_stream(seed: int) -> np.random.Generator:
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(_OPENING,)))


def polishing_stream(seed: int) -> np.random.Generator:
    return np.random.default_rng(np.random.SeedSequence(seed, spawn_key=(_POLISHING,)))


def kernel_state(stream: np.random.Generator) -> np.ndarray:
    """The state of a new stream for the kernels."""
    return stream.integers(2**63, size=1, dtype=np.uint64)
