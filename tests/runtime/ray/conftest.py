import shutil
import tempfile
from pathlib import Path

import pytest

from tests.support.real_ray import ITERATIONS, serial_essence


@pytest.fixture
def scratch(monkeypatch):
    """Where a private Ray keeps its files and runs its processes. Its sockets need a short path."""
    folder = Path(tempfile.mkdtemp(dir="/tmp"))
    monkeypatch.setenv("RAY_TMPDIR", str(folder))
    yield folder
    shutil.rmtree(folder)


@pytest.fixture(scope="session")
def undisturbed(tmp_path_factory):
    return serial_essence(tmp_path_factory.mktemp("serial") / "run", ITERATIONS)
