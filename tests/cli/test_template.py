"""The template: as it is written, and as people save it."""

import csv
import json
import re
from datetime import date, datetime, time

import openpyxl
import pytest

import tsga
from tests.support.mornings import steps_in
from tests.support.solving import QUICK
from tests.support.tsga_main import run_main

WORDS = {"job", "per_piece", "due", "from", "calendar", "start", "minutes", "tardiness", "yes", "Mon-Fri"}

pytestmark = pytest.mark.filterwarnings("error::tsga.InputWarning")


@pytest.fixture(scope="module")
def template(tmp_path_factory):
    path = tmp_path_factory.mktemp("template") / "plant.xlsx"
    assert run_main("template", path)[0] == run_main("convert", path, path.with_suffix(""))[0] == 0
    return path


def saved(template, folder, restyle=str, encoding="utf-8", separator=",", name=str):
    """The template's tables as CSV files, with every cell restyled."""
    for table in template.with_suffix("").iterdir():
        with (folder / name(table.name)).open("w", encoding=encoding, newline="") as file:
            rows = csv.reader(table.read_text().splitlines())
            csv.writer(file, delimiter=separator).writerows(map(restyle, row) for row in rows)
    return folder


def dates_as(day, time=" %H:%M"):
    def restyle(cell):
        if not re.match(r"\d{4}-", cell):
            return cell
        return datetime.fromisoformat(cell).strftime(day + time * (":" in cell))

    return restyle


def test_it_has_a_note_on_each_header_and_solves_as_it_is(template, tmp_path):
    book = openpyxl.load_workbook(template)
    assert len(book.sheetnames) == 10
    assert all(cell.comment.text for sheet in book for cell in sheet[1])
    arguments = ("--config", QUICK, "--iterations", 1, "--json", "--out", tmp_path / "run")
    status, out, err = run_main("solve", template, *arguments)
    assert (status, json.loads(out)["objective"]) == (0, "tardiness")
    assert "warning" not in err


def test_it_never_overwrites_unasked(tmp_path):
    (path := tmp_path / "mine.xlsx").write_text("mine")
    status, _, err = run_main("template", path)
    assert (status, path.read_text()) == (2, "mine") and "--overwrite" in err
    assert run_main("template", path, "--overwrite")[0] == 0 and tsga.read(path).jobs
    assert "must end in .xlsx" in run_main("template", tmp_path / "plant.csv")[2]


@pytest.mark.parametrize(
    "style",
    [
        {"encoding": "utf-8-sig"},
        {"encoding": "utf-16", "separator": "\t"},
        {"encoding": "cp1252", "separator": ";", "restyle": lambda cell: cell.replace("1.5", "1,5")},
        {"name": str.upper, "restyle": lambda cell: f" {cell} "},
        {"restyle": lambda cell: cell.upper() if cell in WORDS else cell},
        {"restyle": lambda cell: f"{cell}.00" if cell in ("2", "3", "45", "120", "240") else cell},
        {"restyle": dates_as("%d.%m.%Y")},
        {"restyle": dates_as("%Y/%m/%d", " %H:%M:%S")},
        {"restyle": dates_as("%d-%b-%y")},
        {"restyle": dates_as("%A, %B %d, %Y", " %I:%M %p")},
        {"restyle": dates_as("%a %m/%d/%Y")},
    ],
)
def test_saved_in_another_style_it_is_the_same_plant(template, tmp_path, style):
    assert tsga.read(saved(template, tmp_path, **style)) == tsga.read(template)


@pytest.mark.parametrize("day", ["%d/%m/%Y", "%m/%d/%y"])
def test_dates_that_could_be_either_way_round_are_refused_with_the_remedy(template, tmp_path, day):
    with pytest.raises(tsga.InputError, match=r"plan.csv, line 2, start: .* Write it as 2027-0"):
        tsga.read(saved(template, tmp_path, dates_as(day)))


def test_the_tutorials_morning_takes_one_workbook_one_command_and_three_rows(tmp_path, monkeypatch):
    def run(command):
        status, _, said = run_main(*command.split())
        assert status == 0 and "warning" not in said.lower()

    monkeypatch.chdir(tmp_path)
    quickly = f"--config {QUICK} --iterations 9"
    run("template plant.xlsx")
    run(f"solve plant.xlsx --out week {quickly}")
    book = openpyxl.load_workbook("plant.xlsx")
    for sheet, row, cells in (
        ("Progress", 2, {"job": "WO-1", "operation": 10, "end": time(14)}),
        ("Progress", 3, {"job": "WO-2", "operation": 20, "left": "40 pieces"}),
        ("Downtime", 4, {"machine": "Lathe 2", "from": datetime(2027, 1, 5, 7), "to": date(2027, 1, 5)}),
    ):
        for header in book[sheet][1]:
            book[sheet].cell(row, header.column, cells.get(header.value))
    book.save("plant.xlsx")
    run(f"solve plant.xlsx --from week --now 2027-01-05 --as-planned --out tuesday {quickly}")

    steps = {step[:2]: step[3:] for step in steps_in(tmp_path / "tuesday")}
    assert steps["WO-1", "10"][1] == steps["WO-1", "20"][0] == datetime(2027, 1, 4, 14)
    assert steps["WO-2", "20"][1] == datetime(2027, 1, 7, 12)  # 8 hours on Tuesday, and 2 after the service
    assert steps["WO-5", "20"][1] == datetime(2027, 1, 11, 14, 45)
