"""Watch and disturb runs on a real Ray. Faults follow counts of tasks, never the clock."""

import ipaddress
import os
import subprocess
import sys
import textwrap
import time
from collections import Counter
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil

from tests.support.solving import essence, record_of, solve_quickly
from tsga.runtime.executor import Failure, TaskReply
from tsga.runtime.ray.executor import RayExecutor

PATIENCE = 180
ENDLESS = 10**8
ITERATIONS = 30
# The command, sooner to give up on a silent head.
IMPATIENT = (
    "-c",
    "from tsga.runtime.ray import relay; relay.SILENT_HEAD_SECONDS = 6\n"
    "from tsga.cli.main import main; main()",
)


class Watcher:
    """Runs a script, a generator, a step after each wait of the executor."""

    def __init__(self, monkeypatch, script, *, then_interrupt=False):
        self.tasks_by_node = Counter()
        self.failures = []
        self.finished = False
        steps, wait = script(self), RayExecutor.wait
        give_up = time.monotonic() + PATIENCE

        def watched_wait(executor, timeout):
            assert time.monotonic() < give_up, "the run hangs"
            self.executor = executor
            outcomes = wait(executor, timeout)
            self.tasks_by_node.update(reply.node for _, reply in outcomes if isinstance(reply, TaskReply))
            self.failures += [request for request, reply in outcomes if isinstance(reply, Failure)]
            self.finished = next(steps, "end") == "end"
            if self.finished and then_interrupt:
                raise KeyboardInterrupt
            return outcomes

        monkeypatch.setattr(RayExecutor, "wait", watched_wait)

    def until(self, condition):
        while not condition():
            yield

    def more_tasks(self, count):
        goal = self.tasks_by_node.total() + count
        return self.until(lambda: self.tasks_by_node.total() >= goal)


def serial_essence(folder, iterations):
    solve_quickly(folder, iterations=iterations)
    return essence(folder)


def assert_resumes_as_undisturbed(folder, resume):
    """`resume` takes the iteration to go on to."""
    iterations = record_of(folder)["iterations"] + 25  # beyond whatever the checkpoint may hold
    resume(iterations)
    assert essence(folder) == serial_essence(folder.with_name("undisturbed"), iterations)


def sabotage(folder, code, process="default_worker.py"):
    """Returns a folder that, on Python's path, has Ray's workers or another process run this code first."""
    folder.mkdir()
    guard = f"import sys\nif {process!r} in ' '.join(sys.orig_argv):\n"
    (folder / "sitecustomize.py").write_text(guard + textwrap.indent(textwrap.dedent(code), "    "))
    return folder


def is_alive(process):
    with suppress(psutil.Error):
        return process.status() != psutil.STATUS_ZOMBIE and process.is_running()
    return False


def command_of(process):
    with suppress(psutil.Error):
        return " ".join(process.cmdline())
    return ""


def processes_in(folder, named=""):
    """All that was started from this folder or below, wherever it has since been re-parented."""
    found = []
    for process in psutil.process_iter():
        with suppress(psutil.Error):
            if (
                process.pid != os.getpid()
                and Path(process.cwd()).is_relative_to(folder.resolve())
                and is_alive(process)
            ):
                found.append(process)
    return [process for process in found if named in command_of(process)]


def kill_all(processes):
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.kill()


@contextmanager
def stopped(processes):
    """By SIGSTOP. They are continued afterwards, unless Ray has ended them."""
    try:
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.suspend()
        yield
    finally:
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.resume()


def assert_only_loopback(processes):
    sockets = []
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            sockets += process.net_connections("inet")
    assert sum(each.status == psutil.CONN_LISTEN for each in sockets) >= 3  # head, raylet, object manager
    for host in {end.ip for each in sockets for end in (each.laddr, each.raddr) if end}:
        assert ipaddress.ip_address(host.removeprefix("::ffff:")).is_loopback, host


def wait_until(condition, seconds=PATIENCE):
    give_up = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < give_up, "waited in vain"
        time.sleep(0.02)


@contextmanager
def started(folder, *arguments, program=("-m", "tsga"), **variables):
    """The command in a process group of its own, as a shell runs it. Variables of None are unset."""
    environment = {name: str(value) for name, value in (os.environ | variables).items() if value is not None}
    with subprocess.Popen(
        [sys.executable, *program, *map(str, arguments)],
        cwd=folder,
        env=environment,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
    ) as process:
        try:
            yield process
        finally:
            process.kill()


def ended(process):
    output, errors = process.communicate(timeout=PATIENCE)
    return subprocess.CompletedProcess(process.args, process.returncode, output, errors)


def run(folder, *arguments, **options):
    with started(folder, *arguments, **options) as process:
        return ended(process)
