import re
import runpy
from pathlib import Path

import openpyxl
import pytest

import tsga
from tests.support.oracle import proved_optimum
from tests.support.solving import QUICK
from tsga.shop.ticks import to_number

EXAMPLES = Path(__file__).parents[1] / "examples"


@pytest.mark.filterwarnings("error::tsga.InputWarning")
def test_the_script_schedules_the_simple_shop_without_a_warning(capsys):
    runpy.run_path(str(EXAMPLES / "plan_week.py"))
    printed = capsys.readouterr().out
    makespan, bound = map(int, re.findall(r"\d+", printed.splitlines()[0]))
    assert bound <= to_number(proved_optimum(tsga.read(EXAMPLES / "simple-shop.xlsx"))) <= makespan
    # Ten jobs, of which the shaft and the die insert are hardened.
    assert printed.count("WO-") == 12


@pytest.mark.filterwarnings("error::tsga.InputWarning")
def test_the_machine_shop_reads_quietly_and_cannot_meet_every_date():
    shop = tsga.read(EXAMPLES / "machine-shop.xlsx")
    result = tsga.solve(shop, config=QUICK, iterations=1)
    assert (len(shop.jobs), result.objective) == (40, "tardiness")
    assert 0 < result.value_bound <= result.value


@pytest.mark.filterwarnings("error::tsga.InputWarning")
def test_in_the_staffed_shop_a_second_setter_is_worth_more_than_a_second_lathe(tmp_path):
    def tardiness_with_two(sheet_name, name):
        book = openpyxl.load_workbook(EXAMPLES / "staffed-shop.xlsx")
        header, *rows = book[sheet_name].rows
        column = [cell.value for cell in header].index("count")
        next(row for row in rows if row[0].value == name)[column].value = 2
        book.save(tmp_path / "more.xlsx")
        return tsga.solve(tsga.read(tmp_path / "more.xlsx"), iterations=3, executor="serial").value

    assert tardiness_with_two("Operators", "Setter") < tardiness_with_two("Machines", "Lathe") / 2
