"""The published GA: a cold start over operation sequences, with the routes fixed."""

import time

import numpy as np

from tsga.kernels.arrays import ShopArrays
from tsga.kernels.paper.decoding import decode, new_decoder
from tsga.kernels.paper.genetic import evolve, populate
from tsga.search.messages import Solution
from tsga.search.plain_encoding import as_solution
from tsga.search.settings import PaperSettings
from tsga.search.streams import kernel_state

# Compiled code cannot be interrupted, so the clock is read after about this many genes.
GENES_PER_CALL = 2_000_000


def run_paper_ga(
    arrays: ShopArrays,
    settings: PaperSettings,
    routes: np.ndarray,
    stream: np.random.Generator,
    deadline: float,
) -> tuple[Solution, int, bool]:
    """The best solution, the number of chromosomes decoded, and whether all generations ran."""
    routes = routes.astype(np.int32)
    lengths = np.diff(arrays.first_operation.astype(np.int64))[arrays.first_route[:-1] + routes]
    genes = np.repeat(np.arange(len(routes), dtype=np.uint32), lengths)
    population = np.tile(genes, (settings.population, 1))
    makespans = np.zeros(settings.population, np.int64)
    decoder, random = new_decoder(arrays, len(genes)), kernel_state(stream)
    rates = (settings.crossover_rate, settings.mutation_rate, settings.segment_share)

    populate(arrays, routes, decoder, random, population, makespans)
    decoded, left = settings.population, settings.generations
    while left and time.monotonic() < deadline:
        generations = min(left, max(1, GENES_PER_CALL // max(1, population.size)))
        decoded += evolve(arrays, routes, decoder, random, population, makespans, generations, rates)
        left -= generations
    decode(arrays, routes, population[makespans.argmin()], decoder)
    return as_solution(arrays, routes, decoder.options, decoder.starts), decoded, left == 0
