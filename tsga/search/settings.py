"""Every setting, its range, and the order in which presets, files and flags apply."""

import dataclasses
import os
import tomllib
from collections.abc import Mapping
from dataclasses import dataclass
from os import PathLike
from pathlib import Path
from typing import Any

from tsga.errors import InputError
from tsga.search.checked_fields import derived, number, one_of, text, updated, values_of, whole

PRESETS = ("fast", "paper")


@dataclass(frozen=True)
class PaperSettings:
    """The published method's parameters."""

    tenure: int = whole(7, 0, 10_000)
    mutation_neighbours: int = whole(4, 1, 1000)
    crossover_neighbours: int = whole(2, 0, 1000)
    gene_mutation_rate: float = number(0.35, 0, 1)
    population: int = whole(50, 2, 10_000)
    generations: int = whole(50, 0, 10**6)
    crossover_rate: float = number(0.85, 0, 1)
    mutation_rate: float = number(0.05, 0, 1)
    segment_share: float = number(0.2, 0, 0.5)


@dataclass(frozen=True)
class FastSettings:
    """The default method's parameters. All else follows from the shop's size."""

    tenure: int = whole(7, 0, 10_000)
    neighbours: int = whole(2, 1, 1000)
    effort: float = number(1.0, 0, 100, open_below=True)
    exact: float = number(1.0, 0, 100)


@dataclass(frozen=True)
class Settings:
    preset: str = one_of(*PRESETS)
    seed: int = whole(0, 0, 2**63 - 1)
    time_limit: float | None = number(None, 0, 1e9, open_below=True)
    iterations: int | None = whole(None, 1)
    trajectories: int | None = whole(None, 1, 100_000)
    routes: str = text("free")
    workers: int | None = whole(None, 1, 100_000)
    executor: str = one_of("ray", "serial")
    address: str | None = text(None)
    fast: FastSettings = FastSettings()
    paper: PaperSettings = PaperSettings()
    insists_on_ray: bool = derived(False)  # by a flag of this command, and not by default or by a file

    @property
    def neighbours(self) -> int:
        """How many candidates a trajectory proposes in an iteration."""
        if self.preset == "paper":
            return self.paper.mutation_neighbours + self.paper.crossover_neighbours
        return self.fast.neighbours

    def as_dict(self) -> dict[str, Any]:
        return values_of(self)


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
    return dataclasses.replace(settings, insists_on_ray=given.get("executor") == "ray" or "address" in given)


def settings_from_dict(values: Mapping[str, Any]) -> Settings:
    return updated(Settings(), values)


def with_address(settings: Settings) -> Settings:
    """RAY_ADDRESS counts as the address, unless one is given. "local" is Ray's word for none."""
    if settings.executor == "serial":
        return settings
    address = settings.address or os.environ.get("RAY_ADDRESS", "").strip() or None
    return dataclasses.replace(settings, address=None if address == "local" else address)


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
