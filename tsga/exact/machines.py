"""The rules of a machine, in its working time: one step at a time, with changeovers between them."""

from collections import defaultdict
from itertools import groupby, permutations

from ortools.sat.python import cp_model

from tsga.exact.frame import Expression, Frame, negated
from tsga.exact.steps import Step, Use
from tsga.shop.calendars import calendars_of
from tsga.shop.changeovers import Changeovers
from tsga.shop.model import Shop
from tsga.shop.remaining import machines_left

Visit = tuple[Step, Use]
_ENDS = 0  # the node of a machine's circuit that stands before its first step and after its last


def add_machines(frame: Frame, shop: Shop, steps: list[Step]) -> list[Expression]:
    """Returns how long each machine is busy."""
    visits: defaultdict[str, list[Visit]] = defaultdict(list)
    for step in steps:
        for use in step.uses:
            if shop.queues_for(use.option):
                visits[use.option.machine].append((step, use))
    calendars, lefts = calendars_of(shop.plant, visits), machines_left(shop)
    changeovers = Changeovers(shop.plant)
    loads = []
    for machine, its_visits in visits.items():
        free = frame.grains(calendars[machine].open_between(0, lefts[machine].free))
        _one_at_a_time(frame, its_visits, free)
        load = sum(use.size * use.chosen for _, use in its_visits)
        if changeovers.scopes(machine):
            load += _change_over(frame, its_visits, changeovers, free, lefts[machine].family)
        loads.append(load)
    return loads


def _one_at_a_time(frame: Frame, visits: list[Visit], free: int) -> None:
    stays = groupby(visits, key=lambda visit: visit[0].key)
    frame.model.add_no_overlap([_stay(frame, [use for _, use in its]) for _, its in stays])
    if free > 0:
        for _, use in visits:
            frame.require(use.start >= free, use.chosen)


def _stay(frame: Frame, uses: list[Use]) -> cp_model.IntervalVar:
    """One step's, whoever does it: the solver can then order the machine before it chooses the operators."""
    model, start = frame.model, uses[0].start
    if len(uses) == 1:
        return model.new_optional_fixed_size_interval_var(start, uses[0].size, uses[0].chosen, "")
    is_there = frame.new_literal()
    model.add_exactly_one([~is_there, *(use.chosen for use in uses)])
    length = model.new_int_var_from_domain(cp_model.Domain.from_values([use.size for use in uses]), "")
    for use in uses:
        frame.require(length == use.size, use.chosen)
    return model.new_optional_interval_var(start, length, frame.new_time(), is_there, "")


def _change_over(
    frame: Frame, visits: list[Visit], changeovers: Changeovers, free: int, last_family: str
) -> Expression:
    """Only neighbours need a changeover, so the order is a circuit. Returns the time between them in all."""
    machine = visits[0][1].option.machine
    families = [step.job.family_of(step.operation) for step, _ in visits]
    between = {
        (before, after): frame.grains(changeovers.between(machine, before, after))
        for before in {last_family, *families}
        for after in set(families)
    }
    if not any(between.values()):
        return 0
    arcs, times = [(_ENDS, _ENDS, frame.new_literal())], []
    nodes = [
        (node, *visit, family) for node, (visit, family) in enumerate(zip(visits, families, strict=True), 1)
    ]
    for node, _, use, family in nodes:
        is_first = frame.new_literal()
        arcs += [
            (_ENDS, node, is_first),
            (node, _ENDS, frame.new_literal()),
            (node, node, negated(use.chosen)),
        ]
        frame.require(use.start >= free + between[last_family, family], is_first)
    for (node, step, use, family), (next_node, next_step, next_use, next_family) in permutations(nodes, 2):
        if _may_follow(step, next_step):
            follows, time = frame.new_literal(), between[family, next_family]
            arcs.append((node, next_node, follows))
            frame.require(next_use.start >= use.start + use.size + time, follows)
            times.append(time * follows)
    frame.model.add_circuit(arcs)
    return sum(times)


def _may_follow(step: Step, later: Step) -> bool:
    return step.job is not later.job or (
        step.route is later.route and later.place not in step.route.needs_of(step.place)
    )
