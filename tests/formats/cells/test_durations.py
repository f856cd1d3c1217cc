import pytest

from tests.support.reading import problems_of, read_noisily, steps_of


def table(cells, separator=",", header="duration"):
    rows = [["job", "machine", header], *(["A", "M", f'"{cell}"'] for cell in cells)]
    return "\n".join(separator.join(row) for row in rows)


@pytest.mark.parametrize(
    ("cells", "separator", "values", "warning"),
    [
        (
            ["1.5", ".5", "2.", "+3", "1e3", "1.5E+00", "１２", "-0"],
            ",",
            [1.5, 0.5, 2, 3, 1000, 1.5, 12, 0],
            "",
        ),
        (["1,5", "0,125", "1.234,5", "1.200"], ";", [1.5, 0.125, 1234.5, 1200], ""),
        (["1,234.5", "1,200", "1,000,000"], ";", [1234.5, 1200, 1_000_000], ""),
        (["1 200", "1\u202f200,5", "1'200"], ",", [1200, 1200.5, 1200], ""),
        (["1.125"], ",", [1.125], ""),
        (["1,125"], ",", [1125], "1,125 was read as 1125"),
        (["1,125"], ";", [1.125], "1,125 was read as 1.125"),
        (["1.125"], ";", [1125], "1.125 was read as 1125"),
        (["0:50", "26:00", "1:02:30"], ",", [50, 1560, 62.5], ""),
        (["1:30", "45"], ",", [90, 45], "45 was read as 45 minutes"),
        (["0.000001", "0.30000000000000004"], ",", [0.000001, 0.3], ""),
        (["0.0000005", "0.6666666"], ",", [0.000001, 0.666667], "(and 1 more): 0.0000005 was rounded"),
    ],
)
def test_values(cells, separator, values, warning):
    shop, warned = read_noisily(table(cells, separator))
    assert [step["M"] for step in steps_of(shop)["A/1"]] == values
    assert warning in warned if warning else not warned


@pytest.mark.parametrize(
    "cell",
    [
        "",
        "nan",
        "inf",
        "-1",
        "-0:30",
        "1:75",
        "1.2.3",
        "1 2",
        "5 furlongs",
        "1e999",
        "2027-01-15",
        "1_0",
        "9" * 5000,
    ],
)
def test_what_is_no_duration(cell):
    [problem] = problems_of(table(["1", cell]))
    assert problem.startswith("shop.csv, line 3, duration: ")


def test_a_column_of_both_styles_cannot_settle_a_number():
    assert "line 4, duration: 1,250 is ambiguous" in problems_of(table(["1.5", "2,5", "1,250"]))[0]


def test_hours_and_clock_times_come_out_in_minutes():
    shop, _ = read_noisily(table(["1:30", "1.5"], header="Time (h)"))
    assert steps_of(shop) == {"A/1": [{"M": 90}, {"M": 90}]}


@pytest.mark.parametrize(
    ("header", "cells", "values", "warning"),
    [
        ("Duration (minutes)", ["45:00", "07:30", "120:00", "3"], [45, 7.5, 120, 3], ""),
        ("Duration (s)", ["01:30"], [1.5], ""),
        ("Duration (min)", ["1:30"], [1.5], "1:30 was read as 1.5 minutes"),
        ("Minutes (h:mm)", ["45:00"], [2700], ""),
        ("Duration (min)", ["0:45:00", "1:02:30"], [45, 62.5], ""),
        ("Duration (min)", ["0:45:00", "1:30:00"], [45, 90], "1:30:00 was read as 90 minutes"),
        ("Duration", ["45:00 min", "1:30 h"], [45, 90], ""),
    ],
)
def test_a_clock_under_minutes_counts_minutes(header, cells, values, warning):
    shop, warned = read_noisily(table(cells, header=header))
    assert [step["M"] for step in steps_of(shop)["A/1"]] == values
    assert warning in warned if warning else not warned


@pytest.mark.parametrize("cells", [["45:00:00", "0:30:00"], ["7:30:00", "12:00:00"]])
def test_minutes_that_a_spreadsheet_may_have_made_hours_are_refused(cells):
    assert "could be hours or" in problems_of(table(cells, header="Duration (min)"))[0]
    assert read_noisily(table(cells, header="Duration (h:mm)"))
