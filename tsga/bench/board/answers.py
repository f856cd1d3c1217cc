"""The board's answers to a drop, a replan and a promise, timed at its routes."""

import csv
import subprocess
import tempfile
import time
from collections.abc import Callable, Sequence
from contextlib import closing
from datetime import datetime, timedelta
from pathlib import Path
from random import Random
from statistics import median
from typing import Any

from tsga.bench.board.client import BoardClient, Refused
from tsga.bench.board.page import page_times
from tsga.bench.tables import Table
from tsga.errors import InputError

DROPS, REPLANS, PROMISES = 20, 3, 3
PIECES = "50"


def board_times(plants: Sequence[Path], seconds: float = 20) -> Table:
    """`seconds` is the time limit of each plant's first plan."""
    header = ["Plant", "Drop", "Replan's first plan", "Promise", "Page opens", "Frame while scrolling"]
    note = (
        f"The median, and in brackets the longest. {DROPS} steps are dropped up to two hours later or "
        f"sooner, {REPLANS} replans each follow an edit, and {PROMISES} products are promised. The page is "
        "timed until its chart is drawn, in Chromium with no graphics card, if Playwright is there."
    )
    return Table("The board", header, [_row(plant, seconds) for plant in plants], note)


def _row(plant: Path, seconds: float) -> list[str]:
    with (
        tempfile.TemporaryDirectory() as folder,
        closing(BoardClient(Path(folder), stderr=subprocess.DEVNULL)) as board,
    ):
        board.edit("import", upload=board.upload(plant))
        products = board.call("scenarios/main")["names"]["product"][:PROMISES]
        plan = board.plan(seconds)["plan"]
        opening, frames = page_times(board.address)
        board.call("scenarios/main")
        promises = [
            _timed(board.call, "scenarios/main/promises", {"product": its, "quantity": PIECES})
            for its in products
        ]
        steps = list(
            csv.DictReader(board.call(f"plans/{plan}/schedule.csv").decode("utf-8-sig").splitlines())
        )
        if "start_at" not in steps[0]:
            raise InputError(f"{plant}: the board is timed on plants with dates")
        chance = Random(0)
        drops = [_drop(board, step, chance) for step in chance.sample(steps, min(DROPS, len(steps)))]
        replans = [_replan(board, step) for step in chance.sample(steps, min(REPLANS, len(steps)))]
    return [
        plant.name,
        _cell(drops, "ms"),
        _cell(replans),
        _cell(promises),
        _cell(opening),
        _cell(frames, "ms"),
    ]


def _drop(board: BoardClient, step: dict[str, str], chance: Random) -> float:
    """Held or refused, and with no pause after the one before."""
    start = datetime.fromisoformat(step["start_at"]) + timedelta(minutes=chance.randint(-120, 120))
    pin = {"type": "pin", "start": str(start)} | {
        name: step[name] for name in ("job", "operation", "machine")
    }
    return _timed(board.call, "edits", {"revision": board.call("board")["revision"], "edit": pin})


def _replan(board: BoardClient, step: dict[str, str]) -> float:
    """Until its first chart has come. As on the page, the edited plant is read before the press."""
    row = {"machine": step["machine"], "from": step["start_at"], "to": step["end_at"]}
    board.edit("rows", splices=[{"table": "downtime", "rows": [row]}])
    if any(problem["severity"] == "error" for problem in board.call("scenarios/main")["problems"]):
        board.edit("undo")  # it fell on a pin
        board.call("scenarios/main")
    began = time.perf_counter()
    plan = board.call("plans", {})["plan"]
    board.wait_until(lambda state: not state["search"] or state["search"]["version"])
    board.call(f"plans/{plan}/chart")
    seconds = time.perf_counter() - began
    board.call(f"plans/{plan}/stop", {})
    board.wait_until(lambda state: not state["search"])
    return seconds


def _timed(work: Callable[..., Any], *arguments: object) -> float:
    began = time.perf_counter()
    try:
        work(*arguments)
    except Refused as refusal:
        if "cannot start" not in str(refusal):
            raise
    return time.perf_counter() - began


def _cell(seconds: Sequence[float], unit: str = "s") -> str:
    if not seconds:
        return "-"
    usual, longest = (
        f"{1000 * its:.0f}" if unit == "ms" else f"{its:.1f}" for its in (median(seconds), max(seconds))
    )
    return f"{usual} {unit} ({longest})"
