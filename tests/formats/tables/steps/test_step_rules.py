import pytest

from tests.support.reading import outline, problems_of, read_noisily, read_quietly

NEEDS = "job,operation,machine,duration,needs\n"


def needs(text):
    steps = read_noisily(text)[0].jobs[0].routes[0]
    return [
        (step.name, [steps.operations[p].name for p in steps.needs_of(n)])
        for n, step in enumerate(steps.operations)
    ]


def test_a_dash_needs_nothing_and_a_blank_the_step_before():
    text = NEEDS + "A,1,M,1,\nA,2,M,1,-\nA,2,N,1,\nA,3,M,1,\nA,4,M,1,1; 3\n"
    assert needs(text) == [("1", []), ("2", []), ("3", ["2"]), ("4", ["1", "3"])]


def test_a_step_is_put_after_those_that_it_needs():
    assert needs(NEEDS + "A,Paint,M,1,sand\nA,Cut,M,1,-\nA,Sand,M,1,Cut\n") == [
        ("Cut", []),
        ("Sand", ["Cut"]),
        ("Paint", ["Sand"]),
    ]


def test_a_need_may_have_lost_its_zeros_or_use_commas():
    assert needs(NEEDS + 'A,010,M,1,-\nA,020,M,1,-\nA,030,M,1,"10, 20"\n')[2] == ("030", ["010", "020"])


@pytest.mark.parametrize(
    ("rows", "problem"),
    [
        (
            "A,Cut,M,1,\nA,Sand,M,1,Cutt\n",
            "line 3, needs: job 'A', route '1', operation Sand: there is no operation 'Cutt'",
        ),
        ("A,1,M,1,2\nA,2,M,1,1\n", "need each other in a cycle"),
        ("A,1,M,1,1\n", "cycle: 1 needs 1"),
        ("A,1,M,1,-\nA,2,M,1,-\nA,2,N,1,1\n", "line 4, needs: differs between lines 3 and 4"),
        ("A,Wash,M,1,\nA,Cut,M,1,\nA,Wash,M,1,\nA,Pack,M,1,Wash\n", "has two operations 'Wash'"),
    ],
)
def test_needs_that_cannot_hold(rows, problem):
    assert problem in problems_of(NEEDS + rows)[0]


def test_predecessors_that_name_no_steps_are_left_unused():
    shop, warned = read_noisily("job,op,machine,time,Predecessor\nA,1,M,1,0\nA,2,N,2,1\n")
    assert shop.is_plain
    assert "was not read as the steps that a step needs" in warned


def test_one_row_speaks_for_a_step():
    text = "job,op,machine,time,family,wait,unbroken\nA,1,M,1,red,,\nA,1,N,1,,30,Yes\nA,2,M,1,,,no\n"
    first, second = read_quietly(text).operations()
    assert (first.family, first.wait, first.unbroken) == ("red", 30_000_000, True)
    assert (second.family, second.wait, second.unbroken) == (None, 0, False)


def test_a_count_makes_like_machines():
    shop = read_quietly("job,machine,time,count\nA,Lathe,3,2\nB,Lathe,4,\nB,Saw,1,1\n")
    assert outline(shop) == "A: Lathe 1 3|Lathe 2 3; B: Lathe 1 4|Lathe 2 4 > Saw 1"


@pytest.mark.parametrize(
    ("column", "cells", "problem"),
    [
        ("unbroken", ("maybe", ""), "line 2, unbroken: 'maybe' is neither yes nor no"),
        ("count", ("2", "3"), "line 3, count: differs between lines 2 and 3 for one machine"),
        ("count", ("0", ""), "line 2, count: '0' is not a whole number"),
        ("release", ("2", "3"), "line 3, release: differs between lines 2 and 3"),
    ],
)
def test_cells_that_cannot_hold(column, cells, problem):
    assert problem in problems_of("job,machine,time,{}\nA,M,1,{}\nA,M,1,{}\n".format(column, *cells))[0]
