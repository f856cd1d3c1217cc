"""The objectives, and the other fields of a score, as sums to minimise."""

from collections import defaultdict
from fractions import Fraction
from itertools import combinations
from math import floor, gcd, lcm
from typing import NamedTuple

from tsga.exact.frame import Expression, Frame, Literal
from tsga.exact.jobs import Jobs
from tsga.exact.steps import Step
from tsga.shop.model import Job, Shop
from tsga.shop.placing import placements_of

Terms = list[tuple[Fraction | int, Expression]]  # what a count of one is worth in a score, and the count


class Goal(NamedTuple):
    """A sum of whole numbers, and what one of them is worth in a score."""

    total: Expression
    unit: Fraction

    @classmethod
    def of(cls, terms: Terms) -> "Goal":
        worths = [Fraction(worth) for worth, _ in terms]
        unit = Fraction(
            gcd(*(each.numerator for each in worths)) or 1, lcm(*(each.denominator for each in worths))
        )
        return cls(sum(int(worth / unit) * count for worth, count in terms), unit)

    def to_score(self, total: int) -> int:
        return round(total * self.unit)

    def most_for(self, score: int) -> int:
        """The greatest total that may round to this score."""
        return floor((score + Fraction(1, 2)) / self.unit)


def goal_terms(frame: Frame, shop: Shop, jobs: Jobs, loads: list[Expression], name: str) -> Terms:
    """`name` is an objective, or `changed`, `work` or `completions`."""
    grain = frame.horizon.grain
    ends = list(zip(shop.jobs, jobs.completions, strict=True))
    overdue = [(job.weight, end - frame.grains(job.due)) for job, end in ends if job.due is not None]
    match name:
        case "makespan":
            # The loads are redundant, and help the solver a lot.
            return [(grain, _greatest(frame, shop, [*jobs.completions, *loads]))]
        case "tardiness":
            return [(weight * grain, _greatest(frame, shop, [late])) for weight, late in overdue]
        case "late-jobs":
            per_unit = shop.plant.timescale.per_unit
            return [(weight * per_unit, _is_positive(frame, late)) for weight, late in overdue]
        case "max-tardiness":
            return [(grain, _greatest(frame, shop, [late for _, late in overdue]))]
        case "flow-time":
            return [(job.weight * grain, _flow_time(frame, shop, job, end)) for job, end in ends]
        case "completions":
            return [(grain, end) for end in jobs.completions]
        case "work":
            uses = (use for step in jobs.steps for use in step.uses)
            return [(use.option.ticks, use.chosen) for use in uses if use.option.occupies]
        case "changed":
            return [(1, changed) for changed in _changes(frame, shop, jobs.steps)]
    raise ValueError(name)


def _flow_time(frame: Frame, shop: Shop, job: Job, completion: Expression) -> Expression:
    """Only history can complete a job before the start or its release, and it then counts as 0."""
    span = completion - frame.grains(max(0, job.release))
    if isinstance(span, int):
        return max(0, span)
    return _greatest(frame, shop, [span]) if job.release > shop.situation.now else span


def _greatest(frame: Frame, shop: Shop, spans: list[Expression]) -> Expression:
    """Or 0. A due date may lie before the plan's start."""
    earliest = min([0, *(job.due for job in shop.jobs if job.due is not None)])
    greatest = frame.model.new_int_var(0, frame.grains(frame.horizon.end - earliest), "")
    for span in spans:
        frame.require(greatest >= span)
    return greatest


def _is_positive(frame: Frame, span: Expression) -> Literal:
    positive = frame.new_literal()
    frame.require(span <= 0, ~positive)
    return positive


def _changes(frame: Frame, shop: Shop, steps: list[Step]) -> list[Expression]:
    """For each earlier step that has not begun: 1 unless it keeps its route, its machine and its order."""
    by_key = {step.key: step for step in steps}
    history = {step[:3] for step in (*shop.situation.done, *shop.situation.running)}
    queues = defaultdict(list)
    changes = []
    for before in sorted(placements_of(shop, shop.situation.earlier), key=lambda step: step.start):
        if before[:3] in history:
            continue
        uses = by_key[before[:3]].uses if before[:3] in by_key else []
        use = next((use for use in uses if use.option.machine == before.machine), None)
        if use is None:
            changes.append(1)
            continue
        changed = frame.new_literal()
        changes.append(changed)
        frame.model.add_bool_or([changed, use.chosen])
        if shop.queues_for(use.option):
            queues[before.machine].append((use, changed))
    for queue in queues.values():
        for (first, first_changed), (second, second_changed) in combinations(queue, 2):
            frame.require(second.start >= first.start + first.size, ~first_changed, second.chosen)
            frame.require(second.start >= first.start + first.size, ~second_changed, first.chosen)
    return changes
