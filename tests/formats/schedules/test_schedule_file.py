import csv
import io
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tsga
from tests.support.reading import read_quietly, with_warnings
from tsga.formats.cells.formulas import as_text, from_text
from tsga.formats.schedules.schedule_file import read_schedule, schedule_csv, schedule_table
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.schedule import Booking, Schedule
from tsga.shop.verifier import violations

SHOP = read_quietly(
    "job,route,operation,machine,duration\n"
    "007,a,010,Säge,1.5\n007,a,020,Mill,2\n007,b,010,Mill,5\n=B,only,Wash,Mill,1\n=B,only,Cut,Säge,1\n"
)
WRITTEN = (
    "job,route,operation,machine,start,end\n"
    "007,a,010,Säge,0,1.5\n007,a,020,Mill,1.5,3.5\n'=B,only,Wash,Mill,0,1\n'=B,only,Cut,Säge,1.5,2.5\n"
)
TRICKY = st.text("=+-@'\" \t\r\n;,＝a7", min_size=1, max_size=6)


@pytest.fixture
def read(tmp_path):
    def read(content, shop=SHOP):
        (tmp_path / "plan.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return with_warnings(read_schedule, tmp_path / "plan.csv", shop)[0]

    return read


def without(*columns):
    rows = csv.reader(WRITTEN.splitlines())
    return "\n".join(",".join(cell for n, cell in enumerate(row) if n not in columns) for row in rows)


def test_what_is_read_is_written_again(read):
    schedule = read(WRITTEN)
    assert violations(SHOP, schedule) == []
    assert schedule_csv(schedule).decode() == WRITTEN
    assert schedule_table(schedule).to_pylist()[2] == dict(
        zip(Booking._fields[:6], ["=B", "only", "Wash", "Mill", 0, 1], strict=True)
    )


@pytest.mark.parametrize(
    "content",
    [
        WRITTEN.replace(",", ";").replace(".", ",").replace("\n", "\r\n").encode("cp1252"),
        WRITTEN.encode("cp850"),
        WRITTEN.replace(",", "\t").encode("utf-16"),
        WRITTEN.replace("007", "7").replace(",0", ",").replace(",,", ",0,").replace("'", ""),
        WRITTEN.upper(),
        "\n".join(f"note,{line}" for line in [WRITTEN.split()[0], *WRITTEN.split()[:0:-1]]),
        "Week 12\n\n" + WRITTEN + "Total,,,,3,8.5\n",
        without(1),
        without(2),
        without(1, 2),
    ],
)
def test_a_spreadsheet_may_save_it_again(read, content):
    assert sorted(read(content).bookings) == sorted(read(WRITTEN).bookings)


def test_strangers_and_negative_times_are_left_to_the_verifier(read):
    found = violations(SHOP, read(WRITTEN + "C,1,1,Oven,-1,0\n"))
    assert found == ["job C is not in the shop", "job C operation 1 starts at -1, before time 0"]


def test_rows_that_fit_two_routes_equally_badly_need_a_route_column(read):
    with pytest.raises(tsga.InputError, match="job 'A' could be on route '1', '2'"):
        read(
            "job,machine,start,end\nA,Oven,0,1\n", read_quietly("job,route,machine,time\nA,1,M,1\nA,2,N,1\n")
        )


def test_bad_cells_come_in_one_report(read):
    with pytest.raises(tsga.InputError, match=r"(?s)line 2, end: 'soon'.*line 4, job: is blank"):
        read(WRITTEN.replace("0,1.5", "0,soon").replace("'=B", "", 1))


@given(TRICKY)
def test_no_cell_is_a_formula_under_any_separator(name):
    text = schedule_csv(Schedule((Booking(name, name, name, name, 0, 1),))).decode()
    for separator in ",;\t":
        for row in csv.reader(io.StringIO(text, newline=""), delimiter=separator):
            assert not any(re.match(r"\s*[=+@＝-]", cell) for cell in row)
    assert from_text(as_text(name)) == name


@pytest.mark.parametrize("name", ["007", "J-1", "a=b", "O'Ring", "'tis", "1e3", "车床"])
def test_ordinary_names_are_written_unchanged(name):
    assert (
        schedule_csv(Schedule((Booking(name, "1", "1", "M", 0, 0),)))
        .decode()
        .endswith(f"\n{name},1,1,M,0,0\n")
    )


@given(st.lists(TRICKY.filter(str.strip), min_size=1, max_size=4, unique=True))
def test_any_names_read_back(tmp_path_factory, names):
    shop = Shop(tuple(Job(n, (Route(n, (Operation(n, (Option(n, 1),)),)),)) for n in names))
    schedule = Schedule(tuple(Booking(name, name, name, name, 0, 1) for name in names))
    path = tmp_path_factory.getbasetemp() / "names.csv"
    path.write_bytes(schedule_csv(schedule))
    assert read_schedule(path, shop) == schedule
