"""Whatever is written reads back the same, and what a format cannot hold is refused."""

import tempfile
from pathlib import Path

import openpyxl
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import tsga
from tests.support.reading import INPUTS, steps_of, with_warnings
from tests.support.shops import paper_shop, shops
from tsga.formats import shop_json
from tsga.formats.writing import write
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.ticks import TICKS_PER_UNIT

TABLES = [".csv", ".tsv", ".xlsx", ".parquet"]
AWKWARD = [
    "007",
    "=1+1",
    "'=x",
    "-5",
    "a,b",
    'q"',
    '" ,',
    "a;=b",
    "two\nlines",
    "车床",
    "Total",
    "job",
    "_x0041_",
]


def round_trip(shop, suffix):
    with tempfile.TemporaryDirectory() as folder:
        with_warnings(write, shop, path := Path(folder, f"shop{suffix}"))
        return with_warnings(tsga.read, path.rename(Path(folder, "no-extension")))[0]


def one_route(*steps, job="A"):
    operations = tuple(Operation(name, (Option(machine, ticks),)) for name, machine, ticks in steps)
    return Shop((Job(job, (Route("1", operations),)),))


def in_whole_units(shop):
    builder = tsga.ShopBuilder()
    for job in shop.jobs:
        steps = [{m: t // TICKS_PER_UNIT for m, t in step.options} for step in job.routes[0].operations]
        builder.add_route(job.name, steps)
    return builder.build()


@pytest.mark.parametrize("suffix", [*TABLES, ".json"])
@settings(max_examples=40)
@given(shops())
def test_any_shop_round_trips(suffix, shop):
    # In a table, a 0 beside other machines' times means that the machine cannot do the step.
    assume(suffix == ".json" or all(len({not t for _, t in step.options}) == 1 for step in shop.operations()))
    assert round_trip(shop, suffix) == shop


@pytest.mark.parametrize(("suffix", "options"), [(".fjs", 3), (".txt", 1)])
@settings(max_examples=60)
@given(st.data())
def test_bare_numbers_round_trip_but_for_the_names_of_machines(suffix, options, data):
    shop = in_whole_units(data.draw(shops(max_routes=1, max_options=options)))
    assume(all(len({not t for _, t in step.options}) == 1 for step in shop.operations()))
    copy = round_trip(shop, suffix)
    names = dict(zip(copy.machines, shop.machines, strict=True))
    renamed = {k: [{names[m]: t for m, t in step.items()} for step in v] for k, v in steps_of(copy).items()}
    assert renamed == steps_of(shop)
    assert round_trip(copy, suffix) == copy


@pytest.mark.parametrize("suffix", [*TABLES, ".json"])
def test_awkward_names_and_long_numbers_round_trip(suffix):
    steps = [(name, name, 1_125_000) for name in AWKWARD] + [("last", "M", 10**16 + 1)]
    shop = Shop(tuple(one_route(*steps, job=name).jobs[0] for name in AWKWARD))
    assert round_trip(shop, suffix) == shop


@given(st.lists(st.text(min_size=1).filter(str.strip), min_size=3, max_size=3), st.integers(0, 10**18))
def test_json_holds_any_name_and_time(names, ticks):
    shop = one_route((names[0], names[1], ticks), job=names[2])
    assert shop_json.loads(shop_json.dumps(shop)) == shop


def test_a_workbook_holds_names_as_text(tmp_path):
    write(tsga.read(INPUTS / "awkward-names.csv"), tmp_path / "shop.xlsx")
    assert {cell.data_type for cell in openpyxl.load_workbook(tmp_path / "shop.xlsx").active["A"]} == {"s"}


@pytest.mark.parametrize(
    ("shop", "name", "cause"),
    [
        (paper_shop(), "shop.fjs", "cannot hold alternative routes, and job 'J1' has 2"),
        (tsga.read(INPUTS / "either-machine.csv"), "shop.txt", "cannot hold alternative machines"),
        (one_route(("1", "M", 1_500_000)), "shop.txt", "only whole durations"),
        (one_route(("2", "M", 1), ("1", "N", 1)), "shop.csv", "a table cannot hold job 'A'"),
        (one_route(("Cut", "M", 1), ("Cut", "M", 2)), "shop.xlsx", "would not read back"),
        (paper_shop(), "shop.doc", "must end in one of"),
    ],
)
def test_a_refusal_leaves_the_old_file(tmp_path, shop, name, cause):
    (tmp_path / name).write_text("old")
    with pytest.raises(tsga.InputError, match=cause):
        write(shop, tmp_path / name)
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_losing_names_is_said(tmp_path):
    with pytest.warns(tsga.InputWarning, match="holds no names"):
        write(tsga.read(INPUTS / "one-step.csv"), tmp_path / "shop.txt")
