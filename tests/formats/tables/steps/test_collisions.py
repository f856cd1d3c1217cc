"""Rows are alternatives only if nothing else in the table contradicts that."""

import pytest

from tests.support.reading import outline_of, problems_of, read_noisily

MACHINES = "A: Saw 4 > L1 7|L2 8 > Wash 3"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("job,op,alt,machine,time\nA,1,1,Saw,4\nA,2,1,L1,7\nA,2,2,L2,8\nA,3,1,Wash,3\n", MACHINES),
        ("job,alt,op,machine,time\nA,1,1,Saw,4\nA,1,2,L1,7\nA,2,2,L2,8\nA,1,3,Wash,3\n", MACHINES),
        ("job,op,alt,machine,time\nA,1,,Saw,4\nA,2,,L1,7\nA,2,1,L2,8\nA,3,,Wash,3\n", MACHINES),
        ("job,op,alt,machine,time\nA,1,,Saw,4\nA,2,a,L1,7\nA,2,b,L2,8\nA,3,,Wash,3\n", MACHINES),
        (
            "job,op,alt,machine,time\nA,Cut,1,Saw,4\nA,Turn,1,L1,7\nA,Rinse,1,Wash,3\nA,Turn,2,L2,8\n",
            MACHINES,
        ),
        (
            "job,route,op,alt,machine,time\nA,R,1,1,Saw,4\nA,R,2,1,L1,7\nA,R,2,2,L2,8\nA,R,3,1,Wash,3\n",
            MACHINES,
        ),
        (
            "job,op,variant,machine,time\nA,1,1,S1,1\nA,1,2,S2,2\nA,2,1,L1,3\nA,2,2,L2,4\n",
            "A: S1 1|S2 2 > L1 3|L2 4",
        ),
        ("job,op,alt,machine,time\nA,1,1,Saw,4\nA,2,2,L1,7\nA,2,3,L2,8\nA,3,4,Wash,3\n", MACHINES),
        ("job,op,machine,alternative,time\nA,1,Saw,,4\nA,2,L1,L2,7\n", "A: Saw 4 > L1 7|L2 7"),
        ("job,op,machine,time,Alt. machine\nA,1,Saw,4,\nA,2,L1,7,L2\n", "A: Saw 4 > L1 7|L2 7"),
        ("job,op,alt,machine,time\nA,1,1,Saw,4\nA,2,1,L1,7\nA,2,2,L2,8\n", "A: Saw 4 > L1 7|L2 8"),
        (
            "job,alt,op,machine,time\nA,1,1,Saw,4\nA,1,2,L1,7\nA,2,1,Mill,8\n",
            "A/1: Saw 4 > L1 7; A/2: Mill 8",
        ),
        (
            "job,alt,op,machine,time\nA,1,Cut,Saw,4\nA,1,Turn,L1,7\nA,2,Mill,M,8\n",
            "A/1: Saw 4 > L1 7; A/2: M 8",
        ),
        ("job,alternative,machine,time\nA,1,Saw,4\nA,1,L1,7\nA,2,Mill,8\n", "A/1: Saw 4 > L1 7; A/2: Mill 8"),
    ],
)
def test_an_alternative_column_numbers_machines_or_routes(text, expected):
    assert outline_of(text) == expected


def test_an_alternative_column_that_could_be_either_needs_the_flag():
    text = "job,Alt,op,machine,time\nA,1,1,Saw,4\nA,1,2,L1,7\nA,1,3,Wash,3\nA,2,2,L2,8\n"
    assert "'Alt' could number whole routes or one step's machines (line 5)" in problems_of(text)[0]
    assert outline_of(text, columns={"alternative": "Alt"}) == MACHINES
    assert outline_of(text, columns={"route": "Alt"}) == "A/1: Saw 4 > L1 7 > Wash 3; A/2: L2 8"


PARTS = "7,Base,10,Saw,6\n7,Base,20,Mill,9\n7,Pin,10,Lathe,3\n7,Pin,20,Mill,2\n"
SPLIT = "7 / Base: Saw 6 > Mill 9; 7 / Pin: Lathe 3 > Mill 2"


