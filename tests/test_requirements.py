"""What pyproject.toml asks for on each system, and what the scripts read from it."""

import os
import shutil
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
from packaging.requirements import Requirement
from packaging.specifiers import SpecifierSet

from tsga.runtime.ray.startup import OLDEST_RAY

ROOT = Path(__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
REQUIREMENTS = [Requirement(line) for line in PROJECT["dependencies"]]


def allows(name, version, system, machine):
    """None if the package is not asked for there."""
    there = {"sys_platform": system, "platform_machine": machine}
    asked = [each for each in REQUIREMENTS if each.name == name]
    applying = [each for each in asked if each.marker is None or each.marker.evaluate(there)]
    return all(version in each.specifier for each in applying) if applying else None


@pytest.mark.parametrize(
    "place", [("linux", "x86_64"), ("linux", "aarch64"), ("darwin", "arm64"), ("win32", "AMD64")]
)
def test_ray_and_the_newest_numba_are_asked_for_where_they_have_wheels(place):
    assert allows("ray", "2.61.0", *place) and allows("numba", "0.68.1", *place)


def test_an_intel_mac_gets_no_ray_and_the_last_numba_with_a_wheel():
    assert allows("ray", "2.61.0", "darwin", "x86_64") is None
    assert [allows("numba", version, "darwin", "x86_64") for version in ("0.62.1", "0.63.0")] == [True, False]


@pytest.fixture
def scripts(tmp_path):
    """A copy in which `test-with` only prints the requirements that it is given."""
    shutil.copy(ROOT / "pyproject.toml", tmp_path)
    copy = shutil.copytree(ROOT / "scripts", tmp_path / "scripts")
    (copy / "test-with").write_text('#!/bin/sh\necho "$1"\n')
    return copy


def printed(script):
    return subprocess.run([script], capture_output=True, text=True, check=True).stdout.split()


def test_the_scripts_pin_each_lower_bound(scripts):
    lower = [
        (each.name, bound) for each in REQUIREMENTS for bound in each.specifier if bound.operator == ">="
    ]
    assert {name for name, _ in lower} == {each.name for each in REQUIREMENTS}
    assert printed(scripts / "test-lower-bounds") == [f"{name}=={bound.version}" for name, bound in lower]
    assert printed(scripts / "test-ray-versions") == ["ray=={}.{}".format(*OLDEST_RAY), "ray"]


@pytest.mark.parametrize(
    ("minor", "is_intel_mac"), [(10, False), (11, False), (14, False), (15, False), (13, True), (14, True)]
)
def test_setup_takes_only_a_python_on_which_all_can_be_installed(scripts, tmp_path, minor, is_intel_mac):
    system = "darwin" if is_intel_mac else "linux"
    pretence = (
        f"import platform, sys; sys.version_info = (3, {minor}, 1); sys.platform = '{system}'; "
        "platform.machine = lambda: 'x86_64'"
    )
    for name in ("python", "python3", *(f"python3.{each}" for each in range(11, 15))):
        (tmp_path / name).write_text(
            f'#!/bin/sh\n[ "$1" = -c ] || exit 77\n{sys.executable} -c "{pretence}\n$2"'
        )
        (tmp_path / name).chmod(0o755)
    variables = {"PATH": f"{tmp_path}{os.pathsep}{os.environ['PATH']}"}
    done = subprocess.run([scripts / "setup"], env=variables, capture_output=True, text=True)
    suits = f"3.{minor}.1" in SpecifierSet(PROJECT["requires-python"]) and not (is_intel_mac and minor > 13)
    assert done.returncode == (77 if suits else 2)  # 77: it was asked to make the environment
    assert ("tsga needs Python" in done.stderr) != suits
