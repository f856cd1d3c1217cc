import json

from hypothesis import given, settings

from tests.support.oracle import proved_optimum
from tests.support.shops import shops
from tsga.bench.cpsat import main, solve
from tsga.formats.reading import read
from tsga.formats.schedules.schedule_file import read_schedule
from tsga.shop.generator import generate
from tsga.shop.verifier import violations


@settings(max_examples=60)
@given(shops(max_jobs=4, max_steps=3))
def test_the_peers_model_has_the_same_optimum_as_the_plain_one(shop):
    schedule, bound, status = solve(shop, seconds=300, seed=1, workers=2)
    assert violations(shop, schedule) == []
    assert (schedule.makespan, bound, status) == (proved_optimum(shop), proved_optimum(shop), "optimal")


def test_with_no_time_there_is_no_schedule():
    schedule, _, status = solve(generate(10, 10, routes=2), seconds=0, seed=1, workers=2)
    assert (schedule, status) == (None, "none")


def test_it_answers_for_a_plant_folder_under_the_objective_given(tmp_path, capsys):
    plant = tmp_path / "plant"
    plant.mkdir()
    (plant / "routings.csv").write_text("product,machine,duration\nA,Saw,5\nB,Saw,2\n")
    (plant / "orders.csv").write_text("job,due,weight\nA,5,1\nB,2,3\n")
    main(str(plant), str(tmp_path / "run"), "60", "1", "1", "tardiness")
    printed = json.loads(capsys.readouterr().out)
    # B goes first, and A is 2 late.
    assert printed.items() >= {"value": 2, "value_bound": 2, "makespan": 7, "status": "optimal"}.items()
    shop = read(plant)
    assert violations(shop, read_schedule(tmp_path / "run" / "schedule.csv", shop)) == []
