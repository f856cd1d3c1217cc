"""The numbers of jobs and machines, where they do not stand side by side on the first line."""

import re

from tsga.formats.benchmark_text.lines import Instance, Line, whole, without_job_numbers
from tsga.formats.findings import Findings

_WORDS = (r"(?:jobs?|\bn)", r"(?:machines?|resources|\bm)")
_LABELLED = [
    re.compile(rf"{word}(?:[ _]?count)?\s*(?:[:=]|(?<=s)\s)\s*(\d+)\b(?![ \t]+\d)", re.I) for word in _WORDS
]
_LEADING = [re.compile(rf"\b(\d+)[ -]*{word}\b(?!\s*[:=])", re.I) for word in ("jobs", "machines")]
_COMMENTED = re.compile(r"^[ \t]*(?:#|//|%)[ \t]*(\d+)[ \tx×]+(\d+)[ \t\r]*$", re.MULTILINE)


def with_counts(block: Instance, text: str, findings: Findings) -> Instance:
    """The block under a header of its two counts. Its own first line stays the header if it is one."""
    lines = [block.header, *block.lines]
    if len(lines) > 2 and len(lines[0].words) == len(lines[1].words) == 1:
        return block._replace(header=Line(lines[0].number, lines[0].words + lines[1].words), lines=lines[2:])
    stated = _stated(text[:30_000])
    if stated and stated != block.counts and not (_is_header(block) and _fills(block, block.counts[0])):
        lines = lines[len(lines[0].words) == 1 :]
        return block._replace(header=Line(block.header.number, list(map(str, stated))), lines=lines)
    if block.lines and not _is_header(block) and (counts := _counted(lines)):
        cause = f"gives no numbers of jobs and machines, so the file was read as {counts[0]} jobs"
        findings.warn(block.header.place, cause)
        return block._replace(header=Line(block.header.number, list(map(str, counts))), lines=lines)
    return block


def _stated(text: str) -> tuple[int, int] | None:
    """In comments or in prose."""
    for patterns in (_LEADING, _LABELLED):
        jobs, machines = (pattern.search(text) for pattern in patterns)
        if jobs and machines:
            return whole(jobs[1]) or 0, whole(machines[1]) or 0
    found = _COMMENTED.search(text)
    return (whole(found[1]) or 0, whole(found[2]) or 0) if found else None


def _fills(block: Instance, jobs: int) -> bool:
    return len(block.lines) in (jobs, 2 * jobs) or len(block.header.words) == 2


def _is_header(block: Instance) -> bool:
    """After the counts may come seeds and bounds. They are larger than machines' numbers, or fewer."""
    words, (jobs, machines) = block.header.words, block.counts
    if block.header.heading or not jobs:
        return False
    if len(words) <= 3:
        return True
    if any(line.heading for line in block.lines):
        return True
    matrices = len(block.lines) >= 2 * jobs and {len(line.words) for line in block.lines[: 2 * jobs]} == {
        machines
    }
    if matrices and len(words) != machines:
        return True
    pairs = without_job_numbers([block.header, *block.lines])
    if len(pairs[0].words) % 2:
        return len(block.lines) == jobs and len(words) <= 6
    used = [whole(word) or 0 for line in pairs[1:] for word in line.words[::2]]
    return any((whole(word) or 0) > max(used, default=0) + len(words) // 2 for word in pairs[0].words[::2])


def _counted(lines: list[Line]) -> tuple[int, int] | None:
    """Of two headed matrices, or of lines of pairs."""
    if machines := [line for line in lines if line.heading == "machines"]:
        return len(machines), len(machines[0].words)
    pairs = without_job_numbers(lines)
    used = {whole(word) for line in pairs for word in line.words[::2] if word != "-1"}
    numbers = {number for number in used if number is not None}
    # Machines are numbered with few gaps. Otherwise these may be times alone.
    dense = numbers == used and max(numbers, default=0) <= len(numbers) + len(numbers) // 4
    once = all(len(set(line.words[::2])) > 1 or len(line.words) == 2 for line in pairs)
    if not (dense and once and numbers) or any(len(line.words) % 2 for line in pairs):
        return None
    return len(lines), max(numbers) + (0 in numbers)
