"""What a plant's tables mean, and what is said when they are at fault."""

from datetime import datetime
from fractions import Fraction

import pytest

from tests.support.plant_files import TABLES, edited, problems_in, read_tables
from tests.support.plants import MINUTE
from tests.support.reading import read_noisily, read_quietly, steps_of
from tsga.formats import shop_json
from tsga.shop.plant import Changeover, Downtime, Machine, Plant, Shift
from tsga.shop.timescale import Timescale

HOUR = 60 * MINUTE


def test_each_table_reaches_the_model():
    shop, warned = read_tables(TABLES)
    assert not warned
    assert steps_of(shop) == {
        "W1/1": [{"Lathe 1": 95, "Lathe 2": 95}, {"Oven": 60}],
        "W2/1": [{"Lathe 1": 25, "Lathe 2": 25}],
    }
    # A bare date is the day's beginning as a release, and its end as a due date.
    assert [job[2:] for job in shop.jobs] == [
        ("Nut", 40, 0, 42 * HOUR, 2, ()),
        ("Bolt", 10, 18 * HOUR, 30 * HOUR, 1, ("W1",)),
    ]
    assert shop.plant == Plant(
        (
            Machine("Lathe 1", ("Lathe",), ("days",)),
            Machine("Lathe 2", ("Lathe",), ("days",)),
            Machine("Oven"),
        ),
        tuple(Shift("days", day, 7 * 3600, 16 * 3600) for day in range(5)),
        (Downtime(None, 42 * HOUR, 66 * HOUR),),
        (Changeover("Lathe", "steel", "brass", 30 * MINUTE),),
        Timescale(datetime(2027, 1, 4, 6), "minutes"),
        "tardiness",
    )


@pytest.mark.parametrize(
    "edits",
    [
        {"orders": ("job,product,quantity,release,due", "Order No.,Item,Qty,Earliest start,Due Date")},
        {"orders": ("Nut,40", " NUT ,40 pcs")},
        {"machines": "Work centre,Number of machines,Shift pattern\nlathe,2,DAYS\noven,1,-"},
        {"machines": "machine,group,calendar\nLathe 1; Lathe 2,Lathe,days\nOven,,"},
        {"shifts": "Shift,Day,Start time,End time\ndays,Mon; Tue,7 am,4 pm\n,Wed-Fri,0700,16.00"},
        {"downtime": "Resource,Start,End,\nall,6 Jan 2027 00:00,2027-01-06 24:00,"},
        {"changeovers": "Machine,From family,To family,Setup (h)\nLathe,Steel,Brass,0.5"},
        {"plan": "Plan start,4 Jan 2027 6:00\nTime unit,min\nObjective,Tardiness\nNow,"},
        {"plan": "start,unit,objective\n2027-01-04T06:00,Minutes,tardiness"},
        {"plan": ("unit,minutes\n", ""), "routings": ("setup,per_piece", "setup (min),per_piece (min)")},
        {"plan": "value,setting\n2027-01-04 06:00,start\nminutes,unit\ntardiness,objective"},
        {"downtime": ("2027-01-06", "2027-01-06 00:00:00")},
        {"downtime": None, "Public holidays": "Date\n6 January 2027"},
        {"progress": "job,route,operation,machine,start,end"},
    ],
    ids=str,
)
def test_other_ways_to_write_the_same_plant(edits):
    assert read_tables(edited(**edits)) == read_tables(TABLES)


def test_sheets_in_any_order_and_under_their_other_names():
    names = ["Routing", "Work Orders", "RESOURCES", "Calendars", "Holidays", "Setup times", "Settings"]
    sheets = dict(reversed(list(zip(names, TABLES.values(), strict=True))))
    shop, warned = read_tables(sheets | {"Prices": "product,price\nNut,3"}, workbook=True)
    assert shop == read_tables(TABLES)[0]
    assert warned.endswith("sheet 'Prices' is not used") and "\n" not in warned


