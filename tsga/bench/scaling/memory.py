"""The driver's memory over a long run."""

import json
import subprocess
import tempfile
import time
from pathlib import Path

import psutil

from tsga.bench.solvers import SOLVE
from tsga.bench.tables import Table
from tsga.errors import RunError

SECONDS = 600.0
SAMPLES = 10


def memory(file: Path, seconds: float = SECONDS, effort: float = 1) -> Table:
    with tempfile.TemporaryDirectory() as scratch:
        folder, config = Path(scratch, "run"), Path(scratch, "settings.toml")
        config.write_text(f"[fast]\neffort = {effort}\n")
        # The extra seconds keep the last sample clear of the writing of the reports.
        flags = ["--time-limit", str(seconds + 7), "--config", str(config), "--out", str(folder)]
        with subprocess.Popen([*SOLVE, str(file), *flags], stdout=subprocess.DEVNULL) as driver:
            rows = _samples(driver, folder / "run.json", seconds)
    if driver.returncode or len(rows) < SAMPLES:
        raise RunError(f"{file}: the run ended early, so there is nothing to show.")
    return Table(
        f"The resident memory of the driver and its relay on {file.stem}", ["Seconds", "Tasks", "MB"], rows
    )


def _samples(driver: subprocess.Popen, record: Path, seconds: float) -> list[list[str]]:
    began, rows = time.monotonic(), []
    for sample in range(1, SAMPLES + 1):
        due = seconds * sample / SAMPLES
        try:
            driver.wait(max(0.0, began + due - time.monotonic()))
            break
        except subprocess.TimeoutExpired:
            tasks = json.loads(record.read_bytes())["tasks"] if record.exists() else 0
            process = psutil.Process(driver.pid)
            megabytes = sum(each.memory_info().rss for each in (process, *process.children())) / 1e6
            rows.append([f"{due:g}", f"{tasks:,}", f"{megabytes:.0f}"])
    return rows
