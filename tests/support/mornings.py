"""A planner's morning: type on a workbook, and plan again."""

import csv
import warnings
from datetime import datetime

import openpyxl

import tsga
from tests.support.plant_files import save_folder
from tests.support.solving import QUICK

PROGRESS = ("job", "operation", "machine", "start", "end", "done", "pieces", "left", "scrap")
_ON_THE_SCHEDULE = {"start": "actual_start", "end": "actual_end"}


def progress_csv(rows):
    return "\n".join(
        ",".join(str(row.get(field, "")) for field in PROGRESS)
        for row in [dict(zip(PROGRESS, PROGRESS, strict=True)), *rows]
    )


def planned(tables, out, *, progress=None, now=None, **arguments):
    """The result, and all warnings as one text."""
    folder = save_folder(tables, out.with_name(f"{out.name}-plant"))
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", tsga.InputWarning)
        shop = tsga.read(folder, progress=progress, now=now)
        result = tsga.solve(shop, config=QUICK, iterations=2, out=out, **arguments)
    return result, "\n".join(
        str(warning.message) for warning in caught if warning.category is tsga.InputWarning
    )


def sheet_rows(run):
    header, *rows = openpyxl.load_workbook(run / "schedule.xlsx")["Schedule"].values
    return [dict(zip(header, row, strict=True)) for row in rows]


def typed_on(run, rows):
    """A copy of the run's workbook, with each row's cells typed beside the last turn of its step."""
    book = openpyxl.load_workbook(run / "schedule.xlsx")
    header, *lines = book["Schedule"].rows
    columns = {cell.value: column for column, cell in enumerate(header)}
    by_step = {(line[0].value, line[2].value): line for line in lines}
    for row in rows:
        line = by_step[row["job"], str(row["operation"])]
        for field in row.keys() - {"job", "operation"}:
            line[columns[_ON_THE_SCHEDULE.get(field, field)]].value = row[field]
    book.save(path := run.with_name(f"{run.name}-floor.xlsx"))
    return path


def steps_in(run):
    """Job, operation, machine, start and end."""
    with (run / "schedule.csv").open(encoding="utf-8-sig") as file:
        return [
            (
                row["job"],
                row["operation"],
                row["machine"],
                *map(datetime.fromisoformat, (row["start_at"], row["end_at"])),
            )
            for row in csv.DictReader(file)
        ]
