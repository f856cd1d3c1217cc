"""Real runs. The limit is too short for Ray, so tsga searches in its own process."""

import subprocess
import sys

import pyarrow.parquet as pq
import pytest

# The shortest routes share machine A and end at 8. One job on B ends at 5.
SHOP = "job,route,machine,duration\nJ1,a,A,4\nJ1,b,B,5\nJ2,a,A,4\nJ2,b,B,6\n"


def run(folder, module, *arguments):
    command = [sys.executable, "-m", module, *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=1800)


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "routes").mkdir()
    (tmp_path / "routes" / "two.csv").write_text(SHOP)
    (tmp_path / "reference.csv").write_text("file,best_known\nroutes/two.csv,5\n")
    return tmp_path


def test_the_ablation_runs_every_solver_and_bench_reuses_its_results(folder):
    done = run(folder, "tsga.cli.figures", ".", "ablation", "--seeds", "1", "--time-limit", "2")
    assert done.returncode == 0, done.stderr
    rows = {row["solver"]: row for row in pq.read_table(folder / "tsga-bench/results.parquet").to_pylist()}
    makespans = {solver: row["makespan"] for solver, row in rows.items()}
    # On a busy machine tsga's time may run out at its first schedule, so only these two are certain.
    assert (makespans.pop("cpsat"), makespans.pop("shortest")) == (5, 8)
    assert makespans.keys() == {"tsga", "paper"} and min(makespans.values()) >= 5
    assert (rows["cpsat"]["status"], rows["shortest"]["status"]) == ("optimal", "feasible")
    assert all(row["seconds"] > 0 and row["peak_bytes"] > 0 for row in rows.values())
    assert "| two.csv | 5 |" in (folder / "tsga-bench/ablation.md").read_text()

    flags = ["--solver", "shortest", "--solver", "cpsat", "--seeds", "1", "--time-limit", "2"]
    again = run(folder, "tsga", "bench", "routes/two.csv", *flags)
    assert "0 to run, 2 already" in again.stderr
    assert ["two.csv", "8", "5*", "1.600", "LOSS"] in map(str.split, again.stdout.splitlines())


def test_a_plant_folder_is_scored_by_its_objective_or_by_another(folder):
    plant = folder / "tardiness" / "late"
    plant.mkdir(parents=True)
    (plant / "routings.csv").write_text("product,machine,duration\nlong,M,5\nshort,M,2\n")
    (plant / "plan.csv").write_text("setting,value\nobjective,tardiness\n")
    # The heavy order goes first and is on time; the other ends at 7, which is 4 late.
    (plant / "orders.csv").write_text("order,product,due,weight\nA,long,5,10\nB,short,3,1\n")
    (folder / "reference.csv").write_text("file,best_known,other\ntardiness/late,4,8\n")
    flags = ["--seeds", "1", "--time-limit", "2", "--baseline", "other"]
    done = run(folder, "tsga.cli.figures", ".", "tardiness", *flags)
    assert done.returncode == 0, done.stderr
    rows = pq.read_table(folder / "tsga-bench/results.parquet").to_pylist()
    assert [(row["objective"], row["makespan"]) for row in rows] == [("tardiness", 7)] * 2
    assert rows[0]["value"] in (4, 20) and rows[1]["value"] == rows[1]["value_bound"] == 4

    flags = [*flags, "--reference", "reference.csv", "--solver", "cpsat"]
    saved = run(folder, "tsga", "bench", plant, *flags, "--seeds", "9", "--saved-only")
    assert ["late", "4", "4*", "+0.00%", "8", "0.500"] in map(str.split, saved.stdout.splitlines())
    other = run(folder, "tsga", "bench", plant, *flags[:4], *flags[-2:], "--objective", "flow-time")
    assert ["late", "57*"] in map(str.split, other.stdout.splitlines())  # 10 x 5 + 7, or 2 + 10 x 7


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["tsga", "bench", "routes/two.csv", "absent.csv"], "absent.csv"),
        (
            ["tsga", "bench", "routes/two.csv", "--solver", "best"],
            "choose among tsga, paper, shortest, cpsat",
        ),
        (["tsga.cli.figures", ".", "routes", "classic"], "classic: no instances here"),
        (["tsga.cli.figures", ".", "speed"], "there is no part 'speed'"),
        (["tsga.cli.figures", ".", "routes", "speedup"], "mix-20x20.csv"),
        (["tsga.cli.figures", "speedup"], "speedup needs a shop"),
    ],
)
def test_bad_input_is_refused_before_anything_runs(folder, arguments, message):
    done = run(folder, *arguments)
    assert (done.returncode, message in done.stderr) == (2, True), done.stderr
    assert not (folder / "tsga-bench").exists()


def test_the_trajectories_table_has_a_column_for_each_count(folder):
    flags = ["--count", "1", "--count", "3", "--iterations", "2", "--seeds", "1"]
    done = run(folder, "tsga.cli.figures", "trajectories", "routes/two.csv", *flags)
    assert done.returncode == 0, done.stderr
    assert "| Shop | 1 trajectories | 3 trajectories |" in done.stdout
    assert "| two | 5.0 (5 to 5) | 5.0 (5 to 5) |" in done.stdout
