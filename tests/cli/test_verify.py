"""`tsga verify` on plants, and on plans that were made again."""

import json

import pytest
from typer.testing import CliRunner

from tsga.cli.main import app

FILES = {
    "plant/routings.csv": "job,machine,duration,wait,due\n"
    "A,Saw,60,,2027-01-04 09:00\nA,Oven,60,30,\nB,Saw,60,,\n",
    "plant/plan.csv": "setting,value\nstart,2027-01-04 08:00\nunit,minutes\nobjective,tardiness\n",
    "first.csv": "job,operation,machine,start,end\nA,1,Saw,0,60\nA,2,Oven,60,120\nB,1,Saw,60,120\n",
    "later.csv": "job,operation,machine,start,end\nA,1,Saw,0,60\nA,2,Oven,60,120\nB,1,Saw,70,130\n",
    "slow.csv": "job,operation,machine,start,end\nA,1,Saw,0,70\nA,2,Oven,70,130\nB,1,Saw,70,130\n",
    "part.csv": "job,operation,machine,start,end\nB,1,Saw,60,120\n",
    "progress.csv": "job,operation,start,end\nA,1,2027-01-04 08:00,2027-01-04 09:10\n",
}
NOW = ("--now", "2027-01-04 08:30")


@pytest.fixture
def verify(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "plant").mkdir()
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)

    def run(*arguments):
        done = CliRunner().invoke(app, ["verify", "plant", *arguments], catch_exceptions=False)
        return done.exit_code, " ".join(done.stdout.split())

    return run


def test_it_gives_the_objectives_value_and_a_makespan_that_counts_the_last_wait(verify):
    assert verify("first.csv") == (0, "Feasible: tardiness 1 h 30 min, makespan 2 h 30 min")
    printed = json.loads(verify("first.csv", "--objective", "flow-time", "--json")[1])
    assert (printed["objective"], printed["value"], printed["makespan"]) == ("flow-time", 150 + 120, 150)


def test_a_schedule_that_lacks_a_job_has_no_value(verify):
    status, printed = verify("part.csv", "--json")
    assert (status, json.loads(printed)["value"]) == (1, None)


def test_work_before_now_needs_an_earlier_schedule_or_progress_to_vouch_for_it(verify):
    status, said = verify("later.csv", *NOW)
    assert status == 1 and "before now (Mon 2027-01-04 08:30)" in said and "add --from" in said
    status, said = verify("later.csv", *NOW, "--from", "first.csv")
    assert status == 0 and said.endswith("changed steps 0")


def test_frozen_steps_are_checked(verify):
    status, said = verify("later.csv", *NOW, "--from", "first.csv", "--freeze", "1h")
    assert status == 1 and "job B operation 1 is pinned on machine Saw from Mon 2027-01-04 09:00" in said


def test_progress_is_checked_and_excuses_what_it_reports(verify):
    progress = ("--progress", "progress.csv", "--now", "2027-01-04 09:10")
    assert verify("slow.csv")[0] == 1
    assert verify("slow.csv", *progress)[0] == 0
    assert "job A operation 1 was done on machine Saw" in verify("later.csv", *progress)[1]


def test_a_step_that_broke_off_needs_a_row_for_its_rest(verify, tmp_path):
    (tmp_path / "news.csv").write_text("job,operation,end,pieces\nB,1,09:30,50%\n")
    (tmp_path / "rest.csv").write_text(FILES["first.csv"].replace("60,120\nB,1,Saw,60,120", "60,120"))
    with (tmp_path / "rest.csv").open("a") as file:
        file.write("B,1,Saw,60,90\nB,1,Saw,100,130\n")
    morning = ("--from", "first.csv", "--progress", "news.csv", "--now", "2027-01-04 09:40")
    assert verify("rest.csv", *morning, "--as-planned")[0] == 0
    assert verify("rest.csv", *morning)[0] == 1  # nothing vouches for A
    assert verify("first.csv", *morning, "--as-planned")[0] == 1
