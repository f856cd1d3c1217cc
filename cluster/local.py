"""Start, grow and stop a Ray cluster on this machine. It listens on loopback only and needs a token."""

import json
import os
import secrets
import shlex
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from typing import Annotated, NoReturn

import psutil
import typer

HERE = Path(__file__).resolve().parent
State = Annotated[Path, typer.Option(help="The folder that keeps this cluster's token and process id.")]
Nodes = Annotated[int, typer.Argument(min=0, help="How many worker nodes.")]
Cores = Annotated[int, typer.Option(min=1, help="Cores of each worker node.")]
DEFAULT_STATE = HERE / ".state"

app = typer.Typer(help=__doc__, no_args_is_help=True, add_completion=False)


@app.command()
def start(nodes: Nodes = 2, cores: Cores = 1, state: State = DEFAULT_STATE) -> None:
    """Start a head, which runs no tasks, and worker nodes. Print the shell commands that point tsga at it."""
    if _keeper(state):
        _fail(f"A cluster is running already, from {state}. Stop it, or name another --state.")
    if state.exists() and any(state.iterdir()) and not (state / "nodes").is_dir():
        _fail(f"{state} holds other files. Name an empty or new folder as --state.")
    _forget(state)
    (state / "nodes").mkdir(parents=True, exist_ok=True)
    (state / "token").touch(0o600, exist_ok=False)
    (state / "token").write_text(secrets.token_hex(32))
    with (state / "log").open("a") as log:
        keeper = subprocess.Popen(
            [sys.executable, *_keeper_arguments(state)],
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            start_new_session=True,
        )
    (state / "keeper").write_text(str(keeper.pid))
    try:
        _add_nodes(state, nodes, cores)
    except BaseException:
        stop(state)
        raise
    address = (state / "address").read_text()
    token = shlex.quote(str((state / "token").resolve()))
    print("unset RAY_AUTH_TOKEN")
    print(f"export RAY_ADDRESS={address} RAY_AUTH_MODE=token RAY_AUTH_TOKEN_PATH={token}")
    print(f"A head and {nodes} worker nodes are running at {address}.", file=sys.stderr)


@app.command()
def add(nodes: Nodes = 1, cores: Cores = 1, state: State = DEFAULT_STATE) -> None:
    """Add worker nodes to the running cluster."""
    if not _keeper(state):
        _fail(f"No cluster is running from {state}. Start one first.")
    _add_nodes(state, nodes, cores)


@app.command()
def stop(state: State = DEFAULT_STATE) -> None:
    """Stop the nodes that were started from this state folder, and no other Ray."""
    if not (state / "nodes").is_dir():
        print(f"No cluster was started from {state}.", file=sys.stderr)
        return
    if keeper := _keeper(state):
        keeper.terminate()
        give_up = time.monotonic() + 20
        while _keeper(state) and time.monotonic() < give_up:
            time.sleep(0.05)
        if _keeper(state):
            for process in [*keeper.children(recursive=True), keeper]:
                process.kill()
    _forget(state)
    print("Stopped the cluster.", file=sys.stderr)


def _add_nodes(state: Path, count: int, cores: int) -> None:
    """The keeper removes each request once its node is up. A node gets this command's PYTHONPATH."""
    for number in range(count):
        draft = state / "nodes" / f"{os.getpid()}-{number}"
        draft.write_text(json.dumps([cores, os.environ.get("PYTHONPATH", "")]))
        draft.rename(draft.with_suffix(".json"))
    while any(state.glob("nodes/*.json")) or not (state / "address").exists():
        time.sleep(0.05)
        if not _keeper(state):
            _fail(f"A node did not start:\n{(state / 'log').read_text()}")


def _keeper_arguments(state: Path) -> list[str]:
    return [str(HERE / "keeper.py"), str(state.resolve())]


def _keeper(state: Path) -> psutil.Process | None:
    with suppress(OSError, psutil.Error):
        process = psutil.Process(int((state / "keeper").read_text()))
        # A process id alone may since have gone to another program.
        if process.cmdline()[1:] == _keeper_arguments(state):
            return process
    return None


def _forget(state: Path) -> None:
    for file in [*state.glob("nodes/*"), *(state / name for name in ("keeper", "token", "address", "log"))]:
        file.unlink(missing_ok=True)
    with suppress(OSError):
        (state / "nodes").rmdir()
        state.rmdir()


def _fail(message: str) -> NoReturn:
    print(message, file=sys.stderr)
    raise typer.Exit(2)


if __name__ == "__main__":
    app(prog_name="cluster/local")