@pytest.mark.parametrize(
    "text",
    [
        "Job,Part,Op,Machine,Time\n" + PARTS,
        "Order,Item,Op,Machine,Time\n" + PARTS,
        "Job,Component,Op,Machine,Time\n" + PARTS,
        "Job,Lot,Op,Machine,Time\n" + PARTS,
        "Заказ,Деталь,Операция,Станок,Время\n" + PARTS,
        "Job,Part,Op,Machine,Time\n7,Base,10,Saw,6\n,,20,Mill,9\n,Pin,10,Lathe,3\n,,20,Mill,2\n",
        "Job,Part,Op,Machine,Time\n7,Base,Cut,Saw,6\n7,Base,Face,Mill,9\n7,Pin,Turn,Lathe,3\n7,Pin,Face,Mill,2\n",
        "Job,Part,Machine,Time\n7,Base,Saw,6\n7,Base,Mill,9\n7,Pin,Lathe,3\n7,Pin,Mill,2\n",
        'Job,Part,O1,O2\n7,Base,"(Saw,6)","(Mill,9)"\n7,Pin,"(Lathe,3)","(Mill,2)"\n',
        "Job,Part,Route\n7,Base,Saw[6] -> Mill[9]\n7,Pin,Lathe[3] -> Mill[2]\n",
    ],
)
def test_a_job_with_parts_is_a_job_for_each(text):
    assert outline_of(text) == SPLIT


@pytest.mark.parametrize(
    "text",
    [
        "Job,Part,Op,Machine,Time\nA,Shaft,10,Saw,6\nA,Shaft,20,Mill,9\n",
        "Job,Item,Op,Machine,Time\nA,1,10,Saw,6\nA,2,20,Mill,9\n",
        "Job,Component,Op,Machine,Time\nA,bar,Cut,Saw,6\nA,oil,Face,Mill,9\n",
        "Job,Position,Op,Machine,Time\nA,2,Face,Mill,9\nA,1,Cut,Saw,6\n",
        "Job,Position,Op,Machine,Time\nA,1,Cut,Saw,6\nA,1,Face,Mill,9\n",
        "製品,作業,機械,時間\nA,切断,Saw,6\nA,切削,Mill,9\n",
        "Job,Order,Machine,Time\nA,2,Mill,9\nA,1,Saw,6\n",
        "Job,Order,Op,Machine,Time\nA,2,Face,Mill,9\nA,1,Cut,Saw,6\n",
        "Part,Material,Op,Machine,Time\nA,steel,10,Saw,6\nA,oil,20,Mill,9\n",
        "ID,Routing,Op,Machine,Time\n1,A,10,Saw,6\n2,A,20,Mill,9\n",
        "Job,Seq,Op,Machine,Time\nA,2,100,Mill,9\nA,1,400,Saw,6\n",
        "Job,Step,Task,Machine,Time\nA,2,OP10,Mill,9\nA,1,OP40,Saw,6\n",
        "Job,Seq,Op,Machine,Time\nA,1,10,Saw,6\nA,2,10,Mill,9\n",
        "Job,Sequence,Op,Machine,Time\nA,0,20,Mill,9\nA,0,10,Saw,6\n",
    ],
)
def test_other_columns_leave_one_job_in_its_order(text):
    assert outline_of(text) == "A: Saw 6 > Mill 9"


@pytest.mark.parametrize("header", ["Week", "Osa"])
@pytest.mark.parametrize(
    "rows", [PARTS, PARTS.replace("Base", "1").replace("Pin", "2")], ids=["names", "numbers"]
)
def test_an_unknown_column_that_tells_rows_apart_is_named_with_its_flags(header, rows):
    text = f"Job,{header},Op,Machine,Time\n{rows}"
    problem = problems_of(text)[0]
    assert f"line 2, {header} (and 1 more): lines 2 and 4 are one step of job '7'" in problem
    assert f"--column 'product={header}'" in problem
    assert outline_of(text, columns={"product": header}).count("7 / ") == 2
    assert outline_of(text, columns={"route": header}).count("7/") == 2


