"""Find the run folders at or below some paths."""

from collections.abc import Iterable, Iterator
from pathlib import Path

from tsga.errors import InputError


def find_runs(paths: Iterable[Path]) -> tuple[list[Path], list[str]]:
    """Each run folder once, in name order below each path; and why any place could not be searched."""
    paths = list(paths)
    if missing := [f"{path}: no such folder" for path in paths if not _exists(path)]:
        raise InputError(*missing)
    found: dict[Path, Path] = {}
    problems: list[str] = []
    for path in paths:
        earlier_problems = len(problems)
        folders = list(_runs_below(path, set(), problems))
        if not folders and len(problems) == earlier_problems:
            problems.append(f"{path}: is not a run folder, and holds none")
        for folder in folders:
            found.setdefault(folder.resolve(), folder)
    return list(found.values()), problems


def _runs_below(path: Path, seen: set[Path], problems: list[str]) -> Iterator[Path]:
    try:
        if not path.is_dir() or path.resolve() in seen:  # a link may lead back up
            return
        seen.add(path.resolve())
        names = {child.name for child in path.iterdir() if not child.name.startswith(".")}
    except OSError as error:
        problems.append(f"{path}: cannot be read: {error.strerror}")
        return
    # A run that has lost its run.json still counts, so that its reader can say so.
    if names & {"run.json", "checkpoint.npz"} or names >= {"evaluations", "steps"}:
        yield path
    for name in sorted(names):
        yield from _runs_below(path / name, seen, problems)


def _exists(path: Path) -> bool:
    try:
        return path.exists()
    except OSError:
        return True  # the search names the cause
