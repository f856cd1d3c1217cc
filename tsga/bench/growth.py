"""How the cost of a first schedule, and of reading a file, grows with the shop."""

from collections.abc import Sequence
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from tsga.bench.process import Measured, run_measured
from tsga.bench.solvers import HANG_SECONDS, PYTHON, SOLVE, warm_up
from tsga.bench.tables import Table
from tsga.errors import RunError
from tsga.formats.writing import write
from tsga.runs.reader import open_run
from tsga.shop.generator import generate
from tsga.shop.generator.works import generate_plant

MACHINES, ROUTES, STEPS = 20, 2, 10
PLANT_ITERATIONS = 4  # the cold starts, and one in zones
_TIME_READING = (
    "import sys, time, tsga; began = time.perf_counter(); tsga.read(sys.argv[1]); "
    "print(time.perf_counter() - began)"
)


def growth(sizes: Sequence[int] = (1_000, 10_000, 100_000), repeats: int = 3) -> Table:
    """The smallest shop, of one job, shows what starting Python and loading the kernels cost."""
    warm_up()
    costs = {}
    for size in (ROUTES * STEPS, *sizes):
        with TemporaryDirectory(prefix="tsga-bench-") as scratch:
            file = _shop_file(size, Path(scratch, "shop.csv"))
            runs = [_first_schedule(file, Path(scratch, f"run{repeat}")) for repeat in range(repeats)]
        costs[size] = median(run.seconds for run in runs), median(run.peak_bytes for run in runs) / 1e6
    base_seconds, base_megabytes = costs[ROUTES * STEPS]
    lines = [
        [
            f"{size:,}",
            f"{seconds:.2f}",
            f"{seconds - base_seconds:.2f}",
            f"{mb:.0f}",
            f"{mb - base_megabytes:.0f}",
        ]
        for size, (seconds, mb) in costs.items()
    ]
    note = (
        f"From the start of tsga solve --executor serial until schedule.csv exists; median of {repeats}. "
        f"Generated shops of {MACHINES} machines, {ROUTES} routes a job and {STEPS} operations a route."
    )
    header = ["Operations", "Seconds", "Over the first row", "Peak MB", "Over the first row"]
    return Table("Time and memory to a first schedule", header, lines, note)


def plant_growth(orders: Sequence[int] = (1_000, 2_500, 5_000, 10_000)) -> Table:
    warm_up()
    lines = []
    for count in orders:
        with TemporaryDirectory(prefix="tsga-bench-") as scratch:
            plant, folder = Path(scratch, "plant"), Path(scratch, "run")
            write(generate_plant(count, seed=1), plant)
            flags = ["--out", folder, "--executor", "serial", "--iterations", str(PLANT_ITERATIONS)]
            run = run_measured([*SOLVE, plant, *flags], HANG_SECONDS)
            if run.status != 0:
                raise RunError(f"the plant of {count:,} orders was not planned: {run.failure()}")
            first = open_run(folder).record["time_to_first"]
        lines.append([f"{count:,}", f"{first:.1f}", f"{run.seconds:.1f}", f"{run.peak_bytes / 1e6:.0f}"])
    note = (
        f"Generated plants, on one core: tsga solve --executor serial --iterations {PLANT_ITERATIONS}, "
        "with all its reports."
    )
    return Table("A plant's size", ["Orders", "Seconds to a first plan", "In all", "Peak MB"], lines, note)


def reading(rows: int = 100_000, repeats: int = 3) -> Table:
    lines = []
    with TemporaryDirectory(prefix="tsga-bench-") as scratch:
        for extension in ("csv", "xlsx", "parquet", "json"):
            file = _shop_file(rows, Path(scratch, f"shop.{extension}"))
            seconds = median(_reading_seconds(file) for _ in range(repeats))
            lines.append([extension, f"{file.stat().st_size / 1e6:.1f}", f"{seconds:.2f}"])
    note = f"tsga.read in a fresh process, with the imports that it makes; median of {repeats}."
    return Table(f"Reading {rows:,} rows", ["Format", "File MB", "Seconds"], lines, note)


def _shop_file(operations: int, path: Path) -> Path:
    write(generate(operations // (ROUTES * STEPS), MACHINES, routes=ROUTES, operations=STEPS, seed=1), path)
    return path


def _first_schedule(file: Path, folder: Path) -> Measured:
    found = (folder / "schedule.csv").exists
    measured = run_measured([*SOLVE, file, "--out", folder, "--executor", "serial"], HANG_SECONDS, found)
    if not found() or measured.seconds >= HANG_SECONDS:
        raise RunError(f"no first schedule: {measured.failure()}")
    return measured


def _reading_seconds(file: Path) -> float:
    measured = run_measured([*PYTHON, "-c", _TIME_READING, file], HANG_SECONDS)
    if measured.status != 0:
        raise RunError(f"{file.name} could not be read: {measured.failure()}")
    return float(measured.output)
