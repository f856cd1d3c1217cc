"""The files and plant folders of a benchmark, and the values that a reference gives for them."""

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
    best_known: float | None = None
    baseline: float | None = None  # what some other solver reached
    objective: str | None = None  # if it replaces the shop's own


def read_instances(
    paths: Sequence[Path],
    reference: Path | None = None,
    baseline: str | None = None,
    objective: str | None = None,
) -> list[Instance]:
    """All are read now, so that a bad file is not found hours into the benchmark.

    `baseline` names a column of the reference.
    """
    if baseline and not reference:
        raise InputError(f"--baseline {baseline} names a column of the reference, so give --reference too")
    known = _read_reference(reference, ["best_known", *filter(None, [baseline])]) if reference else {}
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
            shop = read(given, objective=objective)
        except InputError as error:
            problems += error.problems
            continue
        endings = (path.parts[start:] for start in range(len(path.parts)))
        listed = next((ending for ending in endings if ending in known), ())
        if reference and not listed:
            warnings.warn(f"{reference} does not list {name}", InputWarning, stacklevel=2)
        values = known.get(listed, {})
        instances[name] = Instance(
            name,
            path,
            shop,
            input_hash(shop),
            values.get("best_known"),
            values.get(baseline or ""),
            objective,
        )
    if problems:
        raise InputError(*problems)
    return list(instances.values())


def _read_reference(path: Path, columns: list[str]) -> dict[tuple[str, ...], dict[str, float | None]]:
    """`file` is how an instance's path ends; a value may be blank."""
    try:
        table = csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines(), restval="")
        rows = [(table.line_num, row) for row in table]
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from error
    except (ValueError, csv.Error) as error:
        raise InputError(f"{path}: not a CSV file in UTF-8") from error
    if not {"file", *columns} <= set(table.fieldnames or ()):
        raise InputError(f"{path}: a reference needs the columns file and {' and '.join(columns)}")
    return {
        Path(row["file"].strip()).parts: {
            column: _value(row[column].strip(), f"{path}, line {line}: {column}") for column in columns
        }
        for line, row in rows
        if row["file"].strip()
    }


def _value(text: str, place: str) -> float | None:
    if not text:
        return None
    try:
        if 0 <= float(text) < math.inf:
            return float(text)
    except ValueError:
        pass
    raise InputError(f"{place} must be blank or a number from 0 up, not {text!r}")
