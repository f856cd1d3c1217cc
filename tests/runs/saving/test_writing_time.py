from dataclasses import replace

import pytest

from tests.support.shops import paper_shop
from tests.support.weekend import weekend_plant
from tsga.runs.saving.writing_time import writing_time


def with_steps(shop, count):
    job = shop.jobs[0]
    return replace(shop, jobs=(job,) * (count // len(job.routes[0].operations)))


def test_a_small_shop_gets_its_workbook_however_short_the_run():
    assert writing_time(weekend_plant(), 0, has_folder=True).with_workbook


def test_a_large_plant_gets_its_workbook_only_in_a_run_that_can_spare_the_time():
    plant = with_steps(weekend_plant(), 11_000)
    short, longer = (writing_time(plant, seconds, has_folder=True) for seconds in (8, 28))
    assert (short.with_workbook, longer.with_workbook) == (False, True)
    assert short.seconds(tasks=0) < 2 < longer.seconds(tasks=0)


@pytest.mark.parametrize("shop", [paper_shop(), weekend_plant()], ids=["plain", "dated"])
def test_no_time_is_set_aside_for_reports_that_have_no_folder(shop):
    large = with_steps(shop, 10_000)
    without = writing_time(large, 100, has_folder=False)
    assert not without.with_workbook
    assert without.seconds(tasks=0) < writing_time(large, 0, has_folder=True).seconds(tasks=0)


def test_a_search_that_ends_early_leaves_time_for_the_workbook_after_all():
    short = writing_time(with_steps(weekend_plant(), 11_000), 8, has_folder=True)
    assert (short.given(0).with_workbook, short.given(6).with_workbook) == (False, True)


def test_a_machine_that_verifies_slowly_gets_more_time_to_write_and_may_lose_the_workbook():
    plant = with_steps(weekend_plant(), 10_000)
    usual, quick, slow, slower = (
        writing_time(plant, 28, has_folder=True, verified_in=seconds) for seconds in (None, 0.1, 0.64, 1.0)
    )
    assert quick == usual
    assert slow.with_workbook and slow.workbook_seconds == pytest.approx(2 * usual.workbook_seconds, rel=0.01)
    assert not slower.with_workbook
