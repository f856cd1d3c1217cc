"""A cell that lists machines, such as `L1|L2`, `L1; L2` or `[1, 2]`, offers each of them."""

import re
from collections import Counter
from collections.abc import Set

from tsga.formats.cells.durations import is_time
from tsga.formats.cells.names import are_alike, folded, trimmed
from tsga.formats.findings import quoted
from tsga.formats.tables.steps.draft import Draft

_SURE = re.compile(r"[|;；、]")
_POSSIBLE = re.compile(r"[,，/\n]|\s(?:or|oder|ou|o|veya|или)\s|或", re.IGNORECASE)
_SPACED = re.compile(r"([A-Za-z]*)\d{1,2}(?: +\1\d{1,2})+")
_ENCLOSED = re.compile(r"\[([^\[\]]*)\]|\{([^{}]*)\}|\(([^()]*,[^()]*)\)")
_TOGETHER = re.compile(r"(?<=\w)\s*[+&]\s*(?=\w)")
_WORDS = re.compile(r"\w[\w .#()/-]+|[A-Z\d]")


def split_list(cell: str) -> list[str]:
    """The parts of what may be a list."""
    enclosed = _ENCLOSED.fullmatch(cell)
    text = enclosed[enclosed.lastindex or 0] if enclosed else cell
    spaced = _SPACED.fullmatch(text)
    parts = text.split() if spaced else (_SURE if _SURE.search(text) else _POSSIBLE).split(text)
    return [trimmed(part).strip("'\"") if enclosed else trimmed(part) for part in parts if trimmed(part)]


def expand_lists(draft: Draft) -> None:
    """Gives each listed machine an entry of its own. A list of as many times beside it is theirs, in turn."""
    parts = {name: split_list(name) for name in dict.fromkeys(draft.machines)}
    mentions = Counter(member for members in parts.values() for member in set(map(folded, members)))
    lists = {name: members for name, members in parts.items() if _is_list(name, members, mentions)}
    # In a column of lists, a step with one machine has a list too.
    enclosed = {name: members for name, members in parts.items() if members and _ENCLOSED.fullmatch(name)}
    if enclosed.keys() & lists.keys() or len(enclosed) == len(parts):
        lists |= enclosed
    _warn_of_teams(draft, parts.keys() - lists.keys(), mentions)
    for steps in draft.routes.values() if lists else ():
        for _, entries in steps:
            entries[:] = [new for entry in entries for new in _expanded(draft, entry, lists)]


def _is_list(name: str, members: list[str], mentions: Counter[str]) -> bool:
    if len(members) < 2:
        return False
    known = [mentions[folded(member)] > 1 for member in members]
    if _ENCLOSED.fullmatch(name) or are_alike(members) or all(known):
        return True
    # No machine's own name has a bar or a semicolon between words.
    return bool(_SURE.search(name)) and all(
        its or _WORDS.fullmatch(m) for its, m in zip(known, members, strict=True)
    )


def _warn_of_teams(draft: Draft, names: Set[str], mentions: Counter[str]) -> None:
    """`A+B` may mean both at once, and so may `A & B` if those are machines."""
    members = {name: _TOGETHER.split(name) for name in names if _TOGETHER.search(name)}
    teams = {
        name
        for name, its in members.items()
        if "+" in name or are_alike(its) or any(folded(member) in mentions for member in its)
    }
    for entry, name in enumerate(draft.machines if teams else ()):
        if name in teams:
            teams.remove(name)
            cause = (
                f"{quoted(name)} was read as one machine of its own. A step cannot hold two machines "
                "at once. If either will do, put ; between them."
            )
            draft.table.findings.warn(draft.machine_place(entry), cause)


def _expanded(draft: Draft, entry: int, lists: dict[str, list[str]]) -> list[int]:
    members = lists.get(draft.machines[entry])
    if members is None:
        return [entry]
    time = draft.times[entry]
    times = split_list(trimmed(time))
    if len(times) != len(members) or (is_time(time) and "," not in draft.machines[entry]):
        times = [time] * len(members)
    elif is_time(time):
        cause = f"{quoted(time)} could be one time or a time for each machine. Put ; between several times."
        (draft.time_table or draft.table).error(draft.rows[entry], draft.time_columns[entry], cause)
    draft.machines[entry], draft.times[entry] = members[0], times[0]
    row, machine_column, time_column = (
        draft.rows[entry],
        draft.machine_columns[entry],
        draft.time_columns[entry],
    )
    others = zip(members[1:], times[1:], strict=True)
    return [entry, *(draft.add(row, machine, machine_column, its, time_column) for machine, its in others)]
