import json

import pytest

from tests.support.reading import outline_of, problems_of, read_noisily

MAY, JUNE = [[[0, 2], [1, 3]], [[1, 4], [0, 5]]], [[[1, 6], [0, 7]], [[0, 8], [1, 9]]]


def by_name(jobs):
    return {f"J{number}": job for number, job in enumerate(jobs, 1)}


def rows(jobs):
    return [{"job": name, "machine": m, "duration": t} for name, job in by_name(jobs).items() for m, t in job]


def matrices(jobs):
    machines, times = ([[pair[place] for pair in job] for job in jobs] for place in (0, 1))
    return {"machines": machines, "times": times}


def own(jobs):
    routes = ({"operations": [{"options": [{"machine": m, "duration": t}]} for m, t in job]} for job in jobs)
    return {"jobs": [{"name": f"J{number}", "routes": [route]} for number, route in enumerate(routes, 1)]}


def objects(jobs):
    return [{"name": name, "steps": job} for name, job in by_name(jobs).items()]


def under_jobs(jobs):
    return {"jobs": jobs}


@pytest.mark.parametrize(
    "value",
    [
        *(
            {"May": form(MAY), "June": form(JUNE)}
            for form in (list, by_name, rows, matrices, own, under_jobs)
        ),
        *(
            [{"name": "May"} | form(MAY), {"name": "June"} | form(JUNE)]
            for form in (matrices, own, under_jobs)
        ),
        {"author": "x", "instances": {"May": by_name(MAY), "June": by_name(JUNE)}},
        {"instances": [{"name": "May", "jobs": MAY}, {"name": "June", "jobs": JUNE}]},
    ],
)
def test_one_of_several_instances_must_be_picked(value):
    text = json.dumps(value)
    assert "Pick one with --instance N, from 1 to 2, or by name: 'May', 'June'" in problems_of(text)[0]
    assert "has no instance '3'" in problems_of(text, instance=3)[0]
    for wanted in ("june", 2):
        shop, warned = read_noisily(text, instance=wanted)
        assert outline_of(text, instance=wanted) == "J1: 1 6 > 0 7; J2: 0 8 > 1 9"
        assert not shop.left_out and "--instance" not in warned


@pytest.mark.parametrize("form", [list, by_name, rows, objects])
def test_instances_may_have_no_names(form):
    text = json.dumps([form(MAY), form(JUNE)])
    assert "from 1 to 2." in problems_of(text)[0]
    assert outline_of(text, instance=1) == "J1: 0 2 > 1 3; J2: 1 4 > 0 5"


def test_their_names_may_show_that_they_are_instances():
    assert "holds 2 instances" in problems_of(json.dumps({"ft01": MAY[:1], "ft02": JUNE[:1]}))[0]


def test_rows_that_are_grouped_by_job_are_one_shop():
    assert outline_of(json.dumps([rows(MAY)[:2], rows(MAY)[2:]])) == "J1: 0 2 > 1 3; J2: 1 4 > 0 5"


def test_no_list_of_steps_is_taken_for_a_job_s_only_one():
    assert problems_of(json.dumps({"jobs": {"A": by_name(MAY), "B": by_name(JUNE)}}))


def test_lists_that_could_be_either_are_jobs_under_that_key():
    assert 'put them under the key "jobs"' in problems_of(json.dumps([MAY, JUNE]))[0]
    assert outline_of(json.dumps({"jobs": [MAY, JUNE]})).startswith("J1: 0 2|1 3 > 1 4|0 5;")


@pytest.mark.parametrize(
    ("extra", "is_left_out"),
    [
        ({"best_known_makespan": 9, "num_machines": 2, "description": "x", "machines": [{"id": 0}]}, False),
        ({"due_dates": [4, 9]}, True),
        ({"predecessor_ids": [[], [0]]}, True),
        ({"machines": [{"id": 0, "speed": 2}]}, True),
    ],
)
@pytest.mark.parametrize("form", [under_jobs, own])
def test_a_key_that_may_bear_on_the_plan_is_left_out(form, extra, is_left_out):
    shop, warned = read_noisily(json.dumps(form(MAY) | extra))
    assert "is not used" in warned and bool(shop.left_out) == is_left_out
