"""One shop in every layout, as CSV and as a workbook."""

import pytest

from tests.support.reading import outline, outline_of, problems_of, read_noisily, read_quietly, workbook_of
from tsga.formats.tables.layouts.choosing import LAYOUTS

FIXED = "A: Saw 4 > Mill 3; B: Mill 6"
FLEXIBLE = "A: Saw 4 > L1 3|L2 5; B: L2 6"


@pytest.fixture(params=["csv", "xlsx"])
def saved(request):
    return (lambda text: text) if request.param == "csv" else (lambda text: workbook_of(Data=text))


@pytest.mark.parametrize(
    "text",
    [
        "Job,Machine 1,Time 1,Machine 2,Time 2\nA,Saw,4,Mill,3\nB,Mill,6,,\n",
        "Week 12\n\nPart,M1,T1,M2,T2\nA,Saw,4,Mill,3\nB,-,-,Mill,6\n",
        "Job,Machine,Time,Machine,Time\nA,Saw,4,Mill,3\nB,Mill,6\n",
        "Job,Machine,Time,Machine.1,Time.1\nA,Saw,4,Mill,3\nB,Mill,6\n",
        "Job,Machine,Time,Machine 2,Time 2\nA,Saw,4,Mill,3\nB,Mill,6\n",
        "op2_time,op1_time,op1_machine,op2_machine,job_id\n3,4,Saw,Mill,A\n,6,Mill,,B\n",
        "Job,Op 1,Work center 1,Duration 1 (min),Op 2,Work center 2,Duration 2 (min)\n"
        "A,Cut,Saw,4,Face,Mill,3\nB,Face,Mill,6\n",
        "Name,First machine,First time,Second machine,Second time\nA,Saw,4,Mill,3\nB,Mill,6,,0\n",
        "Pedido,Máquina 1,Tiempo 1,Máquina 2,Tiempo 2\nA,Saw,4,Mill,3\nB,Mill,6,,\n",
        "工件,机器1,时间1,机器2,时间2\nA,Saw,4,Mill,3\nB,Mill,6,,\n",
        "工件,工序1机器,工序1时间,工序2机器,工序2时间\nA,Saw,4,Mill,3\nB,Mill,6,,\n",
        "Job,Step 1,,Step 2,\n,Machine,Time,Machine,Time\nA,Saw,4,Mill,3\nB,Mill,6,,\n",
        "Job,Step 1,Time 1,Step 2,Time 2\nA,Saw,4,Mill,3\nB,Mill,6\n",
        "Job,Op 1,Op 2\nA,Saw:4,Mill (3)\nB,Mill[6],\n",
        "Job,Route\nA,Saw[4] -> Mill[3]\nB,Mill[6]\n",
        "Order,Routing\nA,Saw (4) → Mill (3)\nB,Mill (6)\n",
        'Job,Operations\nA,"Saw(4), Mill(3)"\nB,Mill(6)\n',
        "Job,Steps\nA,Saw:4; Mill:3\nB,Mill:6\n",
        "Job,Steps\nA,Saw:4|Mill:3\nB,Mill:6\n",
        "Job,Process\nA,Saw(4)-Mill(3)\nB,Mill(6)\n",
        "Job,Sequence\nA,Saw=4 Mill=3\nB,Mill=6\n",
        'Job,Route\nA,"(Saw,4) (Mill,3)"\nB,"(Mill,6)"\n',
        "job,ops\nA,\"[('Saw', 4), ('Mill', 3)]\"\nB,\"[('Mill', 6)]\"\n",
        "Job,Route,Times\nA,Saw -> Mill,4 -> 3\nB,Mill,6\n",
        'Job,Machines,Times\nA,"Saw, Mill","4, 3"\nB,Mill,6\n',
        'Job,Machines,Times\nA,"Saw,Mill","4,3"\nB,Mill,6\n',
        "Job,Machine sequence,Processing times\nA,Saw-Mill,4-3\nB,Mill,6\n",
        "Job,Operation,Saw,Mill\nA,1,4,\nA,2,,3\nB,1,,6\n",
        "Job,Saw,Mill\nA,4,-\nA,-,3\nB,x,6\n",
    ],
)
def test_steps_in_a_row(text, saved):
    assert outline(read_quietly(saved(text))) == FIXED


