"""inspect, convert and verify."""

import json
import sys

import openpyxl
import pytest

import tsga
from tests.support.reading import INPUTS
from tests.support.shops import PAPER, paper_shop
from tests.support.solving import QUICK
from tsga.cli.main import _run, app


@pytest.fixture
def run(monkeypatch, capsys):
    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["tsga", *map(str, arguments)])
        return _run(app, "tsga"), *capsys.readouterr()

    return run


def test_inspect_prints_one_object_and_warns_beside_it(run):
    status, out, err = run("inspect", INPUTS / "extra-columns.csv", "--json")
    facts = json.loads(out)
    assert (status, facts["jobs"], facts["routes"], facts["operations"], facts["machines"]) == (
        0,
        6,
        13,
        51,
        6,
    )
    assert 24 <= facts["lower_bound"] <= 32  # J3's shortest route, and the optimum
    # Every route of J2, J3, J4 and J5 visits M3, for at least 2, 6, 6 and 4.
    assert (facts["machine_loads"][0]["machine"], facts["machine_loads"][0]["least"]) == ("M3", 18)
    assert len(facts["warnings"]) == 2
    assert "not multiplied by column 'quantity'" in err


def test_inspect_shows_names_as_text(run, tmp_path):
    (tmp_path / "shop.csv").write_text("job,Where,time\n[bold]A[/bold],[red]:saw:,3\n")
    status, out, _ = run("inspect", tmp_path / "shop.csv", "--column", "machine=where")
    assert status == 0
    assert all(part in out for part in ("[bold]A[/bold]", "[red]:saw: (3)", "machine = 'Where'"))


def test_bad_input_lists_every_error_and_exits_with_2(run):
    status, out, err = run("inspect", INPUTS / "bad-blank-duration.csv")
    assert (status, out, err.count("error: ")) == (2, "", 2)


def test_convert_overwrites_only_when_asked(run, tmp_path):
    target = tmp_path / "shop.xlsx"
    assert run("convert", PAPER, target)[0] == 0
    status, _, err = run("convert", INPUTS / "one-step.csv", target)
    assert (status, "--overwrite" in err, tsga.read(target)) == (2, True, paper_shop())
    assert run("convert", INPUTS / "one-step.csv", target, "--overwrite")[0] == 0
    assert tsga.read(target).operation_count == 1


@pytest.mark.filterwarnings("ignore::tsga.InputWarning")
@pytest.mark.parametrize("name", ["awkward-names.csv", "semicolon-cp1252.csv", "revisit.csv", "thirds.csv"])
def test_verify_accepts_what_solve_wrote(run, tmp_path, name):
    result = tsga.solve(tsga.read(INPUTS / name), config=QUICK, iterations=1, out=tmp_path / "run")
    openpyxl.load_workbook(result.folder / "schedule.xlsx").save(tmp_path / "again.xlsx")
    for schedule in ("run", "run/schedule.csv", "run/schedule.xlsx", "again.xlsx"):
        status, out, _ = run("verify", INPUTS / name, tmp_path / schedule, "--json")
        expected = {"feasible": True, "makespan": result.makespan, "violations": []}
        assert status == 0 and expected.items() <= json.loads(out).items()


@pytest.mark.parametrize(
    ("row", "status", "said"),
    [
        ("A,Saw,1,4", 0, "makespan 4"),
        ("A,Saw,0,2", 1, "takes 3 on machine Saw"),
        ("A,Saw,0,x", 2, "line 2, end"),
    ],
)
def test_verify_tells_violations_from_bad_input(run, tmp_path, row, status, said):
    (tmp_path / "plan.csv").write_text(f"job,machine,start,end\n{row}\n")
    code, out, err = run("verify", INPUTS / "one-step.csv", tmp_path / "plan.csv")
    assert code == status
    assert said in (err if status == 2 else out)
