from types import SimpleNamespace

import numpy as np

from tsga.runtime.executor import Task
from tsga.runtime.ray import lateness
from tsga.runtime.ray.lateness import Lateness
from tsga.runtime.ray.relay import Report
from tsga.search.messages import EXACT, Candidate
from tsga.search.settings import FastSettings, Settings


def set_time(monkeypatch, now):
    monkeypatch.setattr(lateness, "time", SimpleNamespace(monotonic=lambda: now))


def test_first_tasks_and_proofs_are_given_longer(monkeypatch):
    def least_seconds(now, move, effort=0.0):
        set_time(monkeypatch, now)
        task = Task(Candidate(0, 1, 0, move, np.zeros(1), effort=effort), 1e9, 0, "")
        return judge.expectation(task).least_seconds

    judge = Lateness(Settings(fast=FastSettings(exact=2)))
    assert [least_seconds(now, "descent") for now in (100, 104, 200)] == [10, 6, 3]
    assert least_seconds(200, EXACT, effort=1.5) == 10 + 60 * 2 * 1.5


def test_a_remedy_is_told_for_a_while_and_a_silent_node_for_as_long_as_it_is(monkeypatch):
    def remark(now, silent_nodes, remedies):
        set_time(monkeypatch, now)
        return judge.remark(Report({}, 2, True, False, silent_nodes, remedies))

    judge, sent = Lateness(Settings()), {"overdue tasks sent again": 2}
    assert remark(1, 0, {}) is None
    assert remark(2, 0, sent) == remark(11, 0, sent) == "overdue tasks sent again: 2"
    assert remark(13, 0, sent) is None
    assert remark(99, 1, sent) == "silent nodes: 1, overdue tasks sent again: 2"
