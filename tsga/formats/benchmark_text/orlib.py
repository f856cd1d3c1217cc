"""OR-Library: `jobs machines`, then a line for each job, of `machine duration` pairs."""

from tsga.formats.benchmark_text.instances import check_job_count
from tsga.formats.benchmark_text.lines import Instance, JobWords, Line, without_job_numbers
from tsga.formats.findings import Findings


def parse(instance: Instance, findings: Findings) -> list[JobWords]:
    lines = _unwrapped(instance._replace(lines=without_job_numbers(instance.lines)))
    check_job_count(instance, len(lines), findings)
    jobs = []
    for line in lines:
        words = line.words
        while words[-2:] == ["-1", "-1"]:
            words = words[:-2]
        if len(words) % 2 or not words:
            findings.error(
                line.place, f"holds {len(words)} numbers, not `machine duration` pairs", line.number
            )
        jobs.append(JobWords([[pair] for pair in zip(words[::2], words[1::2], strict=False)], line, line))
    full = 2 * instance.counts[1]
    if len(lines) > 1 and [line for line in lines if len(line.words) != full] == lines[-1:]:
        last = lines[-1].words
        if len(last) < full and last[-1] != "-1":
            findings.warn(lines[-1].place, "the last job is shorter than all others. Was the file cut off?")
    return jobs


def _unwrapped(instance: Instance) -> list[Line]:
    """A job may run over several lines, if every job visits every machine."""
    jobs, machines = instance.counts
    if len(instance.lines) <= jobs:
        return instance.lines
    joined: list[Line] = []
    for line in instance.lines:
        if joined and len(joined[-1].words) < 2 * machines:
            joined[-1].words.extend(line.words)
        else:
            joined.append(Line(line.number, list(line.words)))
    return joined if [len(line.words) for line in joined] == [2 * machines] * jobs else instance.lines


def lines_of(jobs: list[list[list[tuple[int, str]]]], machines: int) -> list[str]:
    # The end mark keeps short lines from passing for .fjs, or for a file that was cut off.
    ending = "" if all(len(steps) == machines for steps in jobs) else " -1 -1"
    lines = (" ".join(f"{machine} {duration}" for [(machine, duration)] in steps) + ending for steps in jobs)
    return [f"{len(jobs)} {machines}", *lines]
