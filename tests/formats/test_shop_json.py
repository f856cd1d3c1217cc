import json
from datetime import date, datetime
from fractions import Fraction

import pytest

import tsga
from tests.support.reading import problems_of, read_noisily, steps_of
from tsga.formats import shop_json
from tsga.formats.shop_json.records import KEYS
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.plant import Changeover, Downtime, Machine, Plant, Shift
from tsga.shop.schedule import Booking
from tsga.shop.situation import Placement, Progress, Situation, TimeOfDay
from tsga.shop.timescale import Timescale


def shop_text(*options, **keys):
    return json.dumps({"jobs": [{"name": "A", "routes": [{"operations": [{"options": options}]}], **keys}]})


def test_names_of_routes_and_operations_may_be_left_out_and_other_keys_are_named():
    shop, warned = read_noisily(shop_text({"machine": 7, "duration": 1.125}, due="Friday"))
    assert steps_of(shop) == {"A/1": [{"7": 1.125}]}
    assert "jobs[0]: key 'due' is not used" in warned


def test_errors_give_their_path():
    text = shop_text({"machine": "M", "duration": 1}, {"machine": "M", "duration": -1}, {"duration": True}, 3)
    assert sorted(problem.split(".options")[1] for problem in problems_of(text)) == [
        "[1].duration: -1 is negative",
        "[1].machine: 'M' is in this list twice",
        "[2].duration: 'True' is not a number or an h:mm time",
        "[2].machine: must be a name",
        "[3]: must be an object with the keys duration and machine",
    ]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('{"jobs": []}', "at least one job"),
        ('{"version": 3, "jobs": []}', "version 3"),
        ('{"jobs": [],\n"jobs": []}', "the key 'jobs' twice"),
        ('{"jobs":\n[,]}', "line 2, column 2: is not valid JSON"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=range(5),
)
def test_refusals(text, cause):
    assert cause in problems_of(text)[0]


def full_shop():
    """Every field of the model is away from its default somewhere. A millionth of a minute is 3 ticks."""
    saw = Operation("10", (Option("Saw 1", 7_500_000),), "steel", 21, True, (), (Fraction(3 * 10**6, 6),))
    dry = Operation("20", (Option("none", 3),), needs=(0,), pieces=Fraction(2))
    routes = (Route("R", (saw, dry)),)
    jobs = Job("A", routes, "Nut", Fraction(5, 2), -3, -9, Fraction(1, 3), ("B",)), Job("B", routes)
    plant = Plant(
        (Machine("Saw 1", ("Saw",), ("days",)), Machine("Plater", (), ("days", "extra"), True)),
        (Shift("days", 6, 25_201, 86_400), Shift("extra", date(2027, 1, 9), 0, 60)),
        (Downtime(None, -6, 9, "snow"),),
        (Changeover("Saw", "(first)", "*", 12),),
        Timescale(datetime(2027, 1, 4, 6), "minutes"),
        "tardiness",
    )
    placed = (Placement("A", "R", 1, "none", -6, 3),)
    amounts = Fraction(1), 6, Fraction(2), Fraction(3)
    reported = (Progress("Gone", None, "10", None, TimeOfDay(60), None, False, *amounts, True, True),)
    known = (Progress("A", "R", "10", "Saw 1", 9, None, as_of=3, was_pin=True),)
    earlier = (Booking("A", "R", "20", "Old", 0, 3),)
    return Shop(jobs, "full", plant, Situation(15, reported, placed, placed, placed, earlier, 24, known))


def test_a_plant_and_its_situation_come_back_exactly():
    assert shop_json.loads(shop_json.dumps(full_shop())) == full_shop()


def test_every_field_of_the_model_has_a_key():
    for record, keys in KEYS.items():
        assert keys.keys() == record.__annotations__.keys() - (
            {"name", "routes", "options"}
            if record in (Job, Operation)
            else {"progress_sources", "now_is_given", "is_coarse"}
        )


def test_a_plain_shop_keeps_the_text_of_version_1():
    shop = tsga.ShopBuilder("one").add_route("A", [("M", 1.5)]).build()
    assert shop_json.dumps(shop) == (
        '{"version": 1, "name": "one", "jobs": [\n'
        '  {"name": "A", "routes": [\n'
        '    {"name": "1", "operations": [\n'
        '      {"name": "1", "options": [{"machine": "M", "duration": 1.5}]}\n'
        "    ]}\n  ]}\n]}\n"
    )


@pytest.mark.parametrize(
    ("right", "wrong", "problem"),
    [
        ('"wait": 0.000007', '"wait": -1', "operations[0].wait: -1 is negative"),
        ('"needs": [0]', '"needs": [1]', "operations[1].needs: must list earlier operations"),
        ('["1/6"]', "[1, 2]", "includes_per_piece: must have a number for each option"),
        ('"Sun"', "7", "plant.shifts[0].day: must be one of Mon, Tue"),
        (', "unit": "minutes"', "", "plant.timescale: a start needs a unit"),
        ('"place": 1', '"place": 2', "situation.done[0]: names no step"),
        ('"after": ["B"]', '"after": "B"', "jobs[0].after: must be a list"),
    ],
)
def test_a_plants_errors_give_their_path(right, wrong, problem):
    assert problem in problems_of(shop_json.dumps(full_shop()).replace(right, wrong))[0]