@pytest.mark.parametrize(
    ("text", "flag"),
    [
        ("Job,Seq,Operation,Machine,Time\nA,1,Weld,Bay,4\nA,1,Sew,Table,3\n", {"sequence": ""}),
        ("Job,Seq,Operation,Machine,Time\nA,1,410,Bay,4\nA,1,520,Table,3\n", {"sequence": ""}),
        ("Job,Op No,Op Name,Machine,Time\nA,1,Weld,Bay,4\nA,1,Sew,Table,3\n", {"operation": "Op Name"}),
        ("Job,Op,Description,Machine,Time\nA,1,Weld,Bay,4\nA,1,Sew,Table,3\n", {"operation": "Description"}),
        ("Job,Seq,Short text,Machine,Time\nA,1,Weld,Bay,4\nA,1,Sew,Table,3\n", {"sequence": ""}),
    ],
)
def test_two_operations_under_one_number_are_not_alternatives(text, flag):
    [problem] = problems_of(text)
    assert "lines 2 and 3 of job 'A' share" in problem
    assert "--column '{}={}'".format(*next(iter(flag.items()))) in problem
    assert outline_of(text, columns=flag) == "A: Bay 4 > Table 3"
    naming = text.split(",")[2]
    assert outline_of(text, columns={"alternative": naming}) == "A: Bay 4|Table 3"


def test_nor_are_they_where_one_cell_holds_number_and_name():
    assert (
        "name different operations"
        in problems_of("Job,Op,Machine,Time\nA,2 Weld,Bay,4\nA,2 Sew,Table,3\n")[0]
    )


@pytest.mark.parametrize(
    ("header", "first", "second", "warning"),
    [
        ("Cost", "12.5", "9", "not used"),
        ("Notes", "best", "slow", "not used"),
        ("Machine name", "Big lathe", "Old lathe", "not used"),
        ("Description", "Turn on L1", "Turn on L2", "not used"),
        ("Hall", "North", "South", "not used"),
        ("Hinta", "12.5", "9", "differs between lines 2 and 3, which were read as one step's machines"),
    ],
)
def test_what_differs_from_machine_to_machine_contradicts_nothing(header, first, second, warning):
    other = "7" if header == "Hinta" else first
    text = f"Job,Op,Machine,Time,{header}\nA,1,L1,4,{first}\nA,1,L2,3,{second}\nB,1,L1,2,{other}\n"
    assert outline_of(text) == "A: L1 4|L2 3; B: L1 2"
    assert warning in read_noisily(text)[1]


@pytest.mark.parametrize(("header", "first", "second"), [("Side", "front", "back"), ("Pass", 1, 2)])
def test_steps_of_one_name_that_a_column_tells_apart(header, first, second):
    text = f"Job,Op,Machine,Time,{header}\nA,Paint,B1,3,{first}\nA,Paint,B2,4,{second}\n"
    assert "or --column 'operation=' if every row is a step" in problems_of(text)[0]
    assert outline_of(text, columns={"operation": ""}) == "A: B1 3 > B2 4"
    assert outline_of(text, columns={"alternative": header}) == "A: B1 3|B2 4"


def test_a_route_that_only_adds_a_machine_to_one_step_needs_the_flag():
    text = "job,op,route,machine,time\nA,1,1,Saw,4\nA,2,1,L1,7\nA,2,2,L2,8\nA,3,1,Wash,3\n"
    assert "--column 'alternative=route'" in problems_of(text)[0]
    assert outline_of(text, columns={"alternative": "route"}) == MACHINES


def test_an_order_that_may_be_the_steps_needs_the_flag():
    text = "Part,Order,Machine,Time\nA,2,Mill,9\nA,1,Saw,6\n"
    assert "--column 'job=Order', or --column 'sequence=Order'" in problems_of(text)[0]
    assert outline_of(text, columns={"sequence": "Order"}) == "A: Saw 6 > Mill 9"
    assert outline_of(text, columns={"job": "Order"}) == "2: Mill 9; 1: Saw 6"


def test_machines_that_a_later_step_both_needs_are_no_alternatives():
    text = "Job,Seq,Machine,Time,Needs\nA,1,Weld,4,\nA,1,Sew,3,\nA,2,Fit,2,Weld;Sew\n"
    assert "line 4, Needs: needs each of 'sew', 'weld'" in problems_of(text)[0]
    assert outline_of(text.replace("Weld;Sew", "1")) == "A: Weld 4|Sew 3 > Fit 2"
