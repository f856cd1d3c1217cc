import sys
import time

import psutil
import pytest

from tsga.bench.process import run_measured
from tsga.errors import RunError

# Each of two generations fills 100 MB. The second then says who it is, and both hang.
HOG = """
import os, pathlib, subprocess, sys, time
held = b"x" * 100_000_000
if len(sys.argv) == 2:
    subprocess.Popen([sys.executable, *sys.argv, "child"], start_new_session=True)
else:
    print(os.getpid(), flush=True)
    pathlib.Path(sys.argv[1]).touch()
time.sleep(600)
"""


def is_alive(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_descendants_are_counted_and_ended(tmp_path):
    script, ready = tmp_path / "hog.py", tmp_path / "ready"
    script.write_text(HOG)
    measured = run_measured([sys.executable, script, ready], 300, ready.exists)
    assert measured.status is None
    assert 200e6 < measured.peak_bytes < 300e6
    deadline = time.monotonic() + 60
    while is_alive(int(measured.output)):
        assert time.monotonic() < deadline
        time.sleep(0.02)


def test_a_hang_is_stopped():
    measured = run_measured([sys.executable, "-c", "import time; time.sleep(600)"], 0.1)
    assert measured.failure().startswith("stopped after")


def test_a_failure_keeps_its_last_words():
    measured = run_measured([sys.executable, "-c", "raise SystemExit('no luck')"], 300)
    assert measured.failure() == "exit status 1\nno luck"


def test_no_solver_gets_a_cluster(monkeypatch):
    monkeypatch.setenv("RAY_ADDRESS", "local")
    assert (
        run_measured([sys.executable, "-c", "import os; print('RAY_ADDRESS' in os.environ)"], 300).output
        == "False\n"
    )


def test_a_frozen_application_is_not_started_again(monkeypatch):
    monkeypatch.setattr(sys, "frozen", True, raising=False)
    with pytest.raises(RunError, match="no Python interpreter"):
        run_measured([sys.executable, "-c", "pass"], 60)
