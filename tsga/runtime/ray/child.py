"""The relay's child process. Its arguments are the address, the cores and its temporary folder."""

import os
import secrets
import subprocess
import sys
import threading
from contextlib import suppress
from pathlib import Path

from tsga.errors import RunError, cause_of
from tsga.runtime.ray import traces
from tsga.runtime.ray.address import join
from tsga.runtime.ray.channel import channel_to_parent
from tsga.runtime.ray.relay import CLOSED
from tsga.runtime.ray.startup import start_head, use_loopback


def main(address: str, cores: int, folder: Path) -> None:
    channel = channel_to_parent(lambda: _clear_up(folder))
    try:
        if address == "local":
            use_loopback(folder, secrets.token_hex(32))
            start_head(cores)
        else:
            join(address)
        from tsga.runtime.ray.calls import Calls

        calls = Calls(cores)
        while True:
            method, arguments = channel.received.get()
            if (answer := getattr(calls, method)(*arguments)) is not None:
                channel.send(answer)
            if method == "close":  # Ray is kept for another run
                calls = Calls(cores)
                channel.send(CLOSED)
    except Exception as error:
        channel.send(error if isinstance(error, RunError) else RunError(f"Ray failed:\n{cause_of(error)}"))
        threading.Event().wait()  # for the parent, which can find Ray's processes only through this one


def _clear_up(folder: Path) -> None:
    """The parent was killed. Ray can end this process once its own have gone, so another one clears up."""
    with suppress(OSError):
        command = [sys.executable, "-P", "-m", traces.__name__, str(os.getpid()), str(folder)]
        os.chdir(folder.parent)
        subprocess.run(command, check=False, start_new_session=True)
    os._exit(1)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]), Path(sys.argv[3]))
