"""Which of an order's reasons are told, and in what order."""

from collections.abc import Iterable, Iterator

from tsga.report.lateness.reasons import LEAST_SHARE_NAMED, Reason

WANT_OF_TIME = ("length", "shifts")


def weightiest(reasons: Iterable[Reason], most: int = 2) -> list[Reason]:
    """Of two that weigh the same, the one that was given first."""
    ranked = sorted(reasons, key=lambda reason: -reason.ticks)
    return [reason for reason in ranked[:most] if reason.ticks >= LEAST_SHARE_NAMED * ranked[0].ticks]


def around_obstacle(obstacle: Reason | None, past: list[Reason], to_come: list[Reason]) -> list[Reason]:
    """What took its time, what stands in its way even alone, and the most that this plan adds."""
    if obstacle is None:
        return weightiest([*past, *to_come])
    earlier, added = (
        weightiest((reason for reason in reasons if not reason.is_like(obstacle)), most=1)
        for reasons in (past, to_come)
    )
    if obstacle.kind in WANT_OF_TIME:
        # Downtime that goes on past now is among both, and is told once.
        told = [
            reason for reason in earlier if not any(later.text.startswith(reason.text) for later in added)
        ]
        return [*told, obstacle, *added]
    # As a delay, downtime also says what it costs.
    fuller = (reason for reason in to_come if reason.is_like(obstacle) and reason.kind == "downtime")
    return [next(fuller, obstacle), *added]


def sentences(job: str, reasons: list[Reason]) -> Iterator[str]:
    """After the first reason, which may have named other orders, `It` would be unclear."""
    for place, reason in enumerate(reasons):
        if place and reason.text.startswith("It "):
            yield f"{job}{'' if reason.kind in WANT_OF_TIME else ' also'}{reason.text.removeprefix('It')}"
        else:
            yield reason.text
