"""How far a step and the next may overlap. `row` is one of a step's options."""

from fractions import Fraction

from tsga.shop.model import Job, Operation


def lead_of(job: Job, step: Operation, row: int) -> int:
    """The work after which the next step may start: the fixed time, and the first pieces."""
    ticks = step.options[row].ticks
    if step.transfer is None:
        return ticks
    fixed = ticks - _work_on(job.quantity, step, row)
    return min(ticks, max(1, fixed + _work_on(min(step.transfer, job.quantity), step, row)))


def last_lot_of(job: Job, before: Operation | None, step: Operation, row: int) -> int:
    """The work at its end that must wait until the step before is over."""
    if before is None or before.transfer is None:
        return step.options[row].ticks
    return min(step.options[row].ticks, _work_on(min(before.transfer, job.quantity), step, row))


def least_lead(job: Job, step: Operation) -> int:
    return min(lead_of(job, step, row) for row in range(len(step.options)))


def _work_on(pieces: Fraction, step: Operation, row: int) -> int:
    if not step.per_piece:
        return 0
    return round((pieces.numerator if pieces.denominator == 1 else pieces) * step.per_piece[row])  # for speed
