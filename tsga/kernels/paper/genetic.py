"""The paper's GA over chromosomes of job numbers."""

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.chance import below, shuffle, uniform
from tsga.kernels.compiled import inner, kernel
from tsga.kernels.paper.decoding import Decoder, decode


@kernel
def cross(keeper: np.ndarray, filler: np.ndarray, kept_jobs: np.ndarray) -> np.ndarray:
    """The child that has `keeper`'s genes of the kept jobs in place, and `filler`'s other genes in order."""
    child = keeper.copy()
    source = 0
    for gene in range(len(child)):
        if not kept_jobs[keeper[gene]]:
            while kept_jobs[filler[source]]:
                source += 1
            child[gene] = filler[source]
            source += 1
    return child


@kernel
def mutate(random: np.ndarray, chromosome: np.ndarray, segment_share: float) -> np.ndarray:
    """A copy with two separate segments swapped."""
    mutant = chromosome.copy()
    length = max(1, int(segment_share * len(mutant)))
    slack = len(mutant) - 2 * length
    if slack >= 0:
        # Two distinct draws from slack + 2 places make every pair of separate segments equally likely.
        one = below(random, slack + 2)
        other = (one + 1 + below(random, slack + 1)) % (slack + 2)
        left, right = min(one, other), max(one, other) - 1 + length
        for offset in range(length):
            mutant[left + offset] = chromosome[right + offset]
            mutant[right + offset] = chromosome[left + offset]
    return mutant


@kernel
def split_jobs(random: np.ndarray, job_count: int) -> np.ndarray:
    """A random set of jobs that is neither empty nor, given two jobs, all of them."""
    kept_jobs = np.ones(job_count, np.bool_)
    kept = job_count
    while job_count > 1 and (kept == 0 or kept == job_count):
        kept = 0
        for job in range(job_count):
            kept_jobs[job] = uniform(random) < 0.5
            kept += kept_jobs[job]
    return kept_jobs


@inner
def _copy_genes(source: np.ndarray, target: np.ndarray) -> None:
    for gene in range(len(source)):
        target[gene] = source[gene]


@kernel
def populate(
    shop: ShopArrays,
    routes: np.ndarray,
    decoder: Decoder,
    random: np.ndarray,
    population: np.ndarray,
    makespans: np.ndarray,
) -> None:
    """Shuffle each chromosome and score it."""
    for member in range(len(population)):
        shuffle(random, population[member])
        makespans[member] = decode(shop, routes, population[member], decoder)


@inner
def _select(
    random: np.ndarray, pool: np.ndarray, scores: np.ndarray, population: np.ndarray, makespans: np.ndarray
) -> None:
    """Binary tournaments over the pool. Its best always survives."""
    best = 0
    for rival in range(len(scores)):
        if scores[rival] < scores[best]:
            best = rival
    for member in range(len(population)):
        winner = best if member == 0 else below(random, len(scores))
        rival = below(random, len(scores))
        if scores[rival] < scores[winner]:
            winner = rival
        _copy_genes(pool[winner], population[member])
        makespans[member] = scores[winner]


@kernel
def evolve(
    shop: ShopArrays,
    routes: np.ndarray,
    decoder: Decoder,
    random: np.ndarray,
    population: np.ndarray,
    makespans: np.ndarray,
    generations: int,
    rates: tuple[float, float, float],
) -> int:
    """Advance the population in place. Gives the number of chromosomes decoded."""
    crossover_rate, mutation_rate, segment_share = rates
    size = len(population)
    pool = np.empty((3 * size, population.shape[1]), population.dtype)
    scores = np.empty(3 * size, np.int64)
    mates = np.arange(size)
    decoded = 0
    for _ in range(generations):
        for member in range(size):
            _copy_genes(population[member], pool[member])
            scores[member] = makespans[member]
        pooled = size
        shuffle(random, mates)
        for pair in range(0, size - 1, 2):
            if uniform(random) < crossover_rate:
                mother, father = population[mates[pair]], population[mates[pair + 1]]
                kept_jobs = split_jobs(random, len(routes))
                _copy_genes(cross(mother, father, kept_jobs), pool[pooled])
                _copy_genes(cross(father, mother, kept_jobs), pool[pooled + 1])
                pooled += 2
        for member in range(size):
            if uniform(random) < mutation_rate:
                _copy_genes(mutate(random, population[member], segment_share), pool[pooled])
                pooled += 1
        for child in range(size, pooled):
            scores[child] = decode(shop, routes, pool[child], decoder)
        decoded += pooled - size
        _select(random, pool, scores[:pooled], population, makespans)
    return decoded
