"""The files of a benchmark, and their best known makespans."""

import csv
import math
import os
import warnings
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from tsga.errors import InputError, InputWarning
from tsga.formats.reading import read
from tsga.runs.folder import input_hash
from tsga.shop.model import Shop


class Instance(NamedTuple):
    name: str  # folder/file
    path: Path
    shop: Shop
    input_hash: str
    best_known: float | None


def read_instances(paths: Sequence[Path], reference: Path | None = None) -> list[Instance]:
    """All are read now, so that a bad file is not found hours into the benchmark."""
    best_known = _read_reference(reference) if reference else {}
    instances: dict[str, Instance] = {}
    problems: list[str] = []
    for given in paths:
        path = Path(os.path.abspath(given))  # noqa: PTH100 - a link keeps its own name and folder
        name = f"{path.parent.name}/{path.name}"
        if name in instances:
            if instances[name].path != path:
                problems.append(f"{given}: {instances[name].path} is also called {name}; rename one")
            continue
        try:
            shop = read(given)
        except InputError as error:
            problems += error.problems
            continue
        endings = (path.parts[start:] for start in range(len(path.parts)))
        listed = next((ending for ending in endings if ending in best_known), ())
        if reference and not listed:
            warnings.warn(f"{reference} does not list {name}", InputWarning, stacklevel=2)
        instances[name] = Instance(name, path, shop, input_hash(shop), best_known.get(listed))
    if problems:
        raise InputError(*problems)
    return list(instances.values())


def _read_reference(path: Path) -> dict[tuple[str, ...], float | None]:
    """`file` is how an instance's path ends; `best_known` may be blank."""
    try:
        table = csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines(), restval="")
        rows = [(table.line_num, row) for row in table]
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error
    except (ValueError, csv.Error) as error:
        raise InputError(f"{path}: not a CSV file in UTF-8") from error
    if not {"file", "best_known"} <= set(table.fieldnames or ()):
        raise InputError(f"{path}: a reference needs the columns file and best_known")
    return {
        Path(row["file"].strip()).parts: _makespan(row["best_known"].strip(), f"{path}, line {line}")
        for line, row in rows
        if row["file"].strip()
    }


def _makespan(text: str, place: str) -> float | None:
    if not text:
        return None
    try:
        if 0 < float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise InputError(f"{place}: best_known must be a positive number or blank, not {text!r}")
