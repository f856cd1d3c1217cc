"""Saving and continuing, with the solvers replaced by a quick stand-in."""

import pyarrow.parquet as pq
import pytest

from tsga import InputError, InputWarning
from tsga.bench import plan as planning
from tsga.bench.instances import read_instances
from tsga.bench.plan import Plan, forget, run_missing
from tsga.bench.results import Row, open_results
from tsga.bench.solvers import solver_version


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "set" / "one.csv"
    path.parent.mkdir()
    path.write_text("job,machine,duration\nJ,M,5\n")
    return path


@pytest.fixture
def bench(tmp_path, file, monkeypatch):
    """Returns the runs that it made."""

    def run(seeds=1, time_limit=30.0, redo=(), stop_at=None, status="feasible", version=None):
        def run_solver(instance, key):
            if (key.solver, key.seed) == stop_at:
                raise KeyboardInterrupt
            return Row(*key, status, version=version or solver_version(key.solver))

        monkeypatch.setattr(planning, "run_solver", run_solver)
        monkeypatch.setattr(planning, "warm_up", lambda: None)
        plan = Plan(read_instances([file]), ["tsga", "cpsat"], time_limit, seeds, peer_seeds=1)
        with open_results(tmp_path / "out") as results:
            forget([plan], results, redo)
            return [(row.solver, row.seed) for row in run_missing(plan, results, print)]

    return run


def test_an_interrupted_benchmark_continues_and_takes_more_seeds(bench):
    with pytest.raises(KeyboardInterrupt):
        bench(seeds=2, stop_at=("tsga", 2))
    assert bench(seeds=2) == [("tsga", 2)]
    assert bench(seeds=3) == [("tsga", 3)]
    assert bench(seeds=3) == []


def test_saved_runs_do_not_stand_in_for_another_limit_or_another_shop(bench, file):
    first = bench()
    assert bench(time_limit=60.0) == first
    assert bench() == []
    file.write_text("job,machine,duration\nJ,M,6\n")
    assert bench() == first


def test_a_failure_is_tried_again_but_finding_no_schedule_is_a_result(bench):
    assert bench(status="failed") == bench(status="none") == [("tsga", 1), ("cpsat", 1)]
    assert bench() == []


def test_runs_of_another_version_are_pointed_out_and_can_be_redone(bench):
    bench(version="0.0")
    with pytest.warns(InputWarning, match="--redo cpsat"):
        assert bench(redo=["tsga"]) == [("tsga", 1)]


def test_a_folder_in_use_or_with_other_results_is_left_alone(bench, tmp_path):
    with open_results(tmp_path / "out"), pytest.raises(InputError, match="another benchmark"):
        bench()
    (tmp_path / "out" / "results.parquet").write_text("mine")
    with pytest.raises(InputError, match="not a benchmark's results"):
        bench()
    assert (tmp_path / "out" / "results.parquet").read_text() == "mine"


@pytest.mark.parametrize(
    "change", [{"seeds": 0}, {"time_limit": 0}, {"time_limit": float("nan")}, {"redo": ["paper"]}]
)
def test_a_bad_flag_is_named(bench, change):
    with pytest.raises(InputError, match=f"--{next(iter(change)).replace('_', '-')}"):
        bench(**change)


def test_the_reference_is_matched_by_how_a_path_ends(file, tmp_path):
    reference = tmp_path / "reference.csv"
    reference.write_text("file,best_known\nother/one.csv,1\nset/one.csv,5\nset/two.csv,\n")
    assert [instance.best_known for instance in read_instances([file, file], reference)] == [5]
    reference.write_text("file,best_known\nother/one.csv,1\n")
    with pytest.warns(InputWarning, match=r"does not list set/one\.csv"):
        assert read_instances([file], reference)[0].best_known is None
    for text, message in [("file,best_known\nx,1\ny,n/a\n", "line 3"), ("name,best\n", "needs the columns")]:
        reference.write_text(text)
        with pytest.raises(InputError, match=message):
            read_instances([file], reference)


def test_a_baseline_is_another_column_of_the_reference(file, tmp_path):
    reference = tmp_path / "reference.csv"
    reference.write_text("file,best_known,annealer\nset/one.csv,,0\n")
    (instance,) = read_instances([file], reference, "annealer")
    assert (instance.best_known, instance.baseline) == (None, 0)
    with pytest.raises(InputError, match="needs the columns file and best_known and other"):
        read_instances([file], reference, "other")
    with pytest.raises(InputError, match="give --reference too"):
        read_instances([file], None, "annealer")


def test_results_from_before_there_were_objectives_are_makespans(tmp_path):
    with open_results(tmp_path) as results:
        results.add(Row("set/one.csv", "hash", "tsga", 1, 30.0, "feasible", makespan=9, lower_bound=7))
    pq.write_table(
        pq.read_table(results.path).drop_columns(["value", "value_bound", "objective"]), results.path
    )
    with open_results(tmp_path) as results:
        assert [(row.objective, row.value, row.value_bound) for row in results.rows.values()] == [
            ("makespan", 9, 7)
        ]
