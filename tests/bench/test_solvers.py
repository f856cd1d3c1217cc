import sys

import pytest

from tsga import ShopBuilder
from tsga.bench import solvers
from tsga.bench.instances import Instance
from tsga.bench.results import Key, Row

KEY = Key("set/one.csv", "hash", "cpsat", 1, 30.0)
INSTANCE = Instance(KEY.instance, None, ShopBuilder().add_route("J", [("M", 5)]).build(), "hash", None)


@pytest.mark.parametrize(
    ("end", "claimed", "error"), [(5, 5, None), (4, 4, "but takes 5"), (5, 4, "its makespan is 5, not 4")]
)
def test_a_makespan_counts_only_with_a_feasible_schedule_that_has_it(tmp_path, end, claimed, error):
    (tmp_path / "schedule.csv").write_text(f"job,route,operation,machine,start,end\nJ,1,1,M,0,{end}\n")
    answer = {
        "status": "optimal",
        **dict.fromkeys(("value", "value_bound", "makespan", "lower_bound"), claimed),
    }
    row = solvers.verified(Row(*KEY, "failed"), INSTANCE, answer, tmp_path)
    assert (row.status, row.value) == (("failed", None) if error else ("optimal", 5))
    assert error in row.error if error else row.error is None


@pytest.mark.parametrize(
    ("outcomes", "workers"),
    [
        ({2: ("optimal", 10)}, 2),  # so 8 workers are never asked
        ({2: ("feasible", 10), 8: ("feasible", 11)}, 2),
        ({2: ("feasible", 11), 8: ("feasible", 10)}, 8),
        ({2: ("feasible", 10), 8: ("optimal", 10)}, 8),
        ({2: ("none", None), 8: ("feasible", 99)}, 8),
        ({2: ("none", None), 8: ("failed", None)}, 2),
    ],
)
def test_the_peer_gets_the_better_of_2_and_8_workers(monkeypatch, outcomes, workers):
    monkeypatch.setattr(sys, "platform", "linux")
    monkeypatch.setattr(
        solvers, "_run_once", lambda _, key, count: Row(*key, *outcomes[count], workers=count)
    )
    assert solvers.run_solver(INSTANCE, KEY).workers == workers


def test_on_macos_the_peer_runs_once_with_one_worker(monkeypatch):
    asked = []
    monkeypatch.setattr(sys, "platform", "darwin")
    monkeypatch.setattr(solvers, "_run_once", lambda _, key, count: asked.append(count) or Row(*key, "none"))
    solvers.run_solver(INSTANCE, KEY)
    assert asked == [1]
