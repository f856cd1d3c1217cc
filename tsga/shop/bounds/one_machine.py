"""Problems on one machine that are easy once work may be interrupted."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from heapq import heappop, heappush, heapreplace
from operator import itemgetter
from typing import NamedTuple

Triple = tuple[int, int, int]  # head, work, tail


class Piece(NamedTuple):
    head: int  # it cannot start sooner
    work: int
    tail: int  # the least time that must follow it

    @staticmethod
    def of_all(pieces: Sequence["Piece"]) -> "Piece":
        if len(pieces) == 1:
            return pieces[0]
        heads, works, tails = zip(*pieces, strict=True)
        return Piece(min(heads), sum(works), min(tails))


def longest_tail_first(pieces: Iterable[Triple]) -> Iterator[tuple[int, int]]:
    """Jackson's schedule, as each piece's end and tail. No schedule has a smaller greatest sum of the two."""
    for end, minus_tail in _interrupting(pieces, lambda _, tail: -tail, shrinks=False):
        yield end, -minus_tail


def least_work_first(pieces: Iterable[Triple]) -> Iterator[int]:
    """The ends, in order. For every k, no schedule has k pieces done any sooner."""
    return (end for end, _ in _interrupting(pieces, lambda work, _: work, shrinks=True))


def _interrupting(
    pieces: Iterable[Triple], rank_of: Callable[[int, int], int], *, shrinks: bool
) -> Iterator[tuple[int, int]]:
    """Always run the released piece of least rank. If the rank `shrinks`, it is the work that is left."""
    released: list[tuple[int, int]] = []
    now = 0
    for head, work, tail in sorted(pieces, key=itemgetter(0)):
        while released and now < head:
            rank, left = released[0]
            now += left
            if now > head:
                heapreplace(released, (now - head if shrinks else rank, now - head))
            else:
                heappop(released)
                yield now, rank
        now = head
        heappush(released, (rank_of(work, tail), work))
    for rank, left in sorted(released):
        now += left
        yield now, rank


def fewest_late(start: int, works_by_deadline: Iterable[tuple[int, int]]) -> int:
    """Moore and Hodgson's rule, for pairs of deadline and work: drop the longest whenever one is late."""
    kept: list[int] = []
    now, late = start, 0
    for deadline, work in sorted(works_by_deadline):
        heappush(kept, -work)
        now += work
        if now > deadline:
            now += heappop(kept)
            late += 1
    return late


def divide_up(dividend: int, divisor: int) -> int:
    return -(-dividend // divisor)
