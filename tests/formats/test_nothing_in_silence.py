"""Whatever is renamed to something unknown, no other plan comes of it in silence."""

import csv
import io
from functools import cache
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

import pytest

from tests.support.plant_files import read_tables
from tsga import InputError
from tsga.formats.writing import write
from tsga.shop.generator import generate_plant

OF_EXPORTS = {
    "routings": "product,operation,machine,duration,fixed,status,needs\n"
    "Bike,1,Stand,5,no,open\nBike,2,Oven,9,yes,,-\n"
    "Bike,3,Oven,9,yes,cancelled\nWheel,1,Jig,2,no,\nBell,1,Jig,1,no,",
    "orders": "job,line,product,quantity,pieces,status,priority,parent\n"
    "S,1,Bike,5,1,open,high,\nS,2,Bike,6,,closed,,\nT,1,Bell,4,,,low,S",
    "bom": "product,component,quantity,base_quantity\nBike,Wheel,4,2",
    "machines": "machine,calendar,holidays,alternatives,efficiency,setup,cleanup,days,from,to\n"
    "Stand,Std,North,Jig,80,5,1,,,\nJig,,,,,,,Mon,8:00,9:00\nOven,,,,,,,,,",
    "shifts": "calendar,days,from,to,period,enabled\n"
    "Std,Mon,8:00,17:00,,\nStd,Mon,12:00,13:00,break,\nStd,Tue,8,9,,no",
    "holidays": "list,from,to\nNorth,2027-03-02,2027-03-03",
    "progress": "job,operation,start,end,scrap\nT,1,2027-03-01 08:00,2027-03-01 08:10,1",
    "plan": "setting,value\nstart,2027-03-01\nunit,minutes",
}


@cache
def tables_of(seed):
    if seed == 0:
        return OF_EXPORTS
    with TemporaryDirectory() as folder:
        write(generate_plant(4 * seed, seed=seed), folder)
        return {path.stem: path.read_text() for path in Path(folder).iterdir()}


def renamings(tables, unknown):
    for kind, text in tables.items():
        yield {(unknown if name == kind else name): its for name, its in tables.items()}
        header, _, rest = text.partition("\n")
        cells = next(csv.reader(io.StringIO(header)))
        for at in range(len(cells)):
            yield tables | {kind: ",".join([*cells[:at], unknown, *cells[at + 1 :]]) + "\n" + rest}


@pytest.mark.parametrize("workbook", [False, True])
@pytest.mark.parametrize("seed", range(5))
def test_the_plan_is_the_same_or_it_is_refused_or_the_name_is_left_out(seed, workbook):
    tables, unknown = tables_of(seed), "Zq" + "".join(Random(seed).choices("bcdfgjkvwx", k=4))
    shop, outcomes = read_tables(tables, workbook)[0], set()
    for renamed in renamings(tables, unknown):
        try:
            other = read_tables(renamed, workbook)[0]
        except InputError:
            outcomes.add("refused")
        else:
            assert other == shop or unknown in "".join(other.left_out), renamed
            outcomes.add("read")
    assert outcomes == {"read", "refused"}
