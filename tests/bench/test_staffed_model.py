"""The CP-SAT model that plants with operators, tools or ovens are measured against."""

from tests.support.staffed import staffed_plant
from tsga import ShopBuilder, Step
from tsga.bench.cpsat import solve
from tsga.shop.ticks import to_number
from tsga.shop.verifier import violations


def test_two_steps_take_turns_with_the_setter_and_share_a_load():
    builder = ShopBuilder().add_machine("Oven", batch=2).add_operator("Setter").add_tool("Jig", count=2)
    for job, machine, baking in (("A", "Lathe", 5), ("B", "Mill", 4)):
        builder.add_route(
            job, [Step(machine, 2, operator="Setter", tool="Jig"), Step("Oven", baking, family="steel")]
        )
    shop = builder.build()
    schedule, bound, status = solve(shop, 60, 1, 1)
    assert violations(shop, schedule) == []
    assert (to_number(schedule.makespan), to_number(bound), status) == (9, 9, "optimal")  # 2 + 2 + 5


def test_a_plant_with_rules_that_it_lacks_gets_no_answer():
    assert solve(staffed_plant(1, jobs=12), 60, 1, 1) == (None, 0, "none")
