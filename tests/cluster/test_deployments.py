"""The files for real clusters, which no test can run."""

import json
import shlex
from importlib.resources import files
from pathlib import Path

import jsonschema
import pytest
import ray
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
    assert cluster["rayVersion"].split(".")[:2] == ray.__version__.split(".")[:2]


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
