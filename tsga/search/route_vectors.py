"""The paper's operators on route vectors."""

import numpy as np

from tsga.shop.model import Job, Route


def ranked_routes(job: Job) -> list[Route]:
    """The job's routes as a route vector numbers them: shortest first, ties in input order."""
    return job.ranked_routes()


def draw_routes(stream: np.random.Generator, route_counts: np.ndarray) -> np.ndarray:
    """A random vector in which a job's k-th shortest route has weight 1/k."""
    weight_so_far = np.cumsum(1 / np.arange(1, route_counts.max() + 1))
    draws = stream.random(len(route_counts)) * weight_so_far[route_counts - 1]
    return np.searchsorted(weight_so_far, draws).astype(np.int32)


def mutate_routes(
    stream: np.random.Generator, routes: np.ndarray, route_counts: np.ndarray, rate: float
) -> np.ndarray:
    """Give each job another of its routes with probability `rate`, and at least one job if any can change."""
    changeable = np.flatnonzero(route_counts > 1)
    changed = changeable[stream.random(len(changeable)) < rate]
    if len(changeable) and not len(changed):
        changed = stream.choice(changeable, size=1)
    mutant = routes.copy()
    mutant[changed] = (routes[changed] + stream.integers(1, route_counts[changed])) % route_counts[changed]
    return mutant


def cross_routes(stream: np.random.Generator, routes: np.ndarray, others: np.ndarray) -> np.ndarray:
    """Take each job's route from either vector with equal chance."""
    return np.where(stream.random(len(routes)) < 0.5, routes, others)
