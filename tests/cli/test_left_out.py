"""What every command says when part of the input is left out."""

import csv
import json
from dataclasses import replace

import pytest

import tsga
from tests.support.solving import QUICK, record_of
from tests.support.stored_runs import store_run
from tests.support.tsga_main import run_main
from tsga.formats import reading
from tsga.runs.reader import open_run

ENTRIES = ["sheet 'Hours': is not read", "column '[bold]Prio\x1b[2J': is not read"]
REMEDY = "Correct the input, or settle it in a mapping: see `tsga inspect --save-mapping`."
BUT = ". But 2 parts of the input are left out: see `tsga inspect`."
SOLVE = ("solve", "jobs.csv", "--config", QUICK, "--executor", "serial", "--out", "run")


@pytest.fixture(autouse=True)
def left_out(monkeypatch, tmp_path):
    """What the reader is made to leave out of a shop whose one schedule is optimal."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "jobs.csv").write_text("job,machine,duration\na,saw,2\n")
    (tmp_path / "good.csv").write_text("job,operation,machine,start,end\na,1,saw,0,2\n")
    (tmp_path / "bad.csv").write_text("job,operation,machine,start,end\na,1,saw,0,1\n")
    entries, read_source = list(ENTRIES), reading.read_source
    monkeypatch.setattr(
        reading, "read_source", lambda *given: replace(read_source(*given), left_out=tuple(entries))
    )
    return entries


def lines_of(*arguments, status=0):
    ended, out, err = run_main(*arguments)
    assert ended == status, err
    return [" ".join(line.split()) for line in out.splitlines()]


def json_of(*arguments):
    return json.loads(run_main(*arguments, "--json")[1])


def test_the_closing_lines_end_with_the_list_and_qualify_the_optimum():
    for lines in (lines_of(*SOLVE), lines_of("resume", "run")):
        assert lines[-4:] == [
            "This plan is made from part of the input. Left out:",
            "- sheet 'Hours': is not read",
            "- column '[bold]Prio\\x1b[2J': is not read",
            REMEDY,
        ]
        status, stopped = (line for line in lines if "optim" in line)
        assert status == "Status optimal only for what was read"
        assert stopped.startswith("Stopped at a proved optimum only for what was read, after")


def test_held_routes_qualify_it_too():
    lines = lines_of(*SOLVE, "--routes", "shortest")
    assert "Status optimal only for what was read, and for the held routes" in lines


def test_a_long_list_is_cut_short(left_out):
    left_out[:] = [f"row {number}" for number in range(60)]
    assert lines_of(*SOLVE)[-3:] == ["- row 7", "and 52 more in report.html", REMEDY]
    assert lines_of("inspect", "jobs.csv")[-3:] == ["- row 49", "and 10 more in --json", REMEDY]


def test_a_whole_input_has_no_word_of_it(left_out):
    left_out.clear()
    lines = lines_of(*SOLVE)
    assert "Status optimal" in lines
    assert lines[-1] == "Run folder run"


@pytest.mark.parametrize("entries", [ENTRIES, []])
def test_json_always_lists_it(entries, left_out, tmp_path):
    left_out[:] = entries
    solved = json_of(*SOLVE)
    assert (solved["status"], solved["left_out"]) == ("optimal", entries)
    assert json_of("resume", "run")["left_out"] == entries
    assert json_of("resume", "run", "--iterations", 3)["left_out"] == entries
    assert json_of("inspect", "jobs.csv")["left_out"] == entries
    assert json_of("verify", "jobs.csv", "good.csv")["left_out"] == entries
    assert record_of(tmp_path / "run")["left_out"] == entries


def test_the_reports_keep_it_when_they_are_written_again(tmp_path):
    lines_of(*SOLVE)
    (tmp_path / "run" / "report.html").unlink()
    lines_of("report", "run")
    assert ENTRIES[0] in (tmp_path / "run" / "report.html").read_text(encoding="utf-8")
    assert open_run("run").shop.left_out == tuple(ENTRIES)


def test_a_replan_has_what_is_left_out_of_its_own_input(left_out):
    lines_of(*SOLVE)
    left_out[:] = ["today's"]
    again = ("--from", "run", "--now", "1", "--as-planned")
    assert json_of(*SOLVE[:-1], "next", *again)["left_out"] == ["today's"]
    assert json_of("verify", "jobs.csv", "next", *again)["left_out"] == ["today's"]


@pytest.mark.parametrize("plan", [{}, {"objective": "flow-time"}, {"now": 1}, {"routes": "shortest"}])
def test_the_result_has_it_whatever_solve_changes_of_the_shop(plan):
    result = tsga.solve(tsga.read("jobs.csv"), config=QUICK, iterations=1, executor="serial", **plan)
    assert result.left_out == tuple(ENTRIES)


def test_convert_and_verify_say_it_in_their_last_line():
    assert lines_of("convert", "jobs.csv", "new.json") == [
        f"Wrote new.json: jobs 1, operations 1, machines 1{BUT}"
    ]
    assert lines_of("verify", "jobs.csv", "good.csv") == [f"Feasible: makespan 2{BUT}"]
    assert lines_of("verify", "jobs.csv", "bad.csv", status=1)[-1] == BUT.removeprefix(". But ")


def test_runs_and_compare_mark_the_run_that_lacks_something(tmp_path):
    store_run(tmp_path / "runs" / "whole")
    store_run(tmp_path / "runs" / "part", left_out=ENTRIES[:1])
    lines = lines_of("runs", "runs")
    assert lines[2].startswith("workshop 2! ")
    assert lines[-1].startswith("! Counts runs that were made from part of their input: 1 in all.")
    assert [row["partial"] for row in csv.DictReader(lines_of("runs", "runs", "--csv"))] == ["1"]
    assert tsga.load_runs("runs")["left_out"].to_pylist() == [ENTRIES[:1], []]

    both = (tmp_path / "runs" / "whole", tmp_path / "runs" / "part")
    assert (
        lines_of("compare", *both)[-1] == f"{both[1]}: 1 part of the input is left out; see its report.html."
    )
    compared = json_of("compare", *both)
    assert (compared["left_out_before"], compared["left_out"]) == ([], ENTRIES[:1])


@pytest.mark.parametrize("value", ["text", [1], None])
def test_a_record_that_has_no_list_of_sentences_is_damaged(value, tmp_path):
    with pytest.raises(tsga.InputError, match="left_out is missing or of the wrong type"):
        store_run(tmp_path / "run", left_out=value)
