"""What Ray adds to the start and the end of a run."""

import json
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from tsga.bench.process import run_measured
from tsga.bench.solvers import HANG_SECONDS, SOLVE, warm_up
from tsga.bench.tables import Table
from tsga.errors import RunError

REPEATS = 5


def startup(file: Path, repeats: int = REPEATS) -> Table:
    warm_up()
    rows = []
    for executor in ("serial", "ray"):
        seconds, megabytes = zip(*(_one_tiny_iteration(file, executor) for _ in range(repeats)), strict=True)
        rows.append([executor, f"{median(seconds):.1f}", f"{median(megabytes):.0f}"])
    note = f"The whole command on {file.stem}, for one iteration of tiny tasks; median of {repeats}."
    return Table("Starting and stopping", ["Executor", "Seconds", "Peak MB"], rows, note)


def _one_tiny_iteration(file: Path, executor: str) -> tuple[float, float]:
    with TemporaryDirectory(prefix="tsga-bench-") as scratch:
        config = Path(scratch, "settings.toml")
        config.write_text("[fast]\neffort = 0.002\n")
        flags = ["--iterations", 1, "--executor", executor, "--config", config, "--out", Path(scratch, "run")]
        measured = run_measured([*SOLVE, file, *flags], HANG_SECONDS)
    if measured.status != 0:
        raise RunError(f"{file}: {measured.failure()}")
    if not json.loads(measured.output)["iterations"]:
        raise RunError(f"{file}: its first schedule is optimal, so nothing starts. Give a harder shop.")
    return measured.seconds, measured.peak_bytes / 1e6
