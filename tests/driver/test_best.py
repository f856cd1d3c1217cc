"""A run folder's schedule never gets worse, in value or in tie-breaks.

The archives in `runs/stored/` are finished runs of generated shops, as the release of that format wrote them.
"""

import shutil
import tarfile
import warnings
from pathlib import Path

import pytest

import tsga
from tests.support.holding import save_always
from tests.support.shops import paper_shop
from tests.support.solving import QUICK, essence, open_shop, record_of, rows_of, solve_quickly
from tests.support.unruly_executor import UnrulyExecutor, interrupting_after
from tsga.driver import ending, resuming, running
from tsga.driver.keeper import Keeper
from tsga.runs.reader import open_run
from tsga.runs.saving.writer import RunWriter
from tsga.runtime.executor import Task
from tsga.shop.generator import generate_plant
from tsga.shop.objectives import score_of

STORED = Path(__file__).parents[1] / "runs" / "stored"


@pytest.fixture(autouse=True)
def no_reports(monkeypatch):
    for module in (ending, resuming):
        monkeypatch.setattr(module, "write_reports_of", lambda *_, **__: None)


@pytest.fixture
def watched(monkeypatch, tmp_path):
    """A folder that is saved as often as can be. After each save, it must be no worse than before."""
    folder = Watched(tmp_path / "run")
    save = RunWriter.save

    def save_and_look(writer, *arguments):
        if not folder.scores:
            folder.look()
        save(writer, *arguments)
        folder.look()

    save_always(monkeypatch)
    monkeypatch.setattr(RunWriter, "save", save_and_look)
    return folder


class Watched:
    def __init__(self, path):
        self.path = path
        self.scores = []
        self._content = None

    def unpack(self, name):
        with tarfile.open(STORED / f"{name}.tar.xz") as archive:
            archive.extractall(self.path, filter="data")

    def look(self):
        file = self.path / "schedule.csv"
        if file.exists() and (content := file.read_bytes()) != self._content:
            self._content, self._run = content, open_run(self.path)
            self.scores.append(score_of(self._run.shop, self._run.schedule))
            assert self.scores[-1] == min(self.scores)
        if self.scores:
            record, score, number = (
                record_of(self.path),
                self.scores[-1],
                self._run.shop.plant.timescale.number,
            )
            assert record["makespan"] == number(score.makespan)
            assert record.get("value", record["makespan"]) == number(score.value)
            assert record["routes"] == self._run.schedule.routes

    def assert_holds(self, result):
        number = self._run.shop.plant.timescale.number
        assert result.value == record_of(self.path)["value"] == number(self.scores[-1].value)
        rows = [tuple(row.values())[:6] for row in result.schedule.to_pylist()]
        assert rows == [(*each[:4], *map(number, each[4:6])) for each in self._run.schedule.bookings]


def go_on(folder, _monkeypatch):
    return tsga.resume(folder, iterations=record_of(folder)["iterations"] + 2, executor="serial")


def be_interrupted(folder, monkeypatch):
    UnrulyExecutor(before_wait=interrupting_after(3)).install(monkeypatch)
    with pytest.raises(KeyboardInterrupt) as raised:
        tsga.resume(folder, iterations=99)
    return raised.value.result


def fail(folder, monkeypatch):
    UnrulyExecutor(loss_rate=1).install(monkeypatch)
    with pytest.raises(tsga.RunError, match="the reply was lost") as raised:
        tsga.resume(folder, iterations=99)
    return raised.value.result


def have_no_time(folder, _monkeypatch):
    with pytest.warns(RuntimeWarning):
        return tsga.resume(folder, time_limit=0.001)


@pytest.mark.parametrize("end", [go_on, be_interrupted, fail, have_no_time])
def test_a_released_plant_keeps_its_polished_schedule_however_a_resume_ends(watched, end, monkeypatch):
    watched.unpack("polished-plant-2")
    before = record_of(watched.path)
    assert before["value"] == 3435 < min(row["value"] for row in rows_of(watched.path, "evaluations"))
    result = end(watched.path, monkeypatch)
    watched.assert_holds(result)
    assert result.value <= 3435


@pytest.mark.parametrize("end", [go_on, have_no_time])
@pytest.mark.parametrize("name", ["format-1", "format-2"])
def test_a_released_small_run_gets_no_worse(watched, name, end, monkeypatch):
    shutil.copytree(STORED / name, watched.path)
    watched.assert_holds(end(watched.path, monkeypatch))


