"""A plant goes to a workbook, a folder or JSON and comes back the same."""

from dataclasses import replace
from datetime import datetime

import openpyxl
import pytest

import tsga
from tests.support.plant_files import TABLES, edited, read_tables
from tests.support.plants import random_plant
from tests.support.reading import read_quietly, with_warnings
from tsga.formats.plant_writing.likeness import first_difference
from tsga.formats.writing import write
from tsga.shop.situation import Situation

PLANTS = {
    "every table": edited(
        progress="job,operation,start,end\nW1,10,2027-01-04 07:00,2027-01-05 00:00\nGone,1,2027-01-05 00:00,",
        plan=TABLES["plan"] + "\nnow,2027-01-05",
        shifts=TABLES["shifts"] + "\ndays,Sat; Sun,22:00,24:00",
    ),
    "seconds a piece": edited(routings=(",0.5,", ",10 s,")),
    "hours": edited(plan=("minutes", "hours"), orders=("12:00", "12:20")),
    "a machine that nobody needs": edited(
        orders="job,product\nW2,Bolt",
        machines=None,
        shifts=None,
        downtime="machine,from,to\nOven,2027-01-06,2027-01-06",
    ),
    "routings by order": {"routings": "job,product,machine,duration,due\nA,Nut,M,1,-5\nB,Nut,M,2,"},
    "needs": {"routings": "job,operation,machine,duration,needs\nA,10,M,1,20\nA,20,M,1,-\nA,30,none,1,20"},
}


def round_trip(shop, path):
    write(shop, path)
    return with_warnings(tsga.read, path)[0]


@pytest.mark.parametrize("name", ["plant.xlsx", "plant", "plant.json"])
@pytest.mark.parametrize("tables", PLANTS.values(), ids=PLANTS)
def test_a_plant_comes_back_the_same(tmp_path, tables, name):
    shop = read_tables(tables)[0]
    assert round_trip(shop, tmp_path / name) == shop


@pytest.mark.parametrize("name", ["plant.xlsx", "plant"])
def test_seeded_plants_with_every_rule_come_back_alike(tmp_path, name):
    for seed in range(15):
        shop = random_plant(seed, zero_length=False)
        copy = round_trip(shop, tmp_path / name)
        assert first_difference(shop, copy) is None
        assert first_difference(random_plant(seed + 1), copy) is not None
        assert round_trip(copy, tmp_path / name) == copy


def test_a_planner_would_recognise_the_tables(tmp_path):
    shop = read_tables(TABLES)[0]
    write(shop, tmp_path / "plant")
    assert (tmp_path / "plant/routings.csv").read_text().splitlines()[:2] == [
        "product,route,operation,machine,duration,setup,per_piece,family",
        "Nut,1,10,Lathe,,15,2,steel",
    ]
    for table in ("orders", "shifts", "downtime", "changeovers", "plan"):
        assert (tmp_path / f"plant/{table}.csv").read_text().strip() == TABLES[table]
    write(shop, tmp_path / "plant.xlsx")
    assert openpyxl.load_workbook(tmp_path / "plant.xlsx")["Orders"]["E3"].value == datetime(2027, 1, 5, 12)


@pytest.mark.parametrize("name", ["shop.csv", "shop.tsv", "shop.parquet"])
def test_one_table_holds_orders_and_steps(tmp_path, name):
    text = "job,machine,setup (h),per_piece (h),wait (h),quantity,due\nA,M,1,0.5,2,4,9\nB,none,3,,,,"
    shop = read_quietly(text)
    assert round_trip(shop, tmp_path / name) == shop


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("shop.csv", "one table cannot hold a plant's machines, shifts, downtime, changeovers, plan"),
        ("shop.parquet", "Name a workbook or a folder"),
        ("shop.fjs", "holds only machines and durations"),
        ("shop.txt", "holds only machines and durations"),
    ],
)
def test_a_format_that_cannot_hold_the_plant_refuses_it(tmp_path, name, cause):
    with pytest.raises(tsga.InputError, match=cause):
        write(read_tables(TABLES)[0], tmp_path / name)
    assert not list(tmp_path.iterdir())


def test_what_tables_would_change_is_refused(tmp_path):
    shop = read_tables(TABLES)[0]
    with pytest.raises(tsga.InputError, match="earlier schedule"):
        write(replace(shop, situation=Situation(change_cost=1)), tmp_path / "plant")
    with pytest.raises(tsga.InputError, match="cannot hold the plant's now exactly"):
        write(replace(shop, situation=Situation(now=1)), tmp_path / "plant")
    assert not list(tmp_path.iterdir())


def test_a_folder_loses_the_tables_of_the_plant_before_and_nothing_else(tmp_path):
    write(read_tables(TABLES)[0], tmp_path)
    (tmp_path / "notes.md").write_text("mine")
    write(read_quietly("job,machine,duration\nA,M,1"), tmp_path)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["notes.md", "routings.csv"]
