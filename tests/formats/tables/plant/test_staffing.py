"""The tables and columns of operators, tools, ovens and transfers."""

import pytest

import tsga
from tests.support.plant_files import problems_in, read_tables
from tests.support.staffed import staffed_plant
from tsga import ShopBuilder, Step
from tsga.formats import shop_json
from tsga.formats.writing import write

TABLES = {
    "routings": "product,operation,machine,setup,per_piece,operator,attended,tool,space,transfer\n"
    "Hub,10,Lathe,30,2,turning,setup,Jig,,5\nHub,20,Mill,10,3,Setter,,,,\nHub,20,Mill,10,4,Trainee,,,,\n"
    "Hub,30,Oven,120,,,,,0.5,",
    "orders": "job,product,quantity\nA,Hub,20",
    "machines": "machine,count,calendar,batch\nLathe,2,days,\nMill,,days,\nOven,,,40",
    "operators": "operator,skills,count,calendar\nSetter,turning; milling,2,days\nTrainee,,,",
    "tools": "tool,count\nJig,3",
    "shifts": "calendar,days,from,to\ndays,Mon-Fri,07:00,16:00\nnights,Mon-Fri,22:00,06:00",
    "downtime": "machine,from,to\nSetter 2,2027-01-05,2027-01-05\nJig,2027-01-06,2027-01-06",
    "plan": "setting,value\nstart,2027-01-04 06:00\nunit,minutes",
}


def edited(table, old, new):
    assert old in TABLES[table]
    return TABLES | {table: TABLES[table].replace(old, new)}


def built():
    builder = ShopBuilder(start="2027-01-04 06:00", unit="minutes")
    steps = [
        Step("Lathe", 30, per_piece=2, name=10, operator="turning", attended="setup", tool="Jig", transfer=5),
        Step(
            {("Mill", "Setter"): 10, ("Mill", "Trainee"): 10},
            per_piece={("Mill", "Setter"): 3, ("Mill", "Trainee"): 4},
            name=20,
        ),
        Step("Oven", 120, name=30, space=0.5),
    ]
    builder.add_route("Hub", steps).add_order("A", "Hub", quantity=20)
    builder.add_machine("Lathe", count=2, calendar="days").add_machine("Mill", calendar="days")
    builder.add_machine("Oven", batch=40).add_tool("Jig", count=3)
    builder.add_operator("Setter", skills=["turning", "milling"], count=2, calendar="days").add_operator(
        "Trainee"
    )
    builder.add_shift("days", "Mon-Fri", "07:00", "16:00").add_shift("nights", "Mon-Fri", "22:00", "06:00")
    builder.add_downtime("2027-01-05", "2027-01-05", machine="Setter 2")
    return builder.add_downtime("2027-01-06", "2027-01-06", machine="Jig").build()


@pytest.mark.parametrize("workbook", [False, True])
def test_tables_and_the_builder_give_one_shop(workbook):
    shop, _ = read_tables(TABLES, workbook)
    assert (shop, shop.left_out) == (built(), ())
    turning, milling, _ = shop.jobs[0].routes[0].operations
    minute = shop.plant.timescale.per_unit
    assert (turning.operators, turning.attended) == (("turning",) * 2, (30 * minute,) * 2)
    assert milling.options == (("Mill", 70 * minute), ("Mill", 90 * minute))


@pytest.mark.parametrize("name", ["plant", "plant.xlsx", "plant.json"])
def test_it_is_written_and_read_back(name, tmp_path):
    write(built(), tmp_path / name)
    assert tsga.read(tmp_path / name) == built()


def test_any_such_plant_keeps_all_in_its_json():
    shops = [staffed_plant(seed) for seed in range(20)]
    assert [shop_json.loads(shop_json.dumps(shop)) for shop in shops] == shops


@pytest.mark.parametrize(
    ("edit", "problem"),
    [
        (
            ("routings", "turning", "turnin"),
            "line 2, operator: there is no operator or skill 'turnin'; did you mean",
        ),
        (("routings", "Trainee", "Pupil"), "line 4, operator: there is no operator or skill 'Pupil'"),
        (("routings", "Jig", "Vice"), "line 2, tool: there is no tool 'Vice', only Jig"),
        (
            ("operators", "2,days", "2,nights"),
            "line 2, operator: the hours of turning never meet those of Lathe 1",
        ),
        (
            ("routings", "120,,,,,", "120,,Setter,,,"),
            "line 5, operator: Oven is an oven, whose steps take no operator",
        ),
        (("routings", "120,,,,,", "120,,,,Jig,"), "line 5, tool: Oven is an oven, whose steps take no tool"),
        (("routings", "Setter,,,,", "Setter,,,,5"), "line 3, transfer: no transfer can lead into an oven"),
        (("operators", "Trainee,,,", "Trainee,,,\nsetter,,,"), "line 4, operator: 'setter' is on line 2 too"),
        (
            ("operators", "Trainee,,,", "Trainee,,,weekends"),
            "line 3, calendar: there is no calendar 'weekends'",
        ),
        (("tools", "3", "1.5"), "line 2, count: must be a whole number"),
        (("downtime", "Setter 2", "Setter 3"), "line 2, machine: there is no machine 'Setter 3'"),
    ],
)
def test_a_fault_is_named_by_its_row(edit, problem):
    assert problem in "\n".join(problems_in(edited(*edit)))


def test_without_their_tables_the_columns_are_left_out_as_in_any_older_file():
    routings = "job,operation,machine,duration,operator,tool,space,transfer\nA,10,Saw,5,Setter,Jig,2,3"
    shop, _ = read_tables({"routings": routings})
    assert shop.is_plain and len(shop.left_out) == 4


def test_a_time_for_transport_is_no_transfer():
    shop, _ = read_tables({"routings": "job,machine,per_piece (min),Transfer (min)\nA,Saw,5,30\nA,Mill,5,0"})
    assert not shop.is_staffed and "'Transfer (min)' is not used" in shop.left_out[0]