@pytest.mark.parametrize(
    ("name", "end"),
    [("large-shop-1", be_interrupted), ("large-shop-2", be_interrupted), ("large-shop-2", have_no_time)],
)
def test_a_released_large_shop_gets_no_worse_though_it_is_not_polished(watched, name, end, monkeypatch):
    watched.unpack(name)
    watched.assert_holds(end(watched.path, monkeypatch))


@pytest.mark.parametrize(
    ("name", "moves"), [("large-shop-1", ["zone", "grafting"]), ("large-shop-2", ["grafting", "zone"])]
)
def test_a_released_large_shop_goes_on_from_its_checkpoint_in_zones(watched, name, moves):
    watched.unpack(name)
    before = record_of(watched.path)
    with warnings.catch_warnings(action="error", category=tsga.InputWarning):  # as for starting afresh
        result = go_on(watched.path, None)
    watched.assert_holds(result)
    assert result.makespan <= before["makespan"]
    later = [row for row in rows_of(watched.path, "steps") if row["iteration"] > before["iterations"]]
    assert [row["move"] for row in later if row["trajectory"] == 0] == moves


@pytest.mark.parametrize("shop", [open_shop(), generate_plant(jobs=20, seed=7)], ids=["plain", "plant"])
def test_a_run_that_is_extended_again_and_again_only_gains(watched, shop):
    tsga.solve(shop, config=QUICK, iterations=1, out=watched.path)
    for iterations in range(2, 5):
        watched.assert_holds(tsga.resume(watched.path, iterations=iterations))
    assert watched.scores[-1] < watched.scores[0]


def test_a_schedule_that_is_kept_keeps_its_time(watched, monkeypatch):
    solve_quickly(watched.path, iterations=2)
    before = record_of(watched.path)["time_to_best"], (watched.path / "schedule.csv").read_bytes()
    have_no_time(watched.path, monkeypatch)
    assert (record_of(watched.path)["time_to_best"], (watched.path / "schedule.csv").read_bytes()) == before


def test_a_resume_that_makes_the_opening_again_keeps_the_polished_one(watched, monkeypatch):
    open_with = Keeper.open_with  # the time runs out before the last opening, so there is no checkpoint
    monkeypatch.setattr(Keeper, "open_with", lambda keeper, each, last: open_with(keeper, each, last=False))
    monkeypatch.setattr(running, "search", lambda *_: "time_limit")
    with pytest.warns(RuntimeWarning, match="Nothing was searched"):
        solve_quickly(watched.path, iterations=3)
        monkeypatch.setattr(ending, "polished", lambda _, _arrays, schedule, *__: schedule)
        watched.assert_holds(tsga.resume(watched.path, iterations=3))
    assert not (watched.path / "checkpoint.npz").exists()


def test_results_that_come_out_of_turn_change_neither_the_promise_nor_the_end(watched):
    """Trajectory 0 ends last, yet wins a tie on the makespan. With this seed its tie-breaks are worse."""
    arguments = {"executor": "serial", "preset": "paper", "trajectories": 3, "iterations": 2, "seed": 5}
    shop = paper_shop()
    with pytest.MonkeyPatch.context() as patch:

        def is_held_back(request):
            return is_first(request) and not all(map(is_first, executor.pending))

        def is_first(request):
            return isinstance(request, Task) and request.candidate.trajectory == 0

        executor = UnrulyExecutor(5, stuck=is_held_back).install(patch)
        upset = tsga.solve(shop, out=watched.path, **arguments)
    watched.assert_holds(upset)
    assert upset.schedule == tsga.solve(shop, **arguments).schedule


@pytest.mark.parametrize("spoil", [lambda lines: lines[:-1], lambda _: ["nonsense"]])
def test_a_schedule_spoilt_by_an_edit_is_replaced_with_a_warning(spoil, tmp_path):
    solve_quickly(tmp_path / "whole", iterations=3)
    solve_quickly(tmp_path / "edited", iterations=2)
    file = tmp_path / "edited" / "schedule.csv"
    file.write_text("\n".join(spoil(file.read_text().splitlines())))
    with pytest.warns(tsga.InputWarning, match=r"schedule\.csv.*will replace it"):
        tsga.resume(tmp_path / "edited", iterations=3)
    assert essence(tmp_path / "edited") == essence(tmp_path / "whole")
