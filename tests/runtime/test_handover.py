"""From threads to a stand-in for Ray, which is ready after so many looks."""

import pytest

from tests.support.solving import QUICK, essence, record_of, solve_quickly
from tests.support.unruly_executor import UnrulyExecutor
from tsga.driver import placement
from tsga.errors import RunError
from tsga.runs.reader import open_run
from tsga.runtime.executor import Task
from tsga.runtime.handover import HandoverExecutor

ITERATIONS = 12


class LateRay(UnrulyExecutor):
    def __init__(self, looks, error=None):
        super().__init__(seed=looks)
        self.looks_left, self._error = looks, error

    def warm_up(self, problem):
        self.load(problem)
        self.looks_left -= 1
        if self._error and not self.looks_left:
            raise self._error
        return not self.looks_left

    def submit(self, request):
        self.pending.append(request)

    def wait(self, timeout):
        return super().wait(timeout) if self.pending else []


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("serial")
    solve_quickly(folder, iterations=ITERATIONS)
    return essence(folder)


@pytest.fixture
def solve(monkeypatch, tmp_path):
    def solve(ray, least_seconds=0, **arguments):
        monkeypatch.setattr(placement, "RayExecutor", lambda *_: ray)
        monkeypatch.setattr(placement, "TRIAL_SECONDS", 0)
        monkeypatch.setattr(placement, "LEAST_SECONDS_FOR_RAY", least_seconds)
        monkeypatch.setattr(placement, "LEAST_SECONDS_ON_MANY_CORES", least_seconds)
        (tmp_path / "ray.toml").write_text(QUICK.read_text().replace('"serial"', '"ray"'))
        solve_quickly(tmp_path / "run", config=tmp_path / "ray.toml", iterations=ITERATIONS, **arguments)
        assert ray.closed
        return tmp_path / "run"

    return solve


def nodes_of(folder):
    return open_run(folder).evaluations()["node"].to_pylist()


@pytest.mark.parametrize("looks", [3, 10, 25])
def test_the_search_moves_to_ray_at_any_moment_and_ends_as_it_would_have(looks, solve, undisturbed):
    folder = solve(ray := LateRay(looks))
    assert essence(folder) == undisturbed
    assert nodes_of(folder)[0] != "somewhere" == nodes_of(folder)[-1]
    assert set(ray.hosts) == {0, 1, 2}
    assert record_of(folder)["executor"] == "ray"


def test_ray_gets_no_task_beyond_the_workers_while_threads_still_have_some(solve, monkeypatch):
    in_threads, in_ray, shared = set(), set(), []
    submit, wait = HandoverExecutor.submit, HandoverExecutor.wait

    def counting_submit(executor, request):
        if isinstance(request, Task):
            (in_threads if ray.looks_left else in_ray).add(request.candidate[:3])
            shared.append(bool(in_threads and in_ray))
        submit(executor, request)

    def counting_wait(executor, timeout):
        outcomes = wait(executor, timeout)
        for running in (in_threads, in_ray):
            running -= {request.candidate[:3] for request, _ in outcomes if isinstance(request, Task)}
        return outcomes

    monkeypatch.setattr(HandoverExecutor, "submit", counting_submit)
    monkeypatch.setattr(HandoverExecutor, "wait", counting_wait)
    solve(ray := LateRay(10), workers=1)
    assert ray.tasks_done and not any(shared)


def test_a_ray_that_fails_to_start_leaves_the_search_in_this_process(solve, undisturbed):
    with pytest.warns(RuntimeWarning, match="goes on in this process. Ray could not be started"):
        folder = solve(LateRay(5, RunError("Ray could not be started")))
    assert essence(folder) == undisturbed
    assert "somewhere" not in nodes_of(folder)
    assert record_of(folder)["executor"] == "threads"


@pytest.mark.parametrize("time_limit", [None, 1e8])
def test_ray_is_not_started_for_iterations_that_will_soon_be_done(time_limit, solve):
    solve(ray := LateRay(1), least_seconds=1e6, time_limit=time_limit)
    assert ray.looks_left == 1
