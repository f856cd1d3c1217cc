"""What `tsga solve` prints for a plant. The values are worked out in tests/support/weekend.py."""

import json
from dataclasses import replace

import openpyxl
import pytest

import tsga
from tests.support.solving import QUICK, record_of, rows_of
from tests.support.tsga_main import run_main
from tests.support.weekend import weekend_plant
from tsga.cli.outcome import print_as_text
from tsga.formats.writing import write

SUGGESTION = "--objective tardiness"


@pytest.fixture
def solve(monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    write(weekend_plant(), tmp_path / "plant.xlsx")

    def solve(*flags, file="plant.xlsx"):
        status, out, err = run_main("solve", file, "--config", QUICK, "--iterations", 2, *flags)
        assert status == 0, err
        return json.loads(out) if "--json" in flags else [" ".join(line.split()) for line in out.splitlines()]

    return solve


def test_late_orders_are_listed_in_dates_and_routes_are_not_without_a_choice(solve):
    lines = solve()
    assert lines[0] == "Late order Due Complete Late by"
    assert lines[2:4] == [
        "A Fri 2027-01-08 Mon 2027-01-11 10:00 2 d 10 h",
        "C Fri 2027-01-08 16:00 Fri 2027-01-08 20:00 4 h",
    ]
    assert "Tardiness 2 d 14 h (verified): weight × time late, summed" in lines
    assert "Late 2 of 3 orders with a due date" in lines


def test_the_worst_orders_say_why_in_the_words_of_the_workbook(solve, tmp_path):
    lines = solve("--out", "run")
    header, *rows = openpyxl.load_workbook(tmp_path / "run" / "schedule.xlsx")["Orders"].values
    at = header.index("why late")
    said = [f"{row[0]}: {row[at]} {row[at + 1]}" for row in rows if row[at]]
    assert said == [line for line in lines if line[1:3] == ": "]
    assert said[0].startswith("A: It queues 5 h for Saw, behind B.")


def test_finished_orders_are_counted_and_listed_apart(solve, tmp_path):
    (tmp_path / "done.csv").write_text("job,operation,start,end\nA,cut,2027-01-11 08:00,2027-01-11 12:00\n")
    lines = solve("--progress", "done.csv", "--now", "2027-01-11 12:00")
    assert {line[0] for line in lines[2:4]} == {"B", "C"}
    assert lines[lines.index("Finished late Due Complete Late by") + 2].startswith("A ")
    assert "Late 2 of 2 open orders with a due date" in lines
    assert "Finished 1 order, 1 late" in lines


@pytest.mark.parametrize(
    ("bound", "status", "has_bound"),
    [(31, "could be at most 50.0% less", True), (30, "no useful bound is known", False)],
)
def test_a_useless_bound_is_called_so(bound, status, has_bound, capsys):
    result = tsga.solve(weekend_plant(), config=QUICK, iterations=2, executor="serial")
    print_as_text(replace(result, value_bound=bound, status="feasible"))
    printed = capsys.readouterr().out
    assert (f"feasible, {status}" in printed, "Lower bound" in printed) == (True, has_bound)


def test_the_objective_is_in_the_json_the_record_and_both_logs(solve, tmp_path):
    printed, record = solve("--json", "--out", "run"), record_of(tmp_path / "run")
    expected = {"objective": "tardiness", "value": 62, "makespan": 74, "unit": "hours", "changed": None}
    assert expected.items() <= printed.items() and expected.items() <= record.items()
    assert printed["gap"] == 1 - printed["value_bound"] / 62
    for log in ("evaluations", "steps"):
        rows = rows_of(tmp_path / "run", log)
        assert {row["objective"] for row in rows} == {"tardiness"}
        assert min(row["value"] for row in rows) == 62 >= max(row["value_bound"] for row in rows)
    assert "2027-01-11T10:00:00" in (tmp_path / "run" / "schedule.csv").read_text()


def test_flags_win_over_the_plan_table(solve):
    # From Monday, A and B are late whatever is done, and so is C.
    printed = solve("--json", "--objective", "late-jobs", "--start", "2027-01-11 08:00")
    assert (printed["objective"], printed["value"], printed["status"]) == ("late-jobs", 3, "optimal")


@pytest.mark.parametrize(
    ("due", "flags", "suggests"),
    [("5", [], True), ("5", ["--objective", "makespan"], False), ("", [], False)],
)
def test_tardiness_is_suggested_for_due_dates_with_no_objective(due, flags, suggests, solve, tmp_path):
    (tmp_path / "jobs.csv").write_text(f"job,machine,duration,due\na,saw,2,{due}\n")
    _, _, err = run_main("solve", "jobs.csv", "--executor", "serial", *flags)
    assert err.count(SUGGESTION) == suggests
    assert "jobs.csv: 1 row" in err


def test_nor_is_it_suggested_if_the_plan_table_names_the_makespan(solve, tmp_path):
    (tmp_path / "routings.csv").write_text("job,machine,duration,due\na,saw,2,5\n")
    (tmp_path / "plan.csv").write_text("setting,value\nobjective,makespan\n")
    status, _, err = run_main("solve", tmp_path, "--executor", "serial")
    assert (status, SUGGESTION in err) == (0, False)


def test_paper_refuses_a_plant_before_any_folder_is_made(solve, tmp_path):
    status, _, err = run_main("solve", "plant.xlsx", "--preset", "paper")
    assert status == 2
    assert "--preset fast" in err
    assert not (tmp_path / "tsga-runs").exists()


def test_a_replan_says_what_changed(solve, tmp_path):
    (tmp_path / "a-first.csv").write_text(
        "job,machine,start,end\nA,Saw,0,4\nB,Saw,5,74\nB,Oven,76,79\nC,none,79,81\n"
    )
    lines = solve("--from", "a-first.csv", "--out", "run")
    assert "Earlier plan tardiness 5 d 16 h" in lines  # B is 63 hours late and C 73
    assert "Changed 2 steps (2 reordered); see changes.csv" in lines
    assert "Orders 1 became late, 1 became on time, 1 earlier" in lines
    assert record_of(tmp_path / "run")["changed"] == 2
    assert len((tmp_path / "run" / "changes.csv").read_text().splitlines()) == 1 + 2

    for flags in (["--freeze", "1h"], ["--change-cost", "40"], ["--now", "2027-01-08 09:00"]):
        printed = solve("--from", "a-first.csv", "--json", *flags)
        assert (printed["value"], printed["changed"]) == (136, 0)


def test_progress_comes_from_its_own_file(solve, tmp_path):
    (tmp_path / "done.csv").write_text("job,operation,start,end\nA,cut,2027-01-08 08:00,2027-01-08 09:00\n")
    # A took only an hour, so B is cut from 2 to 7 and baked from 9 to 12, and C ends 6 hours late.
    assert solve("--progress", "done.csv", "--now", "2027-01-08 09:00", "--json")["value"] == 6
