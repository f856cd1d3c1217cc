"""Which executor a run gets, and where Ray cannot be used."""

import subprocess
import sys

import pytest

import tsga
from tests.support.solving import QUICK, essence, record_of, solve_quickly
from tsga.driver.placement import new_executor
from tsga.driver.watcher import Watcher
from tsga.runtime.handover import HandoverExecutor
from tsga.runtime.ray.executor import RayExecutor
from tsga.runtime.threads import ThreadExecutor
from tsga.search.settings import Settings

NO_RAY, NO_PYTHON = "Ray is not installed", "has no Python interpreter to start"


def uninstalled(monkeypatch, _folder):
    monkeypatch.setitem(sys.modules, "ray", None)
    return NO_RAY


def only_a_folder_called_ray(monkeypatch, folder):
    (folder / "ray").mkdir()
    monkeypatch.delitem(sys.modules, "ray", raising=False)
    monkeypatch.setattr(sys, "path", [str(folder)])
    return NO_RAY


def frozen(monkeypatch, _folder):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    return NO_PYTHON


def embedded(monkeypatch, folder):
    (folder / "planner").touch()
    monkeypatch.setattr(sys, "executable", str(folder / "planner"))
    return NO_PYTHON


@pytest.fixture(autouse=True, scope="module")
def serial():
    """It comes first, so that all is imported and loaded from the usual places."""
    return solve_quickly(None, iterations=2)


@pytest.fixture(autouse=True)
def no_process_is_started(monkeypatch):
    monkeypatch.setattr(subprocess, "Popen", lambda *_, **__: pytest.fail("a process was started"))


@pytest.fixture
def on_ray(tmp_path):
    """Settings that name Ray, as the files in `configs/` do."""
    (tmp_path / "ray.toml").write_text(QUICK.read_text().replace('"serial"', '"ray"'))
    return tmp_path / "ray.toml"


@pytest.mark.parametrize("hinder", [uninstalled, only_a_folder_called_ray, frozen, embedded])
def test_the_search_runs_in_this_process_and_says_why(hinder, serial, on_ray, monkeypatch, tmp_path):
    cause = hinder(monkeypatch, tmp_path)
    with pytest.warns(RuntimeWarning, match=f"{cause}.* so the search runs in this process") as caught:
        result = solve_quickly(None, config=on_ray, iterations=2)
    assert result.schedule == serial.schedule
    assert [each.filename for each in caught] == [solve_quickly.__code__.co_filename]


@pytest.mark.parametrize("hinder", [uninstalled, frozen])
@pytest.mark.parametrize(
    "demand", [{"executor": "ray", "time_limit": 5}, {"address": "local"}, {"address": "127.0.0.1:6379"}]
)
def test_a_demand_for_ray_is_an_error(hinder, demand, on_ray, monkeypatch, tmp_path):
    cause = hinder(monkeypatch, tmp_path)
    with pytest.raises(tsga.RunError, match=f"{cause}.*use --executor serial and no address"):
        solve_quickly(None, config=on_ray, iterations=1, **demand)


@pytest.mark.parametrize(
    ("settings", "seconds", "kind"),
    [
        (Settings(), 60, HandoverExecutor),
        (Settings(), 10, ThreadExecutor),
        (Settings(insists_on_ray=True), 10, RayExecutor),
        (Settings(address="127.0.0.1:6379"), 10, RayExecutor),
        (Settings("paper"), 10, RayExecutor),
    ],
)
def test_tasks_run_in_the_driver_only_where_ray_is_not_asked_for(settings, seconds, kind):
    watcher = Watcher()
    watcher.clock.limit = seconds
    assert type(new_executor(settings, watcher)[1]) is kind


def test_ray_address_is_a_demand_too(on_ray, monkeypatch):
    monkeypatch.setenv("RAY_ADDRESS", "127.0.0.1:6379")
    with pytest.raises(tsga.RunError, match=uninstalled(monkeypatch, None)):
        solve_quickly(None, config=on_ray, iterations=1)


def test_a_resume_demands_ray_only_by_its_own_flag(monkeypatch, tmp_path):
    solve_quickly(tmp_path / "serial", iterations=2)
    folder, cause = tmp_path / "run", uninstalled(monkeypatch, None)
    with pytest.raises(tsga.RunError, match=cause):
        solve_quickly(folder, iterations=2, executor="ray")
    with pytest.raises(tsga.RunError, match=cause):
        tsga.resume(folder, executor="ray")
    with pytest.warns(RuntimeWarning, match=cause):
        tsga.resume(folder)
    record = record_of(folder)
    assert (record["executor"], record["settings"]["executor"]) == ("threads", "ray")
    assert "insists_on_ray" not in record["settings"]
    assert essence(folder) == essence(tmp_path / "serial")
