"""What the raylet starts for a worker: it has the fork server start the real one, and lives as long as that.

Use: python -I -S ray_fork_client.py SOCKET WORKER_SCRIPT ARGUMENT...
"""

import json
import os
import socket
import sys


def main(server_path: str, *worker_command: str) -> None:
    raylet = os.getppid()
    with socket.socket(socket.AF_UNIX) as server:
        try:
            server.connect(server_path)
            server.sendall(json.dumps([worker_command, dict(os.environ)]).encode() + b"\n")
            forked = server.recv(1)
        except OSError:
            forked = b""
        if forked:
            server.recv(1)
        elif os.getppid() == raylet:  # only the server is gone: start a worker the slow way
            os.execv(sys.executable, [sys.executable, *worker_command])


if __name__ == "__main__":
    main(*sys.argv[1:])
