"""Plants that make the order X late for one known cause. Times are hours from Monday 4 January, 00:00."""

import tsga
from tests.support.solving import QUICK
from tsga.report.lateness.orders import orders_of
from tsga.report.plan.plan import Plan
from tsga.result import source_of


def one_cause(kind, why, remedy):
    """Makes a test of a function that builds a plant with the cause or without it.

    With it, X must be late for this reason. Without it, X must be on time.
    """

    def test_of(build):
        def test():
            late, cured = _solved(build, has_cause=True), _solved(build, has_cause=False)
            said = late.why.reasons[0].kind, late.why.text, late.why.remedy
            assert said == (kind, why, remedy), said
            assert cured.completion <= cured.job.due < late.completion

        return test

    return test_of


def new_plant(**settings):
    return tsga.ShopBuilder(start="2027-01-04 00:00", unit="hours", objective="tardiness", **settings)


def add(plant, job, *steps, due, **terms):
    """Heavy weights keep the other orders ahead of X."""
    plant.add_route(job, steps).add_order(job, due=due, weight=1 if job == "X" else 100, **terms)


def order_x(shop, schedule):
    return next(order for order in orders_of(Plan(shop, schedule)) if order.job.name == "X")


def _solved(build, has_cause):
    plant = new_plant()
    build(plant, has_cause)
    shop, schedule, _ = source_of(tsga.solve(plant.build(), config=QUICK, iterations=1, executor="serial"))
    return order_x(shop, schedule)
