"""Quick runs in this process, and what two runs of one seed must have in common."""

import json
from functools import cache
from pathlib import Path

import pyarrow.parquet as pq

import tsga
from tsga.shop.generator import generate

QUICK = Path(__file__).with_name("quick.toml")
TIMING = ("seconds", "elapsed", "node")


@cache
def open_shop():
    """A shop whose bound is out of reach, so that no run ends early."""
    return generate(10, 8, routes=3, seed=1)


def solve_quickly(out, **arguments):
    return tsga.solve(open_shop(), out=out, **{"config": QUICK} | arguments)


def record_of(folder):
    return json.loads((folder / "run.json").read_text())


def rows_of(folder, log):
    rows = pq.read_table(folder / log).to_pylist()
    return [{name: value for name, value in row.items() if name not in TIMING} for row in rows]


def essence(folder):
    record = record_of(folder)
    return {
        "schedule": (folder / "schedule.csv").read_bytes(),
        "evaluations": rows_of(folder, "evaluations"),
        "steps": rows_of(folder, "steps"),
        **{key: record[key] for key in ("makespan", "stop_reason", "iterations", "tasks")},
    }


def contents(folder):
    files = [path for path in folder.rglob("*") if path.is_file() and path.name != ".lock"]
    return {path.relative_to(folder): path.read_bytes() for path in files}