def test_all_problems_come_in_one_report_by_cell_with_the_nearest_name():
    tables = edited(
        orders=TABLES["orders"]
        + "\nW3,Nutt,x,,2027-02-30,,W11\nW1,Nut,,,,,\nW4,Nut,0,,,,\nW5,Nut,,,,,W6\nW6,Nut,,,,,W5",
        machines=("days", "dayz"),
        shifts=("Mon-Fri,07:00", "Mon-Fry,7:5"),
        downtime=TABLES["downtime"] + "\nOvn,2027-01-08,2027-01-07",
        changeovers=("brass", "bras"),
    )
    problems = problems_in(tables, workbook=True)
    expected = [
        "'orders', cell B4, product: there is no product 'Nutt'; did you mean 'Nut'?",
        "cell C4, quantity: 'x' is not a number",
        "cell E4, due: '2027-02-30' is not a day of the calendar",
        "cell G4, after: there is no job 'W11'; did you mean 'W1'?",
        "cell A5, job: 'W1' is on row 2 too",
        "cell C6, quantity: must be above 0",
        "'machines', cell C2, calendar: there is no calendar 'dayz'; did you mean 'days'?",
        "'shifts', cell B2, days: 'Mon-Fry' is not a list of days",
        "cell C2, from: '7:5' is not a time of day",
        "'downtime', cell A3, machine: there is no machine 'Ovn'; did you mean 'Oven'?",
        "cell C3, to: must be after the downtime begins",
        "'changeovers', cell C2, to: there is no family 'bras'; did you mean 'brass'?",
        "in a cycle: W5 after W6 after W5",
    ]
    assert [text for text in expected if not any(text in problem for problem in problems)] == []
    assert len(problems) == len(expected)


