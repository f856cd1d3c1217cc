"""A child that fails before Ray is up. None of these gets as far as starting one."""

import sys

import pytest

from tests.support.real_ray import processes_in, sabotage
from tsga.errors import RunError
from tsga.runtime.ray import relay
from tsga.runtime.ray.executor import RayExecutor

CHILD = "tsga.runtime.ray.child"
FAKE_RAY = "import types; sys.modules['ray'] = ray = types.ModuleType('ray')"


@pytest.fixture
def failure(scratch, tmp_path, monkeypatch):
    """What the caller is told when the child runs this code first."""

    def start(code):
        monkeypatch.syspath_prepend(sabotage(tmp_path / "site", code, CHILD))
        executor = RayExecutor()
        try:
            with pytest.raises(RunError) as raised:
                executor.start()
        finally:
            executor.close()
        assert processes_in(scratch) == [] and list(scratch.iterdir()) == []
        return str(raised.value)

    return start


def test_a_failed_import_is_named(failure):
    told = failure("sys.modules['psutil'] = None")
    assert told.startswith("Ray could not be started: its process ended with status 1. --executor serial")
    assert told.endswith("ModuleNotFoundError: import of psutil halted; None in sys.modules")


def test_a_crash_gives_its_signal_and_the_last_lines_printed(failure):
    told = failure(
        "import os; print(*range(99), sep='\\n', file=sys.stderr, flush=True); os.kill(os.getpid(), 9)"
    )
    assert "was ended by signal 9" in told
    assert told.splitlines()[2:] == [str(number) for number in range(99 - relay.LAST_LINES, 99)]


def test_an_error_inside_ray_comes_with_its_traceback_whatever_was_printed_before(failure):
    told = failure(f"print('a banner', end='', flush=True); {FAKE_RAY}")
    assert told.startswith("Ray failed:\nTraceback") and "in forbid_api_server" in told
    assert told.endswith("module 'ray' has no attribute '__version__'")


def test_a_child_that_hangs_is_given_up(failure, monkeypatch):
    monkeypatch.setattr(relay, "STARTING_SECONDS", 0)
    monkeypatch.setattr(relay, "EXITING_SECONDS", 0)
    assert "its process gave no answer" in failure("import threading; threading.Event().wait()")


def test_an_interpreter_that_cannot_be_run_is_named(failure, tmp_path, monkeypatch):
    (tmp_path / "python").touch()
    monkeypatch.setattr(sys, "executable", str(tmp_path / "python"))
    assert f"Ray could not be started: [Errno 13] Permission denied: '{sys.executable}'" in failure("pass")
