import pytest

from tests.support.reading import problems_of, read_quietly, steps_of


@pytest.mark.parametrize(
    "text",
    [
        'Job,Route,O1,O2\nA,1,"(Saw,3)","(Mill,1.5)"\n,2,"(Mill,4)",-\n',
        "Job,O1,O2\nA,(Saw,3),(Mill,1.5)\nA,(Mill,4)\n",
        "Job;Route;O1;O2\nA;1;(Saw, 3);(Mill, 1,5)\n;2;[Mill,4];\n",
        'Job,Route,Operations,\n,,O1,O2\nA,1,"(Saw,3)","(Mill,1.5)"\n,2,"(Mill,4)",\n',
        'Job,Route,Operations\nA,1,"(Saw,3)","(Mill,1.5)"\n,2,"(Mill,4)"\n',
        "O2\tO1\tJob\n(Mill;1,5)\t（Saw，3）\tA\n\t(Mill,4)\tA\n",
    ],
)
def test_forms(text):
    assert steps_of(read_quietly(text)) == {"A/1": [{"Saw": 3}, {"Mill": 1.5}], "A/2": [{"Mill": 4}]}


def test_several_pairs_in_a_cell_are_alternative_machines():
    shop = read_quietly('Job,Turn\nA,"(Lathe (old),6) or (Mill,4)"\n')
    assert steps_of(shop) == {"A/1": [{"Lathe (old)": 6, "Mill": 4}]}


def test_errors_name_their_cells():
    text = "Job;Route;O1;O2\nA;1;(1,3);oops\nA;1;(1,-3);\nB;1;;\n"
    assert [problem.removeprefix("shop.csv, ") for problem in problems_of(text)] == [
        "line 2, O2: 'oops' is not a (machine,duration) pair",
        "line 3, Route: job 'A' already has a route '1'",
        "line 3, O1: -3 is negative",
        "line 4, Job: the route has no operations",
    ]


def test_a_header_alone_has_no_operations():
    assert "no operations" in problems_of("Job,Route,O1,O2\n")[0]
