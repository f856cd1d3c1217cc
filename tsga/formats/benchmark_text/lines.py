"""The numbers of a benchmark file, by line and by instance."""

from typing import NamedTuple


class Line(NamedTuple):
    number: int
    words: list[str]
    heading: str = ""  # "times" or "machines", on the lines under that word

    @property
    def place(self) -> str:
        return f"line {self.number}"


class Instance(NamedTuple):
    name: str | None
    header: Line
    lines: list[Line]

    @property
    def counts(self) -> tuple[int, int]:
        """The jobs and machines that the header promises: zeros if it is no header."""
        counts = [whole(word) or 0 for word in self.header.words[:2]]
        return (counts[0], counts[1]) if len(counts) == 2 and all(counts) else (0, 0)


class JobWords(NamedTuple):
    """A job's operations, each a list of (machine, duration) words, and the lines that they stand on."""

    steps: list[list[tuple[str, str]]]
    machine_line: Line
    duration_line: Line


def whole(word: str) -> int | None:
    word = word.removesuffix(".0")
    return int(word) if word.isascii() and word.isdigit() and len(word) < 10 else None


def without_job_numbers(lines: list[Line]) -> list[Line]:
    """Each line of pairs may start with its job's number."""
    numbers = [whole(line.words[0].rstrip(":")) for line in lines]
    counts_up = numbers in (list(range(len(lines))), list(range(1, len(lines) + 1)))
    if len(lines) > 1 and counts_up and all(len(line.words) % 2 for line in lines):
        return [line._replace(words=line.words[1:]) for line in lines]
    return lines
