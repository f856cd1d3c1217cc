"""tsga inside a program that already runs Ray. All tests look at one run of that program."""

import json
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest

from tests.support.real_ray import run
from tests.support.solving import essence, record_of

PROGRAM = Path(__file__).with_name("callers_program.py")


@pytest.fixture(scope="module")
def place(tmp_path_factory):
    return tmp_path_factory.mktemp("caller")


@pytest.fixture(scope="module")
def seen(place):
    with TemporaryDirectory(dir="/tmp", ignore_cleanup_errors=True) as scratch:
        done = run(place, scratch, program=(str(PROGRAM),), PYTHONPATH=PROGRAM.parents[3])
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout.splitlines()[-1])


def test_the_callers_ray_is_used_and_left_running(seen, place, undisturbed):
    assert essence(place / "driver") == undisturbed
    assert record_of(place / "driver")["cores"] == 2
    assert seen["afterwards"] == 42


def test_another_address_is_refused(seen):
    assert "InputError" in seen["other address"] and "this process is connected to" in seen["other address"]


def test_two_threads_share_it(seen, place, undisturbed):
    assert essence(place / "thread 1") == essence(place / "thread 2") == undisturbed


@pytest.mark.parametrize("caller", ["task", "actor"])
def test_callers_that_hold_all_the_cores_each_search_on_their_own(caller, seen, place, undisturbed):
    assert essence(place / caller) == undisturbed
    assert record_of(place / caller)["cores"] == 1


def test_a_ray_that_is_shut_down_fails_the_run_and_is_not_started_again(seen):
    error, started_again = seen["shut down"]
    assert "Ray was shut down during the run" in error and not started_again