@pytest.mark.parametrize(
    "text",
    [
        "Job,Operation,Saw,L1,L2\nA,1,4,-,-\nA,2,-,3,5\nB,1,-,-,6\n",
        "Job,Operation,Saw,L1,L2,Notes\nA,O12,,3,5,\n,O11,4,,,rush\nB,O21,,,6,\n",
        "Job,Operation,Saw,L1,L2\nA,Cut,4,0,0\nA,Turn,0,3,5\nB,Turn,0,0,6\n",
        "Job,Operation,Processing time,,\n,,Saw,L1,L2\nA,1,4,—,—\nA,2,—,3,5\nB,1,—,—,6\n",
        "Деталь,Операция,Saw (min),L1 (min),L2 (min)\nA,1,4,N/A,N/A\nA,2,N/A,3,5\nB,1,N/A,N/A,6\n",
        "Saw,L1,L2,Operation,Job\n4,-,-,1,A\n-,3,5,2,A\n-,-,6,1,B\n",
        "Job,Operation,Saw,L1,L2\n,-,min,min,min\nA,1,4,-,-\nA,2,-,3,5\nB,1,-,-,6\n",
        "Job,Op,Machine 1,Time 1,Machine 2,Time 2\nA,1,Saw,4,,\nA,2,L1,3,L2,5\nB,1,L2,6,,\n",
        "Job,Op,Machine,Time,Alt machine,Alt time\nA,1,Saw,4,,\nA,2,L1,3,L2,5\nB,1,L2,6,,\n",
        "Job,Route\nA,Saw[4] -> L1[3] | L2[5]\nB,L2[6]\n",
        "Job,Route\nA,Saw[4] -> L1[3] or L2[5]\nB,L2[6]\n",
        "Job,Operation,Options\nA,1,Saw:4\nA,2,L1:3; L2:5\nB,1,L2:6\n",
        "Job,Operation,Machines,Times\nA,1,Saw,4\nA,2,L1;L2,3;5\nB,1,L2,6\n",
        'Job,Operation,Machines,Times\nA,1,[Saw],[4]\nA,2,"[L1, L2]","[3, 5]"\nB,1,[L2],[6]\n',
    ],
)
def test_steps_with_alternatives(text, saved):
    assert outline_of(saved(text)) == FLEXIBLE


def test_a_row_of_machine_times_for_each_job_is_a_flow_shop_with_a_warning(saved):
    shop, warned = read_noisily(saved(",M1,M2\nA,1,2\nB,3,4\n"))
    assert outline(shop) == "A: M1 1 > M2 2; B: M1 3 > M2 4"
    assert "visiting 'M1', 'M2' in that order" in warned


def test_a_machine_may_have_a_name_that_heads_other_things_elsewhere():
    assert outline_of("Job,Cut,Assembly,Finish,Total\nA,1,2,3,6\n") == "A: Cut 1 > Assembly 2 > Finish 3"


def test_a_table_of_numbers_is_no_benchmark_text():
    assert outline_of("Job\tOp\tM1\tM2\n1\t1\t4\t5\n1\t2\t3\t6\n") == "1: M1 4|M2 5 > M1 3|M2 6"
    assert outline_of("Job\tM1\tT1\tM2\tT2\n1\t1\t4\t2\t5\n") == "1: 1 4 > 2 5"


def test_a_route_may_be_typed_without_quotes():
    assert outline_of("Job,Route\nA,Saw(4),Mill(3)\nB,Mill(6)\n") == FIXED


MACHINES, TIMES = "Job,O1,O2\nA,Saw,Mill\nB,Mill,\n", "Job,O1,O2\nA,4,3\nB,6,\n"


