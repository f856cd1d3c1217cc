"""Start, grow and stop a Ray cluster on this machine. It listens on loopback only and needs a token."""

import json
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
State = Annotated[Path, typer.Option(help="The folder that keeps this cluster's token and process ids.")]
Nodes = Annotated[int, typer.Argument(min=0, help="How many worker nodes.")]
Cores = Annotated[int, typer.Option(min=1, help="Cores of each worker node.")]
DEFAULT_STATE = HERE / ".state"

app = typer.Typer(help=__doc__, no_args_is_help=True, add_completion=False)


@app.command()
def start(nodes: Nodes = 2, cores: Cores = 1, state: State = DEFAULT_STATE) -> None:
    """Start a head, which runs no tasks, and worker nodes. Print the shell commands that point tsga at it."""
    if _running(state):
        _fail(f"A cluster is running already, from {state}. Stop it, or name another --state.")
    if state.exists() and any(state.iterdir()) and not (state / "nodes").is_dir():
        _fail(f"{state} holds other files. Name an empty or new folder as --state.")
    _forget(state)
    (state / "nodes").mkdir(parents=True, exist_ok=True)
    (state / "token").touch(0o600, exist_ok=False)
    (state / "token").write_text(secrets.token_hex(32))
    try:
        (address,) = _start_nodes(state, 1, 0)
        (state / "address").write_text(address)
        _start_nodes(state, nodes, cores, address)
    except BaseException:
        stop(state)
        raise
    token = shlex.quote(str((state / "token").resolve()))
    print("unset RAY_AUTH_TOKEN")
    print(f"export RAY_ADDRESS={address} RAY_AUTH_MODE=token RAY_AUTH_TOKEN_PATH={token}")
    print(f"A head and {nodes} worker nodes are running at {address}.", file=sys.stderr)


@app.command()
def add(nodes: Nodes = 1, cores: Cores = 1, state: State = DEFAULT_STATE) -> None:
    """Add worker nodes to the running cluster."""
    if not _running(state):
        _fail(f"No cluster is running from {state}. Start one first.")
    _start_nodes(state, nodes, cores, (state / "address").read_text())


@app.command()
def stop(state: State = DEFAULT_STATE) -> None:
    """Stop the nodes that were started from this state folder, and no other Ray."""
    if not (state / "nodes").is_dir():
        print(f"No cluster was started from {state}.", file=sys.stderr)
        return
    keepers = _running(state)
    for keeper in keepers:
        with suppress(psutil.NoSuchProcess):
            keeper.terminate()
    give_up = time.monotonic() + 20
    while _running(state) and time.monotonic() < give_up:
        time.sleep(0.05)
    for keeper in _running(state):
        keeper.kill()
    _forget(state)
    print(f"Stopped {len(keepers)} nodes.", file=sys.stderr)


def _start_nodes(state: Path, count: int, cores: int, *head_address: str) -> list[str]:
    """Return the head's address, as each node reports it once it is up."""
    command = [
        sys.executable,
        str(HERE / "node.py"),
        str(state.resolve() / "token"),
        str(cores),
        *head_address,
    ]
    keepers = []
    with (state / "log").open("a") as log:
        for _ in range(count):
            keeper = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=log, start_new_session=True
            )
            (state / "nodes" / str(keeper.pid)).write_text(json.dumps(command[1:]))
            keepers.append(keeper)
    addresses = [keeper.stdout.readline().decode().strip() for keeper in keepers if keeper.stdout]
    if not all(addresses):
        _fail(f"A node did not start:\n{(state / 'log').read_text()}")
    return addresses


def _running(state: Path) -> list[psutil.Process]:
    keepers = []
    for record in state.glob("nodes/[0-9]*"):
        with suppress(psutil.Error):
            process = psutil.Process(int(record.name))
            # A process id alone may since have gone to another program.
            if process.cmdline()[1:] == json.loads(record.read_text()):
                keepers.append(process)
    return keepers


def _forget(state: Path) -> None:
    for file in [*state.glob("nodes/[0-9]*"), state / "token", state / "address", state / "log"]:
        file.unlink(missing_ok=True)
    with suppress(OSError):
        (state / "nodes").rmdir()
        state.rmdir()


def _fail(message: str) -> NoReturn:
    print(message, file=sys.stderr)
    raise typer.Exit(2)


if __name__ == "__main__":
    app(prog_name="cluster/local")
