"""The named parts of the published figures, over a folder of instances."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import NamedTuple

from tsga.bench.board.answers import board_times
from tsga.bench.growth import growth, plant_growth, reading
from tsga.bench.instances import Instance, read_instances
from tsga.bench.replanning import replanning
from tsga.bench.scaling.candidates import candidates
from tsga.bench.scaling.costs import costs
from tsga.bench.scaling.memory import memory
from tsga.bench.scaling.replay import replay
from tsga.bench.scaling.speedup import speedup
from tsga.bench.scaling.startup import startup
from tsga.bench.scaling.trajectories import trajectories
from tsga.bench.tables import Table
from tsga.errors import InputError


class Comparison(NamedTuple):
    """Solvers side by side on whole sets of instances."""

    folders: list[str]
    solvers: tuple[str, ...] = ("tsga", "cpsat")
    seconds: float = 30.0


class Measurement(NamedTuple):
    """One table about tsga alone."""

    measure: Callable[..., Table]  # takes the instances, and any of the options by name
    files: list[str]
    options: tuple[str, ...]


PLAIN_SETS = ["routes", "classic", "flexible"]
PLANT_SETS = [
    "tardiness",
    "changeovers",
    "assemblies",
    "process-plans",
    "plants",
    "operators",
    "ovens",
    "staffed",
]
COMPARISONS = {
    **{name: Comparison([name]) for name in PLAIN_SETS + PLANT_SETS},
    "large": Comparison(["large"], seconds=60.0),
    "ablation": Comparison(["routes"], ("tsga", "paper", "shortest", "cpsat")),
    "overhead": Comparison(PLAIN_SETS, ("tsga",)),
}

ROUTED, CLASSIC, LARGE = "routes/mix-20x20.csv", "classic/ta41.txt", "large/tai_100_100_1.txt"
MEASUREMENTS = {
    "growth": Measurement(lambda _, **options: growth(**options), [], ("repeats",)),
    "plant-growth": Measurement(lambda _: plant_growth(), [], ()),
    "reading": Measurement(lambda _, **options: reading(**options), [], ("repeats",)),
    "startup": Measurement(
        lambda given, **options: startup(given[0].path, **options), [ROUTED], ("repeats",)
    ),
    "speedup": Measurement(
        lambda given, **options: speedup(given[0].shop, **options), [ROUTED], ("iterations", "repeats")
    ),
    "costs": Measurement(
        lambda given, **options: costs([each.shop for each in given], **options),
        [ROUTED, LARGE],
        ("seconds",),
    ),
    "replay": Measurement(
        lambda given, **options: replay(given[0].shop, **options),
        [ROUTED],
        ("cores", "iterations", "seconds", "latency"),
    ),
    "trajectories": Measurement(
        lambda given, **options: trajectories([each.shop for each in given], **options),
        [ROUTED, CLASSIC],
        ("seeds", "counts", "iterations"),
    ),
    "candidates": Measurement(
        lambda given, **options: candidates(given[0].shop, **options),
        ["plants/works-2000"],
        ("seeds", "iterations"),
    ),
    "memory": Measurement(
        lambda given, **options: memory(given[0].path, **options), [ROUTED], ("seconds", "effort")
    ),
    "board": Measurement(
        lambda given, **options: board_times([each.path for each in given], **options),
        ["plants/works-400", "plants/works-2000"],
        ("seconds",),
    ),
    "replanning": Measurement(
        lambda given, **options: replanning([each.shop for each in given], **options)[0],
        ["plants/works-120", "plants/works-400"],
        ("seeds", "seconds"),
    ),
}
PARTS = [*COMPARISONS, *MEASUREMENTS]


def default_parts(root: Path) -> list[str]:
    """All, but those on plants only where the folder has them."""
    needs = {name: name for name in PLANT_SETS} | dict.fromkeys(
        ("replanning", "candidates", "board"), "plants"
    )
    return [part for part in PARTS if part not in needs or (root / needs[part]).exists()]


def measured(part: str, instances: list[Instance], options: dict[str, object]) -> Table:
    """Options that are None, or that the part does not take, are left out."""
    measure, _, names = MEASUREMENTS[part]
    return measure(instances, **{name: options[name] for name in names if options[name] is not None})


@cache
def instances_in(root: Path, name: str, baseline: str | None) -> list[Instance]:
    paths = sorted(path for path in (root / name).glob("[!.]*") if path.suffix != ".md")
    if not paths:
        raise InputError(f"{root / name}: no instances here; docs/benchmarks.md says where they come from")
    reference = root / "reference.csv"
    return read_instances(paths, reference if reference.exists() else None, baseline)
