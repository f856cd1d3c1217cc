"""Read text as a file, and see a shop as plain values."""

import csv
import io
import tempfile
import warnings
from pathlib import Path

import openpyxl
import pytest

import tsga

INPUTS = Path(__file__).parents[1] / "formats" / "inputs"


def with_warnings(function, *arguments, **options):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", tsga.InputWarning)
        value = function(*arguments, **options)
    return value, [str(warning.message) for warning in caught if warning.category is tsga.InputWarning]


def read_noisily(content, name="shop.csv", **options):
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        shop, messages = with_warnings(tsga.read, path, **options)
    return shop, "\n".join(messages).replace(f"{folder}/", "")


def read_quietly(content, name="shop.csv", **options):
    shop, messages = read_noisily(content, name, **options)
    assert not messages, messages
    return shop


def problems_of(content, name="shop.csv", **options):
    with pytest.raises(tsga.InputError) as caught:
        read_noisily(content, name, **options)
    return [
        problem[problem.find(name) :] if name in problem else problem for problem in caught.value.problems
    ]


def steps_of(shop):
    """Each route's steps, as {machine: duration}."""
    return {
        f"{job.name}/{route.name}": [
            {m: shop.plant.timescale.number(t) for m, t in step.options} for step in route.operations
        ]
        for job in shop.jobs
        for route in job.routes
    }


def outline(shop):
    """As in `A: Saw 3 > L1 4|L2 5; B: Saw 1`. A job with several routes names them."""
    routes = [
        (job.name + f"/{route.name}" * (len(job.routes) > 1), route.operations)
        for job in shop.jobs
        for route in job.routes
    ]
    return "; ".join(
        f"{name}: "
        + " > ".join(
            "|".join(f"{m} {shop.plant.timescale.number(t)}" for m, t in step.options) for step in steps
        )
        for name, steps in routes
    )


def outline_of(content, name="shop.csv", **options):
    return outline(read_noisily(content, name, **options)[0])


def workbook_of(change=lambda book: None, **sheets):
    """Each sheet is a list of rows, or CSV text whose whole numbers become number cells."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name.replace("_", " "))
        if isinstance(rows, str):
            rows = [
                [int(c) if c.isdigit() else c or None for c in row] for row in csv.reader(rows.splitlines())
            ]
        for row in rows:
            sheet.append(row)
    change(book)
    book.save(file := io.BytesIO())
    return file.getvalue()
