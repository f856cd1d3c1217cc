import json

import pytest

from tests.support.reading import problems_of, read_noisily, steps_of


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
        ('{"version": 2, "jobs": []}', "version 2"),
        ('{"jobs": [],\n"jobs": []}', "the key 'jobs' twice"),
        ('{"jobs":\n[,]}', "line 2, column 2: is not valid JSON"),
        ("[" * 100_000, "nested too deeply"),
    ],
    ids=range(5),
)
def test_refusals(text, cause):
    assert cause in problems_of(text)[0]
