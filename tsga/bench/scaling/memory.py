"""The driver's memory over a long run."""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

from tsga.bench.scaling.common import table
from tsga.errors import RunError

SAMPLES = 10


def memory(file: Path, seconds: float, effort: float) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        folder, config = Path(scratch, "run"), Path(scratch, "settings.toml")
        config.write_text(f"[fast]\neffort = {effort}\n")
        # The extra seconds keep the last sample clear of the writing of the reports.
        flags = ["--time-limit", str(seconds + 7), "--config", str(config), "--out", str(folder), "--quiet"]
        command = [sys.executable, "-m", "tsga", "solve", str(file), *flags]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL) as driver:
            rows = _samples(driver, folder / "run.json", seconds)
    if driver.returncode or len(rows) < SAMPLES:
        raise RunError(f"{file}: the run ended early, so there is nothing to show.")
    return f"The driver's resident memory on {file.stem}.\n\n" + table(["Seconds", "Tasks", "MB"], rows)


def _samples(driver: subprocess.Popen, record: Path, seconds: float) -> list[tuple[str, str, str]]:
    began, rows = time.monotonic(), []
    for sample in range(1, SAMPLES + 1):
        due = seconds * sample / SAMPLES
        try:
            driver.wait(max(0.0, began + due - time.monotonic()))
            break
        except subprocess.TimeoutExpired:
            tasks = json.loads(record.read_bytes())["tasks"] if record.exists() else 0
            rows.append(
                (f"{due:g}", f"{tasks:,}", f"{psutil.Process(driver.pid).memory_info().rss / 1e6:.0f}")
            )
    return rows
