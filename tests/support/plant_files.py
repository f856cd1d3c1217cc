"""A plant's tables as CSV text, saved as a folder or a workbook."""

import csv
import io
import tempfile
from pathlib import Path

import openpyxl
import pytest

import tsga
from tests.support.reading import with_warnings

# Monday 06:00. The lathes work days, and the oven is always open.
TABLES = {
    "routings": "product,operation,machine,setup,per_piece,family\n"
    "Nut,10,Lathe,15,2,steel\nNut,20,Oven,60,,\nBolt,10,Lathe,20,0.5,brass",
    "orders": "job,product,quantity,release,due,weight,after\n"
    "W1,Nut,40,,2027-01-05,2,\nW2,Bolt,10,2027-01-05,2027-01-05 12:00,,W1",
    "machines": "machine,count,calendar\nLathe,2,days\nOven,,",
    "shifts": "calendar,days,from,to\ndays,Mon-Fri,07:00,16:00",
    "downtime": "machine,from,to\n,2027-01-06,2027-01-06",
    "changeovers": "machine,from,to,duration\nLathe,steel,brass,30",
    "plan": "setting,value\nstart,2027-01-04 06:00\nunit,minutes\nobjective,tardiness",
}


def save_folder(tables, folder):
    folder.mkdir(exist_ok=True)
    for name, text in tables.items():
        (folder / f"{name}.csv").write_text(text, encoding="utf-8")
    return folder


def save_workbook(tables, path):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, text in tables.items():
        sheet = book.create_sheet(name)
        for row in csv.reader(io.StringIO(text)):
            sheet.append(row)
    book.save(path)
    return path


def read_tables(tables, workbook=False, **options):
    """The shop and the warnings. A table that is None is left out."""
    tables = {name: text for name, text in tables.items() if text is not None}
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "plant.xlsx" if workbook else "plant")
        shop, warnings = with_warnings(
            tsga.read, (save_workbook if workbook else save_folder)(tables, path), **options
        )
    return shop, "\n".join(warnings)


def problems_in(tables, **options):
    with pytest.raises(tsga.InputError) as caught:
        read_tables(tables, **options)
    return caught.value.problems


def edited(**edits):
    """TABLES, with each named table replaced by a text, or changed by an (old, new) pair."""
    tables = dict(TABLES)
    for name, edit in edits.items():
        if isinstance(edit, tuple):
            assert edit[0] in tables[name]
        tables[name] = tables[name].replace(*edit) if isinstance(edit, tuple) else edit
    return tables
