"""A layout of bare numbers needs evidence for it."""

from itertools import combinations

import pytest

from tests.support.reading import outline_of, problems_of, workbook_of
from tsga.formats.containers.grid import Grid
from tsga.formats.tables.headers import ROUTING_FIELDS
from tsga.formats.tables.layouts import two_matrices


@pytest.mark.parametrize(
    "headers",
    [
        "unit_run_time,smallest_lot,largest_lot",
        "MOQ,Lead time,Reorder point",
        "Price 1,Price 2,Price 3",
        "Week 1,Week 2,Week 3",
        "Supplier A,Supplier B,Supplier C",
        "Q1,Q2,Q3",
        "2027-01,2027-02,2027-03",
        "Losgröße,Mindestbestand,Lieferzeit",
        "Erä,Varasto,Hinta",
        "Cutting speed,Drill diameter,Press temperature",
        "J1,J2,J3",
    ],
)
@pytest.mark.parametrize(
    "text",
    [
        "part,operation,{}\nNut,10,2,5,90\nNut,20,3,5,90\nBolt,10,6,2,30\n",
        "part,operation,{}\nNut,10,2,0,90\nNut,20,3,5,\nBolt,10,6,2,30\n",
        "item,{}\nNut,2,,90\nBolt,6,2,0\n",
    ],
    ids=["steps", "steps with gaps", "items"],
)
def test_other_numbers_are_no_machines(text, headers):
    assert "there is no machine column" in problems_of(text.format(headers))[0]


@pytest.mark.parametrize(
    "content",
    [
        "part,op,Cutting time,Washing time\nNut,10,2,5\n",
        "item,Outlet 1,Outlet 2\nNut,2,5\n",
        "job,Saw,Mill\nSaw,0,2\nMill,3,0\n",
        workbook_of(Prices="item,M1,M2\nNut,2,5\n"),
    ],
    ids=["parts of a time", "a series", "a from/to grid", "prices"],
)
def test_nor_are_these(content):
    assert "there is no machine column" in problems_of(content)[0]


def test_a_lot_size_beside_machines_is_not_one_of_them():
    assert outline_of("Job,Op,M1,M2,Min lot\nA,1,4,5,1\nA,2,3,-,1\n") == "A: M1 4|M2 5 > M1 3"


def test_an_unknown_column_beside_machines_needs_a_name():
    text = "Job,Op,M1,M2,Erä\nA,1,4,5,1\nA,2,3,-,1\n"
    assert "head each such column like 'Machine Erä'" in problems_of(text)[0]
    assert "Machine Erä 1" in outline_of(text.replace("Erä", "Machine Erä"))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Job,Op,Haas,Okuma\nA,1,4,\nA,2,,3\n", "A: Haas 4 > Okuma 3"),
        ("Job,Op,Machines,\n,,Haas,Okuma\nA,1,4,5\nA,2,2,3\n", "A: Haas 4|Okuma 5 > Haas 2|Okuma 3"),
        ("Job,Op,A,B\nX,1,4,5\n", "X: A 4|B 5"),
        ("Job,Cutting time,Sewing time\nA,4,5\n", "A: Cutting time 4 > Sewing time 5"),
        ("Job,Op,Hand saw,Batch oven\nA,1,4,5\n", "A: Hand saw 4|Batch oven 5"),
        ("Job,Cut,Weld,Flocking\nA,1,,3\nB,4,5,6\n", "A: Cut 1 > Flocking 3; B: Cut 4 > Weld 5 > Flocking 6"),
    ],
)
def test_what_shows_that_columns_are_machines(text, expected):
    assert outline_of(text) == expected


@pytest.mark.parametrize(
    "labels",
    [
        "j0101 j0102 j0201",
        "O11 O12 O21",
        "J1-1 J1-2 J2-1",
        "1.1 1.2 2.1",
        "A_op10 A_op20 B_op10",
        "Op1 Op2 Op3",
    ],
)
def test_rows_that_are_steps_are_no_jobs(labels):
    text = ",M1,M2\n" + "".join(f"{label},4,6\n" for label in labels.split())
    assert "look like steps. Give the table a job column and an operation column" in problems_of(text)[0]


