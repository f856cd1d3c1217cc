import re
from dataclasses import replace

from tests.support.plants import HOUR
from tests.support.solving import QUICK
from tsga.bench.mishaps import MISHAPS
from tsga.bench.replanning import replanning
from tsga.shop.generator import generate_plant
from tsga.shop.objectives import score_of
from tsga.shop.replanning import carried_on, replanned
from tsga.shop.situation import Situation

PLANT = generate_plant(30, 6)


def test_each_mishap_costs_something_if_the_plan_is_only_carried_on():
    first = carried_on(PLANT)
    under_way = replanned(replace(PLANT, situation=Situation(200 * HOUR)), first)
    for mishap in MISHAPS.values():
        shop = replanned(mishap(under_way), first)
        assert score_of(shop, carried_on(shop)).value > score_of(under_way, first).value


def test_the_table_compares_every_way_after_every_mishap():
    (table,) = replanning([PLANT], seconds=60, iterations=1, trajectories=1, config=QUICK)
    assert [row[0].split(", ")[1] for row in table.rows] == list(MISHAPS)
    for _, *cells in table.rows:
        shifted, afresh, *replans = (
            [float(figure) for figure in re.findall(r"[\d.]+", cell)] for cell in cells
        )
        assert shifted[1] == 0 < afresh[1]
        assert len(replans) == 3
