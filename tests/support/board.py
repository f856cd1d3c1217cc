"""Reading a board through its routes."""

import csv

import pytest

from tests.support.plant_files import save_folder
from tsga.bench.board.client import Refused


def rows_of(board, table, scenario="main"):
    return board.call(f"scenarios/{scenario}/tables/{table}")["rows"]


def plan_of(board, scenario="main"):
    return next(line["plan"] for line in board.call("board")["scenarios"] if line["id"] == scenario)


def steps_of(board, scenario="main"):
    """The rows of its plan's schedule.csv, by job and operation."""
    text = board.call(f"plans/{plan_of(board, scenario)['plan']}/schedule.csv").decode("utf-8-sig")
    return {(row["job"], row["operation"]): row for row in csv.DictReader(text.splitlines())}


def add(board, table, *rows, scenario="main"):
    return board.edit("rows", scenario, splices=[{"table": table, "rows": rows}])


def load_crowded_plant(board):
    """Its search goes on gaining, and proves nothing."""
    board.edit("example")
    add(board, "downtime", {"from": "2027-01-05", "to": "2027-01-06"})


def refusal_of(status, work, *arguments, **options):
    with pytest.raises(Refused) as refused:
        work(*arguments, **options)
    assert refused.value.status == status, refused.value
    return str(refused.value)


def write_files(folder, **tables):
    return save_folder(tables, folder)