@pytest.mark.parametrize("text", [",M1,M2\nA,4,0\nB,3,5\n", "Job,Saw,Lathe 1,Lathe 2\nA,4,3,5\n"])
def test_a_row_may_as_well_be_one_step_with_its_alternatives(text):
    assert "or a step that needs one of them" in problems_of(text)[0]


@pytest.mark.parametrize("numbers", [range(3), range(1, 13), range(20), range(10, 30), range(1001, 1026)])
def test_numbered_jobs_are_no_steps(numbers):
    assert outline_of(",M1,M2\n" + "".join(f"J{n},4,6\n" for n in numbers)).count(">") == len(numbers)


UNRELATED = [
    ("Steps", "Step ID,Job,Seq\ns1,A,1\ns2,A,2\ns3,B,1"),
    ("Step machines", "Step,Machine,Rank\ns1,M1,1\ns2,M2,1\ns3,M1,2"),
    ("Step times", "Step,Minutes,Setup\ns1,5,2\ns2,7,1\ns3,4,1"),
    ("Routing", "Item,Operation,Work center\nA,Cut,Saw\nB,Turn,Lathe\nC,Cut,Saw"),
    ("Times", "Item,Setup,Run\nA,5,2\nB,7,1\nC,4,1"),
    ("Changeover times", ",white,black\nwhite,0,15\nblack,30,0"),
    ("Times", "from/to,A,B\nA,0,15\nB,30,0"),
    ("Travel times", ",M1,M2\nM1,0,3\nM2,3,0"),
    ("Setup times", "Job,O1,O2\nA,1,2\nB,2,3\nC,9,9"),
    ("Machines", "Machine,Type,Hall\nM1,Lathe,North\nM2,Mill,South"),
    ("Resources", "name,type,location\nSaw,default,Shop\nLathe,default,Shop\nMill,default,Shop"),
    ("Machine hours", "Machine,Mon,Tue\nM1,8,8\nM2,16,8"),
    ("Stock", "Item,On hand,Reserved\nA,40,3\nB,12,0\nC,7,7"),
    ("Prices", "Item,1,2\nA,4.5,4.1\nB,12,11\nC,7,6"),
    ("Sources", "Item,Supplier 1,Supplier 2\nA,Acme,Bolt\nB,Cog,Acme\nC,Cog,Bolt"),
    ("Products", "Product,Colour,Group\nA,red,x\nB,blue,y\nC,red,y"),
    ("Orders", "Order,Item,Customer\n1,A,Acme\n2,B,Cog"),
    ("Demand", "Item,Jan,Feb\nA,10,20\nB,5,5\nC,1,9"),
    ("BOM", "Parent,Child,Kind\nA,B,make\nA,C,buy"),
    ("Lead times", "Item,Purchase,Transit\nA,10,2\nB,5,5\nC,1,9"),
    ("Sequence", "Job,Before,After\nA,B,C\nB,C,A"),
]


@pytest.mark.parametrize("titled", [True, False])
def test_unrelated_tables_are_no_matrices(titled):
    grids = [
        Grid(rows := [line.split(",") for line in text.splitlines()], range(1, len(rows) + 1), sheet=title)
        for number, (name, text) in enumerate(UNRELATED)
        for title in [name if titled else f"Sheet{number}"]
    ]
    pairs = [pair for one in combinations(grids, 2) for pair in (one, one[::-1])]
    taken = [pair for pair in pairs if two_matrices.LAYOUT.fits(pair, ROUTING_FIELDS)]
    assert [(machines.rows[0], times.rows[0]) for machines, times in taken] == []


def test_steps_in_words_need_the_same_words_on_both_sheets():
    sheets = {"Machines": "Job,Rough,Smooth\nA,L1,L2\n", "Times": "Job,Rough,Smooth\nA,4,3\n"}
    assert outline_of(workbook_of(**sheets)) == "A: L1 4 > L2 3"
    assert problems_of(workbook_of(**sheets | {"Times": "Job,Early,Late\nA,4,3\n"}))
