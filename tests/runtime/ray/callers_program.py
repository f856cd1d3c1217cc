"""A program with a Ray of its own, on two cores, that calls tsga in every way. It prints what it saw."""

import json
import os
import secrets
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from unittest.mock import patch

import tsga
from tests.support.real_ray import ENDLESS, ITERATIONS, processes_in, wait_until
from tests.support.solving import record_of, solve_quickly
from tsga.runtime.ray.startup import start_head, use_loopback

HERE = Path.cwd()


def solve(name, **arguments):
    solve_quickly(HERE / name, **{"executor": "ray", "iterations": ITERATIONS} | arguments)


def error_of(name, **arguments):
    try:
        solve(name, **arguments)
    except (tsga.InputError, tsga.RunError) as error:
        return f"{type(error).__name__}: {error}"


def main():
    use_loopback(Path(sys.argv[1]), secrets.token_hex(32))
    del os.environ["RAY_ENABLE_AUTO_CONNECT"]  # as in most programs
    start_head(2)
    import ray

    @ray.remote(num_cpus=1)
    class Planner:
        def plan(self, name):
            solve(name)

    solve("driver")
    wait_until(lambda: not processes_in(HERE, "ray::TrajectoryActor"))
    seen = {"afterwards": ray.get(ray.remote(lambda: 6 * 7).remote())}
    seen["other address"] = error_of("other", address="127.0.0.1:1")
    with ThreadPoolExecutor(2) as threads:
        list(threads.map(solve, ["thread 1", "thread 2"]))
        planner = Planner.remote()
        ray.get([planner.plan.remote("actor"), ray.remote(solve).remote("task")])

        cut_off = threads.submit(error_of, "cut off", iterations=ENDLESS)
        wait_until(lambda: (HERE / "cut off/run.json").exists() and record_of(HERE / "cut off")["iterations"])
        # All that tsga sees of a shutdown, without the race that Ray itself has with calls under way.
        with patch("ray.is_initialized", return_value=False), patch("ray.init") as init:
            seen["shut down"] = [cut_off.result(), init.called]
    print(json.dumps(seen))


if __name__ == "__main__":
    main()
