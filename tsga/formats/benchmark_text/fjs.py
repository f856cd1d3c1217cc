"""Brandimarte's .fjs: a job is a count of operations, and an operation a count of pairs, then the pairs."""

from tsga.formats.benchmark_text.instances import check_job_count
from tsga.formats.benchmark_text.lines import Instance, JobWords, Line, whole
from tsga.formats.findings import Findings, quoted


def parse(instance: Instance, findings: Findings) -> list[JobWords]:
    if len(instance.lines) != instance.counts[0] and (jobs := _wrapped(instance)):
        return jobs
    check_job_count(instance, len(instance.lines), findings)
    jobs = []
    for line in instance.lines:
        try:
            job, end = _job(line.words, 0, line)
        except ValueError as error:
            findings.error(line.place, str(error), line.number)
            continue
        if end < len(line.words):
            cause = f"numbers are left over after the {len(job.steps)} operations that the line promises"
            findings.error(line.place, cause, line.number)
        jobs.append(job)
    return jobs


def _job(words: list[str], start: int, line: Line) -> tuple[JobWords, int]:
    def count(position: int, what: str) -> int:
        if position >= len(words):
            raise ValueError(f"the line ends before operation {len(steps) + 1}")
        if not (value := whole(words[position])):
            raise ValueError(f"{quoted(words[position])} is not a count of {what}")
        return value

    steps: list[list[tuple[str, str]]] = []
    position = start + 1
    for _ in range(count(start, "operations")):
        end = position + 1 + 2 * count(position, "machines")
        if end > len(words):
            raise ValueError(f"the line ends inside operation {len(steps) + 1}")
        steps.append(list(zip(words[position + 1 : end : 2], words[position + 2 : end : 2], strict=True)))
        position = end
    return JobWords(steps, line, line), position


def _wrapped(instance: Instance) -> list[JobWords] | None:
    """The counts mark where a job ends, so line ends may fall anywhere."""
    words = [word for line in instance.lines for word in line.words]
    lines = [line for line in instance.lines for _ in line.words]
    jobs, position = [], 0
    try:
        while position < len(words):
            job, position = _job(words, position, lines[position])
            jobs.append(job)
    except ValueError:
        return None
    return jobs if len(jobs) == instance.counts[0] else None


def lines_of(jobs: list[list[list[tuple[int, str]]]], machines: int) -> list[str]:
    sizes = [len(options) for steps in jobs for options in steps]
    lines = [f"{len(jobs)} {machines} {round(sum(sizes) / len(sizes), 2):g}"]
    for steps in jobs:
        parts = (
            f"{len(pairs)} " + " ".join(f"{m + 1} {duration}" for m, duration in pairs) for pairs in steps
        )
        lines.append(f"{len(steps)}  {'  '.join(parts)}")
    return lines
