"""How late the latest job of a plant must be. With every job due at 0, that is the makespan."""

from collections.abc import Mapping

from tsga.shop.bounds.alone import Alone
from tsga.shop.bounds.one_machine import longest_tail_first
from tsga.shop.bounds.pools import pools_of


def lateness_bound(alone: Alone, dues: Mapping[str, int]) -> int:
    bound = max((alone.completions[name] - due for name, due in dues.items()), default=0)
    tails = _tails(alone, dues)
    for pool in pools_of(alone):
        pieces = [
            (head, work, tail + tails[name])
            for name, its_pieces in pool.pieces.items()
            if name in tails
            for head, work, tail in its_pieces
        ]
        if not pieces:
            continue
        heads, works, its_tails = zip(*pieces, strict=True)
        if pool.clock_at(max(heads)) + sum(works) <= pool.clock_at(bound - max(its_tails)):
            continue  # not even with all its work as late as any
        ends = list(longest_tail_first(pool.on_clock(pieces)))
        longest = None
        for clock, tail in reversed(ends):
            if longest is None or tail > longest:  # else a later end has as long a tail
                longest = tail
                if clock > pool.clock_at(bound - tail):
                    bound = max(bound, pool.moment_at(clock) + tail)
    return bound


def _tails(alone: Alone, dues: Mapping[str, int]) -> dict[str, int]:
    """What to add to a job's completion for the lateness that it causes, its own or an assembly's."""
    tails = {name: -due for name, due in dues.items()}
    for name in reversed(alone.parts_first):
        for part in alone.after[name] if name in tails else ():
            tail = tails[name] + alone.least_length(name)
            tails[part] = max(tail, tails.get(part, tail))
    return tails
