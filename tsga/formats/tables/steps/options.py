"""The machines that can do each step."""

from collections import Counter

from tsga.formats.cells.names import folded
from tsga.formats.findings import and_more, quoted
from tsga.formats.tables.labels import one_spelling
from tsga.formats.tables.steps.draft import Draft
from tsga.formats.tables.steps.timing import Timing
from tsga.shop.model import NO_MACHINE

REPEATED, CANNOT = "a repeat", "a 0 beside real times"


def settle_machines(draft: Draft) -> None:
    """One spelling for each."""
    if nothing := {name for name in set(draft.machines) if folded(name) == NO_MACHINE}:
        draft.machines = [NO_MACHINE if name in nothing else name for name in draft.machines]
    draft.machines = one_spelling(draft.machines, draft.machine_place, draft.table.findings)
    for entry, machine in enumerate(() if all(draft.machines) else draft.machines):
        if not machine:
            draft.table.error(draft.rows[entry], draft.machine_columns[entry], "is blank")


def drop_false_options(draft: Draft, timing: Timing, operators: list[str | None]) -> dict[int, str]:
    """Takes out repeats, and machines whose 0 says that they cannot do the step. Gives each one's cause."""
    machines, has_zeros = (
        list(zip(draft.machines, operators, strict=True)) if any(operators) else draft.machines,
        0 in timing.fixed or ("machine" not in draft.table.columns and "setup" in draft.table.columns),
    )
    dropped: dict[int, str] = {}
    for steps in draft.routes.values():
        for _, entries in steps:
            if len(entries) > 1 and (has_zeros or len({machines[entry] for entry in entries}) < len(entries)):
                idle = [entry for entry in entries if _is_idle(draft, entry, timing)]
                if len(idle) < len(entries):
                    dropped |= dict.fromkeys(idle, CANNOT)
                first: dict[object, int] = {}
                for entry in entries:
                    if entry not in dropped and first.setdefault(machines[entry], entry) != entry:
                        dropped[entry] = REPEATED
                        _report_repeat(draft, first[machines[entry]], entry, timing)
                entries[:] = first.values()
    if count := Counter(dropped.values())[CANNOT]:
        entry = min(entry for entry, cause in dropped.items() if cause == CANNOT)
        place = (draft.time_table or draft.table).locate(draft.rows[entry], draft.time_columns[entry])[0]
        cause = f"is 0 beside real times for the step, so {quoted(draft.machines[entry])} cannot do it"
        draft.table.findings.warn(place + and_more(count), cause)
    return dropped


def _is_idle(draft: Draft, entry: int, timing: Timing) -> bool:
    """Where a row's set-up serves several machines, their own time tells."""
    if "machine" not in draft.table.columns and draft.times[entry].strip(" 0.,") == "":
        return True
    return timing.of(entry) == (0, 0)


def _report_repeat(draft: Draft, first: int, entry: int, timing: Timing) -> None:
    table, machine = draft.table, draft.machines[entry]
    if not machine or min(*timing.of(first), *timing.of(entry)) < 0:
        return
    number = table.numbers[draft.rows[entry]]
    place, other = table.grid.row_place(number), table.row_list([draft.rows[first]])
    if timing.of(entry) == timing.of(first):
        table.findings.warn(place, f"repeats {other}, and counts once. A second step needs its own number.")
    else:
        there, here = (timing.timescale.text(round(sum(timing.of(one)))) for one in (first, entry))
        cause = f"has two durations for one operation: {there} on {other}, and {here} here"
        table.findings.error(place, f"machine {quoted(machine)} {cause}", number)
