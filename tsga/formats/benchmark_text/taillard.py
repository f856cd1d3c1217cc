"""Taillard: a matrix of times, then a matrix of machines, each with a row for each job."""

from tsga.formats.benchmark_text.lines import Instance, JobWords
from tsga.formats.findings import Findings


def parse(instance: Instance, findings: Findings) -> list[JobWords]:
    jobs, width = instance.counts
    if any(line.heading for line in instance.lines):
        times = [line for line in instance.lines if line.heading != "machines"]
        machines = [line for line in instance.lines if line.heading == "machines"]
    else:
        times, machines = instance.lines[:jobs], instance.lines[jobs:]
    for name, matrix in (("Times", times), ("Machines", machines)):
        if len(matrix) != jobs:
            cause = f"the header promises {jobs} jobs and the {name} matrix holds {len(matrix)}"
            findings.error(instance.header.place, cause)
    for line in instance.lines:
        if len(line.words) != width:
            cause = f"holds {len(line.words)} numbers, and the header promises {width} machines"
            findings.error(line.place, cause, line.number)
    return [
        JobWords([[pair] for pair in zip(where.words, how_long.words, strict=False)], where, how_long)
        for where, how_long in zip(machines, times, strict=False)
    ]
