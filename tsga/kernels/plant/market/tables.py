"""Pools of machines, and their time cut into pieces.

The wall clock is cut into *beats*, and a pool's working time into *cells* of the same length. A *lot* is
a few cells, and has one price.
"""

from typing import NamedTuple

import numpy as np

from tsga.kernels.plant.tables import INDEX, TICKS, record_type

CELLS_A_LOT = 3

OFFER = record_type(time=np.float64, pool=INDEX, cells=INDEX)  # what a step needs of one pool
MEMBER = record_type(free=TICKS, pool=INDEX, calendar=INDEX)  # a machine or a helper; free in working time
LOT = record_type(usable=np.float64, load=np.float64, price=np.float64)  # the price is for a tick
BOOKING = record_type(cell=INDEX, offer=INDEX, beat=INDEX)  # by step
BUYER = record_type(route=INDEX, completion=TICKS, outlook=INDEX)  # by job; the completion is a beat


class Grid(NamedTuple):
    beat: int  # in ticks
    pools: np.ndarray  # by machine, then by helper
    cell_at: np.ndarray  # by pool and beat: the first cell from then on
    begins: np.ndarray  # by pool and cell: the moment at which it begins
    ends: np.ndarray  # by pool and cell: the beat at which the one before it ends
    capacities: np.ndarray  # by pool and lot, in ticks


class Market(NamedTuple):
    offers: np.ndarray
    first_offer: np.ndarray  # by step, and one more
    claims: np.ndarray  # by step: an offer for its operator and one for its tool, if it has such
    claimed: np.ndarray  # by beat: what those of the step in hand cost
    lots: np.ndarray  # by pool and lot
    paid_by: np.ndarray  # by pool and cell: the sum of the asking prices of the cells before it
    buyers: np.ndarray
    bookings: np.ndarray
    costs: np.ndarray  # by step of the job in hand, and beat: the least that the job costs from there on
    outlooks: np.ndarray  # the same, kept for the first step of each job that has parents


class Haggling(NamedTuple):
    stiffness: float  # what a lot's asking price gains when its load is twice the usable
    learning: float  # the share of that which a sweep adds to its price for good
    batch: int  # jobs that see the same asking prices
    reach: int  # beats by which a sweep may delay a late job
    pad: int  # ticks added to each wait within a job
