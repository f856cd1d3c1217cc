"""Cut a file into its instances: each a line of counts, then lines of numbers."""

import re
import unicodedata

from tsga.formats.benchmark_text.counts import with_counts
from tsga.formats.benchmark_text.lines import Instance, Line
from tsga.formats.containers.instances import instance_index
from tsga.formats.findings import Findings, quoted

_NUMBER = re.compile(r"-?\d+(?:[.,]\d+)?")
_COMMENT = re.compile(r"#|//|%")
_NAME = re.compile(r"\W*instance\s+(\S+)\s*", re.IGNORECASE)
_HEADING = re.compile(
    r"(?:processing )?(?:times?|durations?)(?: matrix)?\s*:?"
    r"|(machines|machines? (?:order|sequences?|matrix))\s*:?",
    re.IGNORECASE,
)
_JOB_LABEL = re.compile(r"^\s*j(?:ob)?[\s_]*\d+\s*[:.)]?(?=(?:\s+\d+){2})", re.IGNORECASE)


def looks_numeric(text: str) -> bool:
    return any(len(words := line.split()) > 1 and _is_data(words) for line in text[:30_000].splitlines())


def _is_data(words: list[str]) -> bool:
    """A line with a slip in it is still data, so that the slip gets reported."""
    sample = words[:12]
    return 2 * sum(bool(_NUMBER.fullmatch(word)) for word in sample) > len(sample)


def pick_instance(text: str, wanted: str | None, findings: Findings) -> Instance:
    blocks = _blocks(text, findings)
    if len(blocks) == 1:
        blocks = [with_counts(blocks[0], text, findings)]
    instances = [part for block in blocks for part in _split(block)]
    if not instances:
        raise findings.refusal("holds no instance: no line gives the numbers of jobs and machines")
    index = instance_index([instance.name for instance in instances], wanted, findings)
    number = f"#{index + 1}" if len(instances) > 1 else None
    return instances[index]._replace(name=instances[index].name or number)


def _blocks(text: str, findings: Findings) -> list[Instance]:
    """Prose separates instances, once the one above has a line for each job."""
    blocks: list[Instance] = []
    name, heading, after_prose = None, "", True
    for number, raw in enumerate(re.split(r"\r\n?|\n", unicodedata.normalize("NFKC", text)), 1):
        if named := _NAME.fullmatch(raw[:200]):
            name = named[1]
        words = _JOB_LABEL.sub("", _COMMENT.split(raw, maxsplit=1)[0]).split()
        if not words:
            continue
        if found := _HEADING.fullmatch(" ".join(words[:4])):
            heading = "machines" if found[1] else "times"
        elif not _is_data(words):
            after_prose = True
            if blocks and _NUMBER.fullmatch(words[0]) and not named:
                # `10 jobs, 5 machines` is a description, and `0 5 x y` may be a job.
                report = findings.leave_out if _NUMBER.fullmatch("".join(words[1:2])) else findings.warn
                report(f"line {number}", f"{quoted(raw.strip())} was read as a remark")
        elif not blocks or (after_prose and _starts_instance(words, blocks[-1], bool(name))):
            blocks.append(Instance(name, Line(number, words, heading), []))
            name, after_prose = None, False
            heading = heading if len(blocks) == 1 and len(words) > 2 else ""
        else:
            blocks[-1].lines.append(Line(number, words, heading))
            after_prose = False
    # A number alone in the prose, such as a date or a count of instances, starts nothing.
    return [block for block in blocks if block.lines] or blocks[:1]


def _starts_instance(words: list[str], above: Instance, named: bool) -> bool:
    """A long line after prose is a job under its name, unless it heads two more matrices."""
    if len(words) > 3 and not named and len(above.header.words) > 1:
        return len(words) == len(above.header.words) and any(line.heading for line in above.lines)
    same_shape = len(words) == len(above.header.words)
    return same_shape or not above.lines or (len(words) <= 6 and len(above.lines) >= above.counts[0])


def _split(block: Instance) -> list[Instance]:
    """Instances may also follow one another with nothing between."""
    parts: list[Instance] = []
    lines, start = [block.header, *block.lines], 0
    while start < len(lines):
        jobs, machines = Instance(None, lines[start], []).counts
        matrices = lines[start + 1 : start + 1 + 2 * jobs]
        two_matrices = len(matrices) == 2 * jobs and all(len(line.words) == machines for line in matrices)
        end = start + 1 + (2 * jobs if two_matrices else jobs)
        if not jobs or end > len(lines) or len(lines[start].words) != len(block.header.words):
            return [block]
        parts.append(Instance(None if parts else block.name, lines[start], lines[start + 1 : end]))
        start = end
    return parts


def check_job_count(instance: Instance, held: int, findings: Findings) -> None:
    if held != (jobs := instance.counts[0]):
        findings.error(instance.header.place, f"the header promises {jobs} jobs and the file holds {held}")
