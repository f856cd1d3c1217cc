"""The files for real clusters, which no test can run."""

import json
import re
import shlex
from importlib.resources import files
from pathlib import Path

import jsonschema
import pytest
import typer
import yaml

import tsga
from tsga.cli.main import app

ROOT = Path(__file__).parents[2]
LAUNCHER = yaml.safe_load((ROOT / "cluster/launcher.yaml").read_text())
KUBERNETES = {each["kind"]: each for each in yaml.safe_load_all((ROOT / "cluster/rayjob.yaml").read_text())}
JOB = KUBERNETES["RayJob"]["spec"]
DOCKERFILE = (ROOT / "cluster/Dockerfile").read_text()


def test_the_launcher_file_meets_rays_schema():
    schema = json.loads((files("ray") / "autoscaler" / "ray-schema.json").read_text())
    if "auth_mode" not in schema["properties"]:
        pytest.skip("this Ray's launcher hands out no token")
    jsonschema.validate(LAUNCHER, schema)
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(LAUNCHER | {"max_worker": 4}, schema)


def test_every_deployment_demands_a_token_and_publishes_no_port():
    cluster = JOB["rayClusterSpec"]
    assert LAUNCHER["auth_mode"] == cluster["authOptions"]["mode"] == "token"
    assert "RAY_AUTH_MODE=token" in DOCKERFILE and "EXPOSE" not in DOCKERFILE
    assert "--dashboard-host=127.0.0.1" in LAUNCHER["head_start_ray_commands"][-1]
    assert cluster["headGroupSpec"]["serviceType"] == "ClusterIP"


def test_every_pod_has_this_version_and_is_under_the_network_policy():
    cluster = JOB["rayClusterSpec"]
    groups = [cluster["headGroupSpec"], *cluster["workerGroupSpecs"]]
    guarded = KUBERNETES["NetworkPolicy"]["spec"]["podSelector"]["matchLabels"]
    for pod in [JOB["submitterPodTemplate"], *(group["template"] for group in groups)]:
        assert pod["metadata"]["labels"] == guarded
        assert pod["spec"]["containers"][0]["image"] == f"tsga:{tsga.__version__}"
    assert LAUNCHER["docker"]["image"] == f"tsga:{tsga.__version__}"
    assert f'"ray[default]=={cluster["rayVersion"]}"' in DOCKERFILE


def test_the_jobs_command_parses_and_the_image_holds_its_input():
    _, name, file, *flags = shlex.split(JOB["entrypoint"])
    source = ROOT / file.removeprefix("/opt/tsga/")
    command = typer.main.get_command(app).commands[name]
    assert command.make_context(name, [str(source), *flags]).params["address"] == "auto"
    copied = [
        path for line in DOCKERFILE.splitlines() if line.startswith("COPY") for path in line.split()[1:-1]
    ]
    assert source.is_file() and source.parent.name in copied
    assert all((ROOT / path).exists() for path in copied)


def test_the_image_holds_the_programs_with_which_the_head_reaches_its_workers():
    runner = (files("ray") / "autoscaler" / "_private" / "command_runner.py").read_text()
    (installed,) = re.findall(r"apt-get install (.*)", DOCKERFILE)
    for program, package in {"ssh": "openssh-client", "rsync": "rsync"}.items():
        assert f'["{program}"]' in runner
        assert package in installed.split()


def test_the_image_names_its_users_home_for_the_token_and_compiles_as_that_user():
    (user,) = re.findall(r"^USER (\w+)$", DOCKERFILE, re.MULTILINE)
    as_user = DOCKERFILE.split(f"USER {user}")[1]
    assert f"ENV HOME=/home/{user} " in as_user
    assert "mkdir .ray" in as_user  # else Docker makes the mount's folder, for root alone
    assert as_user.index(f"NUMBA_CACHE_DIR=/home/{user}/") < as_user.index("tsga compile")


def test_the_launchers_documented_commands_agree_on_paths_that_have_a_folder():
    """The launcher runs `mkdir -p` on the target's folder, which fails for a bare file name."""
    lines = re.findall(r"^#   ray (.*)", (ROOT / "cluster/launcher.yaml").read_text(), re.MULTILINE)
    arguments = {words[0]: words[2:] for words in map(shlex.split, lines)}
    target, solve = arguments["rsync-up"][1], arguments["exec"][0].split()
    assert target.startswith("~/") and solve[:3] == ["tsga", "solve", target]
    assert arguments["rsync-down"][0] == solve[solve.index("--out") + 1] + "/"
