"""A kernel of one line stands for the real ones, which take long to compile."""

import importlib.util
import os
import subprocess
import sys
import tempfile
from pathlib import Path

import numba
import pytest

from tsga.kernels.caching.stopwatch import COMPILING

SOURCE = """
from tsga.kernels.compiled import kernel

@kernel
def double(number):
    return 2 * number
"""
COUNT_SIGNATURES = """
import gc
import tsga
from numba.core.dispatcher import Dispatcher
from tsga.shop.generator import generate, generate_plant

for shop, preset in [(generate(8, 6, routes=2), "paper"), (generate(8, 6, routes=2, options=2), "fast"),
                     (generate_plant(jobs=8), "fast")]:
    tsga.solve(shop, preset=preset, iterations=1, trajectories=1, executor="serial")
kernels = [each for each in gc.get_objects() if issubclass(type(each), Dispatcher)]
print(max(len(each.signatures) for each in kernels if each.stats.cache_path))
"""


@pytest.fixture
def compiles(monkeypatch, tmp_path):
    """Loads and calls the kernel as a new process would, and says whether that compiled it."""
    (tmp_path / "toy.py").write_text(SOURCE)
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")

    def load_and_call():
        spec = importlib.util.spec_from_file_location("tsga.toy", tmp_path / "toy.py")
        module, before = importlib.util.module_from_spec(spec), COMPILING.seconds
        monkeypatch.setitem(sys.modules, spec.name, module)
        spec.loader.exec_module(module)
        assert module.double(21) == 42
        return COMPILING.seconds > before

    return load_and_call


@pytest.fixture
def read_only(monkeypatch, tmp_path):
    """A file where each usual folder would be: that stops the superuser too."""
    for name in ("__pycache__", "home"):
        (tmp_path / name).touch()
    for variable in ("HOME", "XDG_CACHE_HOME"):
        monkeypatch.setenv(variable, str(tmp_path / "home"))
    (tmp_path / "temp").mkdir()
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "temp"))
    return Path(tempfile.tempdir, f"tsga-kernels-{os.getuid()}")


@pytest.mark.parametrize("suffix", [".nbi", ".nbc"])
@pytest.mark.parametrize(
    "damage", [lambda _: b"", lambda data: data[:-9], lambda data: bytes(len(data)), lambda _: b"not code."]
)
def test_a_damaged_file_is_compiled_again_once(compiles, suffix, damage, tmp_path):
    assert compiles()
    (path,) = tmp_path.rglob(f"*{suffix}")
    path.write_bytes(damage(path.read_bytes()))
    assert [compiles(), compiles()] == [True, False]


def test_a_read_only_install_keeps_its_cache_in_a_private_folder(compiles, read_only):
    assert [compiles(), compiles()] == [True, False]
    assert list(read_only.rglob("*.nbc"))


def test_a_folder_that_others_can_write_to_is_not_used(compiles, read_only):
    read_only.mkdir()
    read_only.chmod(0o777)
    assert [compiles(), compiles()] == [True, True]
    assert not list(read_only.iterdir())


def test_another_kind_of_processor_shares_no_file_and_takes_none_away(compiles, tmp_path):
    def files():
        return {path: path.read_bytes() for path in tmp_path.rglob("*.nb[ic]")}

    assert compiles()
    ours = files()
    variables = {name: value for name, value in os.environ.items() if name != "NUMBA_CACHE_DIR"}
    other = [sys.executable, "-c", "import toy; toy.double(21)"]
    subprocess.run(other, cwd=tmp_path, env=variables | {"NUMBA_CPU_NAME": "generic"}, check=True)
    assert ours.items() < files().items()
    assert sorted(path.suffix for path in files()) == [".nbc", ".nbc", ".nbi", ".nbi"]
    assert not compiles()


def test_each_kernel_has_one_signature():
    """A second would be numbered from the unlocked index, and would be compiled during a run."""
    assert int(subprocess.check_output([sys.executable, "-c", COUNT_SIGNATURES])) == 1
