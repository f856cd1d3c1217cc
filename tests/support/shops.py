"""Shops for tests: the paper's example, and small random ones with every awkward feature."""

import csv
from functools import cache
from pathlib import Path

from hypothesis import strategies as st

from tsga.shop.builder import ShopBuilder
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.ticks import TICKS_PER_UNIT

PAPER = Path(__file__).parents[2] / "examples" / "paper.csv"

_WHOLE = st.integers(1, 20).map(lambda units: units * TICKS_PER_UNIT)
_FRACTIONAL = st.integers(1, 20 * TICKS_PER_UNIT)
_ZERO = st.just(0)
# A shop draws all its durations from one of these.
_DURATIONS = [
    _WHOLE,
    _WHOLE,
    _WHOLE | _ZERO,
    _WHOLE | _ZERO,
    _FRACTIONAL,
    _WHOLE | _FRACTIONAL | _ZERO,
    _ZERO,
]


@cache
def paper_shop():
    """Its optimum is 32; with the paper's routes, 1 1 1 2 1 2, it is 34."""
    routes = {}
    for row in csv.DictReader(PAPER.read_text().splitlines()):
        routes.setdefault((row["job"], row["route"]), []).append((row["machine"], int(row["duration"])))
    builder = ShopBuilder("paper")
    for (job, route), steps in routes.items():
        builder.add_route(job, steps, route)
    return builder.build()


@st.composite
def shops(draw, max_jobs=5, max_machines=4, max_routes=3, max_steps=5, max_options=3):
    """Routes of differing length, revisits, alternative machines, and zero and fractional durations."""
    machines = [f"M{number + 1}" for number in range(draw(st.integers(1, max_machines)))]
    choices = st.lists(
        st.sampled_from(machines), min_size=1, max_size=draw(st.integers(1, max_options)), unique=True
    )
    durations = draw(st.sampled_from(_DURATIONS))

    def numbers(most):
        return range(1, draw(st.integers(1, most)) + 1)

    def operation(number):
        return Operation(str(number), tuple(Option(machine, draw(durations)) for machine in draw(choices)))

    def route(number):
        return Route(str(number), tuple(map(operation, numbers(max_steps))))

    return Shop(tuple(Job(f"J{job}", tuple(map(route, numbers(max_routes)))) for job in numbers(max_jobs)))
