"""The paper's decoding: a chromosome of job numbers becomes an active schedule."""

from typing import NamedTuple

import numpy as np

from tsga.kernels.arrays import NEVER, ShopArrays
from tsga.kernels.compiled import inner, kernel


class Decoder(NamedTuple):
    """Working space. After `decode`, `options` and `starts` hold each gene's place in the schedule."""

    options: np.ndarray
    starts: np.ndarray
    next_operation: np.ndarray  # by job
    job_ready: np.ndarray
    first_slot: np.ndarray  # by machine: where its bookings begin in the two arrays below
    booked: np.ndarray  # by machine: how many it has
    slot_start: np.ndarray
    slot_end: np.ndarray


def new_decoder(shop: ShopArrays, gene_count: int) -> Decoder:
    jobs, slots = len(shop.first_route) - 1, len(shop.option_machine)
    capacity = np.bincount(shop.option_machine, minlength=shop.machine_count).astype(np.int64)
    return Decoder(
        np.zeros(gene_count, np.int32),
        np.zeros(gene_count, np.int64),
        np.zeros(jobs, np.int64),
        np.zeros(jobs, np.int64),
        np.cumsum(capacity) - capacity,
        np.zeros(shop.machine_count, np.int64),
        np.zeros(slots, np.int64),
        np.zeros(slots, np.int64),
    )


@inner
def _earliest_gap(decoder: Decoder, machine: int, ready: int, time: int) -> tuple[int, int]:
    """The slot and the start of the first idle gap that fits."""
    first = decoder.first_slot[machine]
    last = first + decoder.booked[machine]
    slot = last
    while slot > first and decoder.slot_end[slot - 1] > ready:
        slot -= 1
    start = ready
    while slot < last and start + time > decoder.slot_start[slot]:
        start = decoder.slot_end[slot]
        slot += 1
    return slot, start


@inner
def _book(decoder: Decoder, machine: int, slot: int, start: int, end: int) -> None:
    for later in range(decoder.first_slot[machine] + decoder.booked[machine], slot, -1):
        decoder.slot_start[later] = decoder.slot_start[later - 1]
        decoder.slot_end[later] = decoder.slot_end[later - 1]
    decoder.slot_start[slot] = start
    decoder.slot_end[slot] = end
    decoder.booked[machine] += 1


@kernel
def decode(shop: ShopArrays, routes: np.ndarray, chromosome: np.ndarray, decoder: Decoder) -> int:
    """Book each gene in the earliest gap, on the machine that ends it first. Gives the makespan."""
    decoder.booked[:] = 0
    for job in range(len(routes)):
        decoder.next_operation[job] = shop.first_operation[shop.first_route[job] + routes[job]]
        decoder.job_ready[job] = 0
    makespan = 0
    for gene in range(len(chromosome)):
        job = chromosome[gene]
        operation = decoder.next_operation[job]
        best_end, best_slot = NEVER, 0
        for option in range(shop.first_option[operation], shop.first_option[operation + 1]):
            time = shop.option_time[option]
            slot, start = _earliest_gap(decoder, shop.option_machine[option], decoder.job_ready[job], time)
            if start + time < best_end:
                best_end, best_slot = start + time, slot
                decoder.options[gene], decoder.starts[gene] = option, start
        _book(decoder, shop.option_machine[decoder.options[gene]], best_slot, decoder.starts[gene], best_end)
        decoder.next_operation[job] += 1
        decoder.job_ready[job] = best_end
        makespan = max(makespan, best_end)
    return makespan