@pytest.mark.parametrize(
    "sheets",
    [
        {"Machines": MACHINES, "Times": TIMES},
        {"Processing_Time": TIMES, "Machines_Sequence": MACHINES},
        {"Sheet1": TIMES, "Sheet2": MACHINES},
        {"Routing": MACHINES, "Tiempos": "Job,O1,O2\nB,6,\nA,4,3\n"},
        {"机器顺序": MACHINES.replace("Job", ""), "加工时间": TIMES.replace("Job", "")},
        {"Sequence": MACHINES, "Times": "Job,Mill,Saw\nA,3,4\nB,6,\n"},
        {"Machines": "A,Saw,Mill\nB,Mill\n", "Times": "A,4,3\nB,6\n"},
        {"Machines": "Job,1,2\nA,Saw,Mill\nB,Mill,\n", "Times": "Job,1,2\nA,4,3\nB,6,\n"},
    ],
)
def test_a_sheet_of_machines_beside_a_sheet_of_times(sheets):
    assert outline(read_quietly(workbook_of(**sheets))) == FIXED


@pytest.mark.parametrize(
    ("machines", "times"),
    [
        ("2,1\n1,2\n", "7,4\n5,8\n"),
        (",0,1\nJ1,2,1\nJ2,1,2\n", ",0,1\nJ1,7,4\nJ2,5,8\n"),
        ("order,O1,O2\nJ1,2,1\nJ2,1,2\n", "order,M1,M2\nJ1,4,7\nJ2,5,8\n"),
        ("Job,M1,M2\nJ1,2,1\nJ2,1,2\n", "Job,M1,M2\nJ1,7,4\nJ2,5,8\n"),
    ],
)
@pytest.mark.parametrize("names", [("Machines", "Times"), ("Sheet1", "Sheet2")])
def test_matrices_of_numbers(machines, times, names):
    sheets = dict(zip(names, (machines, times), strict=True))
    assert outline_of(workbook_of(**sheets)) == "J1: 2 7 > 1 4; J2: 1 5 > 2 8"


def test_matrices_may_stand_one_above_the_other(saved):
    assert outline_of(saved(f"Machines\n{MACHINES}\nTimes\n{TIMES}")) == FIXED


@pytest.mark.parametrize(
    ("content", "problem"),
    [
        (workbook_of(Machines=MACHINES, Times="Job,O1,O2\nA,4,3\n"), "job 'B' has no row in sheet 'Times'"),
        (
            workbook_of(Machines=MACHINES, Times="Job,O1,O2\nA,4,\nB,6,\n"),
            "sheet 'Times', cell C2, O2: is blank",
        ),
        (
            workbook_of(Machines=MACHINES, Times="Job,O1,O2\nA,4,3\nB,6,1\n"),
            "'Machines', cell C3, O2: is blank",
        ),
        ("Job,M1,T1,M2,T2\nA,Saw,4,Mill,\n", "line 2, T2: is blank"),
        ("Job,M1,T1,M2,T2\nA,Saw,4,,3\n", "line 2, M2: is blank"),
        ("Job,M1,T1,M2,T2\nA,Saw,4,,\nA,Mill,3,,\n", "job 'A' is on lines 2 and 3. Add a route column"),
        ("Job,Op,M1,M2,Release\nA,1,4,-,5\nA,2,-,-,5\n", "line 3, Job: no machine has a time"),
        ("Job,Op,M1,M2\nA,1,4,#N/A\nA,2,1,2\n", "line 2, M2: '#N/A' is a spreadsheet's error"),
        ("Job,Op,M1,M2\nA,1,4,soon\nA,2,1,2\n", "line 2, M2: 'soon' is not a number"),
        ("Job,Route\nA,Saw[4] -> Mill\nB,Mill[6]\n", "line 2, Route: 'Saw[4] -> Mill' is not a route"),
        ("Job,Route,Times\nA,Saw>Mill,4>3\nB,Saw>Mill,6\n", "lists 2 machines, and 'Times' lists 1"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "workbook",
)
def test_a_slip_is_named_and_hides_no_work(content, problem):
    assert problem in problems_of(content)[0]


@pytest.mark.parametrize(
    "layout", [layout for layout in LAYOUTS if layout.grids == 1], ids=lambda one: one.name
)
def test_the_example_that_a_refusal_shows_is_read(layout):
    assert len(layout.example.splitlines()) == 3
    assert outline(read_quietly(layout.example)).startswith("Shaft: Saw 5 > Lathe")
