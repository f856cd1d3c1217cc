"""Random numbers (SplitMix64). The state is a one-element array that the caller seeds and passes in."""

import numpy as np

from tsga.kernels.compiled import inner


@inner
def uniform(random: np.ndarray) -> float:
    """A number in [0, 1)."""
    random[0] += np.uint64(0x9E3779B97F4A7C15)
    bits = random[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return int(np.int64((bits ^ (bits >> np.uint64(31))) >> np.uint64(11))) * 2.0**-53


@inner
def below(random: np.ndarray, limit: int) -> int:
    """A whole number in [0, limit)."""
    return int(uniform(random) * limit)


@inner
def shuffle(random: np.ndarray, values: np.ndarray) -> None:
    for place in range(len(values) - 1, 0, -1):
        other = below(random, place + 1)
        values[place], values[other] = values[other], values[place]
