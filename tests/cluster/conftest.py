import shlex
from pathlib import Path

import pytest

from tests.support.real_ray import command_of, kill_all, processes_in, run, wait_until

LOCAL = Path(__file__).parents[2] / "cluster" / "local.py"


class Cluster:
    """A loopback cluster from the command that users run. Its processes all start from `folder`."""

    def __init__(self, folder, nodes):
        self.folder = folder
        printed = self.command("start", nodes).stdout
        self.variables = dict(word.split("=", 1) for word in shlex.split(printed) if "=" in word)
        self.address = self.variables["RAY_ADDRESS"]

    def command(self, *arguments, status=0, **variables):
        done = run(self.folder, *arguments, "--state", "state", program=(str(LOCAL),), **variables)
        assert done.returncode == status, done.stderr
        return done

    def raylets(self):
        """By node id. The head is left out."""
        commands = {each: command_of(each).split() for each in processes_in(self.folder, "raylet/raylet")}
        return {
            part.removeprefix("--node_id="): each
            for each, parts in commands.items()
            for part in parts
            if part.startswith("--node_id=") and "--head" not in parts
        }

    def lose(self, node_id):
        raylet = self.raylets()[node_id]
        kill_all([raylet, *raylet.children(recursive=True)])

    def stop(self):
        self.command("stop")
        wait_until(lambda: not processes_in(self.folder))


@pytest.fixture(scope="module")
def shared_cluster(tmp_path_factory):
    """Every test leaves it with two worker nodes of one core."""
    cluster = Cluster(tmp_path_factory.mktemp("cluster"), 2)
    yield cluster
    cluster.stop()


@pytest.fixture
def cluster(shared_cluster, monkeypatch):
    monkeypatch.delenv("RAY_AUTH_TOKEN", raising=False)
    for name, value in shared_cluster.variables.items():
        monkeypatch.setenv(name, value)
    return shared_cluster


@pytest.fixture
def own_cluster(tmp_path, request):
    (tmp_path / "own").mkdir()
    cluster = Cluster(tmp_path / "own", getattr(request, "param", 1))
    yield cluster
    cluster.stop()
