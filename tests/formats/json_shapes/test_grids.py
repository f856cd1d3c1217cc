import json

import pytest

from tests.support.reading import outline_of, problems_of, read_noisily

PAIRS = [[[0, 4], [1, 3]], [[1, 6]]]
MACHINES, TIMES = [[0, 1], [1]], [[4, 3], [6]]
OBJECTS = [[{"machine": machine, "duration": time} for machine, time in job] for job in PAIRS]
ROWS = [{"job": f"J{number}"} | step for number, job in enumerate(OBJECTS, 1) for step in job]


@pytest.mark.parametrize(
    "value",
    [
        PAIRS,
        OBJECTS,
        {"jobs": PAIRS, "num_machines": 2},
        {"name": "tiny", "jobs": 2, "machines": 2, "data": OBJECTS},
        {"jobs_data": [[pair[::-1] for pair in job] for job in PAIRS]},
        {"J1": PAIRS[0], "J2": PAIRS[1]},
        {"J1": OBJECTS[0], "J2": OBJECTS[1]},
        {"jobs": {"J1": PAIRS[0], "J2": PAIRS[1]}},
        {"jobs": [{"id": f"J{n}", "operations": job} for n, job in enumerate(OBJECTS, 1)]},
        {"machines": [{"id": 0}, {"id": 1}], "jobs": [{"tasks": job} for job in OBJECTS]},
        [{"job_id": f"J{n}", "route": job} for n, job in enumerate(PAIRS, 1)],
        {"jobs": [{"machines": m, "durations": t} for m, t in zip(MACHINES, TIMES, strict=True)]},
        {"duration_matrix": TIMES, "machines_matrix": MACHINES, "metadata": {"optimum": 9}},
        {"machines": MACHINES, "processingTimes": TIMES, "n_machines": 2},
        {"instance": {"machine_sequence": MACHINES, "times": TIMES}},
        {"jobs": 2, "notes": ["week 12"], "rows": ROWS},
        {"machines": [{"name": "0"}], "operations": ROWS},
        {"result": {"count": 3, "items": ROWS}},
        {"title": "x", "table": [list(ROWS[0]), *(list(row.values()) for row in ROWS)]},
        {"jobs": ROWS},
    ],
)
def test_shapes(value):
    assert outline_of(json.dumps(value), "shop.json") == "J1: 0 4 > 1 3; J2: 1 6"


@pytest.mark.parametrize(
    "value",
    [
        [[[[0, 4], [1, 5]], [[1, 3]]]],
        {"jobs": [[[[4, 0], [5, 1]], [[3, 1]]]]},
        {"machines": [[[0, 1], [1]]], "durations": [[[4, 5], [3]]]},
        {
            "jobs": [
                {"operations": [{"options": [OBJECTS[0][0], {"machine": 1, "duration": 5}]}, OBJECTS[0][1]]}
            ]
        },
        {"jobs": [{"operations": [{"id": 1, "times": {"0": 4, "1": 5}}, {"id": 2, "times": {"1": 3}}]}]},
        {"jobs": [{"operations": [{"machines": [0, 1], "times": [4, 5]}, {"machines": [1], "times": [3]}]}]},
    ],
)
def test_alternatives(value):
    assert outline_of(json.dumps(value), "shop.json") == "J1: 0 4|1 5 > 1 3"


def test_a_list_of_machines_shares_its_time():
    value = {"jobs": [{"steps": [{"machines": ["Saw", "Laser"], "duration": 4}]}]}
    assert outline_of(json.dumps(value), "shop.json") == "J1: Saw 4|Laser 4"


def test_what_is_said_of_a_job_is_read_or_named():
    value = {"jobs": [{"name": "A", "release": 5, "colour": "red", "steps": [["Saw", 4]]}], "author": "x"}
    shop, warned = read_noisily(json.dumps(value), "shop.json")
    assert (shop.jobs[0].name, shop.jobs[0].release) == ("A", 5_000_000)
    assert "'colour' is not used" in warned and "'author' is not used" in warned


@pytest.mark.parametrize(
    ("value", "problem"),
    [
        ({"machines": MACHINES, "times": [[4], [6]]}, "job 1, duration: is blank"),
        ({"machines": MACHINES, "times": TIMES[:1]}, "job 2: is not a list of steps"),
        ([[[0, 4], [1]]], "job 1, step 2: is not a machine and a time"),
        ({"times": TIMES, "jobs": 2}, "The nearest"),
    ],
)
def test_nothing_is_left_out(value, problem):
    assert problem in "\n".join(problems_of(json.dumps(value), "shop.json"))
