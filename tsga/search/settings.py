"""Every setting, its range, and the order in which presets, files and flags apply."""

import dataclasses
import difflib
import math
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from numbers import Integral, Real
from os import PathLike
from pathlib import Path
from typing import Any

from tsga.errors import InputError

CANDIDATES_IN_FLIGHT_PER_CORE = 2


def _whole(default: int | None, least: int, most: int = 10**9) -> Any:
    def accepts(value: object) -> bool:
        return isinstance(value, Integral) and least <= int(value) <= most

    return _setting(default, accepts, int, f"a whole number from {least} to {most}")


def _number(default: float | None, least: float, most: float, *, open_below: bool = False) -> Any:
    def accepts(value: object) -> bool:
        return (
            isinstance(value, Real) and least <= float(value) <= most and not (open_below and value == least)
        )

    span = f"above {least:g} and at most {most:g}" if open_below else f"from {least:g} to {most:g}"
    return _setting(default, accepts, float, f"a number {span}")


def _one_of(*names: str) -> Any:
    return _setting(names[0], lambda value: value in names, str, " or ".join(map(repr, names)))


def _text(default: str | None) -> Any:
    return _setting(default, lambda value: isinstance(value, str) and value.strip(), str, "some text")


def _setting(default: object, accepts: Any, kind: type, expected: str) -> Any:
    return field(default=default, metadata={"accepts": accepts, "kind": kind, "expected": expected})


@dataclass(frozen=True)
class PaperSettings:
    """The published method's parameters."""

    tenure: int = _whole(7, 0, 10_000)
    mutation_neighbours: int = _whole(4, 1, 1000)
    crossover_neighbours: int = _whole(2, 0, 1000)
    gene_mutation_rate: float = _number(0.35, 0, 1)
    population: int = _whole(50, 2, 10_000)
    generations: int = _whole(50, 0, 10**6)
    crossover_rate: float = _number(0.85, 0, 1)
    mutation_rate: float = _number(0.05, 0, 1)
    segment_share: float = _number(0.2, 0, 0.5)


@dataclass(frozen=True)
class FastSettings:
    """The default method's parameters. All else follows from the shop's size."""

    tenure: int = _whole(7, 0, 10_000)
    neighbours: int = _whole(2, 1, 1000)
    effort: float = _number(1.0, 0, 100, open_below=True)


@dataclass(frozen=True)
class Settings:
    preset: str = _one_of("fast", "paper")
    seed: int = _whole(0, 0, 2**63 - 1)
    time_limit: float | None = _number(None, 0, 1e9, open_below=True)
    iterations: int | None = _whole(None, 1)
    trajectories: int | None = _whole(None, 1, 100_000)
    routes: str = _text("free")
    workers: int | None = _whole(None, 1, 100_000)
    executor: str = _one_of("ray", "serial")
    address: str | None = _text(None)
    fast: FastSettings = FastSettings()
    paper: PaperSettings = PaperSettings()

    @property
    def neighbours(self) -> int:
        """How many candidates a trajectory proposes in an iteration."""
        if self.preset == "paper":
            return self.paper.mutation_neighbours + self.paper.crossover_neighbours
        return self.fast.neighbours

    def as_dict(self) -> dict[str, Any]:
        return dataclasses.asdict(self)


def resolve_settings(
    preset: str | None = None, config: str | PathLike[str] | None = None, **flags: object
) -> Settings:
    """Apply the preset, then the file, then the flags that are not None."""
    settings = Settings()
    if config is not None:
        settings = updated(settings, _read_config(Path(config)), f"{config}: ")
    given = {name: value for name, value in {"preset": preset, **flags}.items() if value is not None}
    settings = updated(settings, given)
    if settings.executor == "serial" and settings.address is not None:
        raise InputError("address names a Ray cluster, but executor is 'serial'. Drop one of them.")
    return settings


def settings_from_dict(values: Mapping[str, Any]) -> Settings:
    return updated(Settings(), values)


def with_trajectories(settings: Settings, job_count: int, cores: int) -> Settings:
    """Settle the number of trajectories. `cores` is the machine's or the cluster's, whatever the workers."""
    if settings.trajectories is not None:
        return settings
    to_fill_cores = math.ceil(CANDIDATES_IN_FLIGHT_PER_CORE * cores / settings.neighbours)
    count = job_count if settings.preset == "paper" else max(2, to_fill_cores)
    return dataclasses.replace(settings, trajectories=count)


def updated(settings: Any, values: Mapping[str, Any], place: str = "") -> Any:
    """A copy with these values, each checked. One error lists all that are wrong."""
    fields = {spec.name: spec for spec in dataclasses.fields(settings)}
    changes: dict[str, Any] = {}
    problems: list[str] = []
    for name, value in values.items():
        spec = fields.get(name)
        if spec is None:
            close = difflib.get_close_matches(name, fields, n=1)
            hint = f"Did you mean {close[0]}?" if close else f"The settings here are {', '.join(fields)}."
            problems.append(f"{place}{name} is not a setting. {hint}")
        elif not spec.metadata:
            if not isinstance(value, Mapping):
                problems.append(f"{place}{name} must be a table of settings, not {value!r}.")
                continue
            try:
                changes[name] = updated(getattr(settings, name), value, f"{place}{name}.")
            except InputError as error:
                problems += error.problems
        elif value is None and spec.default is None:
            changes[name] = None
        elif isinstance(value, bool) or not spec.metadata["accepts"](value):
            problems.append(f"{place}{name} must be {spec.metadata['expected']}, not {value!r}.")
        else:
            changes[name] = spec.metadata["kind"](value)
    if problems:
        raise InputError(*problems)
    return dataclasses.replace(settings, **changes)


def _read_config(path: Path) -> dict[str, Any]:
    try:
        content = path.read_bytes()
        # Windows editors and shells save UTF-16 or add a byte-order mark.
        return tomllib.loads(
            content.decode("utf-16" if content[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
        )
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}.") from None
    except UnicodeDecodeError:
        raise InputError(f"{path}: is not UTF-8 text. Save it as UTF-8.") from None
    except tomllib.TOMLDecodeError as error:
        raise InputError(f"{path}: is not valid TOML: {error}.") from None
