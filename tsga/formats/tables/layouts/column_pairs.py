"""A machine column and a time column for each step. If a row is one step, the pairs are its alternatives."""

import re
from collections.abc import Sequence
from functools import lru_cache, partial
from itertools import pairwise
from typing import NamedTuple

from tsga.formats.cells.names import DASHES, trimmed
from tsga.formats.containers.grid import Grid
from tsga.formats.findings import Findings
from tsga.formats.tables.headers import HEADER_ROWS, Fields
from tsga.formats.tables.layouts.layout import Layout, draft_of_rows
from tsga.formats.tables.steps.draft import Draft, Step
from tsga.formats.vocabulary import bare
from tsga.formats.vocabulary.meanings import field_of

_ORDINALS = ("first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth")
_NUMBER = re.compile(rf"第?(\d{{1,6}})(?:st|nd|rd|th|ª|º|a\b)?|\b({'|'.join(_ORDINALS)})\b")
_QUALIFIER = re.compile(r"\b(?:alt|alternative|alternate|backup|primary|main|secondary|option)\b")
_STEPS = ("operation", "sequence")
_LETTERS = {"m": "machine", "t": "duration", "p": "duration", "d": "duration"}


class _Pair(NamedTuple):
    machine: int
    time: int
    name: int | None  # the column of the step's name


def _fits(grids: Sequence[Grid], fields: Fields) -> bool:
    return fields.given.keys().isdisjoint({"machine", "duration"}) and _header(grids[0]) is not None


def _read(grids: Sequence[Grid], fields: Fields, findings: Findings) -> Draft:
    grid, top = grids[0], _header(grids[0]) or 0
    pairs = _pairs(grid.rows[top])
    taken = [column for pair in pairs for column in pair if column is not None]
    draft = draft_of_rows(grid, fields, findings, top, taken, partial(_steps, pairs=pairs))
    draft.roles |= {"machines": [pair.machine for pair in pairs], "times": [pair.time for pair in pairs]}
    if names := [pair.name for pair in pairs if pair.name is not None]:
        draft.roles["operations"] = names
    return draft


def _steps(draft: Draft, row: int, pairs: list[_Pair]) -> list[Step]:
    steps: list[Step] = []
    for pair in pairs:
        entries = _entries(draft, row, pair)
        if steps and _is_spare(draft.table.header[pair.machine]):
            steps[-1][1].extend(entries)
        elif entries:
            name = "" if pair.name is None else draft.table.name_at(row, pair.name)
            steps.append((name or str(len(steps) + 1), entries))
    return steps


def _entries(draft: Draft, row: int, pair: _Pair) -> list[int]:
    machine, time = draft.table.name_at(row, pair.machine), draft.table.rows[row][pair.time]
    if machine in DASHES and trimmed(time) in (*DASHES, "0"):
        return []
    return [draft.add(row, machine, pair.machine, time, pair.time)]


def _is_spare(header: str) -> bool:
    return bool(re.search(r"(?<![a-z])(?:alt|backup|secondary)", header.lower()))


def _header(grid: Grid) -> int | None:
    return next((index for index, row in enumerate(grid.rows[:HEADER_ROWS]) if len(_pairs(row)) > 1), None)


def _pairs(header: Sequence[str]) -> list[_Pair]:
    """By the numbers in their headers, or else as they alternate."""
    parts = [(column, *_part(cell)) for column, cell in enumerate(header)]
    machines, times, names = (
        [(number, column) for column, field, number in parts if field == wanted]
        for wanted in ("machine", "duration", "operation")
    )
    if not machines and len(times) > 1:
        # Steps with no machines are named after theirs.
        machines, names = (
            [(number, column) for column, field, number in parts if field in _STEPS and number],
            [],
        )
    numbered = {number: column for number, column in times if number is not None}
    if len(numbered) == len(machines) and numbered.keys() == dict(machines).keys():
        machine_of, name_of = dict(machines), dict(names)
        return [_Pair(machine_of[n], numbered[n], name_of.get(n)) for n in sorted(numbered)]
    if len(machines) != len(times):
        return []
    name_columns = [column for _, column in names] if len(names) == len(machines) else [None] * len(machines)
    pairs = [_Pair(m, t, name) for (_, m), (_, t), name in zip(machines, times, name_columns, strict=True)]
    return pairs if all(max(one[:2]) < min(other[:2]) for one, other in pairwise(pairs)) else []


@lru_cache(maxsize=4096)
def _part(header: str) -> tuple[str | None, int | None]:
    """The field and the number of `Machine 1`, `Op2 time`, `T3` or `Alt. machine`."""
    text = re.sub(r"[(\[].*[)\]]", "", header[:100].lower().replace("_", " "))
    found = _NUMBER.search(text)
    number = None if not found else int(found[1]) if found[1] else _ORDINALS.index(found[2]) + 1
    words = [word for word in re.split(r"\W+", _QUALIFIER.sub(" ", _NUMBER.sub(" ", text))) if word]
    if found and len(words) == 1 and bare(words[0]) in _LETTERS:
        return _LETTERS[bare(words[0])], number
    rest = [word for word in words if word != "o" and field_of(word) not in _STEPS]
    return field_of(" ".join(words)) or field_of(" ".join(rest)), number


LAYOUT = Layout(
    "column pairs",
    "a row for each job, with a machine column and a time column for each step",
    "job,machine 1,time 1,machine 2,time 2\nShaft,Saw,5,Lathe,12\nPin,Lathe,3,Saw,2",
    _fits,
    _read,
    resembles=lambda rows: any(
        {field for field, number in map(_part, row) if number} >= {"machine", "duration"} for row in rows
    ),
)
