"""Read a shop from a file."""

import csv
from collections.abc import Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any

from tsga.errors import InputError
from tsga.formats import shop_json
from tsga.shop.model import Job, Operation, Option, Route, Shop
from tsga.shop.ticks import TICKS_PER_UNIT


def read(
    source: Any,
    *,
    format: str | None = None,
    sheet: str | None = None,
    instance: int | str | None = None,
    columns: Mapping[str, str] | None = None,
) -> Shop:
    path = Path(source)
    try:
        text = path.read_text(encoding="utf-8-sig")
        if path.suffix == ".json":
            return shop_json.loads(text)
        jobs = _table(text) if path.suffix == ".csv" else _numbers(text, path.suffix == ".fjs")
    except (OSError, ValueError, KeyError, ArithmeticError) as error:
        raise InputError(f"{path}: {error}") from error
    return Shop(tuple(jobs), path.stem)


def _table(text: str) -> list[Job]:
    jobs: dict[str, dict[str, dict[str, list[Option]]]] = {}
    for line, row in enumerate(csv.DictReader(text.splitlines())):
        steps = jobs.setdefault(row["job"], {}).setdefault(row.get("route", "1"), {})
        option = Option(row["machine"], int(Decimal(row["duration"]) * TICKS_PER_UNIT))
        steps.setdefault(row.get("operation", str(line)), []).append(option)
    return [
        Job(
            job,
            tuple(
                Route(route, tuple(Operation(name, tuple(options)) for name, options in steps.items()))
                for route, steps in routes.items()
            ),
        )
        for job, routes in jobs.items()
    ]


def _numbers(text: str, flexible: bool) -> list[Job]:
    jobs: list[Job] = []
    for line in [line for line in text.splitlines() if line.strip() and line[0] != "#"][1:]:
        words = iter([word for word in line.split() if word != "-1"][flexible:])
        steps: list[Operation] = []
        for word in words:
            options = [
                Option(next(words) if flexible else word, int(next(words)) * TICKS_PER_UNIT)
                for _ in range(int(word) if flexible else 1)
            ]
            steps.append(Operation(str(len(steps) + 1), tuple(options)))
        jobs.append(Job(f"J{len(jobs) + 1}", (Route("1", tuple(steps)),)))
    return jobs
