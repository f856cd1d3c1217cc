import pytest

from tests.support.reading import outline, problems_of, read_noisily


def times(text, **options):
    shop, _ = read_noisily(text, **options)
    return outline(shop).removeprefix("A: ").replace("M ", ""), shop.plant.timescale.unit


@pytest.mark.parametrize(
    ("header", "rows", "expected", "unit"),
    [
        ("time", "3|4", "3 > 4", None),
        ("time (h)", "3|0.5", "3 > 0.5", "hours"),
        ("Hours", "3|0.5", "3 > 0.5", "hours"),
        ("duration_h", "3|4", "3 > 4", "hours"),
        ("time_in_mins", "3|4", "3 > 4", "minutes"),
        ("durationSeconds", "3|4", "3 > 4", "seconds"),
        ("加工時間", "3|4", "3 > 4", None),
        ("時間", "3|4", "3 > 4", None),
        ("작업시간(분)", "3|4", "3 > 4", "minutes"),
        ("Время, мин", "3|4", "3 > 4", "minutes"),
        ("time", "2 h|1.5h", "2 > 1.5", "hours"),
        ("time", "10 min|1.5 h|90 s|1 day|0", "10 > 90 > 1.5 > 1440 > 0", "minutes"),
        ("time", "1h 30min|1h30|PT1H30M|2 Std.|0 days 01:30:00", "90 > 90 > 90 > 120 > 90", "minutes"),
        ("time", "1,5 ч|20分", "90 > 20", "minutes"),
        ("time (h)", "2|30 min", "120 > 30", "minutes"),
        ("time (mm:ss)", "1:30|2:00", "1.5 > 2", "minutes"),
        ("time;Unit", "25;MIN|2;H|30;sec", "25 > 120 > 0.5", "minutes"),
        ("time;Measure", "25;min|2;h", "25 > 120", "minutes"),
        ("time;Size", "25;S|2;M", "25 > 2", None),
        ("time;Setup", "25;Jig A|2;Jig B", "25 > 2", None),
        ("qty;setup time;time per piece;duration", "3;4;2;10|3;1;1;4", "10 > 4", None),  # their total
        ("setup time;run time;duration", "4;2;6", "6", None),
        ("quantity;setup;per_piece;duration", "3;4;2;10", "20", None),
        ("time;UoM", "2;Hours|3;hr", "2 > 3", "hours"),
        ("time;Unit", "2;PCS|3;KG", "2 > 3", None),
        ("time (min);Unit", "2;h|3;", "120 > 3", "minutes"),
        ("setup (h);time (min)", "0.5;3|;4", "33 > 4", "minutes"),
        ("setup;time;unit", "1;3;h|1;4;min", "240 > 5", "minutes"),
        ("setup;unit;time;unit", "1;h;3;min|;;4;min", "63 > 4", "minutes"),
        ("qty;per piece (s);setup (min)", "600;10;5", "105", "minutes"),  # exact, though 10 s is not
        ("qty;Run time (min/pc)", "4;2.5", "10", "minutes"),
    ],
)
def test_units_are_honoured(header, rows, expected, unit):
    text = f"job;machine;{header}\n" + "".join(f"A;M;{row}\n" for row in rows.split("|"))
    assert times(text) == (expected, unit)


def test_a_row_of_units_counts_as_the_headers():
    assert times("job,machine,setup,time\n,,h,min\nA,M,1,3\n") == ("63", "minutes")


def test_the_plans_unit_takes_the_others_in():
    assert times("job,machine,time,setup (min)\nA,M,2,30\nA,M,0:45,\n", unit="hours") == (
        "2.5 > 0.75",
        "hours",
    )


def test_a_machines_letter_is_no_unit():
    assert times("job,op,Oven D,Oven H\nA,1,1,2\n") == ("Oven D 1|Oven H 2", None)


def test_columns_of_pairs_may_differ_in_unit():
    assert times("job,machine 1,time 1 (h),machine 2,time 2 (min)\nA,M,1,M,5\n") == ("60 > 5", "minutes")


@pytest.mark.parametrize(
    ("text", "problem"),
    [
        ("job,machine,time\nA,M,5 min\nA,M,2\n", "line 3, time: has no unit, and other times are in minutes"),
        ("job,machine,time,setup (h)\nA,M,5,1\n", "line 2, time: has no unit, and other times are in hours"),
        ("job,machine,time,unit\nA,M,5,h\nA,M,2,\n", "line 3, time: has no unit"),
        ("job,machine,time,unit\nA,M,5,h\nA,M,2,kg\n", "line 3, unit: 'kg' is not a unit of time"),
        ("job,machine,time,setup\nA,M,,\nA,M,1,1\n", "line 2, time: is blank"),
        ("job,machine,time,setup\nA,M,5,-1\n", "line 2, setup: -1 is negative"),
    ],
)
def test_a_unit_is_never_guessed(text, problem):
    [found] = problems_of(text)
    assert problem in found
