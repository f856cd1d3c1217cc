"""A plant's tables as the sheets of a workbook, the files of a folder, or data frames."""

import datetime as dt
import io
import json

import pandas as pd
import pytest

import tsga
from tests.support.reading import outline, read_noisily, with_warnings, workbook_of

TABLES = {
    "routings": "product,machine,per_piece\nNut,Lathe,2\n",
    "orders": "job,product,quantity,due\nW1,Nut,5,2027-01-04\n",
}
SETTINGS = {"start": "2027-01-04", "unit": "hours"}
FRAMES = {name: pd.read_csv(io.StringIO(text)) for name, text in TABLES.items()}


def folder(path, **tables):
    for name, text in tables.items():
        (path / f"{name}.csv").write_text(text)
    return path


def test_every_source_gives_one_shop(tmp_path):
    shop = tsga.read(folder(tmp_path, **TABLES), **SETTINGS)
    assert (outline(shop), shop.jobs[0].due, shop.name) == (
        "W1: Lathe 10",
        24 * shop.plant.timescale.per_unit,
        tmp_path.name,
    )
    records = json.dumps({name: frame.to_dict("records") for name, frame in FRAMES.items()})
    midnights = FRAMES["orders"].assign(due=pd.Timestamp("2027-01-04", tz="Europe/Berlin"))
    assert [
        read_noisily(workbook_of(**TABLES), **SETTINGS)[0],
        read_noisily(records, "plant.json", **SETTINGS)[0],
        tsga.read(FRAMES["routings"], orders=midnights, start=dt.date(2027, 1, 4), unit="hours"),
        tsga.read(tmp_path / "routings.csv", orders=tmp_path / "orders.csv", **SETTINGS),
    ] == [shop] * 4


def test_a_table_given_apart_wins(tmp_path):
    orders = pd.DataFrame({"job": ["W9"], "product": ["Nut"]})
    assert outline(tsga.read(folder(tmp_path, **TABLES), orders=orders)) == "W9: Lathe 2"


def test_errors_name_their_file_or_frame(tmp_path):
    with pytest.raises(tsga.InputError, match=r"routings\.csv, line 2, time: 'x'"):
        tsga.read(folder(tmp_path, routings="job,machine,time\nA,M,x\n"))
    with pytest.raises(tsga.InputError, match="orders, row 1, quantity"):
        tsga.read(FRAMES["routings"], orders=FRAMES["orders"].assign(quantity="many"), **SETTINGS)
    with pytest.raises(tsga.InputError, match="orders: is not a path, an Arrow table or a data frame"):
        tsga.read(FRAMES["routings"], orders=[["W1"]])


def test_a_folder_names_what_it_leaves_out(tmp_path):
    with pytest.raises(tsga.InputError, match="a folder with no CSV files"):
        tsga.read(tmp_path)
    (tmp_path / "orders.xlsx").write_bytes(workbook_of(orders=TABLES["orders"], notes="a,b"))
    shop, messages = with_warnings(tsga.read, folder(tmp_path, routings=TABLES["routings"], shifts=""))
    assert [message.split(": ")[1] for message in messages] == [
        "orders.xlsx is not used",
        "shifts.csv is not used",
    ]
    assert len(shop.left_out) == 2
    assert tsga.read(tmp_path, mapping={"ignore": ["orders", "shifts.csv"]}).left_out == ()


def test_a_folder_may_hold_a_workbook_for_each_table(tmp_path):
    (tmp_path / "Work Orders.xlsx").write_bytes(workbook_of(Sheet1="job,product\nW1,Nut"))
    (tmp_path / "Operations.xlsx").write_bytes(workbook_of(Sheet1=TABLES["routings"]))
    assert [job.name for job in tsga.read(tmp_path).jobs] == ["W1"]
