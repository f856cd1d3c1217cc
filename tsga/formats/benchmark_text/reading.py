"""Tell the three layouts apart by which of them the numbers fit."""

from bisect import bisect_right
from itertools import accumulate

from tsga.formats import limits
from tsga.formats.account import Account
from tsga.formats.benchmark_text import fjs, orlib, taillard
from tsga.formats.benchmark_text.instances import pick_instance
from tsga.formats.benchmark_text.lines import Instance, JobWords, whole
from tsga.formats.cells.durations import has_zero_beside_times, parse_times
from tsga.formats.findings import Findings, and_more, quoted
from tsga.shop.model import Job, Operation, Option, Route, Shop

PARSERS = {"orlib": orlib.parse, "fjs": fjs.parse, "taillard": taillard.parse}


def read_shop(
    text: str, name: str, findings: Findings, format: str | None, wanted: str | None, suffix: str = ""
) -> Shop:
    instance = pick_instance(text, wanted, findings)
    if not all(instance.counts):
        cause = f"{quoted(' '.join(instance.header.words))} does not give the numbers of jobs and machines"
        raise findings.refusal(f"{cause}.\n{_advice(instance)}", instance.header.place)
    # No layout spends more than three numbers on a machine and its duration, counts of operations aside.
    pairs = sum(len(line.words) - 1 for line in instance.lines) // 3
    limits.check(findings.source, pairs, limits.ROWS, "or more machine options")
    format, words, trial = _fit(instance, [format] if format else _layouts(instance, suffix), findings)
    if len(trial.errors) > 1 and len(instance.header.words) > 3 and format != "taillard":
        trial.error("", f"fits no layout of benchmark text.\n{_advice(instance)}", order=limits.ROWS)
    findings.errors += trial.errors
    findings.warnings += trial.warnings
    findings.facts["format"] = format
    limits.check(findings.source, sum(len(job.steps) for job in words), limits.OPERATIONS, "operations")
    jobs = _jobs(words, findings)
    routes = [route for job in jobs for route in job.routes]
    findings.facts["account"] = Account.of_routes(routes, rows=len(instance.lines))
    if wanted is not None and instance.name:
        name = name + instance.name.replace("#", "-") if instance.name.startswith("#") else instance.name
    return Shop(jobs, name)


def _advice(instance: Instance) -> str:
    lines = [instance.header, *instance.lines[:2]]
    seen = [
        f"    {line.number}: {' '.join(line.words[:16])}" + " ..." * (len(line.words) > 16) for line in lines
    ]
    nearest = (
        "The nearest layout has the numbers of jobs and machines, then each job's machine and time pairs:"
    )
    return "\n".join(
        ["The first lines of numbers:", *seen, nearest, "    2 3", "    0 5 1 12 2 4", "    1 3 0 2 2 6"]
    )


def _layouts(instance: Instance, suffix: str) -> list[str]:
    """The layouts to try, the likeliest first. One alone is certain."""
    jobs, machines = instance.counts
    widths = [len(line.words) for line in instance.lines]
    if any(line.heading for line in instance.lines):
        return ["taillard"]
    if len(instance.header.words) == 3:
        return ["fjs", "orlib"] if set(widths) == {2 * machines} else ["fjs"]
    if set(widths) == {machines} and len(widths) > jobs:
        return ["taillard", "orlib", "fjs"]
    if suffix == ".fjs":
        return ["fjs", "orlib"]
    return ["orlib", "fjs"]


def _fit(instance: Instance, layouts: list[str], findings: Findings) -> tuple[str, list[JobWords], Findings]:
    trials = []
    for layout in layouts:
        trial = Findings(findings.source)
        words = PARSERS[layout](instance, trial)
        _check_machines(words, instance.counts[1], trial)
        trials.append((layout, words, trial))
    fitting = [layout for layout, _, trial in trials if not trial.errors]
    square = all(len(line.words) == 2 * instance.counts[1] for line in instance.lines)
    if fitting == ["orlib", "fjs"] and not square:
        raise findings.refusal(
            "fits both the OR-Library and the .fjs layout. Add --format orlib or --format fjs."
        )
    return min(trials, key=lambda trial: len(trial[2].errors))


def _check_machines(jobs: list[JobWords], count: int, findings: Findings) -> None:
    used = [{machine for step in job.steps for machine, _ in step} for job in jobs]
    numbers = {word: whole(word) for word in set().union(*used)}
    first = 0 if 0 in numbers.values() else 1
    wrong = {word for word, number in numbers.items() if number is None or number >= first + count}
    for job, words in zip(jobs, used, strict=True):
        line = job.machine_line
        if strangers := sorted(words & wrong):
            cause = (
                f"machine {quoted(strangers[0])} is not one of the header's {count}, numbered from {first}"
            )
            findings.error(line.place, cause, line.number)
        elif any(len(step) > 1 and len({numbers[m] for m, _ in step}) < len(step) for step in job.steps):
            findings.error(line.place, "an operation lists one machine twice", line.number)


def _jobs(words: list[JobWords], findings: Findings) -> tuple[Job, ...]:
    pairs = [pair for job in words for step in job.steps for pair in step]
    ends = list(accumulate(sum(map(len, job.steps)) for job in words))

    def locate(index: int) -> tuple[str, int]:
        line = words[bisect_right(ends, index)].duration_line
        return f"{line.place}, duration", line.number

    ticks = parse_times([duration for _, duration in pairs], locate, findings)
    labels = {word: str(whole(word)) for word in {machine for machine, _ in pairs}}
    options = tuple(map(Option, [labels[machine] for machine, _ in pairs], ticks))
    jobs, start = [], 0
    unable: list[int] = []
    for number, job in enumerate(words, 1):
        operations = []
        for position, step in enumerate(job.steps, 1):
            offered = options[start : start + len(step)]
            if has_zero_beside_times(offered):
                unable += (index for index, option in enumerate(offered, start) if not option[1])
                offered = tuple(option for option in offered if option[1])
            operations.append(Operation(str(position), offered))
            start += len(step)
        jobs.append(Job(f"J{number}", (Route("1", tuple(operations)),)))
    if unable:
        cause = f"is 0 beside real times for the step, so {quoted(options[unable[0]].machine)} cannot do it"
        findings.warn(locate(unable[0])[0] + and_more(len(unable)), cause)
    return tuple(jobs)
