"""Keeps one loopback node running until SIGTERM. local.py starts one of these for each node.

Use: node.py TOKEN_FILE CORES [HEAD_ADDRESS]
"""

import signal
import sys
from pathlib import Path

# The node runs this checkout's start-up code, whatever tsga its workers may find.
sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from tsga.runtime.ray_driver import ray_settings
from tsga.runtime.ray_folder import temporary_folder
from tsga.runtime.ray_local import ONE_THREAD, loopback_variables
from tsga.runtime.ray_node import loopback_node


def main(token_file: str, cores: str, head_address: str | None = None) -> None:
    signal.signal(signal.SIGTERM, lambda *_: sys.exit())
    with (
        ray_settings(**loopback_variables(Path(token_file).read_text())),
        temporary_folder() as folder,
        loopback_node(folder, int(cores), ONE_THREAD, head_address=head_address) as node,
    ):
        print(node.gcs_address, flush=True)
        node.all_processes["raylet"][0].process.wait()


if __name__ == "__main__":
    main(*sys.argv[1:])
