from tsga.bench.scaling.costs import measure_bytes
from tsga.shop.generator import generate


def test_a_task_moves_solutions_and_never_the_shop():
    # Ten times the routes makes the shop ten times as large, and its schedules no longer.
    (plain_once, plain_task, _), (rich_once, rich_task, _) = (
        measure_bytes(generate(20, 10, routes=routes, seed=1)) for routes in (2, 20)
    )
    assert rich_once > 5 * plain_once
    assert rich_task < 1.2 * plain_task