@pytest.mark.parametrize(
    ("edits", "cause"),
    [
        ({"plan": ("unit,minutes\n", "")}, "needs the unit of its durations"),
        ({"plan": ("minutes", "minuets")}, "did you mean 'minutes'?"),
        ({"plan": ("tardiness", "tardyness")}, "did you mean 'tardiness'?"),
        ({"plan": ("objective", "objectve")}, "did you mean 'objective'?"),
        ({"plan": ("2027-01-04 06:00", "Monday")}, "plan.csv, line 2, start: 'Monday' is not a date"),
        (
            {"orders": ("2027-01-05,2,", "05/01/2027,2,")},
            "line 2, due: '05/01/2027' could be 5 January or 1 May",
        ),
        ({"orders": ("2027-01-05,2,", "46392,2,")}, "a spreadsheet's number for 2027-01-05"),
        ({"orders": ("2027-01-05,2,", "5,2,")}, "'5' is not a date"),
        (
            {"routings": ("Oven", "Owen")},
            "line 3, machine: 'Owen' is not among the machines; did you mean 'Oven'?",
        ),
        ({"machines": ("Oven,,", "Oven,1001,")}, "a whole number from 1 to 1,000"),
        ({"machines": ("Oven,,", "Oven,,\nLathe,3,")}, "'Lathe' has another count on line 2"),
        ({"downtime": ("06,2027-01-06", "06,")}, "to: the downtime needs an end"),
        ({"downtime": ("from,to", "from,reason")}, "downtime.csv has no to column"),
        ({"downtime": ("06,2027-01-06", "06,2099-01-06")}, "more than 20 years"),
        (
            {"breakdowns": TABLES["downtime"], "maintenance": TABLES["downtime"], "downtime": None},
            "Join them",
        ),
        (
            {
                "routings": "product,machine,duration,family,unbroken\nNut,Lathe,600,steel,yes\n"
                "Bolt,Oven,1,brass,"
            },
            "never open for more than 9 h",
        ),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_one_fault_gives_one_message(edits, cause):
    (problem,) = problems_in(edited(**edits))
    assert cause in problem


def test_dates_without_a_start_say_what_to_do():
    assert "is a date, and the plan has no start" in problems_in(edited(plan=None))[0]


def test_one_tables_date_shows_the_order_of_anothers():
    tables = edited(plan=("2027-01-04", "04/01/2027"), downtime=("2027-01-06", "13/01/2027"))
    assert read_tables(tables)[0].plant.timescale.start == datetime(2027, 1, 4, 6)


def test_a_due_date_in_the_past_or_in_9999_is_ordinary():
    shop, warned = read_tables(edited(orders="job,product,due\nW1,Nut,2027-01-02\nW2,Bolt,9999-12-31"))
    assert ([job.due for job in shop.jobs], warned) == ([-30 * HOUR, None], "")


@pytest.mark.parametrize(
    ("edits", "warning"),
    [
        ({"changeovers": ("brass", "titanium")}, "no step is of the family 'titanium'"),
        ({"changeovers": TABLES["changeovers"] + "\nLathe,steel,brass,5"}, "line 2 has the same pair"),
        ({"machines": ("\nOven,,", "")}, "always open: 'Oven'"),
        (
            {"shifts": TABLES["shifts"] + "\nday,Sat,07:00,12:00"},
            "no machine is on 'day'; did you mean 'days'?",
        ),
        ({"orders": ("weight", "Weight (kg)")}, "'Weight (kg)' is not used: it is a mass"),
        ({"progress": "job,operation,start\nW1,10,"}, "reports no progress"),
        ({"machines": ("days", "")}, "no machine is on these shifts"),
        ({"orders": ("12:00", "12:00+01:00")}, "the time zone is not used"),
        ({"downtme": TABLES["downtime"], "downtime": None}, "name it 'downtime'"),
    ],
)
def test_warnings(edits, warning):
    assert warning in read_tables(edited(**edits))[1]


def test_flags_win_and_dates_stay_where_they_are_in_json_too():
    flags = {"start": datetime(2027, 1, 5, 6), "now": "2027-01-05 08:00", "objective": "late-jobs"}
    shop = read_tables(TABLES, **flags)[0]
    assert (shop.jobs[0].due, shop.situation.now, shop.plant.objective) == (18 * HOUR, 2 * HOUR, "late-jobs")
    assert read_quietly(shop_json.dumps(read_tables(TABLES)[0]), "plant.json", **flags) == shop


def test_a_start_flag_gives_dates_to_a_file_in_numbers():
    shop = read_quietly("job,machine,duration,release\nA,M,1,10", start="2027-01-04", unit="hours")
    assert shop.plant.timescale.date_at(shop.jobs[0].release) == datetime(2027, 1, 4, 10)


def test_a_quantity_does_not_multiply_a_plain_duration():
    text = "job,machine,Run time,quantity\nA,M,3,2.5"
    shop, warned = read_noisily(text)
    assert (steps_of(shop), shop.jobs[0].quantity) == ({"A/1": [{"M": 3}]}, Fraction(5, 2))
    assert "--column 'per_piece=Run time'" in warned
    assert steps_of(read_quietly(text, columns={"per_piece": "Run time"})) == {"A/1": [{"M": 7.5}]}


def test_downtime_beyond_the_limit_is_refused():
    (problem,) = problems_in(edited(downtime="from,to" + "\n1,2" * 100_001))
    assert "100,001 rows of downtime, and the limit is 100,000" in problem


@pytest.mark.parametrize(
    "others",
    [
        {"Plan": "Week 3\nStart,with the rush order\nThen the rest\nAsk why\nOrder steel\nCall back"},
        {"Plan": "Start,End,Notes\n2027-01-04,2027-01-08,first week"},
        {"Machines": "Machine,Description,Cost\nSaw,old,3"},
        {"Machines": "Machine,Type,Shift\nSaw,band,early"},
        {"Machines": "We have two"},
        {"Orders": "Order,Customer,Due date,Weight\nA,X,2027-01-05,5 kg\nB,Y,soon,\nZed,Z,,"},
        {"Orders": "Order,Supplier\nPO-1,X"},
        {"Downtime": "Machine,From,To\nSaw,2026-01-05,2026-01-06"},
        {"Status": "Job,Operation,Start\nA,1,2026-01-05"},
        {"Changeovers": "Ask the setter"},
    ],
    ids=str,
)
def test_routings_among_sheets_that_were_not_made_for_tsga_still_read(others):
    routings = "job,machine,duration\nA,Saw,1\nB,Saw,2"
    assert read_tables(others | {"Data": routings}, workbook=True)[0] == read_quietly(routings)
